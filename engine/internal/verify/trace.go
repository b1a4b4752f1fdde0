package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A place is a word before an instruction.
type place struct {
	at   int
	slot slot
}

// A link is a place that a word passes through on its way to a failure.
type link struct {
	place
	onward edge
	next   *link // nil at the failure
}

// A source is where a word gets its type: along an edge, or from a declared frame.
type source struct {
	edge   edge // viaNothing for a frame
	link   *link
	brings vtype
}

func (s *source) isFrame() bool { return s.edge.via == viaNothing }

// mostPlaces bounds a trace, which could otherwise visit each slot at each instruction.
const mostPlaces = 1 << 18

// trace follows a word backwards through loads, stores and dups, nearest places first. It returns
// a source that brings the wrong type and, if there is one, a source that brings the right one.
// Where each source would do alone, it returns two that differ. If only is not nil, the word
// is the one that this edge brings to start.
func (g *graph) trace(start *link, only *edge, want vtype) (bad, good *source) {
	var second *source
	found := func(s *source) {
		switch {
		case !g.fits(s.brings, want):
			if bad == nil {
				bad = s
			}
		case good == nil:
			good = s
		case second == nil && s.brings != good.brings:
			second = s
		}
	}
	queue, seen := []*link{start}, map[place]bool{start.place: only == nil}
	for i := 0; i < len(queue) && i < mostPlaces && (bad == nil || good == nil); i++ {
		here := queue[i]
		var edges []edge
		switch {
		case i == 0 && only != nil:
			edges = []edge{*only}
		case g.isDeclared(here.at):
			found(&source{link: here, brings: g.declared[here.at].value(here.slot)})
		default:
			edges = g.edgesInto(here.at)
		}
		for _, e := range edges {
			before, made := g.stepBack(e, here)
			if made != nil {
				found(made)
			} else if before != nil && !seen[before.place] {
				seen[before.place], queue = true, append(queue, before)
			}
		}
	}
	if bad == nil && second != nil {
		return second, good
	}
	if bad == nil {
		return good, nil
	}
	return bad, good
}

// stepBack crosses one edge. It returns the word's earlier place, or its source, or neither if the edge is never taken.
func (g *graph) stepBack(e edge, here *link) (*link, *source) {
	s := here.slot
	if e.via == viaSubroutine {
		if sub := g.calledBy(e.from); !s.Local || s == thisSlot || g.touches(sub, s.Index) {
			e = edge{from: sub.ret, to: e.to, via: viaRet}
		}
	}
	moved := func(earlier slot) (*link, *source) { return &link{place{e.from, earlier}, e, here}, nil }
	made := func(f frame) (*link, *source) { return nil, &source{e, here, f.value(s)} }
	switch {
	case e.via == viaEntry:
		return made(g.entry)
	case e.via == viaSubroutine, e.via == viaException && s.Local:
		return moved(s)
	case e.via == viaException:
		return nil, &source{e, here, e.catch}
	}

	before := g.frames[e.from]
	after, ok := g.attempt(e.from, before)
	if !ok || !s.Local && s.Index >= after.stack.height() {
		return nil, nil
	}
	in, top := after.in, after.stack.height()-1
	if in.Op == opcode.Ret {
		after.frame = g.withoutFresh(after.frame)
	}
	switch {
	case s.Local && in.Op.IsStore() && in.Index <= s.Index && s.Index < localsNeeded(in):
		if after.word(s).endsPair() {
			return made(after.frame)
		}
		return moved(slot{Index: before.stack.height() - 1})
	case s.Local || s.Index < after.kept:
		if before.word(s) != after.word(s) {
			return made(after.frame)
		}
		return moved(s)
	case in.Op.IsLoad():
		return moved(local(in.Index))
	case opcode.Pop <= in.Op && in.Op <= opcode.Swap:
		result := shuffles[in.Op].result
		return moved(slot{Index: before.stack.height() - 1 - result[len(result)-1-(top-s.Index)]})
	default:
		return made(after.frame)
	}
}

// routeFrom leads from the method's entry through a source to the failure.
func (g *graph) routeFrom(s *source) route {
	r := g.routeTo(s.link.at)
	if !s.isFrame() {
		r = g.routeAlong(s.edge)
	}
	for l := s.link; l.next != nil && r != nil; l = l.next {
		r = append(r, l.onward)
	}
	return r
}

// meeting finds the instruction at which the words from two sources are merged.
func meeting(a, b *source) int {
	passed := map[*link]bool{}
	for l := a.link; l != nil; l = l.next {
		passed[l] = true
	}
	l := b.link
	for !passed[l] {
		l = l.next
	}
	return l.at
}

// lastStore finds the store that put the word into the local from which it was last taken.
func (m *method) lastStore(s *source) int {
	store := nowhere
	for l := s.link; l.next != nil; l = l.next {
		if !l.slot.Local && l.next.slot.Local {
			store = l.at
		}
	}
	return store
}

// strayReturn finds where a word enters a subroutine by one jsr and comes back after another.
// It returns the word's place at the first, or nil, and the index of the second.
func (m *method) strayReturn(s *source) (entered *link, caller int) {
	if s == nil {
		return nil, nowhere
	}
	var calls []*link
	for l := s.link; l.next != nil; l = l.next {
		if l.onward.via == viaJsr {
			calls = append(calls, l)
		}
		// One ret may end several calls.
		for caller = l.onward.to - 1; l.onward.via == viaRet && len(calls) > 0; {
			if entered, calls = calls[len(calls)-1], calls[:len(calls)-1]; entered.at == caller {
				break
			}
			if m.list[entered.at].Target == m.list[caller].Target {
				return entered, caller
			}
		}
	}
	return nil, nowhere
}

// producer is the instruction that makes the word, or nowhere.
func (s *source) producer() int {
	if slices.Contains([]via{viaNothing, viaEntry, viaException}, s.edge.via) {
		return nowhere
	}
	return s.edge.from
}

// describeSource names a source, to follow the word "from".
func (m *method) describeSource(s *source) string {
	var text string
	switch at := s.producer(); {
	case s.isFrame():
		text = fmt.Sprintf("the frame that the StackMapTable declares at offset %d", m.list[s.link.at].Offset)
	case s.edge.via == viaEntry:
		return m.describeParameter(s.link.slot.Index)
	case s.edge.via == viaException:
		text = fmt.Sprintf("the exception that the handler at offset %d catches", m.list[s.edge.to].Offset)
	default:
		text = fmt.Sprintf("%s at offset %d", m.spellBriefly(at), m.list[at].Offset)
	}
	if store := m.lastStore(s); store != nowhere {
		text += ", stored by " + m.describeInstruction(store)
	}
	return text
}

// spellBriefly leaves out a member's package and descriptor, which the listing shows.
func (m *method) spellBriefly(at int) string {
	in := &m.list[at]
	switch member := m.Pool.Member(in.Index); {
	case in.Op == opcode.Invokedynamic:
		return fmt.Sprintf("%s %s", in.Op, member.Name)
	case opcode.Getstatic <= in.Op && in.Op <= opcode.Invokeinterface:
		return fmt.Sprintf("%s %s.%s", in.Op, member.Class[strings.LastIndexByte(member.Class, '/')+1:], member.Name)
	default:
		return m.listing().Spell(at)
	}
}

func (m *method) describeParameter(index int) string {
	next := 0
	if !m.decl.IsStatic() {
		if next = 1; index <= 0 {
			return "this, in local 0 on entry"
		}
	}
	parameters, _, _ := classfile.ParseMethodDescriptor(m.decl.Descriptor)
	for i, parameter := range parameters {
		if next += classfile.Words(parameter); index < next {
			return fmt.Sprintf("parameter %d, which the method's descriptor declares as %s", i+1, classfile.JavaName(parameter))
		}
	}
	return fmt.Sprintf("the method's entry, where local %d has no value", index)
}
