package draw

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
)

// safe spells out every character that is not plainly visible: controls, direction
// overrides, invalid bytes, and a leading accent, which would merge into the text before it.
func safe(text string) string {
	if !strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r > '~' && !isDrawing(r) }) {
		return text
	}
	var b strings.Builder
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		switch short := strings.IndexRune("\n\r\t\b\x1b", r); {
		case short >= 0:
			b.WriteString(`\` + "nrtbe"[short:short+1])
		case r == utf8.RuneError && size == 1:
			fmt.Fprintf(&b, `\x%02x`, text[i])
		case unicode.IsGraphic(r) && (i > 0 || !unicode.IsMark(r)):
			b.WriteRune(r)
		case r > 0xffff:
			fmt.Fprintf(&b, `\U%08x`, r)
		default:
			fmt.Fprintf(&b, `\u%04x`, r)
		}
		i += size
	}
	return b.String()
}

// isDrawing reports whether r is a box-drawing character or a shape, of which borders and marks are made.
func isDrawing(r rune) bool { return '─' <= r && r <= '◿' }

const tabStop = 4

// ExpandTabs replaces each tab in one line of text with spaces up to the next tab stop.
func ExpandTabs(text string) string {
	var b strings.Builder
	for column := 0; ; {
		before, after, found := strings.Cut(text, "\t")
		b.WriteString(before)
		if !found {
			return b.String()
		}
		column += ansi.StringWidth(before)
		gap := tabStop - column%tabStop
		b.WriteString(strings.Repeat(" ", gap))
		text, column = after, column+gap
	}
}
