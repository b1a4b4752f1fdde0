package engine

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
	"github.com/defensive-jvm/djvm/engine/internal/target"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A TraceFilter chooses the steps that Trace tells of. The zero value chooses
// every step of the user's own code. Steps keep their numbers.
type TraceFilter struct {
	All      bool  // include library and generated code
	From, To int64 // the first and the last step; 0 for no bound
	// Only names methods, as in "fib", "Main.fib" or "Main.fib(I)I", whether
	// they are the user's or not. If it is empty, any method will do.
	Only []string
}

// Trace is Run that calls visit after each step that the filter chooses. An
// error from visit ends the run, and is returned.
func (p *Program) Trace(ctx context.Context, streams Streams, filter TraceFilter, visit func(Step) error) (Report, error) {
	switch {
	case filter.From < 0 || filter.To < 0:
		return Report{Outcome: OutcomeLoadError}, fmt.Errorf("--from and --to count steps from 1, and %d is none", min(filter.From, filter.To))
	case filter.To != 0 && filter.To < filter.From:
		return Report{Outcome: OutcomeLoadError}, fmt.Errorf("--to %d comes before --from %d", filter.To, filter.From)
	}
	return p.runWith(ctx, streams, func(m *vm.Machine) error {
		if err := runToStep(ctx, m, filter.From-1); err != nil {
			return err
		}
		chosen := map[*vm.Method]bool{}
		for last := cmp.Or(filter.To, math.MaxInt64); m.Steps() < last && m.Status() == vm.Running; {
			if err := ctx.Err(); err != nil {
				return err
			}
			before := m.Steps()
			if m.Tick(); m.Steps() == before {
				continue
			}
			method := m.Last().Method
			if _, known := chosen[method]; !known {
				chosen[method] = p.chooses(filter, method)
			}
			if chosen[method] {
				if err := visit(lastStep(m)); err != nil {
					return err
				}
			}
		}
		return nil
	})
}

func (p *Program) chooses(filter TraceFilter, method *vm.Method) bool {
	class := method.Class
	if len(filter.Only) > 0 {
		return slices.ContainsFunc(filter.Only, func(spec string) bool {
			owner, name, descriptor := target.SplitMethod(spec)
			return (owner == "" || owner == class.Name || owner == path.Base(class.Name)) &&
				name == method.Name && strings.HasPrefix(method.Descriptor, descriptor)
		})
	}
	return filter.All || class.Origin == vm.FromProgram && p.classes.Own(class.Name) || class.Origin == vm.FromGuest && class.Loader != vm.BootLoader
}

func lastStep(m *vm.Machine) Step {
	last := m.Last()
	method, instruction := last.Method, last.Instruction()
	step := Step{
		Number: m.Steps(), Class: method.Class.Name, Method: method.Name, Descriptor: method.Descriptor, CIA: last.Offset,
		Opcode: instruction.Op.String(), Operands: jasmin.Operands(method.Class.File, *instruction),
	}
	if t := m.Thread(last.Thread); t != nil {
		if step.Thread, step.Depth = m.ThreadName(t), t.Depth(); step.Depth > 0 {
			step.StepFrame = copyFrame(t.Frame(step.Depth))
		}
	}
	return step
}

func copyFrame(frame vm.Frame) *StepFrame {
	copyWords := func(words []vm.Word) []Word {
		copied := make([]Word, len(words))
		for i, w := range words {
			copied[i] = Word{w.Tag().String(), w.Bits()}
		}
		return copied
	}
	f := &StepFrame{PC: frame.PC(), Locals: copyWords(frame.Locals()), Stack: copyWords(frame.Stack()), NewRefs: []Word{}}
	for _, r := range frame.NewRefs() {
		f.NewRefs = append(f.NewRefs, Word{vm.TagRef.String(), uint32(r)})
	}
	method := frame.Method()
	f.Frame, f.class, f.code = method.Class.Name+"."+method.Name, method.Class.File, method.File.Code
	return f
}
