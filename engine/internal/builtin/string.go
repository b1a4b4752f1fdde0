package builtin

import (
	"slices"
	"strconv"

	"github.com/defensive-jvm/djvm/engine/internal/builtin/unicode"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/lang/floattext"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

type stringLayout struct {
	class, charArray *vm.Class
	value, hash      *vm.Field
}

func (l *library) strings(m *vm.Machine) *stringLayout {
	if l.stringLayout == nil {
		class := own(m, "java/lang/String")
		vm.Set(m, &l.stringLayout, &stringLayout{class, own(m, "[C"), class.Field("value"), class.Field("hash")})
	}
	return l.stringLayout
}

// blankString makes a string, and gives its chars to be filled in.
func (l *library) blankString(m *vm.Machine, length int) (vm.Ref, []uint16) {
	layout := l.strings(m)
	s, array := m.NewObject(layout.class), m.NewArray(layout.charArray, length)
	m.Store(s, layout.value, vm.RefValue(array))
	return s, vm.Elements[uint16](m, array)
}

func (l *library) newString(m *vm.Machine, chars []uint16) vm.Ref {
	s, blank := l.blankString(m, len(chars))
	copy(blank, chars)
	return s
}

// charsOf gives a string's chars in place, so only until the next allocation.
func (l *library) charsOf(m *vm.Machine, s vm.Ref) []uint16 {
	return vm.Elements[uint16](m, m.Get(s, l.strings(m).value).Ref())
}

// arg gives the chars of an argument that is a string and not null.
func (l *library) arg(c *vm.Call, i int) []uint16 { return l.charsOf(c.Machine, c.Ref(i)) }

// returnFilled returns a new string. As the heap may move, fill must look up its sources itself.
func (l *library) returnFilled(c *vm.Call, length int, fill func(blank []uint16)) vm.Action {
	if !c.Reserve(2 * int64(length)) {
		return c.OutOfMemory()
	}
	s, blank := l.blankString(c.Machine, length)
	fill(blank)
	return vm.ReturnRef(s)
}

// returnChars returns a new string of chars that are not in the heap.
func (l *library) returnChars(c *vm.Call, chars []uint16) vm.Action {
	return l.returnFilled(c, len(chars), func(blank []uint16) { copy(blank, chars) })
}

func returnText(c *vm.Call, text string) vm.Action { return vm.ReturnRef(c.NewString(text)) }

func returnBytes(c *vm.Call, data []byte) vm.Action {
	if !c.Reserve(int64(len(data))) {
		return c.OutOfMemory()
	}
	array := c.NewArray(own(c.Machine, "[B"), len(data))
	copy(vm.Elements[byte](c.Machine, array), data)
	return vm.ReturnRef(array)
}

// lastAsText gives what String.valueOf makes of the last argument, which is a
// primitive or a string. The chars are good until the next allocation or call.
func (l *library) lastAsText(c *vm.Call) []uint16 {
	params, value := c.Method.Params(), c.Args[len(c.Args)-1]
	text := l.bytes[:0]
	switch params[len(params)-1].Kind {
	case vm.KindRef:
		if value.Ref() != vm.Null {
			return l.charsOf(c.Machine, value.Ref())
		}
		text = append(text, "null"...)
	case vm.KindChar:
		l.chars = append(l.chars[:0], uint16(value))
		return l.chars
	case vm.KindBoolean:
		text = strconv.AppendBool(text, value.Bool())
	case vm.KindLong:
		text = strconv.AppendInt(text, value.Long(), 10)
	case vm.KindFloat:
		text = append(text, floattext.Format(float64(value.Float()), 32, l.floatStyle())...)
	case vm.KindDouble:
		text = append(text, floattext.Format(value.Double(), 64, l.floatStyle())...)
	default:
		text = strconv.AppendInt(text, int64(value.Int()), 10)
	}
	l.bytes, l.chars = text, l.chars[:0]
	for _, b := range text {
		l.chars = append(l.chars, uint16(b))
	}
	return l.chars
}

func (l *library) stringNatives() natives {
	return natives{
		"valueOf":  func(c *vm.Call) vm.Action { return l.returnChars(c, l.lastAsText(c)) },
		"intern":   func(c *vm.Call) vm.Action { return vm.ReturnRef(c.Intern(c.Ref(0))) },
		"getBytes": func(c *vm.Call) vm.Action { return returnBytes(c, encodeUTF8(nil, l.arg(c, 0))) },
		"decode":   func(c *vm.Call) vm.Action { return l.returnChars(c, decodeUTF8(span[byte](c, 0))) },

		"equals": l.equals, "hashCode": l.hashCode, "compareFolded": l.compareFolded,
		"concat": l.concat, "repeated": l.repeated, "replace": l.replace,
		"toUpperCase": l.recase(unicode.Upper), "toLowerCase": l.recase(unicode.Lower),
	}
}

// isLatin1 reports whether a JDK would keep the string a byte to a char, which shows in a few results.
func isLatin1(chars []uint16) bool {
	return !slices.ContainsFunc(chars, func(c uint16) bool { return c > 0xff })
}

func (l *library) equals(c *vm.Call) vm.Action {
	return vm.ReturnBool(c.ClassOf(c.Ref(1)) == l.strings(c.Machine).class && slices.Equal(l.arg(c, 0), l.arg(c, 1)))
}

func (l *library) hashCode(c *vm.Call) vm.Action {
	field := l.strings(c.Machine).hash
	hash := c.Get(c.Ref(0), field).Int()
	if hash == 0 {
		for _, char := range l.arg(c, 0) {
			hash = 31*hash + int32(char)
		}
		c.Store(c.Ref(0), field, vm.IntValue(hash))
	}
	return vm.ReturnInt(hash)
}

// compareFolded is (from, to, other, otherFrom, otherTo).
func (l *library) compareFolded(c *vm.Call) vm.Action {
	a, b := l.arg(c, 0)[c.Int(1):c.Int(2)], l.arg(c, 3)[c.Int(4):c.Int(5)]
	fold := func(c rune) rune { return unicode.ToLower(unicode.ToUpper(c)) }
	pairsCount := !isLatin1(a) && !isLatin1(b)
	for i := 0; i < min(len(a), len(b)); i++ {
		x, y := rune(a[i]), rune(b[i])
		if pairsCount {
			var width int
			x, _ = codePointAt(a, i)
			y, width = codePointAt(b, i)
			i += width - 1
		}
		if x != y && fold(x) != fold(y) {
			return vm.ReturnInt(fold(x) - fold(y))
		}
	}
	return vm.ReturnInt(int32(len(a) - len(b)))
}

func (l *library) concat(c *vm.Call) vm.Action {
	if c.Ref(1) == vm.Null {
		return lang.ThrowNull(c)
	}
	if len(l.arg(c, 1)) == 0 {
		return vm.Return(c.Args[0])
	}
	return l.returnFilled(c, len(l.arg(c, 0))+len(l.arg(c, 1)), func(blank []uint16) {
		copy(blank[copy(blank, l.arg(c, 0)):], l.arg(c, 1))
	})
}

func (l *library) repeated(c *vm.Call) vm.Action {
	return l.returnFilled(c, len(l.arg(c, 0))*int(c.Int(1)), func(blank []uint16) {
		for filled := copy(blank, l.arg(c, 0)); filled < len(blank); {
			filled += copy(blank[filled:], blank[:filled])
		}
	})
}

func (l *library) replace(c *vm.Call) vm.Action {
	old, replacement := uint16(c.Int(1)), uint16(c.Int(2))
	if old == replacement || !slices.Contains(l.arg(c, 0), old) {
		return vm.Return(c.Args[0])
	}
	return l.returnFilled(c, len(l.arg(c, 0)), func(blank []uint16) {
		for i, char := range l.arg(c, 0) {
			if blank[i] = char; char == old {
				blank[i] = replacement
			}
		}
	})
}

func (l *library) recase(convert func([]rune) []rune) vm.Native {
	return func(c *vm.Call) vm.Action {
		changed := fromCodePoints(convert(toCodePoints(l.arg(c, 0))))
		if slices.Equal(changed, l.arg(c, 0)) {
			return vm.Return(c.Args[0])
		}
		return l.returnChars(c, changed)
	}
}
