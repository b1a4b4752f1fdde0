package engine

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/page"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// haltedState is what an account of a halt needs from the machine, which the search for causes then moves.
type haltedState struct {
	fault  *check.Fault
	where  string
	code   page.Code
	frame  *StepFrame // nil if the frame has been left
	thread string
	calls  [][]string
}

func (p *Program) noteHalt(m *vm.Machine) *haltedState {
	fault, _ := m.Fault()
	h, t := &haltedState{fault: fault}, m.Current()
	if t.ID != vm.MainThread {
		h.thread = m.ThreadName(t)
	}
	var method *vm.Method
	if fault.Depth > 0 {
		method, h.frame, h.calls = t.Frame(fault.Depth).Method(), copyFrame(t.Frame(fault.Depth)), p.callRows(t, vm.Frame.CIA)
	} else if i := slices.IndexFunc(m.Classes(), func(c *vm.Class) bool { return c.Name == fault.Class }); i >= 0 {
		method = m.Classes()[i].Method(fault.Method, fault.Descriptor)
	}
	h.where = fmt.Sprintf("%s.%s%s @%d", classfile.JavaName(classfile.ClassDescriptor(fault.Class)), fault.Method, fault.Descriptor, fault.CIA)
	if method != nil && method.InstructionAt(fault.CIA) != nil {
		var file string
		h.code, file = p.listable(vm.Place{Method: method, Offset: fault.CIA})
		h.where = strings.TrimLeft(file+"  "+h.where, " ")
	}
	if fault.Depth > 0 && m.Steps() > 0 {
		h.where += fmt.Sprintf(", after step %d", m.Steps())
	}
	return h
}

// listable returns the code around an instruction, and its file and line as far as they are known.
func (p *Program) listable(at vm.Place) (code page.Code, file string) {
	class := at.Method.Class
	code = page.Code{Class: class.File, Body: at.Method.File.Code, List: at.Method.Instructions()}
	file = class.File.SourceFile()
	if class.Origin == vm.FromProgram {
		source, _ := p.classes.Source(class.File)
		code.Source, file = source.Lines, cmp.Or(source.Path, file)
	}
	if index := classfile.InstructionIndex(code.List, at.Offset); index < len(code.List) && code.Line(index) > 0 && file != "" {
		return code, file + ":" + strconv.Itoa(code.Line(index))
	}
	return code, class.File.Path
}

func (h *haltedState) explain(causes []Cause) string {
	f := h.fault
	var out page.Page
	out.Linef("error[%s]: %s", f.Check, f.Message)
	out.Linef("  --> %s", h.where)
	if h.code.Body != nil {
		out.Listing(h.code, classfile.InstructionIndex(h.code.List, f.CIA), h.remarks(causes))
	}
	out.Entry("expected", f.Expected)
	out.Entry("found", f.Found)
	for _, cause := range causes {
		out.Entry(causeLabel(cause), cause.Message)
	}
	for _, hint := range f.Hints {
		out.Entry("note", hint)
	}
	rule, _ := check.Lookup(f.Check)
	if h.frame != nil && rule.Stage != check.Resolve && rule.Stage != check.Form {
		out.Entry("stack", "["+abridged(h.frame.StackText())+"]")
		out.Entry("locals", abridged(h.frame.LocalsText()))
	}
	out.Entry("fix", rule.Fix)
	out.Entry("rule", fmt.Sprintf("%s (stage %s; JVMS %s)", rule.Rule, rule.Stage, rule.Section))
	out.Entry("thread", h.thread)
	if len(h.calls) > 1 {
		out.Table("calls", h.calls)
	}
	return out.String()
}

func causeLabel(cause Cause) string {
	if cause.Produced {
		return "origin"
	}
	return "earlier"
}

// remarks marks the causes that lie in the failing method.
func (h *haltedState) remarks(causes []Cause) map[int]string {
	remarks := map[int]string{}
	for _, cause := range slices.Backward(causes) {
		if m := cause.At.Method; m.Class.Name == h.fault.Class && m.Name == h.fault.Method && m.Descriptor == h.fault.Descriptor {
			remarks[classfile.InstructionIndex(h.code.List, cause.At.Offset)] = fmt.Sprintf("%s, step %d", causeLabel(cause), cause.Step)
		}
	}
	return remarks
}

// abridged keeps both ends of a long list.
func abridged(list string) string {
	const atEachEnd = 12
	values := strings.Split(list, ", ")
	if len(values) <= 2*atEachEnd+1 {
		return list
	}
	return strings.Join(slices.Concat(values[:atEachEnd], []string{"…"}, values[len(values)-atEachEnd:]), ", ")
}

// callRows lists a thread's frames, innermost first. topOffset says where the innermost is.
func (p *Program) callRows(t *vm.Thread, topOffset func(vm.Frame) int) (rows [][]string) {
	const innermost, outermost = 10, 3
	for depth := t.Depth(); depth > 0; depth-- {
		if len(rows) == innermost && depth > outermost+1 {
			rows = append(rows, []string{fmt.Sprintf("… %d more", depth-outermost)})
			depth = outermost
		}
		frame := t.Frame(depth)
		at := vm.Place{Method: frame.Method(), Offset: frame.CIA()}
		if depth == t.Depth() {
			at.Offset = topOffset(frame)
		}
		_, file := p.listable(at)
		rows = append(rows, []string{fmt.Sprintf("%s @%d  %s", at.Method, at.Offset, file)})
	}
	return rows
}

// explainStop says where a machine that could go on has been stopped.
func (p *Program) explainStop(m *vm.Machine, headline string) string {
	var out page.Page
	out.Linef("%s after step %d", headline, m.Steps())
	t := m.Current()
	if t.ID != vm.MainThread {
		out.Entry("thread", m.ThreadName(t))
	}
	out.Table("calls", p.callRows(t, vm.Frame.PC))
	return out.String()
}

func (p *Program) explainDeadlock(m *vm.Machine) string {
	var out page.Page
	out.Linef("error: deadlock after step %d: no thread can ever run again", m.Steps())
	threads := m.Cycle()
	if len(threads) == 0 {
		threads = slices.DeleteFunc(slices.Clone(m.Threads()), (*vm.Thread).Quiet)
	}
	for _, t := range threads {
		out.Entry("thread", fmt.Sprintf("%s is %s", m.ThreadName(t), narrate.ThreadState(m, t)))
		out.Table("", p.callRows(t, vm.Frame.CIA))
	}
	return out.String()
}

// resultText shows what the entry method returned.
func resultText(m *vm.Machine, descriptor string) string {
	switch kind := vm.Kind(descriptor[strings.LastIndexByte(descriptor, ')')+1]); kind {
	case vm.KindVoid:
		return ""
	case vm.KindRef, '[':
		return narrate.Values{M: m}.Ref(m.Result().Ref())
	default:
		return narrate.Primitive(kind, m.Result())
	}
}
