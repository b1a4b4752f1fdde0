package jdk

import (
	"cmp"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const instantiationException = "java/lang/InstantiationException"

func (l *library) addReflectiveCalls() {
	l.add(reflectionFactoryClass, natives{
		"generateConstructor(Ljava/lang/Class;Ljava/lang/reflect/Constructor;)Ljava/lang/reflect/Constructor;": l.serialisationConstructor,
	})
}

// invokeMethod is Method.invoke once access has been checked.
func (l *library) invokeMethod(c *vm.Call) vm.Action {
	method := reflectedMethod(c.Machine, c.Ref(0))
	return c.Initialise(method.Class).Then(func(c *vm.Call) vm.Action {
		if isPolymorphic(method) {
			return lang.Throw(c, "java/lang/UnsupportedOperationException", "cannot reflectively invoke "+method.Name).Catch(wrapInTargetException)
		}
		args, problem := l.reflectiveArguments(c.Machine, c.Ref(0), c.Ref(2))
		call := c.Invoke
		if !method.IsStatic() {
			switch receiver := c.ClassOf(c.Ref(1)); {
			case receiver == nil:
				return lang.ThrowNull(c)
			case !receiver.Is(method.Class):
				problem = l.wrongReceiver(receiver, method.Class)
			}
			call, args = c.InvokeVirtual, slices.Insert(args, 0, c.Args[1])
		}
		if problem != "" {
			return lang.Throw(c, illegalArgument, problem)
		}
		return call(method, args...).Catch(wrapInTargetException).Then(func(c *vm.Call) vm.Action {
			return box(c, method.Result().Kind, c.Result)
		})
	})
}

// newInstance is Constructor.newInstance once access has been checked.
func (l *library) newInstance(c *vm.Call) vm.Action {
	constructor := reflectedMethod(c.Machine, c.Ref(0))
	class := cmp.Or(c.Mirrored(getRef(c.Machine, c.Ref(0), "vm-instantiates")), constructor.Class)
	if !isInstantiable(class) {
		return lang.Throw(c, instantiationException, class.JavaName())
	}
	return c.Initialise(class).Then(func(c *vm.Call) vm.Action {
		args, problem := l.reflectiveArguments(c.Machine, c.Ref(0), c.Ref(1))
		if problem != "" {
			return lang.Throw(c, illegalArgument, problem)
		}
		object := vm.RefValue(c.NewObject(class))
		return c.Invoke(constructor, slices.Insert(args, 0, object)...).Catch(wrapInTargetException).Then(returning(object)).Keep(object.Ref())
	})
}

func isInstantiable(class *vm.Class) bool {
	return !class.Flags.Has(classfile.Abstract|classfile.Interface) && class.Name != classClass
}

// reflectiveArguments converts an array of objects for the parameters of a Method or Constructor, or says why not.
func (l *library) reflectiveArguments(m *vm.Machine, executable, array vm.Ref) (args []vm.Value, problem string) {
	params, given := vm.Elements[vm.Ref](m, getRef(m, executable, "parameterTypes")), vm.Elements[vm.Ref](m, array)
	if len(params) != len(given) {
		return nil, l.wrongArgumentCount(len(given), len(params))
	}
	args = make([]vm.Value, len(params), len(params)+1)
	for i, object := range given {
		var fits bool
		if args[i], fits = convertObject(m, object, m.Mirrored(params[i])); !fits {
			return nil, typeMismatch
		}
	}
	return args, ""
}

// convertObject returns an object as a value of a type, if reflection allows that.
func convertObject(m *vm.Machine, object vm.Ref, to *vm.Class) (vm.Value, bool) {
	if isPrimitive(to) {
		return unbox(m, object, to.Kind)
	}
	return vm.RefValue(object), object == vm.Null || m.ClassOf(object).Is(to)
}

func wrapInTargetException(c *vm.Call) vm.Action {
	target := c.Result
	return vm.Done().Then(func(c *vm.Call) vm.Action {
		wrapper, err := c.NewThrowable("java/lang/reflect/InvocationTargetException", "", vm.Null)
		if err != nil {
			return c.Fail(err)
		}
		setAll(c.Machine, wrapper, fields{"target": target, "cause": 0})
		return c.ThrowObject(wrapper)
	}).Then(nothing) // so that the native is still on the stack that the wrapper records
}

// serialisationConstructor makes a Constructor that runs on a new instance of a
// subclass. The JDK's own way is bytecode that no verifier would accept.
func (l *library) serialisationConstructor(c *vm.Call) vm.Action {
	constructor := c.Clone(c.Ref(2))
	setAll(c.Machine, constructor, fields{"vm-instantiates": c.Args[1], "root": 0, "override": vm.BoolValue(true)})
	return construct(c, l.nativeConstructorAccessor(), "(Ljava/lang/reflect/Constructor;)V", vm.RefValue(constructor)).
		Then(func(c *vm.Call) vm.Action {
			set(c.Machine, constructor, "constructorAccessor", c.Result)
			return vm.ReturnRef(constructor)
		})
}
