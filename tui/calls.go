package tui

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func (s *session) callsSheet(room size) sheet {
	sh := sheet{empty: "No frames."}
	addList(&sh, s.debugger.Calls, func(i int, call engine.Call) row {
		name := shortName(call.At.Method)
		switch {
		case i == s.status.Frame:
			name = name.With(draw.Bold)
		case call.Library:
			name = name.In(draw.Faint)
		}
		line := draw.Text(draw.Accent, pick(i == s.status.Frame, "▸", " ")).Add(draw.Faint, fmt.Sprintf("#%d ", i)).Join(name)
		nameEnd := line.Width() - draw.Text(draw.Plain, withoutPackages(call.At.Method.Descriptor)).Width()
		return row{line: line, tag: callTag(call, room.width-nameEnd-len("(…")), at: &call.At, open: func() {
			s.selectFrame(i)
			s.setFocus(framePane)
		}}
	})
	return sh
}

// callTag says where a frame is, as fully as the room allows.
func callTag(call engine.Call, room int) draw.Line {
	tag := draw.Text(draw.Faint, fmt.Sprintf("at %d", call.At.Offset))
	if full := tag.Add(draw.Faint, fmt.Sprintf("  %s:%d", call.File, call.Line)); call.Line > 0 && full.Width() < room {
		return full
	}
	return tag
}

func (s *session) threadsSheet(size) sheet {
	sh := sheet{empty: "No threads."}
	addList(&sh, s.debugger.Threads, func(_ int, t engine.Thread) row {
		line := draw.Text(draw.Accent, pick(t.ID == s.status.Thread, "▸", " ")).Add(draw.Faint, fmt.Sprintf("%d ", t.ID)).
			Add(pick(t.ID == s.status.Thread, draw.Bold, draw.Plain), t.Name).
			Add(pick(s.status.State == engine.StateDeadlock, draw.Bad, draw.Faint), "  "+t.State+pick(t.Daemon, ", daemon", ""))
		if t.Depth > 0 {
			line = line.Add(draw.Faint, "  in ").Join(shortName(t.At.Method))
		}
		return row{line: line, open: func() { s.complain(s.selectThread(t.ID)) }}
	})
	return sh
}

func (s *session) selectThread(id int) error {
	if err := s.debugger.Select(id, 0); err != nil {
		return err
	}
	s.selectOwnFrame()
	s.refresh()
	return nil
}
