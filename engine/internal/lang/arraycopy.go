package lang

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const arrayStoreException = "java/lang/ArrayStoreException"

// arraycopy makes HotSpot's checks in HotSpot's order and words.
func arraycopy(c *vm.Call) vm.Action {
	source, from, target, at, count := c.Ref(0), int(c.Int(1)), c.Ref(2), int(c.Int(3)), int(c.Int(4))
	if source == vm.Null || target == vm.Null {
		return ThrowNull(c)
	}
	sourceClass, targetClass := c.ClassOf(source), c.ClassOf(target)
	if complaint := kindMismatch(sourceClass, targetClass); complaint != "" {
		return Throw(c, arrayStoreException, "arraycopy: "+complaint)
	}
	element := sourceClass.Element
	if sourceLength, targetLength := c.Length(source), c.Length(target); from|at|count < 0 || from+count > sourceLength || at+count > targetLength {
		complaint := rangeMismatch(elementWord(element), count, place{"source", from, sourceLength}, place{"destination", at, targetLength})
		return Throw(c, "java/lang/ArrayIndexOutOfBoundsException", "arraycopy: "+complaint)
	}
	if element.Is(targetClass.Element) {
		size := element.Kind.Size()
		copy(vm.Elements[byte](c.Machine, target)[at*size:], vm.Elements[byte](c.Machine, source)[from*size:][:count*size])
		return vm.Done()
	}
	stored := vm.Elements[vm.Ref](c.Machine, target)[at:]
	for i, r := range vm.Elements[vm.Ref](c.Machine, source)[from:][:count] {
		if r != vm.Null && !c.ClassOf(r).Is(targetClass.Element) {
			return Throw(c, arrayStoreException, "arraycopy: "+elementMismatch(element, targetClass.Element))
		}
		stored[i] = r
	}
	return vm.Done()
}

func kindMismatch(source, target *vm.Class) string {
	switch {
	case source.Element == nil:
		return "source type " + source.JavaName() + " is not an array"
	case target.Element == nil:
		return "destination type " + target.JavaName() + " is not an array"
	case source.Element.Kind != target.Element.Kind:
		return fmt.Sprintf("type mismatch: can not copy %s[] into %s[]", elementWord(source.Element), elementWord(target.Element))
	}
	return ""
}

func elementWord(element *vm.Class) string {
	if element.Kind == vm.KindRef {
		return "object array"
	}
	return element.Name
}

// A place is one end of a copy.
type place struct {
	role          string
	index, length int
}

func rangeMismatch(element string, count int, source, target place) string {
	for _, p := range [...]place{source, target} {
		if p.index < 0 {
			return fmt.Sprintf("%s index %d out of bounds for %s[%d]", p.role, p.index, element, p.length)
		}
	}
	if count < 0 {
		return fmt.Sprintf("length %d is negative", count)
	}
	p := source
	if source.index+count <= source.length {
		p = target
	}
	return fmt.Sprintf("last %s index %d out of bounds for %s[%d]", p.role, p.index+count, element, p.length)
}

func elementMismatch(source, target *vm.Class) string {
	if !target.Is(source) {
		return fmt.Sprintf("type mismatch: can not copy %s[] into %s[]", source.JavaName(), target.JavaName())
	}
	return fmt.Sprintf("element type mismatch: can not cast one of the elements of %s[] to the type of the destination array, %s",
		source.JavaName(), target.JavaName())
}
