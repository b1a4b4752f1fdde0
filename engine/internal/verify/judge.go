package verify

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

const recompute = "Or compute all frames again after the last change to the code (in ASM, ClassWriter.COMPUTE_FRAMES)."

// judge tells whether a failure of type checking is the fault of the code or of its
// StackMapTable, by computing the frames itself and checking the code against those.
func (a *account) judge() *account {
	aboutFrames := slices.Contains([]check.ID{check.MissingFrame, check.FrameMismatch, check.MalformedFrame}, a.check)
	if !aboutFrames && (a.at == nowhere || !a.frames[a.at].reached || a.checkOperands(a.at) != nil) {
		return a // a static constraint
	}
	inferred := a.newPass(false)
	judged, f := inferred, inferred.infer()
	if f == nil {
		judged, f = inferred.checkAgainstOwnFrames()
	}
	switch framed := a.frameInQuestion(); {
	case f == nil && a.at != nowhere && !a.reachable(a.at) && a.check != check.MalformedFrame:
		a.blame = "The code that can run is right. The method would pass without this dead code."
		a.notes = nil
		a.fixedBy("Remove the instructions from offset %d that nothing reaches. Dead code is checked like any other and needs a frame, "+
			"which is why ASM's COMPUTE_FRAMES turns it into nop and athrow.", a.list[a.deadFrom(a.at)].Offset)
	case f == nil:
		a.blameFrames(inferred, framed)
	case f.at == a.at && !aboutFrames:
		a = judged.explain(f).withTable(a, inferred, framed)
		if a.code.Attributes.Find("StackMapTable") != nil && a.check != check.StackOverflow {
			a.blame = "The code is wrong, not its StackMapTable: it fails here with frames recomputed too."
		}
	case f.slot == thisSlot && f.check == check.FrameMismatch:
		a.blameUnframeableThis(f)
	case aboutFrames || framed != nowhere:
		a.withTable(a, inferred, framed).beyond = judged.explain(f)
		a.blame = "The code is wrong, so recomputing the frames would not help. With frames recomputed it fails as follows."
		a.fix = a.beyond.advice()
	default:
		a.blame = "The code is wrong: no declared frame has a part in this."
	}
	return a
}

// checkAgainstOwnFrames type-checks the live code against the frames that p has inferred, as far
// as a StackMapTable can express them. Type checking has a few rules that inference lacks.
func (p *pass) checkAgainstOwnFrames() (*pass, *failure) {
	q, g := p.newPass(false), p.newGraph()
	q.declared = make([]frame, len(p.list))
	for at := range p.list {
		if slices.ContainsFunc(g.into[at], func(e edge) bool { return e.via == viaJump }) {
			q.declared[at] = p.frames[at]
		}
	}
	for _, h := range p.code.Handlers {
		q.declared[p.indexAt(h.Target)] = p.frames[p.indexAt(h.Target)]
	}
	for at := range q.declared {
		// A frame can only say that this is uninitialised by holding it.
		f := &q.declared[at]
		f.needsInit = f.needsInit && slices.ContainsFunc(append(f.localList(), f.stack.list()...), func(t vtype) bool { return t.kind == freshThis })
	}
	return q, q.sweep(func(at int) bool { return !p.frames[at].reached })
}

// frameInQuestion is the instruction whose frame the failure has to do with, or nowhere.
func (a *account) frameInQuestion() int {
	switch {
	case a.edge != nil && a.check != check.UninitialisedLoop:
		return a.edge.to
	case a.check == check.MissingFrame:
		return a.at
	case a.bad != nil && a.bad.isFrame():
		return a.bad.link.at
	default:
		return nowhere
	}
}

func (a *account) deadFrom(at int) int {
	for !a.reachable(at - 1) {
		at--
	}
	return at
}

func (a *account) blameFrames(inferred *pass, framed int) {
	a.blame = "The StackMapTable is wrong, not the code: the method would pass with frames recomputed."
	a.withTable(a, inferred, framed)
	if framed == nowhere || !inferred.frames[framed].reached {
		a.fix = cmp.Or(a.fix, "Correct the frame.") + " " + recompute
		return
	}
	offset, right := a.list[framed].Offset, inferred.frames[framed]
	switch {
	case a.code.Attributes.Find("StackMapTable") == nil:
		a.blame = "The code is right, but the method has no StackMapTable: it would pass with frames computed."
		a.fixedBy("Class version %d needs frames. Compute them (in ASM, ClassWriter.COMPUTE_FRAMES; in Jasmin, .stack), or declare class version 49, "+
			"whose types the JVM infers.", a.Major)
	case a.check == check.MissingFrame:
		a.fixedBy("Declare the inferred frame at offset %d. %s", offset, recompute)
	case a.check == check.FrameMismatch && a.blamed && a.slot != thisSlot:
		a.followInferred(inferred, place{framed, a.slot})
		a.fixedBy("In the frame at offset %d, %s. %s", offset, correction(a.slot, right), recompute)
	case a.check == check.FrameMismatch:
		a.fixedBy("Declare the inferred frame, with the stack %s, at offset %d. %s", listValues(right.stack), offset, recompute)
		if a.edge.via == viaException && a.slot != thisSlot {
			a.notef("An exception empties the operand stack: a handler starts with the exception alone.")
		}
	default:
		a.check, a.notes = check.ImpreciseFrame, nil
		a.message += fmt.Sprintf(", because the frame at offset %d declares no more", offset)
		if a.got.kind == unset {
			a.message = fmt.Sprintf("%s uses a value that the frame at offset %d leaves out", a.list[a.at].Op, offset)
		}
		a.fixedBy("In the frame at offset %d, %s. %s", offset, correction(a.bad.link.slot, right), recompute)
		if a.got == objectOf("java/lang/Object") && !right.word(a.bad.link.slot).isArray() {
			a.notef("A generator merges two classes to Object when it cannot load them. In ASM, getCommonSuperClass must give the real answer.")
		}
	}
}

func correction(s slot, right frame) string {
	if t := right.value(s); t.kind != unset {
		return fmt.Sprintf("declare %s as %s", s, t.phrase())
	}
	return fmt.Sprintf("leave %s out, or declare it as top", s)
}

// followInferred shows both paths to a frame that is true of only one of them.
func (a *account) followInferred(inferred *pass, start place) {
	g := inferred.newGraph()
	if bad, good := g.trace(&link{place: start}, nil, a.want); good != nil {
		a.graph, a.marks = g, map[int]string{}
		a.follow(bad, good)
	}
}

func (a *account) blameUnframeableThis(f *failure) {
	a.blame = "The code is wrong: no frame can describe this place, where this is initialised on one path and not on another."
	a.fixedBy("Call the superclass's constructor on every path before the paths meet, and keep this in local 0 until then.")
	if in := &a.list[max(f.edge.from, 0)]; f.edge.via == viaException {
		a.blame = "The code is wrong: no frame can describe a handler that covers the constructor call on this."
		if in.Op == opcode.Invokespecial || a.frames[f.edge.from].needsInit {
			a.fixedBy("Start the handler's range after the call of super or this.")
		}
	}
}

// mostRows bounds the rows of a frame that agree.
const mostRows = 12

// withTable sets the frame that checked has declared at an instruction beside the inferred one. When
// inference gave up, or the failure is that of an edge, it shows what the edge brings instead.
func (a *account) withTable(checked *account, inferred *pass, at int) *account {
	if at == nowhere {
		return a
	}
	declared, other, heading := checked.declared[at], inferred.frames[at], "inferred"
	if e := checked.edge; e != nil && checked.blame == "" && e.via != viaEntry {
		other, _ = checked.carry(*e, checked.frames[e.from])
		heading = fmt.Sprintf("brought from offset %d", a.list[e.from].Offset)
	}
	if !other.reached {
		return a
	}
	if !declared.reached {
		a.markf(at, "needs a frame")
	} else if !strings.Contains(a.marks[at], "frame") {
		a.markf(at, "has a frame")
	}
	a.table = [][]string{{fmt.Sprintf("at offset %d", a.list[at].Offset), "declared", heading}}
	addRows := func(isLocal bool, left, right []string) {
		for i := range max(len(left), len(right)) {
			s := slot{Local: isLocal, Index: i}
			row := []string{s.String(), wordAt(left, i), wordAt(right, i)}
			// A frame may leave out a local that is not read again.
			harmless := isLocal && row[1] == "-" && (checked.bad == nil || checked.bad.link.slot != s)
			if row[1] != row[2] && declared.reached && !harmless {
				row = append(row, "≠")
			}
			if len(a.table) <= mostRows || len(row) > 3 && len(a.table) <= 2*mostRows {
				a.table = append(a.table, row)
			}
		}
	}
	addRows(true, declared.localNames(), other.localNames())
	addRows(false, declared.stackNames(), other.stackNames())
	return a
}

func wordAt(words []string, i int) string {
	if i < len(words) && words[i] != "unset" {
		return words[i]
	}
	return "-"
}
