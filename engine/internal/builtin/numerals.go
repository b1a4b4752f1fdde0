package builtin

import (
	"fmt"
	"math"
	"math/bits"
	"strings"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/builtin/unicode"
)

// A numeral is text that should be a whole number. Its methods return the
// message of a NumberFormatException as their complaint.
type numeral struct {
	text  string
	radix int32
}

// signed parses a number from -largest-1 to largest.
func (n numeral) signed(largest int64) (value int64, complaint string) {
	switch {
	case n.radix < 2:
		return 0, fmt.Sprintf("radix %d less than Character.MIN_RADIX", n.radix)
	case n.radix > 36:
		return 0, fmt.Sprintf("radix %d greater than Character.MAX_RADIX", n.radix)
	}
	digits, negative := strings.CutPrefix(n.text, "-")
	if !negative {
		digits = strings.TrimPrefix(digits, "+")
	}
	size, good := n.magnitude(digits)
	switch {
	case digits == "" || good < len(digits):
	case negative && size <= uint64(largest)+1:
		return -int64(size), ""
	case size <= uint64(largest):
		return int64(size), ""
	}
	return 0, n.rejection()
}

// magnitude reads digits up to the first bad one, or the first that overflows.
func (n numeral) magnitude(digits string) (value uint64, good int) {
	for i, c := range digits {
		digit := unicode.DigitValue(c, n.radix)
		high, low := bits.Mul64(value, uint64(n.radix))
		low, carry := bits.Add64(low, uint64(digit), 0)
		if digit < 0 || c > math.MaxUint16 || high+carry != 0 {
			return value, i
		}
		value = low
	}
	return value, len(digits)
}

func (n numeral) rejection() string {
	if n.radix == 10 {
		return `For input string: "` + n.text + `"`
	}
	return fmt.Sprintf(`For input string: "%s" under radix %d`, n.text, n.radix)
}

// unsigned parses a number of 32 or 64 bits.
func (n numeral) unsigned(size int32, recent bool) (value int64, complaint string) {
	digits, badRadix := strings.TrimPrefix(n.text, "+"), n.radix < 2 || n.radix > 36
	switch {
	case badRadix && recent:
		return n.signed(0)
	case strings.HasPrefix(n.text, "-"):
		return 0, "Illegal leading minus sign on unsigned string " + n.text + "."
	case n.text == "":
		return 0, n.rejection()
	case digits == "" || badRadix:
		return n.signed(0)
	}
	magnitude, good := n.magnitude(digits)
	if good == len(digits) && bits.Len64(magnitude) <= int(size) {
		return int64(magnitude), ""
	}
	if stop, _ := utf8.DecodeRuneInString(digits[good:]); recent && bits.Len64(magnitude) <= int(size) && unicode.DigitValue(stop, n.radix) < 0 {
		return 0, n.rejection()
	}
	if !recent {
		if complaint := n.classicComplaint(size); complaint != "" {
			return 0, complaint
		}
	}
	return 0, fmt.Sprintf("String value %s exceeds range of unsigned %s.", n.text, map[int32]string{32: "int", 64: "long"}[size])
}

// classicComplaint follows JDK 17, which reads an unsigned number as a signed
// long: all of it if it is short, and otherwise all but its last digit.
func (n numeral) classicComplaint(size int32) string {
	chars := []rune(n.text)
	if size == 32 || len(chars) <= 12 || n.radix == 10 && len(chars) <= 18 {
		_, complaint := n.signed(math.MaxInt64)
		return complaint
	}
	head := chars[:len(chars)-1]
	for length := 2; length <= len(head); length++ {
		if _, complaint := (numeral{string(head[:length]), n.radix}).signed(math.MaxInt64); complaint != "" {
			at := length - 1
			if head[0] != '+' && unicode.DigitValue(head[0], n.radix) < 0 {
				at = 0
			}
			return fmt.Sprintf(`Error at index %d in: "%s"`, at, string(head))
		}
	}
	if unicode.DigitValue(chars[len(head)], n.radix) < 0 {
		return "Bad digit at end of " + n.text
	}
	return ""
}
