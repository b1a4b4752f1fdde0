package hostio

import (
	"bytes"
	"errors"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/sandbox"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A mapped file is a copy in the guest's off-heap memory. It is kept in step
// with the guest's other uses of the file: a write to the file is made in the
// copy too, and changes to the copy are stored before a file is next used, and
// when the program ends.

const (
	pageSize      = 4096
	shutdownClass = "java/lang/Shutdown"
)

// mapping is a shared one. A private mapping is memory and no more.
type mapping struct {
	address, length int64
	id              sandbox.ID
	start           int64 // within the file

	// Set if the mapping may be written.
	file   *sandbox.File
	stored int64 // the address of a second copy, which holds what the file does
}

func (h *Host) mapFile(c *vm.Call) (vm.Value, error) {
	const readWrite, private = 1, 2 // of FileChannelImpl
	fd := firstNumber
	if !c.Method.IsStatic() { // in JDK 17 it belongs to the channel
		fd = receiverNumber
	}
	d, err := h.file(fd(c))
	if err != nil {
		return 0, err
	}
	// The library shuts down only if this class is loaded, and that is when mappings are last stored.
	if _, err := c.Load(vm.BootLoader, shutdownClass); err != nil {
		return 0, err
	}
	m := mapping{id: d.id, start: c.Long(2), length: c.Long(3)}
	if m.address = h.memory.Allocate(c, m.length); m.address == 0 {
		return 0, errHeap
	}
	if c.Int(1) == readWrite {
		m.file, m.stored = d.file, h.memory.Allocate(c, m.length)
	}
	if err := h.load(c, fd(c), m); err != nil {
		h.free(c, m)
		return 0, err
	}
	if c.Int(1) != private {
		vm.Set(c.Machine, &h.mappings, append(slices.Clip(h.mappings), m))
	}
	return vm.LongValue(m.address), nil
}

func (h *Host) load(c *vm.Call, fd int32, m mapping) error {
	if m.file != nil && m.stored == 0 {
		return errHeap
	}
	current, stored := h.copies(c, m)
	_, err := h.read(c, fd, m.start, current)
	copy(stored, current)
	return err
}

// copies returns a mapping's two copies. One that it lacks, or that the guest has freed, is nil.
func (h *Host) copies(c *vm.Call, m mapping) (current, stored []byte) {
	current, _ = h.memory.Bytes(c.Machine, m.address, m.length)
	stored, _ = h.memory.Bytes(c.Machine, m.stored, m.length)
	return current, stored
}

func (h *Host) free(c *vm.Call, m mapping) {
	h.memory.Free(c.Machine, m.address)
	h.memory.Free(c.Machine, m.stored)
}

func (h *Host) unmap(c *vm.Call) (vm.Value, error) {
	h.storeMappings(c)
	m := mapping{address: c.Long(0)}
	if i := slices.IndexFunc(h.mappings, func(other mapping) bool { return other.address == m.address }); i >= 0 {
		m = h.mappings[i]
		vm.Set(c.Machine, &h.mappings, slices.Delete(slices.Clone(h.mappings), i, i+1))
	}
	h.free(c, m)
	for _, d := range h.descriptors {
		if d.file == m.file {
			return 0, nil
		}
	}
	if m.file == nil {
		return 0, nil
	}
	return 0, h.release(c, m.file)
}

// storeMappings writes out what the guest has changed in mapped files. As with
// real mappings, only a guest that forces them hears of a failure.
func (h *Host) storeMappings(c *vm.Call) { _ = h.forceMappings(c) }

func (h *Host) forceMappings(c *vm.Call) error {
	var failure error
	for _, m := range h.mappings {
		current, stored := h.copies(c, m)
		for offset := 0; offset < min(len(current), len(stored)); offset += pageSize {
			end := min(offset+pageSize, len(current))
			page, position := current[offset:end], m.start+int64(offset)
			if bytes.Equal(page, stored[offset:end]) {
				continue
			}
			failure = errors.Join(failure, tell(h, c, func(*sandbox.Sandbox) error {
				_, err := m.file.Write(position, page)
				return err
			}))
			h.updateMappings(c, m.id, position, page)
		}
	}
	return failure
}

// updateMappings shows in a file's mappings what has been written to it.
func (h *Host) updateMappings(c *vm.Call, id sandbox.ID, position int64, data []byte) {
	for _, m := range h.mappings {
		from, to := max(position, m.start), min(position+int64(len(data)), m.start+m.length)
		if m.id != id || from >= to {
			continue
		}
		current, stored := h.copies(c, m)
		for _, contents := range [][]byte{stored, current} {
			if contents != nil {
				copy(contents[from-m.start:], data[from-position:to-position])
			}
		}
	}
}

// storeMappingsAfter stands in for Shutdown.runHooks, the last guest code of a run.
func (h *Host) storeMappingsAfter(c *vm.Call) vm.Action {
	return c.Original().Then(func(c *vm.Call) vm.Action {
		h.storeMappings(c)
		return vm.Done()
	})
}

func (h *Host) mappedMemoryNative(name string) vm.Native {
	switch name {
	case "isLoaded":
		return constant(vm.BoolValue(true))
	case "load", "unload":
		return nothing
	case "force":
		return throwing(ioException, func(c *vm.Call) (vm.Value, error) { return 0, h.forceMappings(c) })
	}
	return nil
}
