package jdk

import (
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Method handles run as on HotSpot: the JDK compiles each to lambda forms, and
// needs from the machine only the calls between those and the linking of call sites.

const methodHandleClass = "java/lang/invoke/MethodHandle"

// linkage is what the JDK links a call to: a static method, and perhaps one more argument for it.
type linkage struct {
	invoker  *vm.Method
	appendix vm.Ref
}

// isPolymorphic reports whether a method is signature polymorphic (JVMS 2.9.3).
func isPolymorphic(method *vm.Method) bool {
	return method.Flags.Has(classfile.Native) && method.Flags.Has(classfile.Varargs) &&
		(method.Class.Name == methodHandleClass || method.Class.Name == "java/lang/invoke/VarHandle")
}

func (l *library) polymorphic(method *vm.Method) vm.Native {
	switch method.Name {
	case "invokeBasic":
		return l.invokeBasic(field(method.Class, "form"))
	case "linkToStatic", "linkToSpecial":
		return l.linkTo((*vm.Call).Invoke)
	case "linkToVirtual", "linkToInterface":
		return l.linkTo((*vm.Call).InvokeVirtual)
	case "linkToNative":
		return nil
	}
	linked := func(c *vm.Call) vm.Action { return l.callLinked(c, linkHandleCall) }
	if method.Class.Name == methodHandleClass {
		return linked
	}
	return withDirectAccess(method, linked)
}

func (l *library) invokeBasic(form *vm.Field) vm.Native {
	return func(c *vm.Call) vm.Action {
		entry := l.handles.entry.get(c.Machine, c.Get(c.Ref(0), form).Ref()).Ref()
		return c.Invoke(l.target(c.Machine, entry), c.Args...)
	}
}

// linkTo calls the method of the MemberName that is the last argument.
func (l *library) linkTo(call func(*vm.Call, *vm.Method, ...vm.Value) vm.Action) vm.Native {
	return func(c *vm.Call) vm.Action {
		last := len(c.Args) - 1
		return call(c, l.target(c.Machine, c.Ref(last)), c.Args[:last]...)
	}
}

// A linker asks the JDK for the MemberName of a call's invoker, and to put its appendix in an array.
type linker func(c *vm.Call, appendix vm.Value) vm.Action

// callLinked makes a call through its invoker, linking it the first time.
func (l *library) callLinked(c *vm.Call, link linker) vm.Action {
	if site, linked := l.handles.sites[c.Method]; linked {
		if site.appendix == vm.Null {
			return c.Invoke(site.invoker, c.Args...)
		}
		return c.Invoke(site.invoker, append(c.Args, vm.RefValue(site.appendix))...)
	}
	holder := newArray(c.Machine, classfile.ObjectName, []vm.Ref{vm.Null})
	return inOrder(func(c *vm.Call) vm.Action { return link(c, vm.RefValue(holder)) }, func(c *vm.Call) vm.Action {
		if _, linked := l.handles.sites[c.Method]; !linked { // another thread may have been quicker
			site := linkage{l.target(c.Machine, c.Result.Ref()), c.Element(holder, 0).Ref()}
			c.Pin(site.appendix)
			vm.Put(c.Machine, l.handles.sites, c.Method, site)
		}
		return l.callLinked(c, link)
	}).Keep(holder)
}

// linkHandleCall links a call of invoke or invokeExact, or of a VarHandle's access mode.
func linkHandleCall(c *vm.Call, appendix vm.Value) vm.Action {
	caller := c.Thread.Frame(c.Thread.Depth()).Method().Class
	return c.Quietly(func(c *vm.Call) vm.Action {
		return methodType(caller, c.Method.Descriptor).Then(func(c *vm.Call) vm.Action {
			return invoke(c, handleNativesClass, "linkMethod", mirrorOf(caller), classfile.RefInvokeVirtual,
				mirrorOf(c.Method.Class), literalOrNull(c.Machine, c.Method.Name), c.Result, appendix)
		})
	})
}

// methodType gives the MethodType that a descriptor means in the code of a class.
func methodType(from *vm.Class, descriptor string) vm.Action {
	// A step of its own, because Fail may run it again.
	return inOrder(func(c *vm.Call) vm.Action {
		params, result, err := classfile.ParseMethodDescriptor(descriptor)
		if err != nil {
			return c.Fail(vm.Malformed(err))
		}
		types := []vm.Type{c.TypeOf(result)}
		for _, param := range params {
			types = append(types, c.TypeOf(param))
		}
		classes, err := resolveTypes(c.Machine, from, types)
		if err != nil {
			return c.Fail(err)
		}
		return invoke(c, handleNativesClass, "findMethodHandleType", mirrorOf(classes[0]), vm.RefValue(newClassArray(c.Machine, classes[1:])))
	})
}
