package jdk

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// This file has the natives of Unsafe that deal in runs of bytes.

func (l *library) addUnsafeMemory() {
	l.add(unsafeClass, natives{
		"allocateMemory0":   func(c *vm.Call) vm.Action { return vm.ReturnLong(l.memory.Allocate(c, c.Long(1))) },
		"reallocateMemory0": l.reallocateMemory,
		"freeMemory0":       l.freeMemory,
		"setMemory0":        l.setMemory,
		"copyMemory0":       func(c *vm.Call) vm.Action { return l.copyMemory(c, 1) },
		"copySwapMemory0":   func(c *vm.Call) vm.Action { return l.copyMemory(c, int(c.Long(6))) },
	})
	// The other threads are not stopped within an access, as those are single steps.
	l.add("jdk/internal/misc/ScopedMemoryAccess", natives{"closeScope0": returnTrue})
}

// rawBytes returns in place some bytes of an array of primitives or, with no base, of off-heap memory.
func (l *library) rawBytes(m *vm.Machine, base vm.Ref, offset, size int64, write bool) ([]byte, bool) {
	switch class := m.ClassOf(base); {
	case class == nil && write:
		return l.memory.Bytes(m, offset, size)
	case class == nil:
		return l.memory.Read(m, offset, size)
	case class.Element == nil || !isPrimitive(class.Element):
		return nil, false
	default:
		return arrayBytes(m, base, offset, size)
	}
}

func arrayBytes(m *vm.Machine, array vm.Ref, offset, size int64) ([]byte, bool) {
	all := vm.Elements[byte](m, array)
	if offset < headerSize || size < 0 || size > int64(len(all))-(offset-headerSize) {
		return nil, false
	}
	return all[offset-headerSize:][:size], true
}

func (l *library) reallocateMemory(c *vm.Call) vm.Action {
	old, size := c.Long(1), c.Long(2)
	oldSize, ok := l.memory.Size(c.Machine, old)
	if !ok {
		return refuseAccess(c, vm.Null, old)
	}
	address := l.memory.Allocate(c, size)
	if address != 0 {
		from, _ := l.memory.Bytes(c.Machine, old, oldSize)
		to, _ := l.memory.Bytes(c.Machine, address, size)
		copy(to, from)
		l.memory.Free(c.Machine, old)
	}
	return vm.ReturnLong(address)
}

func (l *library) freeMemory(c *vm.Call) vm.Action {
	if !l.memory.Free(c.Machine, c.Long(1)) {
		return refuseAccess(c, vm.Null, c.Long(1))
	}
	return vm.Done()
}

func (l *library) setMemory(c *vm.Call) vm.Action {
	data, ok := l.rawBytes(c.Machine, c.Ref(1), c.Long(2), c.Long(3), true)
	if !ok {
		return refuseAccess(c, c.Ref(1), c.Long(2))
	}
	fill(data, byte(c.Int(4)))
	return vm.Done()
}

// copyMemory copies bytes, and reverses each group of so many.
func (l *library) copyMemory(c *vm.Call, group int) vm.Action {
	from, ok := l.rawBytes(c.Machine, c.Ref(1), c.Long(2), c.Long(5), false)
	if !ok {
		return refuseAccess(c, c.Ref(1), c.Long(2))
	}
	to, ok := l.rawBytes(c.Machine, c.Ref(3), c.Long(4), c.Long(5), true)
	if !ok {
		return refuseAccess(c, c.Ref(3), c.Long(4))
	}
	copy(to, from)
	if group > 1 {
		for element := range slices.Chunk(to, group) {
			slices.Reverse(element)
		}
	}
	return vm.Done()
}

func fill[T vm.Element](items []T, value T) {
	for i := range items {
		items[i] = value
	}
}
