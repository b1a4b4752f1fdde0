package verify

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A graph is the control flow of a method that a pass has been over.
type graph struct {
	*pass
	into     [][]edge                    // all but exceptions, which could be one for each pair of instruction and handler
	tree     []edge                      // one way to each instruction that can be reached
	handlers map[int][]classfile.Handler // by the offset of their code
}

func (p *pass) newGraph() *graph {
	g := &graph{pass: p, into: make([][]edge, len(p.list)), tree: make([]edge, len(p.list))}
	g.handlers = map[int][]classfile.Handler{}
	for _, h := range p.code.Handlers {
		g.handlers[h.Target] = append(g.handlers[h.Target], h)
	}
	g.into[0] = []edge{entryEdge}
	for at := range p.list {
		for _, e := range p.edgesFrom(at) {
			g.into[e.to] = append(g.into[e.to], e)
		}
	}

	// The ways that inference took come first, since its frames are true of them.
	copy(g.tree, p.arrivals)
	g.tree[0] = entryEdge
	var queue []int
	for at, e := range g.tree {
		if e.via != viaNothing {
			queue = append(queue, at)
		}
	}
	for i := 0; i < len(queue); i++ {
		edges := p.edgesFrom(queue[i])
		for _, h := range p.covering(queue[i]) {
			if to := p.indexAt(h.Target); to != nowhere && g.tree[to].via == viaNothing {
				edges = append(edges, edge{queue[i], to, viaException, caught(h)})
			}
		}
		for _, e := range edges {
			if g.tree[e.to].via == viaNothing {
				g.tree[e.to], queue = e, append(queue, e.to)
			}
		}
	}
	return g
}

func (m *method) edgesFrom(at int) []edge {
	in := &m.list[at]
	next, branch := viaFall, viaJump
	if in.Op.Info().Plain == opcode.Jsr {
		next, branch = viaSubroutine, viaJsr
	}
	var edges []edge
	if at+1 < len(m.list) && (in.Op.FallsThrough() || next == viaSubroutine) {
		edges = append(edges, edge{from: at, to: at + 1, via: next})
	}
	for target := range in.Targets() {
		if to := m.indexAt(target); to != nowhere {
			edges = append(edges, edge{from: at, to: to, via: branch})
		}
	}
	return edges
}

func (g *graph) reachable(at int) bool { return g.tree[at].via != viaNothing }

// edgesInto lists the ways to an instruction from those that the pass has reached.
func (g *graph) edgesInto(to int) []edge {
	edges := slices.Clone(g.into[to])
	for _, h := range g.handlers[g.list[to].Offset] {
		for at := g.indexAt(h.Start); at != nowhere && at < len(g.list) && g.list[at].Offset < h.End; at++ {
			edges = append(edges, edge{at, to, viaException, caught(h)})
		}
	}
	return slices.DeleteFunc(edges, func(e edge) bool {
		return e.via != viaEntry && !g.frames[e.from].reached || e.via == viaSubroutine && g.retOf(e) == nowhere
	})
}

// retOf finds the ret that ends the call which e stands for, if the pass has met it.
func (p *pass) retOf(e edge) int {
	if sub := p.calledBy(e.from); sub != nil {
		return sub.ret
	}
	return nowhere
}

// A route is a way through a method. Each edge starts where the one before it ends.
type route []edge

// routeTo is nil if the instruction cannot be reached.
func (g *graph) routeTo(at int) route {
	if !g.reachable(at) {
		return nil
	}
	return g.between(nowhere, at)
}

// routeAlong is a route whose last edge is e.
func (g *graph) routeAlong(e edge) route {
	if e.via == viaEntry {
		return route{e}
	}
	if r := g.routeTo(e.from); r != nil {
		return append(r, e)
	}
	return nil
}

// between climbs the tree from one instruction to another above it.
func (g *graph) between(from, to int) route {
	var r route
	for at := to; at != from && at != nowhere; at = g.tree[at].from {
		r = append(r, g.tree[at])
	}
	slices.Reverse(r)
	return r
}

// longestRoute bounds expand, since each level of subroutines can double a route.
const longestRoute = 1 << 17

// expand spells out the subroutine calls that r steps over.
func (g *graph) expand(r route) route {
	var whole route
	left := slices.Clone(r)
	slices.Reverse(left)
	for work := 0; len(left) > 0; work++ {
		e := left[len(left)-1]
		left = left[:len(left)-1]
		if e.via != viaSubroutine || g.retOf(e) == nowhere || work+len(left) > longestRoute {
			whole = append(whole, e)
			continue
		}
		sub := g.calledBy(e.from)
		body := g.between(sub.entry, sub.ret)
		if len(body) > 0 && body[0].via == viaEntry {
			whole = append(whole, e)
			continue
		}
		slices.Reverse(body)
		left = append(append(append(left, edge{from: sub.ret, to: e.to, via: viaRet}), body...), edge{from: e.from, to: sub.entry, via: viaJsr})
	}
	return whole
}

// attempt is execute for an instruction that the pass may not have checked.
func (p *pass) attempt(at int, before frame) (step, bool) {
	if p.checkOperands(at) != nil {
		return step{}, false
	}
	before.calls = nil
	s := p.execute(at, before)
	return s, s.failed == nil
}

// carry returns what an edge brings, given the frame at its start. It reports false if the instruction fails.
func (p *pass) carry(e edge, before frame) (frame, bool) {
	switch e.via {
	case viaEntry:
		return p.entry, true
	case viaException:
		before.stack = p.scratch.push(nil, e.catch)
		return before, true
	case viaSubroutine:
		return p.frames[e.to], p.frames[e.to].reached
	default:
		s, ok := p.attempt(e.from, before)
		return s.frame, ok
	}
}

// walk returns the frame that a route, and it alone, brings to the end of each of its edges.
func (p *pass) walk(r route) []frame {
	frames := make([]frame, len(r))
	var current frame
	for i, e := range r {
		if next, ok := p.carry(e, current); ok {
			current = next
		} else if p.frames[e.to].reached {
			current = p.frames[e.to]
		}
		frames[i] = current
	}
	return frames
}
