package tui

import (
	"context"
	"slices"
	"strconv"
	"strings"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A movement runs in slices on the screen's own goroutine. Between two slices the
// debugger is at rest, so keys are answered and the panes stay live without any lock.
const (
	sliceTime  = 12 * time.Millisecond
	redrawTime = 100 * time.Millisecond
)

// A run is a movement that needs more than one slice.
type run struct {
	began, drawn time.Time
	overdue      bool // it has outlasted the user's patience
}

// A sliceMsg asks for the next slice of a run.
type sliceMsg struct{ run *run }

// canMove reports whether a movement may begin, and says why if it may not.
func (s *session) canMove() bool {
	switch {
	case s.run != nil:
		s.sayf("still running; esc interrupts")
	case s.status.State == engine.StateNoEntry:
		s.complain(s.program.Runnable())
	default:
		return true
	}
	return false
}

// travel begins a movement.
func (s *session) travel(movement func(context.Context) engine.Stop) {
	if s.canMove() {
		s.trace.wasFollowing, s.trace.following = s.trace.following, false
		s.launch(movement)
	}
}

func (s *session) move(motion engine.Motion, backward bool, count int) {
	s.travel(func(ctx context.Context) engine.Stop {
		return s.debugger.Move(ctx, engine.Move{Motion: motion, Backward: backward, Count: count})
	})
}

func (s *session) goTo(step int64) {
	s.travel(func(ctx context.Context) engine.Stop { return s.debugger.Goto(ctx, step) })
}

// goToNamed takes a step's number, a distance with a sign, or start or end.
func (s *session) goToNamed(text string) error {
	step, err := strconv.ParseInt(strings.NewReplacer(",", "", "_", "").Replace(text), 10, 64)
	switch {
	case text == "start":
		step = 0
	case text == "end":
		step = lastStep
	case err != nil:
		return errUsage
	case text[0] == '+' || text[0] == '-':
		step = max(s.status.Step+min(step, lastStep-s.status.Step), 0)
	}
	s.goTo(step)
	return nil
}

func (s *session) runToCursor(backward bool) {
	at := s.cursorRow().at
	if at == nil {
		s.sayf("put the cursor on an instruction, or on a source line that has code")
		return
	}
	s.travel(func(ctx context.Context) engine.Stop { return s.debugger.RunTo(ctx, *at, backward) })
}

func (s *session) launch(movement func(context.Context) engine.Stop) {
	s.run = &run{began: time.Now()}
	s.slice(movement)
}

// slice gives a movement one slice of time, and reports whether the screen should be drawn again.
func (s *session) slice(movement func(context.Context) engine.Stop) (redraw bool) {
	ctx, cancel := context.WithTimeout(s.ctx, sliceTime)
	defer cancel()
	stop := movement(ctx)
	if stop.Reason != engine.StopInterrupted {
		s.stopped(stop)
		return true
	}
	current := s.run
	s.later(func() tea.Msg { return sliceMsg{current} })
	if time.Since(current.began) < patience || time.Since(current.drawn) < redrawTime {
		return false
	}
	current.overdue, s.event = true, ""
	s.refresh()
	s.noticeOutput()
	current.drawn = time.Now()
	return true
}

func (s *session) proceed(msg sliceMsg) (redraw bool) {
	return msg.run == s.run && s.slice(s.debugger.Resume)
}

func (s *session) interrupt() {
	s.run, s.event = nil, "Interrupted."
	s.arrive()
}

func (s *session) stopped(stop engine.Stop) {
	s.run = nil
	if stop.Reason == engine.StopFailed {
		s.trace.following = s.trace.wasFollowing
		s.message = draw.Text(draw.Bad, "✗ "+stop.Message)
		s.refresh()
		return
	}
	before := s.status
	s.event = ""
	s.arrive()
	switch stop.Reason {
	case engine.StopInput:
		s.askInput()
	case engine.StopStart, engine.StopEnd:
		if s.status.Step == before.Step && s.status.State == before.State {
			s.sayf("%s", stop.Message)
		}
	default:
		s.event = stop.Message
	}
	if s.halted() && !s.halt.Diagnosed {
		s.diagnose()
	}
}

// diagnose looks for the causes of a halt in the background, once the halt is on screen.
func (s *session) diagnose() {
	s.picture = s.lines()
	s.start("finding where the value came from", func(ctx context.Context) func() {
		err := s.debugger.Diagnose(ctx)
		return func() {
			s.arrive()
			if err != nil {
				s.sayf("the search for the origin was cancelled; o starts it again")
			}
		}
	})
}

// toMark travels to the next or the previous mark of the timeline.
func (s *session) toMark(backward bool) {
	marks := s.debugger.Marks()
	if backward {
		slices.Reverse(marks)
	}
	for _, mark := range marks {
		final := mark.Kind == engine.MarkHalt || mark.Kind == engine.MarkEnd
		switch {
		case final && !backward:
			s.goTo(lastStep)
		case backward && mark.Step < s.status.Step, !backward && mark.Step > s.status.Step:
			s.goTo(mark.Step)
		default:
			continue
		}
		return
	}
	s.sayf("the timeline has no mark that way")
}

func (s *session) setEnterLibrary(enter bool) {
	s.enterLibrary = enter
	s.debugger.EnterLibrary(enter)
	if enter {
		s.sayf("steps now enter library code")
	} else {
		s.sayf("steps now pass over library code")
	}
}
