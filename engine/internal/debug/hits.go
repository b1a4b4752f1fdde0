package debug

import (
	"errors"
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/expr"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A hit is a breakpoint that stops a movement. The zero hit is none.
type hit struct {
	breakpoint *Breakpoint
	message    string
}

// A tally counts a breakpoint's hits by their ticks, so that a replay counts none twice.
// A hit count runs from the start of the run, and so means the same in both directions.
type tally struct {
	ticks    []int64 // ascending; the first of them
	more     int64   // how many came after those
	lastTick int64
	// For a breakpoint with a hit count:
	counted int64 // every hit up to this tick is in the tally
	armed   int64 // the tick of the first hit that stops, or 0 while that has not been reached
}

const mostTallied = 1 << 16

func (t *tally) add(tick int64) {
	i, known := slices.BinarySearch(t.ticks, tick)
	if !known && len(t.ticks) < mostTallied {
		t.ticks = slices.Insert(t.ticks, i, tick)
	} else if !known && tick > t.lastTick {
		t.more++
	}
	t.lastTick = max(t.lastTick, tick)
}

// upTo counts the hits at or before a tick.
func (t *tally) upTo(tick int64) int64 {
	n, _ := slices.BinarySearch(t.ticks, tick+1)
	if tick >= t.lastTick {
		return int64(n) + t.more
	}
	return int64(n)
}

func (t *tally) forgetFrom(tick, fromHit int64) {
	n, _ := slices.BinarySearch(t.ticks, tick+1)
	if *t = (tally{ticks: t.ticks[:n], lastTick: tick}); fromHit > 1 {
		*t = tally{}
	}
}

// counting reports whether a breakpoint still waits for its hit count to be reached.
func (b *Breakpoint) counting() bool { return b.fromHit > 1 && b.tally.armed == 0 }

// register counts a hit at the end of a stride that began at from, and reports whether it stops.
func (b *Breakpoint) register(from, tick int64) bool {
	t := &b.tally
	if b.counting() && from > t.counted {
		return false
	}
	t.add(tick)
	if b.counting() && t.upTo(tick) >= b.fromHit {
		t.armed = tick
	}
	return !b.counting() && tick >= t.armed
}

// countEarlierHits replays what breakpoints with a hit count have not seen of the run so far.
func (s *Session) countEarlierHits() error {
	s.breakTraps()
	now, from := s.m.Ticks(), s.m.Ticks()
	for _, b := range s.traps.active {
		if b.counting() {
			b.tally.counted = max(b.tally.counted, s.timeline.Start()-1)
			from = min(from, b.tally.counted)
		}
	}
	if from == now {
		return nil
	}
	return s.timeline.Visit(func() error {
		err := s.timeline.Travel(max(from, s.timeline.Start()))
		if err == nil {
			s.breakHit(s.m.Ticks() - 1)
		}
		for g := (&goal{motion: Continue}); err == nil && s.m.Ticks() < now && s.timeline.CanMove() &&
			slices.ContainsFunc(s.traps.active, (*Breakpoint).counting); {
			_, _, err = s.stride(g, now)
		}
		return err
	})
}

// breakHit tests the breakpoints against the present state, which a stride from some tick has reached.
func (s *Session) breakHit(from int64) (first hit) {
	t, tick := s.m.Current(), s.m.Ticks()
	trapped := len(s.traps.active) > 0 && s.m.AtTrap(s.traps.breakpoints) && !t.Retrying()
	for _, b := range s.traps.active {
		if b.watch == nil && s.isAt(b, trapped) {
			sc := s.conditionScope.enter(s, t, t.Depth(), nil)
			if stops, problem := s.decide(b, from, sc); stops && first.breakpoint == nil {
				first = hit{b, s.describeHit(b) + problem}
			}
		}
		if b.counting() && from <= b.tally.counted {
			b.tally.counted = max(b.tally.counted, tick)
		}
	}
	return first
}

func (s *Session) isAt(b *Breakpoint, trapped bool) bool {
	t := s.m.Current()
	if b.kind == atThrow {
		throw, _ := t.Throw()
		return t.JustThrew() && (b.class == "" || s.m.ClassOf(throw.Exception).Extends(b.class))
	}
	if !trapped {
		return false
	}
	next, _ := t.Next()
	return len(s.traps.active) == 1 || s.concerns(b, next.Method, next.Instruction())
}

func (s *Session) describeHit(b *Breakpoint) string {
	if throw, ok := s.m.Current().Throw(); ok {
		return fmt.Sprintf("Breakpoint %d: %s is thrown.", b.ID, narrate.Simple(s.m.ClassOf(throw.Exception).Name))
	}
	return fmt.Sprintf("Breakpoint %d: %s.", b.ID, b.Spec())
}

// decide applies a breakpoint's condition and hit count. The condition is read
// in the first of the scopes that knows its names. One that has no value stops,
// and says why, unless the breakpoint is of a kind that meets all sorts of frames.
func (s *Session) decide(b *Breakpoint, from int64, scopes ...*scope) (stops bool, problem string) {
	holds, err := true, error(nil)
	for i := 0; b.condition != nil && i < len(scopes) && (i == 0 || isUnknown(err)); i++ {
		holds, err = b.condition.Holds(scopes[i])
	}
	if err != nil {
		if holds = !isUnknown(err) || b.kind == atMethod || b.kind == atLine; holds {
			problem = " Its condition has no value here: " + err.Error()
		}
	}
	return holds && b.register(from, s.m.Ticks()), problem
}

func isUnknown(err error) bool {
	_, unknown := errors.AsType[*unknownError](err)
	_, unnamed := errors.AsType[*unnamedError](err)
	return unknown || unnamed
}

// watchHit tests the watchpoints against the tick that ended a stride.
func (s *Session) watchHit(from int64) (first hit) {
	for _, b := range s.traps.active {
		w := b.watch
		if w == nil || !w.changed(s.m) {
			continue
		}
		kind, now := read(s.m, &w.place)
		w.change = [2]expr.Value{valueOf(kind, w.value), valueOf(kind, now)}
		if stops, problem := s.decide(b, from, s.scopesOf(w)...); stops && first.breakpoint == nil {
			values, was := narrate.Values{M: s.m}, "unset"
			if !w.isLocal() {
				was = values.Value(kind, w.value)
			} else if w.kind != vm.KindVoid {
				was = values.Value(w.kind, w.value)
			}
			first = hit{b, fmt.Sprintf("Watchpoint %d: %s changes from %s to %s.%s", b.ID, w.name(s.m, b), was, values.Value(kind, now), problem)}
		}
	}
	return first
}
