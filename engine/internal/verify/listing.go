package verify

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

const (
	pageWidth      = 100
	labelWidth     = len("  expected: ")
	widestOperands = 110
	remarkColumn   = 44 // remarks line up, unless that would take them further right than this
	rowsBefore     = 3
	rowsAfter      = 1
)

// source returns the class's source if there is one, and else the path of the class file.
func (c *class) source() (path string, lines []string) {
	if c.env.Source != nil {
		if path, lines = c.env.Source(c.Class); lines != nil {
			return path, lines
		}
	}
	return c.Path, nil
}

func (m *method) note(at int) classfile.SourceNote {
	if i, found := slices.BinarySearchFunc(m.code.Listing, m.list[at].Offset, func(n classfile.SourceNote, offset int) int { return n.Offset - offset }); found {
		return m.code.Listing[i]
	}
	return classfile.SourceNote{}
}

// line is an instruction's line in the text that it was assembled or compiled from, or 0.
func (m *method) line(at int) int {
	return cmp.Or(m.note(at).Line, m.LineAt(m.code, m.list[at].Offset))
}

func (m *method) spell(at int) string {
	in := m.list[at]
	operands := jasmin.Operands(m.Class, in)
	if utf8.RuneCountInString(operands) > widestOperands {
		operands = string([]rune(operands)[:widestOperands]) + "…"
	}
	return strings.TrimSpace(in.Op.String() + " " + operands)
}

// renderListing shows the failed instruction among its neighbours, and those that have remarks.
func (a *account) renderListing(out *page) {
	shown := slices.Collect(maps.Keys(a.marks))
	for at := max(a.at-rowsBefore, 0); at <= min(a.at+rowsAfter, len(a.list)-1); at++ {
		shown = append(shown, at)
	}
	slices.Sort(shown)
	for i := range len(shown) - 1 {
		if shown[i+1]-shown[i] == 2 {
			shown = append(shown, shown[i]+1) // as short as the gap's dots
		}
	}
	slices.Sort(shown)
	shown = slices.Compact(shown)

	texts, labels, width := map[int]string{}, 0, 0
	for _, at := range shown {
		texts[at] = sourcetext.Printable(a.spell(at))
		if length := utf8.RuneCountInString(texts[at]); a.marks[at] != "" && length <= remarkColumn {
			width = max(width, length)
		}
		labels = max(labels, utf8.RuneCountInString(a.label(at)))
	}
	_, lines := a.source()
	if line := a.line(a.at); len(a.code.Listing) == 0 && 0 < line && line <= len(lines) {
		out.linef("%5d | %s", line, strings.TrimSpace(strings.ReplaceAll(lines[line-1], "\t", " ")))
	}
	out.linef("      |")
	for i, at := range shown {
		if i > 0 && at > shown[i-1]+1 {
			out.linef("      |     ...")
		}
		gutter, pointer, remark := "", " ", ""
		if line := a.note(at).Line; line > 0 {
			gutter = fmt.Sprint(line)
		}
		if at == a.at {
			pointer = "✗"
		}
		if a.marks[at] != "" {
			remark = "  ◂ " + a.marks[at]
		}
		out.linef("%5s | %s %5d  %-*s%-*s%s", gutter, pointer, a.list[at].Offset, labels, a.label(at), width, texts[at], remark)
	}
	out.linef("      |")
}

func (m *method) label(at int) string {
	if labels := m.note(at).Labels; len(labels) > 0 {
		return labels[0] + ": "
	}
	return ""
}

// A page collects lines that are safe to print, whatever names and strings a class holds.
type page struct{ strings.Builder }

func (p *page) linef(format string, args ...any) {
	p.WriteString(strings.TrimRight(sourcetext.Printable(fmt.Sprintf(format, args...)), " "))
	p.WriteByte('\n')
}

func heading(label string) string {
	if label != "" {
		label += ":"
	}
	return fmt.Sprintf("  %-*s", labelWidth-2, label)
}

// entry writes a labelled paragraph, unless it is empty.
func (p *page) entry(label, text string) {
	line := heading(label)
	for i, word := range strings.Fields(text) {
		switch {
		case i == 0:
		case utf8.RuneCountInString(line)+1+utf8.RuneCountInString(word) > pageWidth:
			p.linef("%s", line)
			line = heading("")
		default:
			line += " "
		}
		line += word
	}
	if text != "" {
		p.linef("%s", line)
	}
}

func (p *page) table(label string, rows [][]string) {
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
		p.linef("%s", line)
		label = ""
	}
}

func (f frame) stackNames() []string {
	names := make([]string, f.stack.height())
	for i, t := range f.stack.list() {
		names[i] = t.String()
	}
	return names
}

// localNames follows the machine, whose locals hold the halves of a pair the other way round than its stack.
func (f frame) localNames() []string {
	words := f.localList()
	names := make([]string, len(words))
	for i, t := range words {
		if t.startsPair() {
			t = t.end()
		} else {
			t = t.whole()
		}
		names[i] = t.String()
	}
	return names
}

// listLocals spells the locals that are set, as in "0 long, 2 int".
func listLocals(f frame) string {
	var names []string
	for i, t := range f.locals.all() {
		if !t.endsPair() {
			names = append(names, fmt.Sprintf("%d: %s", i, valueName(t)))
		}
	}
	return strings.Join(names, ", ")
}

// listValues spells a stack, bottom first.
func listValues(stack *cell) string {
	const most = 8
	var names []string
	for _, t := range slices.DeleteFunc(stack.list(), vtype.endsPair) {
		names = append(names, valueName(t))
	}
	if len(names) > most {
		names = append([]string{"…"}, names[len(names)-most:]...)
	}
	return "[" + strings.Join(names, ", ") + "]"
}
