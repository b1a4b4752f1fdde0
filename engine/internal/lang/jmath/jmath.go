// Package jmath computes the functions of java.lang.Math and StrictMath.
//
// StrictMath is defined as the results of the fdlibm 5.3 algorithms, errors
// included, so the Strict functions, and those with no Strict twin, keep its
// coefficients and its order of operations. For some functions Math runs code
// of HotSpot's own that is nearly always correctly rounded; the plain twins of
// the Strict functions aim at the correctly rounded result.
//
// Go may fuse a product into a sum on some processors. Every inexact product
// that feeds a sum therefore goes through mul, and results are the same everywhere.
package jmath

import "math"

// mul is a product that is rounded before it is used.
func mul(a, b float64) float64 { return float64(a * b) }

// horner evaluates a polynomial whose constant term comes first.
func horner(x float64, coefficients ...float64) float64 {
	sum := coefficients[len(coefficients)-1]
	for i := len(coefficients) - 2; i >= 0; i-- {
		sum = coefficients[i] + mul(x, sum)
	}
	return sum
}

// top is the upper half of |x|: its exponent and 20 bits of fraction. The
// algorithms choose their ranges by it.
func top(x float64) int32 { return int32(math.Float64bits(x)>>32) & math.MaxInt32 }

const fractionOfTop = 1<<20 - 1

func fromTop(bits int32) float64 { return math.Float64frombits(uint64(uint32(bits)) << 32) }

// withTop replaces the upper half of x.
func withTop(x float64, bits int32) float64 {
	return math.Float64frombits(uint64(uint32(bits))<<32 | math.Float64bits(x)&math.MaxUint32)
}

// chopped clears the lower half of x, so that a product of two such is exact.
func chopped(x float64) float64 { return math.Float64frombits(math.Float64bits(x) &^ math.MaxUint32) }

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }

// nan is Java's Double.NaN, whose bits differ from those of math.NaN.
func nan() float64 { return fromTop(0x7ff80000) }

// Hypot is the length of the vector (x, y).
func Hypot(x, y float64) float64 {
	if math.IsInf(x, 0) || math.IsInf(y, 0) {
		return math.Inf(1)
	}
	long, short := max(math.Abs(x), math.Abs(y)), min(math.Abs(x), math.Abs(y))
	if math.IsNaN(long) || short == 0 || top(long)-top(short) > 60<<20 {
		return long + short
	}
	longTop, shortTop, scale := top(long), top(short), 0
	switch {
	case longTop > top(0x1p500):
		scale = 600
	case short < 0x1p-1022:
		scale = -1022
	case short < 0x1p-500:
		scale = -600
	}
	long, short = math.Ldexp(long, -scale), math.Ldexp(short, -scale)
	if scale != -1022 { // fdlibm splits subnormal numbers by their unscaled tops
		longTop, shortTop = top(long), top(short)
	}
	var square float64
	if gap := long - short; gap > short {
		head := fromTop(longTop)
		square = mul(head, head) + (mul(short, short) + mul(long-head, long+head))
	} else {
		shortHead, twiceHead := fromTop(shortTop), fromTop(longTop+1<<20)
		cross := mul(twiceHead, short-shortHead) + mul(2*long-twiceHead, short)
		square = mul(twiceHead, shortHead) + (mul(gap, gap) + cross)
	}
	return math.Ldexp(1, scale) * math.Sqrt(square)
}

// StrictCbrt is StrictMath.cbrt.
func StrictCbrt(x float64) float64 {
	if x == 0 || !isFinite(x) {
		return x
	}
	size := math.Abs(x)
	root := fromTop(top(size)/3 + 715094163) // a third of the exponent: 5 bits
	if size < 0x1p-1022 {
		root = withTop(size*0x1p54, top(size*0x1p54)/3+696219795)
	}
	s := 19.0/35 + mul(root*root/size, root)
	root *= 5.0/14 + 45.0/28/(s+99.0/70-864.0/1225/s) // 23 bits
	root = fromTop(top(root) + 1)
	quotient := size / (root * root)
	return math.Copysign(root+mul(root, (quotient-root)/(2*root+quotient)), x)
}

// FMA32 is a*b + c with one rounding to a float.
func FMA32(a, b, c float32) float32 {
	sum := exactSum(float64(a)*float64(b), float64(c))
	// An inexact double with an odd last bit cannot pass for a tie between floats.
	if isFinite(sum.hi) && sum.lo != 0 && math.Float64bits(sum.hi)&1 == 0 {
		return float32(math.Nextafter(sum.hi, math.Copysign(math.Inf(1), sum.lo)))
	}
	return float32(sum.hi)
}
