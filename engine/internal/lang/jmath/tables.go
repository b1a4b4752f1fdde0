package jmath

import "math"

// The rounded functions look up a point near their argument, and go the rest of the
// way by a short polynomial. The tables are worked out here, from long series.

// Taylor series, long enough for 70 bits or more over the reduced ranges.
var (
	sinSeries = newSeries(1, -6, 120, -5040, 362880, -39916800, 6227020800, -1307674368000, 355687428096000, -121645100408832000)
	cosSeries = newSeries(1, -2, 24, -720, 40320, -3628800, 479001600, -87178291200, 20922789888000, -6402373705728000, 2432902008176640000)
	expSeries = newSeries(1, 1, 2, 6, 24, 120, 720, 5040, 40320, 362880, 3628800, 39916800, 479001600, 6227020800,
		87178291200, 1307674368000, 20922789888000)
	atanhSeries = newSeries(1, 3, 5, 7, 9, 11, 13, 15, 17, 19, 21, 23, 25, 27, 29)

	ln2 = wide{0x1.62e42fefa39efp-1, math.Ln2 - 0x1.62e42fefa39efp-1}
)

const (
	waveSteps = 64  // in a radian
	expSteps  = 64  // in a doubling
	logSteps  = 128 // in a unit
)

func tabulate[T any](count int, entry func(i float64) T) []T {
	table := make([]T, count)
	for i := range table {
		table[i] = entry(float64(i))
	}
	return table
}

type wavePoint struct{ sin, cos wide }

// waveTable goes from 0 to a little past π/4.
var waveTable = tabulate(waveSteps*4/5+1, func(i float64) wavePoint {
	angle := wide{hi: i / waveSteps}
	square := angle.times(angle)
	return wavePoint{angle.times(sinSeries.at(square)), cosSeries.at(square)}
})

// expTable goes from 2^-½ up to 2^½.
var expTable = tabulate(expSteps, func(i float64) wide { return expSeries.at(ln2.times(wide{hi: i/expSteps - 0.5})) })

// A logPoint has a rounded inverse of its number, and the logarithm of the number that this is the exact inverse of.
type logPoint struct {
	inverse float64
	log     wide
}

// logTable goes from firstLogStep, a little below √½, to a little past √2.
var logTable = tabulate(logSteps*3/4, func(i float64) logPoint {
	inverse := logSteps / (firstLogStep + i)
	s := wide{hi: 1 - inverse}.over(exactSum(inverse, 1))
	half := s.times(atanhSeries.at(s.times(s)))
	return logPoint{inverse, wide{2 * half.hi, 2 * half.lo}}
})

const firstLogStep = logSteps * 7 / 10
