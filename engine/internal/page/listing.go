package page

import (
	"cmp"
	"maps"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

const (
	widestOperands = 110
	remarkColumn   = 44 // remarks line up, unless that would take them further right than this
	rowsBefore     = 3
	rowsAfter      = 1
)

// Code is a method's body. Its instructions are named by their index in List.
type Code struct {
	Class  *classfile.Class
	Body   *classfile.Code
	List   []opcode.Instruction
	Source []string // the lines of the class's source, if it was found
}

func (c Code) note(at int) classfile.SourceNote {
	byOffset := func(note classfile.SourceNote, offset int) int { return note.Offset - offset }
	if i, found := slices.BinarySearchFunc(c.Body.Listing, c.List[at].Offset, byOffset); found {
		return c.Body.Listing[i]
	}
	return classfile.SourceNote{}
}

// Line is an instruction's line in the text that it was assembled or compiled from, or 0.
func (c Code) Line(at int) int {
	return cmp.Or(c.note(at).Line, c.Class.LineAt(c.Body, c.List[at].Offset))
}

// Spell writes an instruction as Jasmin does, cut short if it is very long.
func (c Code) Spell(at int) string {
	in := c.List[at]
	operands := jasmin.Operands(c.Class, in)
	if utf8.RuneCountInString(operands) > widestOperands {
		operands = string([]rune(operands)[:widestOperands]) + "…"
	}
	return strings.TrimSpace(in.Op.String() + " " + operands)
}

func (c Code) label(at int) string {
	if labels := c.note(at).Labels; len(labels) > 0 {
		return labels[0] + ": "
	}
	return ""
}

// rows chooses the failed instruction, its neighbours, and those that have remarks.
func (c Code) rows(failed int, remarks map[int]string) []int {
	rows := slices.Collect(maps.Keys(remarks))
	for at := max(failed-rowsBefore, 0); at <= min(failed+rowsAfter, len(c.List)-1); at++ {
		rows = append(rows, at)
	}
	slices.Sort(rows)
	for i := range len(rows) - 1 {
		if rows[i+1]-rows[i] == 2 {
			rows = append(rows, rows[i]+1) // as short as the gap's dots
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// Listing shows the failed instruction among its neighbours, and those that have remarks.
func (p *Page) Listing(c Code, failed int, remarks map[int]string) {
	rows := c.rows(failed, remarks)
	texts, labels, width := map[int]string{}, 0, 0
	for _, at := range rows {
		texts[at] = sourcetext.Printable(c.Spell(at))
		if length := utf8.RuneCountInString(texts[at]); remarks[at] != "" && length <= remarkColumn {
			width = max(width, length)
		}
		labels = max(labels, utf8.RuneCountInString(c.label(at)))
	}
	if line := c.Line(failed); len(c.Body.Listing) == 0 && 0 < line && line <= len(c.Source) {
		p.Linef("%5d | %s", line, strings.TrimSpace(strings.ReplaceAll(c.Source[line-1], "\t", " ")))
	}
	p.Linef("      |")
	for i, at := range rows {
		if i > 0 && at > rows[i-1]+1 {
			p.Linef("      |     ...")
		}
		gutter, pointer, remark := "", " ", ""
		if line := c.note(at).Line; line > 0 {
			gutter = strconv.Itoa(line)
		}
		if at == failed {
			pointer = "✗"
		}
		if remarks[at] != "" {
			remark = "  ◂ " + remarks[at]
		}
		p.Linef("%5s | %s %5d  %-*s%-*s%s", gutter, pointer, c.List[at].Offset, labels, c.label(at), width, texts[at], remark)
	}
	p.Linef("      |")
}
