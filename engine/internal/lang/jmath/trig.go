package jmath

import "math"

const (
	quarterPiTop = 0x3fe921fb
	halfPiTail   = 0x1.1a62633145c07p-54 // what the double nearest π/2 lacks
	tiny         = 0x1p-27               // below it, an odd function of x rounds to x
)

// StrictSin is StrictMath.sin.
func StrictSin(x float64) float64 { return strictWave(x, 0) }

// StrictCos is StrictMath.cos.
func StrictCos(x float64) float64 { return strictWave(x, 1) }

// strictWave is the sine of x plus some quarter turns.
func strictWave(x float64, phase int) float64 {
	if !isFinite(x) {
		return nan()
	}
	angle, quarters := reduce(x)
	quarters += phase
	var y float64
	if quarters&1 == 0 {
		y = sinKernel(angle, top(x) > quarterPiTop)
	} else {
		y = cosKernel(angle)
	}
	if quarters&2 != 0 {
		return -y
	}
	return y
}

func sinKernel(angle wide, reduced bool) float64 {
	const first = -0x1.5555555555549p-3
	x := angle.hi
	if math.Abs(x) < tiny {
		return x
	}
	square := x * x
	cube := square * x
	rest := horner(square, 0x1.111111110f8a6p-7, -0x1.a01a019c161d5p-13, 0x1.71de357b1fe7dp-19, -0x1.ae5e68a2b9cebp-26, 0x1.5d93a5acfd57cp-33)
	if !reduced {
		return x + mul(cube, first+mul(square, rest))
	}
	return x - (mul(square, angle.lo/2-mul(cube, rest)) - angle.lo - mul(cube, first))
}

func cosKernel(angle wide) float64 {
	x := angle.hi
	if math.Abs(x) < tiny {
		return 1
	}
	square := mul(x, x)
	rest := square * horner(square, 0x1.555555555554cp-5, -0x1.6c16c16c15177p-10, 0x1.a01a019cb159p-16,
		-0x1.27e4f809c52adp-22, 0x1.1ee9ebdb4b1c4p-29, -0x1.8fae9be8838d4p-37)
	// Part of x²/2 is taken from the 1 first, exactly.
	var part float64
	if top(x) > top(0.78125) {
		part = 0.28125
	} else if top(x) >= top(0.3) {
		part = fromTop(top(x / 4))
	}
	return 1 - part - (square/2 - part - (mul(square, rest) - mul(x, angle.lo)))
}

// StrictTan is StrictMath.tan.
func StrictTan(x float64) float64 {
	if !isFinite(x) {
		return nan()
	}
	angle, quarters := reduce(x)
	inverted := quarters&1 != 0
	if top(angle.hi) >= 0x3fe59428 { // about 0.674
		return steepTan(angle, inverted)
	}
	rest := angle.lo
	if math.Abs(angle.hi) >= tiny/2 {
		rest = tanExcess(angle)
	} else if !inverted {
		return angle.hi
	}
	tan := angle.hi + rest
	if !inverted {
		return tan
	}
	// -1/tan, refined by one step of Newton's method.
	head, estimate := chopped(tan), -1/tan
	tail, inverse := rest-(head-angle.hi), chopped(estimate)
	return inverse + mul(estimate, 1+inverse*head+mul(inverse, tail))
}

// steepTan works from the angle's distance to π/4.
func steepTan(angle wide, inverted bool) float64 {
	sign, one := math.Copysign(1, angle.hi), 1.0
	if inverted {
		one = -1
	}
	x := (math.Pi/4 - sign*angle.hi) + (halfPiTail/2 - sign*angle.lo)
	excess := tanExcess(wide{hi: x})
	tan := x + excess
	return sign * (one - 2*(x-(tan*tan/(tan+one)-excess)))
}

// tanExcess is tan(angle) - angle.hi.
func tanExcess(angle wide) float64 {
	square := angle.hi * angle.hi
	cube, fourth := square*angle.hi, square*square
	odd := horner(fourth, 0x1.111111110fe7ap-3, 0x1.664f48406d637p-6, 0x1.d6d22c9560328p-9,
		0x1.344d8f2f26501p-11, 0x1.47e88a03792a6p-14, -0x1.375cbdb605373p-16)
	even := mul(square, horner(fourth, 0x1.ba1ba1bb341fep-5, 0x1.226e3e96e8493p-7, 0x1.7dbc8fee08315p-10,
		0x1.026f71a8d1068p-12, 0x1.2b80f32f0a7e9p-14, 0x1.b2a7074bf7ad4p-16))
	return angle.lo + mul(square, mul(cube, odd+even)+angle.lo) + mul(0x1.5555555555563p-2, cube)
}
