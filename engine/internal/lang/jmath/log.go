package jmath

import "math"

// The coefficients of log((1+s)/(1-s)) after its first term.
const (
	log1 = 0x1.5555555555593p-1
	log2 = 0x1.999999997fa04p-2
	log3 = 0x1.2492494229359p-2
	log4 = 0x1.c71c51d8e78afp-3
	log5 = 0x1.7466496cb03dep-3
	log6 = 0x1.39a09d078c69fp-3
	log7 = 0x1.2f112df3e5244p-3
)

// logOfEdge gives the logarithm of what is not positive and finite.
func logOfEdge(x float64) (result float64, isEdge bool) {
	switch {
	case x == 0:
		return math.Inf(-1), true
	case x < 0:
		return nan(), true
	}
	return x, !isFinite(x)
}

// normalised writes a positive x as m·2^exponent with m from 1 up to 2.
func normalised(x float64) (m, exponent float64) {
	if biased := top(x) >> 20; biased != 0 {
		return withTop(x, top(x)&fractionOfTop|top(1)), float64(biased - 1023)
	}
	fraction, e := math.Frexp(x)
	return 2 * fraction, float64(e - 1)
}

// StrictLog is StrictMath.log.
func StrictLog(x float64) float64 {
	if result, isEdge := logOfEdge(x); isEdge {
		return result
	}
	m, exponent := normalised(x)
	bits := top(m) & fractionOfTop
	if bits >= 0x6a09c { // about √2
		m, exponent = m/2, exponent+1
	}
	f, head, tail := m-1, exponent*ln2Head, mul(exponent, ln2Tail)
	if (bits+2)&fractionOfTop < 3 { // |f| < 2^-20
		return head - (mul(f*f, 0.5-mul(1.0/3, f)) - tail - f)
	}
	s := f / (2 + f)
	square := s * s
	fourth := square * square
	rest := mul(square, horner(fourth, log1, log3, log5, log7)) + mul(fourth, horner(fourth, log2, log4, log6))
	if 0x6147a <= bits && bits <= 0x6b851 {
		halfSquare := mul(f/2, f)
		return head - (halfSquare - (mul(s, halfSquare+rest) + tail) - f)
	}
	return head - (mul(s, f-rest) - tail - f)
}

// StrictLog10 is StrictMath.log10.
func StrictLog10(x float64) float64 {
	if result, isEdge := logOfEdge(x); isEdge {
		return result
	}
	m, exponent := normalised(x)
	if exponent < 0 {
		m, exponent = m/2, exponent+1
	}
	return mul(exponent, 0x1.9fef311f12b36p-42) + mul(math.Log10E, StrictLog(m)) + exponent*0x1.34413509f6p-2
}

// Log1p is log(1 + x).
func Log1p(x float64) float64 {
	if result, isEdge := logOfEdge(1 + x); isEdge {
		return result
	}
	switch {
	case math.Abs(x) < 0x1p-54:
		return x
	case math.Abs(x) < tiny/4:
		return x - mul(x, x)/2
	case x > 0 && top(x) < 0x3fda827a || x < 0 && top(x) <= 0x3fd2bec3: // 1 + x is within a factor of √2 of 1
		return log1pKernel(x, 0, 0)
	}
	sum, lost := x, 0.0
	if x < 0x1p53 {
		if sum = 1 + x; sum >= 2 {
			lost = (1 - (sum - x)) / sum
		} else {
			lost = (x - (sum - 1)) / sum
		}
	}
	m, exponent := normalised(sum)
	bits := top(m) & fractionOfTop
	if bits >= 0x6a09e {
		m, exponent, bits = m/2, exponent+1, (1<<20-bits)>>2
	}
	f, tail := m-1, mul(exponent, ln2Tail)+lost
	if bits == 0 { // |f| < 2^-20
		return exponent*ln2Head - (mul(f/2*f, 1-mul(2.0/3, f)) - tail - f)
	}
	if exponent == 0 {
		tail = 0
	}
	return log1pKernel(f, exponent*ln2Head, tail)
}

// log1pKernel is head + tail + log(1 + f).
func log1pKernel(f, head, tail float64) float64 {
	s, halfSquare := f/(2+f), mul(f/2, f)
	rest := mul(s*s, horner(s*s, log1, log2, log3, log4, log5, log6, log7))
	return head - (halfSquare - (mul(s, halfSquare+rest) + tail) - f)
}
