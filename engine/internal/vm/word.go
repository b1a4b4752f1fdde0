package vm

import (
	"fmt"
	"math"
)

// Tag is the type that a word carries.
type Tag uint8

// The tags. A long or double is two words: on the stack its bottom half is
// pushed first, and in the locals its top half has the lower number.
const (
	TagUnset Tag = iota
	TagInt
	TagFloat
	TagRef
	TagLongTop
	TagLongBot
	TagDoubleTop
	TagDoubleBot
	TagReturnAddress
)

var tagNames = [...]string{"unset", "int", "float", "ref", "long-top", "long-bot", "double-top", "double-bot", "return-address"}

func (t Tag) String() string { return tagNames[t] }

// IsTop reports whether t marks the high half of a long or double.
func (t Tag) IsTop() bool { return t == TagLongTop || t == TagDoubleTop }

// IsBot reports whether t marks the low half of a long or double.
func (t Tag) IsBot() bool { return t == TagLongBot || t == TagDoubleBot }

// Word is a tag and 32 bits. The zero Word is unset.
type Word uint64

// MakeWord tags some bits.
func MakeWord(tag Tag, bits uint32) Word { return Word(tag)<<32 | Word(bits) }

// Tag returns the word's type.
func (w Word) Tag() Tag { return Tag(w >> 32) }

// Bits returns the word without its tag.
func (w Word) Bits() uint32 { return uint32(w) }

// Value returns the value of a word that is not half of a pair.
func (w Word) Value() Value { return Value(w.Bits()) }

// Ref returns the address in a reference.
func (w Word) Ref() Ref { return Ref(w) }

// String writes the word as a trace does: int:5, ref:3, long-top:0.
func (w Word) String() string {
	switch w.Tag() {
	case TagUnset:
		return "unset"
	case TagInt:
		return fmt.Sprintf("int:%d", int32(w))
	case TagFloat:
		return "float:" + floatText(float64(math.Float32frombits(w.Bits())), 32)
	default:
		return fmt.Sprintf("%s:%d", w.Tag(), w.Bits())
	}
}

// Join returns the long or double whose halves are given.
func Join(top, bot Word) Value { return Value(top.Bits())<<32 | Value(bot.Bits()) }

// Split returns the halves of a long or double.
func Split(kind Kind, v Value) (top, bot Word) {
	return MakeWord(kind.Tag(), uint32(v>>32)), MakeWord(kind.Tag()+1, uint32(v))
}

func refWord(r Ref) Word { return MakeWord(TagRef, uint32(r)) }
