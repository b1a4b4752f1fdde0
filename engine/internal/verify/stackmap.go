package verify

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// The first frame type of each encoding (JVMS 4.7.4). Below sameWithItem is same_frame.
const (
	sameWithItem         = 64
	reservedFrames       = 128
	sameWithItemExtended = 247
	sameExtended         = 251 // those just below chop locals, and those just above append
	fullFrame            = 255
)

// A mapReader expands a StackMapTable, in which each frame is given by how it differs from the one before.
type mapReader struct {
	*classfile.Reader
	*pass
	frame  frame
	size   int // of the frame's locals, counting unset ones that it lists
	number int
	offset int
	failed *failure
}

// readFrames fills in p.declared.
func (p *pass) readFrames() *failure {
	p.declared = reuse(p.scratch.declared, len(p.list))
	p.scratch.declared = p.declared
	data := p.code.Attributes.Find("StackMapTable")
	if len(data) == 0 {
		return nil
	}
	r := mapReader{Reader: classfile.NewReader(data), pass: p, frame: p.entry, size: len(p.entry.localList()), offset: -1}
	for frames := r.U2(); r.number < frames && r.failed == nil && !r.Short(); r.number++ {
		r.readFrame()
		switch at := p.indexAt(r.offset); {
		case r.Short(), r.failed != nil:
		case at == nowhere:
			r.failed = fail(check.MalformedFrame, "the StackMapTable has a frame at offset %d, %s", r.offset, p.misplaced(r.offset)).
				comparing("the start of an instruction", fmt.Sprintf("offset %d", r.offset))
			if r.offset == len(p.code.Bytes) {
				r.failed.in(len(p.list) - 1).fixedBy("Drop that frame: a label with no instruction after it needs none.")
			}
		default:
			p.declared[at] = r.frame
		}
	}
	if r.Short() && (r.failed == nil || !r.failed.final) || r.failed == nil && r.Left() > 0 {
		r.failed = fail(check.MalformedFrame, "the StackMapTable's length, %s, is not that of the frames that it counts", count(len(data), "byte")).
			throwing(classFormatError)
		r.failed.final = true
	}
	return r.failed
}

// stale records a mistake that can come of changing the code after its frames were written.
// It reports whether that is the first. What is read past the end counts for nothing.
func (r *mapReader) stale(format string, args ...any) bool {
	if r.failed != nil || r.Short() {
		return false
	}
	r.failed = fail(check.MalformedFrame, "frame %d of the StackMapTable %s", r.number, fmt.Sprintf(format, args...)).
		in(r.indexAt(r.offset)).throwing(classFormatError)
	return true
}

// garbled records a mistake of encoding, after which version 50 does not fall back.
// It outranks a stale type earlier in the same frame, which HotSpot reads past.
func (r *mapReader) garbled(format string, args ...any) {
	if r.failed != nil && !r.failed.final {
		r.failed = nil
	}
	if r.stale(format, args...) {
		r.failed.final = true
	}
}

func (r *mapReader) readFrame() {
	form := r.U1()
	r.frame.stack = nil
	switch {
	case form < reservedFrames:
		r.offset += 1 + form%sameWithItem
	case form < sameWithItemExtended:
		r.garbled("has the reserved type %d", form)
		return
	default:
		r.offset += 1 + r.U2()
	}
	switch {
	case form < sameWithItem, form == sameExtended:
	case form <= sameWithItemExtended:
		r.readStack(1)
	case form < sameExtended:
		r.chop(sameExtended - form)
	case form < fullFrame:
		r.readLocals(form - sameExtended)
	default:
		// Overwriting the frame before lets the two share what they have in common.
		before := r.size
		r.frame.needsInit, r.size = false, 0
		r.readLocals(r.U2())
		for i := r.size; i < before; i++ {
			r.frame.locals = r.frame.locals.with(i, vtype{})
		}
		if r.failed == nil {
			r.readStack(r.U2())
		}
	}
}

func (r *mapReader) chop(values int) {
	for range values {
		if r.size == 0 {
			r.stale("drops more locals than there are")
			return
		}
		words := 1
		if r.frame.locals.get(r.size - 1).endsPair() {
			words = 2
		}
		for range words {
			r.size--
			r.frame.locals = r.frame.locals.with(r.size, vtype{})
		}
	}
	r.frame.needsInit = false
	for _, t := range r.frame.locals.fresh() {
		r.frame.needsInit = r.frame.needsInit || t.kind == freshThis
	}
}

func (r *mapReader) readLocals(values int) {
	for ; values > 0 && !r.Short(); values-- {
		r.frame.locals, r.size = storeValue(r.frame.locals, r.size, r.readType())
	}
	if r.size > r.code.MaxLocals && r.stale("declares %s, but max_locals is %d", count(r.size, "local"), r.code.MaxLocals) {
		r.failed.fixedBy("The method needs max_locals %d or more and declares %d: raise it, or correct the frame.", max(r.size, r.localsNeeded()), r.code.MaxLocals)
	}
}

func (r *mapReader) readStack(values int) {
	s := step{pass: r.pass}
	for ; values > 0 && !r.Short(); values-- {
		s.push(r.readType())
	}
	r.frame.stack = s.stack
	if height := s.stack.height(); height > r.maxStack {
		r.stale("declares %s of stack, but max_stack is %d", count(height, "word"), r.maxStack)
	}
}

func (r *mapReader) readType() vtype {
	const thisTag, objectTag, freshTag = 6, 7, 8
	switch tag := r.U1(); {
	case tag < thisTag:
		return vtype{kind: [...]kind{unset, integer, float, double, long, null}[tag]}
	case tag == thisTag:
		r.frame.needsInit = true
		return vtype{kind: freshThis, name: r.Name}
	case tag == objectTag:
		index := r.U2()
		if r.Pool.At(index).Tag == classfile.TagClass {
			return objectOf(r.Pool.Text(index))
		}
		r.garbled("needs a Class constant, but names %s", r.Pool.Describe(index))
	case tag == freshTag:
		site := r.U2()
		if at := r.indexAt(site); at != nowhere && r.list[at].Op == opcode.New {
			return vtype{kind: fresh, site: int32(site), name: r.Pool.Text(r.list[at].Index)}
		}
		r.stale("has an object that is made at offset %d, where there is no new", site)
	default:
		r.garbled("has a type with the unknown tag %d", tag)
	}
	return vtype{}
}
