// Package offheap is the memory that a guest takes to be outside its heap: that
// of direct buffers and Unsafe.allocateMemory.
//
// Each block is in truth a byte array on the guest's heap, so snapshots cover it
// and the heap's limit applies to it. An address is the block's number in the
// high half and an offset in the low half; it means nothing to the host.
package offheap

import (
	"io"
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Memory is the off-heap memory of one machine. The zero Memory is empty and ready for use.
type Memory struct {
	root   vm.Ref // a pinned array whose one element is the array of blocks
	issued int    // the highest block number so far
	freed  *freedBlock

	file *mappedFile
}

type freedBlock struct {
	number int
	next   *freedBlock
}

// fileBlock is the number of the block that MapFile makes.
const fileBlock = math.MaxInt32

func split(address int64) (number int, offset int64) {
	return int(address >> 32), address & math.MaxUint32
}

// Allocate returns the address of a new zeroed block, or 0 if the heap has no
// room. It may collect garbage, on the terms of vm.Call.Reserve.
func (mem *Memory) Allocate(c *vm.Call, size int64) int64 {
	if size < 0 || size > math.MaxInt32 || !c.Reserve(size) {
		return 0
	}
	number := mem.issued + 1
	if reused := mem.freed; reused != nil {
		number = reused.number
		vm.Set(c.Machine, &mem.freed, reused.next)
	} else {
		vm.Set(c.Machine, &mem.issued, number)
		mem.growTable(c.Machine)
	}
	block := c.NewArray(c.ArrayOf(c.Primitive(vm.KindByte)), int(size))
	mem.blocks(c.Machine)[number] = block
	return int64(number) << 32
}

func (mem *Memory) growTable(m *vm.Machine) {
	if mem.issued < len(mem.blocks(m)) {
		return
	}
	objects := m.ArrayOf(m.Loaded(vm.BootLoader, classfile.ObjectName))
	if mem.root == vm.Null {
		vm.Set(m, &mem.root, m.NewArray(objects, 1))
		m.Pin(mem.root)
	}
	grown := m.NewArray(objects, 4*mem.issued)
	copy(vm.Elements[vm.Ref](m, grown), mem.blocks(m))
	m.SetElement(mem.root, 0, vm.RefValue(grown))
}

func (mem *Memory) blocks(m *vm.Machine) []vm.Ref {
	if mem.root == vm.Null {
		return nil
	}
	return vm.Elements[vm.Ref](m, m.Element(mem.root, 0).Ref())
}

func (mem *Memory) block(m *vm.Machine, number int) vm.Ref {
	if blocks := mem.blocks(m); number > 0 && number < len(blocks) {
		return blocks[number]
	}
	return vm.Null
}

// Size returns the size of the block that starts at an address, if one does.
func (mem *Memory) Size(m *vm.Machine, address int64) (size int64, ok bool) {
	number, offset := split(address)
	block := mem.block(m, number)
	if block == vm.Null || offset != 0 {
		return 0, false
	}
	return int64(m.Length(block)), true
}

// Free releases the block that starts at an address, and reports whether there was one.
func (mem *Memory) Free(m *vm.Machine, address int64) bool {
	if _, ok := mem.Size(m, address); !ok {
		return false
	}
	number, _ := split(address)
	mem.blocks(m)[number] = vm.Null
	vm.Set(m, &mem.freed, &freedBlock{number, mem.freed})
	return true
}

// Bytes returns some bytes in place, to read or write until the next allocation
// on the heap. It reports false unless they all lie within one block from Allocate.
func (mem *Memory) Bytes(m *vm.Machine, address, length int64) ([]byte, bool) {
	if length == 0 {
		return nil, true
	}
	number, offset := split(address)
	data := vm.Elements[byte](m, mem.block(m, number))
	if length < 0 || length > int64(len(data))-offset {
		return nil, false
	}
	return data[offset : offset+length], true
}

// Read is Bytes for a caller that only reads, and so may also reach the mapped file.
func (mem *Memory) Read(m *vm.Machine, address, length int64) ([]byte, bool) {
	if number, offset := split(address); number == fileBlock && mem.file != nil {
		return mem.file.read(offset, length)
	}
	return mem.Bytes(m, address, length)
}

// MapFile makes a file that never changes readable, and returns its address.
// There is room for one, which takes up none of the heap.
func (mem *Memory) MapFile(m *vm.Machine, file io.ReaderAt, size int64) int64 {
	vm.Set(m, &mem.file, &mappedFile{file, size, map[int64][]byte{}})
	return fileBlock << 32
}

type mappedFile struct {
	io.ReaderAt
	size  int64
	pages map[int64][]byte // by offset; they serve small reads
}

const pageSize = 16 << 10

func (f *mappedFile) read(offset, length int64) ([]byte, bool) {
	if length < 0 || length > f.size-offset {
		return nil, false
	}
	within := offset % pageSize
	if within+length > pageSize {
		return f.fetch(offset, length)
	}
	start := offset - within
	page, ok := f.pages[start]
	if !ok {
		if page, ok = f.fetch(start, min(pageSize, f.size-start)); !ok {
			return nil, false
		}
		f.pages[start] = page
	}
	return page[within : within+length], true
}

func (f *mappedFile) fetch(offset, length int64) ([]byte, bool) {
	data := make([]byte, length)
	n, _ := f.ReadAt(data, offset) // a short count tells of any failure
	return data, n == len(data)
}
