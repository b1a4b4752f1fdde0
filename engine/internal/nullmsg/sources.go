package nullmsg

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// unknown stands for a word that no single instruction produced.
const unknown = -1

// A state describes the frame before one instruction.
type state struct {
	sources  []int  // for each stack word, the offset that pushed it
	assigned uint64 // a bit for each of the first 64 locals that was stored to
}

func (s *state) mayBeAssigned(slot int) bool { return slot >= 64 || s.assigned>>slot&1 != 0 }

// An analysis knows which instruction produced each word on a method's stack.
type analysis struct {
	*flow.Listing
	before map[int]*state
}

// analyse sweeps the code from top to bottom until a sweep reaches nothing new.
func analyse(class *classfile.Class, method *classfile.Method) *analysis {
	a := &analysis{flow.List(class, method), map[int]*state{0: {}}}
	for _, handler := range a.Handlers() {
		a.before[handler.Target] = &state{sources: []int{unknown}}
	}
	visited := make([]bool, len(a.Rows))
	for progressed := true; progressed; {
		progressed = a.sweep(visited)
	}
	return a
}

// sweep follows each instruction that has been reached but not yet visited,
// and reports whether there was one.
func (a *analysis) sweep(visited []bool) (progressed bool) {
	for i := range a.Rows {
		row := &a.Rows[i]
		before := a.before[row.Offset]
		if before == nil || visited[i] {
			continue
		}
		visited[i], progressed = true, true
		if after, ok := before.after(row); ok {
			for _, next := range a.Successors(row) {
				if !visited[next.Number] {
					a.before[next.Offset] = merged(after, a.before[next.Offset])
				}
			}
		}
	}
	return progressed
}

// source finds the instruction that pushed the word depth words down the
// stack before offset, or returns nil.
func (a *analysis) source(offset, depth int) *flow.Row {
	s := a.before[offset]
	if s == nil || depth >= len(s.sources) {
		return nil
	}
	return a.At(s.sources[len(s.sources)-1-depth])
}

func merged(arriving, present *state) *state {
	if present == nil {
		return arriving
	}
	result := &state{slices.Clone(arriving.sources), arriving.assigned}
	for i, source := range result.sources {
		if i >= len(present.sources) || present.sources[i] != source {
			result.sources[i] = unknown
		}
	}
	return result
}

// after applies one instruction. It fails where the stack would underflow.
func (s *state) after(row *flow.Row) (*state, bool) {
	base := len(s.sources) - row.Pops
	if base < 0 || row.Flaw != nil {
		return nil, false
	}
	if row.Op == opcode.Checkcast {
		return s, true
	}
	next := &state{slices.Clone(s.sources[:base]), s.assigned}
	if shuffle, ok := flow.ShuffleOf(row.Op); ok {
		for _, i := range shuffle.Gives {
			next.sources = append(next.sources, s.sources[base+i])
		}
		return next, true
	}
	next.sources = append(next.sources, slices.Repeat([]int{row.Offset}, row.Pushes)...)
	if op := row.Op.Info().Plain; opcode.Istore <= op && op <= opcode.Astore {
		next.assigned |= (1<<row.Pops - 1) << row.Index
	}
	return next, true
}
