// Package opcode describes the JVM's instructions once, for the assembler, the
// machine, the verifier and the reference, and decodes them from bytes.
package opcode

import "fmt"

// Op is the first byte of an instruction.
type Op uint8

// Info describes an instruction.
type Info struct {
	Name string
	// Plain is the general instruction that this one abbreviates or widens:
	// Iload for iload_2, Ldc for ldc2_w, Bipush for iconst_1. Otherwise it is the instruction itself.
	Plain    Op
	Operands Format
	// Pops and Pushes have a letter for each value, bottom first: I, J, F, D, A (reference)
	// or R (return address). They are "*" when the operands or the words on the stack decide.
	Pops, Pushes string
	Section      string // of the JVM specification
	Stack        string // the top of the stack, before → after
	Meaning      string // one sentence
}

// Format is the layout of the bytes that follow an opcode.
type Format uint8

// The operand layouts.
const (
	FormatNone            Format = iota
	FormatLocal                  // a local's number
	FormatIncrement              // a local's number and a signed step
	FormatByte                   // a signed 8-bit value
	FormatShort                  // a signed 16-bit value
	FormatNarrowConstant         // an 8-bit pool index
	FormatConstant               // a 16-bit pool index
	FormatClass                  // the pool index of a class
	FormatField                  // the pool index of a field
	FormatMethod                 // the pool index of a method
	FormatInterfaceMethod        // the pool index of a method, a count of words and a zero
	FormatCallSite               // the pool index of a call site and two zeros
	FormatArrayType              // the code of a primitive type
	FormatDimensions             // the pool index of an array class and a count of dimensions
	FormatBranch                 // a signed 16-bit distance
	FormatWideBranch             // a signed 32-bit distance
	FormatTableSwitch            // padding, default, lowest key, highest key, distances
	FormatLookupSwitch           // padding, default, count, pairs of key and distance
	FormatPrefix                 // another instruction, with 16-bit operands
)

var formats = [...]struct {
	length   int
	synopsis string
}{
	FormatNone:            {1, ""},
	FormatLocal:           {2, "local"},
	FormatIncrement:       {3, "local step"},
	FormatByte:            {2, "value"},
	FormatShort:           {3, "value"},
	FormatNarrowConstant:  {2, "constant"},
	FormatConstant:        {3, "constant"},
	FormatClass:           {3, "class"},
	FormatField:           {3, "class/field descriptor"},
	FormatMethod:          {3, "class/method(descriptor)"},
	FormatInterfaceMethod: {5, "interface/method(descriptor) words"},
	FormatCallSite:        {5, "call-site"},
	FormatArrayType:       {2, "type"},
	FormatDimensions:      {4, "array-type dimensions"},
	FormatBranch:          {3, "label"},
	FormatWideBranch:      {5, "label"},
	FormatTableSwitch:     {0, "low high labels default"},
	FormatLookupSwitch:    {0, "key:label... default"},
	FormatPrefix:          {0, "instruction"},
}

// Length is the size of an instruction in this format, opcode included, or 0 if it varies.
func (f Format) Length() int { return formats[f].length }

// String names the operands, as in a usage line.
func (f Format) String() string { return formats[f].synopsis }

// Info describes op. The result is shared and must not be changed; its Name is empty if op is not Valid.
func (op Op) Info() *Info { return &table[op] }

// Valid reports whether op may appear in a class file.
func (op Op) Valid() bool { return op <= JsrW }

func (op Op) String() string {
	if !op.Valid() {
		return fmt.Sprintf("0x%02x", uint8(op))
	}
	return table[op].Name
}

// FallsThrough reports whether control can pass from op straight to the next instruction.
// A jsr does not: control gets there by way of a ret.
func (op Op) FallsThrough() bool {
	return (op < Goto || op > Return) && op != Athrow && op != GotoW && op != JsrW
}

// IsReturn reports whether op is one of the six instructions that return from a method.
func (op Op) IsReturn() bool { return Ireturn <= op && op <= Return }

// IsInvoke reports whether op is one of the five instructions that call a method.
func (op Op) IsInvoke() bool { return Invokevirtual <= op && op <= Invokedynamic }

// IsLoad reports whether op pushes a local.
func (op Op) IsLoad() bool { return Iload <= op && op <= Aload3 }

// IsStore reports whether op pops into a local.
func (op Op) IsStore() bool { return Istore <= op && op <= Astore3 }

// All lists the instructions in the order of their encodings.
func All() []Op {
	all := make([]Op, JsrW+1)
	for i := range all {
		all[i] = Op(i)
	}
	return all
}

var byName = func() map[string]Op {
	ops := make(map[string]Op)
	for _, op := range All() {
		ops[op.String()] = op
	}
	return ops
}()

// Lookup finds an instruction by its lower-case name.
func Lookup(name string) (Op, bool) {
	op, ok := byName[name]
	return op, ok
}

const firstArrayType = 4

var arrayTypes = [...]struct{ name, descriptor string }{
	{"boolean", "Z"}, {"char", "C"}, {"float", "F"}, {"double", "D"},
	{"byte", "B"}, {"short", "S"}, {"int", "I"}, {"long", "J"},
}

// ArrayType gives the element type that an operand of newarray stands for, as in "int" and "I".
// Both results are empty if it stands for none.
func ArrayType(code int32) (name, descriptor string) {
	if code < firstArrayType || int(code) >= firstArrayType+len(arrayTypes) {
		return "", ""
	}
	t := arrayTypes[code-firstArrayType]
	return t.name, t.descriptor
}

// ArrayTypeCode gives the operand of newarray for a primitive type's name.
func ArrayTypeCode(name string) (int32, bool) {
	for i, t := range arrayTypes {
		if t.name == name {
			return int32(firstArrayType + i), true
		}
	}
	return 0, false
}
