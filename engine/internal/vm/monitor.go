package vm

import "slices"

// hold is one entry of a thread into a monitor.
type hold struct {
	object Ref
	first  bool // the entry that took the monitor, rather than entered it again
	depth  int  // of the frame that made it, which alone may undo it (JVMS 2.11.10)
}

// Owner returns the thread that holds an object's monitor, or nil.
func (m *Machine) Owner(object Ref) *Thread { return m.Thread(int(m.heap.objects[object].owner)) }

func (m *Machine) holds(t *Thread, object Ref) bool { return int(m.heap.objects[object].owner) == t.ID }

// isLockedAgainst reports whether another thread holds a monitor. Nobody holds that of Null.
func (m *Machine) isLockedAgainst(t *Thread, object Ref) bool {
	return m.heap.objects[object].owner != 0 && !m.holds(t, object)
}

// lock enters, for the top frame, a monitor that no other thread holds.
func (m *Machine) lock(t *Thread, object Ref) {
	o := &m.heap.objects[object]
	t.held = append(t.held, hold{object, o.owner == 0, t.Depth()})
	o.owner = uint32(t.ID)
}

// frameHolds lists the entries that the top frame has made and not undone.
func (t *Thread) frameHolds() []hold {
	first := len(t.held)
	for first > 0 && t.held[first-1].depth == t.Depth() {
		first--
	}
	return t.held[first:]
}

func (t *Thread) hasEntered(object Ref) bool {
	return slices.ContainsFunc(t.frameHolds(), func(h hold) bool { return h.object == object })
}

// isBalanced reports whether the top frame holds just the monitor that its method is synchronized on, if any.
func (t *Thread) isBalanced() bool {
	f, holds := &t.frames[t.Depth()], t.frameHolds()
	if lock := f.method.monitor(f.this); lock != Null {
		return len(holds) == 1 && holds[0].object == lock
	}
	return len(holds) == 0
}

func unbalanced() error { return exception(illegalMonitorStateException, "") }

// unlock leaves a monitor once, if the thread holds it.
func (m *Machine) unlock(t *Thread, object Ref) {
	for i, h := range slices.Backward(t.held) {
		if h.object == object {
			t.held = slices.Delete(t.held, i, i+1)
			if h.first {
				m.release(object)
			}
			return
		}
	}
}

// release leaves the threads that wait for the monitor blocked until one's turn
// comes. Were all woken, a crowd would take a turn each only to block again.
func (m *Machine) release(object Ref) {
	m.heap.objects[object].owner = 0
	if m.blocked > 0 {
		m.contend()
	}
}

// relock takes back the monitor that Wait gave up. It reports false if the thread has blocked instead.
func (m *Machine) relock(t *Thread) bool {
	if t.relock == Null {
		return true
	}
	if m.isLockedAgainst(t, t.relock) {
		m.blockThread(t, &blocking{state: Blocked, on: t.relock})
		return false
	}
	m.heap.objects[t.relock].owner, t.relock = uint32(t.ID), Null
	return true
}

func notOwner() error { return exception(illegalMonitorStateException, "current thread is not owner") }

// Wait is Object.wait, for so many nanoseconds unless that is 0. It ends with
// the monitor held again, once the thread has been notified or interrupted.
func (c *Call) Wait(object Ref, nanos int64) Action {
	if !c.holds(c.Thread, object) {
		return failure(notOwner())
	}
	c.Thread.relock, c.Thread.notified = object, false
	c.release(object)
	return block(blocking{state: Waiting, on: object, nanos: nanos})
}

// Notify is Object.notify, or Object.notifyAll.
func (c *Call) Notify(object Ref, all bool) Action {
	if !c.holds(c.Thread, object) {
		return failure(notOwner())
	}
	c.notify(object, all)
	return Done()
}

func (m *Machine) notify(object Ref, all bool) {
	var waiting []*Thread
	for _, t := range m.threads {
		if t.State == Waiting && t.On == object {
			waiting = append(waiting, t)
		}
	}
	if !all && len(waiting) > 1 {
		waiting = waiting[m.draw(int64(len(waiting))):][:1]
	}
	for _, t := range waiting {
		t.notified = true
		m.wake(t)
	}
}
