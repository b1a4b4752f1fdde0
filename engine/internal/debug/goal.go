package debug

import (
	"math"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Motion is a unit of movement.
type Motion int

// The motions.
const (
	Step Motion = iota
	Over
	Line
	OverLine
	Finish
	Continue
	toLocation
	toRest // to any state of the program's, as opposed to the machine's own work
)

// A goal is a test of the machine's state. It does not depend on how the state
// was reached, so a motion stops at the same states in both directions.
type goal struct {
	motion Motion
	// The frame that the motion starts from. The thread is 0 if there is none.
	thread, depth int
	entered       int64

	location Location
	traps    *vm.Traps // for the location alone, and then with those of the breakpoints in base
	both     *vm.Traps
	base     *vm.Traps

	singles int // the ticks made one at a time in the hope that the goal is near
}

// A Location is an instruction, by names.
type Location struct {
	Class, Method, Descriptor string
	Offset                    int
}

func (l Location) is(method *vm.Method, in *opcode.Instruction) bool {
	return in.Offset == l.Offset && method.Name == l.Method && method.Class.Name == l.Class && method.Descriptor == l.Descriptor
}

// goalOf makes the goal of a motion from the selected frame.
func (s *Session) goalOf(motion Motion) *goal {
	g := &goal{motion: motion}
	if frame, ok := s.Frame(); ok && motion != Step && motion != Continue {
		g.thread, g.depth, g.entered = frame.Thread.ID, frame.Depth, frame.Entered()
	}
	return g
}

// atRest reports whether the next tick is one of the program's.
func (s *Session) atRest() bool {
	t := s.m.Current()
	return !t.Quiet() && t.Depth() > 0 && t.Phase() != vm.Resuming
}

// visible reports whether stepping stops at the present state.
func (s *Session) visible() bool {
	t := s.m.Current()
	if !s.atRest() || !s.shown(t.Frame(t.Depth()).Method()) {
		return false
	}
	if s.enterLibrary || !t.Retrying() {
		return true
	}
	// An instruction is shown again only if what it waited for could be seen.
	next, _ := t.Next()
	in := next.Instruction()
	if in.Op == opcode.Monitorenter {
		return true
	}
	class, _, _ := next.Method.Class.Resolved(in.Index)
	return class != nil && s.Own(class)
}

// within returns the goal's thread, as long as the goal's frame is one of its frames.
func (s *Session) within(g *goal) *vm.Thread {
	if t := s.m.Thread(g.thread); t != nil && t.Depth() >= g.depth && t.Frame(g.depth).Entered() == g.entered {
		return t
	}
	return nil
}

// deepest is the greatest depth at which the goal can hold while its frame exists.
func (g *goal) deepest() int {
	switch g.motion {
	case Finish:
		return g.depth - 1
	case Over, OverLine:
		return g.depth
	default:
		return math.MaxInt
	}
}

func (g *goal) byLine() bool { return g.motion == Line || g.motion == OverLine }

// holds reports whether the machine is at the goal.
func (s *Session) holds(g *goal) bool {
	t := s.m.Current()
	switch {
	case g.motion == Continue:
		return false
	case g.motion == toRest:
		return s.atRest()
	case g.motion == toLocation:
		return s.m.AtTrap(g.traps) && !t.Retrying()
	case t.ID != g.thread && s.m.Thread(g.thread) != nil || !s.visible():
		return false
	case s.within(g) == nil:
		return true
	case t.Depth() > g.deepest() || t.Retrying():
		return false
	case g.byLine() && t.Phase() == vm.Executing:
		frame := s.FrameAt(t, t.Depth())
		return frame.Listing.At(frame.Offset).StartsLine
	}
	return !g.byLine()
}

// trapSets are the sets of traps in use. Each holds those of the breakpoints, and is made when first needed.
type trapSets struct {
	breakpoints, instructions, lines *vm.Traps
	active                           []*Breakpoint // those that can be hit
	onThrow                          bool
	watchChanged                     func() bool // nil if none is a watchpoint
}

// breakTraps returns the traps of the breakpoints, and has the rest of s.traps up to date.
func (s *Session) breakTraps() *vm.Traps {
	if s.traps.breakpoints == nil {
		for _, b := range s.breakpoints {
			if b.enabled {
				s.traps.active = append(s.traps.active, b)
				if b.watch != nil {
					s.traps.watchChanged, b.watch.known = s.anyWatchChanged, false
				}
				s.traps.onThrow = s.traps.onThrow || b.kind == atThrow
			}
		}
		s.traps.breakpoints = s.withBreakpoints(func(*vm.Method, *opcode.Instruction) bool { return false })
	}
	return s.traps.breakpoints
}

func (s *Session) withBreakpoints(choose func(*vm.Method, *opcode.Instruction) bool) *vm.Traps {
	active := s.traps.active
	return vm.NewTraps(func(method *vm.Method, in *opcode.Instruction) bool {
		return choose(method, in) || slices.ContainsFunc(active, func(b *Breakpoint) bool { return s.concerns(b, method, in) })
	})
}

// plan fills in how far the machine may run without passing a state at which the
// goal or a breakpoint holds. It reports false if that is a single tick.
func (s *Session) plan(g *goal, until *vm.Until) (run bool) {
	// Most goals are a few ticks away, and not worth compiling code with traps for.
	const mostSingles = 2000
	until.Traps, until.Uncaught = s.breakTraps(), true
	until.Throw, until.AfterNative = s.traps.onThrow, s.traps.watchChanged
	if g.motion == Continue {
		return true
	}
	home := s.within(g)
	switch {
	case g.motion == toLocation:
		if g.base != until.Traps {
			g.base, g.both = until.Traps, s.withBreakpoints(g.location.is)
		}
		until.Traps = g.both
		return true
	case home != nil && home.Depth() > g.deepest():
		until.Thread, until.Depth = g.thread, g.deepest()+1
		return true
	case g.singles < mostSingles || g.motion == toRest || slices.ContainsFunc(s.m.Threads(), isThrowing):
		g.singles++
		return false
	}
	until.Throw, until.Traps = true, s.steppingTraps(home != nil && g.byLine())
	if home != nil {
		until.Thread, until.Depth = g.thread, g.depth
	}
	return true
}

func isThrowing(t *vm.Thread) bool { return t.Phase() == vm.Throwing }

func (s *Session) steppingTraps(byLine bool) *vm.Traps {
	set := &s.traps.instructions
	if byLine {
		set = &s.traps.lines
	}
	if *set == nil {
		*set = s.withBreakpoints(func(method *vm.Method, in *opcode.Instruction) bool {
			return s.shown(method) && (!byLine || s.timeline.Listing(method).At(in.Offset).StartsLine)
		})
	}
	return *set
}
