package vm

import (
	"slices"
	"unsafe"
)

const (
	// warmUp is how many checked steps a method takes, beyond its length, before it is worth compiling.
	warmUp = 128
	// The fast run leaves the edge of a stack overflow to the checked step, so it may skip a frame for Object.<init>.
	spareFrames = 2
	spareWords  = 4 // a frame's scratch slot lies past its end
	// longestSprint keeps every budget below the cost of an unlinked jump.
	longestSprint = 1 << 30
	cacheSize     = 1 << 13
)

// fastRun is the compiled code for one set of traps, and the registers of the loop that runs it.
type fastRun struct {
	// The loop's view of the machine. Whatever may move a stack or the heap is followed by load.
	fp             unsafe.Pointer // the top frame's first slot
	top, lastFrame *frame
	words          unsafe.Pointer
	wordsEnd       uintptr
	objects, cells unsafe.Pointer
	heap           *heap
	cellsEnd       uint64
	last           float64 // the double that the latest op computed
	// The machine will have made horizon - budget ticks when those paid for have happened.
	budget, horizon int64

	m       *Machine
	t       *Thread
	traps   *Traps
	edition int
	methods map[*body]*compiledMethod
	seen    context // work space

	nullType    namedType
	objectArray *namedType

	// cache remembers what an op found for a class: where a call leads, or that a test passed.
	cache        [cacheSize]cacheLine
	keys, hashes uint32
}

type cacheLine struct {
	key    uint64
	target *op
}

func (r *fastRun) nextHash() uint32 {
	r.hashes++
	return uint32(scramble(uint64(r.hashes)))
}

// remember fills a line of the cache for an op, and returns the op's hash. That
// changes now and then if another entry is in the way, so that no two fight for long.
func (r *fastRun) remember(hash, spread uint32, line cacheLine) uint32 {
	if r.cache[(hash+spread)%cacheSize].key != 0 && r.nextHash()%4 == 0 {
		hash = r.nextHash()
	}
	r.cache[(hash+spread)%cacheSize] = line
	return hash
}

// forgetCompiled drops all compiled code, because something that it relies on has changed.
func (m *Machine) forgetCompiled() {
	m.settleAll()
	m.edition++
	m.assumed = nil
}

// forgetAssumptions drops code that takes a class to be ready because the thread that ran it was initialising it.
func (m *Machine) forgetAssumptions() {
	if slices.ContainsFunc(m.assumed, func(c *Class) bool { return c.Status != Initialised }) {
		m.forgetCompiled()
	}
	m.assumed = nil
}

func (m *Machine) fastRun() *fastRun {
	if r := m.traps.fast; r == nil || r.edition != m.edition {
		m.traps.fast = &fastRun{
			m: m, heap: &m.heap, traps: m.traps, edition: m.edition,
			methods: map[*body]*compiledMethod{}, objectArray: m.namedType("[Ljava/lang/Object;"),
		}
	}
	return m.traps.fast
}

// sprint runs compiled code from the current instruction, if it can, for as long
// as it can. It reports true if the run's conditions are to be tested now, and
// false if a checked tick is due first; one is then within every limit.
func (m *Machine) sprint() bool {
	t, until := m.current, &m.until
	if t.Phase() != Executing {
		return false
	}
	f := t.top()
	if code := f.method.body; code.heat < m.warmUp*(1+len(code.instructions)/warmUp) {
		code.heat++
		return false
	}
	r := m.fastRun()
	unit := r.compiled(f.method)
	if !unit.heads[f.pc] || t.Depth() > maxDepth-spareFrames || f.limit() > maxWords-spareWords || !r.observe(&r.seen, t, f) {
		return false
	}
	if until.Depth != 0 {
		watched := m.Thread(until.Thread)
		if watched == nil || watched.Depth() < until.Depth {
			return false
		}
		watched.frame(until.Depth - 1) // the loop does not return into a tagged frame
	}
	v := unit.version(f.pc, &r.seen, false)
	r.t = t
	if v == nil || !r.setBudget(v.header.cost) {
		return false
	}
	t.growWords(f.limit() + spareWords)
	t.unsettle(f, &v.context)
	r.load()
	return r.drive(v.header)
}

// setBudget allows the ticks up to the nearest limit, and pays for some of them if it can.
func (r *fastRun) setBudget(cost int32) bool {
	m, until := r.m, &r.m.until
	allowed := min(m.switchAt-m.ticks, longestSprint)
	if until.Tick != 0 {
		allowed = min(allowed, until.Tick-m.ticks)
	}
	if until.Step != 0 && !r.t.quiet {
		allowed = min(allowed, until.Step-m.steps)
	}
	if most := m.options.MaxSteps; most > 0 && r.t.quiet {
		allowed = min(allowed, m.quietLimit()-m.ticks)
	} else if most > 0 {
		allowed = min(allowed, most-m.steps)
	}
	r.horizon, r.budget = m.ticks+allowed, allowed-int64(cost)
	return r.budget >= 0
}

// load points the loop's registers at the thread's top frame and the heap.
func (r *fastRun) load() {
	t := r.t
	frames := t.frames[:min(cap(t.frames), maxDepth-spareFrames+1)]
	r.top, r.lastFrame = &frames[t.Depth()], &frames[len(frames)-1]
	r.words = unsafe.Pointer(unsafe.SliceData(t.words))
	r.wordsEnd = uintptr(r.words) + uintptr(min(len(t.words), maxWords)-spareWords)*slotBytes
	r.fp = unsafe.Add(r.words, r.top.base*slotBytes)
	r.loadHeap()
}

func (r *fastRun) loadHeap() {
	h := r.heap
	r.objects, r.cells = unsafe.Pointer(unsafe.SliceData(h.objects)), unsafe.Pointer(unsafe.SliceData(h.cells))
	r.cellsEnd = min(h.limit, uint64(len(h.cells)))
	if watched := r.m.until.Allocated; watched != Null && uint64(watched)/groupSize == h.group {
		r.cellsEnd = 0
	}
}

// drive runs the loop from a header, and assists it, until the checked step has to take over.
func (r *fastRun) drive(o *op) bool {
	t := r.t
	for {
		stopped := r.loop(o)
		depth := (uintptr(unsafe.Pointer(r.top)) - uintptr(unsafe.Pointer(&t.frames[0]))) / unsafe.Sizeof(frame{})
		t.frames = t.frames[:depth+1]
		r.top.paused = stopped
		var concluded bool
		if o, concluded = r.assist(stopped); concluded {
			return true
		}
		if o == nil {
			r.catchUp(stopped.point)
			t.top().cia = stopped.point.previous // seen only at a trap, as otherwise a tick follows
			return stopped.code == opTrap
		}
	}
}

// catchUp brings the machine's counts up to a point.
func (r *fastRun) catchUp(p *point) {
	m := r.m
	done := r.horizon - r.budget - int64(p.prepaid) - m.ticks
	if m.ticks += done; !r.t.quiet {
		m.steps += done
	}
}
