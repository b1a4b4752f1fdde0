package history

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Role is the part that an instruction had in a halt.
type Role uint8

// The roles.
const (
	Produced   Role = iota // it first produced the word to blame
	Passed                 // it is the earliest copy of that word that could be traced
	Stored                 // it put that word in its local
	Overwrote              // it broke a long or double in the locals
	Consumed               // it last took words off the stack
	LeftBehind             // it pushed a word that is still there
	Skipped                // it went past a store
)

// A Cause is an earlier event that led to a halt.
type Cause struct {
	Role Role
	Hop
	Slot  int       // the local or stack slot concerned
	Store *flow.Row // that was skipped
}

// A diagnosis is the search for the causes of one halt.
type diagnosis struct {
	*Timeline
	fault *check.Fault
	frame activation
	tick  int64
	stack []vm.Word
	word  vm.Word // the one most to blame
	shown Shown
}

// Causes finds what led to the halt that the machine is at, the chief cause first. It leaves the machine anywhere.
func (t *Timeline) Causes(shown Shown) ([]Cause, error) {
	fault, tick := t.m.Fault()
	if !MayHaveCauses(t.m) {
		return nil, nil
	}
	thread := t.m.Current()
	d := diagnosis{Timeline: t, fault: fault, frame: t.activation(thread.ID, fault.Depth), tick: tick, shown: shown}
	d.stack = slices.Clone(thread.Frame(fault.Depth).Stack())
	if !shown(d.frame.method) {
		d.shown = func(*vm.Method) bool { return true }
	}
	switch {
	case fault.Check == check.UnsetLocal:
		return d.skippedStore(fault.Blame[0].Index)
	case len(fault.Blame) > 0:
		return d.blamed(Blamed(t.m)[0])
	case fault.Check == check.StackOverflow:
		return d.leftBehind(fault.Depth == thread.Depth())
	}
	return d.consumer()
}

// MayHaveCauses reports whether a machine is at a halt of a kind that Causes looks into.
func MayHaveCauses(m *vm.Machine) bool {
	fault, _ := m.Fault()
	return fault != nil && fault.Depth > 0 && (len(fault.Blame) > 0 ||
		slices.Contains([]check.ID{check.StackUnderflow, check.MissingReceiver, check.StackOverflow}, fault.Check))
}

func (d *diagnosis) blamed(place Place) ([]Cause, error) {
	d.word = place.Words(d.m)[place.Index]
	causes, err := d.producer(place)
	if place.Kind != Local || err != nil {
		return causes, err
	}
	e, found, err := d.lastStore(d.frame, d.tick, place.Index)
	if !found || len(causes) > 0 && causes[0].Tick >= e.Tick {
		return causes, err
	}
	store := Cause{Role: Stored, Hop: Hop{Write: Write{Event: e}}, Slot: place.Index}
	if d.fault.Check != check.BrokenPair && e.Row.Index == place.Index {
		return append(causes, store), err
	}
	store.Role = Overwrote
	return append([]Cause{store}, causes...), err
}

func (d *diagnosis) producer(place Place) ([]Cause, error) {
	hop, found, whole, err := d.origin(place, d.shown)
	switch {
	case !found || err != nil:
		return nil, err
	case whole:
		return []Cause{{Role: Produced, Hop: hop}}, nil
	case d.word.Tag() != vm.TagRef || d.word.Ref() == vm.Null:
		return []Cause{{Role: Passed, Hop: hop}}, nil
	}
	// However often a reference was copied, it began with its object.
	if err := d.Travel(d.tick); err != nil {
		return nil, err
	}
	e, found, err := d.Allocation(d.word.Ref())
	if !found || e.Method == nil || !d.shown(e.Method) {
		return []Cause{{Role: Passed, Hop: hop}}, err
	}
	return []Cause{{Role: Produced, Hop: Hop{Write: Write{Event: e}}}}, err
}

func (d *diagnosis) consumer() ([]Cause, error) {
	lowers := func(row *flow.Row) bool { return row.Pops > row.Pushes }
	e, found, err := d.lastIn(d.frame, d.tick, lowers, func(e *Event) bool { return e.Action == Completed || e.Action == Caught })
	if !found || e.Action == Caught && e.height == 0 {
		return nil, err
	}
	return []Cause{{Role: Consumed, Hop: Hop{Write: Write{Event: e}}}}, err
}

// leftBehind names who pushed the lowest values on the stack. The operands of
// an instruction that is refused are not left behind, unless there is nothing else.
func (d *diagnosis) leftBehind(refused bool) ([]Cause, error) {
	const most = 4
	words := d.stack
	if pops := d.Listing(d.frame.method).At(d.fault.CIA).Pops; refused && pops < len(words) {
		words = words[:len(words)-pops]
	}
	var causes []Cause
	for slot, asked := 0, 0; slot < len(words) && asked < most; slot++ {
		if words[slot].Tag().IsTop() {
			continue
		}
		asked++
		e, found, err := d.lastPush(d.frame, d.tick, slot)
		if err != nil {
			return nil, err
		}
		if found && !slices.ContainsFunc(causes, func(c Cause) bool { return c.Row.Offset == e.Row.Offset }) {
			causes = append(causes, Cause{Role: LeftBehind, Hop: Hop{Write: Write{Event: e}}, Slot: slot})
		}
	}
	return causes, nil
}
