package tui

import (
	"fmt"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/programs"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A picker lists the bundled lessons by group, beside a preview of the one under the cursor.
type picker struct {
	*console
	open  func(programs.Program)
	leave func()

	filter  string
	lessons []programs.Program // those that pass the filter
	cursor  scroll             // among lessons
	list    scroll             // among rows, headings included
	preview scroll
}

func newPicker(c *console, open func(programs.Program), leave func()) *picker {
	p := &picker{console: c, open: open, leave: leave}
	p.setFilter("")
	return p
}

func pickerKeys() []binding[*picker] {
	return []binding[*picker]{
		{keys: "enter", help: "open the lesson", do: once((*picker).choose)},
		{keys: "/", help: "filter the lessons", do: once((*picker).askFilter)},
		{keys: "space J", help: "scroll the preview down", do: func(p *picker, _ int) { p.preview.move(p.preview.height / 2) }},
		{keys: "K", help: "scroll the preview up", do: func(p *picker, _ int) { p.preview.move(-p.preview.height / 2) }},
		{keys: "esc", help: "clear the filter, or go back to the debugger", do: once((*picker).back)},
		{keys: "?", help: "help", do: func(p *picker, _ int) { p.page = helpPage() }},
		{keys: "q ctrl+c", help: "quit", do: once((*picker).quit)},
	}
}

func (p *picker) press(key tea.KeyMsg) {
	if dispatch(scrollKeys(), &p.cursor, key, 1) {
		p.preview = scroll{}
		return
	}
	dispatch(pickerKeys(), p, key, 1)
}

// pointAt clears the filter and puts the cursor some places after a lesson, if there is one of that name.
func (p *picker) pointAt(name string, places int) {
	p.setFilter("")
	if i := slices.IndexFunc(p.lessons, func(l programs.Program) bool { return l.Name == name }); i >= 0 {
		p.cursor.move(i + places)
	}
}

func (p *picker) choose() {
	if len(p.lessons) > 0 {
		p.open(p.lessons[p.cursor.cursor])
	}
}

func (p *picker) back() {
	if p.filter == "" {
		p.leave()
		return
	}
	p.setFilter("")
}

func (p *picker) askFilter() {
	p.ask(prompt{
		label:  "filter: ",
		change: p.setFilter,
		submit: func(string) { p.choose() },
		cancel: func() { p.setFilter("") },
		advise: func(string) draw.Line {
			return hint("↑↓", "choose").Join(hint("enter", "open"), hint("esc", "clear"))
		},
		intercept: func(key tea.KeyMsg) bool {
			moves := key.Type == tea.KeyUp || key.Type == tea.KeyDown
			if moves {
				p.press(key)
			}
			return moves
		},
	}, p.filter)
}

// setFilter keeps the lessons whose description has every word of the filter.
// The cursor starts on the one that the filter names, if it names one.
func (p *picker) setFilter(filter string) {
	words := strings.Fields(strings.ToLower(filter))
	p.filter = filter
	p.lessons = slices.DeleteFunc(programs.All(), func(l programs.Program) bool {
		about := strings.ToLower(fmt.Sprintln(l.Name, l.File, l.Title, l.Group, l.Summary, l.End))
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(about, word) })
	})
	named := slices.IndexFunc(p.lessons, func(l programs.Program) bool { return strings.EqualFold(l.Name, filter) })
	p.cursor, p.preview = scroll{cursor: max(named, 0), total: len(p.lessons)}, scroll{}
}

func (p *picker) lines() []draw.Line {
	const narrowest, widest = 34, 44
	header := brand().Add(draw.Plain, "a defensive JVM: step through bytecode, forwards and back")
	if own := draw.Text(draw.Faint, "your own code: djvm Main.java, Main.j or app.jar "); header.Width()+own.Width() < p.width {
		header = draw.Spread(header, own, p.width)
	}
	height := p.height - 2
	var body []draw.Line
	if p.width < 2*narrowest || len(p.lessons) == 0 {
		body = p.listLines(p.width, height)
	} else {
		width := clamp(p.width/3, narrowest, widest)
		body = draw.Beside(p.listLines(width, height), p.previewLines(p.width-width, height))
	}
	footer := hints(p.width-1, []draw.Line{
		hint("↑↓", "choose"), hint("enter", "open"), hint("/", "filter"), hint("space", "scroll the preview"),
	}, hint("?", "help"), hint("q", "quit"))
	return slices.Concat([]draw.Line{header}, body, []draw.Line{draw.Text(draw.Plain, " ").Join(footer)})
}

func (p *picker) listLines(width, height int) []draw.Line {
	inner := width - draw.Edges
	var rows []draw.Line
	for i, lesson := range p.lessons {
		if i == 0 || lesson.Group != p.lessons[i-1].Group {
			if i > 0 {
				rows = append(rows, nil)
			}
			rows = append(rows, draw.Text(draw.Accent|draw.Bold, " "+lesson.Group))
		}
		line := draw.Spread(draw.Text(draw.Plain, " "+lesson.Title), endingMark(lesson.End).Add(draw.Plain, " "), inner-1)
		if i == p.cursor.cursor {
			p.list.cursor, line = len(rows), line.With(draw.Bold)
		}
		rows = append(rows, withCursor(line, i == p.cursor.cursor, inner))
	}
	if len(rows) == 0 {
		rows = draw.Text(draw.Faint, " No lesson matches.").Wrap(inner, 1)
	}
	window := p.list.fit(len(rows), height-draw.Edges)
	p.cursor.height = max(window.Count/2, 1)
	box := draw.Box{
		Title: draw.Text(draw.Accent|draw.Bold, " Lessons "), Focused: true,
		Rows: within(rows, window), First: window.First, Total: len(rows),
	}
	if len(p.lessons) > 0 {
		box.Foot = draw.Text(draw.Faint, fmt.Sprintf(" %d of %d ", p.cursor.cursor+1, len(p.lessons)))
	}
	return box.Lines(width, height)
}

func endingMark(end programs.End) draw.Line {
	switch {
	case end.Outcome != "returned":
		return draw.Text(draw.Bad, "✗")
	case end.Rejected:
		return draw.Text(draw.Changed, "!")
	}
	return nil
}

func (p *picker) previewLines(width, height int) []draw.Line {
	lesson, inner := p.lessons[p.cursor.cursor], width-draw.Edges-2
	ending := endingMark(lesson.End)
	if ending == nil {
		ending = draw.Text(draw.Good, "✓")
	}
	text := slices.Concat(
		draw.Text(draw.Bold, lesson.Title).Wrap(inner, 0),
		draw.Text(draw.Plain, lesson.Summary).Wrap(inner, 0),
		ending.Add(draw.Faint, " "+lesson.End.String()).Wrap(inner, 2),
		[]draw.Line{draw.Text(draw.Border, strings.Repeat("─", inner))},
	)
	text = append(text, previewSource(lesson, inner)...)
	box := textBox(text, &p.preview, height)
	box.Title, box.Foot = draw.Text(draw.Bold, " "+lesson.File+" "), draw.Text(draw.Faint, " djvm "+lesson.Name+" ")
	return box.Lines(width, height)
}

// previewSource colours a lesson's file. Its comments are wrapped anew, as the notes that they will be.
func previewSource(lesson programs.Program, width int) []draw.Line {
	var lines []draw.Line
	var comment []string
	for line := range strings.Lines(lesson.Source()) {
		line = strings.TrimRight(line, "\r\n")
		words := strings.Fields(line)
		if len(words) > 0 && (words[0] == ";" || words[0] == "//") {
			comment = append(comment, words[1:]...)
			continue
		}
		if comment != nil {
			lines, comment = append(lines, noteLines(strings.Join(comment, " "), indentOf(line), width)...), nil
		}
		lines = append(lines, syntaxOf(lesson.File).colour(line).Wrap(width, indentOf(line)+2)...)
	}
	return lines
}
