package flow

import (
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// Successors lists where control may go when an instruction completes. A
// subroutine is taken to come back to the instruction after its jsr.
func (l *Listing) Successors(row *Row) []*Row {
	if row.Flaw != nil {
		return nil
	}
	var next []*Row
	add := func(offset int) {
		if target := l.At(offset); target != nil {
			next = append(next, target)
		}
	}
	if row.Op.FallsThrough() || row.Op.Info().Plain == opcode.Jsr {
		add(row.Next())
	}
	for offset := range row.Targets() {
		add(offset)
	}
	return next
}

// Reach marks, by row number, the instructions that can run from start on,
// short of those that are barred.
func (l *Listing) Reach(start *Row, barred func(*Row) bool) []bool {
	reached := make([]bool, len(l.Rows))
	for todo := []*Row{start}; len(todo) > 0; {
		row := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if !reached[row.Number] && !barred(row) {
			reached[row.Number] = true
			todo = append(todo, l.Successors(row)...)
		}
	}
	return reached
}

// LeastHeights gives, by row number, a height that the operand stack is never
// below when the instruction begins. It holds for unverifiable code too.
func (l *Listing) LeastHeights() []int {
	least := make([]int, len(l.Rows))
	for i := range least {
		least[i] = math.MaxInt
	}
	var todo []*Row
	lower := func(row *Row, height int) {
		if row != nil && height < least[row.Number] {
			least[row.Number] = height
			todo = append(todo, row)
		}
	}
	lower(l.At(0), 0)
	for _, handler := range l.Handlers() {
		lower(l.At(handler.Target), 1)
	}
	for len(todo) > 0 {
		row := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		for _, next := range l.Successors(row) {
			lower(next, max(least[row.Number]-row.Pops, 0)+row.Pushes)
		}
		if row.Op.Info().Plain == opcode.Jsr {
			lower(l.At(row.Next()), 0) // a subroutine may leave any stack
		}
	}
	return least
}

// LoopsToStart reports whether offset 0 can be reached other than by a call.
func (l *Listing) LoopsToStart() bool {
	for i := range l.Rows {
		for offset := range l.Rows[i].Targets() {
			if offset == 0 {
				return true
			}
		}
	}
	return false
}
