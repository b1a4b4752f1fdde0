package engine

import (
	"cmp"
	"context"
	"fmt"
	"io"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/debug"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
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
// A Debugger is not safe for concurrent use; cancelling the context of a
// method is how to interrupt it. Views are copies that stay valid after the next
// movement. They work on the selected frame (see Select) and cost only what
// their Window asks for. Their text comes from the guest unescaped.
type Debugger struct {
	program *Program
	session *debug.Session
}

// NewDebugger starts the program and pauses before its first instruction. A
// program with no entry point opens in StateNoEntry, where code can be listed
// but nothing moves.
func NewDebugger(program *Program, options DebugOptions) (*Debugger, error) {
	if options.History < 0 {
		return nil, fmt.Errorf("--history %d: must not be negative", options.History)
	}
	session, err := debug.New(program.debuggee(), cmp.Or(options.History, DefaultHistory), options.Stdin)
	if err != nil {
		return nil, err
	}
	for _, spec := range options.Breakpoints {
		if _, err := session.Break(spec); err != nil {
			return nil, fmt.Errorf("--break %s: %w", spec, err)
		}
	}
	return &Debugger{program, session}, nil
}

// Program returns the program being debugged. Reload replaces it.
func (d *Debugger) Program() *Program { return d.program }

// Close releases the running machine. It leaves the Program open.
func (d *Debugger) Close() error {
	d.session.Close()
	return nil
}

// Restart begins a new run of the same classes and forgets the old run's
// history and typed input. Breakpoints and watch expressions stay.
func (d *Debugger) Restart() error { return d.session.Start(d.program.debuggee()) }

// Reload reads the program's files again and restarts, keeping breakpoints
// and watch expressions. After an error the current run is as it was.
func (d *Debugger) Reload(ctx context.Context) error {
	program, err := d.program.Reload(ctx)
	if err == nil {
		err = d.session.Start(program.debuggee())
	}
	if err == nil {
		d.program = program
	}
	return err
}

// Input appends text to the guest's standard input. Call Resume to go on.
func (d *Debugger) Input(text string) {
	if m := d.session.Machine(); m != nil {
		m.Input([]byte(text))
	}
}

// CloseInput ends the guest's standard input.
func (d *Debugger) CloseInput() {
	if m := d.session.Machine(); m != nil {
		m.CloseInput()
	}
}

// Select chooses the frame that views, expressions and MoveFinish refer to:
// frame 0 is the innermost of the thread. Every movement selects frame 0 of
// the thread that runs next.
func (d *Debugger) Select(thread, frame int) error { return d.session.Select(thread, frame) }

func (p *Program) debuggee() debug.Program {
	program := debug.Program{Classes: p.classes, Platform: p.platformClass, CanDefine: p.chosenJDK() != nil}
	if p.noEntry == nil {
		program.Options = p.machineConfig
	}
	return program
}

// classFile returns the class that an ID means, or nil. It loads nothing into the machine.
func (d *Debugger) classFile(id ClassID) *classfile.Class {
	return d.session.File(id.Name, vm.Ref(id.Loader))
}
