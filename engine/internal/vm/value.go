package vm

import (
	"math"
	"strconv"
	"strings"
)

// Ref is an address on the heap.
type Ref uint32

// Null is the address of no object.
const Null Ref = 0

// Value is a whole value without its tag, for places whose type is declared:
// fields, array elements, and the arguments and results of natives. What is
// narrower than 64 bits lies in the low half.
type Value uint64

// IntValue is the Value of an int, or of a byte, char or short.
func IntValue(i int32) Value { return Value(uint32(i)) }

// LongValue is the Value of a long.
func LongValue(l int64) Value { return Value(l) }

// FloatValue is the Value of a float.
func FloatValue(f float32) Value { return Value(math.Float32bits(f)) }

// DoubleValue is the Value of a double.
func DoubleValue(d float64) Value { return Value(math.Float64bits(d)) }

// RefValue is the Value of a reference.
func RefValue(r Ref) Value { return Value(r) }

// BoolValue is the Value of a boolean.
func BoolValue(b bool) Value {
	if b {
		return 1
	}
	return 0
}

// Int reads v as an int.
func (v Value) Int() int32 { return int32(v) }

// Long reads v as a long.
func (v Value) Long() int64 { return int64(v) }

// Float reads v as a float.
func (v Value) Float() float32 { return math.Float32frombits(uint32(v)) }

// Double reads v as a double.
func (v Value) Double() float64 { return math.Float64frombits(uint64(v)) }

// Ref reads v as a reference.
func (v Value) Ref() Ref { return Ref(v) }

// Bool reads v as a boolean.
func (v Value) Bool() bool { return uint32(v) != 0 }

// Kind is a declared type's letter in a descriptor. Arrays count as KindRef.
type Kind byte

// The kinds.
const (
	KindVoid    Kind = 'V'
	KindBoolean Kind = 'Z'
	KindByte    Kind = 'B'
	KindChar    Kind = 'C'
	KindShort   Kind = 'S'
	KindInt     Kind = 'I'
	KindLong    Kind = 'J'
	KindFloat   Kind = 'F'
	KindDouble  Kind = 'D'
	KindRef     Kind = 'L'
)

var kindTags = [256]Tag{
	KindBoolean: TagInt, KindByte: TagInt, KindChar: TagInt, KindShort: TagInt, KindInt: TagInt,
	KindLong: TagLongTop, KindFloat: TagFloat, KindDouble: TagDoubleTop, KindRef: TagRef,
	'A': TagRef, 'R': TagReturnAddress, // as the opcode table spells them
}

// Tag is the tag of a value of this kind, or of its top half.
func (k Kind) Tag() Tag { return kindTags[k] }

// Words is how many words a value of this kind takes in a frame.
func (k Kind) Words() int {
	switch k {
	case KindVoid:
		return 0
	case KindLong, KindDouble:
		return 2
	default:
		return 1
	}
}

// Size is how many bytes an array element of this kind takes.
func (k Kind) Size() int {
	switch k {
	case KindBoolean, KindByte:
		return 1
	case KindChar, KindShort:
		return 2
	default:
		return 4 * k.Words()
	}
}

// Narrow cuts a value down to what a place of this kind can hold.
func (k Kind) Narrow(v Value) Value {
	switch k {
	case KindBoolean:
		return v & 1
	case KindByte:
		return IntValue(int32(int8(v)))
	case KindChar:
		return Value(uint16(v))
	case KindShort:
		return IntValue(int32(int16(v)))
	case KindLong, KindDouble:
		return v
	default:
		return Value(uint32(v))
	}
}

// floatText writes a number with the fewest digits that identify it.
func floatText(f float64, bits int) string {
	switch {
	case math.IsInf(f, 1):
		return "Infinity"
	case math.IsInf(f, -1):
		return "-Infinity"
	}
	text := strconv.FormatFloat(f, 'g', -1, bits)
	if !strings.ContainsAny(text, ".eN") {
		text += ".0"
	}
	return text
}
