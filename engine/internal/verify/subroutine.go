package verify

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A subroutine is code that jsr calls (JVMS 4.10.2.5). It is verified once, for all its
// callers merged. When it returns, a local that it touched has the type that it has at
// the ret, and any other the type that it had at the jsr.
type subroutine struct {
	entry   int
	callers []int
	ret     int   // nowhere until one is reached
	left    frame // after the ret, when it was last looked at
	waiting []int // callers whose frames have changed since then
}

// A call is a subroutine that is running. It is immutable.
type call struct {
	entry int
	// touched marks the locals used while this was the innermost call. Those of
	// the calls within it count too, and are added when they end.
	touched locals
	outer   *call
}

var mark = vtype{kind: integer}

func (p *pass) findSubroutines() {
	for at := range p.list {
		if in := &p.list[at]; in.Op.Info().Plain == opcode.Jsr {
			if p.subroutines == nil {
				p.subroutines = map[int]*subroutine{}
			}
			entry := p.indexAt(in.Target)
			if p.subroutines[entry] == nil {
				p.subroutines[entry] = &subroutine{entry: entry, ret: nowhere}
			}
			p.subroutines[entry].callers = append(p.subroutines[entry].callers, at)
		}
	}
}

func (p *pass) calledBy(jsr int) *subroutine { return p.subroutines[p.indexAt(p.list[jsr].Target)] }

func (s *step) touch(index int) {
	if s.calls != nil {
		s.calls = s.calls.touching(s.calls.touched.with(index, mark))
	}
}

func (c *call) touching(touched locals) *call {
	if touched == c.touched {
		return c
	}
	return &call{c.entry, touched, c.outer}
}

func union(a, b locals) locals { return a.overlaid(b, b) }

// unwind ends the calls up to and including the one to entry. It returns the locals that they touched.
func (c *call) unwind(entry int) (rest *call, touched locals, found bool) {
	for ; c != nil; c = c.outer {
		if touched = union(c.touched, touched); c.entry == entry {
			if rest = c.outer; rest != nil {
				rest = rest.touching(union(rest.touched, touched))
			}
			return rest, touched, true
		}
	}
	return nil, locals{}, false
}

func (s *step) enterSubroutine() {
	entry := s.indexAt(s.in.Target)
	// Only a subroutine with a second caller can be running already.
	for c := s.calls; c != nil && len(s.subroutines[entry].callers) > 1; c = c.outer {
		if c.entry == entry {
			s.refuse(fail(check.RecursiveSubroutine, "%s calls the subroutine at offset %d, which has not returned", s.in.Op, s.in.Target))
		}
	}
	s.calls = &call{entry, s.locals.cleared(), s.calls}
	s.push(vtype{kind: returnAddress, site: int32(s.in.Target)})
	s.frame = s.withoutFresh(s.frame)
}

// withoutFresh forgets the objects made by new, which may not enter or leave a subroutine uninitialised.
func (p *pass) withoutFresh(f frame) frame {
	return p.scratch.replaceFresh(f, func(t vtype) vtype {
		if t.kind == fresh {
			return vtype{}
		}
		return t
	})
}

func (n *inference) call(at int, after frame) *failure {
	sub := n.calledBy(at)
	if sub.ret != nowhere {
		sub.waiting = append(sub.waiting, at)
		n.pending.add(sub.ret)
	}
	return n.flow(edge{from: at, to: sub.entry, via: viaJsr}, after)
}

func (n *inference) ret(at int, after frame) *failure {
	sub := n.subroutines[n.indexAt(int(after.locals.get(n.list[at].Index).site))]
	offset := n.list[sub.entry].Offset
	if last := len(n.list) - 1; sub.callers[len(sub.callers)-1] == last {
		return n.fallsOff(last)
	}
	if sub.ret != nowhere && sub.ret != at {
		return fail(check.SubroutineReturn, "the subroutine at offset %d has a second ret; the first is at offset %d", offset, n.list[sub.ret].Offset).
			in(at).fixedBy("Replace this ret by a goto to the other.")
	}
	callers := sub.waiting
	if n.frames[at] != sub.left {
		callers = sub.callers
	}
	sub.ret, sub.left, sub.waiting = at, n.frames[at], nil

	after = n.withoutFresh(after)
	rest, touched, found := after.calls.unwind(sub.entry)
	if !found {
		return fail(check.SubroutineReturn, "ret returns from the subroutine at offset %d, but can be reached when that is not running", offset).
			in(at).fixedBy("Reach this ret only from within its subroutine: a return address can be used once.")
	}
	for _, caller := range slices.Backward(callers) {
		if !n.frames[caller].reached {
			continue
		}
		back := after
		back.calls, back.locals = rest, n.frames[caller].locals.overlaid(after.locals, touched)
		if f := n.flow(edge{from: caller, to: caller + 1, via: viaSubroutine}, back); f != nil {
			return f
		}
	}
	return nil
}

// touches reports whether a subroutine that returns decides the type of a local.
func (p *pass) touches(sub *subroutine, index int) bool {
	_, touched, _ := p.frames[sub.ret].calls.unwind(sub.entry)
	return index == p.list[sub.ret].Index || touched.get(index) == mark
}

// mergeCalls keeps the subroutines that are running on both paths. It returns have itself if nothing changes.
func mergeCalls(have, brought *call) *call {
	if have == nil || have == brought {
		return have
	}
	if brought != nil && have.entry == brought.entry && have.outer == brought.outer {
		return have.touching(union(have.touched, brought.touched))
	}
	var merged *call
	others := brought.outermostFirst()
	absorb := func(ended ...*call) {
		for _, c := range ended {
			if merged != nil {
				merged = merged.touching(union(merged.touched, c.touched))
			}
		}
	}
	for _, c := range have.outermostFirst() {
		twin := slices.IndexFunc(others, func(other *call) bool { return other.entry == c.entry })
		if twin < 0 {
			absorb(c)
			continue
		}
		absorb(others[:twin]...)
		if c.outer != merged {
			c = &call{c.entry, c.touched, merged}
		}
		merged = c
		absorb(others[twin])
		others = others[twin+1:]
	}
	absorb(others...)
	return merged
}

func (c *call) outermostFirst() []*call {
	var list []*call
	for ; c != nil; c = c.outer {
		list = append(list, c)
	}
	slices.Reverse(list)
	return list
}
