package vm

import (
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// Loader is a class loader: one of the machine's own two, or the address of the guest's.
type Loader Ref

// The machine's own loaders. No guest loader has these addresses.
const (
	BootLoader Loader = 0 // the library's classes
	AppLoader  Loader = 1 // the program's
)

// ClassStatus is how far a class's initialisation has come.
type ClassStatus uint8

// The statuses.
const (
	Loaded ClassStatus = iota
	Initialising
	Initialised
	Erroneous
)

func (s ClassStatus) String() string {
	return [...]string{"loaded", "initialising", "initialised", "failed to initialise"}[s]
}

// Origin says where a class came from.
type Origin uint8

// The origins.
const (
	FromLibrary Origin = iota
	FromProgram
	FromGuest  // defined by the running program
	FromLinker // generated for a call site or dynamic constant
)

// Class is a loaded class, interface, array class or primitive type. Its fields
// are read-only. A replay that loads it again makes a new Class, so only the
// machine's own state, and what changes through Set, may keep one across a Restore.
type Class struct {
	Name       string           // with slashes; an array's descriptor; "int"
	File       *classfile.Class // nil for an array class or primitive type
	Flags      classfile.Flags
	Kind       Kind
	Loader     Loader
	Origin     Origin
	Hidden     bool
	Super      *Class
	Interfaces []*Class
	Element    *Class // of an array class
	Fields     []*Field
	Methods    []*Method
	Surrogate  Ref
	Status     ClassStatus

	m           *Machine
	id          uint32
	named       *namedType
	chain       []*Class // Object first, the class itself last
	implemented []*Class // all superinterfaces
	host        *Class   // whose rights a generated class has
	summary     string   // what a generated class links its site to
	generated   int      // how many classes have been generated for this one
	nestHost    *Class
	array       *Class
	initialiser int // the ID of the thread that runs <clinit>
	failure     Ref // why that failed
	links       []*link
	selected    map[*Method]*Method
	layout
}

// Field is a field of a loaded class.
type Field struct {
	Class            *Class
	Name, Descriptor string
	Flags            classfile.Flags
	File             *classfile.Field
	Type             Type
	// Offset is in bytes, within an instance or, for a static, the surrogate.
	// It is a multiple of 4, as every field takes 4 or 8 bytes.
	Offset uint32
}

// IsStatic reports whether the field belongs to its class rather than to instances.
func (f *Field) IsStatic() bool { return f.Flags.Has(classfile.Static) }

func (f *Field) String() string { return f.Class.String() + "." + f.Name }

// String returns the name as Java source spells it: java.lang.String[].
func (c *Class) String() string { return typeName(c.Name) }

// JavaName returns what Class.getName does: [Ljava.lang.String;
func (c *Class) JavaName() string { return dotted(c.Name) }

func dotted(name string) string { return strings.ReplaceAll(name, "/", ".") }

// typeName spells a class name for a reader. A class called I is not an int.
func typeName(name string) string {
	if strings.HasPrefix(name, "[") {
		return classfile.JavaName(name)
	}
	return dotted(name)
}

// Descriptor returns the field descriptor of the class.
func (c *Class) Descriptor() string {
	if c.Kind != KindRef {
		return string(rune(c.Kind))
	}
	return classfile.ClassDescriptor(c.Name)
}

// ID numbers the classes from 1 in the order of loading. A replay gives the same numbers.
func (c *Class) ID() int { return int(c.id) }

// IsInterface reports whether c is an interface.
func (c *Class) IsInterface() bool { return c.Flags.Has(classfile.Interface) }

// Is reports whether every instance of c is an instance of other (JVMS 6.5.instanceof).
func (c *Class) Is(other *Class) bool {
	switch depth := len(other.chain) - 1; {
	case c == other:
		return true
	case other.Element != nil:
		return c.Element != nil && c.Element.Is(other.Element)
	case other.IsInterface():
		return slices.Contains(c.implemented, other)
	default:
		return depth < len(c.chain) && c.chain[depth] == other
	}
}

// Extends reports whether c or one of its superclasses has a name.
func (c *Class) Extends(name string) bool {
	return slices.ContainsFunc(c.chain, func(s *Class) bool { return s.Name == name })
}

// Method returns a method that c itself declares, or nil.
func (c *Class) Method(name, descriptor string) *Method {
	for _, method := range c.Methods {
		if method.Name == name && method.Descriptor == descriptor {
			return method
		}
	}
	return nil
}

// Field returns the nearest field with a name in c or a superclass, or nil.
func (c *Class) Field(name string) *Field {
	for ; c != nil; c = c.Super {
		for _, f := range c.Fields {
			if f.Name == name {
				return f
			}
		}
	}
	return nil
}

// Classes lists the loaded classes in the order of their IDs. The caller must not change the list.
func (m *Machine) Classes() []*Class { return m.classes[1:] }
