package history

import (
	"math"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The last write of a place is found in two ways. A log of every tick answers
// for many places at once, but fills at the speed of the checked step. So where
// the log has no answer, a fast replay with traps finds the stretch worth logging.

// How tells what a Write did.
type How uint8

// The ways to write a place.
const (
	Made      How = iota // it produced the value
	Copied               // it took the value from Write.From
	Defaulted            // it allocated the object, with the value in it
	Supplied             // a native or the machine entered a frame, and gave it the value
	Edited               // the user set the value
)

// A Write is the tick that put a value in a place.
type Write struct {
	Event
	How      How
	To, From Place
}

// A trail is a value on its way back: the place that holds it, and when.
type trail struct {
	place Place
	tick  int64
	value vm.Value // of a place on the heap
}

func (w *Write) trail() trail { return trail{w.From, w.Tick, w.value} }

// The lengths of a log. It grows while a value keeps moving.
const shortestLog, longestLog = 1 << 10, 1 << 17

// writer finds the last write of a place. There is none for a value from before the program began.
func (t *Timeline) writer(tr trail) (w Write, found bool, err error) {
	if tr.place.OnHeap() {
		w, found, err = t.cellWriter(tr)
	} else {
		w, found, err = t.wordWriter(tr)
	}
	if tick, edited := t.lastEdit(tr.place, w.Tick, tr.tick); edited && err == nil {
		err = t.Travel(tick)
		return Write{Event: t.upcoming(), How: Edited, To: tr.place}, true, err
	}
	return w, found, err
}

func (t *Timeline) wordWriter(tr trail) (Write, bool, error) {
	for end := tr.tick; end > t.Start(); end = t.log[0].Tick {
		if t.loggedBefore(end) == nil {
			written, found, err := t.locateWord(tr.place, end)
			if !found || err != nil {
				return Write{}, false, err
			}
			if err := t.logUpTo(written + 1); err != nil {
				return Write{}, false, err
			}
			end = written + 1
		}
		log := t.loggedBefore(end)
		for i := len(log) - 1; i >= 0; i-- {
			if w, wrote := log[i].wrote(tr.place); wrote {
				return w, true, nil
			}
		}
	}
	return Write{}, false, nil
}

func (t *Timeline) logUpTo(end int64) error {
	length := int64(shortestLog)
	if len(t.log) > 0 && end <= t.log[0].Tick && t.log[0].Tick-end < int64(len(t.log)) {
		length = min(4*int64(len(t.log)), longestLog)
	}
	return t.record(end-length, end)
}

// wrote says how the event wrote a place that is not on the heap, if it did.
func (e *Event) wrote(p Place) (Write, bool) {
	if e.Thread != p.Thread || p.Kind != thrown && p.Depth != e.depthAfter {
		return Write{}, false
	}
	how, from, wrote := e.sourceOf(p)
	if !wrote {
		return Write{}, false
	}
	return Write{Event: *e, How: how, To: p, From: from}, true
}

func (e *Event) word(kind PlaceKind, index int) Place {
	return Place{Kind: kind, Thread: e.Thread, Depth: e.depth, Index: index}
}

func (e *Event) sourceOf(p Place) (how How, from Place, wrote bool) {
	switch {
	case p.Kind == thrown:
		if e.Action == Raised && e.Row != nil && e.Row.Op == opcode.Athrow && e.height > 0 {
			return Copied, e.word(Stack, e.height-1), true
		}
		return Made, from, e.Action == Raised
	case e.depthAfter > e.depth:
		if e.handsOn && p.Index < e.Row.Pops {
			return Copied, e.word(Stack, e.height-e.Row.Pops+p.Index), true
		}
		return Supplied, from, true
	case e.depthAfter < e.depth:
		return Copied, e.word(Stack, e.height-1), p.Kind == Stack && e.handsOn && p.Index >= e.heightAfter-e.Row.Pops
	case p.Kind == Stack:
		return e.sourceOfPushed(p.Index)
	case e.Action != Completed || !flow.StoresLocal(&e.Row.Instruction, p.Index):
		return Made, from, false
	case e.Row.Op == opcode.Iinc:
		return Made, from, true
	}
	return Copied, e.word(Stack, e.height-1-(p.Index-e.Row.Index)), true
}

func (e *Event) sourceOfPushed(slot int) (how How, from Place, wrote bool) {
	switch {
	case e.Action == Caught:
		return Copied, Place{Kind: thrown, Thread: e.Thread}, true
	case e.Action == Resumed:
		return Made, from, e.height <= slot && slot < e.heightAfter
	case slot >= e.heightAfter || !e.pushed(slot):
		return Made, from, false
	case e.cell.OnHeap():
		return Copied, e.cell, true
	case e.Row.Op.IsLoad():
		return Copied, e.word(Local, e.Row.Index+e.heightAfter-1-slot), true
	}
	if shuffle, ok := flow.ShuffleOf(e.Row.Op); ok {
		base := e.height - shuffle.Takes
		return Copied, e.word(Stack, base+shuffle.Gives[slot-base]), true
	}
	return Made, from, true
}

// locateWord finds the tick of the last write before end, of a place that is not on the heap.
func (t *Timeline) locateWord(p Place, end int64) (tick int64, found bool, err error) {
	if p.Kind == thrown { // an exception is never long on its way
		return end - 1, true, nil
	}
	frame, err := t.frameAt(p, end)
	if err != nil {
		return 0, false, err
	}
	var e Event
	if p.Kind == Local {
		e, found, err = t.lastStore(frame, end, p.Index)
	} else {
		e, found, err = t.lastPush(frame, end, p.Index)
	}
	switch {
	case err != nil:
		return 0, false, err
	case !found:
		return frame.entered, frame.entered >= t.Start(), nil
	case e.Action == Completed && e.Row.Op.IsInvoke():
		tick, err = t.returnOf(&e, end)
		return tick, true, err
	}
	return e.Tick, true, nil
}

// returnOf finds the tick at which a call gave its result.
func (t *Timeline) returnOf(call *Event, end int64) (int64, error) {
	err := t.Travel(call.Tick + 1)
	for err == nil && t.m.Ticks() < end {
		switch thread := t.m.Thread(call.Thread); {
		case thread.Depth() > call.depth:
			_, err = t.Advance(vm.Until{Tick: end, Thread: call.Thread, Depth: call.depth + 1})
		case thread.Phase() == vm.Executing:
			return t.m.Ticks() - 1, nil
		default:
			err = t.Tick()
		}
	}
	return end - 1, err
}

func (t *Timeline) lastStore(frame activation, end int64, local int) (Event, bool, error) {
	stores := func(row *flow.Row) bool { return flow.StoresLocal(&row.Instruction, local) }
	return t.lastIn(frame, end, stores, func(e *Event) bool { return e.Action == Completed })
}

// lastPush finds the frame's own instruction that filled a slot of its stack, or the entry of a handler.
func (t *Timeline) lastPush(frame activation, end int64, slot int) (Event, bool, error) {
	least := t.Listing(frame.method).LeastHeights()
	may := func(row *flow.Row) bool {
		return row.Pushes > 0 && least[row.Number] != math.MaxInt && least[row.Number]-row.Pops <= slot
	}
	return t.lastIn(frame, end, may, func(e *Event) bool { return e.Action == Caught || e.pushed(slot) })
}

// An activation is one call of a method.
type activation struct {
	thread, depth int
	method        *vm.Method
	entered       int64
}

func (t *Timeline) activation(thread, depth int) activation {
	frame := t.m.Thread(thread).Frame(depth)
	return activation{thread, depth, frame.Method(), frame.Entered()}
}

func (t *Timeline) frameAt(p Place, tick int64) (activation, error) {
	if err := t.Travel(tick); err != nil {
		return activation{}, err
	}
	return t.activation(p.Thread, p.Depth), nil
}

// lastIn finds the last event of a frame before end that is wanted. It offers
// those of the chosen instructions, and those of exceptions.
func (t *Timeline) lastIn(frame activation, end int64, choose func(*flow.Row) bool, wanted func(*Event) bool) (last Event, found bool, err error) {
	listing, class := t.Listing(frame.method), frame.method.Class.ID()
	if len(listing.Handlers()) == 0 && !slices.ContainsFunc(listing.Rows, func(row flow.Row) bool { return choose(&row) }) {
		return last, false, nil
	}
	traps := vm.NewTraps(func(method *vm.Method, in *opcode.Instruction) bool {
		return method.Class.ID() == class && method.Name == frame.method.Name && method.Descriptor == frame.method.Descriptor &&
			choose(listing.At(in.Offset))
	})
	throws := len(listing.Handlers()) > 0
	_, err = t.Search(frame.entered+1, end, func(end int64) (_ bool, err error) {
		for err == nil && t.m.Ticks() < end && t.CanMove() {
			switch thread := t.m.Thread(frame.thread); {
			case thread.Depth() > frame.depth:
				_, err = t.Advance(vm.Until{Tick: end, Thread: frame.thread, Depth: frame.depth + 1})
			case thread.Phase() == vm.Throwing || thread == t.m.Current() && t.m.AtTrap(traps):
				var e Event
				if err = t.observe(&e); err == nil && e.Thread == frame.thread && wanted(&e) {
					last, found = e, true
				}
			default:
				_, err = t.Advance(vm.Until{Tick: end, Traps: traps, Throw: throws})
			}
		}
		return found, err
	})
	return last, found, err
}
