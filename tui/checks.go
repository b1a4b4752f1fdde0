package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// prose gathers wrapped paragraphs for a pane.
type prose struct {
	width int
	rows  []row
}

func newProse(room size) *prose { return &prose{width: min(room.width-1, 3*readable/2)} }

// say adds a paragraph that hangs from a label.
func (p *prose) say(label, text draw.Line) {
	for _, line := range label.Join(text).Wrap(p.width, label.Width()) {
		p.rows = append(p.rows, row{line: line})
	}
}

const labelWidth = len("expected ")

// field adds a paragraph under a label of the standard width, unless it is empty.
func (p *prose) field(style draw.Style, label, text string) {
	if text != "" {
		p.say(draw.Text(style, label).Pad(labelWidth), draw.Text(draw.Plain, shorten(text)))
	}
}

func (p *prose) sheet(detail draw.Line) sheet {
	sh := sheet{detail: detail, prose: true}
	sh.addRows(p.rows...)
	return sh
}

// checksSheet says what the next step will do, or why there is none.
func (s *session) checksSheet(room size) sheet {
	p := newProse(room)
	switch {
	case s.run != nil:
		p.say(nil, draw.Text(draw.Faint, pick(s.trace.following, "Replaying the run to find that step.", "Running, with every check on.")+" esc interrupts."))
		return p.sheet(nil)
	case s.halted():
		s.describeHalt(p)
		return p.sheet(s.stages(room.width))
	}
	if s.event != "" {
		p.say(draw.Text(draw.Changed|draw.Bold, pick(s.trace.following, "◂ ", "• ")), draw.Text(draw.Changed, s.event))
	}
	p.say(s.narrationMark(), draw.Text(draw.Plain, shorten(s.debugger.Narration())))
	if throw, ok := s.debugger.Throw(); ok {
		describeThrow(p, throw, s.status.State == engine.StateUncaught)
	}
	for _, wait := range s.debugger.Deadlock() {
		p.say(draw.Text(draw.Bad, "  ↻ "), draw.Text(draw.Plain, wait.Message))
	}
	if state := s.status.State; state == engine.StateReturned || state == engine.StateExited {
		s.describeRejection(p)
	}
	s.addWarnings(p)
	s.addNote(p)
	return p.sheet(draw.Text(draw.Good, pick(s.status.Step > 0 && s.status.State != engine.StateFailed, "✓ all passed"+pick(s.status.State == engine.StatePaused, " so far", ""), "")))
}

func (s *session) narrationMark() draw.Line {
	switch s.status.State {
	case engine.StatePaused:
		return draw.Text(draw.Accent|draw.Bold, "▶ ")
	case engine.StateReturned, engine.StateExited:
		return draw.Text(draw.Good, "■ ")
	case engine.StateNoEntry:
		return nil
	}
	return draw.Text(draw.Bad|draw.Bold, "✗ ")
}

// stages shows how far the failed instruction came.
func (s *session) stages(width int) draw.Line {
	gap := pick(width < readable, " ", "   ")
	failed := slices.Index(s.halt.Stages, s.halt.Stage)
	var line draw.Line
	for i, stage := range s.halt.Stages {
		if i > 0 {
			line = line.Add(draw.Plain, gap)
		}
		switch {
		case i < failed:
			line = line.Add(draw.Good, "✓ "+stage)
		case i == failed:
			line = line.Add(draw.Bad|draw.Bold, "✗ "+stage)
		default:
			line = line.Add(draw.Faint, "· "+stage)
		}
	}
	return line
}

func (s *session) describeHalt(p *prose) {
	h := s.halt
	p.say(nil, draw.Text(draw.Bad|draw.Bold, h.Check+": ").Add(draw.Bold, shorten(h.Message)))
	if both := h.Expected + "   found " + h.Found; h.Expected != "" && labelWidth+len(both) <= p.width {
		p.say(draw.Text(draw.Faint, "expected "), draw.Text(draw.Plain, h.Expected).Add(draw.Faint, "   found ").Add(draw.Plain, h.Found))
	} else {
		p.field(draw.Faint, "expected", h.Expected)
		p.field(draw.Faint, "found", h.Found)
	}
	for i, cause := range h.Causes {
		p.field(draw.Changed, pick(i == 0, "origin", ""), cause.Message)
	}
	for _, hint := range h.Hints {
		p.field(draw.Changed, "note", hint)
	}
	p.field(draw.Good, "fix", h.Fix)
	s.addNote(p)
	p.field(draw.Faint, "rule", h.Rule+" (JVMS "+h.Section+")")
}

// describeThrow shows the search through the innermost frame's exception table.
func describeThrow(p *prose, throw engine.Throw, uncaught bool) {
	if uncaught {
		p.say(draw.Text(draw.Plain, "  "), draw.Text(draw.Faint, throw.Class+", thrown in ").
			Join(shortName(throw.From.Method).In(draw.Faint)).Add(draw.Faint, fmt.Sprintf(" at offset %d", throw.From.Offset)))
	} else {
		p.say(draw.Text(draw.Changed|draw.Bold, "! "), throwLine(throw))
	}
	for _, h := range throw.Search {
		mark := pick(h.Matches, draw.Text(draw.Good|draw.Bold, "  ✓ "), draw.Text(draw.Faint, "  · "))
		p.say(mark, handlerLine(h).Add(pick(h.Matches, draw.Good, draw.Faint), ": "+h.Verdict))
	}
}

func throwLine(throw engine.Throw) draw.Line {
	summary := draw.Text(draw.Bad, strings.TrimPrefix(throw.Class, "java.lang."))
	if throw.Message != "" {
		summary = summary.Add(draw.Plain, ": "+shorten(throw.Message))
	}
	if throw.Unwound > 0 {
		summary = summary.Add(draw.Faint, fmt.Sprintf("  from %s, %s unwound", throw.From.Method.Name, several(int64(throw.Unwound), "frame")))
	}
	return summary
}

// addWarnings shows the first of the program's warnings, before the first step.
func (s *session) addWarnings(p *prose) {
	warnings := s.program.Warnings()
	if s.status.Step > 0 || len(warnings) == 0 {
		return
	}
	first, _, _ := strings.Cut(warnings[0], "\n")
	more := pick(len(warnings) > 1, fmt.Sprintf("  :warnings shows all %d", len(warnings)), "")
	p.say(draw.Text(draw.Changed|draw.Bold, "! "), draw.Text(draw.Changed, first).Add(draw.Faint, more))
}

func (s *session) addNote(p *prose) {
	for paragraph := range strings.Lines(s.debugger.Note()) {
		if paragraph = strings.TrimSpace(paragraph); paragraph == "" {
			continue
		}
		for _, line := range noteLines(paragraph, 0, p.width) {
			p.say(nil, line)
		}
	}
}

// noteLines wraps a paragraph of a lesson's note behind its mark.
func noteLines(paragraph string, indent, width int) []draw.Line {
	mark := draw.Line(nil).Pad(indent).Add(draw.String, "┆ ")
	lines := draw.Text(draw.String, draw.ExpandTabs(shorten(paragraph))).Wrap(width-mark.Width(), 0)
	for i, line := range lines {
		lines[i] = mark.Join(line)
	}
	return lines
}
