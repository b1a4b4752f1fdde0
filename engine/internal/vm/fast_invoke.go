package vm

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

func (c *compiler) invoke() outcome {
	instruction, l := c.in.Op, c.class().link(c.in.Index)
	resolved := l.method
	if instruction == opcode.Invokedynamic {
		resolved = c.code.sites[c.in.Offset]
	}
	if resolved == nil {
		return tooEarly
	}
	static := instruction == opcode.Invokestatic || instruction == opcode.Invokedynamic
	if resolved.IsStatic() != static || isForbiddenCall(instruction, l.member.Name) {
		return refused
	}
	if static && resolved.Site == nil && !c.isReady(resolved.Class) {
		return tooEarly
	}
	words := resolved.argumentWords()
	if !c.expectArguments(l.sig, words) || !c.hasRoom(words, l.sig.result.Kind.Words()) {
		return refused
	}
	switch {
	case static:
		return c.call(resolved, nil, l.sig)
	case resolved.isConstructor():
		return c.construct(l, words)
	case c.operand(words).fresh != 0:
		return refused
	case instruction == opcode.Invokespecial:
		return c.invokeSpecial(l, words)
	case instruction == opcode.Invokevirtual && resolved.isSealed():
		c.expectReceiver(words, l)
		return c.call(resolved, nil, l.sig)
	default:
		return c.call(nil, c.m.chooser(c.class(), l), l.sig)
	}
}

// expectArguments checks the tags of a call's words, receiver included, and has the classes of arguments tested.
func (c *compiler) expectArguments(sig *signature, words int) bool {
	if words > len(c.stack) || words > sig.words && c.operand(words).tag != TagRef {
		return false
	}
	n := sig.words
	for _, param := range sig.params {
		if c.operand(n-param.Kind.Words()+1).tag != param.Kind.Tag() || param.Kind == KindRef && !c.expectFit(n, param) {
			return false
		}
		n -= param.Kind.Words()
	}
	return true
}

// chooser returns what selectCallee does for an initialised receiver of a virtual or interface call.
func (m *Machine) chooser(from *Class, l *link) func(*Class) *Method {
	return func(class *Class) *Method {
		if !m.isReceiverOf(class, l.class) || !isPermittedReceiver(class, from, l) {
			return nil
		}
		callee, _ := class.Select(l.method) // the checked step reports the error
		return callee
	}
}

func (c *compiler) invokeSpecial(l *link, words int) outcome {
	current := c.class().actor()
	if !current.Is(l.class) {
		return refused
	}
	callee, err := selectSpecial(c.class(), l)
	if err != nil {
		return refused
	}
	c.expectInstance(words, current)
	return c.call(callee, nil, l.sig)
}

func (c *compiler) construct(l *link, words int) outcome {
	receiver := c.operand(words).shape
	if receiver.fresh == 0 || c.wouldAbandon(receiver) {
		return refused
	}
	if made := c.news[receiver.fresh-1]; made == nil && l.class != c.class() && l.class != c.class().Super ||
		made != nil && (made != l.class || l.ownReceiver) {
		return refused
	}
	if c.doesNothing(l.method) {
		c.pop(words)
		c.ticks++ // for its return
	} else if result := c.call(l.method, nil, l.sig); result != compiled {
		return result
	}
	c.markInitialised(receiver.fresh)
	return compiled
}

// doesNothing reports whether a method is Object's constructor, a lone return, with no trap on it.
func (c *compiler) doesNothing(method *Method) bool {
	if method.Class.Super != nil || method.IsNative() || !method.hasBytecode() {
		return false
	}
	return method.code().instructions[0].Op == opcode.Return && !c.traps.has(method, 0)
}

func (c *compiler) markInitialised(fresh uint8) {
	renumbered := func(s shape) shape {
		if s.fresh == fresh {
			s.fresh = 0
		} else if s.fresh > fresh {
			s.fresh--
		}
		return s
	}
	for i, local := range c.locals {
		c.setLocal(i, renumbered(local))
	}
	for i := range c.stack {
		c.stack[i].shape = renumbered(c.stack[i].shape)
	}
	c.news = slices.Concat(c.news[:fresh-1], c.news[fresh:])
}

// call emits a call of a callee, or of what choose selects, and begins the segment that follows it.
func (c *compiler) call(callee *Method, choose func(*Class) *Method, sig *signature) outcome {
	words := sig.words + 1
	if callee != nil {
		words = callee.argumentWords()
	}
	native := callee != nil && callee.IsNative()
	if native && c.intrinsic(callee) {
		return compiled
	}
	first := len(c.stack) - words
	for position := first; position < len(c.stack) && !native; position++ {
		c.bringHome(position)
	}
	base := slotOffset(c.home(first))
	o := op{code: opCallSlowly, a: base, point: c.point()}
	o.point.callee, o.point.choose = callee, choose
	if choose != nil {
		o.code = opCallVirtual
		o = c.keyed(o)
	}
	c.emit(o)
	c.pop(words)
	await := op{code: opAwait, a: base, b: base, point: c.point()}

	c.ticks++
	c.closeSegment()
	c.header, c.ticks = len(c.ops), -1 // the call has been paid for, but is yet to be counted
	if sig.result.Kind == KindVoid {
		c.emit(await)
		return compiled
	}
	return c.produce(await, 0, shapeOf(sig.result))
}
