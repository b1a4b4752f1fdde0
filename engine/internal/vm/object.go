package vm

import (
	"iter"
	"math/bits"
	"unsafe"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// ClassOf returns the class of an object, or nil for Null.
func (m *Machine) ClassOf(r Ref) *Class { return m.classes[m.heap.objects[r].class] }

// Mirrored returns the class that a surrogate stands for, and nil for anything else.
func (m *Machine) Mirrored(r Ref) *Class {
	if o := m.heap.objects[r]; o.class == m.classClass.id {
		return m.classes[o.length]
	}
	return nil
}

// Length returns the length of an array.
func (m *Machine) Length(array Ref) int { return int(m.heap.objects[array].length) }

// NewObject makes an instance with all fields zero. It neither initialises the
// class nor collects garbage.
func (m *Machine) NewObject(class *Class) Ref {
	return m.heap.allocate(class.id, 0, cellsFor(uint64(class.size)))
}

// NewArray makes a zeroed array of an array class. It does not collect garbage;
// see Call.Reserve for a length that the guest chooses.
func (m *Machine) NewArray(class *Class, length int) Ref {
	return m.heap.allocate(class.id, uint32(length), class.arrayCells(uint32(length)))
}

// Clone makes a shallow copy of an instance or array.
func (m *Machine) Clone(r Ref) Ref {
	class, length := m.ClassOf(r), 0
	if class.Element != nil {
		length = m.Length(r)
	}
	twin := m.heap.allocate(class.id, uint32(length), m.bodyCells(object{class: class.id, length: uint32(length)}))
	copy(m.body(twin), m.body(r))
	return twin
}

func (c *Class) arrayCells(length uint32) uint64 { return cellsFor(uint64(length) << c.shift) }

func (m *Machine) bodyCells(o object) uint64 {
	switch class := m.classes[o.class]; {
	case class.Element != nil:
		return class.arrayCells(o.length)
	case class == m.classClass && o.length != 0:
		return cellsFor(uint64(m.classes[o.length].surrogateSize))
	default:
		return cellsFor(uint64(class.size))
	}
}

func (m *Machine) body(r Ref) []uint64 {
	o := m.heap.objects[r]
	return m.heap.cells[o.at:][:m.bodyCells(o)]
}

// Elements returns the elements of an array, in place, read as T; for anything
// else it returns nil. The slice is good only until the next allocation, which
// loading a class or making a string also is.
func Elements[T Element](m *Machine, array Ref) []T {
	o := m.heap.objects[array]
	class := m.classes[o.class]
	if class == nil || class.Element == nil {
		return nil
	}
	var element T
	count := uintptr(o.length) << class.shift / unsafe.Sizeof(element)
	return view[T](m.heap.cells[o.at:])[:count:count]
}

// Element returns an element of an array.
func (m *Machine) Element(array Ref, index int) Value {
	switch m.ClassOf(array).Element.Kind {
	case KindBoolean, KindByte:
		return IntValue(int32(Elements[int8](m, array)[index]))
	case KindChar:
		return Value(Elements[uint16](m, array)[index])
	case KindShort:
		return IntValue(int32(Elements[int16](m, array)[index]))
	case KindLong, KindDouble:
		return Elements[Value](m, array)[index]
	default:
		return Value(Elements[uint32](m, array)[index])
	}
}

// SetElement stores an element of an array. A reference must be an instance of the element class.
func (m *Machine) SetElement(array Ref, index int, v Value) {
	switch kind := m.ClassOf(array).Element.Kind; kind.Size() {
	case 1:
		Elements[uint8](m, array)[index] = uint8(kind.Narrow(v))
	case 2:
		Elements[uint16](m, array)[index] = uint16(v)
	case 4:
		Elements[uint32](m, array)[index] = uint32(v)
	default:
		Elements[Value](m, array)[index] = v
	}
}

// cellOf returns the cell that holds a field. A static is in its class's surrogate.
func (m *Machine) cellOf(r Ref, f *Field) []uint64 {
	if f.Flags.Has(classfile.Static) {
		r = f.Class.Surrogate
	} else if r == Null {
		panic("a native used the field " + f.Name + " of null")
	}
	return m.heap.cells[m.heap.objects[r].at+f.Offset/cellSize:][:1]
}

// Get returns a field of an object. For a static field the object is ignored.
func (m *Machine) Get(r Ref, f *Field) Value {
	if f.Type.Kind.Words() == 2 {
		return Value(m.cellOf(r, f)[0])
	}
	return Value(view[uint32](m.cellOf(r, f))[f.Offset/4%2])
}

// Store is the counterpart of Get. The caller sees to it that a reference Fits
// the field: the fast run relies on that.
func (m *Machine) Store(r Ref, f *Field, v Value) {
	if f.Type.Kind.Words() == 2 {
		m.cellOf(r, f)[0] = uint64(v)
	} else {
		view[uint32](m.cellOf(r, f))[f.Offset/4%2] = uint32(f.Type.Kind.Narrow(v))
	}
}

// FieldAt returns the field of an object, or the static of a surrogate, that has an Offset; or nil.
func (m *Machine) FieldAt(r Ref, offset int64) *Field {
	class := m.ClassOf(r)
	if class == nil || offset < 0 || offset%4 != 0 {
		return nil
	}
	if offset < int64(class.size) {
		return class.fieldAt(uint32(offset), false)
	}
	if mirrored := m.Mirrored(r); mirrored != nil && offset < int64(mirrored.surrogateSize) {
		return mirrored.fieldAt(uint32(offset), true)
	}
	return nil
}

// IdentityHash returns an object's identity hash, which is positive and follows from its address.
func IdentityHash(r Ref) int32 {
	if r == Null {
		return 0
	}
	return max(int32(scramble(uint64(r))>>33), 1)
}

// scramble is the output function of the SplitMix64 generator.
func scramble(x uint64) uint64 {
	x = (x ^ x>>30) * 0xbf58476d1ce4e5b9
	x = (x ^ x>>27) * 0x94d049bb133111eb
	return x ^ x>>31
}

// Exists reports whether there is an object at an address.
func (m *Machine) Exists(r Ref) bool {
	return r != Null && m.heap.used(uint64(r)/groupSize)>>(r%groupSize)&1 != 0
}

// ObjectCount returns how many objects there are, garbage included.
func (m *Machine) ObjectCount() int { return m.ObjectsBelow(Ref(m.heap.groups() * groupSize)) }

// ObjectsBelow returns how many objects have an address lower than r.
func (m *Machine) ObjectsBelow(r Ref) int {
	last := uint64(r) / groupSize
	count := bits.OnesCount64(m.heap.used(last) & (1<<(r%groupSize) - 1))
	for group := range min(last, m.heap.groups()) {
		count += bits.OnesCount64(m.heap.used(group))
	}
	return max(count-1, 0)
}

// Objects yields the addresses in use in ascending order, leaving out the first skip of them.
func (m *Machine) Objects(skip int) iter.Seq[Ref] {
	return func(yield func(Ref) bool) {
		left := skip + 1 // null is no object
		for group := range m.heap.groups() {
			used := m.heap.used(group)
			if count := bits.OnesCount64(used); count <= left {
				left -= count
				continue
			}
			for ; used != 0; used &= used - 1 {
				if left > 0 {
					left--
				} else if !yield(Ref(group*groupSize + uint64(bits.TrailingZeros64(used)))) {
					return
				}
			}
		}
	}
}

// NewString makes a string. Text is UTF-8 as in package classfile.
func (m *Machine) NewString(text string) Ref {
	return m.library.NewString(m, classfile.ToUTF16(text))
}

// Text returns the contents of a string, and "" for Null.
func (m *Machine) Text(s Ref) string {
	if s == Null {
		return ""
	}
	return classfile.FromUTF16(m.library.Chars(m, s))
}

// Literal returns the interned string with a text.
func (m *Machine) Literal(text string) Ref {
	if s, ok := m.interned[text]; ok {
		return s
	}
	return m.intern(text, m.NewString(text))
}

// Intern returns the interned string that equals s, which is s if there was none.
func (m *Machine) Intern(s Ref) Ref {
	text := m.Text(s)
	if known, ok := m.interned[text]; ok {
		return known
	}
	return m.intern(text, s)
}

func (m *Machine) intern(text string, s Ref) Ref {
	Put(m, m.interned, text, s)
	m.Pin(s)
	return s
}

// Pin keeps an object from ever being collected. A library pins what it remembers outside the heap.
func (m *Machine) Pin(r Ref) { Append(m, &m.pinned, r) }
