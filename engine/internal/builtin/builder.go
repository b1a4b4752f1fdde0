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

// grow raises the capacity as the JDK does, and reports whether the heap had room.
func (b builder) grow(needed int) bool {
	capacity := max(needed, min(2*cap(b.text())+2, math.MaxInt32))
	if needed > math.MaxInt32 || !b.Reserve(2*int64(capacity)) {
		return false
	}
	array := b.NewArray(b.ClassOf(b.Get(b.Ref(0), b.value).Ref()), capacity)
	copy(vm.Elements[uint16](b.Machine, array), b.text())
	b.Store(b.Ref(0), b.value, vm.RefValue(array))
	return true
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
		"toString": func(c *vm.Call) vm.Action {
			b := l.builder(c)
			return l.returnFilled(c, len(b.text()), func(blank []uint16) { copy(blank, b.text()) })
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
