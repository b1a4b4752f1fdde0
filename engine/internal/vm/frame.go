package vm

import "slices"

// A thread's frames are windows on its one array of words: locals first, then
// the operand stack. A callee's locals begin where its caller's arguments lay.

// The limits at which a call throws StackOverflowError.
const (
	maxDepth = 1 << 15
	maxWords = 1 << 24
)

type frame struct {
	method  *Method
	base    int   // the index of local 0
	this    Ref   // the object-ref
	entered int64 // the tick that made the frame
	// paused is set while the words are in the fast run's form. It then stands for all that follows.
	paused *op

	sp      int // the index past the top of the operand stack
	pc, cia int
	newRefs []Ref
	// leaky is set when an object in newRefs may also be found on the heap,
	// because a constructor that was given it has thrown, or see storesThisEarly.
	leaky bool
	// retried is past entered once an instruction of this frame has had to be tried again.
	retried int64
}

// bottom is the index of the operand stack's first word.
func (f *frame) bottom() int { return f.base + f.method.body.maxLocals }

// limit is the index past the last word that the frame may use.
func (f *frame) limit() int {
	if f.method == nil {
		return 0
	}
	return f.bottom() + f.method.body.maxStack
}

func (f *frame) isNew(r Ref) bool { return slices.Contains(f.newRefs, r) }

// markInitialised takes an object out of new-refs, if it is there.
func (f *frame) markInitialised(r Ref) {
	if i := slices.Index(f.newRefs, r); i >= 0 {
		f.newRefs = slices.Delete(f.newRefs, i, i+1)
	}
}

// frame returns the frame at a depth, with its words tagged.
func (t *Thread) frame(depth int) *frame {
	f := &t.frames[depth]
	if f.paused != nil {
		t.settle(depth)
	}
	return f
}

func (t *Thread) top() *frame { return t.frame(t.Depth()) }

func (t *Thread) visitFrame(depth int, visit func(Ref)) {
	f := t.frame(depth)
	visit(f.this)
	for _, r := range f.newRefs {
		visit(r)
	}
	for _, w := range t.words[f.base:f.sp] {
		if w.Tag() == TagRef {
			visit(w.Ref())
		}
	}
}

func (t *Thread) growWords(count int) {
	if count > len(t.words) {
		t.words = append(t.words, make([]Word, max(count-len(t.words), len(t.words), 256))...)
	}
}

// put writes a value as the operand stack holds it, and returns the index past it.
func (t *Thread) put(at int, kind Kind, v Value) int {
	switch kind.Words() {
	case 1:
		t.words[at] = MakeWord(kind.Tag(), uint32(v))
	case 2:
		t.words[at+1], t.words[at] = Split(kind, v)
	}
	return at + kind.Words()
}

// get reads the value whose first word on the operand stack is at an index.
func (t *Thread) get(at int) Value {
	if t.words[at].Tag().IsBot() {
		return Join(t.words[at+1], t.words[at])
	}
	return t.words[at].Value()
}

// deliver pushes a call's result on the top frame, which is known to have room.
func (t *Thread) deliver(kind Kind, v Value) {
	f := t.top()
	f.sp = t.put(f.sp, kind, kind.Narrow(v))
}

func (t *Thread) hasRoomFor(method *Method, base int) bool {
	code := method.code()
	return t.Depth() < maxDepth && base+code.maxLocals+code.maxStack <= maxWords
}

// enter pushes a frame for a method whose arguments lie from base on, as they did on the operand stack.
func (m *Machine) enter(t *Thread, method *Method, base int) {
	code := method.code()
	t.growWords(base + code.maxLocals + code.maxStack)
	locals := t.words[base : base+code.maxLocals]
	arguments := method.argumentWords()
	for i := 0; i < arguments; i++ {
		if locals[i].Tag().IsBot() {
			locals[i], locals[i+1] = locals[i+1], locals[i]
			i++
		}
	}
	clear(locals[arguments:])

	t.frames = slices.Grow(t.frames, 1)[:len(t.frames)+1]
	f := &t.frames[t.Depth()]
	*f = frame{method: method, base: base, entered: m.ticks, sp: base + code.maxLocals, newRefs: f.newRefs[:0]}
	if !method.IsStatic() {
		f.this = locals[0].Ref()
	}
	if method.isConstructor() {
		f.newRefs = append(f.newRefs, f.this)
	}
	if lock := method.monitor(f.this); lock != Null {
		m.lock(t, lock)
	}
}

// leave pops the top frame, and leaves the monitors that it has entered.
func (m *Machine) leave(t *Thread) {
	for holds := t.frameHolds(); len(holds) > 0; holds = t.frameHolds() {
		m.unlock(t, holds[len(holds)-1].object)
	}
	t.frames = t.frames[:t.Depth()]
}

// Frame is a view of a frame. It is good until the machine moves.
type Frame struct {
	t     *Thread
	depth int
}

// Frame returns the frame at a depth, from 1 for the outermost to Depth for the top.
func (t *Thread) Frame(depth int) Frame { return Frame{t, depth} }

// Method returns the frame's method.
func (f Frame) Method() *Method { return f.t.frames[f.depth].method }

// This returns the object-ref: the receiver, or Null in a static method.
func (f Frame) This() Ref { return f.t.frames[f.depth].this }

// Entered returns the machine's Ticks just before the tick that made the frame.
func (f Frame) Entered() int64 { return f.t.frames[f.depth].entered }

// PC returns the offset of the instruction that the frame executes next.
func (f Frame) PC() int { return f.t.frame(f.depth).pc }

// CIA returns the offset of the instruction that the frame began last: a call
// in progress, one that threw or was refused, or else the one just completed.
func (f Frame) CIA() int {
	frame := &f.t.frames[f.depth]
	if frame.paused != nil {
		return frame.paused.offset()
	}
	return frame.cia
}

// Locals returns the local variables, in place. See Machine.Diverge before changing one.
func (f Frame) Locals() []Word {
	frame := f.t.frame(f.depth)
	return f.t.words[frame.base:frame.bottom()]
}

// Stack returns the operand stack, bottom first, in place.
func (f Frame) Stack() []Word {
	frame := f.t.frame(f.depth)
	return f.t.words[frame.bottom():frame.sp]
}

// NewRefs lists the objects that are uninitialised in the frame, oldest first.
func (f Frame) NewRefs() []Ref { return f.t.frame(f.depth).newRefs }
