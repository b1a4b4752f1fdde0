package jmath

import "math"

// arcRatio approximates (asin(x) - x) / x from the square of x.
func arcRatio(square float64) float64 {
	above := square * horner(square, 0x1.5555555555555p-3, -0x1.4d61203eb6f7dp-2, 0x1.9c1550e884455p-3,
		-0x1.48228b5688f3bp-5, 0x1.9efe07501b288p-11, 0x1.23de10dfdf709p-15)
	return above / horner(square, 1, -0x1.33a271c8a2d4bp1, 0x1.02ae59c598ac8p1, -0x1.6066c1b8d0159p-1, 0x1.3b8c5b12e9282p-4)
}

// splitRoot is the square root of x as a short head and a correction.
func splitRoot(x float64) wide {
	root := math.Sqrt(x)
	head := chopped(root)
	return wide{head, (x - head*head) / (root + head)}
}

// Asin is the arc sine.
func Asin(x float64) float64 {
	size := math.Abs(x)
	switch {
	case size > 1 || math.IsNaN(x):
		return nan()
	case size == 1:
		return x * (math.Pi / 2)
	case size < tiny:
		return x
	case size < 0.5:
		return x + mul(x, arcRatio(x*x))
	}
	half := (1 - size) / 2
	root, ratio := math.Sqrt(half), arcRatio(half)
	if top(x) >= top(0.975) {
		return math.Copysign(math.Pi/2-(2*(root+mul(root, ratio))-halfPiTail), x)
	}
	parts := splitRoot(half)
	small := mul(2*root, ratio) - (halfPiTail - 2*parts.lo)
	return math.Copysign(math.Pi/4-(small-(math.Pi/4-2*parts.hi)), x)
}

// Acos is the arc cosine.
func Acos(x float64) float64 {
	size := math.Abs(x)
	switch {
	case size > 1 || math.IsNaN(x):
		return nan()
	case x == 1:
		return 0
	case size < 0.5:
		return math.Pi/2 - (x - (halfPiTail - mul(x, arcRatio(x*x))))
	}
	half := (1 - size) / 2
	root := math.Sqrt(half)
	excess := mul(arcRatio(half), root)
	if x < 0 {
		return math.Pi - 2*(root+(excess-halfPiTail))
	}
	parts := splitRoot(half)
	return 2 * (parts.hi + (excess + parts.lo))
}

// Atan is the arc tangent.
func Atan(x float64) float64 {
	size := math.Abs(x)
	var known wide // the arc tangent of a point nearby
	var offset float64
	switch {
	case math.IsNaN(x) || size < tiny/4:
		return x
	case size >= 0x1p66:
		return math.Copysign(math.Pi/2, x)
	case size < 7.0/16:
		return x - atanDeficit(x)
	case size < 11.0/16:
		known, offset = wide{0x1.dac670561bb4fp-2, 0x1.a2b7f222f65e2p-56}, (2*size-1)/(2+size)
	case size < 19.0/16:
		known, offset = wide{math.Pi / 4, halfPiTail / 2}, (size-1)/(size+1)
	case size < 39.0/16:
		known, offset = wide{0x1.f730bd281f69bp-1, 0x1.007887af0cbbdp-56}, (size-1.5)/(1+mul(1.5, size))
	default:
		known, offset = wide{math.Pi / 2, halfPiTail}, -1/size
	}
	return math.Copysign(known.hi-(atanDeficit(offset)-known.lo-offset), x)
}

// atanDeficit is x - atan(x).
func atanDeficit(x float64) float64 {
	square := x * x
	fourth := square * square
	odd := horner(fourth, 0x1.555555555550dp-2, 0x1.24924920083ffp-3, 0x1.745cdc54c206ep-4,
		0x1.10d66a0d03d51p-4, 0x1.97b4b24760debp-5, 0x1.0ad3ae322da11p-6)
	even := horner(fourth, -0x1.999999998ebc4p-3, -0x1.c71c6fe231671p-4, -0x1.3b0f2af749a6dp-4,
		-0x1.dde2d52defd9ap-5, -0x1.2b4442c6a6c2fp-5)
	return mul(x, mul(square, odd)+mul(fourth, even))
}

// Atan2 is the angle of the point (x, y).
func Atan2(y, x float64) float64 {
	switch {
	case math.IsNaN(x) || math.IsNaN(y):
		return nan()
	case x == 1:
		return Atan(y)
	case x == 0 || y == 0 || !isFinite(x) || !isFinite(y):
		return math.Atan2(y, x) // a multiple of π/4
	}
	var angle float64
	switch gap := (top(y) - top(x)) >> 20; {
	case gap > 60:
		angle = math.Pi / 2
	case x > 0 || gap >= -60:
		angle = Atan(math.Abs(y / x))
	}
	if x < 0 {
		angle = math.Pi - (angle - 2*halfPiTail)
	}
	return math.Copysign(angle, y)
}
