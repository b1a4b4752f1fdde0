package vm

import (
	"math"
	"runtime"
	"unsafe"
)

// A reserve gives a large table or arena a stretch of address space to grow in, which
// takes memory only where it is written. Growing on Go's heap would copy it time and
// again, and leave every outgrown copy for Go's collector to find much later.
type reserve struct {
	bytes uint64 // of one stretch
	// The stretches are unmapped when the reserve is unreachable. This field keeps it
	// from Go's allocator of tiny objects, whose clean-ups may never run.
	_ *byte
}

// largeRow is the bytes from which a row moves to the reserve.
const largeRow = 1 << 20

// lengthened returns a row of count elements that begins like another, and is zero past the first used.
func lengthened[T object | uint64](r *reserve, row []T, used, count int) []T {
	if count <= cap(row) {
		return row[:count]
	}
	var grown []T
	size := uint64(unsafe.Sizeof(grown[0]))
	if needed := uint64(count) * size; needed >= largeRow {
		if stretch := mapStretch(int(min(max(r.bytes, 2*needed), math.MaxInt))); uint64(len(stretch)) >= needed {
			runtime.AddCleanup(r, unmapStretch, stretch)
			grown = unsafe.Slice((*T)(unsafe.Pointer(&stretch[0])), uint64(len(stretch))/size)[:count]
		}
	}
	if grown == nil {
		grown = make([]T, count)
	}
	copy(grown, row[:used])
	return grown
}
