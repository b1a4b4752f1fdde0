package builtin

import (
	"slices"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// span gives the part of an array that three arguments name: the array, from and to.
// Java has checked the range, but a racing thread may have spoilt it since.
func span[T vm.Element](c *vm.Call, first int) []T {
	return clamped(vm.Elements[T](c.Machine, c.Ref(first)), c.Int(first+1), c.Int(first+2))
}

func clamped[T vm.Element](all []T, from, to int32) []T {
	end := max(min(int(to), len(all)), 0)
	return all[max(min(int(from), end), 0):end]
}

func (l *library) charsNatives() natives {
	return natives{
		"newString": func(c *vm.Call) vm.Action {
			return l.returnFilled(c, len(span[uint16](c, 0)), func(blank []uint16) { copy(blank, span[uint16](c, 0)) })
		},
		"isLatin1": func(c *vm.Call) vm.Action { return vm.ReturnBool(isLatin1(vm.Elements[uint16](c.Machine, c.Ref(0)))) },
		"compare":  compareChars, "indexOf": l.search(firstIndex), "lastIndexOf": l.search(lastIndex),
	}
}

// compareChars is (a, aLength, b, bLength).
func compareChars(c *vm.Call) vm.Action {
	a := clamped(vm.Elements[uint16](c.Machine, c.Ref(0)), 0, c.Int(1))
	b := clamped(vm.Elements[uint16](c.Machine, c.Ref(2)), 0, c.Int(3))
	for i := range min(len(a), len(b)) {
		if a[i] != b[i] {
			return vm.ReturnInt(int32(a[i]) - int32(b[i]))
		}
	}
	return vm.ReturnInt(int32(len(a) - len(b)))
}

// search is (text, from, to, wanted), where wanted is an array or a code point.
func (l *library) search(find func(text, wanted []uint16) int) vm.Native {
	return func(c *vm.Call) vm.Action {
		var wanted []uint16
		switch point := c.Int(3); {
		case c.Method.Params()[3].Kind == vm.KindRef:
			wanted = vm.Elements[uint16](c.Machine, c.Ref(3))
		case point < 0 || point > utf8.MaxRune:
			return vm.ReturnInt(-1)
		default:
			l.chars = appendCodePoint(l.chars[:0], point)
			wanted = l.chars
		}
		if at := find(span[uint16](c, 0), wanted); at >= 0 {
			return vm.ReturnInt(c.Int(1) + int32(at))
		}
		return vm.ReturnInt(-1)
	}
}

func firstIndex(text, wanted []uint16) int {
	for at := 0; at+len(wanted) <= len(text); at++ {
		if slices.Equal(text[at:at+len(wanted)], wanted) {
			return at
		}
	}
	return -1
}

func lastIndex(text, wanted []uint16) int {
	for at := len(text) - len(wanted); at >= 0; at-- {
		if slices.Equal(text[at:at+len(wanted)], wanted) {
			return at
		}
	}
	return -1
}
