package vm

import "slices"

// leastGrowth is how many bytes of bodies are allocated between collections at the least.
const leastGrowth = 4 << 20

// makeRoom reports whether a body of so many cells may be allocated, collecting
// garbage first if that is due. Nothing but the roots may hold a reference.
func (m *Machine) makeRoom(cells uint64) bool {
	if m.heap.top+cells <= m.heap.limit {
		return true
	}
	if cells > uint64(m.options.MaxHeap)/cellSize {
		return false
	}
	most := m.options.MaxHeap - int64(cells*cellSize)
	live, someSoft := m.collect(keepSoft)
	if live > most && someSoft {
		live, _ = m.collect(clearSoft)
	}
	if live > most {
		m.planCollection(live, 0)
		return false
	}
	m.planCollection(live, cells)
	return true
}

// planCollection sets the point of the next collection, given the bytes now in
// use and the cells about to be allocated. The heap may pass its maximum by a
// little: that spares a nearly full heap endless collections, and leaves room
// to handle an OutOfMemoryError.
func (m *Machine) planCollection(live int64, cells uint64) {
	most := m.options.MaxHeap
	live += int64(cells * cellSize)
	const bytesPerBodyByte = (cellSize + entrySize) / cellSize // at worst, for the smallest objects
	growth := min(max(leastGrowth, live/2), max((most-live)/bytesPerBodyByte, most/64, 64<<10))
	if live > most+most/4+1<<20 {
		growth = 0
	}
	m.heap.limit = m.heap.top + cells + uint64(growth)/cellSize
	m.commit()
}

// collector marks the objects that can be reached, and the cells of their bodies.
type collector struct {
	m        *Machine
	marks    []uint64
	waiting  []Ref // marked, but not yet scanned
	weak     []Ref
	soft     softPolicy
	keptSoft bool
	count    int64
	touched  uint64 // keeps the compiler from dropping the reads ahead
}

// softPolicy says whether soft references count as strong or as weak.
type softPolicy bool

const keepSoft, clearSoft softPolicy = false, true

// collect frees what cannot be reached. It returns the bytes still in use, and whether it kept a soft reference.
func (m *Machine) collect(soft softPolicy) (live int64, keptSoft bool) {
	h := &m.heap
	c := collector{m: m, soft: soft, marks: make([]uint64, h.groups())}
	c.marks[0] = 1
	h.occupied.reset(h.top)
	m.visitRoots(c.mark)
	c.drain()

	for c.marks[len(c.marks)-1] == 0 {
		c.marks = c.marks[:len(c.marks)-1]
	}
	h.survivors = c.marks
	h.compact()
	h.enterGroup(0)

	m.raised = slices.DeleteFunc(m.raised, func(r raisedFault) bool { return !m.Exists(r.exception) })
	m.clearReferents(c.weak)
	m.collections++
	return int64(h.top)*cellSize + c.count*entrySize, c.keptSoft
}

func (c *collector) mark(r Ref) {
	if word, bit := &c.marks[r/groupSize], uint64(1)<<(r%groupSize); *word&bit == 0 {
		*word |= bit
		c.waiting = append(c.waiting, r)
	}
}

// drain takes objects in batches and reads each one's entry and body ahead, so that the waits for memory overlap.
func (c *collector) drain() {
	h := &c.m.heap
	var room [32]Ref
	for len(c.waiting) > 0 {
		rest := max(len(c.waiting)-len(room), 0)
		batch := room[:copy(room[:], c.waiting[rest:])]
		c.waiting = c.waiting[:rest]
		for _, r := range batch {
			c.touched |= h.cells[h.objects[r].at]
		}
		for _, r := range batch {
			c.scan(r)
		}
		c.count += int64(len(batch))
	}
}

func (c *collector) scan(r Ref) {
	m := c.m
	o := m.heap.objects[r]
	body := m.heap.cells[o.at:][:m.bodyCells(o)]
	m.heap.occupied.add(uint64(o.at), uint64(len(body)))

	class, refs := m.classes[o.class], view[Ref](body)
	for _, slot := range class.refSlots {
		c.mark(refs[slot])
	}
	switch {
	case class.Element != nil && class.Element.Kind == KindRef:
		for _, element := range refs[:o.length] {
			c.mark(element)
		}
	case class == m.classClass && o.length != 0:
		for _, slot := range m.classes[o.length].staticRefSlots {
			c.mark(refs[slot])
		}
	case class.soft && c.soft == keepSoft:
		c.keptSoft = true
		c.mark(refs[class.referent.Offset/4])
	case class.referent != nil:
		c.weak = append(c.weak, r)
	}
}

func (m *Machine) visitRoots(visit func(Ref)) {
	for _, class := range m.classes[1:] {
		visit(class.Surrogate)
	}
	for _, r := range m.pinned {
		visit(r)
	}
	for _, t := range m.threads {
		m.visitThread(t, visit)
	}
	if c := &m.call; c.Thread != nil {
		m.visitValues(visit, c.Args...)
		m.visitValues(visit, c.kept...)
		m.visitValues(visit, c.Result)
	}
}

func (m *Machine) visitThread(t *Thread, visit func(Ref)) {
	visit(t.Object)
	visit(t.On)
	visit(t.relock)
	visit(t.throw.Exception)
	m.visitValues(visit, t.result)
	for _, h := range t.held {
		visit(h.object)
	}
	for _, k := range t.pending {
		m.visitValues(visit, k.args...)
		m.visitValues(visit, k.kept...)
	}
	for i := 1; i < len(t.frames); i++ {
		t.visitFrame(i, visit)
	}
}

// visitValues treats untagged values as references wherever they could be.
func (m *Machine) visitValues(visit func(Ref), values ...Value) {
	for _, v := range values {
		if v>>32 == 0 && m.Exists(v.Ref()) {
			visit(v.Ref())
		}
	}
}

// clearReferents clears the weak references whose objects are gone, and tells the library.
func (m *Machine) clearReferents(weak []Ref) {
	slices.Sort(weak)
	var cleared []Ref
	for _, r := range weak {
		field := m.ClassOf(r).referent
		if referent := m.Get(r, field).Ref(); referent != Null && !m.Exists(referent) {
			m.Store(r, field, 0)
			cleared = append(cleared, r)
		}
	}
	if len(cleared) > 0 && m.library.Cleared != nil {
		m.library.Cleared(m, cleared)
	}
}

// HeapUse returns the bytes that objects take, garbage included, and the most that they may.
func (m *Machine) HeapUse() (used, most int64) {
	return int64(m.heap.top)*cellSize + int64(m.ObjectCount())*entrySize, m.options.MaxHeap
}

// Collections counts the collections so far. Between two, no address is reused.
func (m *Machine) Collections() int64 { return m.collections }
