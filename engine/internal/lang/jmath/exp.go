package jmath

import "math"

const (
	// ln 2 in two parts; a whole multiple of the first is exact.
	ln2Head = 0x1.62e42feep-1
	ln2Tail = 0x1.a39ef35793c76p-33

	expOverflow  = 0x1.62e42fefa39efp9
	expUnderflow = -0x1.74910d52d3051p9
)

// splitByLn2 writes x as doublings·ln 2 + head - tail.
func splitByLn2(x float64) (doublings int, head, tail float64) {
	switch {
	case top(x) <= top(math.Ln2/2):
		return 0, x, 0
	case top(x) < top(1.5*math.Ln2):
		doublings = int(math.Copysign(1, x))
	default:
		doublings = int(mul(math.Log2E, x) + math.Copysign(0.5, x))
	}
	return doublings, x - float64(doublings)*ln2Head, mul(float64(doublings), ln2Tail)
}

// expKernel gives the c for which exp(x) = 1 + x + x·c/(2 - c).
func expKernel(x float64) float64 {
	square := x * x
	return x - mul(square, horner(square, 0x1.555555555553ep-3, -0x1.6c16c16bebd93p-9, 0x1.1566aaf25de2cp-14,
		-0x1.bbd41c5d26bf1p-20, 0x1.6376972bea4d0p-25))
}

// StrictExp is StrictMath.exp.
func StrictExp(x float64) float64 {
	switch {
	case x > expOverflow:
		return math.Inf(1)
	case x < expUnderflow:
		return 0
	case math.IsNaN(x) || math.Abs(x) < tiny/2:
		return 1 + x
	}
	doublings, head, tail := splitByLn2(x)
	x = head - tail
	c := expKernel(x)
	return math.Ldexp(1-(tail-x*c/(2-c)-head), doublings)
}

// Expm1 is exp(x) - 1.
func Expm1(x float64) float64 {
	switch {
	case x > expOverflow:
		return math.Inf(1)
	case x < 0 && top(x) >= top(56*math.Ln2):
		return -1
	case math.IsNaN(x) || math.Abs(x) < 0x1p-54:
		return x
	}
	doublings, head, tail := splitByLn2(x)
	x = head - tail
	lost := head - x - tail
	halfSquare := mul(x, x/2)
	ratio := horner(halfSquare, 1, -0x1.11111111110f4p-5, 0x1.a01a019fe5585p-10, -0x1.4ce199eaadbb7p-14,
		0x1.0cfca86e65239p-18, -0x1.afdb76e09c32dp-23)
	t := 3 - mul(ratio, x/2)
	correction := mul(halfSquare, (ratio-t)/(6-mul(x, t)))
	deficit := mul(x, correction-lost) - lost - halfSquare // x - expm1(x)
	switch {
	case doublings == 0:
		return x - deficit
	case doublings == -1:
		return (x-deficit)/2 - 0.5
	case doublings == 1 && x < -0.25:
		return -2 * (deficit - (x + 0.5))
	case doublings == 1:
		return 1 + 2*(x-deficit)
	case doublings < 0 || doublings > 56:
		return math.Ldexp(1-(deficit-x), doublings) - 1
	case doublings < 20:
		return math.Ldexp(1-math.Ldexp(1, -doublings)-(deficit-x), doublings)
	}
	return math.Ldexp(x-(deficit+math.Ldexp(1, -doublings))+1, doublings)
}

// halfExp is exp(x)/2 for an x so large that exp(-x) does not count.
func halfExp(x float64) float64 {
	if top(x) < top(expOverflow) {
		return StrictExp(x) / 2
	}
	root := StrictExp(x / 2)
	return root / 2 * root
}

// Sinh is the hyperbolic sine.
func Sinh(x float64) float64 {
	size, half := math.Abs(x), math.Copysign(0.5, x)
	if size >= 22 {
		return math.Copysign(halfExp(size), x)
	}
	if size < tiny/2 {
		return x
	}
	t := Expm1(size)
	if size < 1 {
		return half * (2*t - t*t/(t+1))
	}
	return half * (t + t/(t+1))
}

// Cosh is the hyperbolic cosine.
func Cosh(x float64) float64 {
	size := math.Abs(x)
	switch {
	case size >= 22:
		return halfExp(size)
	case top(x) <= top(math.Ln2/2):
		t := Expm1(size)
		return 1 + t*t/(2*(1+t))
	}
	t := StrictExp(size)
	return t/2 + 0.5/t
}

// StrictTanh is StrictMath.tanh.
func StrictTanh(x float64) float64 {
	switch size := math.Abs(x); {
	case size >= 22:
		return math.Copysign(1, x)
	case size >= 1:
		return math.Copysign(1-2/(Expm1(2*size)+2), x)
	case size >= 0x1p-55:
		t := Expm1(-2 * size)
		return math.Copysign(t/(t+2), x)
	}
	return x
}
