package verify

import (
	"cmp"
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// An account is a failure and all that has been found out about it.
type account struct {
	*graph
	failure

	bad, good *source // of the word to blame; either may be nil
	ways      []way   // the one that fails first
	meet      int     // where two ways meet

	marks  map[int]string // remarks for the listing, by instruction
	notes  []string
	blame  string     // on the code or on its frames
	table  [][]string // declared frame beside inferred frame, under a row of headings
	beyond *account   // what is wrong with the code whatever its frames say
}

// A way is a route to the failure, and what it brings there.
type way struct {
	route
	brings string
}

func (p *pass) diagnose(f *failure) *account {
	p.explaining = true
	defer func() { p.explaining = false }()
	a := p.explain(f)
	if !p.old {
		return a.judge()
	}
	if p.Major == classfile.Java6 {
		a.notef("This version 50 class failed type checking against its StackMapTable. The JVM then falls back to type inference, which rejects it too.")
	}
	return a
}

// explain accounts for a failure by what its own pass knows.
func (p *pass) explain(f *failure) *account {
	a := &account{graph: p.newGraph(), failure: *f, meet: nowhere, marks: map[int]string{}}
	switch {
	case f.at == nowhere:
	case !a.reachable(f.at):
		a.notef("No path reaches this instruction, but the JVM applies this rule to dead code too.")
	case f.check == check.StackHeight:
		a.compareHeights()
	case f.blamed && f.check != check.StackMerge && f.edge != nil:
		a.follow(a.trace(&link{place: place{f.edge.to, f.slot}}, f.edge, f.want))
	case f.blamed:
		bad, good := a.trace(&link{place: place{f.at, f.slot}}, nil, f.want)
		a.follow(bad, cmp.Or(a.ownCaller(bad), good))
	}
	if len(a.ways) == 0 && f.at != nowhere && a.reachable(f.at) {
		if a.ways = []way{{route: a.routeTo(f.at)}}; f.edge != nil {
			a.ways[0].route = a.routeAlong(*f.edge)
		}
	}
	for i := range a.ways {
		a.ways[i].route = a.expand(a.ways[i].route)
	}
	if f.at != nowhere {
		a.advise()
	}
	return a
}

// ownCaller finds, for a word that strays through a subroutine, what the right caller passes in.
func (a *account) ownCaller(bad *source) *source {
	entered, caller := a.strayReturn(bad)
	if entered == nil {
		return nil
	}
	call := &link{place{caller, entered.slot}, edge{from: caller, to: entered.onward.to, via: viaJsr}, entered.next}
	if s, other := a.trace(call, nil, a.want); s != nil && other == nil && a.fits(s.brings, a.want) {
		return s
	}
	return nil
}

func (a *account) notef(format string, args ...any) {
	a.notes = append(a.notes, fmt.Sprintf(format, args...))
}

func (a *account) markf(at int, format string, args ...any) {
	if remark := fmt.Sprintf(format, args...); at != nowhere && !strings.Contains(a.marks[at], remark) {
		a.marks[at] = strings.TrimPrefix(a.marks[at]+"; "+remark, "; ")
	}
}

// follow records where the word to blame comes from.
func (a *account) follow(bad, good *source) {
	a.bad, a.good, a.ways = bad, good, nil
	for _, s := range []*source{bad, good} {
		if s == nil {
			continue
		}
		if r := a.routeFrom(s); r != nil {
			a.ways = append(a.ways, way{r, a.describeBrought(s)})
		}
		switch {
		case s.isFrame() && s.brings.kind == unset:
			a.markf(s.link.at, "a frame here leaves %s out", s.link.slot)
		case s.brings.kind == unset:
			a.markf(s.producer(), "makes the verifier forget an uninitialised object")
		case s.isFrame():
			a.markf(s.link.at, "a frame here declares %s", s.brings.phrase())
		case a.slot == thisSlot:
			a.markf(s.producer(), "initialises this")
		default:
			verb := "gives"
			if a.isInitialiser(s.producer()) {
				verb = "initialises"
			}
			a.markf(s.producer(), "%s %s", verb, s.brings.phrase())
			a.markf(a.lastStore(s), "stores %s", s.brings.phrase())
		}
	}
	if len(a.ways) == 2 {
		a.meetAt(meeting(bad, good))
	}
}

func (a *account) describeBrought(s *source) string {
	switch {
	case a.slot == thisSlot && s.brings.kind == freshThis:
		return "this uninitialised: no constructor call completes on this path"
	case a.slot == thisSlot:
		return "this initialised by " + a.describeSource(s)
	case s.brings.kind == unset && s.edge.via == viaEntry:
		return fmt.Sprintf("nothing: local %d is never assigned on this path", s.link.slot.Index)
	default:
		return s.brings.phrase() + " from " + a.describeSource(s)
	}
}

// meetAt marks the join of two ways, and the branches by which they get there.
func (a *account) meetAt(at int) {
	a.meet = at
	a.markf(at, "the paths meet here")
	for i, w := range a.ways {
		for j := len(w.route) - 1; j >= 0; j-- {
			if e := w.route[j]; e.to == at {
				if e.via != viaFall {
					a.markf(e.from, "path %d goes from here to %d", i+1, a.list[at].Offset)
				}
				break
			}
		}
	}
}

func (a *account) compareHeights() {
	a.ways = []way{{a.routeAlong(*a.edge), a.found}, {a.routeTo(a.at), a.expected}}
	a.meetAt(a.at)
}
