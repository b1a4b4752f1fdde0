package history

import (
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Shown says whether the user cares to see a method's code.
type Shown func(*vm.Method) bool

// A Hop is one station on a value's way, going back.
type Hop struct {
	Write
	// Inside is set if code that is not shown produced the value. The Write is then the call of that code.
	Inside bool
}

// mostLogged bounds a search for an origin to a few seconds, for a value that has been copied without end.
const mostLogged = 1 << 24

// Writer finds the last write of a place that is in shown code. If the value
// has never been through any, it gives the last write of all.
func (t *Timeline) Writer(place Place, shown Shown) (Hop, bool, error) {
	tr := trail{place: place, tick: t.m.Ticks()}
	if place.OnHeap() {
		_, tr.value = place.Cell(t.m)
	}
	t.logged = 0
	return t.follow(tr, shown)
}

// Earlier is Writer for the place that a hop copied from.
func (t *Timeline) Earlier(hop *Hop, shown Shown) (Hop, bool, error) {
	t.logged = 0
	return t.follow(hop.trail(), shown)
}

func (t *Timeline) follow(tr trail, shown Shown) (Hop, bool, error) {
	var first Write
	for hops := 0; hops == 0 || t.logged < mostLogged; hops++ {
		w, found, err := t.writer(tr)
		if err != nil {
			return Hop{}, false, err
		}
		if !found || w.Quiet || w.Method == nil {
			break
		}
		if w.How == Edited || shown(w.Method) && w.Action != Resumed {
			return Hop{Write: w}, true, nil
		}
		if hops == 0 {
			first = w
		}
		if w.How != Copied {
			break
		}
		tr = w.trail()
	}
	if first.To.Kind != Stack {
		return Hop{Write: first}, first.Method != nil, nil
	}
	return t.callThatGave(first)
}

// callThatGave finds the call whose result a write delivered.
func (t *Timeline) callThatGave(w Write) (Hop, bool, error) {
	if w.Action != Resumed && w.depthAfter == w.depth {
		return Hop{Write: w}, true, nil
	}
	frame, err := t.frameAt(w.To, w.Tick)
	if err != nil {
		return Hop{}, false, err
	}
	calls := func(row *flow.Row) bool { return row.Op.IsInvoke() }
	call, found, err := t.lastIn(frame, w.Tick, calls, func(e *Event) bool { return e.Action == Completed })
	return Hop{Write: Write{Event: call, To: w.To}, Inside: true}, found, err
}

// origin follows the value in a place as far back as shown code had it. It
// gives up, with whole unset, on a value that has been copied too often.
func (t *Timeline) origin(place Place, shown Shown) (oldest Hop, found, whole bool, err error) {
	oldest, found, err = t.Writer(place, shown)
	for found && err == nil && oldest.How == Copied {
		if t.logged >= mostLogged {
			return oldest, true, false, nil
		}
		var hop Hop
		var more bool
		if hop, more, err = t.follow(oldest.trail(), shown); !more || !shown(hop.Method) {
			break
		}
		oldest = hop
	}
	return oldest, found, true, err
}
