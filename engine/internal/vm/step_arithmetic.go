package vm

import (
	"cmp"
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// arithmetic is every instruction that computes a number from one or two others.
func (s *step) arithmetic(info *opcode.Info) error {
	pops := Kind(info.Pops[0]).Words()
	var b Value
	if len(info.Pops) == 2 {
		second := Kind(info.Pops[1]).Words()
		b, pops = s.value(second), pops+second
	}
	result, ok := Compute(s.in.Op, s.value(pops), b)
	if !ok {
		return exception(arithmeticException, "/ by zero")
	}
	return s.replace(pops, Kind(info.Pushes[0]), result)
}

// Compute returns the result of an instruction from iadd to dcmpg, other than
// iinc. It ignores b if there is one operand, and reports false for a division by zero.
func Compute(op opcode.Op, a, b Value) (Value, bool) {
	switch {
	case op >= opcode.Lcmp:
		return IntValue(compare(op, a, b)), true
	case op >= opcode.I2l:
		return convert(op, a), true
	}
	switch Kind(op.Info().Pushes[0]) {
	case KindInt:
		result, ok := integerResult(op, a.Int(), b.Int(), 31)
		if op == opcode.Iushr {
			result = int32(uint32(a) >> (b & 31))
		}
		return IntValue(result), ok
	case KindLong:
		result, ok := integerResult(op-1, a.Long(), b.Long(), 63)
		if op == opcode.Lushr {
			result = int64(a >> (b & 63))
		}
		return LongValue(result), ok
	case KindFloat:
		return FloatValue(floatResult(op, a.Float(), b.Float())), true
	default:
		return DoubleValue(floatResult(op-1, a.Double(), b.Double())), true
	}
}

// integerResult takes the int form of an instruction, which comes just before the long form.
func integerResult[T int32 | int64](op opcode.Op, a, b, shiftMask T) (T, bool) {
	if b == 0 && (op == opcode.Idiv || op == opcode.Irem) {
		return 0, false
	}
	switch op {
	case opcode.Iadd:
		a += b
	case opcode.Isub:
		a -= b
	case opcode.Imul:
		a *= b
	case opcode.Idiv:
		a /= b
	case opcode.Irem:
		a %= b
	case opcode.Ineg:
		a = -a
	case opcode.Ishl:
		a <<= b & shiftMask
	case opcode.Ishr:
		a >>= b & shiftMask
	case opcode.Iand:
		a &= b
	case opcode.Ior:
		a |= b
	default:
		a ^= b
	}
	return a, true
}

// floatResult takes the float form of an instruction, which comes just before the double form.
func floatResult[T float32 | float64](op opcode.Op, a, b T) T {
	// Of two NaNs a processor passes on the first, but a compiler may exchange the operands of + and *.
	if math.IsNaN(float64(a)) {
		b = a
	}
	switch op {
	case opcode.Fadd:
		return a + b
	case opcode.Fsub:
		return a - b
	case opcode.Fmul:
		return a * b
	case opcode.Fdiv:
		return a / b
	case opcode.Frem:
		return T(remainder(float64(a), float64(b)))
	default:
		return -a
	}
}

// remainder is math.Mod, which works bit by bit and so is slow for the everyday quotients.
func remainder(a, b float64) float64 {
	x, y := math.Abs(a), math.Abs(b)
	quotient := math.Trunc(x / y) // exact, or rounded up to the next whole number
	if !(quotient < 1<<52 && y <= math.MaxFloat64) {
		return math.Mod(a, b)
	}
	rest := math.FMA(-quotient, y, x)
	if rest < 0 {
		rest += y
	}
	return math.Copysign(rest, a)
}

func convert(op opcode.Op, v Value) Value {
	switch op {
	case opcode.I2l:
		return LongValue(int64(v.Int()))
	case opcode.I2f:
		return FloatValue(float32(v.Int()))
	case opcode.I2d:
		return DoubleValue(float64(v.Int()))
	case opcode.L2i:
		return IntValue(v.Int())
	case opcode.L2f:
		return FloatValue(float32(v.Long()))
	case opcode.L2d:
		return DoubleValue(float64(v.Long()))
	case opcode.F2i:
		return IntValue(toInt(float64(v.Float())))
	case opcode.F2l:
		return LongValue(toLong(float64(v.Float())))
	case opcode.F2d:
		return DoubleValue(float64(v.Float()))
	case opcode.D2i:
		return IntValue(toInt(v.Double()))
	case opcode.D2l:
		return LongValue(toLong(v.Double()))
	case opcode.D2f:
		return FloatValue(float32(v.Double()))
	case opcode.I2b:
		return KindByte.Narrow(v)
	case opcode.I2c:
		return KindChar.Narrow(v)
	default:
		return KindShort.Narrow(v)
	}
}

// toLong rounds toward zero and saturates; Go leaves a conversion out of range undefined.
func toLong(d float64) int64 {
	switch {
	case d >= math.MaxInt64:
		return math.MaxInt64
	case d > math.MinInt64:
		return int64(d)
	case d < 0:
		return math.MinInt64
	default:
		return 0
	}
}

func toInt(d float64) int32 { return int32(min(max(toLong(d), math.MinInt32), math.MaxInt32)) }

func compare(op opcode.Op, a, b Value) int32 {
	switch op {
	case opcode.Lcmp:
		return int32(cmp.Compare(a.Long(), b.Long()))
	case opcode.Fcmpl:
		return -compareFloats(float64(b.Float()), float64(a.Float()))
	case opcode.Fcmpg:
		return compareFloats(float64(a.Float()), float64(b.Float()))
	case opcode.Dcmpl:
		return -compareFloats(b.Double(), a.Double())
	default:
		return compareFloats(a.Double(), b.Double())
	}
}

// compareFloats gives 1 if either is NaN.
func compareFloats(a, b float64) int32 {
	switch {
	case a < b:
		return -1
	case a == b:
		return 0
	default:
		return 1
	}
}
