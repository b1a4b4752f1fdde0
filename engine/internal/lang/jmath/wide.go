package jmath

import "math"

// A wide is the number hi + lo, where lo is too small to change hi.
type wide struct{ hi, lo float64 }

// quickSum is a + b exactly, provided that |a| ≥ |b|.
func quickSum(a, b float64) wide {
	sum := a + b
	return wide{sum, b - (sum - a)}
}

func exactSum(a, b float64) wide {
	sum := a + b
	partOfB := sum - a
	return wide{sum, (a - (sum - partOfB)) + (b - partOfB)}
}

func (a wide) negated() wide { return wide{-a.hi, -a.lo} }

func (a wide) plus(b wide) wide {
	sum := exactSum(a.hi, b.hi)
	return quickSum(sum.hi, sum.lo+a.lo+b.lo)
}

func (a wide) times(b wide) wide {
	product := mul(a.hi, b.hi)
	return quickSum(product, math.FMA(a.hi, b.hi, -product)+mul(a.hi, b.lo)+mul(a.lo, b.hi))
}

// plusProduct is a + b·x + small, where a is zero or outweighs the product.
func (a wide) plusProduct(b wide, x, small float64) wide {
	product := mul(b.hi, x)
	sum := quickSum(a.hi, product)
	return quickSum(sum.hi, sum.lo+(math.FMA(b.hi, x, -product)+mul(b.lo, x)+a.lo+small))
}

func (a wide) over(b wide) wide {
	quotient := a.hi / b.hi
	return quickSum(quotient, (math.FMA(-quotient, b.hi, a.hi)+a.lo-mul(quotient, b.lo))/b.hi)
}

// A series is the sum of x^n / divisor[n].
type series []wide

// newSeries works out the coefficients from divisors that a double holds exactly.
func newSeries(divisors ...float64) series {
	s := make(series, len(divisors))
	for i, divisor := range divisors {
		s[i] = wide{hi: 1}.over(wide{hi: divisor})
	}
	return s
}

// wideTerms is how many terms are large enough to need more than a double.
const wideTerms = 8

func (s series) at(x wide) wide {
	var sum wide
	for i := len(s) - 1; i >= wideTerms; i-- {
		sum.hi = s[i].hi + mul(x.hi, sum.hi)
	}
	for i := wideTerms - 1; i >= 0; i-- {
		sum = s[i].plus(x.times(sum))
	}
	return sum
}
