package jdk

import (
	"slices"
	"strconv"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// This file has the natives of java.lang.reflect.Array.

const typeMismatch = "argument type mismatch"

// primitiveNames spells the kinds as the names of accessors do.
var primitiveNames = map[vm.Kind]string{
	vm.KindBoolean: "Boolean", vm.KindByte: "Byte", vm.KindChar: "Char", vm.KindShort: "Short",
	vm.KindInt: "Int", vm.KindLong: "Long", vm.KindFloat: "Float", vm.KindDouble: "Double",
}

func (l *library) addArrays() {
	code := natives{
		"getLength": withArray(func(c *vm.Call, _ *vm.Class) vm.Action { return vm.ReturnInt(int32(c.Length(c.Ref(0)))) }),
		"get": withElement(func(c *vm.Call, element *vm.Class, index int) vm.Action {
			return box(c, element.Kind, c.Element(c.Ref(0), index))
		}),
		"set":           withElement(setObjectElement),
		"newArray":      withClass(0, func(c *vm.Call, element *vm.Class) vm.Action { return newArrays(c, element, []int32{c.Int(1)}) }),
		"multiNewArray": notNull(withClass(0, newMultiArray), 1),
	}
	for kind, name := range primitiveNames {
		code["get"+name], code["set"+name] = getPrimitiveElement(kind), setPrimitiveElement(kind)
	}
	l.add("java/lang/reflect/Array", code)
}

// section returns some elements of an array in place, if it has them all.
func section[T vm.Element](m *vm.Machine, array vm.Ref, from, count int32) ([]T, bool) {
	all := vm.Elements[T](m, array)
	if array == vm.Null || from < 0 || count < 0 || int(count) > len(all)-int(from) {
		return nil, false
	}
	return all[from:][:count], true
}

func withArray(code func(c *vm.Call, element *vm.Class) vm.Action) vm.Native {
	return notNull(func(c *vm.Call) vm.Action {
		element := c.ClassOf(c.Ref(0)).Element
		if element == nil {
			return lang.Throw(c, illegalArgument, "Argument is not an array")
		}
		return code(c, element)
	}, 0)
}

func withElement(code func(c *vm.Call, element *vm.Class, index int) vm.Action) vm.Native {
	return withArray(func(c *vm.Call, element *vm.Class) vm.Action {
		index := int(c.Int(1))
		if index < 0 || index >= c.Length(c.Ref(0)) {
			return lang.Throw(c, outOfBounds, "")
		}
		return code(c, element, index)
	})
}

func getPrimitiveElement(kind vm.Kind) vm.Native {
	return withElement(func(c *vm.Call, element *vm.Class, index int) vm.Action {
		if !isPrimitive(element) {
			return lang.Throw(c, illegalArgument, "Argument is not an array of primitive type")
		}
		v, ok := widen(c.Element(c.Ref(0), index), element.Kind, kind)
		if !ok {
			return lang.Throw(c, illegalArgument, typeMismatch)
		}
		return vm.Return(v)
	})
}

func setPrimitiveElement(kind vm.Kind) vm.Native {
	return withElement(func(c *vm.Call, element *vm.Class, index int) vm.Action {
		v, ok := widen(c.Args[2], kind, element.Kind)
		if !ok {
			return lang.Throw(c, illegalArgument, typeMismatch)
		}
		c.SetElement(c.Ref(0), index, v)
		return vm.Done()
	})
}

func setObjectElement(c *vm.Call, element *vm.Class, index int) vm.Action {
	v, ok := convertObject(c.Machine, c.Ref(2), element)
	switch {
	case ok:
		c.SetElement(c.Ref(0), index, v)
		return vm.Done()
	case c.Ref(2) == vm.Null:
		return lang.Throw(c, illegalArgument, "")
	case isPrimitive(element):
		return lang.Throw(c, illegalArgument, typeMismatch)
	default:
		return lang.Throw(c, illegalArgument, "array element type mismatch")
	}
}

func newMultiArray(c *vm.Call, element *vm.Class) vm.Action {
	if c.Length(c.Ref(1)) == 0 {
		return lang.Throw(c, illegalArgument, "Wrong number of dimensions")
	}
	return newArrays(c, element, slices.Clone(vm.Elements[int32](c.Machine, c.Ref(1))))
}

func newArrays(c *vm.Call, element *vm.Class, lengths []int32) vm.Action {
	const overhead, tooMuch = 24, 1 << 50 // in bytes
	if element.Kind == vm.KindVoid || classfile.Dimensions(element.Name)+len(lengths) > classfile.MaxDimensions {
		return lang.Throw(c, illegalArgument, "")
	}
	class, size := element, float64(element.Kind.Size())
	for _, length := range slices.Backward(lengths) {
		if length < 0 {
			return lang.Throw(c, "java/lang/NegativeArraySizeException", strconv.Itoa(int(length)))
		}
		class, size = c.ArrayOf(class), min(size*float64(length)+overhead, tooMuch)
	}
	if !c.Reserve(int64(size)) {
		return c.OutOfMemory()
	}
	return vm.ReturnRef(fillArrays(c.Machine, class, lengths))
}

func fillArrays(m *vm.Machine, class *vm.Class, lengths []int32) vm.Ref {
	array := m.NewArray(class, int(lengths[0]))
	if len(lengths) > 1 {
		for i := range int(lengths[0]) {
			m.SetElement(array, i, vm.RefValue(fillArrays(m, class.Element, lengths[1:])))
		}
	}
	return array
}
