package builtin

import (
	"math"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

type builderLayout struct{ value, count *vm.Field }

// A builder is the receiver of a native of StringBuilder.
type builder struct {
	*vm.Call
	*builderLayout
}

func (l *library) builder(c *vm.Call) builder {
	if l.builderLayout == nil {
		class := c.Method.Class
		vm.Set(c.Machine, &l.builderLayout, &builderLayout{class.Field("value"), class.Field("count")})
	}
	return builder{c, l.builderLayout}
}

// text gives the chars in use, with the spare room as the slice's capacity.
func (b builder) text() []uint16 {
	this := b.Ref(0)
	return clamped(vm.Elements[uint16](b.Machine, b.Get(this, b.value).Ref()), 0, b.Get(this, b.count).Int())
}

// copied returns the chars in a new array of a length, or Null if the heap has no room.
func (b builder) copied(length int) vm.Ref {
	if length > math.MaxInt32 || !b.Reserve(2*int64(length)) {
		return vm.Null
	}
	array := b.NewArray(b.ClassOf(b.Get(b.Ref(0), b.value).Ref()), length)
	copy(vm.Elements[uint16](b.Machine, array), b.text())
	return array
}

// grow raises the capacity as the JDK does, and reports whether the heap had room.
func (b builder) grow(needed int) bool {
	array := b.copied(max(needed, min(2*cap(b.text())+2, math.MaxInt32)))
	if array != vm.Null {
		b.Store(b.Ref(0), b.value, vm.RefValue(array))
	}
	return array != vm.Null
}

func (l *library) builderNatives() natives {
	return natives{
		"append": l.append, "reverse": l.reverse,
		"ensureCapacity": func(c *vm.Call) vm.Action {
			if b, needed := l.builder(c), int(c.Int(1)); needed > cap(b.text()) && !b.grow(needed) {
				return c.OutOfMemory()
			}
			return vm.Done()
		},
		"copyChars": func(c *vm.Call) vm.Action {
			b := l.builder(c)
			if array := b.copied(len(b.text())); array != vm.Null {
				return vm.ReturnRef(array)
			}
			return c.OutOfMemory()
		},
	}
}

func (l *library) append(c *vm.Call) vm.Action {
	b, more := l.builder(c), l.lastAsText(c)
	text := b.text()
	length := len(text) + len(more)
	if length > cap(text) {
		if !b.grow(length) {
			return c.OutOfMemory()
		}
		more, text = l.lastAsText(c), b.text()
	}
	copy(text[len(text):length], more)
	c.Store(c.Ref(0), b.count, vm.IntValue(int32(length)))
	return vm.Return(c.Args[0])
}

func (l *library) reverse(c *vm.Call) vm.Action {
	text := l.builder(c).text()
	for i := 0; i < len(text); {
		_, width := codePointAt(text, i)
		slices.Reverse(text[i : i+width])
		i += width
	}
	slices.Reverse(text)
	return vm.Return(c.Args[0])
}
