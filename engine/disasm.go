package engine

import (
	"context"
	"errors"
	"io"

	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
)

// Disassemble writes the classes of the targets as Jasmin that assembles again.
// It goes on past a class that cannot be read, and reports those at the end.
func (p *Program) Disassemble(ctx context.Context, w io.Writer) error {
	var unread []error
	gap := ""
	for _, unit := range p.classes.Named() {
		if err := ctx.Err(); err != nil {
			return err
		}
		class, err := unit.Parse()
		if err != nil {
			unread = append(unread, err)
			continue
		}
		if _, err := io.WriteString(w, gap+jasmin.Disassemble(class)); err != nil {
			return err
		}
		gap = "\n"
	}
	return errors.Join(unread...)
}
