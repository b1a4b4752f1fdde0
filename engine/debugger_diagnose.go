package engine

import (
	"context"

	"github.com/defensive-jvm/djvm/engine/internal/debug"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// diagnose finds the causes of a plain run's halt by replay from its start. It leaves the machine anywhere.
func (p *Program) diagnose(ctx context.Context, m *vm.Machine, start *vm.Snapshot) ([]Cause, error) {
	causes, err := debug.Diagnose(ctx, p.debuggee(), m, start)
	return causesOf(causes), err
}

func causesOf(found []debug.Cause) (causes []Cause) {
	for _, c := range found {
		causes = append(causes, Cause{c.Step, locationOf(c.At), c.At.Instruction().Op.String(), c.Message, c.Produced})
	}
	return causes
}
