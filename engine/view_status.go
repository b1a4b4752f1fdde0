package engine

import (
	"context"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/debug"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A State says whether the run can go on from the current step.
type State int

// The states. From all but StateNoEntry one can go backwards.
const (
	StatePaused    State = iota // there is a next step
	StateReturned               // all threads but daemons have ended
	StateExited                 // the guest called System.exit
	StateUncaught               // at the throw of an exception that nothing catches; other threads may let the run go on
	StateHalted                 // a check failed; see Debugger.Halt
	StateStepLimit              // the clock ran out
	StateDeadlock               // no thread can run; see Debugger.Deadlock
	StateNoEntry                // the program has nothing to run
	StateFailed                 // a class file is malformed, or djvm has a bug; see Debugger.Narration
)

// Status is where the run stands.
type Status struct {
	State    State
	Summary  string // a few words, such as "halted: operand-type"
	Step     int64  // completed instructions
	Furthest int64  // the greatest step this run has reached
	Thread   int    // the selected thread's ID
	Frame    int    // the selected frame, 0 for the innermost
}

// Status returns where the run stands.
func (d *Debugger) Status() Status {
	status := Status{State: d.state(), Summary: d.session.Summary()}
	if m := d.session.Machine(); m != nil {
		status.Step, status.Furthest = m.Steps(), d.session.Timeline().Furthest()
		status.Thread, status.Frame = d.session.Selection()
	}
	return status
}

// Narration says in a sentence what the next step will do with the values at
// hand, or how the run ended.
func (d *Debugger) Narration() string { return d.session.Narration() }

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
func (d *Debugger) Marks() []Mark {
	var marks []Mark
	if timeline := d.session.Timeline(); timeline != nil {
		for _, mark := range timeline.Marks() {
			marks = append(marks, Mark{MarkKind(mark.Kind), mark.Step})
		}
	}
	return marks
}

// A Halt describes a failed check. The state is as it was before the
// instruction, and Slot.Blamed marks the offending words.
type Halt struct {
	Check           string   // its ID in the catalogue
	Stage           string   // the stage that failed
	Stages          []string // all stages, in order
	At              Location // the instruction to mend
	Expected, Found string
	Message         string
	Hints           []string // further sentences: near misses, the instruction that would fit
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
func (d *Debugger) Halt() (Halt, bool) {
	if d.state() != StateHalted {
		return Halt{}, false
	}
	m := d.session.Machine()
	fault, _ := m.Fault()
	rule, _ := check.Lookup(fault.Check)
	causes, diagnosed := d.session.Causes()
	halt := Halt{
		Check: string(fault.Check), Stage: string(rule.Stage),
		At:       Location{MethodID{ClassID{Name: fault.Class}, fault.Method, fault.Descriptor}, fault.CIA},
		Expected: fault.Expected, Found: fault.Found, Message: fault.Message, Hints: slices.Clone(fault.Hints),
		Rule: rule.Rule, Fix: rule.Fix, Section: rule.Section, Causes: causesOf(causes), Diagnosed: diagnosed,
	}
	if fault.Depth > 0 {
		halt.At.Method.Class = classIDOf(m.Current().Frame(fault.Depth).Method().Class)
	}
	for _, stage := range check.Stages() {
		halt.Stages = append(halt.Stages, string(stage))
	}
	return halt, true
}

// Diagnose finds the causes of the current halt by replay and comes back to
// it. A movement that ends in a halt does this itself when it is quick. The
// only error is the context's; a later call starts again.
func (d *Debugger) Diagnose(ctx context.Context) error { return d.session.Diagnose(ctx) }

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
func (d *Debugger) Throw() (Throw, bool) {
	t := d.session.Thread()
	if t == nil || t.Phase() != vm.Throwing {
		return Throw{}, false
	}
	m := d.session.Machine()
	inner, _ := t.Throw()
	class := m.ClassOf(inner.Exception)
	throw := Throw{
		Exception: valueOf(debug.Show(d.session.Values(), vm.KindRef, vm.RefValue(inner.Exception))),
		Class:     class.String(), Message: m.Message(inner.Exception), From: locationOf(inner.From), Unwound: inner.Unwound, Caught: inner.Caught,
	}
	if t.Depth() == 0 {
		return throw, true
	}
	top := d.session.FrameAt(t, t.Depth())
	for _, h := range top.Listing.Handlers() {
		row := handlerRow(h)
		row.Matches, row.Verdict = narrate.Verdict(h, top.Offset, class)
		if throw.Search = append(throw.Search, row); row.Matches {
			break
		}
	}
	return throw, true
}

// Output returns lines of what the guest has written up to the current step.
func (d *Debugger) Output(window Window) Page[OutputLine] {
	return pageOf(window, d.session.OutputLines(), func(i int) (line OutputLine) {
		line.Text, line.Stderr = d.session.OutputLine(i)
		return line
	})
}

// An OutputLine is a line of the guest's output, without its line end.
type OutputLine struct {
	Text   string
	Stderr bool
}

func (d *Debugger) state() State {
	m := d.session.Machine()
	if m == nil {
		return StateNoEntry
	}
	switch m.Status() {
	case vm.Running:
		if d.session.Uncaught() {
			return StateUncaught
		}
		return StatePaused
	case vm.Returned, vm.Threw:
		return StateReturned
	case vm.Exited:
		return StateExited
	case vm.Halted:
		return StateHalted
	case vm.OutOfSteps:
		return StateStepLimit
	case vm.Deadlocked:
		return StateDeadlock
	default:
		return StateFailed
	}
}
