package vm

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// guard has the reference that is nth from the top tested. From then on it is known to be of a type, unless that is nil.
func (c *compiler) guard(n int, learnt *namedType, passes func(*Class) bool) {
	c.guardLazily(n, learnt, func(class *Class) (bool, bool) { return passes(class), true })
}

func (c *compiler) guardLazily(n int, learnt *namedType, test func(*Class) (verdict, known bool)) {
	o := c.keyed(op{code: opGuard, b: c.source(n)})
	o.point = c.point()
	o.point.test = test
	c.emit(o)

	v := c.operand(n)
	if c.implies(v.class, learnt) {
		return
	}
	for i := range c.stack {
		if c.stack[i].slot == v.slot {
			c.stack[i].class = learnt
		}
	}
	if v.slot < len(c.locals) {
		c.setLocal(v.slot, shape{TagRef, v.fresh, learnt})
	}
}

// expectFit reports whether the reference that is nth from the top is
// initialised, and has it tested if it may not fit a type.
func (c *compiler) expectFit(n int, t Type) bool {
	v, m := c.operand(n), c.m
	if v.fresh == 0 && !c.implies(v.class, t.named) {
		c.guard(n, t.named, func(class *Class) bool { return m.assignable(class, t.named) })
	}
	return v.fresh == 0
}

// expectInstance has the reference that is nth from the top tested if it may be no instance of a class.
func (c *compiler) expectInstance(n int, class *Class) {
	if !c.isKnownInstance(c.operand(n).class, class) {
		c.guard(n, class.named, func(actual *Class) bool { return actual.Is(class) })
	}
}

// expectReceiver is checkReceiver on shapes, but for the test for null.
func (c *compiler) expectReceiver(n int, l *link) {
	if c.expectInstance(n, l.class); l.ownReceiver {
		c.expectInstance(n, c.class().actor())
	}
}

func (c *compiler) field() outcome {
	instruction, l := c.in.Op, c.class().link(c.in.Index)
	if !l.resolved {
		return tooEarly
	}
	f := l.field
	if checkFieldUse(c.unit.method, instruction, f) != nil {
		return refused
	}
	if f.IsStatic() && !c.isReady(f.Class) {
		return tooEarly
	}
	kind := f.Type.Kind
	o := op{c: f.Offset, k: RefValue(f.Class.Surrogate)}
	o.code = [...]opCode{opGetStatic32, opPutStatic32, opGet32, opPut32}[instruction-opcode.Getstatic] + opCode(kind.Words()-1)
	if instruction == opcode.Putstatic || instruction == opcode.Putfield {
		return c.putField(o, l)
	}
	pops := len(c.in.Op.Info().Pops)
	if !c.hasRoom(pops, kind.Words()) || pops == 1 && c.operand(1).fresh != 0 {
		return refused
	}
	if pops == 1 {
		c.expectReceiver(1, l)
		o.b = c.source(1)
		o.point = c.point()
	}
	return c.produce(o, pops, shapeOf(f.Type))
}

func (c *compiler) putField(o op, l *link) outcome {
	kind := l.field.Type.Kind
	pops, operands := kind.Words(), string(rune(kind))
	if !l.field.IsStatic() {
		pops, operands = pops+1, "A"+operands
	}
	if !c.hasOperands(operands) || kind == KindRef && !c.expectFit(1, l.field.Type) {
		return refused
	}
	if !l.field.IsStatic() {
		if fresh := c.operand(pops).fresh; fresh != 0 && (c.news[fresh-1] != nil || !c.class().declaresField(c.in.Index)) {
			return refused
		}
		c.expectReceiver(pops, l)
		o.b = c.source(pops)
	}
	if o.a = c.narrowedSource(kind); !l.field.IsStatic() {
		o.point = c.point()
	}
	c.emit(o)
	c.pop(pops)
	return compiled
}

// expectArray has the reference that is nth from the top tested if it may be
// no array of a kind, or of any for KindVoid. It returns the type of the elements, if that is known.
func (c *compiler) expectArray(n int, kind Kind) Type {
	if known := c.operand(n).class; known != nil {
		if element := known.element.Kind; element != 0 && (kind == KindVoid || kind == element || kind == KindByte && element == KindBoolean) {
			return known.element
		}
	}
	var learnt *namedType
	if kind == KindRef {
		learnt = c.objectArray
	} else if kind != KindVoid && kind != KindByte {
		learnt = c.m.namedType("[" + string(rune(kind)))
	}
	c.guard(n, learnt, func(class *Class) bool { return class.Element != nil && kind == KindVoid || holdsKind(class, kind) })
	return Type{}
}

// index returns the int that is nth from the top as a slot and a number to add to it.
func (c *compiler) index(n int) (slot, addend uint32) {
	if c.operand(n).isConstant() {
		c.source(n)
	}
	return slotOffset(c.operand(n).slot), uint32(c.operand(n).constant)
}

func (c *compiler) loadElement(kind Kind) outcome {
	if c.operand(2).fresh != 0 {
		return refused
	}
	element := c.expectArray(2, kind)
	o := op{b: c.source(2)}
	o.c, o.d = c.index(1)
	if o.code = [...]opCode{1: opLoad8, 2: opLoadShort, 4: opLoad32, 8: opLoad64}[kind.Size()]; kind == KindChar {
		o.code = opLoadChar
	}
	o.point = c.point()
	return c.produce(o, 2, shape{tag: kind.Tag(), class: element.named})
}

func (c *compiler) storeElement(kind Kind) outcome {
	width := kind.Words()
	pops := width + 2
	if c.operand(1).fresh != 0 || c.operand(pops).fresh != 0 {
		return refused
	}
	element := c.expectArray(pops, kind).Kind
	if kind == KindByte && element == 0 && !isZeroOrOne(c.operand(1)) {
		c.guard(pops, c.m.namedType("[B"), func(class *Class) bool { return class.Element.Kind == KindByte })
	}
	o := op{b: c.source(pops)}
	o.c, o.d = c.index(width + 1)
	v := c.simple(width)
	if element == KindBoolean {
		v = c.narrowed(KindBoolean)
	}
	switch size := kind.Size(); {
	case v.isConstant() && size == 1:
		o.code, o.k = opStore8K, v.constant
	case v.isConstant() && size == 4 && (kind != KindRef || v.constant == 0):
		o.code, o.k = opStore32K, v.constant
	case size == 1:
		o.code, o.a = opStore8, slotOffset(v.slot)
	case kind == KindRef:
		o.code, o.a, o.k = opStoreRef, c.source(1), Value(c.nextHash())
	default:
		o.code, o.a = [...]opCode{2: opStore16, 4: opStore32, 8: opStore64}[size], c.source(width)
	}
	o.point = c.point()
	c.emit(o)
	c.pop(pops)
	return compiled
}

func isZeroOrOne(v operand) bool { return v.isConstant() && v.constant <= 1 }

func (c *compiler) objectInstruction() outcome {
	instruction := c.in.Op
	switch {
	case instruction == opcode.New:
		return c.newObject()
	case instruction == opcode.Newarray || instruction == opcode.Anewarray:
		return c.newArray()
	case instruction == opcode.Athrow || instruction == opcode.Multianewarray || c.operand(1).fresh != 0:
		return refused
	case instruction == opcode.Arraylength:
		c.expectArray(1, KindVoid)
		return c.produce(op{code: opLength, b: c.source(1), point: c.point()}, 1, shape{tag: TagInt})
	case instruction == opcode.Checkcast || instruction == opcode.Instanceof:
		return c.testClass()
	}
	o := op{code: opLock, b: c.source(1), point: c.point()}
	if instruction == opcode.Monitorexit {
		o.code = opUnlock
	}
	c.emit(o)
	c.pop(1)
	return compiled
}

func (c *compiler) newObject() outcome {
	l := c.class().link(c.in.Index)
	if !l.resolved || !c.isReady(l.class) {
		return tooEarly
	}
	class := l.class
	if !class.isInstantiable() || !c.hasRoom(0, 1) || len(c.news) == mostNewRefs {
		return refused
	}
	o := op{code: opNew, c: uint32(cellsFor(uint64(class.size))), k: Value(class.id), point: c.point()}
	c.news = append(slices.Clip(c.news), class)
	return c.produce(o, 0, shape{TagRef, uint8(len(c.news)), class.named})
}

func (c *compiler) newArray() outcome {
	var element *Class
	if c.in.Op == opcode.Newarray {
		element = c.m.table[primitiveKey(newarrayKind(c.in))]
	} else {
		element = c.class().link(c.in.Index).class
	}
	if element == nil || element.array == nil {
		return tooEarly
	}
	class := element.array
	o := op{code: opNewArray, b: c.source(1), c: uint32(class.shift), k: Value(class.id), point: c.point()}
	return c.produce(o, 1, shape{tag: TagRef, class: class.named})
}

// testClass does not wait for its class to be resolved, since nulls alone never have it resolved.
func (c *compiler) testClass() outcome {
	l := c.class().link(c.in.Index)
	test := func(class *Class) (verdict, known bool) {
		return class != nil && l.resolved && class.Is(l.class), class == nil || l.resolved
	}
	if c.in.Op == opcode.Checkcast {
		if !l.resolved || !c.isKnownInstance(c.operand(1).class, l.class) {
			c.guardLazily(1, c.m.namedType(c.class().File.Pool.Text(c.in.Index)), test)
		}
		return compiled
	}
	o := c.keyed(op{code: opInstanceOf, b: c.source(1)})
	o.point = c.point()
	o.point.test = test
	return c.produce(o, 1, shape{tag: TagInt})
}
