package vm

import (
	"fmt"
	"hash/crc32"
	"strings"
)

// Dump writes out the visible state, with the heap as a checksum. Two machines
// are in the same state if their dumps are equal, and a difference shows where they part.
func (m *Machine) Dump() string {
	var out strings.Builder
	fmt.Fprintf(&out, "%s, tick %d, step %d, thread %d, %+v, %+v\n", m.Status(), m.ticks, m.steps, m.current.ID, m.scheduler, m.doorPosition)
	if m.fault != nil {
		fmt.Fprintf(&out, "%+v\n", *m.fault)
	}
	for _, t := range m.threads {
		fmt.Fprintf(&out, "thread %d: %s on @%d, phase %d, throwing @%d, holds %v\n", t.ID, t.State, t.On, t.Phase(), t.throw.Exception, t.held)
		for depth := 1; depth <= t.Depth(); depth++ {
			f := t.Frame(depth)
			fmt.Fprintf(&out, "  %s from tick %d: pc %d, cia %d, this @%d, locals %v, stack %v, new-refs %v\n",
				f.Method(), f.Entered(), f.PC(), f.CIA(), f.This(), f.Locals(), f.Stack(), f.NewRefs())
		}
	}
	for _, class := range m.Classes() {
		fmt.Fprintf(&out, "@%d %s %s\n", class.Surrogate, class, class.Status)
	}
	var sum uint32
	for r := range m.Objects(0) {
		o := m.heap.objects[r]
		entry := []uint64{uint64(r), uint64(o.class), uint64(o.length), uint64(o.owner)}
		sum = crc32.Update(crc32.Update(sum, crc32.IEEETable, view[byte](entry)), crc32.IEEETable, view[byte](m.body(r)))
	}
	fmt.Fprintf(&out, "%d objects, checksum %08x, after %d collections\n", m.ObjectCount(), sum, m.collections)
	return out.String()
}
