// Package page lays out an error as a compiler does: a heading, a listing with
// the instruction marked, and labelled paragraphs. A halt and a rejection by the
// verifier look alike because both are written with it.
package page

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

const (
	pageWidth  = 80
	labelWidth = len("  expected: ")
)

// A Page collects lines that are safe to print, whatever names and strings a class holds.
type Page struct{ text strings.Builder }

func (p *Page) String() string { return p.text.String() }

// Linef writes a line as it is.
func (p *Page) Linef(format string, args ...any) {
	p.text.WriteString(strings.TrimRight(sourcetext.Printable(fmt.Sprintf(format, args...)), " "))
	p.text.WriteByte('\n')
}

func heading(label string) string {
	if label != "" {
		label += ":"
	}
	return fmt.Sprintf("  %-*s ", labelWidth-3, label)
}

// Entry writes a labelled paragraph, unless it is empty.
func (p *Page) Entry(label, text string) {
	line := heading(label)
	for i, word := range strings.Fields(text) {
		switch {
		case i == 0:
		case utf8.RuneCountInString(line)+1+utf8.RuneCountInString(word) > pageWidth:
			p.Linef("%s", line)
			line = heading("")
		default:
			line += " "
		}
		line += word
	}
	if text != "" {
		p.Linef("%s", line)
	}
}

// Table writes rows under one label, with their columns lined up.
func (p *Page) Table(label string, rows [][]string) {
	widths := map[int]int{}
	for _, row := range rows {
		for i, text := range row {
			widths[i] = max(widths[i], utf8.RuneCountInString(text))
		}
	}
	for _, row := range rows {
		line := heading(label)
		for i, text := range row {
			line += fmt.Sprintf("%-*s   ", widths[i], text)
		}
		p.Linef("%s", line)
		label = ""
	}
}
