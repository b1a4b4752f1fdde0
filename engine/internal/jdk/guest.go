package jdk

import (
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// This file is how natives reach the JDK's classes, fields and methods by name.

const (
	abstractStackWalkerClass = "java/lang/StackStreamFactory$AbstractStackWalker"
	classClass               = "java/lang/Class"
	classLoaderClass         = "java/lang/ClassLoader"
	constructorClass         = "java/lang/reflect/Constructor"
	fieldClass               = "java/lang/reflect/Field"
	handleNativesClass       = "java/lang/invoke/MethodHandleNatives"
	methodClass              = "java/lang/reflect/Method"
	referenceClass           = "java/lang/ref/Reference"
	resolvedMethodClass      = "java/lang/invoke/ResolvedMethodName"
	stringClass              = "java/lang/String"
	systemClass              = "java/lang/System"
	threadClass              = "java/lang/Thread"
	throwableClass           = "java/lang/Throwable"
	unsafeClass              = "jdk/internal/misc/Unsafe"
	vmClass                  = "jdk/internal/misc/VM"

	objectType = "Ljava/lang/Object;"

	illegalArgument = "java/lang/IllegalArgumentException"
	internalError   = "java/lang/InternalError"
	outOfBounds     = "java/lang/ArrayIndexOutOfBoundsException"
)

// platformClass loads a class that every JDK has. Without it the machine is Broken.
func platformClass(m *vm.Machine, name string) *vm.Class {
	class, err := m.Load(vm.BootLoader, name)
	if err != nil {
		panic(fmt.Errorf("the JDK's %s cannot be loaded: %w", name, err))
	}
	return class
}

// findField returns the topmost field of a name, which no subclass of the program's can hide; or nil.
func findField(class *vm.Class, name string) *vm.Field {
	found := class.Field(name)
	for found != nil {
		hidden := found.Class.Super.Field(name)
		if hidden == nil {
			break
		}
		found = hidden
	}
	return found
}

func field(class *vm.Class, name string) *vm.Field {
	found := findField(class, name)
	if found == nil {
		panic(fmt.Errorf("%s has no field %s in this JDK", class, name))
	}
	return found
}

func get(m *vm.Machine, object vm.Ref, name string) vm.Value {
	return m.Get(object, field(m.ClassOf(object), name))
}

func getRef(m *vm.Machine, object vm.Ref, name string) vm.Ref { return get(m, object, name).Ref() }

func set(m *vm.Machine, object vm.Ref, name string, v vm.Value) {
	m.Store(object, field(m.ClassOf(object), name), v)
}

func setRef(m *vm.Machine, object vm.Ref, name string, r vm.Ref) {
	set(m, object, name, vm.RefValue(r))
}

func getStatic(m *vm.Machine, class, name string) vm.Value {
	return m.Get(vm.Null, field(platformClass(m, class), name))
}

func setStatic(m *vm.Machine, class, name string, v vm.Value) {
	m.Store(vm.Null, field(platformClass(m, class), name), v)
}

// hotField is get without the search, while the class stays the same. What it
// remembers follows from that class alone, so it needs no journal.
type hotField struct {
	name  string
	class *vm.Class
	field *vm.Field
}

func (h *hotField) get(m *vm.Machine, object vm.Ref) vm.Value {
	if class := m.ClassOf(object); class != h.class {
		h.class, h.field = class, field(class, h.name)
	}
	return m.Get(object, h.field)
}

// fields are the values of some fields, by name.
type fields map[string]vm.Value

func setAll(m *vm.Machine, object vm.Ref, values fields) {
	for name, v := range values {
		set(m, object, name, v)
	}
}

// newObject makes an instance without running a constructor.
func newObject(m *vm.Machine, class string, values fields) vm.Ref {
	object := m.NewObject(platformClass(m, class))
	setAll(m, object, values)
	return object
}

func newArray(m *vm.Machine, element string, items []vm.Ref) vm.Ref {
	array := m.NewArray(m.ArrayOf(platformClass(m, element)), len(items))
	copy(vm.Elements[vm.Ref](m, array), items)
	return array
}

func newPrimitiveArray[T vm.Element](m *vm.Machine, kind vm.Kind, items []T) vm.Ref {
	array := m.NewArray(m.ArrayOf(m.Primitive(kind)), len(items))
	copy(vm.Elements[T](m, array), items)
	return array
}

func newStringArray(m *vm.Machine, texts []string) vm.Ref {
	items := make([]vm.Ref, len(texts))
	for i, text := range texts {
		items[i] = m.NewString(text)
	}
	return newArray(m, stringClass, items)
}

func newClassArray(m *vm.Machine, classes []*vm.Class) vm.Ref {
	items := make([]vm.Ref, len(classes))
	for i, class := range classes {
		items[i] = class.Surrogate
	}
	return newArray(m, classClass, items)
}

// bytesOrNull makes a byte array, or Null of nil.
func bytesOrNull(m *vm.Machine, data []byte) vm.Value {
	if data == nil {
		return 0
	}
	return vm.RefValue(newPrimitiveArray(m, vm.KindByte, data))
}

// literalOrNull interns a text, or makes Null of "".
func literalOrNull(m *vm.Machine, text string) vm.Value {
	if text == "" {
		return 0
	}
	return vm.RefValue(m.Literal(text))
}

// mirrorOf is a class's surrogate, or Null for nil.
func mirrorOf(class *vm.Class) vm.Value {
	if class == nil {
		return 0
	}
	return vm.RefValue(class.Surrogate)
}

// findMethod returns a class's own method by name and descriptor, or the first with a name alone; or nil.
func findMethod(class *vm.Class, member string) *vm.Method {
	if open := strings.IndexByte(member, '('); open >= 0 {
		return class.Method(member[:open], member[open:])
	}
	for _, method := range class.Methods {
		if method.Name == member {
			return method
		}
	}
	return nil
}

// invoke calls a method of the JDK, named as for findMethod, as an instruction would.
func invoke(c *vm.Call, class, member string, args ...vm.Value) vm.Action {
	method := findMethod(platformClass(c.Machine, class), member)
	switch {
	case method == nil:
		return c.Throw("java/lang/NoSuchMethodError", dotted(class)+"."+member)
	case method.IsStatic() || method.Name == classfile.Constructor:
		return c.Invoke(method, args...)
	default:
		return c.InvokeVirtual(method, args...)
	}
}

// construct gives a new instance of a class of the JDK.
func construct(c *vm.Call, class, descriptor string, args ...vm.Value) vm.Action {
	loaded := platformClass(c.Machine, class)
	object := c.NewObject(loaded)
	args = append([]vm.Value{vm.RefValue(object)}, args...)
	return keeping(c, args, c.Initialise(loaded).Then(func(c *vm.Call) vm.Action {
		return invoke(c, class, classfile.Constructor+descriptor, args...)
	}).Then(returning(vm.RefValue(object))))
}

// keeping is Action.Keep for values of which some are references.
func keeping(c *vm.Call, values []vm.Value, action vm.Action) vm.Action {
	var refs []vm.Ref
	for _, v := range values {
		if c.Exists(v.Ref()) {
			refs = append(refs, v.Ref())
		}
	}
	return action.Keep(refs...)
}

func initialising(class string) vm.Native {
	return func(c *vm.Call) vm.Action { return c.Initialise(platformClass(c.Machine, class)) }
}

// inOrder runs steps one after another, each with the result of the one before.
func inOrder(steps ...vm.Native) vm.Action {
	action := vm.Done()
	for _, step := range steps {
		action = action.Then(step)
	}
	return action
}

func nothing(*vm.Call) vm.Action { return vm.Done() }

func original(c *vm.Call) vm.Action { return c.Original() }

func returning(v vm.Value) vm.Native { return func(*vm.Call) vm.Action { return vm.Return(v) } }

func returnNull(*vm.Call) vm.Action { return vm.ReturnRef(vm.Null) }

func returnFalse(*vm.Call) vm.Action { return vm.ReturnBool(false) }

func returnTrue(*vm.Call) vm.Action { return vm.ReturnBool(true) }

// notNull guards a native against null in some of its arguments.
func notNull(code vm.Native, arguments ...int) vm.Native {
	return func(c *vm.Call) vm.Action {
		for _, i := range arguments {
			if c.Ref(i) == vm.Null {
				return lang.ThrowNull(c)
			}
		}
		return code(c)
	}
}

// withClass is a native about the class that one of its arguments stands for.
func withClass(argument int, code func(*vm.Call, *vm.Class) vm.Action) vm.Native {
	return func(c *vm.Call) vm.Action {
		class := c.Mirrored(c.Ref(argument))
		if class == nil {
			return lang.ThrowNull(c)
		}
		return code(c, class)
	}
}

func dotted(name string) string { return strings.ReplaceAll(name, "/", ".") }

func slashed(name string) string { return strings.ReplaceAll(name, ".", "/") }
