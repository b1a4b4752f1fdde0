package jmath

import "math"

// Taylor series, long enough for 65 bits or more over the reduced ranges.
var (
	sinSeries = newSeries(1, -6, 120, -5040, 362880, -39916800, 6227020800, -1307674368000, 355687428096000, -121645100408832000)
	cosSeries = newSeries(1, -2, 24, -720, 40320, -3628800, 479001600, -87178291200, 20922789888000, -6402373705728000, 2432902008176640000)
	expSeries = newSeries(1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600, 6227020800,
		87178291200, 1307674368000, 20922789888000)
	atanhSeries = newSeries(1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29)

	ln2    = wide{0x1.62e42fefa39efp-1, math.Ln2 - 0x1.62e42fefa39efp-1}
	log10e = wide{0x1.bcb7b1526e50ep-2, math.Log10E - 0x1.bcb7b1526e50ep-2}
)

// wave is the sine of an angle plus some quarter turns.
func wave(angle wide, quarters int) (y wide) {
	if square := angle.times(angle); quarters&1 == 0 {
		y = angle.times(sinSeries.at(square))
	} else {
		y = cosSeries.at(square)
	}
	if quarters&2 != 0 {
		return y.negated()
	}
	return y
}

// Sin is Math.sin.
func Sin(x float64) float64 {
	if math.Abs(x) < tiny || !isFinite(x) {
		return StrictSin(x)
	}
	return wave(reduce(x)).hi
}

// Cos is Math.cos.
func Cos(x float64) float64 {
	if !isFinite(x) {
		return nan()
	}
	angle, quarters := reduce(x)
	return wave(angle, quarters+1).hi
}

// Tan is Math.tan.
func Tan(x float64) float64 {
	if math.Abs(x) < tiny || !isFinite(x) {
		return StrictTan(x)
	}
	angle, quarters := reduce(x)
	return wave(angle, quarters).over(wave(angle, quarters+1)).hi
}

// Exp is Math.exp.
func Exp(x float64) float64 { return wideExp(wide{hi: x}) }

// scaledExp gives exp(x) as y × 2^doublings.
func scaledExp(x wide) (y wide, doublings int) {
	whole := math.RoundToEven(x.hi * math.Log2E)
	return expSeries.at(x.plus(ln2.times(wide{hi: -whole}))), int(whole)
}

func wideExp(x wide) float64 {
	if math.Abs(x.hi) > 750 || math.IsNaN(x.hi) {
		return StrictExp(x.hi)
	}
	y, doublings := scaledExp(x)
	result := math.Ldexp(y.hi, doublings)
	if result >= 0x1p-1022 {
		return result
	}
	// Rounding y.hi again would round twice. Beside the least normal number,
	// y has as many bits as a subnormal one.
	floor := math.Ldexp(0x1p-1022, -doublings)
	return math.Ldexp(y.plus(wide{hi: floor}).hi-floor, doublings)
}

// Log is Math.log.
func Log(x float64) float64 {
	if result, isEdge := logOfEdge(x); isEdge {
		return result
	}
	return wideLog(x).hi
}

// Log10 is Math.log10.
func Log10(x float64) float64 {
	if result, isEdge := logOfEdge(x); isEdge {
		return result
	}
	return wideLog(x).times(log10e).hi
}

func wideLog(x float64) wide {
	m, exponent := normalised(x)
	if m > math.Sqrt2 {
		m, exponent = m/2, exponent+1
	}
	s := wide{hi: m - 1}.over(exactSum(m, 1))
	half := s.times(atanhSeries.at(s.times(s)))
	return ln2.times(wide{hi: exponent}).plus(wide{2 * half.hi, 2 * half.lo})
}

// Pow is Math.pow.
func Pow(x, y float64) float64 { return power(x, y, roundedPower) }

func roundedPower(x, y float64) float64 {
	log := wideLog(x)
	if rough := log.hi * y; math.Abs(rough) > 750 {
		return StrictExp(rough)
	}
	return wideExp(log.times(wide{hi: y}))
}

// Tanh is Math.tanh.
func Tanh(x float64) float64 {
	twice := wide{hi: 2 * math.Abs(x)}
	if twice.hi < tiny || twice.hi >= 44 || math.IsNaN(x) {
		return StrictTanh(x)
	}
	excess := twice.times(expSeries[1:].at(twice)) // exp(2x) - 1, for a small x
	if y, doublings := scaledExp(twice); doublings > 0 {
		excess = y.times(wide{hi: math.Ldexp(1, doublings)}).plus(wide{hi: -1})
	}
	return math.Copysign(excess.over(excess.plus(wide{hi: 2})).hi, x)
}

// Cbrt is Math.cbrt.
func Cbrt(x float64) float64 {
	if x == 0 || !isFinite(x) {
		return x
	}
	scale := math.Ilogb(x) / 3
	x = math.Ldexp(x, -3*scale)
	root := wide{hi: StrictCbrt(x)}
	excess := root.times(root).times(root).plus(wide{hi: -x})
	return math.Ldexp(root.hi-excess.hi/(3*root.hi*root.hi), scale)
}
