package verify

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// A frame is what is known before an instruction. Its parts are immutable, so to copy it is cheap.
type frame struct {
	locals    locals
	stack     *cell
	calls     *call // the subroutines that are running, innermost first
	needsInit bool  // on some path this has had no constructor called on it
	reached   bool  // false for the zero frame
}

// A cell is the top word of an operand stack. The empty stack is nil.
type cell struct {
	vtype
	below    *cell
	words    int32
	anyFresh bool
}

func (c *cell) height() int {
	if c == nil {
		return 0
	}
	return int(c.words)
}

func (c *cell) holdsFresh() bool { return c != nil && c.anyFresh }

// list returns the words, bottom first.
func (c *cell) list() []vtype {
	words := make([]vtype, c.height())
	for ; c != nil; c = c.below {
		words[c.words-1] = c.vtype
	}
	return words
}

// cells hands out cells from larger allocations.
type cells struct{ spare []cell }

func (cs *cells) push(below *cell, t vtype) *cell {
	if len(cs.spare) == 0 {
		cs.spare = make([]cell, 64)
	}
	c := &cs.spare[0]
	cs.spare = cs.spare[1:]
	*c = cell{t, below, int32(below.height() + 1), t.isFresh() || below.holdsFresh()}
	return c
}

// pushAll pushes words that are listed top first.
func (cs *cells) pushAll(below *cell, words []vtype) *cell {
	for _, t := range slices.Backward(words) {
		below = cs.push(below, t)
	}
	return below
}

// replaceFresh returns f with each uninitialised object replaced by what change gives for it.
func (cs *cells) replaceFresh(f frame, change func(vtype) vtype) frame {
	for i, t := range f.locals.fresh() {
		f.locals = f.locals.with(i, change(t))
	}
	var buffer [8]vtype
	words := buffer[:0]
	for ; f.stack.holdsFresh(); f.stack = f.stack.below {
		t := f.stack.vtype
		if t.isFresh() {
			t = change(t)
		}
		words = append(words, t)
	}
	f.stack = cs.pushAll(f.stack, words)
	return f
}

type slot = check.Slot

func local(index int) slot { return slot{Local: true, Index: index} }

// thisSlot stands for the object under construction, wherever it is kept, so that
// a missing constructor call can be traced like a wrong value.
var thisSlot = local(-1)

// word returns the type in a slot, which is unset if the stack is not that high.
func (f frame) word(s slot) vtype {
	switch {
	case s == thisSlot && f.needsInit:
		return vtype{kind: freshThis}
	case s == thisSlot:
		return vtype{kind: null}
	case s.Local:
		return f.locals.get(s.Index)
	}
	for c := f.stack; c != nil; c = c.below {
		if c.height() == s.Index+1 {
			return c.vtype
		}
	}
	return vtype{}
}

// value is word for messages: on the stack, where pairs are never broken, a half stands for the whole.
func (f frame) value(s slot) vtype {
	if s.Local {
		return f.word(s)
	}
	return f.word(s).whole()
}

// freshSlot finds an uninitialised object.
func (f frame) freshSlot() (slot, bool) {
	for c := f.stack; c.holdsFresh(); c = c.below {
		if c.isFresh() {
			return slot{Index: c.height() - 1}, true
		}
	}
	for i := range f.locals.fresh() {
		return local(i), true
	}
	return slot{}, false
}

// localList returns the locals up to the last that is set.
func (f frame) localList() []vtype {
	var words []vtype
	for i, t := range f.locals.all() {
		words = append(append(words, make([]vtype, i-len(words))...), t)
	}
	return words
}
