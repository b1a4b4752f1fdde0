package builtin

import (
	"unicode/utf16"
	"unicode/utf8"
)

// encodeUTF8 appends chars to out, with a question mark for a lone surrogate.
func encodeUTF8(out []byte, chars []uint16) []byte {
	for i := 0; i < len(chars); {
		c, width := codePointAt(chars, i)
		if utf16.IsSurrogate(c) {
			c = '?'
		}
		out, i = utf8.AppendRune(out, c), i+width
	}
	return out
}

// decodeUTF8 gives one U+FFFD for each stretch of bytes that Java's decoder rejects together.
func decodeUTF8(data []byte) []uint16 {
	chars := make([]uint16, 0, len(data))
	for len(data) > 0 {
		c, width := utf8.DecodeRune(data)
		if c == utf8.RuneError && width == 1 {
			width = malformedLength(data)
		}
		chars, data = utf16.AppendRune(chars, c), data[width:]
	}
	return chars
}

// malformedLength measures the longest start of a sequence, counting that of an encoded surrogate as one.
func malformedLength(data []byte) int {
	length := 1
	for length < len(data) && (!utf8.FullRune(data[:length+1]) || data[0] == 0xed && length < 3 && !utf8.RuneStart(data[length])) {
		length++
	}
	return length
}

// codePointAt takes a lone surrogate for a code point, as Java does.
func codePointAt(chars []uint16, i int) (c rune, width int) {
	if c = rune(chars[i]); isHighSurrogate(chars[i]) && i+1 < len(chars) {
		if pair := utf16.DecodeRune(c, rune(chars[i+1])); pair != utf8.RuneError {
			return pair, 2
		}
	}
	return c, 1
}

func isHighSurrogate(c uint16) bool { return c&0xfc00 == 0xd800 }

func toCodePoints(chars []uint16) []rune {
	points := make([]rune, 0, len(chars))
	for i := 0; i < len(chars); {
		c, width := codePointAt(chars, i)
		points, i = append(points, c), i+width
	}
	return points
}

func fromCodePoints(points []rune) []uint16 {
	chars := make([]uint16, 0, len(points))
	for _, c := range points {
		chars = appendCodePoint(chars, c)
	}
	return chars
}

func appendCodePoint(chars []uint16, c rune) []uint16 {
	if utf16.IsSurrogate(c) {
		return append(chars, uint16(c))
	}
	return utf16.AppendRune(chars, c)
}
