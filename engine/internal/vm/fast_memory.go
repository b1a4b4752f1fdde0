package vm

import "unsafe"

// These are the loop's ways into frames, ops and the heap, without bounds checks.
// Each is small enough to be inlined even into a function of the loop's size.
// In a slot, the bits above a value of 32 are ignored.

func raw(fp unsafe.Pointer, at uint32) *uint64   { return (*uint64)(unsafe.Add(fp, at)) }
func i32(fp unsafe.Pointer, at uint32) int32     { return int32(*(*uint64)(unsafe.Add(fp, at))) }
func u32(fp unsafe.Pointer, at uint32) uint32    { return uint32(*(*uint64)(unsafe.Add(fp, at))) }
func i64(fp unsafe.Pointer, at uint32) int64     { return *(*int64)(unsafe.Add(fp, at)) }
func f64(fp unsafe.Pointer, at uint32) *float64  { return (*float64)(unsafe.Add(fp, at)) }
func setI(fp unsafe.Pointer, at uint32, v int32) { *(*uint64)(unsafe.Add(fp, at)) = uint64(uint32(v)) }
func f32(bits uint32) float32                    { return *(*float32)(unsafe.Pointer(&bits)) }
func f32Bits(f float32) uint64                   { return uint64(*(*uint32)(unsafe.Pointer(&f))) }
func (o *op) double() float64                    { return *(*float64)(unsafe.Pointer(&o.k)) }
func (o *op) plus(n uintptr) *op                 { return (*op)(unsafe.Add(unsafe.Pointer(o), n*unsafe.Sizeof(op{}))) }

func entry(objects unsafe.Pointer, r uint32) *object {
	return (*object)(unsafe.Add(objects, uintptr(r)*entrySize))
}

func (e *object) byteAt(cells unsafe.Pointer, offset uintptr) unsafe.Pointer {
	return unsafe.Add(cells, uintptr(e.at)*cellSize+offset)
}
