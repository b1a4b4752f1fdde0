package jdk

import (
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const constantPoolClass = "jdk/internal/reflect/ConstantPool"

func (l *library) addClasses() {
	l.add(classClass, natives{
		"isInstance": withClass(0, func(c *vm.Call, class *vm.Class) vm.Action {
			return vm.ReturnBool(c.Ref(1) != vm.Null && c.ClassOf(c.Ref(1)).Is(class))
		}),
		"isAssignableFrom": withClass(1, func(c *vm.Call, other *vm.Class) vm.Action {
			return vm.ReturnBool(isSubtype(other, c.Mirrored(c.Ref(0))))
		}),
		"isHidden":  classTest(func(class *vm.Class) bool { return class.Hidden }),
		"isRecord0": classTest(isRecord),

		"getPrimitiveClass": primitiveClass,
		"initClassName":     withClass(0, l.initClassName),
		"getSuperclass":     withClass(0, superclass),
		"getInterfaces0": withClass(0, func(c *vm.Call, class *vm.Class) vm.Action {
			return vm.ReturnRef(newClassArray(c.Machine, class.Interfaces))
		}),
		"getDeclaringClass0":      withClass(0, declaringClass),
		"getSimpleBinaryName0":    withClass(0, simpleBinaryName),
		"getEnclosingMethod0":     withClass(0, enclosingMethod),
		"getDeclaredClasses0":     withClass(0, declaredClasses),
		"getNestHost0":            withClass(0, nestHost),
		"getNestMembers0":         withClass(0, nestMembers),
		"getPermittedSubclasses0": withClass(0, permittedSubclasses),
		"getRawAnnotations":       rawAttribute(annotationsAttribute),
		"getRawTypeAnnotations":   rawAttribute(typeAnnotationsAttribute),
		"getGenericSignature0": withClass(0, func(c *vm.Call, class *vm.Class) vm.Action {
			return vm.Return(genericSignature(c.Machine, class, classAttributes(class)))
		}),
		"getConstantPool": withClass(0, constantPool),
	})
	l.add("jdk/internal/reflect/Reflection", natives{
		"getClassAccessFlags": withClass(0, rawAccessFlags),
		"areNestMates":        notNull(areNestMates, 0, 1),
	})
	l.add("java/io/ObjectStreamClass", natives{
		"hasStaticInitializer": classTest(func(class *vm.Class) bool { return class.Method(classfile.ClassInitialiser, "()V") != nil }),
	})
	l.add(constantPoolClass, natives{
		"getIntAt0": poolEntry(classfile.TagInteger), "getLongAt0": poolEntry(classfile.TagLong),
		"getFloatAt0": poolEntry(classfile.TagFloat), "getDoubleAt0": poolEntry(classfile.TagDouble),
		"getUTF8At0": poolEntry(classfile.TagUtf8), "getStringAt0": poolEntry(classfile.TagString),
		"getClassAt0": poolEntry(classfile.TagClass),
	})
}

func (l *library) mirror(m *vm.Machine, class *vm.Class) {
	if class.Element != nil {
		set(m, class.Surrogate, "componentType", mirrorOf(class.Element))
	}
	describeInMirror(m, class)
	if l.modules.ready {
		l.noteLoader(m, class)
	}
}

func classTest(test func(*vm.Class) bool) vm.Native {
	return withClass(0, func(_ *vm.Call, class *vm.Class) vm.Action { return vm.ReturnBool(test(class)) })
}

func isPrimitive(class *vm.Class) bool { return class.Kind != vm.KindRef }

func isSubtype(class, of *vm.Class) bool { return class == of || !isPrimitive(class) && class.Is(of) }

func isRecord(class *vm.Class) bool {
	return class.Super != nil && class.Super.Name == "java/lang/Record" && classAttributes(class).Find("Record") != nil
}

func classModifiers(class *vm.Class) classfile.Flags {
	const access = classfile.Public | classfile.Private | classfile.Protected
	if class.Element != nil {
		return classModifiers(class.Element)&access | classfile.Final | classfile.Abstract
	}
	flags := class.Flags
	if entry, nested := nesting(class); nested {
		flags = entry.Flags
	}
	return flags &^ (classfile.Super | classfile.Module)
}

func rawAccessFlags(_ *vm.Call, class *vm.Class) vm.Action { return vm.ReturnInt(int32(class.Flags)) }

func (l *library) classFileVersion(_ *vm.Call, class *vm.Class) vm.Action {
	if file := innermost(class).File; file != nil {
		return vm.ReturnInt(int32(file.Minor)<<16 | int32(file.Major))
	}
	return vm.ReturnInt(int32(firstClassVersion + l.release))
}

func primitiveClass(c *vm.Call) vm.Action {
	name := c.Text(c.Ref(0))
	for _, kind := range []vm.Kind("ZBCSIJFDV") {
		if (vm.Type{Kind: kind}).String() == name {
			return vm.Return(mirrorOf(c.Primitive(kind)))
		}
	}
	return lang.Throw(c, "java/lang/ClassNotFoundException", name)
}

// className is what Class.getName gives. That of a hidden class ends in a suffix that no class file can have.
func (l *library) className(class *vm.Class) string {
	element := innermost(class)
	if !element.Hidden {
		return class.JavaName()
	}
	return strings.Replace(class.JavaName(), element.JavaName(), fmt.Sprintf("%s/0x%016x", l.hiddenClassStem(element), element.ID()), 1)
}

func (l *library) initClassName(c *vm.Call, class *vm.Class) vm.Action {
	name := c.Literal(l.className(class))
	setRef(c.Machine, class.Surrogate, "name", name)
	return vm.ReturnRef(name)
}

func superclass(c *vm.Call, class *vm.Class) vm.Action {
	if class.IsInterface() {
		return returnNull(c)
	}
	return vm.Return(mirrorOf(class.Super))
}

func declaringClass(c *vm.Call, class *vm.Class) vm.Action {
	entry, _ := nesting(class)
	if entry.Outer == "" {
		return returnNull(c)
	}
	outer, err := c.ResolveClass(class, entry.Outer)
	return foundClass(c, outer, err)
}

func simpleBinaryName(c *vm.Call, class *vm.Class) vm.Action {
	entry, _ := nesting(class)
	return vm.Return(literalOrNull(c.Machine, entry.Name))
}

func enclosingMethod(c *vm.Call, class *vm.Class) vm.Action {
	data := classAttributes(class).Find("EnclosingMethod")
	if data == nil {
		return returnNull(c)
	}
	r := classfile.NewReader(data)
	outer, err := c.ResolveClass(class, class.File.Pool.Text(r.U2()))
	if err != nil {
		return c.Fail(err)
	}
	method := class.File.Pool.Member(r.U2())
	return vm.ReturnRef(newArray(c.Machine, classfile.ObjectName, []vm.Ref{
		outer.Surrogate, literalOrNull(c.Machine, method.Name).Ref(), literalOrNull(c.Machine, method.Descriptor).Ref(),
	}))
}

// resolveClasses returns an array of the classes that some names mean in the code of another.
func resolveClasses(m *vm.Machine, from *vm.Class, names []string) (vm.Value, error) {
	classes := make([]*vm.Class, len(names))
	for i, name := range names {
		var err error
		if classes[i], err = m.ResolveClass(from, name); err != nil {
			return 0, err
		}
	}
	return vm.RefValue(newClassArray(m, classes)), nil
}

func returnClasses(c *vm.Call, from *vm.Class, names []string) vm.Action {
	array, err := resolveClasses(c.Machine, from, names)
	if err != nil {
		return c.Fail(err)
	}
	return vm.Return(array)
}

func declaredClasses(c *vm.Call, class *vm.Class) vm.Action {
	var names []string
	if class.File != nil {
		for _, entry := range class.File.InnerClasses() {
			if entry.Outer == class.Name {
				names = append(names, entry.Inner)
			}
		}
	}
	return returnClasses(c, class, names)
}

func permittedSubclasses(c *vm.Call, class *vm.Class) vm.Action {
	if class.File == nil || class.File.PermittedSubclasses() == nil {
		return returnNull(c)
	}
	return returnClasses(c, class, class.File.PermittedSubclasses())
}

// nestHost gives the class itself if the host that it claims cannot be loaded.
func nestHost(c *vm.Call, class *vm.Class) vm.Action {
	if host, err := c.FindNestHost(class); err == nil {
		return vm.Return(mirrorOf(host))
	}
	return inOrder(func(c *vm.Call) vm.Action {
		host, err := c.FindNestHost(class)
		return foundClass(c, host, err)
	}).Catch(returning(mirrorOf(class)))
}

func nestMembers(c *vm.Call, class *vm.Class) vm.Action {
	return nestHost(c, class).Then(func(c *vm.Call) vm.Action {
		host := c.Mirrored(c.Result.Ref())
		names := []string{host.Name}
		if host.File != nil && !host.Hidden {
			names = append(names, host.File.NestMembers()...)
		}
		return returnClasses(c, host, names)
	})
}

func areNestMates(c *vm.Call) vm.Action {
	return nestHost(c, c.Mirrored(c.Ref(0))).Then(func(c *vm.Call) vm.Action {
		first := c.Result
		return nestHost(c, c.Mirrored(c.Ref(1))).Then(func(c *vm.Call) vm.Action { return vm.ReturnBool(c.Result == first) })
	})
}

func getSigners(c *vm.Call) vm.Action {
	signers := getRef(c.Machine, c.Ref(0), "vm-signers")
	if signers == vm.Null {
		return returnNull(c)
	}
	return vm.ReturnRef(c.Clone(signers))
}

func setSigners(c *vm.Call) vm.Action {
	set(c.Machine, c.Ref(0), "vm-signers", c.Args[1])
	return vm.Done()
}

func rawAttribute(name string) vm.Native {
	return withClass(0, func(c *vm.Call, class *vm.Class) vm.Action {
		return vm.Return(bytesOrNull(c.Machine, classAttributes(class).Find(name)))
	})
}

func constantPool(c *vm.Call, class *vm.Class) vm.Action {
	if class.File == nil {
		return returnNull(c)
	}
	return vm.ReturnRef(newObject(c.Machine, constantPoolClass, fields{"constantPoolOop": mirrorOf(class)}))
}

func poolEntry(tag classfile.Tag) vm.Native {
	return withClass(1, func(c *vm.Call, class *vm.Class) vm.Action {
		pool, index := class.File.Pool, int(c.Int(2))
		switch {
		case index <= 0 || index >= pool.Len():
			return lang.Throw(c, illegalArgument, "Constant pool index out of bounds")
		case pool.At(index).Tag != tag:
			return lang.Throw(c, illegalArgument, "Wrong type at constant pool index")
		case tag == classfile.TagUtf8:
			return vm.ReturnRef(c.NewString(pool.Text(index)))
		default:
			return c.Constant(class, index)
		}
	})
}
