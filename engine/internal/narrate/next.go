package narrate

import (
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A scene is an instruction that is about to run, with what it will find.
type scene struct {
	Values
	thread   *vm.Thread
	frame    vm.Frame
	listing  *flow.Listing
	row      *flow.Row
	operands []operand // bottom first
}

type operand struct {
	kind  vm.Kind
	value vm.Value
}

// Instruction says what a thread's next instruction will do. The listing is that of its top frame.
func Instruction(m *vm.Machine, thread *vm.Thread, listing *flow.Listing) string {
	frame := thread.Frame(thread.Depth())
	s := &scene{Values: Values{M: m, New: frame.NewRefs()}, thread: thread, frame: frame, listing: listing, row: listing.At(frame.PC())}
	if s.row.Flaw != nil {
		return fmt.Sprintf("%s is ill formed, so the next step halts.", s.row.Op)
	}
	if problem := s.takeOperands(); problem != "" {
		return fmt.Sprintf("%s %s, so the next step halts.", s.row.Op, problem)
	}
	sentence := s.row.Op.String() + s.deed() + "."
	after := len(frame.Stack()) - s.row.Pops + s.row.Pushes
	if limit := listing.Method.Code.MaxStack; after > limit {
		sentence += fmt.Sprintf(" That would need a stack of %s, and max_stack is %d.", Count(after, "word"), limit)
	}
	return sentence
}

// takeOperands reads the values that the instruction pops, or says why it cannot.
func (s *scene) takeOperands() (problem string) {
	stack := s.frame.Stack()
	base := len(stack) - s.row.Pops
	if base < 0 {
		return fmt.Sprintf("needs %s and the stack holds %d", Count(s.row.Pops, "word"), len(stack))
	}
	var found []string
	for i := base; i < len(stack); i++ {
		if kind, v := Whole(stack, i, true); !stack[i].Tag().IsBot() {
			s.operands, found = append(s.operands, operand{kind, v}), append(found, kindName(kind))
		}
	}
	var wanted []string
	for _, kind := range s.wantedKinds() {
		wanted = append(wanted, kindName(kind))
	}
	switch {
	case wanted != nil && series(wanted) != series(found):
		return fmt.Sprintf("needs %s but finds %s", series(wanted), series(found))
	case base < len(stack) && stack[base].Tag().IsTop():
		return "would take only half of " + found[0]
	}
	return ""
}

// wantedKinds lists the operands, unless any words will do.
func (s *scene) wantedKinds() []vm.Kind {
	op := s.row.Op
	switch pops := op.Info().Pops; {
	case op.Info().Plain == opcode.Astore && s.operands[0].kind == ReturnAddress:
		return nil
	case pops != "*":
		return []vm.Kind(pops)
	case op == opcode.Multianewarray:
		return []vm.Kind(strings.Repeat("I", s.row.Pops))
	case op == opcode.Putfield:
		return []vm.Kind{vm.KindRef, KindOf(s.listing.Member(s.row).Descriptor)}
	case op == opcode.Putstatic:
		return []vm.Kind{KindOf(s.listing.Member(s.row).Descriptor)}
	case op.IsInvoke():
		return s.argumentKinds()
	}
	return nil
}

// KindOf returns the kind that a field descriptor stands for.
func KindOf(descriptor string) vm.Kind {
	if descriptor == "" || descriptor[0] == '[' {
		return vm.KindRef
	}
	return vm.Kind(descriptor[0])
}

func kindName(kind vm.Kind) string {
	switch kind.Tag() {
	case vm.TagInt:
		return "an int"
	case vm.TagLongTop:
		return "a long"
	case vm.TagFloat:
		return "a float"
	case vm.TagDoubleTop:
		return "a double"
	case vm.TagRef:
		return "a reference"
	case vm.TagReturnAddress:
		return "a return address"
	default:
		return "no whole value"
	}
}

func (s *scene) text(i int) string { return s.Value(s.operands[i].kind, s.operands[i].value) }

func (s *scene) ref(i int) vm.Ref { return s.operands[i].value.Ref() }

func (s *scene) int(i int) int32 { return s.operands[i].value.Int() }

func (s *scene) texts() []string {
	texts := make([]string, len(s.operands))
	for i := range texts {
		texts[i] = s.text(i)
	}
	return texts
}

// deed is the sentence after the opcode.
func (s *scene) deed() string {
	switch op := s.row.Op; {
	case op == opcode.Nop:
		return " does nothing"
	case op <= opcode.Ldc2W:
		return s.constant()
	case flow.UsesLocal(op):
		return s.local()
	case flow.LoadsElement(op) || flow.StoresElement(op):
		return s.element()
	case op <= opcode.Swap:
		return s.shuffle()
	case op <= opcode.Dcmpg:
		return s.arithmetic()
	case op.IsReturn():
		return s.leave()
	case op <= opcode.Lookupswitch || op >= opcode.Ifnull:
		return s.jump()
	case op <= opcode.Putfield:
		return s.field()
	case op.IsInvoke():
		return s.call()
	}
	return s.object()
}

func (s *scene) local() string {
	op, locals, index := s.row.Op, s.frame.Locals(), s.row.Index
	name, words := fmt.Sprint("local ", index), max(s.row.Pops, s.row.Pushes, 1)
	if words == 2 {
		name = fmt.Sprintf("locals %d and %d", index, index+1)
	}
	if variable := s.listing.VariableOf(s.row).Name; variable != "" {
		name += " (" + variable + ")"
	}
	switch {
	case index+words > len(locals):
		return fmt.Sprintf(" uses %s but max_locals is %d, so the next step halts", name, len(locals))
	case op.IsStore():
		return fmt.Sprintf(" pops %s into %s", s.text(0), name)
	}
	wanted := vm.KindInt
	if op.IsLoad() {
		wanted = vm.Kind(op.Info().Pushes[0])
	} else if op == opcode.Ret {
		wanted = ReturnAddress
	}
	switch kind, v := Whole(locals, index, false); {
	case locals[index].Tag() == vm.TagUnset:
		return fmt.Sprintf(" reads %s, where nothing has been stored, so the next step halts", name)
	case kind.Tag() != wanted.Tag() || locals[index].Tag().IsBot():
		return fmt.Sprintf(" does not find %s in %s, so the next step halts", kindName(wanted), name)
	case op == opcode.Iinc:
		return fmt.Sprintf(" adds %d to %s: %d becomes %d", s.row.Value, name, v.Int(), v.Int()+s.row.Value)
	case op == opcode.Ret:
		return fmt.Sprintf(" leaves the subroutine for %s, the address in %s", s.target(int(v.Int())), name)
	default:
		return fmt.Sprintf(" pushes %s from %s", s.Value(kind, v), name)
	}
}

func (s *scene) shuffle() string {
	texts := s.texts()
	switch s.row.Op {
	case opcode.Pop, opcode.Pop2:
		return " discards " + series(texts)
	case opcode.Dup, opcode.Dup2:
		return " pushes a copy of " + series(texts)
	}
	moved, split := 1, len(texts)
	if s.row.Op == opcode.Dup2X1 || s.row.Op == opcode.Dup2X2 {
		moved = 2
	}
	for ; moved > 0; moved -= s.operands[split].kind.Words() {
		split--
	}
	switch {
	case moved < 0:
		return " would take only half of " + kindName(s.operands[split].kind) + ", so the next step halts"
	case s.row.Op == opcode.Swap:
		return " exchanges " + series(texts)
	}
	return fmt.Sprintf(" puts a copy of %s below %s", series(texts[split:]), series(texts[:split]))
}

func (s *scene) arithmetic() string {
	var second vm.Value
	if len(s.operands) == 2 {
		second = s.operands[1].value
	}
	result, ok := vm.Compute(s.row.Op, s.operands[0].value, second)
	if !ok {
		return fmt.Sprintf(" divides %s by zero, which throws ArithmeticException", s.text(0))
	}
	kind := vm.Kind(s.row.Op.Info().Pushes[0])
	switch pushed := Primitive(kind, result); {
	case s.row.Op >= opcode.Lcmp:
		return fmt.Sprintf(" compares %s with %s, pushes %s", s.text(0), s.text(1), pushed)
	case s.row.Op >= opcode.I2l:
		_, noun, _ := strings.Cut(kindName(kind), " ")
		return fmt.Sprintf(" pops %s, pushes the %s %s", s.text(0), noun, pushed)
	default:
		return fmt.Sprintf(" pops %s, pushes %s", series(s.texts()), pushed)
	}
}

// target words an offset, with its label if it has one.
func (s *scene) target(offset int) string {
	row := s.listing.At(offset)
	switch {
	case row == nil:
		return fmt.Sprintf("%d, where no instruction starts", offset)
	case len(row.Note.Labels) > 0:
		return fmt.Sprintf("%d (%s)", offset, row.Note.Labels[0])
	}
	return fmt.Sprint(offset)
}

func (s *scene) jump() string {
	switch s.row.Op.Info().Plain {
	case opcode.Goto:
		return " jumps to " + s.target(s.row.Target)
	case opcode.Jsr:
		return fmt.Sprintf(" pushes the return address %d and jumps to %s", s.row.Next(), s.target(s.row.Target))
	case opcode.Tableswitch, opcode.Lookupswitch:
		for _, c := range s.row.Cases {
			if c.Key == s.int(0) {
				return fmt.Sprintf(": %d has a case, jumps to %s", c.Key, s.target(c.Target))
			}
		}
		return fmt.Sprintf(": %d has no case, jumps to the default at %s", s.int(0), s.target(s.row.Target))
	}
	var second int32
	if len(s.operands) == 2 {
		second = s.int(1)
	}
	if vm.Jumps(s.row.Op, s.int(0), second) {
		return fmt.Sprintf(": %s, jumps to %s", s.comparison(second), s.target(s.row.Target))
	}
	return fmt.Sprintf(": %s, falls through", s.comparison(second))
}

// comparison states the fact that decides a branch.
func (s *scene) comparison(second int32) string {
	first := s.int(0)
	switch isRef := s.operands[0].kind == vm.KindRef; {
	case isRef && len(s.operands) == 2 && first == second:
		return "both are " + s.text(0)
	case isRef && len(s.operands) == 2:
		return s.text(0) + " is not " + s.text(1)
	case isRef && first == 0:
		return "the reference is null"
	case isRef:
		return s.text(0) + " is not null"
	case first == second:
		return fmt.Sprintf("%d == %d", first, second)
	case vm.Jumps(s.row.Op, 0, 1) == vm.Jumps(s.row.Op, 1, 0):
		return fmt.Sprintf("%d != %d", first, second)
	case first < second:
		return fmt.Sprintf("%d < %d", first, second)
	}
	return fmt.Sprintf("%d > %d", first, second)
}
