package tui

import "github.com/defensive-jvm/djvm/engine"

// A command is an entry of the command line's table, from which its completion,
// its help and docs/keys.md are made.
type command struct {
	names     string // its own name and then its aliases, with spaces between
	arguments string // in brackets where they may be left out
	help      string
	more      []table // for its own help page
	run       func(s *session, arguments string) error
	complete  func(s *session, word string) []string
}

// A commandGroup is a section of the help.
type commandGroup struct {
	title    string
	commands []command
}

func commandGroups() []commandGroup {
	return []commandGroup{
		{"Commands that move", movementCommands()},
		{"Commands for breakpoints", breakpointCommands()},
		{"Commands for values", valueCommands()},
		{"Commands that look around", viewCommands()},
		{"Commands for the session", generalCommands()},
	}
}

func motionCommand(names, help string, motion engine.Motion, backward bool) command {
	return command{names: names, arguments: "[N]", help: help, run: counted(func(s *session, count int) {
		s.move(motion, backward, count)
	})}
}

func movementCommands() []command {
	return []command{
		motionCommand("step s stepi si", "step one instruction, or N", engine.MoveStep, false),
		motionCommand("next n nexti ni", "step over a call", engine.MoveOver, false),
		motionCommand("line", "step one source line", engine.MoveLine, false),
		motionCommand("next-line", "step one source line, over calls", engine.MoveOverLine, false),
		motionCommand("finish fin", "finish the selected frame", engine.MoveFinish, false),
		motionCommand("continue c cont", "continue to a breakpoint or the end", engine.MoveContinue, false),
		motionCommand("reverse-step rs reverse-stepi rsi", "step back", engine.MoveStep, true),
		motionCommand("reverse-next rn reverse-nexti rni", "step back over a call", engine.MoveOver, true),
		motionCommand("reverse-line", "step back one source line", engine.MoveLine, true),
		motionCommand("reverse-next-line", "step back one source line, over calls", engine.MoveOverLine, true),
		motionCommand("reverse-finish", "go back to the call of the selected frame", engine.MoveFinish, true),
		motionCommand("reverse-continue rc", "go back to a breakpoint or the start", engine.MoveContinue, true),
		{
			names: "goto", arguments: "STEP", help: "travel to a step: 120, +10, -10, start or end",
			run: (*session).goToNamed, complete: among("start", "end"),
		},
		{
			names: "origin", arguments: "[PLACE]", help: "go to the step that put a value in its place",
			more: []table{expressionsTable()}, run: always((*session).originOf), complete: programNames,
		},
		{
			names: "allocation", arguments: "EXPRESSION", help: "go to the step that allocated an object",
			more: []table{expressionsTable()}, run: (*session).allocationOfNamed, complete: programNames,
		},
	}
}

func breakpointCommands() []command {
	return []command{
		{
			names: "break b", arguments: "[TARGET [hits N] [if CONDITION]]", help: "set a breakpoint; alone, at the cursor",
			more: []table{targetsTable(), expressionsTable()}, run: (*session).breakAt, complete: programNames,
		},
		{
			names: "watch", arguments: "PLACE [if CONDITION]", help: "stop when a local, field, static or element changes",
			more: []table{expressionsTable()}, complete: programNames,
			run: func(s *session, place string) error { return s.setBreakpoint("watch " + place) },
		},
		{
			names: "catch", arguments: "[CLASS]", help: "stop when an exception is thrown",
			run: (*session).catch, complete: programNames,
		},
		{names: "delete d", arguments: "[N...]", help: "delete breakpoints; alone, all", run: func(s *session, numbers string) error {
			return s.forBreakpoints(numbers, "deleted", s.debugger.DeleteBreak)
		}},
		{names: "disable", arguments: "[N...]", help: "turn breakpoints off", run: switchBreakpoints(false)},
		{names: "enable", arguments: "[N...]", help: "turn breakpoints on", run: switchBreakpoints(true)},
	}
}

func valueCommands() []command {
	return []command{
		{
			names: "print p", arguments: "EXPRESSION", help: "show a value",
			more: []table{expressionsTable()}, run: (*session).showValue, complete: programNames,
		},
		{
			names: "display", arguments: "EXPRESSION", help: "pin a value in the Watches pane",
			more: []table{expressionsTable()}, run: (*session).pin, complete: programNames,
		},
		{names: "undisplay", arguments: "[N...]", help: "unpin values; alone, all", run: (*session).unpin},
		{
			names: "inspect x", arguments: "EXPRESSION", help: "open an object in the Heap pane",
			more: []table{expressionsTable()}, run: (*session).inspect, complete: programNames,
		},
		{
			names: "set", arguments: "PLACE = EXPRESSION", help: "change a value, and start a new future from here",
			more: []table{expressionsTable()}, run: (*session).set, complete: programNames,
		},
	}
}

func viewCommands() []command {
	return []command{
		{names: "info i", arguments: "PANE", help: "go to a pane by name", run: (*session).focusNamed, complete: paneNames},
		{names: "backtrace bt where", help: "go to the Calls pane", run: plainly(func(s *session) { s.setFocus(callsPane) })},
		{names: "frame f", arguments: "N", help: "select a frame; 0 is the innermost", run: numbered(func(s *session, n int) error {
			s.selectFrame(n)
			return nil
		})},
		{names: "up", arguments: "[N]", help: "select the caller's frame", run: counted((*session).frameUp)},
		{names: "down", arguments: "[N]", help: "select the callee's frame", run: counted((*session).frameDown)},
		{names: "thread t", arguments: "N", help: "select a thread", run: numbered((*session).selectThread)},
		{
			names: "list l disassemble", arguments: "CLASS[.METHOD]", help: "open a class's members or a method's code",
			run: (*session).openNamed, complete: programNames,
		},
		{
			names: "explain e", arguments: "[OPCODE|CHECK]", help: "open a reference page",
			run: (*session).explainNamed, complete: topicNames,
		},
		{names: "verify v", help: "open or close the verifier's view", run: plainly((*session).toggleVerifier)},
		{names: "warnings", help: "list what is doubtful in the program's files", run: plainly((*session).showWarnings)},
	}
}

func generalCommands() []command {
	return []command{
		{
			names: "save", arguments: "[CLASS [FOLDER]]", help: "write a class, such as a generated one, as a class file",
			run: (*session).save, complete: programNames,
		},
		{names: "reload r run", help: "reload changed files and restart", run: plainly((*session).reload)},
		{names: "restart start", help: "restart without reading the files again", run: plainly((*session).restart)},
		{names: "lessons", help: "pick a lesson", run: plainly((*session).pickLesson)},
		{names: "help h", arguments: "[COMMAND]", help: "show the help, or one command's", run: (*session).help, complete: commandNames},
		{names: "quit q exit", help: "quit", run: plainly((*session).quit)},
	}
}
