package debug

import (
	"context"
	"iter"

	"github.com/defensive-jvm/djvm/engine/internal/history"
)

// A Reason says why a movement ended.
type Reason int

// The reasons.
const (
	Arrived Reason = iota
	AtBreakpoint
	Interrupted
	NeedsInput
	AtStart
	AtEnd
	Failed
)

// A Stop is the result of a movement.
type Stop struct {
	Reason     Reason
	Breakpoint int
	Message    string
}

func failed(err error) Stop { return Stop{Reason: Failed, Message: err.Error()} }

// A movement is written as straight-line code and run as a coroutine, so that
// it can be suspended in the middle of a search and lose none of its work.
type movement struct {
	ctx    context.Context //nolint:containedctx // of the call that is running the movement
	next   func() (Stop, bool)
	cancel func()
	yield  func(Stop) bool
}

func (mv *movement) abandon() {
	if mv.cancel != nil {
		mv.cancel()
	}
	*mv = movement{}
}

// suspend hands a stop to the caller, and returns when the movement is resumed.
func (mv *movement) suspend(reason Reason) error {
	if !mv.yield(Stop{Reason: reason}) {
		return history.ErrAbandoned
	}
	return nil
}

// pause is the timeline's Pause.
func (s *Session) pause() error {
	switch mv := &s.movement; {
	case mv.ctx == nil || mv.ctx.Err() == nil:
		return nil
	case mv.yield == nil:
		return mv.ctx.Err()
	default:
		return mv.suspend(Interrupted)
	}
}

// begin starts a movement in place of any that is suspended. One that fails must leave the machine where it was.
func (s *Session) begin(ctx context.Context, work func() (Stop, error)) Stop {
	if s.m == nil {
		return failed(errNoRun)
	}
	s.movement.abandon()
	earlier, thread, frame := s.memory.past, s.thread, s.frame
	s.remember()
	mv := &s.movement
	mv.next, mv.cancel = iter.Pull(func(yield func(Stop) bool) {
		mv.yield = yield
		stop, err := work()
		if err != nil {
			return
		}
		if stop.Reason == Failed {
			s.memory.past, s.thread, s.frame = earlier, thread, frame
		}
		yield(stop)
	})
	return s.Resume(ctx)
}

// Resume takes up a movement that was interrupted or needed input.
func (s *Session) Resume(ctx context.Context) Stop {
	if s.movement.next == nil {
		return Stop{}
	}
	s.movement.ctx = ctx
	stop, _ := s.movement.next()
	if stop.Reason != Interrupted && stop.Reason != NeedsInput {
		s.movement.abandon()
	}
	if stop.Reason != Failed {
		s.arrive()
	}
	return stop
}
