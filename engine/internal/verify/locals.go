package verify

import "iter"

const (
	fanBits = 3
	fan     = 1 << fanBits
)

// locals is an immutable array of types, kept as a tree so that versions share what they
// have in common. Storing, comparing and merging then cost in proportion to what differs,
// which keeps a method with thousands of locals and thousands of branches from being quadratic.
type locals struct {
	root  *node
	shift uint8 // of an index, to choose among the root's children; 0 if the root is a leaf
}

// A nil node stands for slots that are all unset.
type node struct {
	children [fan]*node
	words    [fan]vtype
	anyFresh bool
	full     bool // no slot is unset
}

func newLocals(size int) locals {
	var l locals
	for size > fan<<l.shift {
		l.shift += fanBits
	}
	return l
}

// cleared returns locals of the same size that are all unset.
func (l locals) cleared() locals { return locals{shift: l.shift} }

func (l locals) get(index int) vtype {
	n := l.root
	for shift := l.shift; n != nil; shift -= fanBits {
		if shift == 0 {
			return n.words[index%fan]
		}
		n = n.children[index>>shift%fan]
	}
	return vtype{}
}

func (l locals) with(index int, t vtype) locals {
	if l.get(index) != t {
		l.root = l.root.with(l.shift, index, t)
	}
	return l
}

func (n *node) with(shift uint8, index int, t vtype) *node {
	changed := n.copy()
	if i := index >> shift % fan; shift == 0 {
		changed.words[i] = t
	} else {
		changed.children[i] = changed.children[i].with(shift-fanBits, index, t)
	}
	return changed.finish(nil, nil)
}

func (n *node) copy() node {
	if n == nil {
		return node{}
	}
	return *n
}

// finish makes a node of n. It returns nil, first or second rather than an equal of theirs.
func (n *node) finish(first, second *node) *node {
	set := 0
	n.anyFresh, n.full = false, true
	for i := range fan {
		t, child := n.words[i], n.children[i]
		if t.kind != unset || child != nil {
			set++
		}
		n.anyFresh = n.anyFresh || t.isFresh() || child.holdsFresh()
		n.full = n.full && (t.kind != unset || child != nil && child.full)
	}
	switch {
	case set == 0:
		return nil
	case first != nil && *n == *first:
		return first
	case second != nil && *n == *second:
		return second
	default:
		return new(*n)
	}
}

// merged combines the slots that differ; one that is unset on either side is unset.
// The result equals l by == if no slot changes.
func (l locals) merged(other locals, merge func(have, brought vtype) vtype) locals {
	l.root = l.root.merged(other.root, merge)
	return l
}

func (n *node) merged(other *node, merge func(have, brought vtype) vtype) *node {
	if n == nil || n == other {
		return n
	}
	if other == nil {
		return nil
	}
	result := *n
	for i := range fan {
		result.children[i] = n.children[i].merged(other.children[i], merge)
		if n.words[i] != other.words[i] {
			result.words[i] = merge(n.words[i], other.words[i])
		}
	}
	return result.finish(n, other)
}

// overlaid takes from other the slots that are set in mask. The result equals l by == if no slot changes.
func (l locals) overlaid(other, mask locals) locals {
	l.root = l.root.overlaid(other.root, mask.root)
	return l
}

func (n *node) overlaid(other, mask *node) *node {
	switch {
	case mask == nil || n == other:
		return n
	case n == nil && (mask.full || mask == other):
		return other
	}
	result, over := n.copy(), other.copy()
	for i := range fan {
		result.children[i] = result.children[i].overlaid(over.children[i], mask.children[i])
		if mask.words[i].kind != unset {
			result.words[i] = over.words[i]
		}
	}
	return result.finish(n, other)
}

func (n *node) holdsFresh() bool { return n != nil && n.anyFresh }

// all yields the slots that are set, in order.
func (l locals) all() iter.Seq2[int, vtype] { return l.unlike(l.cleared()) }

// unlike yields the slots that are set in l and hold something else in other.
func (l locals) unlike(other locals) iter.Seq2[int, vtype] {
	return func(yield func(int, vtype) bool) { l.root.visit(other.root, false, l.shift, 0, yield) }
}

// fresh yields the slots that hold uninitialised objects.
func (l locals) fresh() iter.Seq2[int, vtype] {
	return func(yield func(int, vtype) bool) { l.root.visit(nil, true, l.shift, 0, yield) }
}

func (n *node) visit(other *node, onlyFresh bool, shift uint8, base int, yield func(int, vtype) bool) bool {
	if n == nil || n == other || onlyFresh && !n.anyFresh {
		return true
	}
	for i := range fan {
		if shift > 0 {
			var twin *node
			if other != nil {
				twin = other.children[i]
			}
			if !n.children[i].visit(twin, onlyFresh, shift-fanBits, base+i<<shift, yield) {
				return false
			}
			continue
		}
		t := n.words[i]
		if t.kind == unset || onlyFresh && !t.isFresh() || other != nil && other.words[i] == t {
			continue
		}
		if !yield(base+i, t) {
			return false
		}
	}
	return true
}
