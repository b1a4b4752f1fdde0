package vm

import (
	"errors"
	"fmt"
	"runtime/debug"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// A tick that does not simply complete says why with an error: a *refusal,
// a *LinkError, a *thrown, an *unloaded, an *uninitialised or errNeedsInput.

var errNeedsInput = errors.New("the guest waits for input")

// uninitialised asks for a class to be initialised before an instruction is tried again.
type uninitialised struct{ class *Class }

func (u *uninitialised) Error() string { return u.class.String() + " is not initialised" }

// Tick makes one transition with every check on. It reports false if there was
// none, because the machine is not Running, has just stopped being so, or NeedsInput.
func (m *Machine) Tick() bool {
	defer m.survive()
	return m.Status() == Running && m.tick()
}

// survive turns a bug of ours into a status, so that the user's session outlives it.
func (m *Machine) survive() {
	if cause := recover(); cause != nil {
		m.status, m.err = Broken, fmt.Errorf("internal error at step %d: %v\n%s", m.steps, cause, debug.Stack())
	}
}

func (m *Machine) tick() bool {
	t := m.current
	m.commit()
	var err error
	switch t.Phase() {
	case Executing:
		err = m.execute(t)
	case Throwing:
		err = m.unwind(t)
	case Resuming:
		err = m.resume(t)
	}
	return m.conclude(t, err)
}

// conclude ends a tick, given how its work ended.
func (m *Machine) conclude(t *Thread, err error) bool {
	for err != nil {
		switch e := err.(type) { //nolint:errorlint // the machine never wraps its own errors
		case *refusal:
			m.rollBack()
			m.halt(e.fault, m.ticks)
			return false
		case *LinkError:
			if !m.raiseLinkError(t, e) {
				return false
			}
			err = nil
		case *thrown:
			if !m.raise(t, e) {
				return false
			}
			err = nil
		case *unloaded:
			err = m.serve(t, func(c *Call) Action { return c.askLoader(e) })
		case *uninitialised:
			err = m.serve(t, func(c *Call) Action { return c.Initialise(e.class) })
		default:
			if !errors.Is(err, errNeedsInput) {
				m.status, m.err = Broken, err
			}
			return false
		}
	}
	m.ticks++
	if m.ticks >= m.switchAt || t.State != Runnable {
		m.schedule()
	}
	return true
}

func (m *Machine) halt(fault *check.Fault, tick int64) {
	m.status, m.fault, m.faultTick = Halted, fault, tick
}

// complete counts an instruction as a step.
func (m *Machine) complete(t *Thread, p Place) {
	if !t.quiet {
		m.steps++
		m.last = Completed{p, t.ID}
	}
}
