package debug

import (
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Summary says in a few words where the run stands.
func (s *Session) Summary() string {
	if s.m == nil {
		return "no entry point"
	}
	switch s.m.Status() {
	case vm.Running:
		if throw, _ := s.m.Current().Throw(); s.Uncaught() {
			return "uncaught " + narrate.Simple(s.m.ClassOf(throw.Exception).Name)
		} else if s.m.NeedsInput() {
			return "waiting for input"
		}
		return "paused"
	case vm.Threw:
		return "ended by " + narrate.Simple(s.m.Uncaught())
	case vm.Exited:
		return fmt.Sprint("exited with code ", s.m.ExitCode())
	case vm.Halted:
		fault, _ := s.m.Fault()
		return "halted: " + string(fault.Check)
	case vm.OutOfSteps:
		return "step limit reached"
	case vm.Deadlocked:
		return "deadlock"
	case vm.Returned:
		return "returned"
	default:
		return "cannot go on"
	}
}

// Narration says what the next step will do, or how the run ended.
func (s *Session) Narration() string {
	if s.m == nil {
		return "The program has no entry point. Its classes can be read and verified, but nothing runs."
	}
	t := s.m.Current()
	switch {
	case s.m.Status() != vm.Running:
		return s.ending()
	case s.m.NeedsInput():
		return "The program waits for a line of input."
	case s.Uncaught():
		throw, _ := t.Throw()
		return "Nothing catches " + strings.TrimSuffix(narrate.Exception(s.m, throw.Exception), ".") + "."
	case t.Quiet():
		return "The library is doing work of its own."
	case t.Phase() == vm.Resuming:
		return "A native method, or the machine's own work, goes on."
	}
	var sentence string
	if t.Phase() == vm.Throwing {
		sentence = narrate.Unwinding(s.m, t)
	} else {
		sentence = narrate.Instruction(s.m, t, s.FrameAt(t, t.Depth()).Listing)
	}
	if len(s.Threads()) > 1 {
		return s.m.ThreadName(t) + ": " + sentence
	}
	return sentence
}

func (s *Session) ending() string {
	steps := narrate.Count(int(s.m.Steps()), "step")
	switch s.m.Status() {
	case vm.Returned:
		if kind := s.resultKind; kind != vm.KindVoid {
			return fmt.Sprintf("The method returned %s after %s, with every check passed.", s.Values().Value(kind, s.m.Result()), steps)
		}
		return fmt.Sprintf("The program returned after %s, with every check passed.", steps)
	case vm.Threw:
		return fmt.Sprintf("The program ended after %s. %s had left its main thread.", steps, narrate.Simple(s.m.Uncaught()))
	case vm.Exited:
		return fmt.Sprintf("The program exited with code %d after %s.", s.m.ExitCode(), steps)
	case vm.Halted:
		fault, _ := s.m.Fault()
		return fault.Message
	case vm.OutOfSteps:
		return fmt.Sprintf("The clock has run out: --max-steps allows %s.", steps)
	case vm.Deadlocked:
		return "No thread can ever run again."
	default:
		message, _, _ := strings.Cut(s.m.Err().Error(), "\n")
		return message
	}
}
