package engine

import "context"

// A State says whether the run can go on from the current step.
type State int

// The states. From all but StateNoEntry one can go backwards.
const (
	StatePaused    State = iota // there is a next step
	StateReturned               // the entry method returned and all threads have ended
	StateExited                 // the guest called System.exit
	StateUncaught               // at the throw of an exception that nothing catches
	StateHalted                 // a check failed; see Debugger.Halt
	StateStepLimit              // the clock ran out
	StateDeadlock               // no thread can run; see Debugger.Deadlock
	StateNoEntry                // the program has nothing to run
)

// Status is where the run stands.
type Status struct {
	State    State
	Summary  string // a few words, such as "halted: improper argument types"
	Step     int64  // completed instructions
	Furthest int64  // the greatest step this run has reached
	Thread   int    // the selected thread's ID
	Frame    int    // the selected frame, 0 for the innermost
}

// Status returns where the run stands.
func (d *Debugger) Status() Status { return Status{} }

// Narration says in a sentence what the next step will do with the values at
// hand, or how the run ended.
func (d *Debugger) Narration() string { return "" }

// A MarkKind says what happened at a Mark.
type MarkKind int

// The kinds of mark.
const (
	MarkThrow MarkKind = iota
	MarkBreakpoint
	MarkEdit // Set changed a value
	MarkHalt // a failed check, an uncaught exception or a deadlock
	MarkEnd
)

// A Mark is an event on the timeline.
type Mark struct {
	Kind MarkKind
	Step int64
}

// Marks returns the events seen so far, in order. Where there are very many,
// those that lie close together are merged.
func (d *Debugger) Marks() []Mark { return nil }

// A Halt describes a failed check. The state is as it was before the
// instruction, and Slot.Blamed marks the offending words.
type Halt struct {
	Check           string   // its ID in the catalogue
	Stage           string   // the stage that failed
	Stages          []string // all stages, in order
	At              Location // the instruction to mend
	Expected, Found string
	Message         string
	Rule, Fix       string
	Section         string // of the JVM specification
	// Causes is filled once Diagnose has run; the chief cause comes first.
	Causes    []Cause
	Diagnosed bool
}

// A Cause is an earlier instruction that led to a halt: it produced the wrong
// value, consumed a missing word, left a word behind, overwrote half of a
// long or skipped a store.
type Cause struct {
	Step    int64 // its 1-based number, as in a trace; Goto(Step-1) pauses before it
	At      Location
	Opcode  string
	Message string // a whole sentence
	// Produced is true of the instruction that first produced the word to blame.
	Produced bool
}

// Halt returns the failed check, if the state is StateHalted.
func (d *Debugger) Halt() (Halt, bool) { return Halt{}, false }

// Diagnose finds the causes of the current halt by replay and comes back to
// it. A movement that ends in a halt does this itself when it is quick. The
// only error is the context's; a later call starts again.
func (d *Debugger) Diagnose(ctx context.Context) error { return nil }

// A Throw is an exception on its way to a handler.
type Throw struct {
	Exception Value
	Class     string // with dots
	Message   string
	From      Location // where it was thrown
	Unwound   int      // frames left so far
	Caught    bool     // whether some frame will catch it
	// Search is the innermost frame's handler table, up to the entry that
	// matches, each with its Verdict.
	Search []Handler
}

// Throw returns the exception that the selected thread is throwing, if any.
func (d *Debugger) Throw() (Throw, bool) { return Throw{}, false }

// Output returns lines of what the guest has written up to the current step.
func (d *Debugger) Output(window Window) Page[OutputLine] { return Page[OutputLine]{} }

// An OutputLine is a line of the guest's output, without its line end.
type OutputLine struct {
	Text   string
	Stderr bool
}
