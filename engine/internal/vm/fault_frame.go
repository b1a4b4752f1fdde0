package vm

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// This file words the faults that concern the instruction, the operand stack, the locals and the pc.

func (s *step) illFormed() error {
	flaw := s.in.Flaw
	return s.fault(flaw.Check, flaw.Expected, flaw.Found).
		says("%s at offset %d is ill formed: expected %s, found %s", s.in.Op, s.in.Offset, flaw.Expected, flaw.Found)
}

func (s *step) underflow(needs string) error {
	if s.depth() == 0 {
		return s.fault(check.StackUnderflow, needs, "an empty stack").says("%s needs %s, but the operand stack is empty", s.in.Op, needs)
	}
	found := "only " + s.describeStack()
	return s.fault(check.StackUnderflow, needs, found).says("%s needs %s, but the operand stack holds %s", s.in.Op, needs, found)
}

// wrongOperand blames the nth word from the top for not being of a kind. Needs words all the operands.
func (s *step) wrongOperand(n int, kind Kind, needs string) error {
	tag := s.word(n).Tag()
	d := s.operandFault(check.OperandType, n, describeKind(kind))
	if other, ok := opcode.Lookup(sibling(s.in.Op, tag)); ok && n == 1 && len(other.Info().Pops) > 0 &&
		Kind(other.Info().Pops[len(other.Info().Pops)-1]).Tag() == tag {
		d.hint(s.siblingHint(tag))
	}
	return d.hint(conversion(tag, kind.Tag())).says("%s needs %s, but %s holds %s", s.in.Op, needs, s.slot(n), d.Found)
}

func (s *step) splitValue(n int) error {
	d := s.operandFault(check.SplitValue, n, "whole values")
	return d.says("%s would split %s, which takes the two stack slots %d and %d", s.in.Op, d.Found, s.depth()-n-1, s.depth()-n)
}

func (s *step) localOutOfRange(kind Kind) error {
	limit, last := s.code.maxLocals, s.in.Index+kind.Words()-1
	used := fmt.Sprint("local ", last)
	if kind.Words() == 2 {
		used = fmt.Sprintf("locals %d and %d", s.in.Index, last)
	}
	return s.fault(check.LocalIndex, fmt.Sprintf("a local below max_locals, %d", limit), used).
		hint(fmt.Sprintf("It needs .limit locals %d or more.", last+1)).
		says("%s uses %s, but the method declares %s (max_locals %d)", s.in.Op, used, count(limit, "local"), limit)
}

func (s *step) wrongLocal(kind Kind, words []Word) error {
	index, expected, tag := s.in.Index, describeKind(kind), words[0].Tag()
	local := func(i int) check.Slot { return check.Slot{Local: true, Index: i} }
	intact := func(i int) bool { return len(words) == 2 && words[i].Tag() == kind.Tag()+Tag(i) }
	switch {
	case tag == TagUnset:
		return s.fault(check.UnsetLocal, expected, "an unset local").blames(local(index)).
			says("%s needs %s in %s, but nothing has been stored there", s.in.Op, expected, s.localName(index))
	case intact(0) || intact(1):
		broken, whole := index, index+1
		if intact(0) {
			broken, whole = whole, broken
		}
		found := s.describeLocal(broken)
		return s.fault(check.BrokenPair, "both halves of "+expected, found).blames(local(broken), local(whole)).
			says("%s needs %s in locals %d and %d, but local %d has been overwritten with %s", s.in.Op, expected, index, index+1, broken, found)
	}
	found := s.describeLocal(index)
	return s.fault(check.LocalType, expected, found).blames(local(index)).hint(s.siblingHint(tag)).
		says("%s needs %s in %s, but that holds %s", s.in.Op, expected, s.localName(index), found)
}

func (s *step) overflow(needed int) error {
	limit := s.code.maxStack
	d := s.fault(check.StackOverflow, fmt.Sprintf("at most %s (max_stack)", count(limit, "word")), count(needed, "word"))
	if s.depth() > 0 {
		d.hint("Already there: " + s.describeStack() + ".")
	}
	what := s.in.Op.String()
	if s.in.Op.IsInvoke() {
		what = "the result of " + memberName(s.class().link(s.in.Index))
	}
	return d.hint(fmt.Sprintf("It needs .limit stack %d or more.", needed)).
		says("%s would make the operand stack %s deep, but the method declares max_stack %d", what, count(needed, "word"), limit)
}

func (s *step) noRoomForException() error {
	return s.fault(check.StackOverflow, "at most 0 words (max_stack)", "1 word").hint("It needs .limit stack 1 or more.").
		says("the handler is given the exception on the operand stack, but the method declares max_stack 0")
}

func (s *step) fallsOff() error {
	d := s.fault(check.FallsOffEnd, "another instruction", fmt.Sprintf("the end of the code, at offset %d", s.in.Next()))
	return d.hint(fmt.Sprintf("%s should end with %s.", s.f.method, returnFor(s.f.method.Result()))).
		says("%s is the last instruction of its method, and execution would run on past it", s.in.Op)
}

func (s *step) badTarget(what string, target int) error {
	where := "past the last instruction"
	if target < 0 {
		where = "before the start of the code"
	}
	for i := range s.code.instructions {
		if in := &s.code.instructions[i]; in.Offset < target && target < in.Next() {
			where = fmt.Sprintf("inside the %s at offset %d", in.Op, in.Offset)
		}
	}
	return s.fault(check.BranchTarget, "the start of an instruction", fmt.Sprintf("offset %d, %s", target, where)).
		says("the %s of %s leads to offset %d, which is %s", what, s.in.Op, target, where)
}

func returnFor(result Type) opcode.Op {
	op := opcode.Ireturn
	for returnKind(op).Tag() != result.Kind.Tag() {
		op++
	}
	return op
}

func (s *step) wrongReturn(kind Kind) error {
	declared := s.f.method.Result()
	expected := "no result"
	if declared.Kind != KindVoid {
		expected = article(declared.String())
	}
	d := s.fault(check.ReturnType, expected, "no result")
	if kind != KindVoid {
		d = s.operandFault(check.ReturnType, 1, expected).hint(conversion(kind.Tag(), declared.Kind.Tag()))
	}
	return d.hint(fmt.Sprintf("With this descriptor the instruction is %s.", returnFor(declared))).
		says("%s gives %s, but %s declares %s", s.in.Op, d.Found, s.f.method, expected)
}

func (s *step) wrongReturnClass() error {
	d := s.operandFault(check.ReturnClass, 1, article(s.f.method.Result().String()))
	return d.says("areturn gives %s, but %s declares %s", d.Found, s.f.method, d.Expected)
}
