package jasmin

import (
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A flagWord spells an access flag. Any word is read on any declaration; on says where it is written.
type flagWord struct {
	word string
	flag classfile.Flags
	on   declarationKind
}

type declarationKind uint8

const (
	onClass declarationKind = 1 << iota
	onInner
	onField
	onMethod
	onParameter
	onCode

	onMember = onInner | onField | onMethod
)

var flagWords = [...]flagWord{
	{"public", classfile.Public, onClass | onMember},
	{"private", classfile.Private, onMember},
	{"protected", classfile.Protected, onMember},
	{"static", classfile.Static, onMember},
	{"final", classfile.Final, onClass | onMember | onParameter},
	{"synchronized", classfile.Synchronized, onMethod},
	{"volatile", classfile.Volatile, onField},
	{"transient", classfile.Transient, onField},
	{"bridge", classfile.Bridge, onMethod},
	{"varargs", classfile.Varargs, onMethod},
	{"native", classfile.Native, onMethod},
	{"interface", classfile.Interface, 0},
	{"super", classfile.Super, 0},
	{"abstract", classfile.Abstract, onClass | onInner | onMethod},
	{"fpstrict", classfile.Strict, onMethod},
	{"synthetic", classfile.Synthetic, onClass | onMember | onParameter},
	{"annotation", classfile.Annotation, onClass | onInner},
	{"enum", classfile.Enum, onClass | onInner | onField},
	{"mandated", classfile.Module, onParameter},
}

func lookupFlag(text string) (classfile.Flags, bool) {
	for _, f := range flagWords {
		if f.word == text {
			return f.flag, true
		}
	}
	return 0, false
}

func flagNames() []string {
	var names []string
	for _, f := range flagWords {
		names = append(names, f.word)
	}
	return names
}

// breakpoint is reserved for debuggers: Jasmin assembles it, though no class file may hold it.
const breakpoint opcode.Op = 0xca

var synonyms = map[string]opcode.Op{
	"invokenonvirtual": opcode.Invokespecial,
	"int2byte":         opcode.I2b,
	"int2char":         opcode.I2c,
	"int2short":        opcode.I2s,
	"breakpoint":       breakpoint,
}

// lookupMnemonic finds an instruction. The ending _w on a load, store, ret or iinc forces the wide prefix.
func lookupMnemonic(text string) (op opcode.Op, wide, ok bool) {
	if op, ok = opcode.Lookup(text); ok {
		return op, false, true
	}
	if op, ok = synonyms[text]; ok {
		return op, false, true
	}
	op, ok = opcode.Lookup(strings.TrimSuffix(text, "_w"))
	format := op.Info().Operands
	return op, true, ok && (format == opcode.FormatLocal || format == opcode.FormatIncrement)
}

func mnemonics() []string {
	var names []string
	for _, op := range opcode.All() {
		names = append(names, op.String())
	}
	return append(names, "invokenonvirtual")
}

// handleKinds names the kinds of method handle, from RefGetField on.
var handleKinds = []string{
	"getfield", "getstatic", "putfield", "putstatic",
	"invokevirtual", "invokestatic", "invokespecial", "newinvokespecial", "invokeinterface",
}

// frameTypes names the verification types, in the order of their tags.
var frameTypes = []string{"Top", "Integer", "Float", "Double", "Long", "Null", "UninitializedThis", "Object", "Uninitialized"}

const (
	frameInteger = iota + 1
	frameFloat
	frameDouble
	frameLong
	_
	frameUninitializedThis
	frameObject
	frameUninitialized
)

var reservedWords = strings.Fields(`from to using is method field class stack locals offset use signature
	inner outer default visible invisible visibleparam invisibleparam all`)

// isReserved reports whether Jasmin 2.4 would take text for a keyword.
func isReserved(text string) bool {
	_, isFlag := lookupFlag(text)
	_, _, isMnemonic := lookupMnemonic(text)
	return isFlag || isMnemonic || slices.Contains(reservedWords, text)
}
