package vm

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// Method is a method of a loaded class. Its fields are read-only.
type Method struct {
	Class            *Class
	Name, Descriptor string
	Flags            classfile.Flags
	// File is the declaration. That of a signature-polymorphic method has another descriptor.
	File *classfile.Method
	// Site is set instead of File in the method that stands for a call site or constant.
	Site *Site

	sig    *signature
	body   *body
	native Native
	bound  bool // the library has been asked for native
}

// body is a method's code, decoded.
type body struct {
	instructions        []opcode.Instruction
	indexes             []int32 // by offset: 1 + the index of the instruction that starts there, or 0
	maxLocals, maxStack int
	handlers            []classfile.Handler
	sites               map[int]*Method // what each invokedynamic is linked to, by offset
	nullMessages        map[int]string
	heat                int // checked steps taken on the way to being compiled
	compiled            *compiledMethod
}

// Place is an instruction.
type Place struct {
	Method *Method
	Offset int
}

// Instruction returns the instruction at p.
func (p Place) Instruction() *opcode.Instruction { return p.Method.InstructionAt(p.Offset) }

func (m *Method) String() string { return m.Class.String() + "." + m.Name + m.Descriptor }

// IsStatic reports whether the method runs without a receiver.
func (m *Method) IsStatic() bool { return m.Flags.Has(classfile.Static) }

// IsNative reports whether Go code stands in for the method, so that a call of it makes no frame.
func (m *Method) IsNative() bool { return m.goCode() != nil }

// Params lists the parameters' types, without a receiver. The caller must not change the list.
func (m *Method) Params() []Type { return m.signature().params }

// Result returns the result's type.
func (m *Method) Result() Type { return m.signature().result }

func (m *Method) isConstructor() bool { return m.Name == classfile.Constructor }

func (m *Method) isSynchronized() bool { return m.Flags.Has(classfile.Synchronized) }

// isNumeric reports whether a method computes a number from numbers alone. No collection precedes such a native.
func (m *Method) isNumeric() bool {
	isRef := func(t Type) bool { return t.Kind == KindRef }
	return m.IsStatic() && m.Result().Kind != KindVoid && !isRef(m.Result()) && !slices.ContainsFunc(m.Params(), isRef)
}

func (m *Method) signature() *signature {
	if m.sig == nil {
		m.sig = m.Class.m.signature(m.Descriptor)
	}
	return m.sig
}

// argumentWords counts the receiver too.
func (m *Method) argumentWords() int {
	if m.IsStatic() {
		return m.signature().words
	}
	return m.signature().words + 1
}

func (m *Method) goCode() Native {
	if !m.bound {
		m.bound = true
		if m.Class.Origin == FromLibrary {
			m.native = m.Class.m.library.Native(m)
		}
	}
	return m.native
}

func (m *Method) hasBytecode() bool { return m.File != nil && m.File.Code != nil }

// Instructions lists the method's code, if it has any. The caller must not change the list.
func (m *Method) Instructions() []opcode.Instruction {
	if !m.hasBytecode() {
		return nil
	}
	return m.code().instructions
}

// InstructionAt returns the instruction that starts at an offset, or nil.
func (m *Method) InstructionAt(offset int) *opcode.Instruction {
	if !m.hasBytecode() {
		return nil
	}
	return m.code().at(offset)
}

func (m *Method) code() *body {
	if m.body == nil {
		m.body = decodeBody(m.Class.File, m.File.Code)
	}
	return m.body
}

func decodeBody(class *classfile.Class, code *classfile.Code) *body {
	b := &body{
		instructions: class.Instructions(code), indexes: make([]int32, len(code.Bytes)),
		maxLocals: code.MaxLocals, maxStack: code.MaxStack, handlers: code.Handlers,
	}
	for i := range b.instructions {
		if offset := b.instructions[i].Offset; offset < len(b.indexes) {
			b.indexes[offset] = int32(i + 1)
		}
	}
	return b
}

func (b *body) starts(offset int) bool {
	return uint(offset) < uint(len(b.indexes)) && b.indexes[offset] != 0
}

func (b *body) at(offset int) *opcode.Instruction {
	if !b.starts(offset) {
		return nil
	}
	return &b.instructions[b.indexes[offset]-1]
}
