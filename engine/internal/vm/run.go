package vm

// Until says where a Run stops. A field left zero sets no condition.
type Until struct {
	Tick int64 // when Ticks has reached this
	Step int64 // when Steps has reached this
	// When the thread with this ID has fewer than Depth frames, or has ended.
	Thread, Depth int
	Traps         *Traps // when a thread that is not quiet is about to execute one of these instructions
	Throw         bool   // when a thread that is not quiet has raised an exception
	Uncaught      bool   // when it has raised one that nothing will catch
	Allocated     Ref    // when an object has been given this address
	// AfterNative is called after each tick in which a native ran, and stops the run by returning true.
	AfterNative func() bool

	started bool
	// What held before the latest tick.
	allocation, nativeRuns int64
}

// Stop says why a Run ended. Where several reasons hold, it is the first of them.
type Stop uint8

// The reasons.
const (
	StopEnded Stop = iota // the Status is no longer Running
	StopInput             // see NeedsInput
	StopThrow
	StopTrap
	StopNative
	StopAllocated
	StopDepth
	StopArrived // at the tick or step
)

// Run ticks until a condition holds, which it tests after each tick. Only the
// tick and the step are also tested before the first. The state is then what
// so many calls of Tick would have left. To be able to interrupt a run, make it
// in slices of some million ticks.
func (m *Machine) Run(conditions Until) Stop {
	defer m.survive()
	m.until = conditions
	until := &m.until
	if m.Status() == Running && m.hasArrived() {
		return StopArrived
	}
	m.useTraps(until.Traps)
	until.allocation, until.nativeRuns = m.allocationOf(until.Allocated), m.nativeRuns
	for m.Status() == Running {
		if !m.sprint() && !m.tick() {
			if m.status == Running {
				return StopInput
			}
			break
		}
		if stop, ok := m.reasonToStop(); ok && m.Status() == Running {
			return stop
		}
	}
	return StopEnded
}

// Start runs the library's start-up, and stops when the program's first instruction is next.
func (m *Machine) Start() Stop { return m.Run(Until{started: true}) }

func (m *Machine) hasArrived() bool {
	until := &m.until
	return until.Tick != 0 && m.ticks >= until.Tick || until.Step != 0 && m.steps >= until.Step ||
		until.started && m.started && !m.current.quiet && m.current.Phase() != Resuming
}

func (m *Machine) reasonToStop() (Stop, bool) {
	t, until := m.current, &m.until
	if t.JustThrew() && (until.Throw || until.Uncaught && !t.throw.Caught) {
		return StopThrow, true
	}
	if m.AtTrap(until.Traps) {
		return StopTrap, true
	}
	if until.AfterNative != nil && until.nativeRuns != m.nativeRuns {
		if until.nativeRuns = m.nativeRuns; until.AfterNative() {
			return StopNative, true
		}
	}
	if now := m.allocationOf(until.Allocated); now != until.allocation {
		if until.allocation = now; now != 0 {
			return StopAllocated, true
		}
	}
	if until.Depth != 0 {
		if watched := m.Thread(until.Thread); watched == nil || watched.Depth() < until.Depth {
			return StopDepth, true
		}
	}
	return StopArrived, m.hasArrived()
}

// allocationOf is 0 unless the object at an address was made since the last
// collection, and then differs from that of every other object with the address.
func (m *Machine) allocationOf(r Ref) int64 {
	if !m.Exists(r) || m.heap.survivorsIn(uint64(r)/groupSize)>>(r%groupSize)&1 != 0 {
		return 0
	}
	return m.collections + 1
}
