package jdk

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A MemberName is how java.lang.invoke knows a field or method. One of a method
// leads through a ResolvedMethodName to an index in handleTables.targets; a
// field is looked up again by its name and type.

// The bits of MemberName.flags above the member's modifiers.
const (
	isMethod          = 0x010000
	isConstructor     = 0x020000
	isField           = 0x040000
	isCallerSensitive = 0x100000
	isTrustedField    = 0x200000
	isHiddenMember    = 0x400000
	refKindShift      = 24
)

type handleTables struct {
	targets []*vm.Method
	indexes map[*vm.Method]int // in targets
	sites   map[*vm.Method]linkage

	entry, resolved, target hotField // the way from a LambdaForm to its index in targets
}

func newHandleTables() handleTables {
	return handleTables{
		indexes: map[*vm.Method]int{}, sites: map[*vm.Method]linkage{},
		entry: hotField{name: "vmentry"}, resolved: hotField{name: "method"}, target: hotField{name: "vm-target"},
	}
}

func (l *library) addMemberNames() {
	setTarget := notNull(func(c *vm.Call) vm.Action {
		set(c.Machine, c.Ref(0), "target", c.Args[1])
		return vm.Done()
	}, 0)
	l.add(handleNativesClass, natives{
		"init":    notNull(l.initMemberName, 0, 1),
		"resolve": notNull(l.resolveMemberName, 0),
		"expand": notNull(func(c *vm.Call) vm.Action {
			nameMember(c.Machine, c.Ref(0), l.target(c.Machine, c.Ref(0)))
			return vm.Done()
		}, 0),
		"objectFieldOffset": notNull(memberOffset, 0), "staticFieldOffset": notNull(memberOffset, 0),
		"staticFieldBase":         notNull(func(c *vm.Call) vm.Action { return vm.Return(get(c.Machine, c.Ref(0), "clazz")) }, 0),
		"setCallSiteTargetNormal": setTarget, "setCallSiteTargetVolatile": setTarget,
	})
}

func (l *library) resolvedMethod(m *vm.Machine, method *vm.Method) vm.Ref {
	index, known := l.handles.indexes[method]
	if !known {
		index = len(l.handles.targets)
		vm.Append(m, &l.handles.targets, method)
		vm.Put(m, l.handles.indexes, method, index)
	}
	resolved := newObject(m, resolvedMethodClass, fields{"vm-target": vm.Value(index)})
	setIfPresent(m, resolved, "vmholder", mirrorOf(method.Class))
	return resolved
}

func (l *library) methodBehind(m *vm.Machine, resolved vm.Ref) *vm.Method {
	return l.handles.targets[l.handles.target.get(m, resolved)]
}

// target returns the method of a resolved MemberName.
func (l *library) target(m *vm.Machine, member vm.Ref) *vm.Method {
	return l.methodBehind(m, l.handles.resolved.get(m, member).Ref())
}

func nameMember(m *vm.Machine, member vm.Ref, method *vm.Method) {
	setAll(m, member, fields{"name": literalOrNull(m, method.Name), "type": literalOrNull(m, method.Descriptor)})
}

func methodFlags(method *vm.Method) int32 {
	flags := int32(method.Flags&methodModifiers) | isMethod
	if method.Name == classfile.Constructor {
		flags ^= isMethod | isConstructor
	}
	if isMarked(method, callerSensitiveAnnotation) {
		flags |= isCallerSensitive
	}
	return flags
}

// describeMethod resolves a MemberName to a method that was found through a class.
func (l *library) describeMethod(m *vm.Machine, member vm.Ref, method *vm.Method, through *vm.Class, special bool) {
	class, kind := method.Class, int32(classfile.RefInvokeVirtual)
	switch {
	case method.IsStatic():
		kind = classfile.RefInvokeStatic
	case special || method.Name == classfile.Constructor || method.Flags.Has(classfile.Private|classfile.Final) || class.Flags.Has(classfile.Final):
		kind = classfile.RefInvokeSpecial
	case class.IsInterface() && through.IsInterface():
		kind = classfile.RefInvokeInterface
	case class.IsInterface():
		class = through
	}
	setAll(m, member, fields{
		"clazz": mirrorOf(class), "flags": vm.IntValue(methodFlags(method) | kind<<refKindShift), "method": vm.RefValue(l.resolvedMethod(m, method)),
	})
}

func describeField(m *vm.Machine, member vm.Ref, f *vm.Field, setter bool) {
	flags, kind := int32(f.Flags&fieldModifiers)|isField, int32(classfile.RefGetField)
	if f.IsStatic() {
		kind = classfile.RefGetStatic
	}
	if setter {
		kind += classfile.RefPutField - classfile.RefGetField
	}
	if isTrustedFinal(f) {
		flags |= isTrustedField
	}
	setAll(m, member, fields{"clazz": mirrorOf(f.Class), "flags": vm.IntValue(flags | kind<<refKindShift)})
}

// initMemberName resolves a MemberName to a Field, Method or Constructor.
func (l *library) initMemberName(c *vm.Call) vm.Action {
	if c.ClassOf(c.Ref(1)).Name == fieldClass {
		describeField(c.Machine, c.Ref(0), reflectedField(c.Machine, c.Ref(1)), false)
	} else if method := reflectedMethod(c.Machine, c.Ref(1)); !isPolymorphic(method) {
		l.describeMethod(c.Machine, c.Ref(0), method, method.Class, false)
	}
	return vm.Done()
}

// resolveMemberName leaves access checks to Lookup, which makes them all again.
func (l *library) resolveMemberName(c *vm.Call) vm.Action {
	m, member, speculative := c.Machine, c.Ref(0), c.Bool(len(c.Args)-1)
	class, name, flags := m.Mirrored(getRef(m, member, "clazz")), m.Text(getRef(m, member, "name")), get(m, member, "flags").Int()
	kind := flags >> refKindShift & 0xF
	if class == nil || getRef(m, member, "type") == vm.Null {
		return lang.Throw(c, illegalArgument, "nothing to resolve")
	}
	if flags&isField != 0 {
		f, err := memberField(m, member)
		if err != nil {
			return failUnless(c, speculative, c.Fail(err))
		}
		describeField(m, member, f, kind >= classfile.RefPutField)
		return vm.ReturnRef(member)
	}
	method, err := m.ResolveMethod(class, name, typeDescriptor(m, getRef(m, member, "type")))
	if err != nil {
		return failUnless(c, speculative, c.Fail(err))
	}
	if method.IsStatic() != (kind == classfile.RefInvokeStatic) {
		return failUnless(c, speculative, lang.Throw(c, "java/lang/IncompatibleClassChangeError", staticMismatch(method)))
	}
	l.describeMethod(m, member, method, class, kind == classfile.RefInvokeSpecial)
	return vm.ReturnRef(member)
}

func staticMismatch(method *vm.Method) string {
	if method.IsStatic() {
		return "Expected instance not static method " + method.String()
	}
	return "Expected static method " + method.String()
}

func failUnless(c *vm.Call, speculative bool, failure vm.Action) vm.Action {
	if speculative {
		return returnNull(c)
	}
	return failure
}

func memberField(m *vm.Machine, member vm.Ref) (*vm.Field, error) {
	return m.ResolveField(m.Mirrored(getRef(m, member, "clazz")), m.Text(getRef(m, member, "name")), typeDescriptor(m, getRef(m, member, "type")))
}

func memberOffset(c *vm.Call) vm.Action {
	f, err := memberField(c.Machine, c.Ref(0))
	if err != nil {
		return c.Fail(err)
	}
	return fieldOffset(f)
}

// typeDescriptor spells a Class, a MethodType, or a String that is a descriptor already.
func typeDescriptor(m *vm.Machine, object vm.Ref) string {
	if class := m.Mirrored(object); class != nil {
		return class.Descriptor()
	}
	if m.ClassOf(object).Name == stringClass {
		return m.Text(object)
	}
	var params strings.Builder
	for _, param := range vm.Elements[vm.Ref](m, getRef(m, object, "ptypes")) {
		params.WriteString(m.Mirrored(param).Descriptor())
	}
	return "(" + params.String() + ")" + m.Mirrored(getRef(m, object, "rtype")).Descriptor()
}
