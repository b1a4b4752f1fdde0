package tui

import (
	"fmt"
	"strconv"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func (s *session) hasSource() bool {
	return s.debugger.Source(s.listing.method.Class, engine.Window{}).Total > 0
}

// pointSource puts the source pane's cursor on the line of the code pane's cursor.
func (s *session) pointSource() {
	if e, ok := s.cursorEntry(); ok && e.line > 0 {
		s.panes[sourcePane].cursor = e.line - 1
	}
}

// roomyLine is the width from which source keeps its whole indentation.
const roomyLine = 70

func halveIndent(text string) string {
	text = draw.ExpandTabs(shorten(text))
	return text[indentOf(text)/2:]
}

func (s *session) sourceSheet(room size) sheet {
	class := s.listing.method.Class
	file := s.debugger.SourceName(class)
	sh := sheet{detail: draw.Text(draw.Faint, file), empty: "No source was found for this class."}
	current := 0
	if s.live && s.debugger.SourceName(s.frame.At.Method.Class) == file {
		current = s.frame.Line
	}
	list := func(window engine.Window) engine.Page[engine.SourceLine] { return s.debugger.Source(class, window) }
	digits := len(strconv.Itoa(list(engine.Window{}).Total))
	selected, _ := s.cursorEntry()
	addList(&sh, list, func(i int, line engine.SourceLine) row {
		var r row
		var pointer draw.Line
		text := syntaxOf(file).colour(pick(room.width < roomyLine, halveIndent(line.Text), line.Text))
		if i+1 == current {
			pointer, text = s.pointer(s.frame.At), text.With(draw.Bold)
		}
		number := draw.Text(pick(i+1 == selected.line, draw.Accent|draw.Bold, draw.Faint), fmt.Sprintf("%*d ", digits, i+1))
		r.line = breakMark(line.Breakpoint, line.Disabled).Join(pointer.Pad(2), number, text)
		if line.Code.Method.Name != "" {
			r.at, r.open = &line.Code, func() { s.openCode(line.Code) }
		}
		return r
	})
	return sh
}
