package classfile

import (
	"unicode/utf16"
	"unicode/utf8"
)

// ToUTF16 gives the Java chars of s. Three bytes that spell a surrogate give that
// surrogate, and any other byte that is not UTF-8 gives U+FFFD.
func ToUTF16(s string) []uint16 {
	chars := make([]uint16, 0, len(s))
	for len(s) > 0 {
		r, size := utf8.DecodeRuneInString(s)
		if size == 1 && len(s) >= 3 && s[0] == 0xed && isContinuation(s[1]) && isContinuation(s[2]) {
			chars, s = append(chars, threeByteChar(s)), s[3:]
			continue
		}
		chars, s = utf16.AppendRune(chars, r), s[size:]
	}
	return chars
}

// FromUTF16 is the inverse of ToUTF16. No chars are lost.
func FromUTF16(chars []uint16) string {
	text := make([]byte, 0, len(chars))
	for i := 0; i < len(chars); i++ {
		r := rune(chars[i])
		if utf16.IsSurrogate(r) && i+1 < len(chars) {
			if pair := utf16.DecodeRune(r, rune(chars[i+1])); pair != utf8.RuneError {
				r = pair
				i++
			}
		}
		text = appendRune(text, r)
	}
	return string(text)
}

// appendRune is utf8.AppendRune, except that it keeps surrogates.
func appendRune(text []byte, r rune) []byte {
	if utf16.IsSurrogate(r) {
		return append(text, 0xed, 0x80|byte(r>>6)&0x3f, 0x80|byte(r)&0x3f)
	}
	return utf8.AppendRune(text, r)
}

func isContinuation(b byte) bool { return b&0xc0 == 0x80 }

func threeByteChar(s string) uint16 {
	return uint16(s[0]&0x0f)<<12 | uint16(s[1]&0x3f)<<6 | uint16(s[2]&0x3f)
}

// isPlain reports whether s reads the same in UTF-8 and modified UTF-8, by the quick test of being ASCII.
func isPlain(s string) bool {
	for i := range len(s) {
		if s[i]-1 >= 0x7f {
			return false
		}
	}
	return true
}

// decodeText reads modified UTF-8. It returns the position of the first bad byte, or -1.
// Old class files may spell a char with more bytes than it needs.
func decodeText(s string, allowOverlong bool) (text string, bad int) {
	if isPlain(s) {
		return s, -1
	}
	chars := make([]uint16, 0, len(s))
	for i := 0; i < len(s); {
		char, size, overlong := uint16(s[i]), 1, false
		switch rest := s[i:]; {
		case 0 < char && char < 0x80:
		case char&0xe0 == 0xc0 && len(rest) >= 2 && isContinuation(rest[1]):
			char, size = char&0x1f<<6|uint16(rest[1]&0x3f), 2
			overlong = 0 < char && char < 0x80
		case char&0xf0 == 0xe0 && len(rest) >= 3 && isContinuation(rest[1]) && isContinuation(rest[2]):
			char, size = threeByteChar(rest), 3
			overlong = char < 0x800
		default:
			return "", i
		}
		if overlong && !allowOverlong {
			return "", i
		}
		chars = append(chars, char)
		i += size
	}
	return FromUTF16(chars), -1
}

// encodeText gives s in modified UTF-8.
func encodeText(s string) string {
	if isPlain(s) {
		return s
	}
	var text []byte
	for _, char := range ToUTF16(s) {
		if char == 0 {
			text = append(text, 0xc0, 0x80)
		} else {
			text = appendRune(text, rune(char))
		}
	}
	return string(text)
}
