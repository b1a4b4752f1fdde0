// Package debug is the logic of the debugger: movements, breakpoints,
// expressions, and what is worth showing of a machine. Package engine puts its
// public face on it.
package debug

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/target"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Program is what a session needs to know of the program that it debugs.
type Program struct {
	Classes *target.Set
	// Options describes a new machine. It is nil if the program has no entry point.
	Options func() (vm.Options, error)
	// Platform returns a class of the library, or nil.
	Platform func(name string) (*classfile.Class, error)
	// CanDefine is set if the library lets the guest define classes.
	CanDefine bool
}

// A Session debugs one run after another. Breakpoints and displays outlast the runs.
type Session struct {
	*run
	budget       int64
	stdin        io.Reader
	stdinRead    bytes.Buffer // what earlier runs have taken from stdin
	enterLibrary bool

	breakpoints           []*Breakpoint
	displays              []*Display
	lastBreak, lastPinned int
}

// A run is all that a restart forgets. Its machine and timeline are nil if the program has no entry point.
type run struct {
	*Catalogue
	m          *vm.Machine
	timeline   *history.Timeline
	output     output
	resultKind vm.Kind // of the entry method

	thread, frame int // selected; frame 0 is the innermost
	movement      movement
	traps         trapSets
	memory        memory
	following     *history.Hop // the last movement was this hop towards an origin
	diagnosis     diagnosis

	conditionScope scope // work space
}

// New starts a program and pauses before its first instruction. Checkpoints
// hold at most budget bytes. If stdin is nil, the guest's input comes from the machine's Input.
func New(program Program, budget int64, stdin io.Reader) (*Session, error) {
	s := &Session{run: &run{}, budget: budget, stdin: stdin}
	return s, s.Start(program)
}

// Start begins a new run of a program. After an error the present run is as it was.
func (s *Session) Start(program Program) error {
	next := &run{Catalogue: newCatalogue(program)}
	if program.Options != nil {
		if err := s.startMachine(next); err != nil {
			return err
		}
	}
	s.Close()
	s.run = next
	for _, b := range s.breakpoints {
		b.tally = tally{}
		b.problem = s.rebind(b)
	}
	if s.m == nil {
		return nil
	}
	s.timeline.Pause = s.pause
	err := s.reachOwnCode()
	s.arrive()
	return err
}

func (s *Session) startMachine(r *run) error {
	options, err := r.program.Options()
	if err != nil {
		return err
	}
	descriptor := options.Entry.Descriptor
	r.resultKind = narrate.KindOf(descriptor[strings.LastIndexByte(descriptor, ')')+1:])
	options.Stdout, options.Stderr = stream{&r.output, false}, stream{&r.output, true}
	if s.stdin != nil {
		options.Stdin = io.MultiReader(bytes.NewReader(bytes.Clone(s.stdinRead.Bytes())), io.TeeReader(s.stdin, &s.stdinRead))
	}
	if r.m, err = vm.New(options); err != nil {
		return err
	}
	if r.m.Start(); r.m.Err() != nil {
		return r.m.Err()
	}
	r.machine, r.timeline = r.m, history.New(r.m, s.budget)
	return nil
}

// reachOwnCode passes over a library's class initialiser that has to run before the user's first instruction.
func (s *Session) reachOwnCode() error {
	const patience = 1 << 22
	for range patience {
		if s.visible() {
			return nil
		}
		if !s.timeline.CanMove() {
			break
		}
		if err := s.timeline.Tick(); err != nil {
			return err
		}
	}
	return s.timeline.Travel(s.timeline.Start())
}

// Close gives up any movement that is under way.
func (s *Session) Close() { s.movement.abandon() }

// Machine returns the machine, to be read and given input. It is nil if the program has no entry point.
func (s *Session) Machine() *vm.Machine { return s.m }

// Timeline returns the machine's timeline, to be read. It is nil if the machine is.
func (s *Session) Timeline() *history.Timeline { return s.timeline }

// EnterLibrary sets whether stepping stops in library and generated code.
func (s *Session) EnterLibrary(enter bool) { s.enterLibrary, s.traps = enter, trapSets{} }

// shown reports whether movements stop in a method.
func (s *Session) shown(method *vm.Method) bool { return s.enterLibrary || s.Own(method.Class) }

var errNoRun = errors.New("the program has no entry point, so nothing runs")

// Select chooses a frame of a thread, counting from the innermost.
func (s *Session) Select(id, frame int) error {
	if s.m == nil {
		return errNoRun
	}
	switch thread := s.m.Thread(id); {
	case thread == nil:
		return fmt.Errorf("there is no thread %d at this step", id)
	case frame < 0 || frame >= max(thread.Depth(), 1):
		return fmt.Errorf("there is no frame %d: the frames are 0 to %d", frame, max(thread.Depth()-1, 0))
	}
	s.thread, s.frame, s.memory.reached = id, frame, nil
	return nil
}

// Selection returns the selected thread's ID and frame.
func (s *Session) Selection() (thread, frame int) { return s.thread, s.frame }

// Thread returns the selected thread, or nil if nothing runs.
func (s *Session) Thread() *vm.Thread {
	if s.m == nil {
		return nil
	}
	return s.m.Thread(s.thread)
}

// Threads lists the threads other than those that only serve the library.
func (s *Session) Threads() (threads []*vm.Thread) {
	if s.m == nil || s.m.Status() == vm.Returned || s.m.Status() == vm.Threw {
		return nil
	}
	for _, t := range s.m.Threads() {
		if !t.Quiet() || !t.Daemon || t.ID == s.thread {
			threads = append(threads, t)
		}
	}
	return threads
}

// A Frame is a frame with its code. It is good until the machine moves.
type Frame struct {
	vm.Frame
	Thread  *vm.Thread
	Depth   int
	Listing *flow.Listing
	Offset  int // of the instruction that runs next, or is in progress
}

// FrameAt returns a thread's frame at a depth, from 1 for the outermost.
func (s *Session) FrameAt(thread *vm.Thread, depth int) (f Frame) {
	s.fillFrame(&f, thread, depth)
	return f
}

// fillFrame is FrameAt in place, for conditions: they are read millions of times, and copying a Frame stalls the processor.
func (s *Session) fillFrame(f *Frame, thread *vm.Thread, depth int) {
	f.Frame, f.Thread, f.Depth = thread.Frame(depth), thread, depth
	f.Listing, f.Offset = s.timeline.Listing(f.Method()), history.Offset(thread, depth)
}

// Frame returns the selected frame, unless its thread has none.
func (s *Session) Frame() (Frame, bool) {
	thread := s.Thread()
	if thread == nil || thread.Depth() <= s.frame {
		return Frame{}, false
	}
	return s.FrameAt(thread, thread.Depth()-s.frame), true
}

// OwnFrame returns the innermost frame of a thread that is the user's code, or else its top frame.
func (s *Session) OwnFrame(thread *vm.Thread) Frame {
	for depth := thread.Depth(); depth > max(thread.Depth()-mostFrames, 0); depth-- {
		if s.Own(thread.Frame(depth).Method().Class) {
			return s.FrameAt(thread, depth)
		}
	}
	return s.FrameAt(thread, thread.Depth())
}

// Place names one of the frame's words.
func (f Frame) Place(kind history.PlaceKind, index int) history.Place {
	return history.Place{Kind: kind, Thread: f.Thread.ID, Depth: f.Depth, Index: index}
}

// arrive selects the thread that runs next, or else the first that is the program's, and drops what was worked out for the last stop.
func (s *Session) arrive() {
	thread := s.m.Current()
	if thread.Quiet() && s.m.Status() != vm.Halted || s.m.Status() == vm.Deadlocked {
		for _, t := range append(s.m.Cycle(), s.m.Threads()...) {
			if !t.Quiet() {
				thread = t
				break
			}
		}
	}
	s.thread, s.frame, s.memory.reached = thread.ID, 0, nil
	s.memory.seen = nil
}
