package vm

import (
	"math"
	"math/bits"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// forms lists the ops for an instruction of two operands: with both in slots,
// with a constant on the right, and with one on the left. Zero means there is none.
type forms struct{ slots, right, left opCode }

var binaryOps = [...]forms{
	opcode.Iadd: {opAddI, opAddIK, opAddIK}, opcode.Ladd: {opAddL, opAddLK, opAddLK},
	opcode.Isub: {opSubI, opAddIK, opSubKI}, opcode.Lsub: {opSubL, opAddLK, opSubKL},
	opcode.Imul: {opMulI, opMulIK, opMulIK}, opcode.Lmul: {opMulL, opMulLK, opMulLK},
	opcode.Idiv: {opDivI, opDivIK, 0}, opcode.Ldiv: {opDivL, opDivLK, 0},
	opcode.Irem: {opRemI, opRemIK, 0}, opcode.Lrem: {opRemL, opRemLK, 0},
	opcode.Ishl: {opShlI, opShlIK, 0}, opcode.Lshl: {opShlL, opShlLK, 0},
	opcode.Ishr: {opShrI, opShrIK, 0}, opcode.Lshr: {opShrL, opShrLK, 0},
	opcode.Iushr: {opUshrI, opUshrIK, 0}, opcode.Lushr: {opUshrL, opUshrLK, 0},
	opcode.Iand: {opAnd, opAndK, opAndK}, opcode.Land: {opAnd, opAndK, opAndK},
	opcode.Ior: {opOr, opOrK, opOrK}, opcode.Lor: {opOr, opOrK, opOrK},
	opcode.Ixor: {opXor, opXorK, opXorK}, opcode.Lxor: {opXor, opXorK, opXorK},
	opcode.Fadd: {opAddF, 0, 0}, opcode.Dadd: {opAddD, opAddDK, opAddDK},
	opcode.Fsub: {opSubF, 0, 0}, opcode.Dsub: {opSubD, opSubDK, opSubKD},
	opcode.Fmul: {opMulF, 0, 0}, opcode.Dmul: {opMulD, opMulDK, opMulDK},
	opcode.Fdiv: {opDivF, 0, 0}, opcode.Ddiv: {opDivD, opDivDK, opDivKD},
	opcode.Frem: {opCompute, 0, 0}, opcode.Drem: {opCompute, 0, 0},
	opcode.Lcmp:  {opCmpL, 0, 0},
	opcode.Fcmpl: {opCmpF, 0, 0}, opcode.Dcmpl: {opCmpD, 0, 0},
	opcode.Fcmpg: {opCmpF, 0, 0}, opcode.Dcmpg: {opCmpD, 0, 0},
}

var unaryOps = [...]op{
	opcode.Ineg: {code: opSubKI}, opcode.Lneg: {code: opSubKL},
	opcode.Fneg: {code: opXorK, k: 1 << 31}, opcode.Dneg: {code: opXorK, k: 1 << 63},
	opcode.I2l: {code: opI2L}, opcode.I2f: {code: opI2F}, opcode.I2d: {code: opI2D},
	opcode.L2f: {code: opL2F}, opcode.L2d: {code: opL2D},
	opcode.F2i: {code: opF2I}, opcode.F2l: {code: opCompute}, opcode.F2d: {code: opF2D},
	opcode.D2i: {code: opD2I}, opcode.D2l: {code: opD2L}, opcode.D2f: {code: opD2F},
	opcode.I2b: {code: opI2B}, opcode.I2c: {code: opAndK, k: 0xffff}, opcode.I2s: {code: opI2S},
}

func (c *compiler) arithmetic(info *opcode.Info) outcome {
	result, left, right := Kind(info.Pushes[0]), Kind(info.Pops[0]).Words(), 0
	if len(info.Pops) == 2 {
		right = Kind(info.Pops[1]).Words()
	}
	pops := left + right
	if !c.hasRoom(pops, result.Words()) {
		return refused
	}
	if a := c.operand(pops); a.isConstant() && c.operand(max(right, 1)).isConstant() {
		v, ok := Compute(c.in.Op, a.constant, c.operand(max(right, 1)).constant)
		if !ok {
			return refused
		}
		c.pop(pops)
		return c.pushConstant(result, v)
	}
	if c.addLater() {
		return compiled
	}
	if c.in.Op == opcode.L2i {
		return c.retag(2, KindInt)
	}
	if c.in.Op >= opcode.Lcmp {
		if fused, ok := c.compareAndBranch(left); ok {
			return fused
		}
	}
	var o op
	if right == 0 {
		o = unaryOps[c.in.Op]
		o.b = c.source(pops)
	} else {
		o = c.binary(pops, right)
	}
	switch o.code {
	case opDivI, opRemI, opDivL, opRemL, opDivLK, opRemLK:
		o.point = c.point()
	case opAddF, opMulF, opAddD, opMulD, opF2I, opD2I, opD2L, opCompute:
		o.k = Value(c.in.Op)
	case opCmpF, opCmpD:
		o.k = IntValue(compare(c.in.Op, math.MaxUint64, 0)) // those bits are NaN at either width
	default:
	}
	return c.produce(c.chained(o), pops, shape{tag: result.Tag()})
}

// chains lists the forms of an op that take b, or c, from the op before.
var chains = [opJump]struct{ b, c opCode }{
	opAddD: {opAddLast, opAddLast}, opMulD: {opMulLast, opMulLast},
	opSubD: {opSubFromLast, opSubLast}, opDivD: {opDivLastBy, opDivByLast},
	opAddDK: {b: opAddLastK}, opMulDK: {b: opMulLastK}, opSqrt: {b: opSqrtLast},
}

// chained has an op take a double from a register if the op before has left it
// there. Through memory a double takes several times as long as an int.
func (c *compiler) chained(o op) op {
	last := &c.ops[len(c.ops)-1]
	if o.code >= opJump || last.code < opAddD || last.code > opSqrtLast {
		return o
	}
	if forms := chains[o.code]; forms.b != 0 && o.b == last.a {
		o.code, o.d = forms.b, o.c
	} else if forms.c != 0 && o.c == last.a {
		o.code, o.d = forms.c, o.b
	}
	return o
}

// addLater compiles the sum of a local and a constant to no op, since its user can often add for nothing.
func (c *compiler) addLater() bool {
	if c.in.Op != opcode.Iadd && c.in.Op != opcode.Isub {
		return false
	}
	a, b := c.operand(2), c.operand(1)
	if a.isConstant() || a.slot >= len(c.locals) || !b.isConstant() {
		return false
	}
	sum, _ := Compute(c.in.Op, a.constant, b.constant)
	c.pop(2)
	c.push(a.shape, a.slot, sum)
	return true
}

// retag takes the bits of the top value for those of another kind.
func (c *compiler) retag(pops int, kind Kind) outcome {
	v := c.simple(pops)
	producer := c.producer
	c.pop(pops)
	c.push(shape{tag: kind.Tag()}, v.slot, kind.Narrow(v.constant))
	c.producer = producer
	return compiled
}

// binary chooses the op for operands whose first words are so far from the top.
func (c *compiler) binary(left, right int) op {
	instruction, choices := c.in.Op, binaryOps[c.in.Op]
	usable := func(v operand) bool {
		return v.isConstant() && (v.tag != TagDoubleBot || !math.IsNaN(v.constant.Double()))
	}
	if v := c.operand(left); choices.left != 0 && usable(v) {
		return op{code: choices.left, b: c.source(right), k: v.constant}
	}
	if v := c.operand(right); choices.right != 0 && usable(v) {
		o := op{code: choices.right, b: c.source(left), k: v.constant}
		switch instruction {
		case opcode.Isub, opcode.Lsub:
			o.k = -o.k
			return o
		case opcode.Idiv, opcode.Irem:
			if divisor := v.constant.Int(); divisor > 1 {
				o.c = uint32(divisor)
				o.k, o.d = reciprocal(o.c)
				return o
			}
		default:
			return o
		}
	}
	return op{code: choices.slots, b: c.source(left), c: c.source(right)}
}

// reciprocal turns division by a constant into a multiplication and a shift (Granlund and Montgomery, 1994).
func reciprocal(divisor uint32) (factor Value, shift uint32) {
	shift = 31 + uint32(bits.Len32(divisor-1))
	return Value(1)<<shift/Value(divisor) + 1, shift
}

// intrinsic compiles a call of a native that only computes a number, and reports whether it was one.
func (c *compiler) intrinsic(callee *Method) bool {
	if callee.Class.Origin != FromLibrary || !callee.isNumeric() {
		return false
	}
	words, result := callee.argumentWords(), callee.Result().Kind
	switch callee.Class.Name + "." + callee.Name {
	case "java/lang/Math.sqrt", "java/lang/StrictMath.sqrt":
		c.produce(c.chained(op{code: opSqrt, b: c.source(words)}), words, shape{tag: result.Tag()})
	case "java/lang/Double.doubleToRawLongBits", "java/lang/Double.longBitsToDouble",
		"java/lang/Float.floatToRawIntBits", "java/lang/Float.intBitsToFloat":
		c.retag(words, result)
	default:
		if !callee.isMathFunction() {
			return false
		}
		c.produce(op{code: opFunction, b: c.source(words), c: c.source(2), point: &point{callee: callee}}, words, shape{tag: result.Tag()})
	}
	return true
}

// isMathFunction reports whether a method is one such as sin or pow, which depends on its doubles alone and cannot fail.
func (m *Method) isMathFunction() bool {
	return (m.Class.Name == "java/lang/Math" || m.Class.Name == "java/lang/StrictMath") && (m.Descriptor == "(D)D" || m.Descriptor == "(DD)D")
}
