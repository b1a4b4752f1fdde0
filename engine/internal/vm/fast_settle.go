package vm

import "slices"

// This file takes frames between their two forms: tagged words, which the rest
// of the machine reads, and the bare values that compiled code works on.

// point is the state before an instruction, or in the middle of a call.
type point struct {
	context
	method   *Method
	offset   int
	previous int   // the offset of the instruction before, or -1 at the start of a block
	prepaid  int32 // the ticks paid for, this instruction's included, that have not happened here

	// Of a jump: how many instructions it stands for, and how many words it pops.
	ticks, pops int
	closesLoop  bool
	// Of a call that needs no receiver to choose its method.
	callee *Method
	// Of a virtual call: the method for a receiver's class, or nil if the call would fail.
	choose     func(*Class) *Method
	lastClass  *Class
	lastChoice *Method
	// Of a guard or instanceof: the verdict on a class, and whether there is one yet.
	test func(*Class) (verdict, known bool)
}

func (o *op) offset() int { return o.point.offset }

// settle gives a paused frame its tags and registers back.
func (t *Thread) settle(depth int) {
	f := &t.frames[depth]
	p, calling := f.paused.point, f.paused.code == opAwait
	f.paused, f.leaky = nil, false
	f.pc, f.cia, f.sp = p.offset, p.offset, f.bottom()+len(p.stack)
	if calling {
		f.pc = p.method.body.at(p.offset).Next()
	}
	f.newRefs = slices.Grow(f.newRefs[:0], len(p.news))[:len(p.news)]
	for i := range f.newRefs {
		f.newRefs[i] = f.this
	}
	words := t.words[f.base:]
	tag := func(at int, s shape, v Value) {
		if s.fresh != 0 {
			f.newRefs[s.fresh-1] = v.Ref()
		}
		words[at] = MakeWord(s.tag, uint32(v))
	}
	// An operand's value lies below it or in it, so going down overwrites none that is still needed.
	for i, v := range slices.Backward(p.stack) {
		if v.tag.IsTop() {
			continue
		}
		at, value := len(p.locals)+i, v.constant
		if !v.isConstant() {
			value += Value(words[v.slot])
		}
		if tag(at, v.shape, value); v.tag.IsBot() {
			words[at+1] = MakeWord(v.tag-1, uint32(value>>32))
		}
	}
	for i, local := range p.locals {
		switch value := Value(words[i]); {
		case local.tag == TagUnset:
			words[i] = 0
		case local.tag.IsTop():
			words[i], words[i+1] = MakeWord(local.tag, uint32(value>>32)), MakeWord(local.tag+1, uint32(value))
		case local.tag != tagAny && !local.tag.IsBot():
			tag(i, local, value)
		}
	}
}

func (m *Machine) settleAll() {
	for _, t := range m.threads {
		for depth := range t.frames {
			t.frame(depth)
		}
	}
}

// mostNewRefs keeps a frame whose new-refs is long with the checked step.
const mostNewRefs = manyNewRefs / 2

// observe fills in the context of a tagged frame. It reports false if compiled
// code could not keep its new-refs, which it does by knowing the words that hold them.
func (r *fastRun) observe(c *context, t *Thread, f *frame) bool {
	if len(f.newRefs) > mostNewRefs || f.leaky && len(f.newRefs) > 0 {
		return false
	}
	of := func(w Word) shape {
		switch {
		case w.Tag() != TagRef:
			return shape{tag: w.Tag()}
		case w.Ref() == Null:
			return shape{tag: TagRef, class: &r.nullType}
		default:
			return shape{TagRef, uint8(slices.Index(f.newRefs, w.Ref()) + 1), r.m.ClassOf(w.Ref()).named}
		}
	}
	c.locals, c.stack, c.news = c.locals[:0], c.stack[:0], c.news[:0]
	locals := t.words[f.base:f.bottom()]
	for i, w := range locals {
		local := of(w)
		if tag := local.tag; tag.IsTop() && (i+1 == len(locals) || locals[i+1].Tag() != tag+1) ||
			tag.IsBot() && (i == 0 || locals[i-1].Tag() != tag-1) {
			local.tag = tagAny
		}
		c.locals = append(c.locals, local)
	}
	for i, w := range t.words[f.bottom():f.sp] {
		if c.stack = append(c.stack, operand{shape: of(w), slot: len(locals) + i}); w.Tag().IsTop() {
			c.stack[i].slot = noSlot
		}
	}
	for i, ref := range f.newRefs {
		switch {
		case ref == f.this && f.method.isConstructor():
			c.news = append(c.news, nil)
		case c.holders(uint8(i+1)) == 0:
			return false
		default:
			c.news = append(c.news, r.m.ClassOf(ref))
		}
	}
	return true
}

// unsettle puts a tagged frame into the form that a context describes. Only pairs need a change.
func (t *Thread) unsettle(f *frame, c *context) {
	words := t.words[f.base:]
	for i, local := range c.locals {
		if local.tag.IsTop() {
			words[i] = Word(Join(words[i], words[i+1]))
		}
	}
	for _, v := range c.stack {
		if v.tag.IsBot() {
			words[v.slot] = Word(Join(words[v.slot+1], words[v.slot]))
		}
	}
}
