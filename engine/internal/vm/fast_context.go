package vm

import "slices"

// tagAny marks a local whose tag is not known when code is compiled. Its slot
// then holds a tagged Word. Any other slot holds a bare value, a long or double
// whole in the first of its two, and the context supplies the tag.
const tagAny Tag = 255

// shape is what compiled code knows about a word.
type shape struct {
	tag Tag
	// fresh is 1 + the position in new-refs of the object referred to, or 0 if that is initialised.
	fresh uint8
	// class is a type that the reference is assignable to, or nil. That of null itself is nullType.
	class *namedType
}

// operand is a word of the operand stack. Loads and constants are not copied
// there until they must be, so its value may lie in a local, in a lower slot
// of the stack, or nowhere. The top half of a pair has no value of its own.
type operand struct {
	shape
	slot     int
	constant Value // the value if there is no slot; otherwise 0, or what to add to an int in a local
}

// noSlot is the slot of a constant.
const noSlot = -1

func (v operand) isConstant() bool { return v.slot == noSlot }

// isPlain reports whether the operand's slot holds its value as it is.
func (v operand) isPlain() bool { return v.slot != noSlot && v.constant == 0 }

// context is what compiled code knows about a frame.
type context struct {
	locals []shape
	stack  []operand
	news   []*Class // the classes of new-refs; nil stands for this
}

func (c *context) clone() context {
	return context{slices.Clone(c.locals), slices.Clone(c.stack), slices.Clone(c.news)}
}

// holders counts the words that refer to an object in new-refs.
func (c *context) holders(fresh uint8) int {
	count := 0
	for _, local := range c.locals {
		if local.fresh == fresh {
			count++
		}
	}
	for _, v := range c.stack {
		if v.fresh == fresh {
			count++
		}
	}
	return count
}

// isCompatible reports whether two contexts differ at most in classes and in the tags of locals.
func (c *context) isCompatible(other *context) bool {
	return slices.Equal(c.news, other.news) &&
		slices.EqualFunc(c.stack, other.stack, func(a, b operand) bool { return a.tag == b.tag && a.fresh == b.fresh }) &&
		(len(c.news) == 0 || slices.EqualFunc(c.locals, other.locals, func(a, b shape) bool { return a.fresh == b.fresh }))
}

func (c *context) hasSameTags(other *context) bool {
	for i := range c.locals {
		if c.locals[i].tag != other.locals[i].tag {
			return false
		}
	}
	return true
}

// admits reports whether all that one context knows is true in another, compatible one.
func (r *fastRun) admits(c, other *context) bool {
	for i, local := range c.locals {
		if given := other.locals[i]; local != given && local.tag != tagAny && (local.tag != given.tag || !r.implies(given.class, local.class)) {
			return false
		}
	}
	for i, v := range c.stack {
		if !r.implies(other.stack[i].class, v.class) {
			return false
		}
	}
	return true
}

// widen makes a context forget what is not true in another, compatible one.
func (r *fastRun) widen(c, other *context) {
	for i := range c.locals {
		if local, given := &c.locals[i], other.locals[i]; local.tag != given.tag {
			*local = shape{tag: tagAny}
		} else {
			local.class = r.common(local.class, given.class)
		}
	}
	for i := range c.stack {
		c.stack[i].class = r.common(c.stack[i].class, other.stack[i].class)
	}
}

// soleClass returns the class that every object assignable to a type is an instance of, or nil.
func (r *fastRun) soleClass(t *namedType) *Class {
	if t == nil || t.lenient || len(t.classes) != 1 || t.classes[0].IsInterface() || t.element.Kind != 0 {
		return nil
	}
	t.trusted = true
	return t.classes[0]
}

// implies reports whether whatever is assignable to one type is assignable to another. Nil is any reference.
func (r *fastRun) implies(known, wanted *namedType) bool {
	switch {
	case known == wanted || wanted == nil || known == &r.nullType:
		return true
	case wanted == &r.nullType:
		return false
	case wanted.element.Kind != 0:
		return known != nil && known.element.Kind == KindRef && wanted.element.Kind == KindRef &&
			r.implies(known.element.named, wanted.element.named)
	case r.acceptsAnything(wanted):
		return true
	}
	class := r.soleClass(known)
	return class != nil && class.descendsFrom(wanted)
}

func (r *fastRun) acceptsAnything(t *namedType) bool {
	if t == r.m.objectClass.named {
		return true
	}
	// Whether a name that no class has yet is an interface's can still change.
	if len(t.classes) == 0 || !r.m.isInterface(t) {
		return false
	}
	t.lenient = true
	return true
}

// common returns a type that both others imply.
func (r *fastRun) common(a, b *namedType) *namedType {
	switch {
	case r.implies(b, a):
		return a
	case r.implies(a, b):
		return b
	case a.element.Kind == KindRef && b.element.Kind == KindRef:
		return r.objectArray
	}
	for class := r.soleClass(a); class != nil; class = class.Super {
		if r.implies(b, class.named) {
			return class.named
		}
	}
	return nil
}

// isKnownInstance reports whether a reference is sure to be null or an instance of a class.
func (r *fastRun) isKnownInstance(known *namedType, class *Class) bool {
	if known == &r.nullType || class == r.m.objectClass {
		return true
	}
	sole := r.soleClass(known)
	return sole != nil && sole.Is(class)
}

func shapeOf(t Type) shape { return shape{tag: t.Kind.Tag(), class: t.named} }
