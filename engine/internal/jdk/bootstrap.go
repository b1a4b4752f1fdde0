package jdk

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// dynamic is the code of the call sites and constants that the machine does not link itself.
func (l *library) dynamic(c *vm.Call) vm.Action {
	host, index := c.Method.Class, c.Method.Site.Index
	switch host.File.Pool.At(index).Tag {
	case classfile.TagInvokeDynamic:
		return l.callLinked(c, func(c *vm.Call, appendix vm.Value) vm.Action { return bootstrap(c, "linkCallSite", appendix) })
	case classfile.TagMethodType:
		return c.Quietly(func(*vm.Call) vm.Action { return methodType(host, host.File.Pool.Text(index)) })
	case classfile.TagMethodHandle:
		return c.Quietly(handleConstant)
	default:
		return bootstrap(c, "linkDynamicConstant").Then(func(c *vm.Call) vm.Action {
			if c.Method.Result().Kind == vm.KindRef {
				return vm.Return(c.Result)
			}
			return vm.Return(get(c.Machine, c.Result.Ref(), "value")) // the JDK has converted it to the right box
		})
	}
}

// memberType gives the MethodType or Class that a descriptor means in the code of a class.
func memberType(from *vm.Class, descriptor string) vm.Action {
	if strings.HasPrefix(descriptor, "(") {
		return methodType(from, descriptor)
	}
	return inOrder(func(c *vm.Call) vm.Action {
		class, err := resolveType(c.Machine, from, c.TypeOf(descriptor))
		return foundClass(c, class, err)
	})
}

func handleConstant(c *vm.Call) vm.Action {
	host := c.Method.Class
	entry := host.File.Pool.At(c.Method.Site.Index)
	member := host.File.Pool.Member(int(entry.B))
	return memberType(host, member.Descriptor).Then(func(c *vm.Call) vm.Action {
		class, err := c.ResolveClass(host, member.Class)
		if err != nil {
			return c.Fail(err)
		}
		return invoke(c, handleNativesClass, "linkMethodHandleConstant",
			mirrorOf(host), vm.Value(entry.A), mirrorOf(class), literalOrNull(c.Machine, member.Name), c.Result)
	})
}

// bootstrap resolves the bootstrap method, type and static arguments of a call
// site or dynamic constant, and hands them to a method of MethodHandleNatives.
// That call is not quiet, so that the program's bootstrap method can be stepped through.
func bootstrap(c *vm.Call, upcall string, more ...vm.Value) vm.Action {
	host, pool := c.Method.Class, c.Method.Class.File.Pool
	site := pool.Member(c.Method.Site.Index)
	method := host.File.Bootstraps()[pool.At(c.Method.Site.Index).A]
	parts := newArray(c.Machine, classfile.ObjectName, make([]vm.Ref, 2))
	arguments := newArray(c.Machine, classfile.ObjectName, make([]vm.Ref, len(method.Arguments)))

	steps := []vm.Native{
		boxedConstant(host, method.Handle), storeResult(parts, 0),
		func(c *vm.Call) vm.Action {
			return c.Quietly(func(*vm.Call) vm.Action { return memberType(host, site.Descriptor) })
		},
		storeResult(parts, 1),
	}
	for i, index := range method.Arguments {
		steps = append(steps, boxedConstant(host, index), storeResult(arguments, i))
	}
	return inOrder(steps...).Then(func(c *vm.Call) vm.Action {
		args := []vm.Value{mirrorOf(host), c.Element(parts, 0), literalOrNull(c.Machine, site.Name), c.Element(parts, 1), vm.RefValue(arguments)}
		return bootstrapUpcall(c, upcall, append(args, more...)...)
	}).Keep(parts, arguments)
}

func boxedConstant(host *vm.Class, index int) vm.Native {
	return func(c *vm.Call) vm.Action {
		return c.Constant(host, index).Then(func(c *vm.Call) vm.Action {
			return box(c, c.TypeOf(host.File.Pool.ConstantType(index)).Kind, c.Result)
		})
	}
}

func storeResult(array vm.Ref, index int) vm.Native {
	return func(c *vm.Call) vm.Action {
		c.SetElement(array, index, c.Result)
		return vm.Done()
	}
}
