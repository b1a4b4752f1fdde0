package tui

import (
	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func (s *session) outputSheet(size) sheet {
	sh := sheet{empty: "Nothing printed yet."}
	if typed := s.withEchoes(-1, "", draw.Plain); typed != nil {
		sh.addRows(row{line: typed})
	}
	addList(&sh, s.debugger.Output, func(i int, line engine.OutputLine) row {
		return row{
			line: s.withEchoes(i, shorten(line.Text), pick(line.Stderr, draw.Bad, draw.Plain)),
			tag:  draw.Text(draw.Faint, pick(line.Stderr, "err", "")),
		}
	})
	return sh
}

// withEchoes sets a line of output, with the input that was typed at it up to the present step.
func (s *session) withEchoes(index int, text string, style draw.Style) draw.Line {
	var line draw.Line
	done := 0
	for _, e := range s.echoes {
		if e.line == index && e.step < s.status.Step && done <= e.column && e.column <= len(text) {
			line = line.Add(style, draw.ExpandTabs(text[done:e.column])).Add(draw.Accent, "‹"+shorten(e.text)+"›")
			done = e.column
		}
	}
	return line.Add(style, draw.ExpandTabs(text[done:]))
}

// An outputEnd is how far the output has come: its lines, and the bytes of the last one.
type outputEnd struct{ lines, bytes int }

// noticeOutput shows the end of the output whenever that has moved.
func (s *session) noticeOutput() {
	end := outputEnd{lines: s.debugger.Output(engine.Window{}).Total}
	for _, last := range s.debugger.Output(engine.Window{First: max(end.lines-1, 0), Count: 1}).Rows {
		end.bytes = len(last.Text)
	}
	if end != s.seen.output {
		s.seen.output, s.panes[outputPane].cursor = end, end.lines
		s.offer(outputPane)
	}
}
