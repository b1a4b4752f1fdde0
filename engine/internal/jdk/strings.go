package jdk

import (
	"math"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// stringLayout is where a String keeps its text: in Latin-1 if that can hold
// it, and otherwise in UTF-16 of the host's byte order.
type stringLayout struct {
	class, bytes *vm.Class
	value, coder *vm.Field
}

const (
	latin1Coder = 0
	utf16Coder  = 1
)

func (l *library) stringLayout(m *vm.Machine) *stringLayout {
	if l.strings == nil {
		class := platformClass(m, stringClass)
		vm.Set(m, &l.strings, &stringLayout{class, m.ArrayOf(m.Primitive(vm.KindByte)), field(class, "value"), field(class, "coder")})
	}
	return l.strings
}

func (l *library) newString(m *vm.Machine, chars []uint16) vm.Ref {
	layout := l.stringLayout(m)
	s := m.NewObject(layout.class)
	var value vm.Ref
	if slices.ContainsFunc(chars, func(char uint16) bool { return char > math.MaxUint8 }) {
		value = m.NewArray(layout.bytes, 2*len(chars))
		copy(vm.Elements[uint16](m, value), chars)
		m.Store(s, layout.coder, utf16Coder)
	} else {
		value = m.NewArray(layout.bytes, len(chars))
		convert(vm.Elements[byte](m, value), chars)
	}
	m.Store(s, layout.value, vm.RefValue(value))
	return s
}

// chars changes nothing, because a debugger calls it too. Where there is a String, its layout is known.
func (l *library) chars(m *vm.Machine, s vm.Ref) []uint16 {
	value := m.Get(s, l.strings.value).Ref()
	if m.Get(s, l.strings.coder) == utf16Coder {
		return vm.Elements[uint16](m, value)
	}
	text := vm.Elements[byte](m, value)
	chars := make([]uint16, len(text))
	convert(chars, text)
	return chars
}

// convert widens or cuts each character.
func convert[To, From byte | uint16](to []To, from []From) {
	for i, char := range from {
		to[i] = To(char)
	}
}
