package vm

import (
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// relation is the condition of a branch, in the order of the opcodes. Flipping its lowest bit negates it.
type relation uint8

const (
	equal relation = iota
	unequal
	less
	atLeast
	greater
	atMost
)

func relationOf(op opcode.Op) relation {
	if op >= opcode.Ifnull {
		return relation(op - opcode.Ifnull)
	}
	return relation(op-opcode.Ifeq) % 6
}

func (rel relation) negated() relation { return rel ^ 1 }

// mirrored is the relation that holds with the operands exchanged.
func (rel relation) mirrored() relation {
	return [...]relation{equal, unequal, greater, atMost, less, atLeast}[rel]
}

// jump emits a jump that stands for so many instructions, which pop so many words.
func (c *compiler) jump(o op, target, ticks, pops int) {
	c.flush(pops)
	o.d, o.cost, o.point = uint32(target), unlinked, c.point()
	o.point.ticks, o.point.pops, o.point.closesLoop = ticks, pops, c.testEnds != 0
	c.emit(o)
}

// decide emits a conditional branch, which may stand for a comparison before it too.
// At the end of a loop it is turned round, so that another round takes one op.
func (c *compiler) decide(branch *opcode.Instruction, pops int, test func(relation) op) outcome {
	rel, taken, untaken, ticks := relationOf(branch.Op), branch.Target, branch.Next(), 1
	if branch != c.in {
		ticks = 2
	}
	closing := c.testEnds != 0
	if closing && taken > branch.Offset {
		rel, taken, untaken = rel.negated(), untaken, taken
	}
	c.flush(pops)
	c.jump(c.withStep(test(rel)), taken, ticks, pops)
	c.pop(pops)
	c.ticks += int32(ticks - 1)
	c.in, c.next = branch, untaken
	if closing {
		c.testEnds = c.length + 1
	}
	return compiled
}

var steppingTests = [opTable]opCode{opIfLtI: opStepIfLtI, opIfLeI: opStepIfLeI, opIfLtIK: opStepIfLtIK, opIfGtIK: opStepIfGtIK}

// withStep takes into a test of a counter the op before it that steps the counter.
func (c *compiler) withStep(test op) op {
	stepping := steppingTests[test.code]
	if last := c.ops[len(c.ops)-1]; stepping != 0 && last.code == opAddIK && last.a == last.b && last.a == test.b {
		test.code, test.a = stepping, uint32(last.k)
		c.ops = c.ops[:len(c.ops)-1]
	}
	return test
}

func (c *compiler) branch(pops int) outcome {
	if !c.code.starts(c.in.Target) || c.operand(1).fresh != 0 || c.operand(pops).fresh != 0 {
		return refused
	}
	a, b := c.simple(pops), operand{slot: noSlot}
	if pops == 2 {
		b = c.simple(1)
	}
	if a.isConstant() && b.isConstant() {
		if c.pop(pops); Jumps(c.in.Op, a.constant.Int(), b.constant.Int()) {
			return c.follow(c.in.Target)
		}
		return compiled
	}
	return c.decide(c.in, pops, func(rel relation) op { return intTest(rel, a, b) })
}

// ordered exchanges operands so that a constant is on the right, or else so that no relation is greater or atLeast.
func ordered(rel relation, a, b operand) (relation, operand, operand) {
	if a.isConstant() || !b.isConstant() && (rel == greater || rel == atLeast) {
		return rel.mirrored(), b, a
	}
	return rel, a, b
}

func intTest(rel relation, a, b operand) op {
	if rel, a, b = ordered(rel, a, b); !b.isConstant() {
		code := [...]opCode{equal: opIfEqI, unequal: opIfNeI, less: opIfLtI, atMost: opIfLeI}[rel]
		return op{code: code, b: slotOffset(a.slot), c: slotOffset(b.slot)}
	}
	bound := int64(b.constant.Int()) + [...]int64{atLeast: -1, atMost: 1}[rel]
	code := [...]opCode{opIfEqIK, opIfNeIK, opIfLtIK, opIfGtIK, opIfGtIK, opIfLtIK}[rel]
	return op{code: code, b: slotOffset(a.slot), k: LongValue(bound)}
}

func longTest(rel relation, a, b operand) op {
	if rel, a, b = ordered(rel, a, b); !b.isConstant() {
		code := [...]opCode{equal: opIfEqL, unequal: opIfNeL, less: opIfLtL, atMost: opIfLeL}[rel]
		return op{code: code, b: slotOffset(a.slot), c: slotOffset(b.slot)}
	}
	code := [...]opCode{opIfEqLK, opIfNeLK, opIfLtLK, opIfGeLK, opIfGtLK, opIfLeLK}[rel]
	return op{code: code, b: slotOffset(a.slot), k: b.constant}
}

// doubleTest jumps on a relation of two slots. If either is NaN, the comparison gives onNaN.
func doubleTest(rel relation, a, b operand, onNaN int32) op {
	jumpsOnNaN := Jumps(opcode.Ifeq+opcode.Op(rel), onNaN, 0)
	codes := [...]opCode{equal: opIfEqD, unequal: opIfNeD, less: opIfLtD, atMost: opIfLeD}
	if jumpsOnNaN && rel != unequal {
		rel, codes[less], codes[atMost] = rel.negated(), opUnlessLtD, opUnlessLeD
	}
	rel, a, b = ordered(rel, a, b)
	return op{code: codes[rel], b: slotOffset(a.slot), c: slotOffset(b.slot)}
}

// compareAndBranch compiles a comparison of longs or doubles together with the branch that follows, if one does.
func (c *compiler) compareAndBranch(width int) (outcome, bool) {
	branch := c.code.at(c.in.Next())
	if width != 2 || branch.Flaw != nil || branch.Op < opcode.Ifeq || branch.Op > opcode.Ifle ||
		!c.code.starts(branch.Target) || !c.code.starts(branch.Next()) || c.traps.has(c.unit.method, branch.Offset) {
		return 0, false
	}
	if c.in.Op == opcode.Lcmp {
		return c.decide(branch, 4, func(rel relation) op { return longTest(rel, c.operand(4), c.operand(2)) }), true
	}
	c.source(4)
	c.source(2)
	onNaN := compare(c.in.Op, math.MaxUint64, 0)
	return c.decide(branch, 4, func(rel relation) op { return doubleTest(rel, c.operand(4), c.operand(2), onNaN) }), true
}

// follow goes on compiling at the target of a jump that is sure to be taken.
func (c *compiler) follow(target int) outcome {
	if target <= c.in.Offset && c.testEnds == 0 {
		c.testEnds = c.length + longestTest
	}
	c.next = target
	return compiled
}

func (c *compiler) transfer(plain opcode.Op) outcome {
	switch plain {
	case opcode.Goto, opcode.Jsr:
		if !c.code.starts(c.in.Target) || plain == opcode.Jsr && c.pushConstant(kindReturnAddress, Value(c.in.Next())) == refused {
			return refused
		}
		return c.follow(c.in.Target)
	case opcode.Ret:
		if !c.expectLocal(kindReturnAddress) {
			return refused
		}
		var places []opcode.Case
		for i := range c.code.instructions {
			if in := &c.code.instructions[i]; in.Op.Info().Plain == opcode.Jsr {
				places = append(places, opcode.Case{Key: int32(in.Next()), Target: in.Next()})
			}
		}
		return c.choose(slotOffset(c.in.Index), places, -1, 0)
	default:
		return c.choose(c.source(1), c.in.Cases, c.in.Target, 1)
	}
}

// choose emits a switch on the key in a slot. A jump to a bad target is never linked.
func (c *compiler) choose(key uint32, cases []opcode.Case, fallback, pops int) outcome {
	const largeSwitch, shortBlock = 32, 8
	if len(cases) > largeSwitch && c.length > shortBlock {
		c.jump(op{code: opJump}, c.in.Offset, 0, 0) // rather than copy it into every block that leads to it
		return ended
	}
	c.flush(pops)
	head := op{code: opLookup, b: key, c: uint32(len(cases))}
	if n := len(cases); n > 0 && int64(cases[n-1].Key)-int64(cases[0].Key) == int64(n-1) {
		head.code, head.k = opTable, IntValue(cases[0].Key)
	}
	c.emit(head)
	c.jump(op{code: opJump}, fallback, 1, pops)
	last := c.ops[len(c.ops)-1]
	c.ops = c.ops[:len(c.ops)-1]
	for _, arm := range cases {
		c.ops = append(c.ops, op{code: opJump, d: uint32(arm.Target), k: LongValue(int64(arm.Key)), cost: unlinked, point: last.point})
	}
	c.ops = append(c.ops, last)
	return ended
}

func (c *compiler) returnFromMethod(kind Kind) outcome {
	method := c.unit.method
	declared := method.Result()
	thisIsNew := len(c.news) > 0 && c.news[0] == nil
	if declared.Kind.Tag() != kind.Tag() || thisIsNew && method.Class.Super != nil || kind == KindRef && !c.expectFit(1, declared) {
		return refused
	}
	result := operand{slot: noSlot}
	if kind != KindVoid {
		result = c.narrowed(declared.Kind)
	}
	o := op{code: opReturnK, k: result.constant, point: c.point()}
	if !result.isConstant() {
		o.code, o.b = opReturn, slotOffset(result.slot)
	}
	if method.isSynchronized() || c.unit.locks {
		c.emit(op{code: opReturnLocked, point: o.point})
	}
	c.emit(o)
	return ended
}
