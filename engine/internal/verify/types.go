package verify

import (
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// A vtype is the verifier's type for one word. The zero vtype is unset.
type vtype struct {
	kind kind
	site int32  // the offset of a fresh object's new, or of a return address's subroutine
	name string // of a class; an array's descriptor
}

type kind uint8

const (
	unset kind = iota // the specification's top: nothing may be done with the word
	integer
	float
	long // the first word of the pair, in the lower slot
	longEnd
	double
	doubleEnd
	null
	object    // an initialised object or an array
	fresh     // made by new, and not yet initialised
	freshThis // a constructor's this before it calls another constructor
	returnAddress

	// No word has one of the remaining kinds. They say what an instruction accepts.

	anyReference // initialised or not
	anyFresh
	anyStorable // by astore
	anyArray
	referenceArray
	byteArray // or boolean array
	anyReturnAddress
	oneWord
)

const (
	throwableName    = "java/lang/Throwable"
	cloneableName    = "java/lang/Cloneable"
	serializableName = "java/io/Serializable"
)

func objectOf(name string) vtype { return vtype{kind: object, name: name} }

// typeOf gives the type of a value's first word from its descriptor. It is unset for V.
func typeOf(descriptor string) vtype {
	switch descriptor[0] {
	case 'V':
		return vtype{}
	case 'F':
		return vtype{kind: float}
	case 'J':
		return vtype{kind: long}
	case 'D':
		return vtype{kind: double}
	case 'L', '[':
		return objectOf(classfile.ClassName(descriptor))
	default:
		return vtype{kind: integer}
	}
}

func (t vtype) startsPair() bool { return t.kind == long || t.kind == double }
func (t vtype) endsPair() bool   { return t.kind == longEnd || t.kind == doubleEnd }
func (t vtype) isFresh() bool    { return t.kind == fresh || t.kind == freshThis }
func (t vtype) isObject() bool   { return t.kind == object || t.kind == null }
func (t vtype) isArray() bool    { return t.kind == object && isArray(t.name) }

func (t vtype) isReference() bool { return t.isObject() || t.isFresh() }

// end is the second word of the pair that t starts.
func (t vtype) end() vtype { return vtype{kind: t.kind + 1} }

// whole is the type of the value that the word t is part of.
func (t vtype) whole() vtype {
	if t.endsPair() {
		return vtype{kind: t.kind - 1}
	}
	return t
}

func isArray(name string) bool { return strings.HasPrefix(name, "[") }

// component names the elements of an array. It is empty if they are primitive.
func component(array string) string { return classfile.ClassName(array[1:]) }

func arrayOf(name string) string { return "[" + classfile.ClassDescriptor(name) }

func javaName(class string) string { return classfile.JavaName(classfile.ClassDescriptor(class)) }

var kindNames = [...]struct{ word, phrase string }{
	unset:            {"unset", "no usable value"},
	integer:          {"int", "an int"},
	float:            {"float", "a float"},
	long:             {"long-bot", "a long"},
	longEnd:          {"long-top", "the second half of a long"},
	double:           {"double-bot", "a double"},
	doubleEnd:        {"double-top", "the second half of a double"},
	null:             {"null", "null"},
	returnAddress:    {"return-address", "a return address"},
	anyReference:     {phrase: "a reference"},
	anyFresh:         {phrase: "an uninitialised object"},
	anyStorable:      {phrase: "a reference"},
	anyArray:         {phrase: "an array"},
	referenceArray:   {phrase: "an array of references"},
	byteArray:        {phrase: "a byte[] or boolean[]"},
	anyReturnAddress: {phrase: "a return address"},
	oneWord:          {phrase: "a one-word value"},
}

// String names the word as the machine's views do.
func (t vtype) String() string {
	switch t.kind {
	case object:
		return javaName(t.name)
	case fresh:
		return fmt.Sprintf("%s (new at %d)", javaName(t.name), t.site)
	case freshThis:
		return javaName(t.name) + " (new this)"
	default:
		return kindNames[t.kind].word
	}
}

// phrase names the type within a sentence.
func (t vtype) phrase() string {
	switch t.kind {
	case object:
		name := javaName(t.name)
		if strings.ContainsAny(name[:min(1, len(name))], "AEIOaeio") {
			return "an " + name
		}
		return "a " + name
	case fresh:
		return "an uninitialised " + javaName(t.name)
	case freshThis:
		return "the uninitialised this"
	default:
		return kindNames[t.kind].phrase
	}
}

// family is the letter that starts the instructions for t, or "" if there are none.
func (t vtype) family() string {
	switch t = t.whole(); {
	case t.isReference():
		return "a"
	case t.kind == integer, t.kind == float, t.startsPair():
		return t.String()[:1]
	default:
		return ""
	}
}

// count spells a number of things, as in "1 word" and "2 words".
func count(n int, thing string) string {
	if n == 1 {
		return "1 " + thing
	}
	return fmt.Sprintf("%d %ss", n, thing)
}
