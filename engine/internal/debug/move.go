package debug

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Move carries out a motion count times.
func (s *Session) Move(ctx context.Context, motion Motion, backward bool, count int) Stop {
	return s.travel(ctx, func() (stop Stop, err error) {
		count = max(count, 1)
		if backward && motion == Step {
			return s.backward(s.goalOf(Step), count)
		}
		for range count {
			if stop, err = s.pursue(s.goalOf(motion), backward); err != nil {
				break
			}
			if stop.Reason != Arrived && (stop.Reason != AtBreakpoint || motion != Continue) || s.Uncaught() {
				break
			}
			s.thread, s.frame = s.m.Current().ID, 0
		}
		return stop, err
	})
}

// RunTo continues until the instruction at a location is next.
func (s *Session) RunTo(ctx context.Context, to Location, backward bool) Stop {
	return s.travel(ctx, func() (Stop, error) {
		return s.pursue(&goal{motion: toLocation, location: to, traps: vm.NewTraps(to.is)}, backward)
	})
}

// Goto travels to where so many instructions have completed, ignoring breakpoints.
func (s *Session) Goto(ctx context.Context, step int64) Stop {
	if step < 0 {
		return failed(errors.New("steps count from 0"))
	}
	return s.travel(ctx, func() (Stop, error) {
		err := s.timeline.TravelToStep(step, s.onward)
		for more := true; more && err == nil && !s.atRest() && !s.m.NeedsInput(); {
			if more, err = s.onward(); more && err == nil {
				err = s.timeline.Tick()
			}
		}
		if err == nil && s.Ended() {
			return s.end()
		}
		return Stop{}, err
	})
}

// travel begins a movement that is not part of following a value.
func (s *Session) travel(ctx context.Context, work func() (Stop, error)) Stop {
	s.following = nil
	return s.begin(ctx, func() (Stop, error) {
		from := s.m.Ticks()
		stop, err := work()
		if err != nil {
			return stop, err
		}
		return stop, s.timeline.PrepareReturn(from)
	})
}

func (s *Session) pursue(g *goal, backward bool) (Stop, error) {
	if backward {
		return s.backward(g, 1)
	}
	return s.forward(g)
}

// Uncaught reports whether the machine is at the throw of an exception that nothing will catch.
func (s *Session) Uncaught() bool {
	if !s.m.Current().JustThrew() {
		return false
	}
	throw, _ := s.m.Current().Throw()
	return !throw.Caught
}

// Ended reports whether the run goes no further. An uncaught exception ends it
// at the throw, with its frames intact, unless other threads keep the program alive.
func (s *Session) Ended() bool {
	return s.m.Status() != vm.Running || s.Uncaught() &&
		!slices.ContainsFunc(s.m.Threads(), func(t *vm.Thread) bool { return t != s.m.Current() && !t.Daemon })
}

// onward waits until the machine can tick, and reports false if it never will.
func (s *Session) onward() (bool, error) {
	for s.m.NeedsInput() {
		if err := s.movement.suspend(NeedsInput); err != nil {
			return false, err
		}
	}
	return !s.Ended(), nil
}

// quickDiagnosis is the most ticks that a run may have had for its halt to be diagnosed unasked.
const quickDiagnosis = 1 << 18

func (s *Session) end() (Stop, error) {
	mark := history.Halt
	if status := s.m.Status(); status == vm.Returned || status == vm.Exited || status == vm.OutOfSteps {
		mark = history.End
	}
	s.timeline.Mark(mark)
	var err error
	if s.m.Ticks()-s.timeline.Start() < quickDiagnosis || !history.MayHaveCauses(s.m) {
		err = s.diagnose()
	}
	return Stop{Reason: AtEnd, Message: "The run goes no further; the capital keys go back."}, err
}

func (s *Session) forward(g *goal) (Stop, error) {
	for {
		if more, err := s.onward(); err != nil {
			return Stop{}, err
		} else if !more {
			return s.end()
		}
		if err := s.countEarlierHits(); err != nil {
			return Stop{}, err
		}
		change, arrival, err := s.stride(g, 0)
		switch {
		case err != nil:
			return Stop{}, err
		case change.breakpoint != nil:
			return s.stopAt(change), nil
		case s.Ended():
		case arrival.breakpoint != nil:
			return s.stopAt(arrival), nil
		case s.Uncaught():
			return Stop{Message: fmt.Sprintf("Nothing catches this exception, so it will end the thread %s.", s.m.ThreadName(s.m.Current()))}, nil
		case s.holds(g):
			return Stop{}, nil
		}
	}
}

func (s *Session) stopAt(h hit) Stop {
	s.timeline.Mark(history.Breakpoint)
	return Stop{AtBreakpoint, h.breakpoint.ID, h.message}
}

// stride moves on, no further than the tick end unless that is 0, to the next
// state at which the goal or a breakpoint may hold. It returns the hit of a
// watchpoint by the last tick, and that of a breakpoint by the state reached.
func (s *Session) stride(g *goal, end int64) (change, arrival hit, err error) {
	from := s.m.Ticks()
	until := vm.Until{Tick: end}
	run := s.plan(g, &until)
	watching := until.AfterNative != nil
	if watching && s.readWatches() {
		run = false
	}
	if run {
		_, err = s.timeline.Advance(until)
	} else {
		err = s.timeline.Tick()
	}
	if err != nil || s.m.Ticks() == from {
		return change, arrival, err
	}
	s.breakTraps() // the breakpoints may have been changed while the movement was suspended
	if watching {
		change = s.watchHit(from)
	}
	return change, s.breakHit(from), nil
}

// A sighting is where a backward search could stop.
type sighting struct {
	goals   []int64 // the ticks, in the window, at which the goal holds
	hit     hit     // the last in the window
	hitTick int64
}

// backward goes to the count-th latest earlier state at which a goal holds, or to a breakpoint on the way.
func (s *Session) backward(g *goal, count int) (Stop, error) {
	if err := s.countEarlierHits(); err != nil {
		return Stop{}, err
	}
	now := s.m.Ticks()
	end := now
	if status := s.m.Status(); status == vm.Halted || status == vm.Unloadable || status == vm.Broken {
		end++ // the pause before the halt has the same tick
	}
	var seen sighting
	scan := func(end int64) (done bool, err error) {
		seen, err = s.scan(g, end, now)
		count -= len(seen.goals)
		return count <= 0 || seen.hit.breakpoint != nil, err
	}
	// Outside its frame a goal holds at every step, so the windows start small again there.
	var done bool
	var err error
	s.breakTraps()
	if g.thread != 0 && (g.motion != Finish || len(s.traps.active) > 0) {
		done, err = s.timeline.Search(g.entered+1, end, scan)
	}
	if g.thread != 0 {
		end = g.entered + 1
	}
	if !done && err == nil && (g.motion != Continue || len(s.traps.active) > 0) {
		done, err = s.timeline.Search(0, end, scan)
	}
	switch {
	case err != nil:
		return Stop{}, err
	case !done:
		return Stop{Reason: AtStart, Message: "This is the start of the run."}, s.timeline.Travel(s.timeline.Start())
	case seen.hit.breakpoint == nil || count <= 0 && seen.goals[-count] > seen.hitTick:
		return Stop{}, s.timeline.Travel(seen.goals[-count])
	}
	if err := s.timeline.Travel(seen.hitTick); err != nil {
		return Stop{}, err
	}
	return s.stopAt(seen.hit), nil
}

// scan examines the states from the present one up to end, and the ticks
// between them up to last. A watchpoint stops a backward movement before its change.
func (s *Session) scan(g *goal, end, last int64) (seen sighting, err error) {
	s.breakTraps()
	if s.traps.watchChanged == nil {
		last = end - 1
	}
	last = min(last, end)
	for arrival := s.breakHit(s.m.Ticks() - 1); ; {
		if tick := s.m.Ticks(); tick < end && s.m.Status() == vm.Running {
			if arrival.breakpoint != nil {
				seen.hit, seen.hitTick = arrival, tick
			}
			if s.holds(g) {
				seen.goals = append(seen.goals, tick)
			}
		}
		if s.m.Ticks() >= last || !s.timeline.CanMove() {
			return seen, nil
		}
		var change hit
		if change, arrival, err = s.stride(g, last); err != nil {
			return seen, err
		}
		if change.breakpoint != nil {
			seen.hit, seen.hitTick = change, s.m.Ticks()-1
		}
	}
}
