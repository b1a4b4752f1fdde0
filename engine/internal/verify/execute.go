package verify

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A step applies one instruction to a frame. It keeps its first failure and runs on harmlessly.
type step struct {
	*pass
	frame
	in     *opcode.Instruction
	kept   int // how many words at the bottom of the stack it leaves alone
	failed *failure
}

// execute applies an instruction whose operands have been checked. Both verifiers use it,
// and differ only in where the frame comes from and where the result goes.
func (p *pass) execute(at int, before frame) step {
	s := step{pass: p, frame: before, in: &p.list[at], kept: before.stack.height()}
	s.apply()
	if height := s.stack.height(); height > p.highest && s.failed == nil {
		p.highest, p.deepest = height, at
	}
	if height := s.stack.height(); height > p.maxStack {
		s.refuse(fail(check.StackOverflow, "%s makes the stack %s high, but max_stack is %d", s.in.Op, count(height, "word"), p.maxStack).
			comparing("at most "+count(p.maxStack, "word"), count(height, "word")+": "+listValues(s.stack)))
	}
	if s.failed != nil {
		s.failed.at = at
	}
	return s
}

func (s *step) refuse(f *failure) {
	if s.failed == nil {
		s.failed = f
	}
}

func (s *step) apply() {
	in, info := s.in, s.in.Op.Info()
	switch op := in.Op; {
	case op.IsLoad():
		s.push(s.load(valueOf(info.Pushes[0])))
	case op.IsStore():
		s.store(valueOf(info.Pops[0]))
	case op.IsInvoke():
		s.invoke()
	case op.IsReturn():
		s.leave()
	case opcode.Getstatic <= op && op <= opcode.Putfield:
		s.access()
	case opcode.Iaload <= op && op <= opcode.Saload:
		s.loadElement()
	case opcode.Iastore <= op && op <= opcode.Sastore:
		s.pop(objectOrValue(info.Pops[2]), role{part: partElement})
		s.pop(vtype{kind: integer}, role{part: partIndex})
		s.pop(arrayFor(op-opcode.Iastore), role{part: partArray})
	case opcode.Pop <= op && op <= opcode.Swap:
		s.shuffle()
	default:
		s.applyOther(info)
	}
}

func (s *step) applyOther(info *opcode.Info) {
	switch in := s.in; info.Plain {
	case opcode.AconstNull:
		s.push(vtype{kind: null})
	case opcode.Ldc:
		s.push(typeOf(s.Pool.ConstantType(in.Index)))
	case opcode.Iinc:
		s.load(vtype{kind: integer})
	case opcode.Jsr:
		s.enterSubroutine()
	case opcode.Ret:
		s.load(vtype{kind: anyReturnAddress})
	case opcode.New:
		s.create()
	case opcode.Newarray:
		_, element := opcode.ArrayType(in.Value)
		s.makeArray("["+element, 1)
	case opcode.Anewarray:
		s.makeArray(arrayOf(s.Pool.Text(in.Index)), 1)
	case opcode.Multianewarray:
		s.makeArray(s.Pool.Text(in.Index), in.Value)
	case opcode.Arraylength:
		s.pop(vtype{kind: anyArray}, role{part: partArray})
		s.push(vtype{kind: integer})
	case opcode.Athrow:
		s.pop(objectOf(throwableName), role{part: partThrown})
	case opcode.Checkcast:
		s.pop(objectOf(classfile.ObjectName), role{})
		s.push(objectOf(s.Pool.Text(in.Index)))
	default:
		s.applyPicture(info)
	}
}

// applyPicture applies an instruction that the opcode table describes in full.
func (s *step) applyPicture(info *opcode.Info) {
	// Both verifiers test an uninitialised object for null; only the newer compares or locks one.
	op := s.in.Op
	allowFresh := op == opcode.Ifnull || op == opcode.Ifnonnull || !s.old && op != opcode.Instanceof
	for i := len(info.Pops) - 1; i >= 0; i-- {
		want := valueOf(info.Pops[i])
		if !allowFresh {
			want = objectOrValue(info.Pops[i])
		}
		s.pop(want, role{number: i + 1, of: len(info.Pops)})
	}
	if info.Pushes != "" {
		s.push(typeOf(info.Pushes))
	}
}

// valueOf gives the type for a letter of the opcode table.
func valueOf(letter byte) vtype {
	switch letter {
	case 'I':
		return vtype{kind: integer}
	case 'F':
		return vtype{kind: float}
	case 'J':
		return vtype{kind: long}
	case 'D':
		return vtype{kind: double}
	default:
		return vtype{kind: anyReference}
	}
}

// objectOrValue is valueOf where a reference must be initialised.
func objectOrValue(letter byte) vtype {
	if letter == 'A' {
		return objectOf(classfile.ObjectName)
	}
	return valueOf(letter)
}

func (s *step) push(t vtype) {
	s.stack = s.scratch.push(s.stack, t)
	if t.startsPair() {
		s.stack = s.scratch.push(s.stack, t.end())
	}
}

// pop takes one value, of one word or two.
func (s *step) pop(want vtype, r role) vtype {
	if s.failed != nil {
		return vtype{}
	}
	if s.stack == nil {
		s.refuse(s.underflow(want, r))
		return vtype{}
	}
	got := s.stack.whole()
	if !s.fits(got, want) {
		s.refuse(s.mismatch(want, got, r))
		return vtype{}
	}
	if got.startsPair() {
		s.stack = s.stack.below
	}
	s.stack = s.stack.below
	s.kept = s.stack.height()
	return got
}

func (s *step) load(want vtype) vtype {
	index := s.in.Index
	got := s.locals.get(index)
	s.touch(index)
	if !s.fits(got, want) {
		s.refuse(s.badLocal(want, got))
	} else if got.startsPair() {
		s.touch(index + 1)
		if end := s.locals.get(index + 1); end != got.end() {
			s.refuse(fail(check.BrokenPair, "%s reads %s from locals %d and %d, but local %[4]d has been overwritten", s.in.Op, got.phrase(), index, index+1).
				blaming(local(index+1), got.end(), end))
		}
	}
	return got
}

func (s *step) store(want vtype) {
	if want.kind == anyReference {
		want.kind = anyStorable
	}
	var next int
	s.locals, next = storeValue(s.locals, s.in.Index, s.pop(want, role{}))
	s.touch(s.in.Index)
	s.touch(next - 1)
}

// arrayFor gives the array that an instruction works on, from its place in the order i l f d a b c s.
func arrayFor(place opcode.Op) vtype {
	return [...]vtype{
		objectOf("[I"), objectOf("[J"), objectOf("[F"), objectOf("[D"),
		{kind: referenceArray}, {kind: byteArray}, objectOf("[C"), objectOf("[S"),
	}[place]
}

func (s *step) loadElement() {
	s.pop(vtype{kind: integer}, role{part: partIndex})
	switch array := s.pop(arrayFor(s.in.Op-opcode.Iaload), role{part: partArray}); {
	case s.in.Op != opcode.Aaload:
		s.push(typeOf(s.in.Op.Info().Pushes))
	case array.isArray():
		s.push(objectOf(component(array.name)))
	default:
		s.push(vtype{kind: null})
	}
}

func (s *step) makeArray(name string, lengths int32) {
	for range lengths {
		s.pop(vtype{kind: integer}, role{part: partLength})
	}
	s.push(objectOf(name))
}

// A shuffle takes words off the stack and puts some back. Words are counted from the top.
type shuffle struct {
	groups []int // the sizes of the groups that it takes, top first; none may split a pair
	result []int // the words that it pushes, in order
}

var shuffles = [...]shuffle{
	opcode.Pop:    {[]int{1}, nil},
	opcode.Pop2:   {[]int{2}, nil},
	opcode.Dup:    {[]int{1}, []int{0, 0}},
	opcode.DupX1:  {[]int{1, 1}, []int{0, 1, 0}},
	opcode.DupX2:  {[]int{1, 2}, []int{0, 2, 1, 0}},
	opcode.Dup2:   {[]int{2}, []int{1, 0, 1, 0}},
	opcode.Dup2X1: {[]int{2, 1}, []int{1, 0, 2, 1, 0}},
	opcode.Dup2X2: {[]int{2, 2}, []int{1, 0, 3, 2, 1, 0}},
	opcode.Swap:   {[]int{1, 1}, []int{0, 1}},
}

func (s *step) shuffle() {
	var words [4]vtype
	taken, plan, whole := 0, shuffles[s.in.Op], s.stack
	for _, size := range plan.groups {
		for left := size; left > 0; left-- {
			if s.stack == nil {
				s.refuse(tooFewWords(s.in.Op, plan, whole))
				return
			}
			t := s.stack.vtype
			if t.endsPair() && left == 1 || t.kind == unset && !s.old {
				s.refuse(s.cannotMove(t.whole()))
				return
			}
			words[taken], s.stack = t, s.stack.below
			taken++
		}
	}
	s.kept = s.stack.height()
	for _, i := range plan.result {
		s.stack = s.scratch.push(s.stack, words[i])
	}
}

func (s *step) create() {
	made := vtype{kind: fresh, site: int32(s.in.Offset), name: s.Pool.Text(s.in.Index)}
	if s.old {
		// An object from an earlier round of a loop must not pass for this one.
		for c := s.stack; c.holdsFresh(); c = c.below {
			if c.vtype == made {
				s.refuse(fail(check.UninitialisedLoop, "new runs again while the object that it made before is still on the stack, uninitialised"))
			}
		}
		s.replace(made, vtype{})
	}
	s.push(made)
}

// replace changes every copy of an uninitialised object.
func (s *step) replace(old, with vtype) {
	for i, t := range s.locals.fresh() {
		if t == old {
			s.touch(i)
		}
	}
	s.frame = s.scratch.replaceFresh(s.frame, func(t vtype) vtype {
		if t == old {
			return with
		}
		return t
	})
}

func returnFor(result vtype) string { return result.family() + "return" }

func (s *step) leave() {
	op, before := s.in.Op, s.stack
	if op != opcode.Return {
		s.pop(valueOf(op.Info().Pops[0]), role{part: partResult})
	}
	switch {
	case s.failed != nil:
	case op.String() != returnFor(s.result):
		s.refuse(s.wrongReturn())
	case op == opcode.Areturn:
		s.stack = before
		s.pop(s.result, role{part: partResult})
	case s.needsInit && s.decl.Name == classfile.Constructor:
		s.refuse(fail(check.MissingSuperInit, "the constructor can return without having called another constructor on this").
			comparing(fmt.Sprintf("a completed call of a constructor of %s or %s", javaName(s.Super), javaName(s.Name)), "this still uninitialised").
			blaming(thisSlot, vtype{kind: null}, vtype{kind: freshThis}))
	}
}

func (s *step) wrongReturn() *failure {
	op, right := s.in.Op, returnFor(s.result)
	if s.result.kind == unset {
		return fail(check.ReturnType, "%s returns a value, but the method's result is void", op).comparing(right, op.String()).
			fixedBy("Use return, or declare the result in place of the V in %s.", s.decl.Descriptor)
	}
	return fail(check.ReturnType, "%s ends a method that must return %s", op, s.result.phrase()).comparing(right, op.String()).
		fixedBy("Use %s with %s on the stack, or change the result in the descriptor %s.", right, s.result.phrase(), s.decl.Descriptor)
}
