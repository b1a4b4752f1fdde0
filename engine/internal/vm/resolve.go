package vm

import (
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// link is an entry of a class's run-time constant pool.
type link struct {
	tag    classfile.Tag
	member classfile.Member // what a reference to a member says
	sig    *signature       // of a method or call site
	resolution
}

// resolution is what an entry has been resolved to. It changes through the journal.
type resolution struct {
	resolved    bool
	class       *Class // a class, or the one that a reference to a member names
	field       *Field
	method      *Method // a method, or what computes a dynamic constant
	ownReceiver bool    // see needsOwnReceiver
	constant    Value
}

func (c *Class) link(index int) *link {
	if c.links == nil {
		c.links = make([]*link, c.File.Pool.Len())
	}
	if c.links[index] == nil {
		l := &link{tag: c.File.Pool.At(index).Tag, member: c.File.Pool.Member(index)}
		if l.tag == classfile.TagMethodref || l.tag == classfile.TagInterfaceMethodref || l.tag == classfile.TagInvokeDynamic {
			l.sig = c.m.signature(l.member.Descriptor)
		}
		c.links[index] = l
	}
	return c.links[index]
}

// Resolved returns what an entry of the constant pool has been resolved to so
// far: the class that it is or names, and the field or method. It resolves nothing.
func (c *Class) Resolved(index int) (*Class, *Field, *Method) {
	if index >= len(c.links) || c.links[index] == nil {
		return nil, nil, nil
	}
	l := c.links[index]
	return l.class, l.field, l.method
}

// ResolveClass returns the class that a name means in the code of another, without checking access.
func (m *Machine) ResolveClass(from *Class, name string) (*Class, error) {
	for _, known := range [...]*Class{from, from.host} {
		if known != nil && known.Name == name {
			return known, nil
		}
	}
	return m.Load(from.Loader, name)
}

func (m *Machine) linkClass(from *Class, index int) (*Class, error) {
	l := from.link(index)
	if l.resolved {
		return l.class, nil
	}
	class, err := m.ResolveClass(from, from.File.Pool.Text(index))
	if err != nil {
		return nil, err
	}
	if err := checkClassAccess(from, class); err != nil {
		return nil, err
	}
	Set(m, &l.resolution, resolution{resolved: true, class: class})
	return class, nil
}

// linkMember resolves a reference to a field or method.
func (m *Machine) linkMember(from *Class, index int) (*link, error) {
	l := from.link(index)
	if l.resolved {
		return l, nil
	}
	named, err := m.linkClass(from, int(from.File.Pool.At(index).A))
	if err != nil {
		return nil, err
	}
	r := resolution{resolved: true, class: named}
	var found member
	if l.tag == classfile.TagFieldref {
		if r.field, err = m.ResolveField(named, l.member.Name, l.member.Descriptor); err != nil {
			return nil, err
		}
		found = r.field.member()
	} else {
		if named.IsInterface() != (l.tag == classfile.TagInterfaceMethodref) {
			return nil, interfaceMismatch(named, l.member.Name)
		}
		if r.method, err = m.ResolveMethod(named, l.member.Name, l.member.Descriptor); err != nil {
			return nil, err
		}
		found = r.method.member()
	}
	if err := m.checkMemberAccess(from, named, found); err != nil {
		return nil, err
	}
	r.ownReceiver = needsOwnReceiver(from, named, found)
	Set(m, &l.resolution, r)
	return l, nil
}

func interfaceMismatch(named *Class, method string) *LinkError {
	is, expected, use := "class", "interface", "invokevirtual"
	if named.IsInterface() {
		is, expected, use = "interface", "class", "invokeinterface"
	}
	return linkError(check.InterfaceMismatch, incompatibleClassChangeError, fmt.Sprintf("Found %s %s, but %s was expected", is, named, expected)).
		compares(article(expected), is+" "+named.String()).
		says("%s is called as a method of %s, but %s is %s", method, article(expected), named, article(is)).
		suggests(func() []string {
			return []string{"An instance method of " + article(is) + " is called with " + use + "."}
		})
}

// ResolveField finds a field in a class or its supertypes (JVMS 5.4.3.2).
func (m *Machine) ResolveField(c *Class, name, descriptor string) (*Field, error) {
	if f := c.lookUpField(name, descriptor); f != nil {
		return f, nil
	}
	return nil, m.missingField(c, name, descriptor)
}

func (c *Class) lookUpField(name, descriptor string) *Field {
	declared := func(in *Class) *Field {
		for _, f := range in.Fields {
			if f.Name == name && f.Descriptor == descriptor {
				return f
			}
		}
		return nil
	}
	for ; c != nil; c = c.Super {
		if f := declared(c); f != nil {
			return f
		}
		inherited := 0
		if c.Super != nil {
			inherited = len(c.Super.implemented)
		}
		for _, parent := range c.implemented[inherited:] {
			if f := declared(parent); f != nil {
				return f
			}
		}
	}
	return nil
}

// ResolveMethod finds a method in a class or interface or its supertypes (JVMS 5.4.3.3, 5.4.3.4).
func (m *Machine) ResolveMethod(c *Class, name, descriptor string) (*Method, error) {
	if method := c.lookUpMethod(name, descriptor); method != nil {
		return method, nil
	}
	return nil, m.missingMethod(c, name, descriptor)
}

func (c *Class) lookUpMethod(name, descriptor string) *Method {
	if name == classfile.Constructor {
		return c.Method(name, descriptor)
	}
	for _, ancestor := range slices.Backward(c.chain) {
		if method := ancestor.polymorphic(name, descriptor); method != nil {
			return method
		}
		method := ancestor.Method(name, descriptor)
		// An interface inherits only Object's public instance methods.
		if method != nil && (ancestor == c || !c.IsInterface() || method.Flags.Has(classfile.Public) && !method.IsStatic()) {
			return method
		}
	}
	candidates := c.maximallySpecific(name, descriptor)
	if i := slices.IndexFunc(candidates, (*Method).isConcrete); i >= 0 {
		return candidates[i]
	}
	if len(candidates) > 0 {
		return candidates[0]
	}
	return nil
}

// polymorphic returns a copy, with the caller's descriptor, of a signature-polymorphic method (JVMS 2.9.3).
func (c *Class) polymorphic(name, descriptor string) *Method {
	if c.Name != "java/lang/invoke/MethodHandle" && c.Name != "java/lang/invoke/VarHandle" {
		return nil
	}
	for _, method := range c.Methods {
		if method.Name == name && method.Flags.Has(classfile.Native) && method.Flags.Has(classfile.Varargs) {
			return &Method{Class: c, Name: name, Descriptor: descriptor, Flags: method.Flags | classfile.Final, File: method.File}
		}
	}
	return nil
}
