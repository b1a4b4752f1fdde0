package verify

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// This file words the failures of a step, and gives each the id that the machine gives the same mistake.

// A role is what a popped value is to its instruction.
type role struct {
	part       part
	number, of int // among the operands or arguments, from 1
}

type part uint8

const (
	partOperand part = iota
	partArgument
	partReceiver
	partHolder // the object whose field is used
	partFieldValue
	partArray
	partIndex
	partElement
	partLength
	partThrown
	partResult
)

// purpose ends a sentence that starts "iadd needs an int".
func (s *step) purpose(r role) string {
	member := s.Pool.Member(s.in.Index)
	name := member.Name
	if member.Class != "" {
		name = javaName(member.Class) + "." + name
	}
	switch r.part {
	case partArgument:
		return fmt.Sprintf(" as argument %d of %s", r.number, name)
	case partReceiver:
		return " to call " + member.Name + " on"
	case partHolder:
		return " that has the field " + member.Name
	case partFieldValue:
		return " to store in " + name
	case partIndex:
		return " as the index"
	case partElement:
		return " to store"
	case partLength:
		return " as a length"
	case partResult:
		return " as the method's result"
	default:
		if r.of == 2 {
			return [...]string{" as its first operand", " as its second operand"}[r.number-1]
		}
		return ""
	}
}

// demand words what is wanted of a popped value. To ask for an Object is to ask for any initialised reference.
func demand(want, got vtype) string {
	switch {
	case want != objectOf(classfile.ObjectName):
		return want.phrase()
	case got.isFresh():
		return "an initialised object"
	default:
		return "a reference"
	}
}

func (s *step) underflow(want vtype, r role) *failure {
	id, wanted := check.StackUnderflow, demand(want, vtype{})
	if r.part == partReceiver {
		id = check.MissingReceiver
	}
	f := fail(id, "%s needs %s%s, but the stack has run out", s.in.Op, wanted, s.purpose(r)).comparing(wanted, "nothing")
	f.want, f.role = want, r
	return f
}

func tooFewWords(op opcode.Op, plan shuffle, stack *cell) *failure {
	words := 0
	for _, size := range plan.groups {
		words += size
	}
	return fail(check.StackUnderflow, "%s needs %s on the stack, but it holds %d", op, count(words, "word"), stack.height()).
		comparing(count(words, "word"), count(stack.height(), "word"))
}

func (s *step) mismatch(want, got vtype, r role) *failure {
	wanted := demand(want, got)
	f := fail(s.mismatchCheck(want, got, r.part), "%s needs %s%s, but finds %s", s.in.Op, wanted, s.purpose(r), got.phrase()).
		comparing(wanted, got.phrase()).blaming(slot{Index: s.stack.height() - 1}, want, got)
	if f.check == check.AlreadyInitialised {
		f.message = fmt.Sprintf("a constructor is called on %s, which is not a new object that waits for one", got.phrase())
	}
	f.role = r
	return f
}

func (s *step) mismatchCheck(want, got vtype, p part) check.ID {
	bothReferences := got.isReference() && (want.kind == object || want.kind >= anyReference)
	switch {
	case p == partFieldValue && s.in.Op == opcode.Putfield && !s.holderIsReference():
		return check.OperandType
	case !bothReferences && p == partArgument:
		return check.ArgumentType
	case !bothReferences && p == partReceiver:
		return check.MissingReceiver
	case !bothReferences && p != partFieldValue:
		return check.OperandType
	case !bothReferences:
		return check.FieldValue
	case want.kind == anyFresh:
		return check.AlreadyInitialised
	case got.isFresh() && (s.in.Op.IsInvoke() || s.in.Op == opcode.Putstatic || p == partResult):
		return check.UninitialisedValue
	case got.isFresh() && p != partArray:
		return check.UninitialisedUse
	case s.in.Op == opcode.Invokespecial && p == partReceiver:
		return check.SpecialReceiver
	}
	return map[part]check.ID{
		partArgument: check.ArgumentClass, partReceiver: check.ReceiverClass, partHolder: check.ReceiverClass,
		partFieldValue: check.FieldValue, partArray: check.ArrayType, partThrown: check.NotThrowable, partResult: check.ReturnClass,
	}[p]
}

// holderIsReference looks under the value of a putfield, as the machine does before it looks at the value.
func (s *step) holderIsReference() bool {
	holder := slot{Index: s.stack.height() - 2}
	if s.stack.endsPair() {
		holder.Index--
	}
	return s.word(holder).isReference()
}

func (s *step) cannotMove(got vtype) *failure {
	f := fail(check.SplitValue, "%s would separate the two words of %s", s.in.Op, got.phrase())
	if got.kind == unset {
		f = fail(check.OperandType, "%s finds a word with no usable value", s.in.Op)
	}
	return f.blaming(slot{Index: s.stack.height() - 1}, vtype{kind: oneWord}, got)
}

func (s *step) badLocal(want, got vtype) *failure {
	index := s.in.Index
	f := fail(check.LocalType, "%s needs %s in local %d, but finds %s", s.in.Op, want.phrase(), index, got.phrase())
	switch {
	case got.kind == unset:
		f = fail(check.UnsetLocal, "%s reads local %d, which has not been assigned", s.in.Op, index)
	case want.startsPair() && s.locals.get(index+1) == want.end():
		f = fail(check.BrokenPair, "%s reads %s from locals %d and %d, but local %[3]d has been overwritten", s.in.Op, want.phrase(), index, index+1)
	}
	return f.blaming(local(index), want, got)
}
