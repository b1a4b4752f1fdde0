// Package sourcetext reads source files as people really save them, and
// reports what is wrong in them by file, line and column.
package sourcetext

import (
	"bytes"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	utf16 "golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns the text of a source file as UTF-8 with "\n" line ends and no
// byte-order mark. It reads UTF-8, UTF-16 with or without a mark, marked
// UTF-32, and takes anything else for Windows-1252.
//
// Unusual spaces are kept, because only a lexer knows whether one is inside a
// string: see IsSpace and DecodeJava. The exception is that of restoreSpaces.
func Decode(data []byte) string {
	text, _ := decode(data)
	return text
}

// decode also says whether the encoding is a guess.
func decode(data []byte) (text string, guessed bool) {
	if e := wideEncoding(data); e != nil {
		// These decoders replace what they cannot read; they do not fail.
		data, _ = e.NewDecoder().Bytes(data)
	} else if guessed = !utf8.Valid(data); guessed {
		data = fromWindows1252(data)
	}
	text = strings.TrimLeft(string(data), "\ufeff")
	text = strings.TrimSuffix(text, "\x1a") // the end-of-file mark of DOS editors
	if strings.Contains(text, "\r") {
		// The first pair is what a second conversion to CRLF leaves behind.
		text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	}
	return restoreSpaces(text), guessed
}

// restoreSpaces undoes a paste that made every space a no-break one. That shows
// in a text with no plain space, and in a line that has such spaces between its words.
func restoreSpaces(text string) string {
	const noBreak = "\u00a0"
	if !strings.Contains(text, noBreak) {
		return text
	}
	var out strings.Builder
	everywhere := !strings.Contains(text, " ")
	for line := range strings.Lines(text) {
		if code, _, _ := strings.Cut(strings.TrimLeftFunc(line, IsSpace), `"`); everywhere || strings.Contains(code, noBreak) && !strings.Contains(code, " ") {
			line = strings.ReplaceAll(line, noBreak, " ")
		}
		out.WriteString(line)
	}
	return out.String()
}

// fromWindows1252 converts to UTF-8. If more of data is UTF-8 already than is
// not, as after a paste between editors, only the rest is converted.
func fromWindows1252(data []byte) []byte {
	var sound, stray int
	for rest := data; len(rest) > 0; {
		r, size := utf8.DecodeRune(rest)
		if rest = rest[size:]; size > 1 {
			sound++
		} else if r == utf8.RuneError {
			stray++
		}
	}
	converted := make([]byte, 0, len(data)+2*stray)
	for len(data) > 0 {
		r, size := utf8.DecodeRune(data)
		if size == 1 || sound < stray && r != '\ufeff' {
			r, size = charmap.Windows1252.DecodeByte(data[0]), 1
		}
		converted, data = utf8.AppendRune(converted, r), data[size:]
	}
	return converted
}

// wideEncoding returns nil for a text whose ASCII takes one byte each.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// Source code is mostly ASCII, which in UTF-16 makes every other byte zero.
	var zeros [2]int
	sample := data[:min(len(data), 4096)]
	for i, b := range sample {
		if b == 0 {
			zeros[i%2]++
		}
	}
	mostlyZero := func(side int) bool { return zeros[side] > len(sample)/8 && zeros[side] > 8*zeros[1-side] }
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.BigEndian, utf32.UseBOM)
	case starts("\xff\xfe"), mostlyZero(1):
		return utf16.UTF16(utf16.LittleEndian, utf16.UseBOM)
	case starts("\xfe\xff"), mostlyZero(0):
		return utf16.UTF16(utf16.BigEndian, utf16.UseBOM)
	}
	return nil
}

// IsSpace reports whether r separates words. That includes the no-break and
// zero-width spaces that come along with code pasted from a slide.
func IsSpace(r rune) bool {
	return unicode.IsSpace(r) || r == '\u200b' || r == '\u2060' || r == '\ufeff'
}

// DecodeJava is Decode for Java source. Outside literals and comments it also
// turns the spaces that javac refuses into plain ones.
func DecodeJava(data []byte) string {
	var out strings.Builder
	for text := Decode(data); text != ""; {
		if n := javaVerbatim(text); n > 0 {
			out.WriteString(text[:n])
			text = text[n:]
			continue
		}
		r, size := utf8.DecodeRuneInString(text)
		if IsSpace(r) && r != '\n' && r != '\t' {
			r = ' '
		}
		out.WriteRune(r)
		text = text[size:]
	}
	return out.String()
}

// javaVerbatim returns the length of the literal or comment that starts text, or 0.
func javaVerbatim(text string) int {
	for _, pair := range [...]struct {
		opens, closes string
		escapes       bool
	}{{`"""`, `"""`, true}, {`"`, `"`, true}, {`'`, `'`, true}, {"//", "\n", false}, {"/*", "*/", false}} {
		if !strings.HasPrefix(text, pair.opens) {
			continue
		}
		for i := len(pair.opens); i < len(text); i++ {
			if pair.escapes && text[i] == '\\' {
				i++
			} else if strings.HasPrefix(text[i:], pair.closes) {
				return i + len(pair.closes)
			}
		}
		return len(text)
	}
	return 0
}
