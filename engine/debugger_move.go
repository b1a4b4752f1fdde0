package engine

import (
	"context"

	"github.com/defensive-jvm/djvm/engine/internal/debug"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Motion is a unit of movement.
type Motion int

// The motions. Each has a reverse, and each stops early at a breakpoint.
const (
	// MoveStep is one instruction. Entering a class initialiser, raising an
	// exception and unwinding a frame are stops of their own. Library and
	// generated code is passed over unless EnterLibrary is on, but the user's
	// code that it calls back is not.
	MoveStep Motion = iota
	// MoveOver is one instruction of this frame, with whatever it calls.
	MoveOver
	// MoveLine steps until another source line begins, entering calls.
	MoveLine
	// MoveOverLine steps over until another source line begins.
	MoveOverLine
	// MoveFinish leaves the selected frame: forwards by its end, backwards
	// to the instruction that called it.
	MoveFinish
	// MoveContinue runs to a breakpoint, or to the end or start of the run.
	MoveContinue
)

// A Move asks for a motion in a direction, some number of times.
type Move struct {
	Motion   Motion
	Backward bool
	Count    int // less than 1 means 1
}

// A StopReason says why a movement ended.
type StopReason int

// The reasons for a stop.
const (
	StopArrived     StopReason = iota // the movement is complete
	StopBreakpoint                    // a breakpoint or watchpoint was hit
	StopInterrupted                   // the context was cancelled; Resume goes on
	StopInput                         // the guest waits for Input; Resume goes on
	StopStart                         // there is nothing before this point
	StopEnd                           // there is nothing after it; Status says how the run ended
	StopFailed                        // the request made no sense here, and nothing moved
)

// A Stop is the result of a movement.
type Stop struct {
	Reason     StopReason
	Breakpoint int    // the ID of the breakpoint hit, or 0
	Message    string // a line for the user; empty when there is nothing to add
}

// Move carries out a movement.
func (d *Debugger) Move(ctx context.Context, move Move) Stop {
	if move.Motion < MoveStep || move.Motion > MoveContinue {
		return Stop{Reason: StopFailed, Message: "there is no such motion"}
	}
	return stopOf(d.session.Move(ctx, debug.Motion(move.Motion), move.Backward, move.Count))
}

// RunTo continues, forwards or backwards, until the instruction at the
// location is next, or a breakpoint is hit.
func (d *Debugger) RunTo(ctx context.Context, to Location, backward bool) Stop {
	at := debug.Location{Class: to.Method.Class.Name, Method: to.Method.Name, Descriptor: to.Method.Descriptor, Offset: to.Offset}
	return stopOf(d.session.RunTo(ctx, at, backward))
}

// Goto travels to the moment when exactly step instructions have completed,
// in either direction, ignoring breakpoints.
func (d *Debugger) Goto(ctx context.Context, step int64) Stop {
	return stopOf(d.session.Goto(ctx, step))
}

// Origin travels back to the instruction that put the current value in a
// place, given as an expression such as Slot.Expr, and pauses before it.
// Called with an empty place it follows the same value one hop further, or,
// at a halt or a throw, starts from the word to blame. Stop.Message tells what the
// instruction did, and whether it is the one that produced the value.
func (d *Debugger) Origin(ctx context.Context, place string) Stop {
	return stopOf(d.session.Origin(ctx, place))
}

// Allocation travels back to the instruction that allocated an object.
func (d *Debugger) Allocation(ctx context.Context, object Address) Stop {
	return stopOf(d.session.Allocation(ctx, vm.Ref(object)))
}

// Resume takes up the movement that last stopped with StopInterrupted or
// StopInput. No work is lost, so a caller may run in slices of time and draw
// the views in between.
func (d *Debugger) Resume(ctx context.Context) Stop { return stopOf(d.session.Resume(ctx)) }

// EnterLibrary sets whether stepping stops in library and generated code.
func (d *Debugger) EnterLibrary(enter bool) { d.session.EnterLibrary(enter) }

// stopOf relies on package debug numbering its reasons, like its motions, as this package does.
func stopOf(stop debug.Stop) Stop {
	return Stop{StopReason(stop.Reason), stop.Breakpoint, stop.Message}
}
