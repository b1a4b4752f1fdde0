// Package draw composes a screen out of lines of styled text.
//
// Text enters a Line only through Text and Add, which escape whatever a terminal
// would obey rather than show. A Theme adds the only control sequences, last of all.
// So no pane can let a guest's escape sequence through, even by mistake.
package draw

import (
	"slices"
	"strings"

	"github.com/charmbracelet/x/ansi"
)

// A Line is one row of styled text. Its methods return new lines and leave the receiver alone.
type Line []span

type span struct {
	text  string
	width int
	style Style
}

// Text returns a line of the given text, made safe to show.
func Text(style Style, text string) Line {
	return Line(nil).Add(style, text)
}

// Add returns the line followed by the given text, made safe to show.
func (l Line) Add(style Style, text string) Line {
	if text == "" {
		return l
	}
	text = safe(text)
	return append(slices.Clip(l), span{text, ansi.StringWidth(text), style})
}

// Join returns the line followed by others.
func (l Line) Join(others ...Line) Line {
	l = slices.Clip(l)
	for _, other := range others {
		l = append(l, other...)
	}
	return l
}

// Width is the number of terminal cells that the line takes.
func (l Line) Width() int {
	width := 0
	for _, s := range l {
		width += s.width
	}
	return width
}

// String returns the text without its styles.
func (l Line) String() string {
	var b strings.Builder
	for _, s := range l {
		b.WriteString(s.text)
	}
	return b.String()
}

// Spans calls visit for each run of one style, from left to right.
func (l Line) Spans(visit func(text string, width int, style Style)) {
	for _, s := range l {
		visit(s.text, s.width, s.style)
	}
}

// Pad adds spaces until the line is at least width cells wide.
func (l Line) Pad(width int) Line {
	return l.fill(Plain, " ", width)
}

// fill repeats a glyph of one cell until the line is at least width cells wide.
func (l Line) fill(style Style, glyph string, width int) Line {
	missing := width - l.Width()
	if missing <= 0 {
		return l
	}
	return append(slices.Clip(l), span{strings.Repeat(glyph, missing), missing, style})
}

// Cut shortens the line to at most width cells, ending it with an ellipsis if anything is lost.
func (l Line) Cut(width int) Line {
	switch {
	case l.Width() <= width:
		return l
	case width <= 0:
		return nil
	}
	return l.Slice(0, width-1).Add(Faint, "…")
}

// Fit cuts or pads the line to exactly width cells.
func (l Line) Fit(width int) Line {
	return l.Cut(width).Pad(width)
}

// Slice returns the cells from column from up to column to. Half a wide character becomes a space.
func (l Line) Slice(from, to int) Line {
	var out Line
	column := 0
	for _, s := range l {
		start, end := max(from-column, 0), min(to-column, s.width)
		column += s.width
		if start < end {
			out = append(out, s.slice(start, end))
		}
	}
	return out
}

func (s span) slice(from, to int) span {
	if from == 0 && to == s.width {
		return s
	}
	var b strings.Builder
	for rest, column := s.text, 0; rest != "" && column < to; {
		cluster, width := ansi.FirstGraphemeCluster(rest, ansi.GraphemeWidth)
		if column >= from && column+width <= to {
			b.WriteString(cluster)
		} else if inside := min(column+width, to) - max(column, from); inside > 0 {
			b.WriteString(strings.Repeat(" ", inside))
		}
		rest, column = rest[len(cluster):], column+width
	}
	return span{b.String(), to - from, s.style}
}

// With adds an attribute, such as Bold, to the whole line.
func (l Line) With(attribute Style) Line {
	out := slices.Clone(l)
	for i := range out {
		out[i].style |= attribute
	}
	return out
}

// In gives the whole line one style.
func (l Line) In(style Style) Line {
	out := slices.Clone(l)
	for i := range out {
		out[i].style = style
	}
	return out
}

// Spread puts left and right at the two ends of a line of exactly width cells.
// Where they do not both fit, left is cut.
func Spread(left, right Line, width int) Line {
	if len(right) == 0 || right.Width() >= width {
		return left.Fit(width)
	}
	return left.Fit(width-right.Width()-1).Add(Plain, " ").Join(right)
}
