package verify

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A method is decoded code. Its instructions are known by their index in list.
type method struct {
	*class
	decl    *classfile.Method
	code    *classfile.Code
	list    []opcode.Instruction
	indexes []int32 // by offset: one more than the index of the instruction that starts there
	signature
	entry frame

	// stretches has the handlers that reach into each stretch of the code, so that few need be searched.
	stretches [][]classfile.Handler
	// The handlers that cover the offsets from coverStart up to coverEnd.
	cover                []classfile.Handler
	coverStart, coverEnd int
}

// A signature is a method descriptor as types, one for each value.
type signature struct {
	parameters []vtype
	result     vtype // unset for void
}

func (c *class) signatureOf(descriptor string) signature {
	s, known := c.signatures[descriptor]
	if !known {
		parameters, result, _ := classfile.ParseMethodDescriptor(descriptor) // the format has been checked
		s = signature{make([]vtype, len(parameters)), typeOf(result)}
		for i, parameter := range parameters {
			s.parameters[i] = typeOf(parameter)
		}
		c.signatures[descriptor] = s
	}
	return s
}

// decode prepares a method. It reuses the memory of the one that it prepared before.
func (c *class) decode(decl *classfile.Method) *method {
	c.current = decl
	m := &method{class: c, decl: decl, code: decl.Code, signature: c.signatureOf(decl.Descriptor)}
	m.list = c.AppendInstructions(slices.Grow(c.scratch.list[:0], len(m.code.Bytes)/2), m.code)
	m.indexes = reuse(c.scratch.indexes, len(m.code.Bytes))
	c.scratch.list, c.scratch.indexes = m.list, m.indexes
	for i := range m.list {
		if offset := m.list[i].Offset; offset < len(m.indexes) {
			m.indexes[offset] = int32(i + 1)
		}
	}

	m.entry = frame{locals: newLocals(m.code.MaxLocals), reached: true}
	next := 0
	if !decl.IsStatic() {
		this := objectOf(c.Name)
		if decl.Name == classfile.Constructor && c.Name != classfile.ObjectName {
			this.kind, m.entry.needsInit = freshThis, true
		}
		m.entry.locals, next = m.entry.locals.with(0, this), 1
	}
	for _, t := range m.parameters {
		m.entry.locals, next = storeValue(m.entry.locals, next, t)
	}
	return m
}

// reuse returns length zero elements, in the memory of old if that is large enough.
func reuse[T any](old []T, length int) []T {
	s := slices.Grow(old[:0], length)[:length]
	clear(s)
	return s
}

// storeValue stores both words of a long or double, and returns the next free index. It leaves
// the other half of a pair that it breaks in place: a load demands both, and explains more that way.
func storeValue(l locals, index int, t vtype) (locals, int) {
	l = l.with(index, t)
	if t.startsPair() {
		return l.with(index+1, t.end()), index + 2
	}
	return l, index + 1
}

// indexAt finds the instruction that starts at an offset, or returns nowhere.
func (m *method) indexAt(offset int) int {
	if offset < 0 || offset >= len(m.indexes) {
		return nowhere
	}
	return int(m.indexes[offset]) - 1
}

// covering lists the handlers that cover an instruction. The list is good until the next call.
func (m *method) covering(at int) []classfile.Handler {
	offset := m.list[at].Offset
	if m.coverStart <= offset && offset < m.coverEnd {
		return m.cover
	}
	const stretch = 256 // bytes
	if m.stretches == nil {
		m.stretches = make([][]classfile.Handler, len(m.code.Bytes)/stretch+1)
		for _, h := range m.code.Handlers {
			for i := h.Start / stretch; i*stretch < h.End; i++ {
				m.stretches[i] = append(m.stretches[i], h)
			}
		}
	}
	m.cover, m.coverStart = m.cover[:0], offset-offset%stretch
	m.coverEnd = m.coverStart + stretch
	for _, h := range m.stretches[offset/stretch] {
		switch {
		case offset < h.Start:
			m.coverEnd = min(m.coverEnd, h.Start)
		case offset >= h.End:
			m.coverStart = max(m.coverStart, h.End)
		default:
			m.cover = append(m.cover, h)
			m.coverStart, m.coverEnd = max(m.coverStart, h.Start), min(m.coverEnd, h.End)
		}
	}
	return m.cover
}

func caught(h classfile.Handler) vtype { return objectOf(cmp.Or(h.Catch, throwableName)) }

// misplaced says what is at an offset where no instruction starts.
func (m *method) misplaced(offset int) string {
	switch length := len(m.code.Bytes); {
	case offset < 0:
		return "before the start of the code"
	case offset == length:
		return "just past the last instruction"
	case offset > length:
		return fmt.Sprintf("beyond the end of the code, which is %s long", count(length, "byte"))
	default:
		in := &m.list[classfile.InstructionIndex(m.list, offset)-1]
		return fmt.Sprintf("in the middle of the %s at offset %d", in.Op, in.Offset)
	}
}

// An edge is a way from one instruction to another.
type edge struct {
	from, to int
	via      via
	catch    vtype // of an exception
}

type via uint8

const (
	viaNothing via = iota // there is no such edge
	viaEntry              // from is nowhere
	viaFall
	viaJump
	viaException
	viaJsr
	viaRet
	viaSubroutine // from a jsr to the instruction after it, standing for the whole call
)

var entryEdge = edge{from: nowhere, via: viaEntry}

// A pass is one run of a verifier over a method.
type pass struct {
	*method
	old      bool // the rules are those of HotSpot's verifier for old classes
	maxStack int
	frames   []frame // before each instruction
	deepest  int     // the instruction after which the stack is highest
	highest  int

	declared []frame // by instruction; nil unless the pass checks against declared frames

	arrivals    []edge // by which inference first reached each instruction
	subroutines map[int]*subroutine
}

func (m *method) newPass(old bool) *pass {
	return &pass{method: m, old: old, maxStack: m.code.MaxStack, frames: make([]frame, len(m.list))}
}

func (p *pass) isDeclared(at int) bool { return p.declared != nil && p.declared[at].reached }
