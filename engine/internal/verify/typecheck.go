package verify

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// typeCheck verifies by type checking (JVMS 4.10.1): one sweep, in which each declared
// frame must admit all that reaches it, and is then all that is known.
func (p *pass) typeCheck() *failure {
	for _, prepare := range []func() *failure{p.checkEncoding, p.checkHandlers, p.checkVariables, p.readFrames} {
		if f := prepare(); f != nil {
			return f
		}
	}
	return p.sweep(nil)
}

// sweep checks the instructions in order, but for those that skip reports.
func (p *pass) sweep(skip func(at int) bool) *failure {
	current, last := p.entry, entryEdge
	var checked handlerMemo
	for at := range p.list {
		if skip != nil && skip(at) {
			continue
		}
		switch {
		case p.isDeclared(at):
			if current.reached {
				if f := p.admit(last, current); f != nil {
					return f
				}
			}
			current = p.declared[at]
		case !current.reached:
			return fail(check.MissingFrame, "the instruction after %s has no stack map frame", p.list[at-1].Op).in(at).
				comparing("a frame", "none")
		}
		p.frames[at] = current
		after, f := p.checkInstruction(at, &checked)
		if f != nil {
			return f
		}
		current, last = after, edge{from: at, to: at + 1, via: viaFall}
		current.reached = p.list[at].Op.FallsThrough()
	}
	if current.reached {
		return p.fallsOff(len(p.list) - 1)
	}
	return nil
}

func (p *pass) checkInstruction(at int, checked *handlerMemo) (frame, *failure) {
	if f := p.checkOperands(at); f != nil {
		return frame{}, f
	}
	before := p.frames[at]
	s := p.execute(at, before)
	if s.failed != nil {
		return frame{}, s.failed
	}
	for target := range s.in.Targets() {
		if f := p.checkJump(edge{from: at, to: p.indexAt(target), via: viaJump}, s.frame); f != nil {
			return frame{}, f
		}
	}
	return s.frame, p.throwFrom(at, s.frame, checked, p.admit)
}

func (p *pass) checkJump(e edge, brought frame) *failure {
	if f := p.admit(e, brought); f != nil || e.to >= e.from {
		return f
	}
	if where, found := brought.freshSlot(); found {
		got := brought.word(where)
		return fail(check.UninitialisedLoop, "%s jumps backwards while %s holds %s", p.list[e.from].Op, where, got.phrase()).
			in(e.from).along(e).comparing("only initialised objects", got.phrase()).blaming(where, vtype{kind: null}, got)
	}
	return nil
}

// A handlerMemo is the last state that was sent to the handlers of a stretch of code.
// Most instructions leave it as it is, and need not send it again.
type handlerMemo struct {
	start int
	state frame
}

// throwFrom sends to each handler of an instruction the frame that an exception would bring it.
func (p *pass) throwFrom(at int, after frame, memo *handlerMemo, send func(edge, frame) *failure) *failure {
	if len(p.code.Handlers) == 0 {
		return nil
	}
	handlers := p.covering(at)
	states := []frame{p.frames[at]}
	if p.list[at].Op == opcode.Invokespecial {
		// A constructor that throws may or may not have initialised its object.
		after.needsInit = p.frames[at].needsInit
		states = append(states, after)
	}
	for _, state := range states {
		state.stack = nil
		if op := p.list[at].Op.Info().Plain; op == opcode.Jsr || op == opcode.Ret {
			state = p.withoutFresh(state)
		}
		if *memo == (handlerMemo{p.coverStart, state}) {
			continue
		}
		*memo = handlerMemo{p.coverStart, state}
		for _, h := range handlers {
			e := edge{from: at, to: p.indexAt(h.Target), via: viaException, catch: caught(h)}
			state.stack = p.scratch.push(nil, e.catch)
			if f := send(e, state); f != nil {
				return f
			}
		}
	}
	return nil
}

// admit checks what an edge brings against the frame that is declared at its end.
func (p *pass) admit(e edge, brought frame) *failure {
	declared := p.declared[e.to]
	var f *failure
	switch {
	case !declared.reached:
		f = fail(check.MissingFrame, "%s leads to offset %d, which has no stack map frame", p.describeEdge(e), p.list[e.to].Offset).
			comparing("a frame", "none")
	case brought.stack.height() != declared.stack.height():
		have, want := count(brought.stack.height(), "word"), count(declared.stack.height(), "word")
		f = p.frameMismatch(e, want+" on the stack", have).
			comparing(want+": "+listValues(declared.stack), have+": "+listValues(brought.stack))
	default:
		if f = p.admitWords(e, brought, declared); f == nil {
			return nil
		}
	}
	if e.via == viaFall || e.via == viaEntry {
		return f.along(e).in(e.to)
	}
	return f.along(e).in(e.from)
}

func (p *pass) admitWords(e edge, brought, declared frame) *failure {
	differs := func(s slot, want, got vtype) *failure {
		return p.frameMismatch(e, fmt.Sprintf("%s in %s", want.phrase(), s), got.phrase()).blaming(s, want, got)
	}
	for i, want := range declared.locals.unlike(brought.locals) {
		if got := brought.locals.get(i); !p.fits(got, want) {
			return differs(local(i), want, got)
		}
	}
	for want, got := declared.stack, brought.stack; want != got; want, got = want.below, got.below {
		if !p.fits(got.vtype, want.vtype) {
			return differs(slot{Index: want.height() - 1}, want.whole(), got.whole())
		}
	}
	if brought.needsInit && !declared.needsInit {
		return p.frameMismatch(e, "this as initialised", "it uninitialised").
			comparing("an initialised this", "the uninitialised this").blaming(thisSlot, vtype{kind: null}, vtype{kind: freshThis})
	}
	return nil
}

func (p *pass) frameMismatch(e edge, declared, brought string) *failure {
	return fail(check.FrameMismatch, "the frame at offset %d declares %s, but %s brings %s", p.list[e.to].Offset, declared, p.describeEdge(e), brought)
}

func (m *method) describeEdge(e edge) string {
	switch e.via {
	case viaEntry:
		return "the method's entry"
	case viaFall:
		return "the code before it"
	case viaException:
		return fmt.Sprintf("an exception at offset %d", m.list[e.from].Offset)
	default:
		return m.describeInstruction(e.from)
	}
}

func (m *method) describeInstruction(at int) string {
	return fmt.Sprintf("the %s at offset %d", m.list[at].Op, m.list[at].Offset)
}

func (m *method) fallsOff(at int) *failure {
	in := &m.list[at]
	f := fail(check.FallsOffEnd, "execution runs past the end of the code after %s", in.Op).in(at).comparing("another instruction", "the end of the code")
	if in.Op.Info().Operands == opcode.FormatBranch && in.Op.FallsThrough() {
		f.message = fmt.Sprintf("execution runs past the end of the code when %s does not jump", in.Op)
	}
	return f.fixedBy("Add %s after it.", returnFor(m.result))
}
