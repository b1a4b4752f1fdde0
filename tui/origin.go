package tui

import (
	"cmp"
	"context"
	"math"

	"github.com/defensive-jvm/djvm/engine"
)

// A trace is a journey back along a value's history.
type trace struct {
	following    bool    // the last movement was a hop of it
	wasFollowing bool    // and the one before, in case the last is refused
	from         []int64 // the step that each hop left
}

// origin goes to where a value came from: the one the user has pointed at since the last
// movement, or else the one being followed or blamed, or else the top of the stack.
func (s *session) origin() {
	row := s.cursorRow()
	switch {
	case !s.aimed && (s.trace.following || s.halted()):
		s.originOf("")
	case row.place != "":
		s.originOf(row.place)
	case row.object != 0:
		s.allocationOf(row.object)
	case s.trace.following || s.halted():
		s.originOf("")
	case s.live && s.frame.Depth > 0:
		s.originOf(cmp.Or(s.rowUnderCursor(framePane).place, "top"))
	default:
		s.sayf("put the cursor on a value first; tab moves to the frame and the heap")
	}
}

func (s *session) originOf(place string) {
	s.hop(func(ctx context.Context) engine.Stop { return s.debugger.Origin(ctx, place) })
}

func (s *session) allocation() {
	object := s.cursorRow().object
	if object == 0 {
		s.sayf("put the cursor on an object or a reference first")
		return
	}
	s.allocationOf(object)
}

func (s *session) allocationOfNamed(expression string) error {
	object, err := s.objectNamed(expression)
	if err == nil {
		s.allocationOf(object)
	}
	return err
}

func (s *session) allocationOf(object engine.Address) {
	s.hop(func(ctx context.Context) engine.Stop { return s.debugger.Allocation(ctx, object) })
}

func (s *session) hop(movement func(context.Context) engine.Stop) {
	if !s.canMove() {
		return
	}
	from := s.status.Step
	if s.status.State != engine.StatePaused {
		from = lastStep
	}
	if n := len(s.trace.from); n == 0 || s.trace.from[n-1] != from {
		s.trace.from = append(s.trace.from, from)
	}
	s.trace.wasFollowing, s.trace.following = s.trace.following, true
	s.launch(movement)
}

// lastStep is past any run's end. A halt shares its step number with the pause before it, so Goto needs this to reach it.
const lastStep = math.MaxInt64

// hopBack returns to where the last hop began.
func (s *session) hopBack() {
	for len(s.trace.from) > 0 {
		last := len(s.trace.from) - 1
		step := s.trace.from[last]
		s.trace.from = s.trace.from[:last]
		if step != s.status.Step {
			s.goTo(step)
			return
		}
	}
	s.sayf("O returns from a jump made with o or A")
}
