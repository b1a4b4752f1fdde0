package tui

import "github.com/defensive-jvm/djvm/engine"

// A keyGroup is a section of the help.
type keyGroup struct {
	title    string
	bindings []binding[*session]
}

type sessionKey = binding[*session]

func sessionKeys() []keyGroup {
	return []keyGroup{
		{"Move (the capital goes backwards)", movementKeys()},
		{"Ask about the row under the cursor", rowKeys()},
		{"Look around", viewKeys()},
		{"The verifier", verifierBindings()},
		{"The session", generalKeys()},
	}
}

func motionKey(key, help string, motion engine.Motion) sessionKey {
	return sessionKey{
		keys: key, help: help,
		do:      func(s *session, count int) { s.move(motion, false, count) },
		reverse: func(s *session, count int) { s.move(motion, true, count) },
	}
}

func movementKeys() []sessionKey {
	return []sessionKey{
		motionKey("s", "step one instruction", engine.MoveStep),
		motionKey("n", "next: step over a call", engine.MoveOver),
		motionKey("l", "step one source line", engine.MoveLine),
		motionKey("m", "move one source line, over calls", engine.MoveOverLine),
		motionKey("f", "finish the selected frame", engine.MoveFinish),
		motionKey("c", "continue to a breakpoint or the end", engine.MoveContinue),
		{
			keys: "t", help: "run to the cursor",
			do:      func(s *session, _ int) { s.runToCursor(false) },
			reverse: func(s *session, _ int) { s.runToCursor(true) },
		},
		{keys: ">", help: "to the timeline's next mark", do: func(s *session, _ int) { s.toMark(false) }},
		{keys: "<", help: "to its previous mark", do: func(s *session, _ int) { s.toMark(true) }},
		{keys: "i", help: "enter library code, or pass over it", do: func(s *session, _ int) { s.setEnterLibrary(!s.enterLibrary) }},
	}
}

func rowKeys() []sessionKey {
	return []sessionKey{
		{keys: "enter", help: "follow a reference, class, call or branch", do: once((*session).follow)},
		{keys: "o", help: "go to the value's origin; again to go further", do: once((*session).origin)},
		{keys: "A", help: "go to where the object was allocated", do: once((*session).allocation)},
		{keys: "O", help: "return from such a jump", do: once((*session).hopBack)},
		{keys: "e", help: "explain the instruction or failed check", do: once((*session).explainCursor)},
		{keys: "b", help: "set or remove a breakpoint", do: once((*session).toggleBreakpoint)},
		{keys: "w", help: "stop when the value changes", do: onPlace("watch")},
		{keys: "p", help: "pin the value in the Watches pane", do: onPlace("display")},
		{keys: "=", help: "change the value", do: once((*session).askSet)},
		{keys: "x delete", help: "delete a listed breakpoint or watch", do: once((*session).removeRow)},
	}
}

// onPlace runs a command on the place under the cursor, or lets the user type one.
func onPlace(command string) func(*session, int) {
	return func(s *session, _ int) {
		if place := s.cursorRow().place; place != "" {
			s.execute(command + " " + place)
		} else {
			s.askCommand(command + " ")
		}
	}
}

func (s *session) removeRow() {
	if remove := s.cursorRow().remove; remove != nil {
		remove()
	}
}

func viewKeys() []sessionKey {
	return []sessionKey{
		{keys: "tab", help: "next pane", do: (*session).nextPane},
		{keys: "shift+tab", help: "previous pane", do: func(s *session, count int) { s.nextPane(-count) }},
		{keys: "]", help: "next tab of this box", do: (*session).nextTab},
		{keys: "[", help: "previous tab of this box", do: func(s *session, count int) { s.nextTab(-count) }},
		{keys: "z", help: "zoom the pane to the whole window", do: func(s *session, _ int) { s.zoomed = !s.zoomed }},
		{keys: "space", help: "read on in the bottom box; on a listed breakpoint, turn it on or off", do: once((*session).readOn)},
		{keys: "u", help: "up to the caller's frame", do: (*session).frameUp},
		{keys: "d", help: "down to the callee's frame", do: (*session).frameDown},
		{keys: ".", help: "back to the current instruction", do: func(s *session, _ int) {
			s.refresh()
			s.setFocus(codePane)
		}},
		{keys: "a", help: "all of the heap, or what the program reaches", do: once((*session).toggleHeapScope)},
		{keys: "/", help: "search the pane", do: once((*session).askSearch)},
		{keys: "ctrl+n", help: "next match", do: func(s *session, _ int) { s.search(false) }},
		{keys: "ctrl+p", help: "previous match", do: func(s *session, _ int) { s.search(true) }},
	}
}

func generalKeys() []sessionKey {
	return []sessionKey{
		{keys: "esc backspace", help: "interrupt a run, or go back", do: once((*session).escape)},
		{keys: "ctrl+c", help: "interrupt a run, or quit", do: func(s *session, _ int) { pick(s.run != nil, s.interrupt, s.quit)() }},
		{keys: "r", help: "reload changed files and restart", do: once((*session).reload)},
		{keys: ":", help: "type a command", do: func(s *session, _ int) { s.askCommand("") }},
		{keys: "P", help: "pick a lesson", do: once((*session).pickLesson)},
		{keys: "?", help: "help", do: func(s *session, _ int) { s.page = helpPage() }},
		{keys: "q", help: "quit", do: once((*session).quit)},
	}
}

func (s *session) pickLesson() {
	if s.run != nil {
		s.interrupt()
	}
	s.showPicker()
}
