package vm

import (
	"cmp"
	"fmt"
	"slices"
)

// ThreadState says whether a thread can run, and if not, what it waits for.
type ThreadState uint8

// The states.
const (
	Runnable      ThreadState = iota
	Blocked                   // for the monitor of On
	Waiting                   // to be notified through On
	Sleeping                  // for its deadline
	Parked                    // for a permit; On is the blocker, if one was named
	AwaitingClass             // for another thread to initialise the class whose surrogate is On
)

func (s ThreadState) String() string {
	return [...]string{"runnable", "blocked", "waiting", "sleeping", "parked", "awaiting a class"}[s]
}

// Phase says what a thread's next tick is about.
type Phase uint8

// The phases.
const (
	Executing Phase = iota // the instruction at the top frame's pc
	Throwing               // entering a handler, or unwinding a frame
	Resuming               // going on with a native, or with the machine's own work
)

// MainThread is the ID of the thread that runs the entry method.
const MainThread = 1

// Thread is a thread of the guest. Restore replaces every Thread by another with the same ID.
type Thread struct {
	ID     int
	Object Ref // its java.lang.Thread. A library sets the main thread's when it has made one.
	Daemon bool
	State  ThreadState // read-only
	On     Ref         // read-only

	frames  []frame // the first is no real frame, so the outermost has depth 1
	words   []Word
	pending []continuation
	result  Value // for the innermost continuation
	quiet   bool

	throw Throw
	owed  Place // the instruction that threw, which becomes a step if the exception is caught

	held     []hold
	relock   Ref // the monitor to take back after waiting
	deadline int64
	permit   bool
	notified bool
}

// Depth returns how many frames the thread has.
func (t *Thread) Depth() int { return len(t.frames) - 1 }

// Quiet reports whether the thread is doing the library's own work, before or after the program's.
func (t *Thread) Quiet() bool { return t.quiet }

// Timed reports whether the thread waits with a deadline.
func (t *Thread) Timed() bool { return t.deadline != never }

// Notified reports whether the thread's last Wait ended because it was notified.
func (t *Thread) Notified() bool { return t.notified }

// Phase says what the thread's next tick is about.
func (t *Thread) Phase() Phase {
	switch {
	case t.throw.Exception != Null:
		return Throwing
	case t.awaited():
		return Resuming
	default:
		return Executing
	}
}

// Next returns the instruction that the thread is about to execute, if that is its Phase.
func (t *Thread) Next() (Place, bool) {
	if t.Depth() == 0 || t.Phase() != Executing {
		return Place{}, false
	}
	f := t.top()
	return Place{f.method, f.pc}, true
}

// Retrying reports whether the next instruction has been begun before, and had to wait for a class or a monitor.
func (t *Thread) Retrying() bool {
	f := t.top()
	return f.retried > f.entered && f.pc == f.cia && t.Phase() == Executing && f.method.body.at(f.pc).Op.FallsThrough()
}

// Intercepted reports whether a native, or the machine's own work, is innermost rather than the top frame.
func (t *Thread) Intercepted() bool { return t.awaited() }

// Natives lists the native methods in progress that the frame at a depth has
// called, or that these have called in turn, outermost first. One that is
// running now is listed only if it has a continuation left.
func (t *Thread) Natives(depth int) []*Method {
	var natives []*Method
	first, _ := slices.BinarySearchFunc(t.pending, depth, func(k continuation, depth int) int { return k.depth - depth })
	for _, k := range t.pending[first:] {
		if k.depth != depth {
			break
		}
		if k.method != nil {
			natives = append(natives, k.method)
		}
	}
	return slices.Compact(natives)
}

// Current returns the thread that takes the next tick or, when the run has ended, took the last.
func (m *Machine) Current() *Thread { return m.current }

// Threads lists the live threads by ID. The caller must not change the list.
func (m *Machine) Threads() []*Thread { return m.threads }

// Thread returns the live thread with an ID, or nil.
func (m *Machine) Thread(id int) *Thread {
	if uint(id-1) < uint(len(m.threads)) && m.threads[id-1].ID == id { // as it is until an earlier thread ends
		return m.threads[id-1]
	}
	if i, ok := slices.BinarySearchFunc(m.threads, id, func(t *Thread, id int) int { return cmp.Compare(t.ID, id) }); ok {
		return m.threads[i]
	}
	return nil
}

// ThreadOf returns the live thread with an Object, or nil.
func (m *Machine) ThreadOf(object Ref) *Thread {
	for _, t := range m.threads {
		if t.Object == object {
			return t
		}
	}
	return nil
}

// ThreadName returns what the guest calls a thread.
func (m *Machine) ThreadName(t *Thread) string {
	switch {
	case t.Object != Null && m.library.ThreadName != nil:
		return m.library.ThreadName(m, t)
	case t.ID == MainThread:
		return "main"
	default:
		return fmt.Sprint("thread ", t.ID)
	}
}

// clone copies a thread so that the two share nothing that changes.
func (t *Thread) clone() *Thread {
	twin := *t
	for depth := range t.frames {
		t.frame(depth)
	}
	twin.frames, twin.pending, twin.held = slices.Clone(t.frames), slices.Clone(t.pending), slices.Clone(t.held)
	end := 0
	for i := range twin.frames {
		f := &twin.frames[i]
		f.newRefs = append([]Ref(nil), f.newRefs...)
		end = max(end, f.limit())
	}
	twin.words = slices.Clone(t.words[:end])
	return &twin
}
