package history

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// An Action says what a tick did.
type Action uint8

// The actions.
const (
	Waited    Action = iota // the instruction must be tried again, or a frame was unwound
	Completed               // the instruction completed
	Raised                  // an exception was raised
	Caught                  // a handler was entered
	Resumed                 // a native went on
)

// An Event is what one tick did, as far as origins need to know.
type Event struct {
	Tick, Steps int64 // before it
	Thread      int
	Method      *vm.Method // of the top frame; nil if there was none
	Row         *flow.Row  // its instruction that was next, or in progress
	NextPC      int        // of the top frame afterwards
	Action      Action
	Quiet       bool

	// handsOn is set for a call or a return whose words arrived in the other frame as they were.
	handsOn             bool
	refused             bool // the instruction has not completed, so its operands are still on the stack
	depth, depthAfter   int
	height, heightAfter int      // of the operand stack of the top frame
	cell                Place    // that was read or written, if it is OnHeap
	value               vm.Value // of the cell afterwards
}

// observe makes one tick and says what it did.
func (t *Timeline) observe(e *Event) error {
	thread := t.m.Current()
	*e = t.upcoming()
	phase := thread.Phase()
	if phase == vm.Executing {
		stack := thread.Frame(e.depth).Stack()
		t.arguments = append(t.arguments[:0], stack[max(len(stack)-e.Row.Pops, 0):]...)
	}
	if err := t.Tick(); err != nil {
		return err
	}
	var top vm.Frame
	if e.depthAfter = thread.Depth(); e.depthAfter > 0 {
		top = thread.Frame(e.depthAfter)
		e.heightAfter, e.NextPC = len(top.Stack()), top.PC()
	}
	throw, throwing := thread.Throw()
	switch {
	case throwing && (phase != vm.Throwing || throw.Unwound == 0):
		e.Action = Raised
	case throwing: // a frame was unwound
	case phase == vm.Throwing && e.depthAfter == e.depth && e.depth > 0 && t.isHandler(e):
		e.Action = Caught
	case phase != vm.Executing:
		e.Action = Resumed
	case e.depthAfter < e.depth || thread.Frame(e.depth).PC() != e.Row.Offset:
		e.Action = Completed
		t.noteTransfer(e, top)
	}
	return nil
}

// upcoming fills in what is known of the next tick before it is made.
func (t *Timeline) upcoming() Event {
	thread := t.m.Current()
	e := Event{Tick: t.m.Ticks(), Steps: t.m.Steps(), Thread: thread.ID, Quiet: thread.Quiet(), depth: thread.Depth()}
	if e.depth > 0 {
		frame := thread.Frame(e.depth)
		e.Method, e.height = frame.Method(), len(frame.Stack())
		e.refused = frame.PC() == frame.CIA()
		e.Row = t.Listing(e.Method).At(Offset(thread, e.depth))
	}
	return e
}

// Offset returns the instruction that a frame executes next, or else the one that it is in the middle of.
func Offset(thread *vm.Thread, depth int) int {
	if depth == thread.Depth() && thread.Phase() == vm.Executing {
		return thread.Frame(depth).PC()
	}
	return thread.Frame(depth).CIA()
}

func (t *Timeline) isHandler(e *Event) bool {
	for _, h := range t.Listing(e.Method).Handlers() {
		if h.Target == e.NextPC && h.Covers(e.Row.Offset) {
			return e.heightAfter == 1
		}
	}
	return false
}

// noteTransfer records where a completed instruction took words from, or put them, outside its frame.
func (t *Timeline) noteTransfer(e *Event, top vm.Frame) {
	switch op := e.Row.Op; {
	case op.IsInvoke():
		e.handsOn = e.depthAfter > e.depth && sameWords(t.arguments, top.Locals())
	case op.IsReturn():
		e.handsOn = e.depthAfter > 0 && t.m.Thread(e.Thread).Phase() == vm.Executing
	case flow.LoadsElement(op) || flow.StoresElement(op):
		e.cell = Place{Kind: Element, Object: t.arguments[0].Ref(), Index: int(t.arguments[1].Bits())}
	case opcode.Getstatic <= op && op <= opcode.Putfield:
		_, field, _ := e.Method.Class.Resolved(e.Row.Index)
		object := vm.Null
		if !field.IsStatic() {
			object = t.arguments[0].Ref()
		}
		e.cell = FieldOf(object, field)
	}
	if e.cell.OnHeap() {
		_, e.value = e.cell.Cell(t.m)
	}
}

// sameWords reports whether locals begin with the arguments. The halves of a pair change places on the way.
func sameWords(arguments, locals []vm.Word) bool {
	for i, w := range arguments {
		switch {
		case w.Tag().IsBot():
			i++
		case w.Tag().IsTop():
			i--
		}
		if i >= len(locals) || locals[i] != w {
			return false
		}
	}
	return true
}

// pushed reports whether the event's instruction puts a word in a slot of its
// frame's stack, be it only when a call returns.
func (e *Event) pushed(slot int) bool {
	at := slot - (e.height - e.Row.Pops)
	if e.Action != Completed || at < 0 || at >= e.Row.Pushes {
		return false
	}
	shuffle, shuffles := flow.ShuffleOf(e.Row.Op)
	return !shuffles || shuffle.Gives[at] != at
}

func (e *Event) storesCell() bool {
	op := e.Row.Op
	return op == opcode.Putfield || op == opcode.Putstatic || flow.StoresElement(op)
}

// record logs the ticks from one up to another.
func (t *Timeline) record(from, to int64) error {
	from = max(from, t.Start())
	log := slices.Grow(t.log[:0], int(to-from))[:to-from]
	t.log, t.logged = nil, t.logged+to-from+nearTicks
	if err := t.Travel(from); err != nil {
		return err
	}
	for i := range log {
		if err := t.observe(&log[i]); err != nil {
			return err
		}
	}
	t.log = log
	return nil
}

// loggedBefore returns the part of the log that leads up to a tick, if it does.
func (t *Timeline) loggedBefore(tick int64) []Event {
	if len(t.log) == 0 || tick <= t.log[0].Tick || tick > t.log[0].Tick+int64(len(t.log)) {
		return nil
	}
	return t.log[:tick-t.log[0].Tick]
}
