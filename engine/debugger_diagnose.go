package engine

import (
	"context"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func (p *Program) diagnose(ctx context.Context, m *vm.Machine, start *vm.Snapshot) ([]Cause, error) {
	return nil, nil
}
