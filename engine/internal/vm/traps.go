package vm

import "github.com/defensive-jvm/djvm/engine/internal/opcode"

// Traps is a set of instructions that a Run can stop before. It serves one
// machine, and holds the fast run's code for that set, so keep it for reuse.
type Traps struct {
	choose  func(*Method, *opcode.Instruction) bool
	offsets map[*body][]bool // nil for a method with none
	// The entry of offsets that was used last.
	latest        *body
	latestOffsets []bool

	fast *fastRun
}

// NewTraps returns the instructions that choose accepts. It is asked about a
// method when that first runs, and must always give the same answers.
func NewTraps(choose func(*Method, *opcode.Instruction) bool) *Traps {
	return &Traps{choose: choose, offsets: map[*body][]bool{}}
}

// AtTrap reports whether a thread that is not quiet is about to execute a trapped instruction.
func (m *Machine) AtTrap(traps *Traps) bool {
	if traps == nil || m.current.quiet {
		return false
	}
	next, ok := m.current.Next()
	return ok && traps.has(next.Method, next.Offset)
}

func (t *Traps) has(method *Method, offset int) bool {
	if t.choose == nil {
		return false
	}
	if code := method.body; code != t.latest {
		offsets, known := t.offsets[code]
		if !known {
			offsets = t.ask(method)
			t.offsets[code] = offsets
		}
		t.latest, t.latestOffsets = code, offsets
	}
	return offset < len(t.latestOffsets) && t.latestOffsets[offset]
}

func (t *Traps) ask(method *Method) (offsets []bool) {
	for i := range method.body.instructions {
		if in := &method.body.instructions[i]; t.choose(method, in) {
			if offsets == nil {
				offsets = make([]bool, len(method.body.indexes))
			}
			offsets[in.Offset] = true
		}
	}
	return offsets
}

func (m *Machine) useTraps(traps *Traps) {
	if traps == nil {
		traps = &m.noTraps
	}
	if traps != m.traps {
		m.settleAll() // no frame may return into code that lacks these traps
		m.traps = traps
	}
}
