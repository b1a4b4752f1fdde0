package jmath

import "math"

var log10e = wide{0x1.bcb7b1526e50ep-2, math.Log10E - 0x1.bcb7b1526e50ep-2}

// wave is the sine of an angle of at most π/4, plus some quarter turns.
func wave(angle wide, quarters int) wide {
	if angle.hi < 0 {
		angle, quarters = angle.negated(), 2-quarters
	}
	steps := math.RoundToEven(angle.hi * waveSteps)
	point := &waveTable[int(steps)]
	value, slope := point.sin, point.cos
	if quarters&1 != 0 {
		value, slope = point.cos, point.sin.negated()
	}
	d := angle.hi - steps/waveSteps
	square := mul(d, d)
	sinExcess := angle.lo + mul(d*square, -1.0/6+mul(square, 1.0/120-mul(square, 1.0/5040)))
	cosExcess := mul(square, -0.5+mul(square, 1.0/24-mul(square, 1.0/720))) - mul(d, angle.lo)
	y := value.plusProduct(slope, d, mul(slope.hi, sinExcess)+mul(value.hi, cosExcess))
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
	steps := math.RoundToEven(mul(x.hi, expSteps*math.Log2E))
	r := exactSum(x.hi-steps*(ln2Head/expSteps), x.lo-mul(steps, ln2Tail/expSteps))
	square := mul(r.hi, r.hi)
	high := 1.0/24 + mul(r.hi, 1.0/120) + mul(square, 1.0/720+mul(r.hi, 1.0/5040))
	excess := r.lo + mul(square, 0.5+mul(r.hi, 1.0/6)+mul(square, high))
	place := int(steps) + expSteps/2
	point := expTable[place&(expSteps-1)]
	return point.plusProduct(point, r.hi, mul(point.hi, excess)), (place &^ (expSteps - 1)) / expSteps
}

func wideExp(x wide) float64 {
	if math.Abs(x.hi) > 750 || math.IsNaN(x.hi) {
		return StrictExp(x.hi)
	}
	y, doublings := scaledExp(x)
	if -1021 < doublings && doublings < 1023 {
		return y.hi * fromTop(int32(doublings+1023)<<20)
	}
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
	point := &logTable[int(mul(m, logSteps)+0.5)-firstLogStep]
	ratio := mul(m, point.inverse)
	r, lost := ratio-1, math.FMA(m, point.inverse, -ratio) // the logarithm that is left is that of 1 + r + lost
	square := mul(r, r)
	high := 1.0/7 - r/8 + mul(square, 1.0/9-mul(r, 0.1))
	cubic := mul(r*square, 1.0/3-r/4+mul(square, 0.2-mul(r, 1.0/6)+mul(square, high)))
	rest := quickSum(r, -square/2)
	rest.lo += mul(lost, 1-r+square) - math.FMA(r, r, -square)/2 + cubic
	known := quickSum(exponent*ln2Head, point.log.hi)
	known.lo += mul(exponent, ln2Tail) + point.log.lo
	return known.plus(rest)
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
