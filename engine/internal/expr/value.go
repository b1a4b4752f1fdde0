package expr

import "math"

// A Kind is the type of a Value. The numeric kinds are in widening order.
type Kind uint8

// The kinds. A frame's words know only Int among the first five.
const (
	Boolean Kind = iota
	Byte
	Short
	Char
	Int
	Long
	Float
	Double
	Ref
	ReturnAddress
	Text // a string literal, which is not on the guest's heap
)

func (k Kind) String() string {
	return [...]string{"boolean", "byte", "short", "char", "int", "long", "float", "double", "ref", "return-address", "string"}[k]
}

// KindOf returns the kind that a field descriptor stands for.
func KindOf(descriptor string) Kind {
	for kind, letter := range []byte("ZBSCIJFD") {
		if descriptor != "" && descriptor[0] == letter {
			return Kind(kind)
		}
	}
	return Ref
}

// A Value is a whole value: a long or a double is one Value.
type Value struct {
	Kind Kind
	Bits uint64 // an integer sign-extended, a float's or double's encoding, or an address
	Text string // for Kind Text
}

// FromBits makes a value from the bits that the machine stores for it.
func FromBits(kind Kind, bits uint64) Value {
	switch {
	case kind <= Long:
		return integer(kind, int64(bits))
	case kind == Double:
		return Value{Kind: kind, Bits: bits}
	}
	return Value{Kind: kind, Bits: uint64(uint32(bits))}
}

// Int returns an integer value.
func (v Value) Int() int64 { return int64(v.Bits) }

// Float returns any numeric value as a float64.
func (v Value) Float() float64 {
	switch v.Kind {
	case Float:
		return float64(math.Float32frombits(uint32(v.Bits)))
	case Double:
		return math.Float64frombits(v.Bits)
	}
	return float64(v.Int())
}

// Convert gives the value as it would be stored in a place of the given kind.
// It fails if that would change an integer or narrow a floating-point number.
func (v Value) Convert(kind Kind) (Value, bool) {
	switch {
	case v.Kind == kind:
		return v, true
	case v.Kind > Double || kind > Double:
		return v, false
	case kind >= Float:
		return floating(kind, v.Float()), v.Kind != Boolean && v.Kind < kind
	case kind == Boolean:
		return boolean(v.Bits == 1), v.Kind == Int && v.Bits <= 1
	case v.Kind == Boolean:
		return integer(kind, v.Int()), kind == Int
	}
	converted := integer(kind, v.Int())
	return converted, v.Kind <= Int && converted.Bits == v.Bits
}

// integer wraps n to the width of kind.
func integer(kind Kind, n int64) Value {
	switch kind {
	case Boolean, Int:
		n = int64(int32(n))
	case Byte:
		n = int64(int8(n))
	case Short:
		n = int64(int16(n))
	case Char:
		n = int64(uint16(n))
	}
	return Value{Kind: kind, Bits: uint64(n)}
}

func floating(kind Kind, x float64) Value {
	if kind == Float {
		return Value{Kind: Float, Bits: uint64(math.Float32bits(float32(x)))}
	}
	return Value{Kind: Double, Bits: math.Float64bits(x)}
}

func boolean(b bool) Value {
	if b {
		return Value{Kind: Boolean, Bits: 1}
	}
	return Value{Kind: Boolean}
}
