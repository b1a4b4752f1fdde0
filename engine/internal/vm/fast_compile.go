package vm

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A block follows the code through gotos, untaken branches and calls, so it has
// one way in and many ways out. These bound its length in instructions.
const (
	longBlock    = 32  // it ends where paths next meet
	longestBlock = 256 // it ends anywhere
	longestTest  = 24  // of a loop's test, when copied to the loop's end
)

// outcome is how compiling an instruction went. Unless it is compiled, the context still describes the state before it.
type outcome uint8

const (
	compiled outcome = iota
	ended            // compiled, and nothing follows
	refused          // it fails a check, or is too rare to be worth an op
	tooEarly         // something that it names has yet to be resolved or initialised
)

// compiler runs the checks of a block's instructions on shapes instead of words, and emits ops.
// It resolves nothing and changes nothing that the guest can see.
type compiler struct {
	*fastRun
	context
	unit *compiledMethod
	code *body
	ops  []op

	in             *opcode.Instruction
	next, previous int
	length         int
	testEnds       int  // after a backward goto, the length at which to give up looking for the loop's test
	localsShared   bool // a point holds the slice, so it must be copied before a change
	producer       int  // the index of the op whose result is on top of the stack and may be redirected, or -1

	// A segment is the stretch that one header pays for.
	header int
	ticks  int32
	points []*point
}

func (cm *compiledMethod) compile(offset int, start *context) *op {
	code := cm.method.body
	c := &compiler{fastRun: cm.run, context: start.clone(), unit: cm, code: code, previous: -1, producer: -1}
	c.ops = append(make([]op, 0, 16), op{code: opEnter, a: slotOffset(code.maxLocals + code.maxStack), point: &point{method: cm.method}})
	if !cm.method.IsStatic() {
		c.ops[0].b = 1<<32 - 1 // the mask that takes the object-ref from local 0
	}
	for c.in = code.at(offset); c.compileNext(); c.in = code.at(c.next) {
		c.previous = c.in.Offset
		c.ticks++
		c.length++
	}
	c.ticks++
	c.closeSegment()
	return &c.ops[0]
}

// compileNext reports whether the block goes on.
func (c *compiler) compileNext() bool {
	in := c.in
	c.next = in.Next()
	switch {
	case c.traps.has(c.unit.method, in.Offset):
		c.emit(op{code: opTrap, point: c.point()})
		return false
	case c.length >= longestBlock || c.testEnds != 0 && c.length >= c.testEnds ||
		c.testEnds == 0 && c.length >= longBlock && c.unit.heads[in.Offset]:
		c.jump(op{code: opJump}, in.Offset, 0, 0)
		return false
	}
	switch c.instruction() {
	case compiled:
		return true
	case refused:
		c.emit(op{code: opExit, point: c.point()})
	case tooEarly:
		c.flush(0)
		c.emit(op{code: opLater, k: Value(c.m.changes), point: c.point()})
	case ended:
	}
	return false
}

func (c *compiler) instruction() outcome {
	in := c.in
	if in.Flaw != nil || in.Op.FallsThrough() && !c.code.starts(in.Next()) {
		return refused
	}
	info := in.Op.Info()
	if info.Pops != "*" && !c.hasOperands(info.Pops) && (info.Plain != opcode.Astore || !c.hasOperands("R")) {
		return refused
	}
	switch op := info.Plain; {
	case op == opcode.Nop:
		return compiled
	case op < opcode.Ldc:
		return c.pushConstant(Kind(info.Pushes[0]), immediate(in))
	case op == opcode.Ldc:
		return c.loadConstant()
	case op.IsLoad():
		return c.load(Kind(info.Pushes[0]))
	case op <= opcode.Saload:
		return c.loadElement(elementKind(op))
	case op.IsStore():
		return c.store(Kind(info.Pops[0]).Words())
	case op <= opcode.Sastore:
		return c.storeElement(elementKind(op))
	case op <= opcode.Swap:
		return c.shuffle(shuffles[op-opcode.Pop])
	case op == opcode.Iinc:
		return c.increment()
	case op <= opcode.Dcmpg:
		return c.arithmetic(info)
	case op <= opcode.IfAcmpne || op == opcode.Ifnull || op == opcode.Ifnonnull:
		return c.branch(len(info.Pops))
	case op <= opcode.Lookupswitch:
		return c.transfer(op)
	case op.IsReturn():
		return c.returnFromMethod(returnKind(op))
	case op <= opcode.Putfield:
		return c.field()
	case op.IsInvoke():
		return c.invoke()
	default:
		return c.objectInstruction()
	}
}

// hasOperands is checkOperands on shapes.
func (c *compiler) hasOperands(kinds string) bool {
	at := len(c.stack)
	for i := len(kinds) - 1; i >= 0; i-- {
		kind := Kind(kinds[i])
		if at == 0 || c.stack[at-1].tag != kind.Tag() {
			return false
		}
		at -= kind.Words()
	}
	return true
}

func (c *compiler) hasRoom(pops, pushes int) bool { return len(c.stack)-pops+pushes <= c.code.maxStack }

func (c *compiler) class() *Class { return c.unit.method.Class }

// point records the present state, for an op that may leave the instruction to the checked step.
func (c *compiler) point() *point {
	p := &point{
		context: context{c.locals, slices.Clone(c.stack), c.news},
		method:  c.unit.method, offset: c.in.Offset, previous: c.previous, prepaid: -c.ticks,
	}
	c.localsShared, c.producer = true, -1
	c.points = append(c.points, p)
	return p
}

func (c *compiler) closeSegment() {
	c.ops[c.header].cost = c.ticks
	for _, p := range c.points {
		p.prepaid += c.ticks
	}
	c.ticks, c.points = 0, c.points[:0]
}

func (c *compiler) emit(o op) {
	c.producer = -1
	if last := &c.ops[len(c.ops)-1]; o.code == opMove && last.code == opMove {
		last.code, last.c, last.d = opMoveTwo, o.a, o.b
		return
	}
	c.ops = append(c.ops, o)
}

func slotOffset(slot int) uint32 { return uint32(slot * slotBytes) }

// isReady reports whether code may use a class without asking for its initialisation.
func (c *compiler) isReady(class *Class) bool {
	if !class.isReadyFor(c.m.current) {
		return false
	}
	if class.Status != Initialised && !slices.Contains(c.m.assumed, class) {
		c.m.assumed = append(c.m.assumed, class)
	}
	return true
}

// keyed gives an op a key and a hash of its own for the cache.
func (c *compiler) keyed(o op) op {
	c.keys++
	o.k, o.d = Value(1<<31|c.keys)<<32, c.nextHash()
	return o
}
