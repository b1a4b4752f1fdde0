package builtin

import (
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func (l *library) classNatives() natives {
	table := natives{
		"primitive": func(c *vm.Call) vm.Action { return returnClass(c.Primitive(vm.Kind(c.Int(0)))) },
	}
	for name, code := range map[string]func(*vm.Call, *vm.Class) vm.Action{
		"getName":          func(c *vm.Call, class *vm.Class) vm.Action { return vm.ReturnRef(c.Literal(class.JavaName())) },
		"getModifiers":     func(_ *vm.Call, class *vm.Class) vm.Action { return vm.ReturnInt(int32(modifiers(class))) },
		"isPrimitive":      func(_ *vm.Call, class *vm.Class) vm.Action { return vm.ReturnBool(class.Kind != vm.KindRef) },
		"isHidden":         func(_ *vm.Call, class *vm.Class) vm.Action { return vm.ReturnBool(class.Hidden) },
		"getComponentType": func(_ *vm.Call, class *vm.Class) vm.Action { return returnClass(class.Element) },
		"isSealed": func(_ *vm.Call, class *vm.Class) vm.Action {
			return vm.ReturnBool(class.File != nil && class.File.PermittedSubclasses() != nil)
		},
		"desiredAssertionStatus": func(_ *vm.Call, class *vm.Class) vm.Action {
			return vm.ReturnBool(l.Assertions && class.Loader != vm.BootLoader)
		},
		"isInstance": func(c *vm.Call, class *vm.Class) vm.Action {
			return vm.ReturnBool(c.Ref(1) != vm.Null && class.Kind == vm.KindRef && c.ClassOf(c.Ref(1)).Is(class))
		},
		"getDeclaringClass": func(c *vm.Call, class *vm.Class) vm.Action { return returnRelative(c, class, nesting(class).Outer) },
		"getEnclosingClass": func(c *vm.Call, class *vm.Class) vm.Action { return returnRelative(c, class, enclosing(class)) },

		"isAssignableFrom": isAssignableFrom, "getSuperclass": getSuperclass, "getInterfaces": getInterfaces,
		"innerName": innerName, "callValues": callValues,
	} {
		table[name] = func(c *vm.Call) vm.Action { return code(c, c.Mirrored(c.Ref(0))) }
	}
	return table
}

func returnClass(class *vm.Class) vm.Action {
	if class == nil {
		return vm.ReturnRef(vm.Null)
	}
	return vm.ReturnRef(class.Surrogate)
}

// returnRelative returns a class that another names, or null for no name.
func returnRelative(c *vm.Call, class *vm.Class, name string) vm.Action {
	if name == "" {
		return vm.ReturnRef(vm.Null)
	}
	relative, err := c.Load(class.Loader, name)
	if err != nil {
		return c.Fail(err)
	}
	return returnClass(relative)
}

// nesting is a class's own entry in its InnerClasses, and zero if it is not nested.
func nesting(class *vm.Class) classfile.InnerClass {
	if class.File != nil {
		for _, entry := range class.File.InnerClasses() {
			if entry.Inner == class.Name {
				return entry
			}
		}
	}
	return classfile.InnerClass{}
}

func enclosing(class *vm.Class) string {
	if class.File != nil {
		if data := class.File.Attributes.Find("EnclosingMethod"); data != nil {
			return class.File.Pool.Text(classfile.NewReader(data).U2())
		}
	}
	return nesting(class).Outer
}

func modifiers(class *vm.Class) classfile.Flags {
	const closed = classfile.Abstract | classfile.Final
	switch entry := nesting(class); {
	case class.Element != nil:
		return modifiers(class.Element)&(classfile.Public|classfile.Protected|classfile.Private) | closed
	case class.File == nil:
		return classfile.Public | closed
	case entry.Inner != "":
		return entry.Flags
	}
	return class.Flags &^ classfile.Super
}

func innerName(c *vm.Call, class *vm.Class) vm.Action {
	if entry := nesting(class); entry.Inner != "" {
		return vm.ReturnRef(c.Literal(entry.Name))
	}
	return vm.ReturnRef(vm.Null)
}

func isAssignableFrom(c *vm.Call, class *vm.Class) vm.Action {
	if c.Ref(1) == vm.Null {
		return lang.ThrowNull(c)
	}
	other := c.Mirrored(c.Ref(1))
	return vm.ReturnBool(other == class || class.Kind == vm.KindRef && other.Is(class))
}

func getSuperclass(_ *vm.Call, class *vm.Class) vm.Action {
	if class.IsInterface() {
		return vm.ReturnRef(vm.Null)
	}
	return returnClass(class.Super)
}

func getInterfaces(c *vm.Call, class *vm.Class) vm.Action {
	array := c.NewArray(c.ArrayOf(c.Method.Class), len(class.Interfaces))
	for i, each := range class.Interfaces {
		c.SetElement(array, i, vm.RefValue(each.Surrogate))
	}
	return vm.ReturnRef(array)
}

func callValues(c *vm.Call, class *vm.Class) vm.Action {
	values := class.Method("values", "()["+class.Descriptor())
	if values == nil || !values.IsStatic() {
		return vm.ReturnRef(vm.Null)
	}
	return c.Invoke(values)
}
