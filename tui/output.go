package tui

import (
	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func (s *session) outputSheet(size) sheet {
	sh := sheet{empty: "Nothing printed yet."}
	addList(&sh, s.debugger.Output, func(_ int, line engine.OutputLine) row {
		text := draw.ExpandTabs(shorten(line.Text))
		if line.Stderr {
			return row{line: draw.Text(draw.Bad, text), tag: draw.Text(draw.Faint, "err")}
		}
		return row{line: draw.Text(draw.Plain, text)}
	})
	return sh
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
