package vm

import "slices"

// layout says where a class's fields lie. An instance has those of its
// superclass first. A surrogate is an instance of Class followed by the statics.
type layout struct {
	size           uint32   // of an instance, in bytes
	surrogateSize  uint32   // of the class's own surrogate
	refSlots       []uint32 // an instance's strong references, in units of 4 bytes
	staticRefSlots []uint32
	referent       *Field // the field that instances hold weakly
	soft           bool   // the referent is kept until the heap is full
	shift          uint8  // of an array class: an element takes 1<<shift bytes
}

// place gives offsets from start on to the static or the instance fields of c.
// It returns where they end, and refSlots with their references added.
func (c *Class) place(static bool, start uint32, refSlots []uint32) (uint32, []uint32) {
	end, gap := start, uint32(0)
	for _, f := range c.Fields {
		switch {
		case f.IsStatic() != static:
			continue
		case f.Type.Kind.Words() == 2:
			if end%8 != 0 {
				gap, end = end, end+4
			}
			f.Offset, end = end, end+8
		case gap != 0:
			f.Offset, gap = gap, 0
		default:
			f.Offset, end = end, end+4
		}
		if f.Type.Kind == KindRef {
			refSlots = append(refSlots, f.Offset/4)
		}
	}
	return end, refSlots
}

func (m *Machine) layOutInstance(c *Class) {
	if c.Super != nil {
		c.size, c.refSlots = c.Super.size, slices.Clip(c.Super.refSlots)
		c.referent, c.soft = c.Super.referent, c.Super.soft
	}
	c.size, c.refSlots = c.place(false, c.size, c.refSlots)
	if m.library.Referent == nil {
		return
	}
	if weak, soft := m.library.Referent(c); weak != nil {
		c.referent, c.soft = weak, soft
		c.refSlots = slices.DeleteFunc(slices.Clone(c.refSlots), func(slot uint32) bool { return slot == weak.Offset/4 })
	}
}

// makeSurrogate needs the layout of Class, so the first few classes wait for theirs.
func (m *Machine) makeSurrogate(c *Class) {
	c.surrogateSize, c.staticRefSlots = c.place(true, m.classClass.size, nil)
	c.Surrogate = m.heap.allocate(m.classClass.id, c.id, cellsFor(uint64(c.surrogateSize)))
}

func (c *Class) fieldAt(offset uint32, static bool) *Field {
	for ; c != nil; c = c.Super {
		for _, f := range c.Fields {
			if f.Offset == offset && f.IsStatic() == static {
				return f
			}
		}
		if static {
			break
		}
	}
	return nil
}
