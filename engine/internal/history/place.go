package history

import (
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A PlaceKind says what sort of storage a Place is.
type PlaceKind uint8

// The kinds of place. A static is a Field of its class's surrogate.
const (
	Local PlaceKind = iota
	Stack
	Field
	Element
	thrown // the exception that a thread is throwing
)

// A Place is a word of a frame, or a whole value on the heap. It holds no pointer, so it outlives a replay.
type Place struct {
	Kind          PlaceKind
	Thread, Depth int
	Object        vm.Ref
	Index         int // of a word or an element; the Offset of a field
}

// FieldOf is the place of a field of an object, or of a static.
func FieldOf(object vm.Ref, field *vm.Field) Place {
	if field.IsStatic() {
		object = field.Class.Surrogate
	}
	return Place{Kind: Field, Object: object, Index: int(field.Offset)}
}

func (p *Place) inFrame() bool { return p.Kind == Local || p.Kind == Stack }

// OnHeap reports whether the place is a field, a static or an element.
func (p *Place) OnHeap() bool { return p.Kind == Field || p.Kind == Element }

// Words returns the locals or the stack that a place in a frame is part of.
func (p *Place) Words(m *vm.Machine) []vm.Word {
	frame := m.Thread(p.Thread).Frame(p.Depth)
	if p.Kind == Local {
		return frame.Locals()
	}
	return frame.Stack()
}

// Field returns the field that the place is, or nil.
func (p *Place) Field(m *vm.Machine) *vm.Field {
	if p.Kind != Field || !m.Exists(p.Object) {
		return nil
	}
	return m.FieldAt(p.Object, int64(p.Index))
}

// Cell reads a place on the heap. Its kind is KindVoid if there is no such place at present.
func (p *Place) Cell(m *vm.Machine) (vm.Kind, vm.Value) {
	if field := p.Field(m); field != nil {
		return field.Type.Kind, m.Get(p.Object, field)
	}
	if p.Kind == Element && m.Exists(p.Object) {
		if element := m.ClassOf(p.Object).Element; element != nil && uint(p.Index) < uint(m.Length(p.Object)) {
			return element.Kind, m.Element(p.Object, p.Index)
		}
	}
	return vm.KindVoid, 0
}

// store writes a value. In a frame, the place is the value's first word.
func (p *Place) store(m *vm.Machine, kind vm.Kind, v vm.Value) {
	switch {
	case p.Kind == Field:
		m.Store(p.Object, p.Field(m), v)
	case p.Kind == Element:
		m.SetElement(p.Object, p.Index, v)
	case kind.Words() == 1:
		p.Words(m)[p.Index] = vm.MakeWord(kind.Tag(), uint32(v))
	case p.Kind == Local:
		words := p.Words(m)
		words[p.Index], words[p.Index+1] = vm.Split(kind, v)
	default:
		words := p.Words(m)
		words[p.Index+1], words[p.Index] = vm.Split(kind, v)
	}
}
