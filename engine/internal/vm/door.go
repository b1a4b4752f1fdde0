package vm

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"time"
)

// door is all that a run has had from the outside or given to it. It is not
// part of a snapshot: a replay finds here what the first run was told.
type door struct {
	answers     []any // each of the type that its call of Record returned
	input       []byte
	inputClosed bool
	delivered   int64 // bytes of output that have reached the writers
	epoch       time.Time
}

// doorPosition is how much of the door's contents the present state has used.
type doorPosition struct {
	answered int
	consumed int
	written  int64
}

// Record returns what ask returns. A replay gets the same answer without ask
// being called, so ask may read or change the outside. It must not touch the
// machine, and nobody may change the answer.
func Record[T any](m *Machine, ask func() T) T {
	if m.answered == len(m.door.answers) {
		m.door.answers = append(m.door.answers, ask())
	}
	answer, _ := m.door.answers[m.answered].(T) // fails only for a nil interface, which is T's zero
	m.answered++
	return answer
}

// Now returns the time of day: that of its first use, moved on by the virtual clock.
func (m *Machine) Now() time.Time {
	if m.door.epoch.IsZero() {
		m.door.epoch = time.Now().Add(-time.Duration(m.now()))
	}
	return m.door.epoch.Add(time.Duration(m.Nanos()))
}

// Stream is standard output or standard error.
type Stream uint8

// The streams.
const (
	Stdout Stream = 1
	Stderr Stream = 2
)

// Write sends bytes to a standard stream, unless an earlier pass over this part
// of the run has sent them. If the writer fails, the machine is Broken.
func (m *Machine) Write(stream Stream, data []byte) {
	m.written += int64(len(data))
	if m.written <= m.door.delivered {
		return
	}
	m.door.delivered = m.written
	w := m.options.Stdout
	if stream == Stderr {
		w = m.options.Stderr
	}
	if w == nil {
		return
	}
	if _, err := w.Write(data); err != nil {
		m.status, m.err = Broken, &OutputError{err}
	}
}

// OutputError is the Err of a machine whose output could not be written.
type OutputError struct{ Err error }

func (e *OutputError) Error() string { return fmt.Sprint("writing the program's output: ", e.Err) }
func (e *OutputError) Unwrap() error { return e.Err }

// Written counts the bytes that both streams have been given up to the present tick.
func (m *Machine) Written() int64 { return m.written }

// longestRead is the most that one read waits for or returns.
const longestRead = 8192

// AwaitInput waits until ReadInput has something to return or the input has ended.
func (c *Call) AwaitInput() Action {
	return block(blocking{state: Runnable}).followedBy(handler{needsInput: true})
}

// ReadInput, in the Then of AwaitInput, takes up to limit bytes of standard
// input and none past the end of a line. So what a program reads does not depend
// on how its input arrived. At the end it returns none. The caller must not change them.
func (c *Call) ReadInput(limit int) []byte {
	line, _ := c.nextLine()
	line = line[:min(len(line), limit)]
	c.consumed += len(line)
	return line
}

// nextLine returns the unread input up to a line end, and whether it is all there.
func (m *Machine) nextLine() (line []byte, whole bool) {
	line = m.door.input[m.consumed:]
	line = line[:min(len(line), longestRead)]
	if end := bytes.IndexByte(line, '\n'); end >= 0 {
		return line[:end+1], true
	}
	return line, len(line) == longestRead || m.door.inputClosed
}

func (m *Machine) inputReady() bool {
	for {
		if _, whole := m.nextLine(); whole || m.options.Stdin == nil {
			return whole
		}
		var buffer [longestRead]byte
		n, err := m.options.Stdin.Read(buffer[:])
		m.Input(buffer[:n])
		if err != nil {
			m.CloseInput()
			if !errors.Is(err, io.EOF) {
				m.status, m.err = Broken, fmt.Errorf("reading the program's input: %w", err)
				return false
			}
		}
	}
}

// NeedsInput reports whether the next tick has to wait for Input or CloseInput.
func (m *Machine) NeedsInput() bool {
	t := m.current
	if m.status != Running || m.options.Stdin != nil || t.Phase() != Resuming {
		return false
	}
	return t.pending[len(t.pending)-1].needsInput && !m.inputReady()
}

// Input adds to the guest's standard input, unless that has been closed.
func (m *Machine) Input(data []byte) {
	if !m.door.inputClosed {
		m.door.input = append(m.door.input, data...)
	}
}

// CloseInput ends the guest's standard input.
func (m *Machine) CloseInput() { m.door.inputClosed = true }

// Diverge starts a new future: it forgets what the outside answered, and was
// sent, after the present tick. Input is kept. Call it after changing a word,
// field or element; later snapshots must then never be restored. A halted
// machine runs again.
func (m *Machine) Diverge() {
	m.door.answers, m.door.delivered = m.door.answers[:m.answered], m.written
	if m.status == Halted {
		m.status, m.fault = Running, nil
	}
}
