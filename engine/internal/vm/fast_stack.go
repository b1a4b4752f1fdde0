package vm

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// This file compiles loads, stores, constants and shuffles, most of them to no op at all.

// home is the slot of the operand at a position.
func (c *compiler) home(position int) int { return len(c.locals) + position }

// scratch is a slot past the frame, free for the length of one instruction.
func (c *compiler) scratch() int { return len(c.locals) + c.code.maxStack }

// operand returns the value whose first word is nth from the top.
func (c *compiler) operand(n int) operand { return c.stack[len(c.stack)-n] }

func (c *compiler) pop(words int) { c.stack, c.producer = c.stack[:len(c.stack)-words], -1 }

// push takes the shape of a value's top word.
func (c *compiler) push(s shape, slot int, constant Value) {
	if s.tag.IsTop() {
		c.stack = append(c.stack, operand{shape{tag: s.tag + 1}, slot, constant})
		slot, constant = noSlot, 0
	}
	c.stack, c.producer = append(c.stack, operand{s, slot, constant}), -1
}

// produce emits an op that replaces some words with its result.
func (c *compiler) produce(o op, pops int, result shape) outcome {
	c.pop(pops)
	slot := c.home(len(c.stack))
	o.a = slotOffset(slot)
	c.ops = append(c.ops, o)
	c.push(result, slot, 0)
	c.producer = len(c.ops) - 1
	return compiled
}

func (c *compiler) copyTo(slot int, v operand) {
	switch {
	case v.isConstant():
		c.emit(op{code: opMoveK, a: slotOffset(slot), k: v.constant})
	case v.constant != 0:
		c.emit(op{code: opAddIK, a: slotOffset(slot), b: slotOffset(v.slot), k: v.constant})
	case v.slot != slot:
		c.emit(op{code: opMove, a: slotOffset(slot), b: slotOffset(v.slot)})
	}
}

// bringHome puts the operand at a position into its own slot.
func (c *compiler) bringHome(position int) {
	if v := &c.stack[position]; !v.tag.IsTop() {
		c.copyTo(c.home(position), *v)
		v.slot, v.constant = c.home(position), 0
	}
}

// flush brings home all but the top words.
func (c *compiler) flush(except int) {
	for position := range len(c.stack) - except {
		c.bringHome(position)
	}
}

// source returns where the value that is nth from the top can be read. Take
// all sources before the instruction's point.
func (c *compiler) source(n int) uint32 {
	if !c.operand(n).isPlain() {
		c.bringHome(len(c.stack) - n)
	}
	return slotOffset(c.operand(n).slot)
}

// simple returns the value that is nth from the top as a constant or a plain slot.
func (c *compiler) simple(n int) operand {
	if !c.operand(n).isConstant() {
		c.source(n)
	}
	return c.operand(n)
}

func (c *compiler) setLocal(index int, s shape) {
	if c.locals[index] == s {
		return
	}
	if c.localsShared {
		c.locals, c.localsShared = slices.Clone(c.locals), false
	}
	c.locals[index] = s
}

func (c *compiler) pushConstant(kind Kind, v Value) outcome {
	if !c.hasRoom(0, kind.Words()) {
		return refused
	}
	s := shape{tag: kind.Tag()}
	if s.tag == TagRef {
		if s.class = &c.nullType; v.Ref() != Null {
			s.class = c.m.ClassOf(v.Ref()).named
		}
	}
	c.push(s, noSlot, v)
	return compiled
}

func (c *compiler) loadConstant() outcome {
	pool := c.class().File.Pool
	v := Value(pool.At(c.in.Index).Bits)
	if pool.At(c.in.Index).Tag > classfile.TagDouble {
		l := c.class().link(c.in.Index)
		if !l.resolved {
			return tooEarly
		}
		if v = l.constant; l.class != nil {
			v = RefValue(l.class.Surrogate)
		}
	}
	return c.pushConstant(constantKind(pool, c.in.Index), v)
}

// expectLocal reports whether the instruction's local holds a kind. If that is not known, it has it tested.
func (c *compiler) expectLocal(kind Kind) bool {
	index, tag := c.in.Index, kind.Tag()
	last := index + kind.Words() - 1
	if last >= len(c.locals) {
		return false
	}
	if c.locals[index].tag != tagAny || c.locals[last].tag != tagAny {
		return c.locals[index].tag == tag
	}
	test := op{code: opUnbox, a: slotOffset(index), k: Value(MakeWord(tag, 0)), point: c.point()}
	if c.setLocal(index, shape{tag: tag}); last > index {
		test.code = opUnboxPair
		c.setLocal(last, shape{tag: tag + 1})
	}
	c.emit(test)
	return true
}

func (c *compiler) load(kind Kind) outcome {
	if !c.hasRoom(0, kind.Words()) || !c.expectLocal(kind) {
		return refused
	}
	c.push(c.locals[c.in.Index], c.in.Index, 0)
	return compiled
}

// detach brings home the operands, but for the top words, that lie in a local which is about to change.
func (c *compiler) detach(local, except int) {
	for position, v := range c.stack[:len(c.stack)-except] {
		if v.slot == local {
			c.bringHome(position)
		}
	}
}

// splitPair turns a long or double in the locals into two tagged words, so that one can be overwritten.
func (c *compiler) splitPair(first int) {
	c.detach(first, 0)
	c.emit(boxOp(first, c.locals[first].tag))
	c.setLocal(first, shape{tag: tagAny})
	c.setLocal(first+1, shape{tag: tagAny})
}

// wouldAbandon reports whether losing some words leaves an object in new-refs that no word holds.
func (c *compiler) wouldAbandon(lost ...shape) bool {
	for _, s := range lost {
		if s.fresh != 0 && c.news[s.fresh-1] != nil && c.holders(s.fresh) <= len(lost) {
			return true
		}
	}
	return false
}

func (c *compiler) store(width int) outcome {
	first, last := c.in.Index, c.in.Index+width-1
	if last >= len(c.locals) || c.wouldAbandon(c.locals[first:last+1]...) {
		return refused
	}
	if c.locals[first].tag.IsBot() {
		c.splitPair(first - 1)
	}
	if c.locals[last].tag.IsTop() {
		c.splitPair(last)
	}
	c.detach(first, width)
	c.detach(last, width)
	if c.producer >= 0 {
		c.ops[c.producer].a = slotOffset(first)
	} else {
		c.copyTo(first, c.operand(width))
	}
	for i := range width {
		c.setLocal(first+i, c.operand(i+1).shape)
	}
	c.pop(width)
	return compiled
}

func (c *compiler) increment() outcome {
	if !c.expectLocal(KindInt) {
		return refused
	}
	for i := range c.stack {
		if v := &c.stack[i]; v.slot == c.in.Index {
			v.constant = IntValue(v.constant.Int() - c.in.Value)
		}
	}
	local := slotOffset(c.in.Index)
	c.emit(op{code: opAddIK, a: local, b: local, k: IntValue(c.in.Value)})
	return compiled
}

func (c *compiler) shuffle(how shuffle) outcome {
	reach := how.moved + how.skipped
	if reach > len(c.stack) || c.operand(how.moved).tag.IsTop() || c.operand(reach).tag.IsTop() || !c.hasRoom(0, how.growth) {
		return refused
	}
	if how.growth < 0 && c.wouldAbandon([]shape{c.operand(1).shape, c.operand(how.moved).shape}[:how.moved]...) {
		return refused
	}
	bottom := len(c.stack) - reach
	c.stack, c.producer = rearrange(c.stack, how), -1
	if how.skipped > 0 {
		c.restoreOrder(bottom)
	}
	return compiled
}

// restoreOrder brings home the shuffled operands, from a position up, whose values lay in the slots that were shuffled.
func (c *compiler) restoreOrder(bottom int) {
	var waiting []int
	for position := bottom; position < len(c.stack); position++ {
		if slot := c.stack[position].slot; slot >= c.home(bottom) && slot != c.home(position) {
			waiting = append(waiting, position)
		}
	}
	for len(waiting) > 0 {
		free := slices.IndexFunc(waiting, func(position int) bool {
			return !slices.ContainsFunc(waiting, func(other int) bool { return c.stack[other].slot == c.home(position) })
		})
		if free >= 0 {
			c.bringHome(waiting[free])
			waiting = slices.Delete(waiting, free, free+1)
			continue
		}
		// The moves form a cycle, so one value waits aside.
		aside := c.stack[waiting[0]]
		c.copyTo(c.scratch(), aside)
		for _, position := range waiting {
			if c.stack[position].slot == aside.slot {
				c.stack[position].slot = c.scratch()
			}
		}
	}
}

// narrowed returns the top value cut down to a kind. The stack keeps the value uncut.
func (c *compiler) narrowed(kind Kind) operand {
	v := c.simple(kind.Words())
	cut, ok := narrowing(kind)
	switch {
	case v.isConstant():
		v.constant = kind.Narrow(v.constant)
	case ok:
		cut.a, cut.b = slotOffset(c.scratch()), slotOffset(v.slot)
		c.emit(cut)
		v.slot = c.scratch()
	}
	return v
}

// narrowedSource is narrowed for an op that takes no constant.
func (c *compiler) narrowedSource(kind Kind) uint32 {
	v := c.narrowed(kind)
	if v.isConstant() {
		c.copyTo(c.scratch(), v)
		v.slot = c.scratch()
	}
	return slotOffset(v.slot)
}

func narrowing(kind Kind) (op, bool) {
	switch kind {
	case KindBoolean:
		return op{code: opAndK, k: 1}, true
	case KindChar:
		return op{code: opAndK, k: 0xffff}, true
	case KindByte:
		return op{code: opI2B}, true
	case KindShort:
		return op{code: opI2S}, true
	default:
		return op{}, false
	}
}
