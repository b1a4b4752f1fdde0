package vm

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// Type is the declared type of a field, parameter or result.
type Type struct {
	Kind  Kind
	named *namedType // of a reference
}

// ClassName returns the class that a reference type names, and "" for other types.
func (t Type) ClassName() string {
	if t.named == nil {
		return ""
	}
	return t.named.name
}

func (t Type) String() string {
	if t.named == nil {
		return classfile.JavaName(string(rune(t.Kind)))
	}
	return typeName(t.named.name)
}

// namedType is a class as descriptors know it: by name alone. Checking a value
// against one loads nothing, so a program loads just the classes that it does on HotSpot.
type namedType struct {
	name    string
	id      uint32
	element Type     // of an array type
	classes []*Class // those loaded under this name, by any loader
	// lenient is set for good once an object of an unrelated class has been let through.
	lenient bool
	trusted bool // compiled code takes the name to mean classes[0]
}

func (m *Machine) namedType(name string) *namedType {
	t := m.types[name]
	if t == nil {
		t = &namedType{name: name, id: uint32(len(m.types) + 1)}
		m.types[name] = t
		if len(name) > 1 && name[0] == '[' {
			t.element = m.TypeOf(name[1:])
		}
	}
	return t
}

// TypeOf returns the type that a well-formed field descriptor, or V, stands for.
func (m *Machine) TypeOf(descriptor string) Type {
	if name := classfile.ClassName(descriptor); name != "" {
		return Type{KindRef, m.namedType(name)}
	}
	return Type{Kind: Kind(descriptor[0])}
}

// Fits reports whether a reference may be stored in a place of some reference type.
func (m *Machine) Fits(r Ref, t Type) bool { return r == Null || m.assignable(m.ClassOf(r), t.named) }

// assignable is the verifier's rule (JVMS 4.10.1.2), under which anything may
// stand for an interface until a method is called through it.
func (m *Machine) assignable(c *Class, t *namedType) bool {
	switch {
	case c.named == t:
		return true
	case t.element.Kind != 0:
		return t.element.Kind == KindRef && c.Element != nil && c.Element.Kind == KindRef &&
			m.assignable(c.Element, t.element.named)
	case c.descendsFrom(t):
		return true
	case m.isInterface(t) || m.isUnknowable(t):
		t.lenient = true
		return true
	default:
		return false
	}
}

func (c *Class) descendsFrom(t *namedType) bool {
	for _, ancestor := range c.chain {
		if ancestor.named == t {
			return true
		}
	}
	return false
}

func (m *Machine) isInterface(t *namedType) bool {
	if len(t.classes) > 0 {
		return slices.ContainsFunc(t.classes, (*Class).IsInterface)
	}
	file := m.peek(t.name)
	return file != nil && file.Flags.Has(classfile.Interface)
}

// isUnknowable reports whether only a guest loader could say what a name means.
func (m *Machine) isUnknowable(t *namedType) bool {
	return m.hasGuestLoaders && len(t.classes) == 0 && m.peek(t.name) == nil
}

// peek reads a class without loading it. One that cannot be read counts as absent.
func (m *Machine) peek(name string) *classfile.Class {
	if file, _ := m.library.Class(name); file != nil {
		return file
	}
	file, _ := m.options.Class(name)
	return file
}

// signature is a parsed method descriptor.
type signature struct {
	params []Type
	result Type
	words  int // of the parameters, without a receiver
}

func (m *Machine) signature(descriptor string) *signature {
	if s := m.signatures[descriptor]; s != nil {
		return s
	}
	params, result, err := classfile.ParseMethodDescriptor(descriptor)
	if err != nil {
		panic(err) // a class with such a descriptor does not load
	}
	s := &signature{params: make([]Type, len(params)), result: m.TypeOf(result)}
	for i, param := range params {
		s.params[i] = m.TypeOf(param)
		s.words += s.params[i].Kind.Words()
	}
	m.signatures[descriptor] = s
	return s
}
