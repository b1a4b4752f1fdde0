package jmath

import (
	"math"
	"math/big"
	"sync"
)

// halfPiParts gives π/2 in pieces of 33 bits, each with all that is left after it.
var halfPiParts = [...]wide{
	{0x1.921fb544p0, 0x1.0b4611a626331p-34},
	{0x1.0b4611a6p-34, 0x1.3198a2e037073p-69},
	{0x1.3198a2ep-69, 0x1.b839a252049c1p-104},
}

// reduce splits x into a number of quarter turns and an angle of at most π/4.
func reduce(x float64) (angle wide, quarters int) {
	switch {
	case top(x) <= quarterPiTop:
		return wide{hi: x}, 0
	case x < 0:
		angle, quarters = reduce(-x)
		return angle.negated(), -quarters
	case top(x) > top(0x1p20*math.Pi/2):
		return reduceLarge(x)
	}
	turns := math.Floor(mul(x, 2/math.Pi) + 0.5)
	head, tail := x-turns*halfPiParts[0].hi, mul(turns, halfPiParts[0].lo)
	// Another piece is needed only when too many leading bits have cancelled.
	for i, limit := range [...]int32{16, 49} {
		again := top(x)>>20-top(head-tail)>>20 > limit
		if turns < 32 && top(x) != top(turns*(math.Pi/2)) || !again && turns > 1 || turns == 1 && i > 0 {
			break
		}
		piece := turns * halfPiParts[i+1].hi
		if turns == 1 {
			head, tail = head-piece, halfPiParts[1].lo
			continue
		}
		head, tail = head-piece, mul(turns, halfPiParts[i+1].lo)-(head-(head-piece)-piece)
	}
	return quickSum(head, -tail), int(turns)
}

// piBits is enough to leave 200 good bits of the largest double's remainder.
const piBits = 1400

// twoOverPi is 2/π times 2^piBits, by Machin's formula.
var twoOverPi = sync.OnceValue(func() *big.Int {
	halfPi := new(big.Int)
	for _, arc := range []struct{ weight, inverse int64 }{{8, 5}, {-2, 239}} {
		power := new(big.Int).Lsh(big.NewInt(arc.weight), piBits)
		power.Quo(power, big.NewInt(arc.inverse))
		for n := int64(1); power.Sign() != 0; n += 2 {
			halfPi.Add(halfPi, new(big.Int).Quo(power, big.NewInt(n)))
			power.Quo(power, big.NewInt(-arc.inverse*arc.inverse))
		}
	}
	return halfPi.Quo(new(big.Int).Lsh(big.NewInt(1), 2*piBits), halfPi)
})

// Large arguments are worked on in digits of 24 bits. Where the digits fall,
// and which of their products are dropped, shows in the last bit of a result.
const (
	digitBits = 24
	digitMask = 1<<digitBits - 1
)

var halfPiDigits = [...]float64{0x1.921fb4p0, 0x1.4442dp-24, 0x1.846988p-48, 0x1.8cc516p-72, 0x1.01b838p-96}

func reduceLarge(x float64) (angle wide, quarters int) {
	fraction, place, quarters := divideByHalfPi(x)
	var digits []float64 // least first
	for rest := new(big.Int).Abs(fraction); rest.Sign() != 0; rest.Rsh(rest, digitBits) {
		digit := new(big.Int).And(rest, big.NewInt(digitMask))
		digits = append(digits, math.Ldexp(float64(digit.Int64()), place+digitBits*len(digits)))
	}
	products := make([]float64, len(digits))
	for i := range digits {
		for j, digit := range digits[i:min(i+len(halfPiDigits), len(digits))] {
			products[i] += halfPiDigits[j] * digit
		}
		angle.hi += products[i]
	}
	angle.lo = -angle.hi
	for i := len(products) - 1; i >= 0; i-- {
		angle.lo += products[i]
	}
	if fraction.Sign() < 0 {
		return angle.negated(), quarters
	}
	return angle, quarters
}

// divideByHalfPi gives the nearest whole quotient, modulo 4, and what is left
// as fraction × 2^place, with four digits after the first that is not zero.
func divideByHalfPi(x float64) (fraction *big.Int, place, quarters int) {
	first := math.Ilogb(x) - (digitBits - 1) // the place of the first digit of x
	for terms := max((first-3)/digitBits, 0) + 5; ; terms++ {
		product := new(big.Int)
		for i := range 3 {
			digit := math.Mod(math.Floor(math.Ldexp(x, digitBits*i-first)), 1<<digitBits)
			factor := new(big.Int).Rsh(twoOverPi(), uint(piBits-digitBits*(terms-i)))
			product.Add(product, factor.Mul(factor, big.NewInt(int64(digit))))
		}
		point := uint(digitBits*terms - first)
		whole := new(big.Int).Rsh(product, point)
		whole.Add(whole, big.NewInt(int64(product.Bit(int(point)-1))))
		if product.Sub(product, new(big.Int).Lsh(whole, point)).BitLen() > 4*digitBits {
			return product, -int(point), int(whole.Bit(0) + 2*whole.Bit(1))
		}
	}
}
