package jasmin

import (
	"fmt"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

// The letters that may follow a backslash in a string, and what each stands for.
const (
	escapeLetters = `nrtfb"'\`
	escapedChars  = "\n\r\t\f\b\"'\\"
)

// expand replaces the escapes in raw. A name knows only \uXXXX, and keeps any other backslash.
// For a string, bad is the position of the first backslash that starts no escape, or -1.
func expand(raw string, isString bool) (text string, bad int) {
	if !strings.Contains(raw, `\`) {
		return raw, -1
	}
	chars := make([]uint16, 0, len(raw))
	for at := 0; at < len(raw); {
		r, size := utf8.DecodeRuneInString(raw[at:])
		if r == '\\' {
			if char, length := escapeAt(raw[at+1:], isString); length > 0 {
				chars, at = append(chars, char), at+1+length
				continue
			} else if isString {
				return "", at
			}
		}
		chars, at = utf16.AppendRune(chars, r), at+size
	}
	return classfile.FromUTF16(chars), -1
}

// escapeAt reads what follows a backslash. The length is 0 if that is no escape.
func escapeAt(rest string, isString bool) (char uint16, length int) {
	if len(rest) >= 5 && rest[0] == 'u' {
		if v, err := strconv.ParseUint(rest[1:5], 16, 16); err == nil {
			return uint16(v), 5
		}
	}
	if !isString || rest == "" {
		return 0, 0
	}
	if i := strings.IndexByte(escapeLetters, rest[0]); i >= 0 {
		return uint16(escapedChars[i]), 1
	}
	for digits := min(3, len(rest)); digits > 0; digits-- {
		if v, err := strconv.ParseUint(rest[:digits], 8, 8); err == nil {
			return uint16(v), digits
		}
	}
	return 0, 0
}

// plainName expands a name as it stands.
func plainName(raw string) string {
	name, _ := expand(raw, false)
	return name
}

// slashedName expands a name in which dots stand for slashes. An escaped dot stays a dot.
func slashedName(raw string) string { return plainName(strings.ReplaceAll(raw, ".", "/")) }

// escapeWhere writes as an escape each character that is unprintable, or that odd picks.
func escapeWhere(text string, isString bool, odd func(rune) bool) string {
	needsEscape := func(r rune) bool { return r == '\\' || r == utf8.RuneError || !unicode.IsPrint(r) || odd(r) }
	if !strings.ContainsFunc(text, needsEscape) {
		return text
	}
	var out strings.Builder
	for chars := classfile.ToUTF16(text); len(chars) > 0; chars = chars[1:] {
		r := rune(chars[0])
		if len(chars) > 1 {
			if pair := utf16.DecodeRune(r, rune(chars[1])); !needsEscape(pair) {
				r, chars = pair, chars[1:]
			}
		}
		if !needsEscape(r) {
			out.WriteRune(r)
		} else if i := strings.IndexRune(escapedChars, r); isString && i >= 0 {
			out.WriteString(`\` + escapeLetters[i:i+1])
		} else {
			fmt.Fprintf(&out, `\u%04x`, r)
		}
	}
	return out.String()
}

// quote writes a string literal.
func quote(text string) string {
	return `"` + escapeWhere(text, true, func(r rune) bool { return r == '"' }) + `"`
}

// escapePart writes part of a word, in which the characters of special would be misread.
func escapePart(text, special string) string {
	return escapeWhere(text, false, func(r rune) bool {
		return r == ':' || r == '=' || r == '\'' || sourcetext.IsSpace(r) || strings.ContainsRune(special, r)
	})
}

// asWord quotes escaped text that would otherwise be read as something else than a name.
func asWord(escaped string) string {
	if escaped == "" || strings.ContainsAny(escaped[:1], `0123456789+-.;"`) || typography(escaped) != "" || isReserved(escaped) {
		return "'" + escaped + "'"
	}
	return escaped
}

// spellName writes a name or field descriptor.
func spellName(name string) string { return asWord(escapePart(name, "")) }

// spellClass writes a class name or method descriptor, where a plain dot would be read as a slash.
func spellClass(name string) string { return asWord(escapePart(name, ".")) }
