package vm

import (
	"math/bits"
	"unsafe"
)

// An address indexes the table of objects, and an object's entry says where in
// the arena its body is. Bodies move when garbage is collected; addresses never
// do. Neither table nor arena holds a Go pointer.

const (
	cellSize  = 8  // the arena's unit, in bytes
	entrySize = 16 // of an entry in the table of objects
	groupSize = 64 // addresses in one word of the bitmap
)

type object struct {
	class  uint32 // index into Machine.classes
	length uint32 // an array's; of a surrogate, the index of the class that it stands for
	at     uint32 // the body's first cell
	owner  uint32 // ID of the thread that holds its monitor
}

type heap struct {
	objects []object
	cells   []uint64 // zero from top on
	// survivors has a bit for null and each address that the last collection
	// found in use. It is replaced, never changed, so snapshots share it.
	survivors []uint64
	occupied  cellSet // the collector's work space
	reserve   *reserve
	allocator
}

// allocator hands out the addresses that no survivor has, in ascending order.
type allocator struct {
	group uint64 // every address in an earlier group is in use
	free  uint64 // the addresses in that group that are not
	top   uint64 // the first unused cell
	limit uint64 // allocating past this cell calls for a collection
}

func newHeap(most int64) heap {
	h := heap{survivors: []uint64{1}, reserve: &reserve{bytes: 2 * uint64(most)}}
	h.enterGroup(0)
	return h
}

func (h *heap) survivorsIn(group uint64) uint64 {
	if group < uint64(len(h.survivors)) {
		return h.survivors[group]
	}
	return 0
}

func (h *heap) enterGroup(group uint64) {
	h.group, h.free = group, ^h.survivorsIn(group)
	h.growObjects(int(group+1) * groupSize)
}

func (h *heap) growObjects(count int) {
	if count > len(h.objects) {
		h.objects = lengthened(h.reserve, h.objects, len(h.objects), max(count, 2*len(h.objects), 16*groupSize))
	}
}

// growCells makes the arena at least count cells long. A small heap doubles;
// a larger one gets at once all that it may use before the next collection.
func (h *heap) growCells(count uint64) {
	const smallest, small, margin = 1 << 12, 1 << 16, 1 << 13
	if count <= uint64(len(h.cells)) {
		return
	}
	size := max(2*count, smallest)
	if size > small {
		size = max(count+count/16, h.limit) + margin
	}
	h.cells = lengthened(h.reserve, h.cells, int(h.top), int(size))
}

// allocate makes a zeroed object at the lowest free address. It never collects.
func (h *heap) allocate(class, length uint32, cells uint64) Ref {
	for h.free == 0 {
		h.enterGroup(h.group + 1)
	}
	r := Ref(h.group*groupSize + uint64(bits.TrailingZeros64(h.free)))
	h.free &= h.free - 1
	h.growCells(h.top + cells)
	h.objects[r] = object{class: class, length: length, at: uint32(h.top)}
	h.top += cells
	return r
}

// rewind frees what was allocated since an earlier moment with no collection in between.
func (h *heap) rewind(earlier allocator) {
	clear(h.cells[earlier.top:h.top])
	h.allocator = earlier
}

// groups is the number of groups that may have an address in use.
func (h *heap) groups() uint64 { return max(h.group+1, uint64(len(h.survivors))) }

// used has a bit for each address of a group that is in use, null included.
func (h *heap) used(group uint64) uint64 {
	switch {
	case group < h.group:
		return ^uint64(0)
	case group == h.group:
		return ^h.free
	default:
		return h.survivorsIn(group)
	}
}

// cellsFor is the size of a body of so many bytes. None is empty, so that
// counting cells bounds the number of objects too.
func cellsFor(bytes uint64) uint64 { return max((bytes+cellSize-1)/cellSize, 1) }

// Element is what the heap's bytes can be read as.
type Element interface {
	~int8 | ~uint8 | ~int16 | ~uint16 | ~int32 | ~uint32 | ~int64 | ~uint64 | ~float32 | ~float64
}

// view reads cells as a row of some other type.
func view[T Element](cells []uint64) []T {
	var element T
	return unsafe.Slice((*T)(unsafe.Pointer(unsafe.SliceData(cells))), len(cells)*cellSize/int(unsafe.Sizeof(element)))
}
