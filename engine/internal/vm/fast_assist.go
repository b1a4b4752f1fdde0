package vm

import (
	"slices"
	"unsafe"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// assist does for an op what the loop cannot without calling: it links, fills
// the cache, makes room, locks and runs natives. It returns the op after which
// the loop goes on; or nil, to leave the instruction to the checked step, or
// because it has itself concluded a tick the checked step's way.
func (r *fastRun) assist(o *op) (resume *op, concluded bool) {
	switch code := o.code; {
	case code == opFunction:
		c := &r.m.call
		c.Args = append(c.Args[:0], r.slot(o.b), r.slot(o.c))
		*raw(r.fp, o.a) = uint64(o.point.callee.native(c).value)
		return o, false
	case opJump <= code && code < opTable:
		return r.takeJump(o), false
	case code == opLater:
		return r.compileLater(o), false
	case code == opGuard || code == opInstanceOf || code == opStoreRef:
		return again(o, r.learn(o)), false
	case code == opNew || code == opNewArray:
		return again(o, r.prepareAllocation(o)), false
	case o.point == nil:
		result, _ := Compute(opcode.Op(o.k), r.slot(o.b), r.slot(o.c)) // only a division of integers can fail
		*raw(r.fp, o.a), r.last = uint64(result), result.Double()
		return o, false
	case code == opLock || code == opUnlock:
		return past(o, r.useMonitor(r.slot(o.b).Ref(), code == opLock)), false
	case code == opReturnLocked:
		return past(o, r.prepareReturn()), false
	case opCall <= code && code <= opCallVirtual || code == opCallSlowly:
		return r.call(o)
	default:
		return nil, false
	}
}

// again has the loop try an op once more, and past has it go on, if the help succeeded.
func again(o *op, helped bool) *op {
	return past((*op)(unsafe.Add(unsafe.Pointer(o), -int(unsafe.Sizeof(op{})))), helped)
}

func past(o *op, helped bool) *op {
	if helped {
		return o
	}
	return nil
}

func (r *fastRun) slot(at uint32) Value { return Value(*raw(r.fp, at)) }

func (r *fastRun) takeJump(o *op) *op {
	if o.target == nil && !r.link(o) || r.budget < int64(o.cost) {
		return nil
	}
	r.budget -= int64(o.cost)
	return o.target
}

// compileLater turns an op into a jump once the instruction that it stands for can be compiled.
func (r *fastRun) compileLater(o *op) *op {
	if o.k == Value(r.m.changes) {
		return nil
	}
	o.k = Value(r.m.changes)
	p := o.point
	header := r.compiled(p.method).compile(p.offset, &p.context)
	if first := header.plus(1); first.code == opLater && first.point.offset == p.offset {
		return nil
	}
	o.code, o.target, o.cost = opJump, header, header.cost-p.prepaid
	return r.takeJump(o)
}

// learn enters into the cache what an op wants to know about a class.
func (r *fastRun) learn(o *op) bool {
	m, subject := r.m, r.slot(o.b).Ref()
	class := m.ClassOf(subject)
	if o.code == opStoreRef {
		if uint32(r.slot(o.c))+o.d >= uint32(m.Length(subject)) {
			return false
		}
		value := m.ClassOf(r.slot(o.a).Ref())
		if !value.Is(class.Element) {
			return false
		}
		o.k = Value(r.remember(uint32(o.k), value.id+class.id*8, cacheLine{key: uint64(class.id)<<32 | uint64(value.id)}))
		return true
	}
	verdict, known := o.point.test(class)
	if !known || !verdict && o.code == opGuard {
		return false
	}
	id := m.heap.objects[subject].class
	o.d = r.remember(o.d, id, cacheLine{uint64(o.k) | uint64(id), past(o, verdict)})
	return true
}

// prepareAllocation finds a free address and cells, unless that takes a collection.
func (r *fastRun) prepareAllocation(o *op) bool {
	h, cells := r.heap, uint64(o.c)
	if o.code == opNewArray {
		length := uint32(r.slot(o.b))
		if length > longestArray {
			return false
		}
		cells = r.m.classes[o.k].arrayCells(length)
	}
	if h.top+cells > h.limit {
		return false
	}
	for h.free == 0 {
		h.enterGroup(h.group + 1)
	}
	h.growCells(h.top + cells)
	r.loadHeap()
	return h.top+cells <= r.cellsEnd
}

// useMonitor locks or unlocks, unless another thread is concerned.
func (r *fastRun) useMonitor(object Ref, lock bool) bool {
	m, t := r.m, r.t
	switch {
	case object == Null || m.isLockedAgainst(t, object):
		return false
	case lock:
		m.lock(t, object)
	case t.hasEntered(object) && (m.blocked == 0 || m.switchAt != never): // leaving would not end the turn sooner
		m.unlock(t, object)
	default:
		return false
	}
	return true
}

// prepareReturn sees to the top frame's monitors, provided that the return after it will not stop.
func (r *fastRun) prepareReturn() bool {
	await, lock := r.t.frames[r.t.Depth()-1].paused, r.top.method.monitor(r.top.this)
	return await != nil && r.budget >= int64(await.cost) && r.t.isBalanced() && (lock == Null || r.useMonitor(lock, false))
}

func (r *fastRun) read(v operand) Value {
	switch {
	case v.isConstant():
		return v.constant
	case v.tag.IsBot():
		return r.slot(slotOffset(v.slot))
	default:
		return Value(uint32(r.slot(slotOffset(v.slot)) + v.constant))
	}
}

func (r *fastRun) call(o *op) (resume *op, concluded bool) {
	p := o.point
	arguments := p.stack[len(o.plus(1).point.stack):]
	callee, receiver := p.callee, Null
	if callee == nil || !callee.IsStatic() {
		if receiver = r.read(arguments[0]).Ref(); receiver == Null {
			return nil, false
		}
	}
	if callee == nil {
		if callee = r.choose(o, r.m.ClassOf(receiver)); callee == nil {
			return nil, false
		}
	}
	lock := callee.monitor(receiver)
	if r.m.isLockedAgainst(r.t, lock) {
		return nil, false
	}
	if native := callee.goCode(); native != nil {
		return r.callNative(o, callee, native, arguments)
	}
	if !callee.hasBytecode() {
		return nil, false
	}
	header := r.entryOf(callee)
	if header == nil || r.budget < int64(header.cost) || !r.makeRoomFor(o, header) {
		return nil, false
	}
	if lock != Null {
		r.enter(o, header)
		r.m.lock(r.t, lock)
		return header, false
	}
	switch {
	case p.choose != nil:
		id := r.m.heap.objects[receiver].class
		o.d = r.remember(o.d, id, cacheLine{uint64(o.k) | uint64(id), header})
	case callee.IsStatic():
		o.code, o.target = opCall, header
	default:
		o.code, o.target = opCallInstance, header
	}
	return again(o, true), false
}

// choose selects a virtual call's method. It remembers the latest, for those that the cache cannot hold.
func (r *fastRun) choose(o *op, class *Class) *Method {
	p := o.point
	if p.lastClass != class {
		p.lastClass, p.lastChoice = class, p.choose(class)
	}
	return p.lastChoice
}

func (r *fastRun) makeRoomFor(call, header *op) bool {
	t := r.t
	end := r.top.base + int(call.a+header.a)/slotBytes + spareWords
	if t.Depth() >= maxDepth-spareFrames || end > maxWords {
		return false
	}
	if end > len(t.words) || len(t.frames) == cap(t.frames) {
		t.growWords(end)
		t.frames = slices.Grow(t.frames, 1)
		r.load()
	}
	return true
}

// enter is the loop's call, for a method that takes a lock.
func (r *fastRun) enter(call, header *op) {
	t, base := r.t, r.top.base+int(call.a)/slotBytes
	r.top.paused = call.plus(1)
	t.frames = t.frames[:len(t.frames)+1]
	r.top, r.fp = &t.frames[t.Depth()], unsafe.Add(r.fp, call.a)
	r.top.method, r.top.this = header.point.method, Ref(u32(r.fp, 0)&header.b)
	r.top.base, r.top.entered = base, r.horizon-r.budget-1
	r.budget -= int64(header.cost)
}

func (r *fastRun) callNative(o *op, callee *Method, native Native, arguments []operand) (resume *op, concluded bool) {
	m, t, await := r.m, r.t, o.plus(1)
	if m.heap.top > m.heap.limit && !callee.isNumeric() {
		return nil, false
	}
	r.catchUp(o.point)
	c := m.beginCall(t, callee)
	for _, v := range arguments {
		if !v.tag.IsTop() {
			c.Args = append(c.Args, r.read(v))
		}
	}
	a := c.run(native)
	result := callee.Result()
	undisturbed := a.more == nil && r.top.paused == o && m.status == Running &&
		m.until.AfterNative == nil && m.until.Allocated == Null && (result.Kind != KindRef || r.fits(await, a.value.Ref(), result))
	if !undisturbed || !r.setBudget(1+await.cost) {
		m.conclude(t, m.stepAt(t, o.point.offset).finishNative(c, a))
		return nil, true
	}
	m.endCall()
	r.loadHeap()
	*raw(r.fp, await.a) = uint64(result.Kind.Narrow(a.value))
	return await, false
}

// fits reports whether a native's result is what the code after the call takes it to be.
func (r *fastRun) fits(await *op, result Ref, t Type) bool {
	if id := Value(r.heap.objects[result].class); id != await.k {
		if !r.m.Fits(result, t) {
			return false
		}
		await.k = id
	}
	return true
}
