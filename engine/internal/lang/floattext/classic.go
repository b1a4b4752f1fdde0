package floattext

import (
	"bytes"
	"math"
	"math/big"
	"math/bits"
	"strconv"
)

// Classic is the style of Java 18 and earlier. It too identifies the number,
// but sometimes with more digits than that takes: 2e23 is 1.9999999999999998E23,
// and 123456789f is 1.23456792E8. It emits digits until what is left is within
// half a place of the number (Steele and White).
func Classic(x float64, size int) Decimal {
	n := takeApart(x, size)
	if n.exponent >= 0 && x < 0x1p63 {
		return wholeDigits(uint64(x), n.place)
	}
	d := Decimal{Point: estimatePower(x) + 1}
	g := newGenerator(n, d.Point-1)
	digit, low, high := g.next()
	if digit == 0 && !high {
		d.Point--
	} else {
		d.Digits = append(d.Digits, '0'+digit)
	}
	if d.Point < -2 || d.Point > 8 { // a second digit, as there is an exponent
		low, high = false, false
	}
	for !low && !high {
		digit, low, high = g.next()
		d.Digits = append(d.Digits, '0'+digit)
	}
	if side := g.sideOfHalf(); high && (!low || side > 0 || side == 0 && digit&1 == 1) {
		d.roundUp()
	}
	return d
}

// A binary is the number odd × 2^exponent, in a format whose last place is 2^place.
type binary struct {
	odd             uint64
	exponent, place int
}

func takeApart(x float64, size int) binary {
	fraction, exponent := math.Frexp(x)
	place := max(exponent-53, -1074)
	if size == 32 {
		place = max(exponent-24, -149)
	}
	whole := uint64(fraction * 0x1p53)
	zeros := bits.TrailingZeros64(whole)
	return binary{whole >> zeros, exponent - 53 + zeros, place}
}

// wholeDigits rounds away only the digits that are below a quarter of the last place.
func wholeDigits(n uint64, place int) Decimal {
	unit := uint64(1)
	for place > 2 && unit*10 <= 1<<(place-2) {
		unit *= 10
	}
	digits := strconv.AppendUint(nil, (n+unit/2)/unit*unit, 10)
	return Decimal{bytes.TrimRight(digits, "0"), len(digits)}
}

// estimatePower is the floor of log10(x), or one more, from the tangent at 1.5.
func estimatePower(x float64) int {
	fraction, exponent := math.Frexp(x)
	return int(math.Floor(float64((2*fraction-1.5)*0.289529654) + 0.176091259 + float64(float64(exponent-1)*0.301029995663981)))
}

// A generator divides out the digits of rest/unit. It says when the digits so
// far (low), or they with the last one raised (high), are within margin.
type generator interface {
	next() (digit byte, low, high bool)
	sideOfHalf() int
}

func newGenerator(n binary, power int) generator {
	// The value, the unit and the margin, each as a power of five and a power of two.
	fives, unitFives := max(-power, 0), max(power, 0)
	restTwos, unitTwos, marginTwos := n.exponent+fives, unitFives, n.place-1+fives
	if n.odd == 1 { // the next number down is closer
		marginTwos--
	}
	common := min(unitTwos, marginTwos)
	restTwos, unitTwos, marginTwos = restTwos-common, unitTwos-common, marginTwos-common

	margin, unit := scaled(fives, marginTwos), scaled(unitFives, unitTwos)
	rest := scaled(fives, restTwos)
	rest.Mul(rest, new(big.Int).SetUint64(n.odd))
	width := max(bits.Len64(n.odd)+restTwos+bitsOfFives(fives), unitTwos+1+bitsOfFives(unitFives+1))
	switch {
	case width < 32:
		return &machineGenerator[int32]{int32(rest.Int64()), int32(unit.Int64()), int32(margin.Int64())}
	case width < 64:
		return &machineGenerator[int64]{rest.Int64(), unit.Int64(), margin.Int64()}
	}
	return &bigGenerator{rest: rest, unit: unit, margin: margin, ten: big.NewInt(10)}
}

func scaled(fives, twos int) *big.Int {
	n := new(big.Int).Exp(big.NewInt(5), big.NewInt(int64(fives)), nil)
	return n.Lsh(n, uint(twos))
}

func bitsOfFives(count int) int { return int(math.Ceil(float64(count) * (math.Ln10/math.Ln2 - 1))) }

// A machineGenerator overflows where Java's does, which shows in the last digit.
type machineGenerator[T int32 | int64] struct{ rest, unit, margin T }

func (g *machineGenerator[T]) next() (digit byte, low, high bool) {
	digit, g.rest, g.margin = byte(g.rest/g.unit), g.rest%g.unit*10, g.margin*10
	return digit, g.margin <= 0 || g.rest < g.margin, g.margin <= 0 || g.rest+g.margin > 10*g.unit
}

func (g *machineGenerator[T]) sideOfHalf() int { return int(max(-1, min(1, 2*g.rest-10*g.unit))) }

type bigGenerator struct {
	rest, unit, margin, ten *big.Int
	quotient, sum           big.Int
}

func (g *bigGenerator) next() (digit byte, low, high bool) {
	g.quotient.QuoRem(g.rest, g.unit, g.rest)
	low, high = g.rest.Cmp(g.margin) < 0, g.sum.Add(g.rest, g.margin).Cmp(g.unit) >= 0
	g.rest.Mul(g.rest, g.ten)
	g.margin.Mul(g.margin, g.ten)
	return byte(g.quotient.Int64()), low, high
}

func (g *bigGenerator) sideOfHalf() int { return g.rest.Cmp(g.sum.Mul(g.unit, big.NewInt(5))) }
