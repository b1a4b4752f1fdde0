package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// checkSupertypes applies the rules by which the JVM derives a class from its supertypes (JVMS 5.3.5).
func (c *class) checkSupertypes() *failure {
	if f := c.loadSupertypes(c.Class, []string{c.Name}, map[string]bool{}); f != nil {
		return f
	}
	for i, name := range supertypes(c.Class) {
		if parent, _ := c.find(name); parent != nil {
			if f := c.checkParent(parent, i == 0); f != nil {
				return f
			}
		}
	}
	return nil
}

func supertypes(c *classfile.Class) []string {
	if c.Super == "" {
		return nil
	}
	return append([]string{c.Super}, c.Interfaces...)
}

// loadSupertypes looks for all the supertypes of child, which is the last of trail.
func (c *class) loadSupertypes(child *classfile.Class, trail []string, seen map[string]bool) *failure {
	for _, name := range supertypes(child) {
		if slices.Contains(trail, name) {
			cycle := strings.ReplaceAll(strings.Join(append(trail, name), " → "), "/", ".")
			return fail(check.CircularHierarchy, "%s is its own supertype: %s", javaName(name), cycle).throwing("ClassCircularityError")
		}
		if seen[name] {
			continue
		}
		seen[name] = true
		parent, err := c.find(name)
		switch {
		case err != nil:
			return fail(check.MalformedClass, "the supertype %s cannot be loaded: %v", javaName(name), err).throwing(classFormatError)
		case parent == nil:
			c.leaveOpen(&lineage{missing: name}, func() string { return "whether it can be a supertype" })
		default:
			if f := c.loadSupertypes(parent, append(trail, name), seen); f != nil {
				return f
			}
		}
	}
	return nil
}

func (c *class) checkParent(parent *classfile.Class, isSuperclass bool) *failure {
	const incompatible = "IncompatibleClassChangeError"
	self, name := javaName(c.Name), javaName(parent.Name)
	samePackage := classfile.Package(c.Name) == classfile.Package(parent.Name)
	permitted := parent.PermittedSubclasses()
	switch isInterface := parent.Flags.Has(classfile.Interface); {
	case isSuperclass && isInterface:
		return fail(check.SupertypeKind, "%s has the interface %s as its superclass", self, name).throwing(incompatible).
			fixedBy("Extend java/lang/Object, and list %s among the interfaces (.implements).", parent.Name)
	case !isSuperclass && !isInterface:
		return fail(check.SupertypeKind, "%s implements %s, which is a class", self, name).throwing(incompatible).
			fixedBy("Make %s the superclass (.super), or declare it as an interface.", parent.Name)
	case parent.Flags.Has(classfile.Final):
		return fail(check.FinalSuperclass, "%s extends %s, which is final", self, name).throwing(incompatible).
			fixedBy("Remove final from %s, or keep one in a field instead of extending it.", name)
	case permitted != nil && !slices.Contains(permitted, c.Name):
		return fail(check.FinalSuperclass, "%s is sealed, and does not permit %s", name, self).throwing(incompatible).
			fixedBy("Add %s to the permitted subclasses of %s, which are %s.", c.Name, name, strings.Join(permitted, ", "))
	case permitted != nil && !samePackage && !c.Flags.Has(classfile.Public):
		return fail(check.FinalSuperclass, "%s is not public, and its sealed supertype %s is in another package", self, name).
			throwing(incompatible).fixedBy("Make %s public, or move it to the package of %s.", self, name)
	case !samePackage && !parent.Flags.Has(classfile.Public):
		return fail(check.ClassAccess, "%s cannot access its supertype %s, which is in another package and not public", self, name).
			throwing("IllegalAccessError")
	}
	return nil
}

// finalMethods indexes the final methods of the superclasses that this class could override.
func (c *class) finalMethods() map[classfile.Member]*classfile.Class {
	finals := map[classfile.Member]*classfile.Class{}
	for _, owner := range c.lineage(c.Name).classes[1:] {
		samePackage := classfile.Package(owner.Name) == classfile.Package(c.Name)
		for _, m := range owner.Methods {
			if m.Flags&(classfile.Final|classfile.Private) == classfile.Final && (samePackage || m.Flags.Has(classfile.Public|classfile.Protected)) {
				finals[classfile.Member{Name: m.Name, Descriptor: m.Descriptor}] = owner
			}
		}
	}
	return finals
}

func checkOverride(m *classfile.Method, finals map[classfile.Member]*classfile.Class) *failure {
	owner := finals[classfile.Member{Name: m.Name, Descriptor: m.Descriptor}]
	if owner == nil || m.Flags.Has(classfile.Private|classfile.Static) || m.Name[0] == '<' {
		return nil
	}
	overridden := fmt.Sprintf("%s.%s%s", javaName(owner.Name), m.Name, m.Descriptor)
	return fail(check.FinalOverride, "%s overrides %s, which is final", m.Name, overridden).throwing("IncompatibleClassChangeError").
		fixedBy("Rename or drop this method, or remove final from %s.", overridden)
}
