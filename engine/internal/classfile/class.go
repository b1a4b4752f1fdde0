// Package classfile reads, checks and writes class files (JVMS chapter 4).
//
// Reading is in two steps. Parse recovers the structure, and is all that trusted
// classes need. Check then applies the format rules as HotSpot does.
//
// Strings hold UTF-8, in which a lone surrogate stands as its three bytes.
package classfile

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// Major versions at which the rules change.
const (
	Java1  = 45
	Java5  = 49 // class constants; names need not be Java identifiers
	Java6  = 50 // StackMapTable
	Java7  = 51 // invokedynamic; no more jsr or type inference
	Java8  = 52 // bodies in interfaces
	Java9  = 53 // modules
	Java11 = 55 // nests and dynamic constants
	Java12 = 56 // minor versions only mark previews
	Java16 = 60 // records
	Java17 = 61 // sealed classes
	Latest = 69 // the last version whose rules are known here
)

// Names that the JVM gives a meaning.
const (
	ObjectName       = "java/lang/Object"
	Constructor      = "<init>"
	ClassInitialiser = "<clinit>"
)

// Class is a class or interface.
type Class struct {
	Minor, Major uint16
	Pool         *Pool
	Flags        Flags
	Name, Super  string // Super is empty for Object
	Interfaces   []string
	Fields       []*Field
	Methods      []*Method
	Attributes   Attributes

	Path string // where it was read from, for messages; not serialised
}

// Field is a field's declaration.
type Field struct {
	Flags            Flags
	Name, Descriptor string
	Attributes       Attributes
}

// Method is a method's declaration.
type Method struct {
	Flags            Flags
	Name, Descriptor string
	Code             *Code      // nil if abstract or native
	Attributes       Attributes // other than Code
}

// Code is a method's body.
type Code struct {
	MaxStack, MaxLocals int
	Bytes               []byte
	Handlers            []Handler
	Attributes          Attributes

	// Listing ties instructions to the assembly text that they came from. It is not serialised.
	Listing []SourceNote
	// IllFormed holds instructions that have no encoding, each with its Flaw.
	// They stand in for Bytes at their offsets, which ascend, and are not serialised.
	IllFormed []opcode.Instruction
}

// SourceNote is what assembly text says about the instruction at Offset.
type SourceNote struct {
	Offset, Line   int
	Labels         []string
	Comment, Above string // on the instruction's line, and on the lines before it
}

// Handler is an entry of the exception table. It covers Start up to, but not including, End.
type Handler struct {
	Start, End, Target int
	Catch              string // empty for any Throwable
}

// Covers reports whether the instruction at offset is in the handler's range.
func (h Handler) Covers(offset int) bool { return h.Start <= offset && offset < h.End }

// Attribute is an attribute in its encoded form.
type Attribute struct {
	Name string
	Data []byte
}

// Attributes is an attribute table.
type Attributes []Attribute

// Find returns the data of the first attribute with a name. It is nil only if there is none.
func (as Attributes) Find(name string) []byte {
	for _, a := range as {
		if a.Name == name {
			if a.Data == nil {
				return []byte{}
			}
			return a.Data
		}
	}
	return nil
}

// Method finds a method that c itself declares, or returns nil.
func (c *Class) Method(name, descriptor string) *Method {
	for _, m := range c.Methods {
		if m.Name == name && m.Descriptor == descriptor {
			return m
		}
	}
	return nil
}

// Field finds a field that c itself declares, or returns nil.
func (c *Class) Field(name, descriptor string) *Field {
	for _, f := range c.Fields {
		if f.Name == name && f.Descriptor == descriptor {
			return f
		}
	}
	return nil
}

// IsStatic reports whether m runs without a receiver. Before version 51,
// <clinit> does whatever its flags say.
func (m *Method) IsStatic() bool { return m.Flags.Has(Static) || m.Name == ClassInitialiser }

// Package returns the part of a class's name before its last slash.
func Package(class string) string { return class[:max(strings.LastIndexByte(class, '/'), 0)] }

// Flags are access flags. Some bits mean different things on classes, fields and methods.
type Flags uint16

// The access flags.
const (
	Public       Flags = 0x0001
	Private      Flags = 0x0002
	Protected    Flags = 0x0004
	Static       Flags = 0x0008
	Final        Flags = 0x0010
	Synchronized Flags = 0x0020
	Super        Flags = 0x0020
	Volatile     Flags = 0x0040
	Bridge       Flags = 0x0040
	Transient    Flags = 0x0080
	Varargs      Flags = 0x0080
	Native       Flags = 0x0100
	Interface    Flags = 0x0200
	Abstract     Flags = 0x0400
	Strict       Flags = 0x0800
	Synthetic    Flags = 0x1000
	Annotation   Flags = 0x2000
	Enum         Flags = 0x4000
	Module       Flags = 0x8000
)

// Has reports whether any of the flags in mask is set.
func (f Flags) Has(mask Flags) bool { return f&mask != 0 }
