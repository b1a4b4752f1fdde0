package vm

import (
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// step is the checked step: the definition of what an instruction demands and
// does. Each instruction goes through the stages form, types, resolve, values,
// result, stack and pc, and changes the frame only when all have passed.
type step struct {
	m    *Machine
	t    *Thread
	f    *frame
	code *body
	in   *opcode.Instruction
}

// stepAt readies the machine's one step for an instruction of the top frame.
func (m *Machine) stepAt(t *Thread, offset int) *step {
	f := t.top()
	m.step = step{m, t, f, f.method.body, f.method.body.at(offset)}
	return &m.step
}

// execute is the tick of a thread whose next instruction is due.
func (m *Machine) execute(t *Thread) error {
	s := m.stepAt(t, t.top().pc)
	s.f.cia = s.f.pc
	if s.in.Flaw != nil {
		return s.illFormed()
	}
	info := s.in.Op.Info()
	if info.Pops != "*" {
		if err := s.checkOperands(info.Pops); err != nil {
			return err
		}
	}
	return s.dispatch(info)
}

func (s *step) dispatch(info *opcode.Info) error {
	switch op := info.Plain; op {
	case opcode.Nop:
		return s.replace(0, KindVoid, 0)
	case opcode.AconstNull, opcode.Bipush, opcode.Lconst0, opcode.Lconst1,
		opcode.Fconst0, opcode.Fconst1, opcode.Fconst2, opcode.Dconst0, opcode.Dconst1:
		return s.replace(0, Kind(info.Pushes[0]), immediate(s.in))
	case opcode.Ldc:
		return s.loadConstant()
	case opcode.Iload, opcode.Lload, opcode.Fload, opcode.Dload, opcode.Aload:
		return s.load(Kind(info.Pushes[0]))
	case opcode.Istore, opcode.Lstore, opcode.Fstore, opcode.Dstore, opcode.Astore:
		return s.store(Kind(info.Pops[0]))
	case opcode.Iinc:
		return s.increment()
	case opcode.Iaload, opcode.Laload, opcode.Faload, opcode.Daload, opcode.Aaload, opcode.Baload, opcode.Caload, opcode.Saload:
		return s.loadElement()
	case opcode.Iastore, opcode.Lastore, opcode.Fastore, opcode.Dastore, opcode.Aastore, opcode.Bastore, opcode.Castore, opcode.Sastore:
		return s.storeElement()
	case opcode.Pop, opcode.Pop2, opcode.Dup, opcode.DupX1, opcode.DupX2, opcode.Dup2, opcode.Dup2X1, opcode.Dup2X2, opcode.Swap:
		return s.shuffle(shuffles[op-opcode.Pop])
	case opcode.Ifeq, opcode.Ifne, opcode.Iflt, opcode.Ifge, opcode.Ifgt, opcode.Ifle,
		opcode.IfIcmpeq, opcode.IfIcmpne, opcode.IfIcmplt, opcode.IfIcmpge, opcode.IfIcmpgt, opcode.IfIcmple,
		opcode.IfAcmpeq, opcode.IfAcmpne, opcode.Ifnull, opcode.Ifnonnull:
		return s.branch(len(info.Pops))
	case opcode.Goto:
		return s.jump(0, s.in.Target)
	case opcode.Jsr:
		return s.callSubroutine()
	case opcode.Ret:
		return s.leaveSubroutine()
	case opcode.Tableswitch, opcode.Lookupswitch:
		return s.jump(1, SwitchTarget(s.in, s.value(1).Int()))
	case opcode.Ireturn, opcode.Lreturn, opcode.Freturn, opcode.Dreturn, opcode.Areturn, opcode.Return:
		return s.returnFromMethod(returnKind(op))
	case opcode.Getstatic:
		return s.getStatic()
	case opcode.Putstatic:
		return s.putStatic()
	case opcode.Getfield:
		return s.getField()
	case opcode.Putfield:
		return s.putField()
	case opcode.Invokevirtual, opcode.Invokespecial, opcode.Invokestatic, opcode.Invokeinterface, opcode.Invokedynamic:
		return s.invoke()
	case opcode.New:
		return s.newObject()
	case opcode.Newarray, opcode.Anewarray, opcode.Multianewarray:
		return s.newArray()
	case opcode.Arraylength:
		return s.arrayLength()
	case opcode.Athrow:
		return s.throw()
	case opcode.Checkcast, opcode.Instanceof:
		return s.testClass()
	case opcode.Monitorenter:
		return s.enterMonitor()
	case opcode.Monitorexit:
		return s.exitMonitor()
	default:
		return s.arithmetic(info)
	}
}

// depth is the number of words on the operand stack.
func (s *step) depth() int { return s.f.sp - s.f.base - s.code.maxLocals }

// word returns the nth word from the top of the stack, the topmost being 1.
func (s *step) word(n int) Word { return s.t.words[s.f.sp-n] }

// value returns the value whose first word is the nth from the top.
func (s *step) value(n int) Value { return s.t.get(s.f.sp - n) }

func (s *step) class() *Class { return s.f.method.Class }

// checkOperands is the types stage for operands that are given as in the opcode table.
func (s *step) checkOperands(kinds string) error {
	taken := 0
	for i := len(kinds) - 1; i >= 0; i-- {
		kind := Kind(kinds[i])
		if taken == s.depth() {
			return s.underflow(describeKinds(kinds))
		}
		tag := s.word(taken + 1).Tag()
		if tag != kind.Tag() && (tag != TagReturnAddress || s.in.Op.Info().Plain != opcode.Astore) {
			return s.wrongOperand(taken+1, kind, describeKinds(kinds))
		}
		taken += kind.Words()
	}
	return nil
}

// checkEffect is the stack and pc stages for an instruction that falls through to the next.
func (s *step) checkEffect(pops, pushes int) error {
	if after := s.depth() - pops + pushes; after > s.code.maxStack {
		return s.overflow(after)
	}
	if !s.code.starts(s.in.Next()) {
		return s.fallsOff()
	}
	return nil
}

// advance completes the instruction: it pops words, pushes a value unless that is void, and moves to the next.
func (s *step) advance(pops int, kind Kind, v Value) {
	s.f.sp, s.f.pc = s.t.put(s.f.sp-pops, kind, v), s.in.Next()
	s.complete()
}

func (s *step) complete() { s.m.complete(s.t, Place{s.f.method, s.in.Offset}) }

// replace is checkEffect and then advance.
func (s *step) replace(pops int, kind Kind, v Value) error {
	if err := s.checkEffect(pops, kind.Words()); err != nil {
		return err
	}
	s.advance(pops, kind, v)
	return nil
}

// checkInitialised fails with a check if the nth word from the top refers to an object in new-refs.
func (s *step) checkInitialised(n int, refuse func(n int) error) error {
	if w := s.word(n); len(s.f.newRefs) > 0 && w.Tag() == TagRef && s.f.isNew(w.Ref()) {
		return refuse(n)
	}
	return nil
}

// needClass has a class initialised. If that takes guest code, the instruction is tried again afterwards.
func (s *step) needClass(c *Class) error {
	if s.m.initialiseAtOnce(s.t, c) {
		return nil
	}
	return &uninitialised{c}
}

// immediate returns the constant that an instruction has in itself.
func immediate(in *opcode.Instruction) Value {
	switch Kind(in.Op.Info().Pushes[0]) {
	case KindFloat:
		return FloatValue(float32(in.Value))
	case KindDouble:
		return DoubleValue(float64(in.Value))
	default:
		return IntValue(in.Value)
	}
}

func (s *step) loadConstant() error {
	host, index := s.class(), s.in.Index
	v, known, err := s.m.constant(host, index)
	if err != nil {
		return err
	}
	kind := constantKind(host.File.Pool, index)
	if err := s.checkEffect(0, kind.Words()); err != nil {
		return err
	}
	if !known {
		return s.m.serve(s.t, func(c *Call) Action { return c.Constant(host, index) })
	}
	s.advance(0, kind, v)
	return nil
}

func constantKind(pool *classfile.Pool, index int) Kind {
	if kind := Kind(pool.ConstantType(index)[0]); kind != '[' {
		return kind
	}
	return KindRef
}
