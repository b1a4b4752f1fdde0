package tui

import (
	"strings"
	"unicode"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// readable is the widest that prose is set.
const readable = 110

// A page is text over the whole screen: help, a reference page or a long error.
type page struct {
	title  string
	layOut func(width int) []draw.Line
	scroll scroll
	retry  func() // for r, on a page that says why a reload failed
}

func textPage(title, text string) *page {
	return &page{title: title, layOut: func(width int) []draw.Line {
		return setText(text, min(width, readable))
	}}
}

// setText wraps plain text, keeping each line's indent. The first line is its heading.
func setText(text string, width int) []draw.Line {
	var lines []draw.Line
	style := draw.Bold
	for line := range strings.Lines(text) {
		line = draw.ExpandTabs(strings.TrimRight(line, "\r\n"))
		lines = append(lines, withLabel(style, line).Wrap(width, indentOf(line))...)
		style = draw.Plain
	}
	return lines
}

// withLabel picks out the word or two with which a line such as "Usual cause: ..." begins.
func withLabel(style draw.Style, line string) draw.Line {
	label, text, found := strings.Cut(line, ": ")
	if !found || len(label) > len("See it happen") || strings.ContainsFunc(label, func(r rune) bool { return r != ' ' && !unicode.IsLetter(r) }) {
		return draw.Text(style, line)
	}
	return draw.Text(draw.Accent, label+": ").Add(style, text)
}

func indentOf(line string) int { return len(line) - len(strings.TrimLeft(line, " ")) }

func (p *page) press(c *console, key tea.KeyMsg) {
	switch key.String() {
	case "esc", "q", "?", "e", "enter", "backspace", "ctrl+c":
		c.page = nil
	case "r":
		if p.retry != nil {
			c.page = nil
			p.retry()
		}
	case " ":
		p.scroll.turn(1)
	default:
		dispatch(scrollKeys(), &p.scroll, key, 1)
	}
}

func (p *page) lines(width, height int) []draw.Line {
	box := textBox(p.layOut(width-draw.Edges-2), &p.scroll, height-1)
	box.Title, box.Focused = draw.Text(draw.Accent|draw.Bold, " "+p.title+" "), true
	footer := draw.Text(draw.Plain, " ").Join(hint("esc", "close"))
	if p.retry != nil {
		footer = footer.Join(hint("r", "reload"))
	}
	if box.Total > len(box.Rows) {
		footer = footer.Join(hint("↑↓", "scroll"), hint("space", "next page"))
	}
	return append(box.Lines(width, height-1), footer)
}

// textBox returns a box of the given height with the part of the text that is in sight.
func textBox(text []draw.Line, position *scroll, height int) draw.Box {
	window := position.fitText(len(text), height-draw.Edges)
	box := draw.Box{First: window.First, Total: len(text)}
	for _, line := range within(text, window) {
		box.Rows = append(box.Rows, draw.Text(draw.Plain, " ").Join(line))
	}
	return box
}
