package jasmin

import (
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// The constants that have no digits, in the spelling of Soot's Jasmin. The NaNs are Java's own.
var namedReals = map[string]classfile.Constant{
	"+FloatInfinity":  {Tag: classfile.TagFloat, Bits: 0x7f800000},
	"-FloatInfinity":  {Tag: classfile.TagFloat, Bits: 0xff800000},
	"+FloatNaN":       {Tag: classfile.TagFloat, Bits: 0x7fc00000},
	"+DoubleInfinity": {Tag: classfile.TagDouble, Bits: 0x7ff0000000000000},
	"-DoubleInfinity": {Tag: classfile.TagDouble, Bits: 0xfff0000000000000},
	"+DoubleNaN":      {Tag: classfile.TagDouble, Bits: 0x7ff8000000000000},
}

// isNumber reports whether t is meant as a number, be it well formed or not.
func (t token) isNumber() bool {
	digits := strings.TrimPrefix(t.raw, ".")
	return t.kind == word && digits != "" && strings.IndexByte("0123456789+-", digits[0]) >= 0
}

// parseInteger reads decimal, in which a leading zero means nothing, or hexadecimal.
func parseInteger(raw string) (int64, bool) {
	base := 10
	if unsigned := strings.TrimLeft(raw, "+-"); strings.HasPrefix(unsigned, "0x") || strings.HasPrefix(unsigned, "0X") {
		raw, base = raw[:len(raw)-len(unsigned)]+unsigned[2:], 16
	}
	n, err := strconv.ParseInt(raw, base, 64)
	return n, err == nil
}

// parseReal reads decimal digits with a dot, an exponent or a suffix. Too large is infinite, as in Java.
func parseReal(raw string) (float64, bool) {
	digits := strings.TrimRight(raw, "fFdD")
	if len(raw)-len(digits) > 1 || strings.Trim(digits, "0123456789+-.eE") != "" || !strings.ContainsAny(raw, ".eEfFdD") {
		return 0, false
	}
	value, err := strconv.ParseFloat(digits, 64)
	return value, !errors.Is(err, strconv.ErrSyntax)
}

// A number is a literal, with the type that Jasmin gives it by its looks.
type number struct {
	token
	tag   classfile.Tag
	whole int64
	real  float64 // as written, before any rounding to float
}

func (n number) isWhole() bool { return n.tag == classfile.TagInteger || n.tag == classfile.TagLong }

func parseNumber(t token) (number, bool) {
	if c, ok := namedReals[t.raw]; ok {
		return number{token: t, tag: c.Tag, real: realValue(c)}, true
	}
	digits := strings.TrimSuffix(strings.TrimSuffix(t.raw, "L"), "l")
	if whole, ok := parseInteger(digits); ok {
		if digits != t.raw || whole != int64(int32(whole)) {
			return number{token: t, tag: classfile.TagLong, whole: whole}, true
		}
		return number{token: t, tag: classfile.TagInteger, whole: whole}, true
	}
	value, ok := parseReal(t.raw)
	if !ok {
		return number{}, false
	}
	if math.SmallestNonzeroFloat32 <= value && value <= math.MaxFloat32 && !strings.HasSuffix(t.raw, "d") {
		return number{token: t, tag: classfile.TagFloat, real: value}, true
	}
	return number{token: t, tag: classfile.TagDouble, real: value}, true
}

func realValue(c classfile.Constant) float64 {
	if c.Tag == classfile.TagFloat {
		return float64(math.Float32frombits(uint32(c.Bits)))
	}
	return math.Float64frombits(c.Bits)
}

// as converts n to a constant of a numeric kind. A real is never asked to be whole.
func (n number) as(tag classfile.Tag) classfile.Constant {
	value := n.real
	if n.isWhole() {
		value = float64(n.whole)
	}
	switch {
	case tag == classfile.TagInteger:
		return classfile.Constant{Tag: tag, Bits: uint64(uint32(n.whole))}
	case tag == classfile.TagLong:
		return classfile.Constant{Tag: tag, Bits: uint64(n.whole)}
	case math.IsNaN(value):
		return namedReals["+"+tag.String()+"NaN"]
	case tag == classfile.TagFloat:
		return classfile.Constant{Tag: tag, Bits: uint64(math.Float32bits(float32(value)))}
	default:
		return classfile.Constant{Tag: tag, Bits: math.Float64bits(value)}
	}
}

func (s *scanner) number() number {
	t := s.take()
	n, ok := parseNumber(t)
	switch {
	case t.kind == word && ok:
		return n
	case t.isNumber() && strings.Trim(t.raw, "+-0123456789") == "" && len(t.raw) > 18:
		s.fail(t, "%s is too large for a long; for a real number, add .0", t.raw)
	default:
		s.expected("a number such as 42, 0x2A or 4.2", t)
	}
	return number{tag: classfile.TagInteger}
}

// typedNumber reads a number whose kind is stated, so that no quirk applies.
// A float or double in hexadecimal is given by its bits.
func (s *scanner) typedNumber(tag classfile.Tag) classfile.Constant {
	isReal := tag == classfile.TagFloat || tag == classfile.TagDouble
	if digits, ok := strings.CutPrefix(s.ahead.raw, "0x"); ok && isReal {
		width := 64
		if tag == classfile.TagFloat {
			width = 32
		}
		t := s.take()
		bits, err := strconv.ParseUint(digits, 16, width)
		if err != nil {
			s.expected(strconv.Itoa(width)+" bits in hexadecimal", t)
		}
		return classfile.Constant{Tag: tag, Bits: bits}
	}
	if tag == classfile.TagInteger {
		return number{tag: tag, whole: int64(s.s4("an int"))}.as(tag)
	}
	n := s.number()
	if !isReal && !n.isWhole() {
		s.expected("a whole number", n.token)
	}
	return n.as(tag)
}
