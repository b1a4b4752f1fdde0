package verify

import (
	"errors"
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// A lineage is a class and its superclasses, nearest first, as far as they can be loaded.
type lineage struct {
	classes []*classfile.Class
	missing string // the class that cuts the list short, if any
	why     error  // nil if that class is just not there
}

func (l *lineage) includes(name string) bool {
	return name == l.missing || slices.ContainsFunc(l.classes, func(c *classfile.Class) bool { return c.Name == name })
}

func (c *class) find(name string) (*classfile.Class, error) {
	if name == c.Name {
		return c.Class, nil
	}
	return c.env.Find(name)
}

func (c *class) lineage(name string) *lineage {
	if l := c.lineages[name]; l != nil {
		return l
	}
	l := &lineage{}
	c.lineages[name] = l
	for name != "" {
		found, err := c.find(name)
		if slices.Contains(l.classes, found) {
			found, err = nil, errors.New("it is its own superclass")
		}
		if found == nil {
			l.missing, l.why = name, err
			break
		}
		l.classes = append(l.classes, found)
		name = found.Super
	}
	return l
}

// assume notes that a question about two classes is taken to be answered in the code's favour.
func (c *class) assume(l *lineage, from, to string) bool {
	c.leaveOpen(l, func() string { return fmt.Sprintf("whether %s is %s", objectOf(from).phrase(), objectOf(to).phrase()) })
	return true
}

// fits reports whether a word of type got will do where want is demanded.
func (p *pass) fits(got, want vtype) bool {
	if got == want {
		return true
	}
	switch want.kind {
	case unset:
		return true
	case object:
		return got.kind == null || got.kind == object && p.assignable(got.name, want.name, p.old)
	case anyReference:
		return got.isReference()
	case anyFresh:
		return got.isFresh()
	case anyStorable:
		return got.isReference() || got.kind == returnAddress
	case anyArray:
		return got.kind == null || got.isArray()
	case referenceArray:
		return got.kind == null || got.isArray() && component(got.name) != ""
	case byteArray:
		return got.kind == null || got == objectOf("[B") || got == objectOf("[Z")
	case anyReturnAddress:
		return got.kind == returnAddress
	case oneWord:
		return !got.startsPair() && !got.endsPair() && (got.kind != unset || p.old)
	default:
		return false
	}
}

// assignable is subtyping as the verifiers see it. Any object passes for any interface,
// which invokeinterface checks when it runs. So, for the old verifier, does an array of primitives.
func (c *class) assignable(from, to string, old bool) bool {
	switch {
	case from == to, to == classfile.ObjectName:
		return true
	case isArray(to):
		return isArray(from) && component(from) != "" && component(to) != "" && c.assignable(component(from), component(to), old)
	case isArray(from) && (to == cloneableName || to == serializableName):
		return true
	}
	target := c.lineage(to)
	switch {
	case len(target.classes) == 0:
		return c.assume(target, from, to)
	case target.classes[0].Flags.Has(classfile.Interface):
		return !isArray(from) || old && component(from) == ""
	case isArray(from):
		return false
	}
	source := c.lineage(from)
	return source.includes(to) || source.missing != "" && c.assume(source, from, to)
}

// merge returns the type of a word that is known as have, once another path brings it as brought.
func (p *pass) merge(have, brought vtype) vtype {
	switch {
	case p.fits(brought, have):
		return have
	case !have.isObject() || !brought.isObject():
		return vtype{}
	case have.kind == null:
		return brought
	default:
		return objectOf(p.commonSuperclass(have.name, brought.name))
	}
}

func (c *class) commonSuperclass(a, b string) string {
	if isArray(a) || isArray(b) {
		if isArray(a) && isArray(b) && component(a) != "" && component(b) != "" {
			return arrayOf(c.commonSuperclass(component(a), component(b)))
		}
		return classfile.ObjectName
	}
	first, second := c.lineage(a), c.lineage(b)
	for _, candidate := range first.classes {
		if second.includes(candidate.Name) {
			return candidate.Name
		}
	}
	if first.missing != "" && second.includes(first.missing) {
		return first.missing
	}
	for _, l := range []*lineage{first, second} {
		if l.missing != "" {
			// The true answer is a superclass of a, so to keep a rejects nothing that the JVM accepts.
			c.leaveOpen(l, func() string { return fmt.Sprintf("what %s and %s have in common", javaName(a), javaName(b)) })
			return a
		}
	}
	return classfile.ObjectName
}

// protectedOwner returns the class that declares a member, if the member is named through a
// superclass, is protected and is in another package: then only instances of this class may be used.
func (p *pass) protectedOwner(member classfile.Member, isField bool) *classfile.Class {
	if member.Class == p.Name || !p.lineage(p.Name).includes(member.Class) {
		return nil
	}
	for _, owner := range p.lineage(member.Class).classes {
		flags, declared := memberFlags(owner, member, isField)
		switch {
		case declared && flags.Has(classfile.Protected) && classfile.Package(owner.Name) != classfile.Package(p.Name):
			return owner
		case declared, isField && !p.old && p.inheritsConstant(owner, member):
			return nil
		}
	}
	return nil
}

func memberFlags(owner *classfile.Class, member classfile.Member, isField bool) (flags classfile.Flags, declared bool) {
	if isField {
		if f := owner.Field(member.Name, member.Descriptor); f != nil {
			return f.Flags, true
		}
	} else if m := owner.Method(member.Name, member.Descriptor); m != nil {
		return m.Flags, true
	}
	return 0, false
}

// inheritsConstant reports whether one of owner's interfaces has the field, and so hides a superclass's.
func (c *class) inheritsConstant(owner *classfile.Class, field classfile.Member) bool {
	return slices.ContainsFunc(c.withSupertypes(owner.Interfaces...), func(parent *classfile.Class) bool {
		return parent.Field(field.Name, field.Descriptor) != nil
	})
}

// withSupertypes loads some classes and all that they extend or implement, leaving out those that it cannot.
func (c *class) withSupertypes(names ...string) []*classfile.Class {
	var found []*classfile.Class
	queue := slices.Clone(names)
	for i := 0; i < len(queue); i++ {
		if parent, _ := c.find(queue[i]); parent != nil && !slices.Contains(found, parent) {
			found, queue = append(found, parent), append(queue, supertypes(parent)...)
		}
	}
	return found
}
