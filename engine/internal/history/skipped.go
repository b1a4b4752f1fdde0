package history

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// skippedStore finds the last jump or exception that turned away from a store which leads to the refused load.
func (d *diagnosis) skippedStore(local int) ([]Cause, error) {
	l := d.Listing(d.frame.method)
	s := skips{listing: l, load: l.At(d.fault.CIA), known: map[[2]int]*flow.Row{}}
	for i := range l.Rows {
		if row := &l.Rows[i]; row.Op.IsStore() && flow.StoresLocal(&row.Instruction, local) {
			s.stores = append(s.stores, row)
		}
	}
	jumps := func(row *flow.Row) bool {
		return slices.ContainsFunc(l.Successors(row), func(to *flow.Row) bool { return s.skipped(row, to.Offset, false) != nil })
	}
	var store *flow.Row
	e, found, err := d.lastIn(d.frame, d.tick, jumps, func(e *Event) bool {
		var skipped *flow.Row
		if e.Action == Completed || e.Action == Caught {
			skipped = s.skipped(e.Row, e.NextPC, e.Action == Caught)
		}
		if skipped != nil {
			store = skipped
		}
		return skipped != nil
	})
	if !found {
		return nil, err
	}
	cause := e.cause(Skipped, local)
	cause.Store = store
	return []Cause{cause}, err
}

// skips knows which turns in a method miss the stores to a local.
type skips struct {
	listing *flow.Listing
	load    *flow.Row
	stores  []*flow.Row
	known   map[[2]int]*flow.Row
}

// skipped returns a store that lay ahead of an instruction and no longer does after it has gone to an offset; or nil.
func (s *skips) skipped(from *flow.Row, to int, threw bool) *flow.Row {
	others := slices.DeleteFunc(s.listing.Successors(from), func(row *flow.Row) bool { return row.Offset == to })
	if next := s.listing.At(from.Next()); next != nil && from.Op.Info().Plain == opcode.Goto && to > next.Offset && s.isDead(next) {
		others = append(others, next)
	}
	if len(others) == 0 || len(s.stores) == 0 || from.Op.Info().Plain == opcode.Jsr && !threw {
		return nil
	}
	key := [2]int{from.Offset, to}
	if _, done := s.known[key]; !done {
		s.known[key] = s.onlyAhead(from, others, s.listing.At(to))
	}
	return s.known[key]
}

func (s *skips) isDead(row *flow.Row) bool {
	return !s.listing.Reach(s.listing.At(0), func(*flow.Row) bool { return false })[row.Number]
}

func (s *skips) onlyAhead(from *flow.Row, others []*flow.Row, taken *flow.Row) *flow.Row {
	barred := func(row *flow.Row) bool { return row.Offset == from.Offset || row == s.load }
	still := s.listing.Reach(taken, barred)
	for _, other := range others {
		ahead := s.listing.Reach(other, barred)
		for _, store := range s.stores {
			if ahead[store.Number] && !still[store.Number] && s.listing.Reach(store, func(*flow.Row) bool { return false })[s.load.Number] {
				return store
			}
		}
	}
	return nil
}
