package tui

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
)

// raise brings a pane to the front of its box, unless that box has the focus.
func (s *session) raise(id paneID) {
	s.raised++
	s.panes[id].raised = s.raised
}

// offer raises a pane that has news, unless that would hide the watches or, in a low window, the frame.
func (s *session) offer(id paneID) {
	b := s.layout().boxOf(id)
	if len(b.tabs) > 0 && s.front(b) != watchesPane && !slices.Contains(b.tabs, framePane) && !slices.Contains(b.tabs, codePane) {
		s.raise(id)
	}
}

// setFocus moves the focus to a pane, opening or closing the verifier's view if that is what it takes.
func (s *session) setFocus(id paneID) {
	s.focus, s.aimed = id, true
	s.raise(id)
	if s.layout().boxOf(id).tabs == nil {
		s.verifier.open = !s.verifier.open
	}
}

// focusNamed goes to the pane whose name begins as given. It knows gdb's words too.
func (s *session) focusNamed(name string) error {
	gdb := map[string]string{"locals": "frame", "args": "frame", "stack": "calls", "display": "watches", "watchpoints": "breakpoints"}
	name = strings.ToLower(name)
	for _, id := range allPanes() {
		if strings.HasPrefix(strings.ToLower(id.kind().name), cmp.Or(gdb[name], name)) {
			s.setFocus(id)
			return nil
		}
	}
	return fmt.Errorf("there is no pane %q; the panes are %s", name, strings.Join(paneNames(s, ""), ", "))
}

// nextPane visits every pane in turn. A box that it merely passes through keeps its front tab.
func (s *session) nextPane(places int) {
	s.focus, s.aimed = rotate(s.layout().order(), s.focus, places), true
}

// nextTab changes the front tab of the focused box for good.
func (s *session) nextTab(places int) {
	s.setFocus(rotate(s.layout().boxOf(s.focus).tabs, s.focus, places))
}

// rotate returns the pane some places after another in a ring.
func rotate(ring []paneID, from paneID, places int) paneID {
	return ring[rotated(slices.Index(ring, from), places, len(ring))]
}

func rotated(index, places, size int) int { return (index + places%size + size) % size }

// A detour is something opened in a pane, and the way back.
type detour struct {
	pane paneID
	back func()
}

// visit focuses a pane that is about to show something else, and remembers how to restore what it shows now.
func (s *session) visit(id paneID, restore func()) {
	focus, position := s.focus, s.panes[id].scroll
	s.detours = append(s.detours, detour{id, func() {
		restore()
		s.panes[id].scroll = position
		s.setFocus(focus)
	}})
	s.panes[id].scroll = scroll{}
	s.setFocus(id)
}

// escape undoes the nearest thing there is to undo.
func (s *session) escape() {
	switch last := len(s.detours) - 1; {
	case s.run != nil:
		s.interrupt()
	case last >= 0:
		back := s.detours[last].back
		s.detours = s.detours[:last]
		back()
	case s.zoomed:
		s.zoomed = false
	case s.verifier.open:
		s.toggleVerifier()
	}
}

// readOn turns the page of the bottom box, going round at its end, unless the cursor is on a switch.
func (s *session) readOn() {
	if toggle := s.cursorRow().toggle; toggle != nil {
		toggle()
		return
	}
	boxes := s.layout().boxes()
	bottom := boxes[len(boxes)-1]
	s.sheet(s.front(bottom), bottom.room())
	if text := &s.panes[s.front(bottom)]; text.cursor < text.total-1 {
		text.turn(1)
	} else {
		text.cursor = 0
	}
}

func (s *session) follow() {
	switch row := s.cursorRow(); {
	case row.open != nil:
		row.open()
	case row.object != 0:
		s.openObject(row.object)
	case row.topic != "":
		s.complain(s.explainNamed(row.topic))
	}
}

func (s *session) frameUp(count int) { s.selectFrame(s.status.Frame + count) }

func (s *session) frameDown(count int) { s.selectFrame(s.status.Frame - count) }

// selectFrame selects a frame of the selected thread, or the nearest one that it has.
func (s *session) selectFrame(frame int) {
	depth := s.debugger.Calls(engine.Window{}).Total
	switch nearest := clamp(frame, 0, depth-1); {
	case depth == 0:
		s.sayf("there are no frames")
	case frame < 0 && s.status.Frame == 0:
		s.sayf("this is the innermost frame")
	case frame >= depth && s.status.Frame == nearest:
		s.sayf("this is the outermost frame")
	case !s.complain(s.debugger.Select(s.status.Thread, nearest)):
		s.refresh()
		s.offer(callsPane)
	}
}

// keepInStep makes the other panes follow the focused pane's cursor.
func (s *session) keepInStep() {
	switch s.focus {
	case codePane:
		s.pointSource()
	case sourcePane:
		if at := s.cursorRow().at; at != nil {
			s.pointCode(*at)
		}
	case callsPane:
		if s.live {
			s.selectFrame(s.panes[callsPane].cursor)
		}
	case pathPane:
		if p, ok := s.currentPace(); ok {
			s.showCode(engine.Location{Method: p.method, Offset: p.Offset})
		}
	case problemsPane:
		s.chooseProblem(s.panes[problemsPane].cursor)
	}
}
