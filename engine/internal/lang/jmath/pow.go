package jmath

import "math"

// StrictPow is StrictMath.pow.
func StrictPow(x, y float64) float64 { return power(x, y, strictPower) }

// power settles the special cases and the sign, and leaves to general a
// positive, finite base other than 1 with a finite exponent.
func power(x, y float64, general func(x, y float64) float64) float64 {
	switch {
	case y == 0:
		return 1
	case math.IsNaN(x) || math.IsNaN(y) || math.Abs(x) == 1 && !isFinite(y):
		return nan()
	case y == 1:
		return x
	case y == -1:
		return 1 / x
	case y == 2:
		return x * x
	case x < 0 && isFinite(x) && y != math.Trunc(y):
		return nan()
	case x == 0 || math.Abs(x) == 1 || !isFinite(x) || !isFinite(y):
		return math.Pow(x, y) // zero, one or infinity
	case y == 0.5:
		return math.Sqrt(x)
	case x < 0 && y/2 != math.Trunc(y/2):
		return -general(-x, y)
	}
	return general(math.Abs(x), y)
}

func strictPower(x, y float64) float64 {
	var log wide
	switch {
	case top(y) <= top(0x1p31):
		log = splitLog2(x)
	case top(x) == top(1) || top(x) == top(1)-1:
		t := x - 1
		rest := mul(t*t, 0.5-mul(t, 1.0/3-t/4))
		log = choppedSum(mul(0x1.715476p0, t), mul(t, 0x1.4ae0bf85ddf44p-26)-mul(rest, math.Log2E))
	case x > 1 == (y > 0):
		return math.Inf(1)
	default:
		return 0
	}
	head := chopped(y)
	return exp2(head*log.hi, mul(y-head, log.hi)+mul(y, log.lo))
}

// choppedSum is a + b with a short head.
func choppedSum(a, b float64) wide {
	head := chopped(a + b)
	return wide{head, b - (head - a)}
}

// splitLog2 is the logarithm to base 2, to about 64 bits and with a short head.
func splitLog2(x float64) wide {
	m, exponent := normalised(x)
	centre, logOfCentre, offsetTop := 1.0, wide{}, int32(1<<19)
	switch bits := top(m) & fractionOfTop; {
	case bits >= 0xbb67a: // √3
		m, exponent = m/2, exponent+1
	case bits > 0x3988e: // √1.5
		centre, logOfCentre, offsetTop = 1.5, wide{0x1.2b8034p-1, 0x1.cfdeb43cfd006p-27}, 3<<18
	}
	// s is (m - centre) / (m + centre).
	gap, inverse := m-centre, 1/(m+centre)
	s, sumHead := gap*inverse, fromTop(top(m)>>1|0x20000000+offsetTop)
	head := chopped(s)
	tail := mul(inverse, gap-head*sumHead-mul(head, m-(sumHead-centre)))

	square := s * s
	rest := mul(square*square, horner(square, 0x1.3333333333303p-1, 0x1.b6db6db6fabffp-2, 0x1.55555518f264dp-2,
		0x1.17460a91d4101p-2, 0x1.d864a93c9db65p-3, 0x1.a7e284a454eefp-3)) + mul(tail, head+float64(s))
	seriesHead := chopped(3 + head*head + rest)
	seriesTail := rest - (seriesHead - 3 - head*head)
	product := choppedSum(head*seriesHead, mul(tail, seriesHead)+mul(seriesTail, s))

	// Times 2/(3 ln 2).
	large := 0x1.ec709ep-1 * product.hi
	small := mul(-0x1.e2fe0145b01f5p-28, product.hi) + mul(product.lo, 0x1.ec709dc3a03fdp-1) + logOfCentre.lo
	total := chopped(large + small + logOfCentre.hi + exponent)
	return wide{total, small - (total - exponent - logOfCentre.hi - large)}
}

// exp2 is 2 to the power head + tail.
func exp2(head, tail float64) float64 {
	sum := head + tail
	switch {
	case sum > 1024 || sum == 1024 && tail+8.0085662595372944372e-17 > sum-head:
		return math.Inf(1)
	case sum < -1075 || sum == -1075 && tail <= sum-head:
		return 0
	}
	var whole float64
	if top(sum) > top(0.5) {
		whole = math.Round(sum)
	}
	fraction := choppedSum(head-whole, tail)
	x := quickSum(fraction.hi*0x1.62e43p-1, mul(fraction.lo, math.Ln2)+mul(fraction.hi, -0x1.05c610ca86c39p-29))
	c := expKernel(x.hi)
	return math.Ldexp(1-(x.hi*c/(c-2)-(x.lo+mul(x.hi, x.lo))-x.hi), int(whole))
}
