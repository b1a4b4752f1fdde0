package verify

import (
	"fmt"
	"math/bits"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// An inference verifies by type inference (JVMS 4.10.2): it merges what each path brings
// to each instruction until nothing changes.
//
// It sweeps the code from first to last again and again, as HotSpot does. The order
// decides which problem is the first and, with subroutines, even whether there is one.
type inference struct {
	*pass
	pending bitset // the instructions to look at again
	thrown  handlerMemo
}

func (p *pass) infer() *failure {
	p.findSubroutines()
	if f := p.checkEncoding(); f != nil {
		return f
	}
	for at := range p.list {
		if f := p.checkOperands(at); f != nil {
			return f
		}
	}
	if f := p.checkHandlers(); f != nil {
		return f
	}
	p.arrivals = make([]edge, len(p.list))
	n := inference{pass: p, pending: make(bitset, len(p.list)/64+1)}
	f := n.flow(entryEdge, p.entry)
	for f == nil && n.pending.next(0) != nowhere && p.ctx.Err() == nil {
		for at := n.pending.next(0); at != nowhere && f == nil; at = n.pending.next(at + 1) {
			n.pending.remove(at)
			f = n.visit(at)
		}
	}
	return f
}

func (n *inference) visit(at int) *failure {
	s := n.execute(at, n.frames[at])
	if s.failed != nil {
		return s.failed
	}
	if f := n.throwFrom(at, s.frame, &n.thrown, n.flow); f != nil {
		return f
	}
	switch op := s.in.Op; {
	case op.Info().Plain == opcode.Jsr:
		return n.call(at, s.frame)
	case op == opcode.Ret:
		return n.ret(at, s.frame)
	case !op.FallsThrough():
	case at+1 == len(n.list):
		return n.fallsOff(at)
	default:
		if f := n.flow(edge{from: at, to: at + 1, via: viaFall}, s.frame); f != nil {
			return f
		}
	}
	for target := range s.in.Targets() {
		if f := n.flow(edge{from: at, to: n.indexAt(target), via: viaJump}, s.frame); f != nil {
			return f
		}
	}
	return nil
}

// flow merges what an edge brings into the frame at its end.
func (n *inference) flow(e edge, brought frame) *failure {
	have := n.frames[e.to]
	if !have.reached {
		n.frames[e.to], n.arrivals[e.to] = brought, e
		n.pending.add(e.to)
		return nil
	}
	stack, f := n.mergeStacks(have.stack, brought.stack)
	if f != nil {
		return f.along(e).in(e.to)
	}
	merged := frame{
		locals: have.locals.merged(brought.locals, n.merge), stack: stack, calls: mergeCalls(have.calls, brought.calls),
		needsInit: have.needsInit || brought.needsInit, reached: true,
	}
	if merged != have {
		n.frames[e.to] = merged
		n.pending.add(e.to)
	}
	return nil
}

func (p *pass) mergeStacks(have, brought *cell) (*cell, *failure) {
	if have.height() != brought.height() {
		return nil, fail(check.StackHeight, "paths meet here with %d and with %s on the stack", have.height(), count(brought.height(), "word")).
			comparing(count(have.height(), "word")+": "+listValues(have), count(brought.height(), "word")+": "+listValues(brought))
	}
	var buffer [8]vtype
	words, changes, rest := buffer[:0], false, have
	for ; rest != brought; rest, brought = rest.below, brought.below {
		merged := p.merge(rest.vtype, brought.vtype)
		if merged.kind == unset && rest.vtype != brought.vtype {
			return nil, stackConflict(slot{Index: rest.height() - 1}, rest.whole(), brought.whole())
		}
		words, changes = append(words, merged), changes || merged != rest.vtype
	}
	if !changes {
		return have, nil
	}
	return p.scratch.pushAll(rest, words), nil
}

func stackConflict(s slot, have, brought vtype) *failure {
	first, second := have.phrase(), brought.phrase()
	if first == second {
		first, second = fmt.Sprintf("%s from offset %d", first, have.site), fmt.Sprintf("one from offset %d", brought.site)
	}
	if have.isObject() {
		have = objectOf(classfile.ObjectName)
	}
	return fail(check.StackMerge, "paths meet here with %s and with %s in %s", first, second, s).
		comparing(first, second).blaming(s, have, brought)
}

type bitset []uint64

func (b bitset) add(i int)    { b[i/64] |= 1 << (i % 64) }
func (b bitset) remove(i int) { b[i/64] &^= 1 << (i % 64) }

// next returns the least member that is at least from, or nowhere.
func (b bitset) next(from int) int {
	for word := from / 64; word < len(b); word, from = word+1, 0 {
		if rest := b[word] >> (from % 64); rest != 0 {
			return word*64 + from%64 + bits.TrailingZeros64(rest)
		}
	}
	return nowhere
}
