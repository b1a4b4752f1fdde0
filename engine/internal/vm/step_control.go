package vm

import (
	"cmp"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// kindReturnAddress is the opcode table's letter for what jsr pushes.
const kindReturnAddress Kind = 'R'

// Jumps reports whether a conditional branch is taken. One that tests a single value compares it with a b of 0.
func Jumps(op opcode.Op, a, b int32) bool {
	switch op {
	case opcode.Ifeq, opcode.IfIcmpeq, opcode.IfAcmpeq, opcode.Ifnull:
		return a == b
	case opcode.Iflt, opcode.IfIcmplt:
		return a < b
	case opcode.Ifge, opcode.IfIcmpge:
		return a >= b
	case opcode.Ifgt, opcode.IfIcmpgt:
		return a > b
	case opcode.Ifle, opcode.IfIcmple:
		return a <= b
	default:
		return a != b
	}
}

// SwitchTarget returns the offset that a switch jumps to for a key.
func SwitchTarget(in *opcode.Instruction, key int32) int {
	if i, ok := slices.BinarySearchFunc(in.Cases, key, func(c opcode.Case, key int32) int { return cmp.Compare(c.Key, key) }); ok {
		return in.Cases[i].Target
	}
	return in.Target
}

func (s *step) branch(pops int) error {
	var b int32
	if pops == 2 {
		b = s.value(1).Int()
	}
	// A bad target is refused even if the branch is not taken.
	if Jumps(s.in.Op, s.value(pops).Int(), b) || !s.code.starts(s.in.Target) {
		return s.jump(pops, s.in.Target)
	}
	return s.replace(pops, KindVoid, 0)
}

func (s *step) jump(pops, target int) error {
	if !s.code.starts(target) {
		return s.badTarget("jump", target)
	}
	s.f.sp, s.f.pc = s.f.sp-pops, target
	s.complete()
	return nil
}

func (s *step) callSubroutine() error {
	if s.depth() == s.code.maxStack {
		return s.overflow(s.depth() + 1)
	}
	if err := s.jump(0, s.in.Target); err != nil {
		return err
	}
	s.f.sp = s.t.put(s.f.sp, kindReturnAddress, Value(s.in.Next()))
	return nil
}

func (s *step) leaveSubroutine() error {
	words, err := s.readLocals(kindReturnAddress)
	if err != nil {
		return err
	}
	return s.jump(0, int(words[0].Bits()))
}

func returnKind(op opcode.Op) Kind {
	return [...]Kind{KindInt, KindLong, KindFloat, KindDouble, KindRef, KindVoid}[op-opcode.Ireturn]
}

func (s *step) returnFromMethod(kind Kind) error {
	t, method, this := s.t, s.f.method, s.f.this
	if err := s.checkResult(kind); err != nil {
		return err
	}
	if !t.isBalanced() {
		return unbalanced()
	}
	toNative := len(t.pending) > 0 && t.pending[len(t.pending)-1].depth == t.Depth()-1
	if !toNative {
		if err := s.caller().checkEffect(0, kind.Words()); err != nil {
			return err
		}
	}
	var result Value
	if kind != KindVoid {
		result = method.Result().Kind.Narrow(s.value(kind.Words()))
	}
	s.complete()
	s.m.leave(t)
	if toNative {
		t.result = result
		return nil
	}
	t.deliver(kind, result)
	if method.isConstructor() {
		t.top().markInitialised(this)
	}
	return nil
}

// checkResult is the values and result stages of a return.
func (s *step) checkResult(kind Kind) error {
	method := s.f.method
	if kind == KindRef {
		if err := s.checkInitialised(1, s.uninitialisedValue); err != nil {
			return err
		}
	}
	if method.isConstructor() && method.Class.Super != nil && s.f.isNew(s.f.this) {
		return s.missingSuperInit()
	}
	declared := method.Result()
	if declared.Kind.Tag() != kind.Tag() {
		return s.wrongReturn(kind)
	}
	if kind == KindRef && !s.m.Fits(s.word(1).Ref(), declared) {
		return s.wrongReturnClass()
	}
	return nil
}

// caller is a step for the call in progress in the frame below.
func (s *step) caller() *step {
	f := s.t.frame(s.t.Depth() - 1)
	return &step{s.m, s.t, f, f.method.body, f.method.body.at(f.cia)}
}

func (s *step) throw() error {
	if err := s.checkInitialised(1, s.uninitialisedUse); err != nil {
		return err
	}
	r := s.word(1).Ref()
	if r == Null {
		return s.nullPointer()
	}
	if !s.m.ClassOf(r).Extends(throwableClass) {
		return s.notThrowable()
	}
	return &thrown{object: r}
}

// checkHandler is the stack and pc stages of entering an exception handler.
func (s *step) checkHandler(h classfile.Handler) error {
	if s.code.maxStack == 0 {
		return s.noRoomForException()
	}
	if !s.code.starts(h.Target) {
		return s.badTarget("exception handler", h.Target)
	}
	return nil
}
