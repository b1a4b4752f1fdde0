// Package floattext prints and parses floats and doubles as Java does.
// A size is 32 or 64, as in strconv.
package floattext

import (
	"bytes"
	"math"
	"strconv"
	"strings"
)

// A Decimal is the number 0.Digits × 10^Point, without a sign.
type Decimal struct {
	Digits []byte
	Point  int
}

// A Style chooses the digits for a positive, finite number.
type Style func(x float64, size int) Decimal

// Shortest is the style of Java 19 and later: the fewest digits that identify
// the number, but at least the two that are printed anyway.
func Shortest(x float64, size int) Decimal {
	text := strconv.AppendFloat(nil, x, 'e', -1, size)
	// Of the decimals of that length Java takes the nearest, and of two the even
	// one. strconv does not always, beside a power of two.
	if fraction, _ := math.Frexp(x); text[1] == 'e' || fraction == 0.5 {
		nearest := strconv.FormatFloat(x, 'e', max(bytes.IndexByte(text, 'e')-2, 1), size)
		if back, _ := strconv.ParseFloat(nearest, size); back == x {
			text = []byte(nearest)
		}
	}
	digits, exponent, _ := bytes.Cut(text, []byte("e"))
	point, _ := strconv.Atoi(string(exponent))
	return Decimal{bytes.TrimRight(append(digits[:1], digits[2:]...), "0"), point + 1}
}

// Format is Double.toString or Float.toString.
func Format(x float64, size int, style Style) string {
	if word, ok := wordFor(x); ok {
		return word
	}
	if math.Signbit(x) {
		return "-" + Format(-x, size, style)
	}
	if x == 0 {
		return "0.0"
	}
	d := style(x, size)
	digits := string(d.Digits)
	switch {
	case d.Point < -2 || d.Point > 7:
		return withPoint(digits, 1) + "E" + strconv.Itoa(d.Point-1)
	case d.Point <= 0:
		return "0." + strings.Repeat("0", -d.Point) + digits
	}
	return withPoint(digits, d.Point)
}

// withPoint has at least one digit after the point.
func withPoint(digits string, point int) string {
	if len(digits) <= point {
		return digits + strings.Repeat("0", point-len(digits)) + ".0"
	}
	return digits[:point] + "." + digits[point:]
}

func wordFor(x float64) (string, bool) {
	switch {
	case math.IsInf(x, 1):
		return "Infinity", true
	case math.IsInf(x, -1):
		return "-Infinity", true
	}
	return "NaN", math.IsNaN(x)
}

// Hex is Double.toHexString or Float.toHexString.
func Hex(x float64, size int) string {
	if word, ok := wordFor(x); ok {
		return word
	}
	if math.Signbit(x) {
		return "-" + Hex(-x, size)
	}
	_, exponent := math.Frexp(x)
	least := -1022
	if size == 32 {
		least = -126
	}
	if exponent = max(exponent-1, least); x == 0 {
		exponent = 0
	}
	const fractionBits = 52
	significand := uint64(math.Ldexp(x, fractionBits-exponent))
	digits := strconv.FormatUint(significand|2<<fractionBits, 16) // the extra bit keeps leading zeros
	return "0x" + strconv.Itoa(int(significand>>fractionBits)) + "." + digits[1:2] + strings.TrimRight(digits[2:], "0") + "p" + strconv.Itoa(exponent)
}

// roundUp adds one in the last place.
func (d *Decimal) roundUp() {
	for i := len(d.Digits) - 1; i >= 0; i-- {
		if d.Digits[i] != '9' {
			d.Digits[i]++
			return
		}
		d.Digits[i] = '0'
	}
	d.Digits = append([]byte{'1'}, d.Digits...)[:max(len(d.Digits), 1)]
	d.Point++
}
