package vm

import (
	"fmt"
	"io"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// Options describe a run.
type Options struct {
	Library Library
	// Class returns a class of the program whose format has been checked, or nil
	// if there is none. It must give the same answer each time.
	Class func(name string) (*classfile.Class, error)
	// ClassNames lists the program's classes, to suggest one for a misspelt name. Optional.
	ClassNames func() []string
	Entry      Entry

	MaxSteps int64 // 0 for no limit
	MaxHeap  int64 // in bytes; 0 for 1 GiB
	Seed     int64

	// Stdin is read as the guest needs it. If it is nil, input comes from Machine.Input.
	Stdin io.Reader
	// Stdout and Stderr get each byte once, however often it is replayed. Either may be nil.
	Stdout, Stderr io.Writer
}

// Entry is the method that a run starts at.
type Entry struct {
	Class            string // the class to initialise; it may inherit the method
	Name, Descriptor string
	Instance         bool // call it on a new instance of Class
	Arguments        []Argument
}

// Argument is an argument of the entry method.
type Argument struct {
	Descriptor string
	Bits       uint64   // of a primitive
	Strings    []string // the one text of a String, or the elements of a String[]
}

// Status says whether a machine can go on, and if not, why.
type Status uint8

// The statuses.
const (
	Running    Status = iota
	Returned          // the entry method returned, and all threads but daemons have ended
	Threw             // likewise, but an exception left the entry method; see Uncaught
	Exited            // see ExitCode
	Halted            // a check failed; see Fault
	OutOfSteps        // MaxSteps instructions have completed
	Deadlocked        // no thread can ever run again
	Unloadable        // the entry class, or a malformed one, could not be loaded; see Err
	Broken            // the machine or a library has a bug, or output failed; see Err
)

func (s Status) String() string {
	return [...]string{"running", "returned", "threw", "exited", "halted", "out of steps", "deadlocked", "unloadable", "broken"}[s]
}

// Machine is a defensive Java virtual machine. It is not safe for concurrent use.
type Machine struct {
	options Options
	library Library

	registers
	heap    heap
	threads []*Thread // the live ones, by ID
	current *Thread
	raised  []raisedFault

	// Changed only through the journal.
	classes         []*Class // by ID; 0 is nil
	table           map[classKey]*Class
	interned        map[string]Ref
	pinned          []Ref
	hasGuestLoaders bool
	journal         *change

	// The same at every moment of a run, though filled in as needed.
	objectClass, classClass *Class
	types                   map[string]*namedType
	signatures              map[string]*signature

	door         door
	lastSnapshot *Snapshot
	until        Until  // of the latest Run
	traps        *Traps // those of until, or else noTraps
	noTraps      Traps
	edition      int      // of compiled code; raising it outdates all
	assumed      []*Class // classes that compiled code takes to be ready while they are being initialised
	warmUp       int      // tests lower it
	changes      int64    // goes up with every entry of the journal
	nativeRuns   int64    // goes up whenever a native runs

	// Work space of the current tick.
	savepoint savepoint
	step      step
	call      Call
	loading   []classKey
	last      Completed
}

// registers is the part of the state that a snapshot copies by assignment.
type registers struct {
	status       Status
	started      bool // the library is ready, and the program has begun
	ticks, steps int64
	collections  int64
	exitCode     int
	result       Value
	uncaught     string
	fault        *check.Fault
	faultTick    int64
	err          error
	scheduler
	doorPosition
}

// Completed is an instruction that has become a step.
type Completed struct {
	Place
	Thread int
}

const (
	defaultMaxHeap = 1 << 30
	// largestHeap keeps cell numbers within 32 bits, even past the maximum.
	largestHeap = 16 << 30
)

// New returns a machine in its initial state, with Object and Class loaded.
func New(options Options) (*Machine, error) {
	if options.MaxHeap <= 0 {
		options.MaxHeap = defaultMaxHeap
	}
	options.MaxHeap = min(options.MaxHeap, largestHeap)
	m := &Machine{
		options: options, library: options.Library, heap: newHeap(options.MaxHeap), warmUp: warmUp,
		classes: []*Class{nil}, table: map[classKey]*Class{}, interned: map[string]Ref{},
		types: map[string]*namedType{}, signatures: map[string]*signature{},
	}
	m.call.Machine, m.traps = m, &m.noTraps
	m.random, m.switchAt = uint64(options.Seed), never
	m.planCollection(0, 0)
	m.current = m.newThread(Null, false, runProgram)
	if err := m.loadFirstClasses(); err != nil {
		return nil, fmt.Errorf("the class library cannot be loaded: %w", err)
	}
	return m, nil
}

// Status says whether the machine can go on.
func (m *Machine) Status() Status {
	if m.status == Running && m.options.MaxSteps > 0 && m.isOutOfSteps() {
		return OutOfSteps
	}
	return m.status
}

// quietLimit is the tick past which no thread runs quietly, so that a step limit ends every run.
func (m *Machine) quietLimit() int64 { return min(m.options.MaxSteps, never/16)*8 + 1<<28 }

func (m *Machine) isOutOfSteps() bool {
	if m.current.quiet {
		return m.ticks >= m.quietLimit()
	}
	return m.steps >= m.options.MaxSteps && (m.current.Phase() == Executing || m.current.owed.Method != nil)
}

// Ticks counts the transitions so far.
func (m *Machine) Ticks() int64 { return m.ticks }

// Steps counts the completed instructions.
func (m *Machine) Steps() int64 { return m.steps }

// Last returns the instruction that became a step, after a call of Tick that raised Steps.
func (m *Machine) Last() Completed { return m.last }

// Started reports whether the library has finished starting.
func (m *Machine) Started() bool { return m.started }

// Fault returns the failed check of a Halted machine, and the tick at which its
// instruction was next. That is now, unless a linkage error passed through a
// handler before it went uncaught; then the Fault's Depth is 0.
func (m *Machine) Fault() (*check.Fault, int64) { return m.fault, m.faultTick }

// ExitCode returns the code that an Exited machine was given.
func (m *Machine) ExitCode() int { return m.exitCode }

// Result returns what the entry method returned.
func (m *Machine) Result() Value { return m.result }

// Uncaught returns the class of the exception that left the entry method, or "".
func (m *Machine) Uncaught() string { return m.uncaught }

// Err says why a machine is Unloadable or Broken.
func (m *Machine) Err() error { return m.err }
