package vm

import (
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// actor is the class whose rights c has.
func (c *Class) actor() *Class {
	if c.host != nil {
		return c.host
	}
	return c
}

// SamePackage reports whether two classes have the same run-time package.
func (c *Class) SamePackage(other *Class) bool {
	return c.Loader == other.Loader && classfile.Package(c.Name) == classfile.Package(other.Name)
}

func packageName(c *Class) string {
	if name := classfile.Package(c.Name); name != "" {
		return "package " + dotted(name)
	}
	return "the unnamed package"
}

// checkClassAccess applies JVMS 5.4.4 to a class. Modules are not enforced.
func checkClassAccess(from, to *Class) error {
	for to.Element != nil {
		to = to.Element
	}
	if to.Flags.Has(classfile.Public) || from.actor().SamePackage(to) {
		return nil
	}
	return linkError(check.ClassAccess, illegalAccessError, fmt.Sprintf("failed to access class %s from class %s", to, from)).
		compares("a public class, or one in "+packageName(from.actor()), to.String()+", which is not public").
		says("%s may not use %s, which is not public and is in %s", from, to, packageName(to))
}

// member is what access control needs to know of a field or method.
type member struct {
	what  string // "field" or "method"
	name  fmt.Stringer
	class *Class // that declares it
	flags classfile.Flags
}

func (f *Field) member() member  { return member{"field", f, f.Class, f.Flags} }
func (m *Method) member() member { return member{"method", m, m.Class, m.Flags} }

// checkMemberAccess applies JVMS 5.4.4 to a member that was found through the class named.
func (m *Machine) checkMemberAccess(from, named *Class, to member) error {
	actor := from.actor()
	var access, allowed string
	switch {
	case to.flags.Has(classfile.Public) || from == to.class || actor == to.class:
		return nil
	case to.flags.Has(classfile.Private):
		if mates, err := m.areNestmates(actor, to.class); mates || err != nil {
			return err
		}
		access, allowed = "private", to.class.String()+" and its nest"
	case actor.SamePackage(to.class):
		return nil
	case to.flags.Has(classfile.Protected):
		related := to.flags.Has(classfile.Static) || named.Is(actor) || actor.Is(named)
		if actor.Is(to.class) && related || named.Element != nil && to.class == m.objectClass {
			return nil // an array's clone is public
		}
		access, allowed = "protected", packageName(to.class)+" and subclasses"
	default:
		access, allowed = "package-private", packageName(to.class)
	}
	return linkError(check.MemberAccess, illegalAccessError, fmt.Sprintf("class %s tried to access %s %s %s", from, access, to.what, to.name)).
		compares("a "+to.what+" that "+from.String()+" may use", fmt.Sprint(access, " ", to.name)).
		says("%s may not use the %s %s %s, which is open only to %s", from, access, to.what, to.name, allowed)
}

// needsOwnReceiver reports whether from may use an instance member only on its own instances (JVMS 4.10.1.8).
func needsOwnReceiver(from, named *Class, to member) bool {
	actor := from.actor()
	return to.flags.Has(classfile.Protected) && !to.flags.Has(classfile.Static) && !actor.IsInterface() &&
		named != actor && !named.IsInterface() && actor.Is(named) && !actor.SamePackage(to.class)
}

func (m *Machine) areNestmates(a, b *Class) (bool, error) {
	if !a.SamePackage(b) {
		return false, nil
	}
	hostA, err := m.findNestHost(a)
	if err != nil {
		return false, err
	}
	hostB, err := m.findNestHost(b)
	return hostA == hostB, err
}

// NestHost returns the host of a class's nest. If a guest loader has yet to
// load it, the class counts for now as its own.
func (m *Machine) NestHost(c *Class) *Class {
	if host, err := m.findNestHost(c); err == nil {
		return host
	}
	return c
}

// findNestHost fails only when a guest loader must be asked. A class whose claim does not hold is its own host.
func (m *Machine) findNestHost(c *Class) (*Class, error) {
	if c = c.actor(); c.nestHost != nil {
		return c.nestHost, nil
	}
	host := c
	if c.File != nil && !c.Hidden && c.File.NestHost() != "" {
		claimed, err := m.Load(c.Loader, c.File.NestHost())
		if _, ask := err.(*unloaded); ask { //nolint:errorlint // never wrapped
			return nil, err
		}
		if err == nil && claimed.File != nil && claimed.SamePackage(c) && slices.Contains(claimed.File.NestMembers(), c.Name) {
			host = claimed
		}
	}
	Set(m, &c.nestHost, host)
	return host, nil
}
