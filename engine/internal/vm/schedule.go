package vm

import (
	"math"
	"slices"
)

const never = math.MaxInt64

// scheduler decides which thread runs from the seed and the count of ticks alone.
type scheduler struct {
	random     uint64
	switchAt   int64 // the tick at which to choose again
	turns      int64 // how many have been handed out among several threads
	skipped    int64 // the clock's nanoseconds that are not ticks
	lastThread int
	blocked    int // how many threads wait for a monitor
}

// blocking is a reason for a thread not to run.
type blocking struct {
	state ThreadState
	on    Ref
	nanos int64 // 0 for no deadline
}

func block(b blocking) Action { return Action{more: &request{block: &b}} }

// Sleep stops the thread for so many nanoseconds of the virtual clock, or until it is interrupted.
func (c *Call) Sleep(nanos int64) Action {
	return block(blocking{state: Sleeping, nanos: max(nanos, 1)})
}

// Park uses up the thread's permit, or waits for one, for so many nanoseconds unless that is 0.
func (c *Call) Park(blocker Ref, nanos int64) Action {
	if c.Thread.permit {
		c.Thread.permit = false
		return Done()
	}
	return block(blocking{state: Parked, on: blocker, nanos: nanos})
}

// Yield lets another thread run after this tick, if one can.
func (m *Machine) Yield() { m.switchAt = m.ticks }

// Unpark gives a thread its permit.
func (m *Machine) Unpark(t *Thread) {
	if t.State == Parked {
		m.wake(t)
	} else {
		t.permit = true
	}
}

// Interrupt ends a thread's Wait or Sleep, and unparks it. The interrupt flag is the library's business.
func (m *Machine) Interrupt(t *Thread) {
	m.Unpark(t)
	if t.State == Waiting || t.State == Sleeping {
		m.wake(t)
	}
}

// Nanos reads the virtual clock, on which a tick takes a nanosecond. Reading
// takes a microsecond, so that a loop which waits for a time ends soon.
func (m *Machine) Nanos() int64 {
	m.skipped += 1000
	return m.now()
}

func (m *Machine) now() int64 { return m.ticks + m.skipped }

func (m *Machine) blockThread(t *Thread, b *blocking) {
	t.State, t.On, t.deadline = b.state, b.on, never
	if b.nanos > 0 && b.nanos < never/2-m.now() {
		t.deadline = m.now() + b.nanos
	}
	if b.state == Blocked {
		m.blocked++
	}
}

func (m *Machine) wake(t *Thread) {
	if t.State == Blocked {
		m.blocked--
	}
	t.State, t.On, t.deadline = Runnable, Null, never
	m.contend()
}

func (m *Machine) wakeAll(state ThreadState, on Ref) {
	for _, t := range m.threads {
		if t.State == state && t.On == on {
			m.wake(t)
		}
	}
}

// contend ends the current thread's turn in due course, now that another could run.
func (m *Machine) contend() {
	if m.switchAt == never {
		m.switchAt = m.ticks + m.turnLength()
	}
}

func (m *Machine) draw(bound int64) int64 {
	m.random += 0x9e3779b97f4a7c15
	return int64(scramble(m.random) % uint64(bound))
}

// turnLength draws a number of ticks whose logarithm is uniform. Early turns
// are short, so that small programs interleave; later ones long, so that large ones run fast.
func (m *Machine) turnLength() int64 {
	const shortest, earlyTurns = 4, 512
	doublings := int64(7)
	if m.turns > earlyTurns {
		doublings = 15
	}
	least := int64(shortest) << m.draw(doublings)
	return least + m.draw(least)
}

// schedule chooses the thread for the next tick.
func (m *Machine) schedule() {
	if m.status != Running {
		return
	}
	others, soonest := m.survey()
	if others == 0 && m.current.State != Runnable {
		if soonest == never || m.isStuckDespiteDaemons() {
			m.status = Deadlocked
			if m.Thread(m.current.ID) == nil {
				m.current = m.threads[0]
			}
			return
		}
		m.skipped += soonest - m.now()
		others, soonest = m.survey()
	}
	rivals := others
	if others > 0 {
		if m.current.State != Runnable {
			rivals--
		}
		next := m.rival(m.draw(others))
		if next.State == Blocked {
			m.wake(next)
		}
		m.switchTo(next)
	}
	const longestDoze = 1 << 14
	switch {
	case rivals > 0:
		m.turns++
		m.switchAt = m.ticks + m.turnLength()
	case soonest != never:
		m.switchAt = m.ticks + min(soonest-m.now(), longestDoze)
	default:
		m.switchAt = never
	}
}

// survey wakes the threads whose time has come. It counts the current
// thread's rivals, and finds the earliest deadline left.
func (m *Machine) survey() (others, soonest int64) {
	soonest = never
	for _, t := range m.threads {
		if t.deadline <= m.now() {
			m.wake(t)
		}
		soonest = min(soonest, t.deadline)
		if m.isRival(t) {
			others++
		}
	}
	return others, soonest
}

// isRival reports whether a thread could take the turn from the current one.
func (m *Machine) isRival(t *Thread) bool {
	return t != m.current && (t.State == Runnable || t.State == Blocked && !m.isLockedAgainst(t, t.On))
}

func (m *Machine) rival(index int64) *Thread {
	return m.threads[slices.IndexFunc(m.threads, func(t *Thread) bool {
		if !m.isRival(t) {
			return false
		}
		index--
		return index < 0
	})]
}

func (m *Machine) switchTo(t *Thread) {
	m.current = t
	m.forgetAssumptions()
}

// isStuckDespiteDaemons reports whether the only deadlines left are of threads
// that cannot help: the library's own, or daemons beside a cycle of monitors.
func (m *Machine) isStuckDespiteDaemons() bool {
	daemonTimed := false
	for _, t := range m.threads {
		if t.Timed() && (!t.quiet || !t.Daemon) {
			if !t.Daemon {
				return false
			}
			daemonTimed = true
		}
	}
	return !daemonTimed || slices.ContainsFunc(m.Cycle(), func(t *Thread) bool { return !t.Daemon })
}

// Awaited returns the thread that holds the monitor, or initialises the class, that t waits for; or nil.
func (m *Machine) Awaited(t *Thread) *Thread {
	switch t.State {
	case Blocked:
		return m.Owner(t.On)
	case AwaitingClass:
		return m.Thread(m.Mirrored(t.On).initialiser)
	default:
		return nil
	}
}

// Cycle returns threads of which each has Awaited the next, and the last the first; or nil.
func (m *Machine) Cycle() []*Thread {
	reachedFrom := make(map[*Thread]*Thread)
	for _, start := range m.threads {
		var path []*Thread
		t := start
		for ; t != nil && reachedFrom[t] == nil; t = m.Awaited(t) {
			reachedFrom[t], path = start, append(path, t)
		}
		if t != nil && reachedFrom[t] == start {
			return path[slices.Index(path, t):]
		}
	}
	return nil
}
