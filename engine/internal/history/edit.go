package history

import (
	"cmp"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// An edit is a change that the user made. A replay makes it again on reaching its tick.
type edit struct {
	tick  int64
	place Place
	kind  vm.Kind
	value func() vm.Value
}

func (e edit) apply(m *vm.Machine) { e.place.store(m, e.kind, e.value()) }

// Edit stores a value in a place, and forgets all that came after the present
// tick. The value is a function because a string has to be made anew in each replay.
func (t *Timeline) Edit(place Place, kind vm.Kind, value func() vm.Value) {
	now := t.m.Ticks()
	e := edit{now, place, kind, value}
	t.edits = append(t.edits[:len(t.edits)-len(t.editsFrom(now+1))], e)
	e.apply(t.m)
	t.m.Diverge()
	t.forgetFrom(now)
	t.keep(t.m)
	t.frontier, t.furthestStep, t.log = now, t.m.Steps(), nil
	t.marks.forgetAfter(t.m.Steps())
	t.marks.add(Mark{Edit, t.m.Steps()})
}

func (t *Timeline) editsFrom(tick int64) []edit {
	i, _ := slices.BinarySearchFunc(t.edits, tick, func(e edit, tick int64) int { return cmp.Compare(e.tick, tick) })
	return t.edits[i:]
}

// lastEdit returns the latest tick, later than after and no later than upTo, at which a place was edited.
func (t *Timeline) lastEdit(place Place, after, upTo int64) (tick int64, found bool) {
	for _, e := range t.editsFrom(after + 1) {
		other := e.place
		if other.inFrame() && e.kind.Words() == 2 && other.Index+1 == place.Index {
			other.Index++
		}
		if other == place && e.tick <= upTo {
			tick, found = e.tick, true
		}
	}
	return tick, found
}
