package vm

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A block is compiled once for each context that it is entered in, up to a
// limit. Past that, one version takes the locals that differ as tagged words.
const (
	specialVersions = 4
	loopVersions    = 10 // a loop deserves more
	mostVersions    = 16
	mostLocals      = 4096 // every point holds a copy of the locals' shapes
)

// compiledMethod holds the versions of a method's blocks.
type compiledMethod struct {
	run      *fastRun
	method   *Method
	heads    []bool // by offset: where the checked step hands over
	locks    bool   // it has a monitorenter
	versions map[int][]*version
	entry    *op // the header that calls lead to
}

type version struct {
	context
	header  *op
	general bool
}

func (r *fastRun) compiled(method *Method) *compiledMethod {
	code := method.code()
	if code.compiled == nil || code.compiled.run != r {
		if r.methods[code] == nil {
			r.methods[code] = &compiledMethod{
				run: r, method: method, heads: r.findHeads(method), versions: map[int][]*version{},
				locks: slices.ContainsFunc(code.instructions, func(in opcode.Instruction) bool { return in.Op == opcode.Monitorenter }),
			}
		}
		code.compiled = r.methods[code]
	}
	return code.compiled
}

func (r *fastRun) findHeads(method *Method) []bool {
	code := method.body
	heads := make([]bool, len(code.indexes))
	mark := func(offset int) {
		if code.starts(offset) && !r.traps.has(method, offset) {
			heads[offset] = true
		}
	}
	mark(0)
	for _, h := range code.handlers {
		mark(h.Target)
	}
	for i := range code.instructions {
		in := &code.instructions[i]
		for target := range in.Targets() {
			mark(target)
			mark(in.Next())
		}
		if in.Op.IsInvoke() || in.Op == opcode.Multianewarray || r.traps.has(method, in.Offset) {
			mark(in.Next())
		}
	}
	return heads
}

// version returns the code for an offset that serves a context, or nil if the checked step must do.
func (cm *compiledMethod) version(offset int, given *context, loops bool) *version {
	r, versions := cm.run, cm.versions[offset]
	for i, v := range versions {
		if v.hasSameTags(given) && v.isCompatible(given) {
			return cm.widened(offset, &versions[i], given)
		}
	}
	if len(given.locals) > mostLocals || r.traps.has(cm.method, offset) {
		return nil
	}
	v := &version{general: len(versions) >= loopVersions || len(versions) >= specialVersions && !loops}
	if v.general {
		if i := slices.IndexFunc(versions, func(v *version) bool { return v.general && v.isCompatible(given) }); i >= 0 {
			return cm.widened(offset, &versions[i], given)
		}
	}
	if len(versions) == mostVersions {
		return nil
	}
	v.context = given.clone()
	for _, other := range versions {
		if v.general && other.isCompatible(given) {
			r.widen(&v.context, &other.context)
		}
	}
	v.header = cm.compile(offset, &v.context)
	cm.versions[offset] = append(versions, v)
	return v
}

// widened returns a version, after replacing it if it knows too much to serve a context.
func (cm *compiledMethod) widened(offset int, v **version, given *context) *version {
	if old := *v; !cm.run.admits(&old.context, given) {
		wider := &version{context: old.clone(), general: old.general}
		cm.run.widen(&wider.context, given)
		wider.header = cm.compile(offset, &wider.context)
		*v = wider
	}
	return *v
}

// header returns where to go for an offset from a context whose operands are all in their own slots.
func (cm *compiledMethod) header(offset int, given *context, loops bool) *op {
	v := cm.version(offset, given, loops)
	if v == nil {
		return nil
	}
	bridge := []op{*v.header}
	for i, local := range given.locals {
		if v.locals[i].tag == tagAny && local.tag != tagAny && !local.tag.IsBot() {
			bridge = append(bridge, boxOp(i, local.tag))
		}
	}
	if len(bridge) == 1 {
		return v.header
	}
	bridge = append(bridge, op{code: opJump, target: v.header})
	return &bridge[0]
}

func boxOp(slot int, tag Tag) op {
	box := op{code: opBox, a: slotOffset(slot), k: Value(MakeWord(tag, 0))}
	switch {
	case tag == TagUnset:
		box.code = opMoveK
	case tag.IsTop():
		box.code = opBoxPair
	}
	return box
}

// link gives a jump its target, and reports whether it could.
func (r *fastRun) link(jump *op) bool {
	p, offset := jump.point, int(jump.d)
	if !p.method.body.starts(offset) || r.traps.has(p.method, offset) {
		return false
	}
	after := context{p.locals, p.stack[:len(p.stack)-p.pops], p.news}
	header := r.compiled(p.method).header(offset, &after, offset <= p.offset || p.closesLoop)
	if header != nil {
		jump.target, jump.cost = header, header.cost-(p.prepaid-int32(p.ticks))
	}
	return header != nil
}

// entryOf returns the header that a call of a method leads to, or nil.
func (r *fastRun) entryOf(method *Method) *op {
	cm := r.compiled(method)
	if cm.entry != nil {
		return cm.entry
	}
	var c context
	if !method.IsStatic() {
		c.locals = append(c.locals, shape{tag: TagRef, class: method.Class.named})
	}
	if method.isConstructor() {
		c.locals[0].fresh, c.news = 1, []*Class{nil}
	}
	for _, param := range method.Params() {
		if c.locals = append(c.locals, shapeOf(param)); param.Kind.Words() == 2 {
			c.locals = append(c.locals, shape{tag: param.Kind.Tag() + 1})
		}
	}
	c.locals = append(c.locals, make([]shape, method.body.maxLocals-len(c.locals))...)
	cm.entry = cm.header(0, &c, true)
	return cm.entry
}
