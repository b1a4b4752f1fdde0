package history

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Role is the part that an instruction had in a halt.
type Role uint8

// The roles.
const (
	Produced    Role = iota // it first produced the word to blame
	Passed                  // it is the earliest copy of that word that could be traced
	Stored                  // it put that word in its local
	Overwrote               // it broke a long or double in the locals
	Constructed             // it ran a constructor on the object
	Consumed                // it last took words off the stack
	LeftBehind              // it pushed a word that is still there
	Skipped                 // it went past a store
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
	if d.fault.Check == check.AlreadyInitialised && err == nil {
		return d.constructor(causes)
	}
	if place.Kind != Local || err != nil {
		return causes, err
	}
	e, found, err := d.lastStore(d.frame, d.tick, place.Index)
	if !found || len(causes) > 0 && causes[0].Tick >= e.Tick {
		return causes, err
	}
	store := e.cause(Stored, place.Index)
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
	return []Cause{e.cause(Produced, 0)}, err
}

// consumer names the last instruction that lowered the stack and, before it, a handler that threw away pending words.
func (d *diagnosis) consumer() (causes []Cause, err error) {
	discards := func(e *Event) bool {
		return e.Action == Caught && (e.height > e.Row.Pops || e.height > 0 && e.Row.Op.IsInvoke() && !e.refused)
	}
	e, found, err := d.lastIn(d.frame, d.tick, func(*flow.Row) bool { return false }, discards)
	if err != nil {
		return nil, err
	} else if found {
		causes = append(causes, e.cause(Consumed, 0))
	}
	lowers := func(row *flow.Row) bool { return row.Pops > row.Pushes }
	if e, found, err = d.lastIn(d.frame, d.tick, lowers, func(e *Event) bool { return e.Action == Completed }); found {
		causes = append(causes, e.cause(Consumed, 0))
	}
	return causes, err
}

// constructor puts before the causes the call that has initialised the object already, if this frame made it.
func (d *diagnosis) constructor(causes []Cause) ([]Cause, error) {
	listing := d.Listing(d.frame.method)
	constructs := func(row *flow.Row) bool {
		return row.Op.IsInvoke() && listing.Member(row).Name == classfile.Constructor
	}
	e, found, err := d.lastIn(d.frame, d.tick, constructs, func(e *Event) bool { return e.Action == Completed && d.arguments[0] == d.word })
	if found {
		causes = slices.Insert(causes, 0, e.cause(Constructed, 0))
	}
	return causes, err
}

func (e *Event) cause(role Role, slot int) Cause {
	return Cause{Role: role, Hop: Hop{Write: Write{Event: *e}}, Slot: slot}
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
			causes = append(causes, e.cause(LeftBehind, slot))
		}
	}
	return causes, nil
}
