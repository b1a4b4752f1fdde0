package engine

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// ErrBug is wrapped by an error that is djvm's own fault, and not the program's.
var ErrBug = errors.New("a bug in djvm")

// Streams are the guest's standard streams, which get no buffering. A nil
// Stdin is empty, and a nil writer discards.
type Streams struct {
	Stdin          io.Reader
	Stdout, Stderr io.Writer
}

// Run runs the program to its end with every check on.
//
// What the guest does wrong is no error: the report tells of it. With an error
// the outcome is OutcomeLoadError if the program or a class that it needs could
// not be read, and otherwise OutcomeInterrupted: the context was cancelled, a
// stream failed, or the error is an ErrBug.
func (p *Program) Run(ctx context.Context, streams Streams) (Report, error) {
	return p.runWith(ctx, streams, func(*vm.Machine) error { return nil })
}

// runWith lets lead take a started machine as far as it likes, and runs the rest at full speed.
func (p *Program) runWith(ctx context.Context, streams Streams, lead func(*vm.Machine) error) (Report, error) {
	config, err := p.machineConfig()
	if err != nil {
		return Report{Outcome: OutcomeLoadError}, err
	}
	config.Stdin, config.Stdout, config.Stderr = streams.Stdin, streams.Stdout, streams.Stderr
	m, err := vm.New(config)
	if err != nil {
		return Report{Outcome: OutcomeLoadError}, err
	}
	if streams.Stdin == nil {
		m.CloseInput()
	}
	// All that an origin costs a run that never needs one.
	start := m.Snapshot()
	m.Start()
	if err = lead(m); err == nil {
		err = runToStep(ctx, m, math.MaxInt64)
	}

	if status := m.Status(); err == nil && status != vm.Broken && status != vm.Unloadable {
		return p.report(ctx, m, start), nil
	}
	report := Report{Outcome: OutcomeInterrupted, Steps: m.Steps()}
	switch {
	case m.Status() == vm.Unloadable:
		report.Outcome, err = OutcomeLoadError, m.Err()
	case ctx.Err() != nil:
		report.Explanation, err = p.explainStop(m, "note: interrupted"), ctx.Err()
	case err != nil || errors.Unwrap(m.Err()) != nil: // the machine wraps the errors of streams
		err = cmp.Or(err, m.Err())
	default:
		err = fmt.Errorf("%w: %w", ErrBug, m.Err())
	}
	return report, err
}

// runToStep runs until so many steps are complete, or to the end.
func runToStep(ctx context.Context, m *vm.Machine, step int64) error {
	const slice = 1 << 20 // ticks between looks at the context
	for m.Status() == vm.Running && m.Steps() < step {
		if err := ctx.Err(); err != nil {
			return err
		}
		m.Run(vm.Until{Tick: m.Ticks() + slice, Step: step})
	}
	return nil
}
