package vm

import (
	"slices"
	"unsafe"
)

// pageBytes is the unit in which snapshots share the heap.
const pageBytes = 64 << 10

// Snapshot is a machine's state at one moment. It serves only the machine that it was taken from.
type Snapshot struct {
	registers
	allocator allocator
	survivors []uint64
	objects   [][]uint64
	cells     [][]uint64
	threads   []*Thread
	current   int
	raised    []raisedFault
	journal   *change
}

// Ticks returns the machine's Ticks at the snapshot.
func (s *Snapshot) Ticks() int64 { return s.ticks }

// Steps returns the machine's Steps at the snapshot.
func (s *Snapshot) Steps() int64 { return s.steps }

// Snapshot copies the state. It takes time in proportion to the heap, but
// memory only for the pages that differ from the last one taken or restored.
func (m *Machine) Snapshot() *Snapshot {
	previous := m.lastSnapshot
	if previous == nil {
		previous = &Snapshot{}
	}
	h := &m.heap
	m.lastSnapshot = &Snapshot{
		registers: m.registers, allocator: h.allocator, survivors: h.survivors,
		objects: paged(entryCells(h.objects[:h.groups()*groupSize]), previous.objects),
		cells:   paged(h.cells[:h.top], previous.cells),
		threads: cloneThreads(m.threads), current: m.current.ID,
		raised: slices.Clone(m.raised), journal: m.journal,
	}
	return m.lastSnapshot
}

// Restore puts the machine back, or forward, to a snapshot.
func (m *Machine) Restore(s *Snapshot) {
	h := &m.heap
	m.travel(s.journal)
	if s.allocator.top < h.top {
		clear(h.cells[s.allocator.top:h.top])
	}
	h.top, h.limit = 0, s.allocator.limit // nothing is worth moving to a larger arena
	h.growCells(s.allocator.top)
	h.allocator, h.survivors = s.allocator, s.survivors
	h.growObjects(int(h.groups() * groupSize))
	unpage(entryCells(h.objects), s.objects)
	unpage(h.cells, s.cells)

	m.registers, m.threads, m.raised = s.registers, cloneThreads(s.threads), slices.Clone(s.raised)
	m.lastSnapshot, m.loading = s, nil
	m.switchTo(m.Thread(s.current))
	m.commit()
}

func cloneThreads(threads []*Thread) []*Thread {
	twins := make([]*Thread, len(threads))
	for i, t := range threads {
		twins[i] = t.clone()
	}
	return twins
}

func entryCells(objects []object) []uint64 {
	return unsafe.Slice((*uint64)(unsafe.Pointer(unsafe.SliceData(objects))), len(objects)*entrySize/cellSize)
}

// paged copies cells into pages, taking over those of an earlier copy that are still right.
func paged(cells []uint64, earlier [][]uint64) [][]uint64 {
	var pages [][]uint64
	for page := range slices.Chunk(cells, pageBytes/cellSize) {
		// Comparing as strings uses the processor's widest loads.
		if i := len(pages); i < len(earlier) && string(view[byte](earlier[i])) == string(view[byte](page)) {
			pages = append(pages, earlier[i])
		} else {
			pages = append(pages, slices.Clone(page))
		}
	}
	return pages
}

func unpage(cells []uint64, pages [][]uint64) {
	for _, page := range pages {
		cells = cells[copy(cells, page):]
	}
}

// Footprint returns the bytes that some snapshots hold between them.
func Footprint(snapshots ...*Snapshot) int64 {
	var bytes uintptr
	counted := make(map[*uint64]bool)
	count := func(pages ...[]uint64) {
		bytes += uintptr(len(pages)) * unsafe.Sizeof([]uint64{})
		for _, page := range pages {
			if !counted[&page[0]] {
				counted[&page[0]] = true
				bytes += uintptr(len(page)) * cellSize
			}
		}
	}
	for _, s := range snapshots {
		bytes += unsafe.Sizeof(*s)
		count(s.survivors)
		count(s.objects...)
		count(s.cells...)
		for _, t := range s.threads {
			bytes += unsafe.Sizeof(*t) + uintptr(len(t.words))*unsafe.Sizeof(Word(0)) +
				uintptr(len(t.frames))*unsafe.Sizeof(frame{}) + uintptr(len(t.pending))*unsafe.Sizeof(continuation{})
		}
	}
	return int64(bytes)
}
