package vm

import (
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

func (m *Method) isConcrete() bool { return !m.Flags.Has(classfile.Abstract) }

// isSealed reports whether a call that resolves to m can select nothing else.
func (m *Method) isSealed() bool {
	return m.Flags.Has(classfile.Private|classfile.Final) || m.Class.Flags.Has(classfile.Final)
}

// canOverride applies JVMS 5.4.5, without its transitive case, to two methods of one name and descriptor.
func (m *Method) canOverride(other *Method) bool {
	if m.Flags.Has(classfile.Private|classfile.Static) || other.Flags.Has(classfile.Private) {
		return false
	}
	return other.Flags.Has(classfile.Public|classfile.Protected) || m.Class.SamePackage(other.Class)
}

// Select returns the method that a virtual or interface call runs on an instance of c (JVMS 5.4.6).
func (c *Class) Select(resolved *Method) (*Method, error) {
	if resolved.isSealed() {
		return resolved, nil
	}
	if method := c.selected[resolved]; method != nil {
		return method, nil
	}
	method := c.overrider(resolved)
	if method == nil || !method.isConcrete() {
		var err error
		if method, err = c.concrete(method, resolved); err != nil {
			return nil, err
		}
	}
	if resolved.Class.IsInterface() && !method.Flags.Has(classfile.Public) {
		return nil, linkError(check.MemberAccess, illegalAccessError, javaSignature(method.Class, method.Name, method.Descriptor)).
			compares("a public method", method.String()).says("%s implements %s, but is not public", method, resolved)
	}
	if c.selected == nil {
		c.selected = make(map[*Method]*Method)
	}
	c.selected[resolved] = method
	return method, nil
}

// overrider finds the lowest method in c's chain that is, or overrides, another.
func (c *Class) overrider(resolved *Method) *Method {
	var lowest *Method
	overridden, below := []*Method{resolved}, c.chain
	if at := slices.Index(c.chain, resolved.Class); at >= 0 {
		lowest, below = resolved, c.chain[at+1:]
	}
	for _, class := range below {
		if method := class.Method(resolved.Name, resolved.Descriptor); method != nil && slices.ContainsFunc(overridden, method.canOverride) {
			lowest, overridden = method, append(overridden, method)
		}
	}
	return lowest
}

// concrete finishes a selection in which the classes gave no method, or an abstract one.
func (c *Class) concrete(abstract, resolved *Method) (*Method, error) {
	var defaults []*Method
	if abstract == nil {
		defaults = slices.DeleteFunc(c.maximallySpecific(resolved.Name, resolved.Descriptor), func(m *Method) bool { return !m.isConcrete() })
	}
	switch len(defaults) {
	case 0:
		return nil, abstractCall(c, resolved)
	case 1:
		return defaults[0], nil
	}
	a, b := defaults[0], defaults[1]
	return nil, linkError(check.AmbiguousDefault, incompatibleClassChangeError,
		fmt.Sprintf("Conflicting default methods: %s.%s %s.%s", a.Class.Name, a.Name, b.Class.Name, b.Name)).
		compares("one default method", fmt.Sprintf("%s and %s", a, b)).says("%s inherits both %s and %s, and overrides neither", c, a, b)
}

// maximallySpecific lists the superinterfaces' methods that no other of them overrides.
func (c *Class) maximallySpecific(name, descriptor string) []*Method {
	var all []*Method
	for _, parent := range c.implemented {
		if method := parent.Method(name, descriptor); method != nil && !method.Flags.Has(classfile.Private|classfile.Static) {
			all = append(all, method)
		}
	}
	return slices.DeleteFunc(slices.Clone(all), func(method *Method) bool {
		return slices.ContainsFunc(all, func(other *Method) bool { return other != method && other.Class.Is(method.Class) })
	})
}

// selectSpecial returns the method that an invokespecial in the code of from runs.
func selectSpecial(from *Class, l *link) (*Method, error) {
	resolved, start := l.method, l.class
	if resolved.isConstructor() || resolved.Flags.Has(classfile.Private) {
		return resolved, nil
	}
	if actor := from.actor(); !start.IsInterface() && start != actor && actor.Is(start) {
		start = actor.Super
	}
	method := resolved
	if start != l.class {
		method = start.lookUpMethod(resolved.Name, resolved.Descriptor)
	}
	if method.Class.IsInterface() && method.Class != start {
		return start.concrete(nil, resolved)
	}
	if method.IsStatic() {
		return nil, staticMismatch(method.member(), "invokespecial", "invokestatic")
	}
	return method, nil
}

// checkHasCode fails for a method that has neither bytecode nor Go code.
func (m *Method) checkHasCode() error {
	switch {
	case m.hasBytecode():
		return nil
	case !m.isConcrete():
		return abstractCall(m.Class, m)
	}
	e := linkError(check.MissingNative, unsatisfiedLinkError, javaSignature(m.Class, m.Name, m.Descriptor)).
		compares("a method with bytecode, or a native that djvm has", "native "+m.String())
	if m.Class.Origin == FromLibrary {
		return e.says("%s is a native method of the platform that djvm does not implement", m)
	}
	return e.says("%s is native, and djvm loads no native libraries", m)
}
