package jdk

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// boxClass names the class that holds a primitive of a kind.
func boxClass(kind vm.Kind) string {
	for class, held := range boxKinds {
		if held == kind {
			return class
		}
	}
	return ""
}

var boxKinds = map[string]vm.Kind{
	"java/lang/Boolean": vm.KindBoolean, "java/lang/Byte": vm.KindByte, "java/lang/Character": vm.KindChar, "java/lang/Short": vm.KindShort,
	"java/lang/Integer": vm.KindInt, "java/lang/Long": vm.KindLong, "java/lang/Float": vm.KindFloat, "java/lang/Double": vm.KindDouble,
}

// box gives a value as an Object: a reference as it is, and null for void.
func box(c *vm.Call, kind vm.Kind, v vm.Value) vm.Action {
	switch kind {
	case vm.KindRef:
		return vm.Return(v)
	case vm.KindVoid:
		return returnNull(c)
	default:
		class := boxClass(kind)
		return invoke(c, class, "valueOf("+string(rune(kind))+")L"+class+";", v)
	}
}

// unbox returns what a box holds, widened to a kind, if it can be.
func unbox(m *vm.Machine, object vm.Ref, to vm.Kind) (vm.Value, bool) {
	if object == vm.Null {
		return 0, false
	}
	from, isBox := boxKinds[m.ClassOf(object).Name]
	if !isBox {
		return 0, false
	}
	return widen(get(m, object, "value"), from, to)
}

// widen applies an identity or widening primitive conversion (JLS 5.1.2), if there is one.
func widen(v vm.Value, from, to vm.Kind) (vm.Value, bool) {
	const ascending = "BSIJFD"
	if from == to {
		return v, true
	}
	if from == vm.KindChar {
		from = vm.KindShort // both widen to int and beyond
	}
	if rank := strings.IndexByte(ascending, byte(from)); rank < 0 || strings.IndexByte(ascending, byte(to)) <= rank {
		return 0, false
	}
	whole := int64(v.Int())
	switch from {
	case vm.KindFloat:
		return vm.DoubleValue(float64(v.Float())), true
	case vm.KindLong:
		whole = v.Long()
	default:
	}
	switch to {
	case vm.KindLong:
		return vm.LongValue(whole), true
	case vm.KindFloat:
		return vm.FloatValue(float32(whole)), true
	case vm.KindDouble:
		return vm.DoubleValue(float64(whole)), true
	default:
		return v, true
	}
}
