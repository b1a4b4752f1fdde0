package engine

import (
	"context"
	"io"
)

// DefaultHistory is the memory, in bytes, that a Debugger gives to going
// backwards unless DebugOptions says otherwise.
const DefaultHistory = 512 << 20

// DebugOptions configures a Debugger. The zero value is ready to use.
type DebugOptions struct {
	// History bounds the memory of checkpoints, in bytes. It never limits how
	// far back one can go, only how quickly. Zero means DefaultHistory.
	History int64
	// Breakpoints are set before the first step, as by Debugger.Break.
	Breakpoints []string
	// Stdin is the guest's standard input. When it is nil, a guest that reads
	// stops with StopInput until Debugger.Input or Debugger.CloseInput.
	Stdin io.Reader
}

// A Debugger moves a program forwards and backwards and shows its state.
//
// A Debugger is not safe for concurrent use: while a method that takes a
// context is running, only Progress may be called, and cancelling the context
// is how to interrupt. Views are copies that stay valid after the next
// movement. They work on the selected frame (see Select) and cost only what
// their Window asks for. Their text comes from the guest unescaped.
type Debugger struct{}

// NewDebugger starts the program and pauses before its first instruction. A
// program with no entry point opens in StateNoEntry, where code can be listed
// but nothing moves.
func NewDebugger(program *Program, options DebugOptions) (*Debugger, error) {
	return &Debugger{}, nil
}

// Program returns the program being debugged. Reload replaces it.
func (d *Debugger) Program() *Program { return nil }

// Close releases the running machine. It leaves the Program open.
func (d *Debugger) Close() error { return nil }

// Restart begins a new run of the same classes and forgets the old run's
// history and typed input. Breakpoints and watch expressions stay.
func (d *Debugger) Restart() error { return nil }

// Reload reads the program's files again and restarts, keeping breakpoints
// and watch expressions. After an error the current run is as it was.
func (d *Debugger) Reload(ctx context.Context) error { return nil }

// Input appends text to the guest's standard input. Call Resume to go on.
func (d *Debugger) Input(text string) {}

// CloseInput ends the guest's standard input.
func (d *Debugger) CloseInput() {}

// Select chooses the frame that views, expressions and MoveFinish refer to:
// frame 0 is the innermost of the thread. Every movement selects frame 0 of
// the thread that runs next.
func (d *Debugger) Select(thread, frame int) error { return nil }
