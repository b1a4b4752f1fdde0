package jdk

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// This file makes the objects of java.lang.reflect. A member's slot is its index in its class.

// The flags that reflection shows.
const (
	fieldModifiers  = 0x50DF
	methodModifiers = 0x1DFF
)

func (l *library) addMembers() {
	l.add(classClass, natives{
		"getDeclaredFields0":       withClass(0, declaredFields),
		"getDeclaredMethods0":      declaredExecutables(methodClass),
		"getDeclaredConstructors0": declaredExecutables(constructorClass),
		"getRecordComponents0":     withClass(0, declaredComponents),
	})
	l.add("java/lang/reflect/Executable", natives{
		"getParameters0": parameters,
		"getTypeAnnotationBytes0": func(c *vm.Call) vm.Action {
			return vm.Return(bytesOrNull(c.Machine, reflectedMethod(c.Machine, c.Ref(0)).File.Attributes.Find(typeAnnotationsAttribute)))
		},
	})
	l.add(fieldClass, natives{"getTypeAnnotationBytes0": func(c *vm.Call) vm.Action {
		return vm.Return(bytesOrNull(c.Machine, reflectedField(c.Machine, c.Ref(0)).File.Attributes.Find(typeAnnotationsAttribute)))
	}})
}

func reflectedField(m *vm.Machine, object vm.Ref) *vm.Field {
	return m.Mirrored(getRef(m, object, "clazz")).Fields[get(m, object, "slot").Int()]
}

func reflectedMethod(m *vm.Machine, object vm.Ref) *vm.Method {
	return m.Mirrored(getRef(m, object, "clazz")).Methods[get(m, object, "slot").Int()]
}

// resolveType returns the class that a type means in the code of another.
func resolveType(m *vm.Machine, from *vm.Class, t vm.Type) (*vm.Class, error) {
	if t.Kind != vm.KindRef {
		return m.Primitive(t.Kind), nil
	}
	return m.ResolveClass(from, t.ClassName())
}

func resolveTypes(m *vm.Machine, from *vm.Class, types []vm.Type) ([]*vm.Class, error) {
	classes := make([]*vm.Class, len(types))
	for i, t := range types {
		var err error
		if classes[i], err = resolveType(m, from, t); err != nil {
			return nil, err
		}
	}
	return classes, nil
}

// isTrustedFinal reports whether not even reflection may assign to a field.
func isTrustedFinal(f *vm.Field) bool {
	return f.Flags.Has(classfile.Final) && (f.IsStatic() || f.Class.Hidden || isRecord(f.Class))
}

func declaredFields(c *vm.Call, class *vm.Class) vm.Action {
	m, publicOnly := c.Machine, c.Bool(1)
	var objects []vm.Ref
	for slot, f := range class.Fields {
		if isInjected(f) || publicOnly && !f.Flags.Has(classfile.Public) {
			continue
		}
		fieldType, err := resolveType(m, class, f.Type)
		if err != nil {
			return c.Fail(err)
		}
		objects = append(objects, newObject(m, fieldClass, fields{
			"clazz": mirrorOf(class), "slot": vm.Value(slot), "name": literalOrNull(m, f.Name), "type": mirrorOf(fieldType),
			"modifiers": vm.Value(f.Flags & fieldModifiers), "trustedFinal": vm.BoolValue(isTrustedFinal(f)),
			"signature":   genericSignature(m, class, f.File.Attributes),
			"annotations": bytesOrNull(m, f.File.Attributes.Find(annotationsAttribute)),
		}))
	}
	return vm.ReturnRef(newArray(m, fieldClass, objects))
}

// reflectionClass names the class whose instances stand for methods like this one, if any do.
func reflectionClass(method *vm.Method) string {
	switch method.Name {
	case classfile.ClassInitialiser:
		return ""
	case classfile.Constructor:
		return constructorClass
	default:
		return methodClass
	}
}

func declaredExecutables(kind string) vm.Native {
	return withClass(0, func(c *vm.Call, class *vm.Class) vm.Action {
		publicOnly := c.Bool(1)
		var objects []vm.Ref
		for _, method := range class.Methods {
			if reflectionClass(method) != kind || publicOnly && !method.Flags.Has(classfile.Public) {
				continue
			}
			object, err := newExecutable(c.Machine, method)
			if err != nil {
				return c.Fail(err)
			}
			objects = append(objects, object)
		}
		return vm.ReturnRef(newArray(c.Machine, kind, objects))
	})
}

// newExecutable makes a Method or Constructor.
func newExecutable(m *vm.Machine, method *vm.Method) (vm.Ref, error) {
	class, attributes := method.Class, method.File.Attributes
	params, err := resolveTypes(m, class, method.Params())
	if err != nil {
		return vm.Null, err
	}
	result, err := resolveType(m, class, method.Result())
	if err != nil {
		return vm.Null, err
	}
	exceptions, err := resolveClasses(m, class, class.File.Exceptions(method.File))
	if err != nil {
		return vm.Null, err
	}
	object := newObject(m, reflectionClass(method), fields{
		"clazz": mirrorOf(class), "slot": vm.Value(slices.Index(class.Methods, method)), "modifiers": vm.Value(method.Flags & methodModifiers),
		"parameterTypes": vm.RefValue(newClassArray(m, params)), "exceptionTypes": exceptions,
		"signature":            genericSignature(m, class, attributes),
		"annotations":          bytesOrNull(m, attributes.Find(annotationsAttribute)),
		"parameterAnnotations": bytesOrNull(m, attributes.Find("RuntimeVisibleParameterAnnotations")),
	})
	if method.Name != classfile.Constructor {
		setAll(m, object, fields{
			"name": literalOrNull(m, method.Name), "returnType": mirrorOf(result),
			"annotationDefault": bytesOrNull(m, attributes.Find("AnnotationDefault")),
		})
	}
	return object, nil
}

func parameters(c *vm.Call) vm.Action {
	const parameterClass = "java/lang/reflect/Parameter"
	method := reflectedMethod(c.Machine, c.Ref(0))
	data := method.File.Attributes.Find("MethodParameters")
	if data == nil {
		return returnNull(c)
	}
	r := classfile.NewReader(data)
	objects := make([]vm.Ref, r.U1())
	for i := range objects {
		name, flags := method.Class.File.Pool.Text(r.U2()), r.U2()
		objects[i] = newObject(c.Machine, parameterClass, fields{
			"name": literalOrNull(c.Machine, name), "modifiers": vm.Value(flags), "executable": c.Args[0], "index": vm.Value(i),
		})
	}
	return vm.ReturnRef(newArray(c.Machine, parameterClass, objects))
}

func declaredComponents(c *vm.Call, class *vm.Class) vm.Action {
	const componentClass = "java/lang/reflect/RecordComponent"
	if !isRecord(class) {
		return returnNull(c)
	}
	m := c.Machine
	var objects []vm.Ref
	for _, component := range recordComponents(class) {
		componentType, err := resolveType(m, class, m.TypeOf(component.Descriptor))
		accessor := vm.Null
		if method := class.Method(component.Name, "()"+component.Descriptor); method != nil && err == nil {
			accessor, err = newExecutable(m, method)
		}
		if err != nil {
			return c.Fail(err)
		}
		objects = append(objects, newObject(m, componentClass, fields{
			"clazz": mirrorOf(class), "name": literalOrNull(m, component.Name), "type": mirrorOf(componentType), "accessor": vm.RefValue(accessor),
			"signature":       genericSignature(m, class, component.Attributes),
			"annotations":     bytesOrNull(m, component.Attributes.Find(annotationsAttribute)),
			"typeAnnotations": bytesOrNull(m, component.Attributes.Find(typeAnnotationsAttribute)),
		}))
	}
	return vm.ReturnRef(newArray(m, componentClass, objects))
}
