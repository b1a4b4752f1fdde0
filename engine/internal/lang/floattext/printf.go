package floattext

import (
	"fmt"
	"strconv"
	"strings"
)

// Printf writes a finite x ≥ 0 as Java's %e, %f, %g or %a does, the last
// without its 0x. A precision of -1 is the default. Java rounds the digits of
// toString half up, not the exact value: %.2f of 1.005 is 1.01.
func Printf(x float64, conversion byte, precision int, alwaysPoint bool, style Style) string {
	if conversion == 'a' {
		return printfHex(x, precision)
	}
	if precision < 0 {
		precision = 6
	}
	d := Decimal{Point: 1}
	if x != 0 {
		d = style(x, 64)
	}
	if conversion == 'g' {
		precision = max(precision, 1)
		if d.round(precision); d.Point < -3 || d.Point > precision {
			conversion, precision = 'e', precision-1
		} else {
			conversion, precision = 'f', precision-d.Point
		}
	}
	if conversion == 'f' {
		d.round(d.Point + precision)
		return d.fixed(precision, alwaysPoint)
	}
	d.round(1 + precision)
	return fmt.Sprintf("%se%+03d", Decimal{d.Digits, 1}.fixed(precision, alwaysPoint), d.Point-1)
}

func (d *Decimal) round(digits int) {
	if digits >= len(d.Digits) {
		return
	}
	up := digits >= 0 && d.Digits[digits] >= '5'
	if d.Digits = d.Digits[:max(digits, 0)]; up {
		d.roundUp()
	}
}

func (d Decimal) fixed(places int, alwaysPoint bool) string {
	var text []byte
	for i := min(d.Point-1, 0); i < d.Point+places; i++ {
		digit := byte('0')
		if 0 <= i && i < len(d.Digits) {
			digit = d.Digits[i]
		}
		if text = append(text, digit); i == d.Point-1 && (places > 0 || alwaysPoint) {
			text = append(text, '.')
		}
	}
	return string(text)
}

func printfHex(x float64, precision int) string {
	const allDigits = 13
	text := Hex(x, 64)
	if precision >= 0 && precision < allDigits {
		text = strconv.FormatFloat(x, 'x', max(precision, 1), 64)
	}
	significand, exponent, _ := strings.Cut(text[len("0x"):], "p")
	power, _ := strconv.Atoi(exponent)
	return significand + strings.Repeat("0", max(precision+len("1.")-len(significand), 0)) + "p" + strconv.Itoa(power)
}
