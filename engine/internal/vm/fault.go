package vm

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// refusal ends a tick with a Fault.
type refusal struct{ fault *check.Fault }

func (r *refusal) Error() string { return r.fault.String() }

// draft is a Fault being worded.
type draft struct{ *check.Fault }

func newFault(id check.ID, at Place, depth int) draft {
	return draft{&check.Fault{
		Check: id, Class: at.Method.Class.Name, Method: at.Method.Name, Descriptor: at.Method.Descriptor,
		CIA: at.Offset, Opcode: at.Instruction().Op.String(), Depth: depth,
	}}
}

func (s *step) fault(id check.ID, expected, found string) draft {
	depth := s.t.Depth()
	if s.f != &s.t.frames[depth] {
		depth--
	}
	d := newFault(id, Place{s.f.method, s.in.Offset}, depth)
	d.Expected, d.Found = expected, found
	return d
}

// slot is the place of the nth word from the top of the stack.
func (s *step) slot(n int) check.Slot { return check.Slot{Index: s.depth() - n} }

// operandFault blames the value whose top word is nth from the top of the stack.
func (s *step) operandFault(id check.ID, n int, expected string) draft {
	d := s.fault(id, expected, s.describeOperand(n)).blames(s.slot(n))
	if s.word(n).Tag().IsTop() {
		d.blames(s.slot(n + 1))
	}
	return d
}

func (d draft) blames(slots ...check.Slot) draft {
	d.Blame = append(d.Blame, slots...)
	return d
}

// hint adds a sentence, unless it is empty.
func (d draft) hint(sentence string) draft {
	if sentence != "" {
		d.Hints = append(d.Hints, sentence)
	}
	return d
}

func (d draft) says(format string, args ...any) error {
	d.Message = fmt.Sprintf(format, args...) + "."
	return &refusal{d.Fault}
}

// needs gives the usual message, for a fault that blames a slot.
func (d draft) needs() error {
	return d.says("%s needs %s, but %s holds %s", d.Opcode, d.Expected, d.Blame[0], d.Found)
}

// sibling returns the instruction that does the same for another tag, or "".
func sibling(op opcode.Op, tag Tag) string {
	letter := map[Tag]string{TagInt: "i", TagLongTop: "l", TagFloat: "f", TagDoubleTop: "d", TagRef: "a"}[tag]
	if other, ok := opcode.Lookup(letter + op.String()[1:]); ok && letter != "" && other != op {
		return other.String()
	}
	return ""
}

// conversion suggests how to turn one kind of number into another.
func conversion(from, to Tag) string {
	name := tagNoun(from)[:1] + "2" + tagNoun(to)[:1]
	if _, ok := opcode.Lookup(name); !ok {
		return ""
	}
	return fmt.Sprintf("%s converts %s to %s.", name, article(tagNoun(from)), article(tagNoun(to)))
}

func (s *step) siblingHint(tag Tag) string {
	if other := sibling(s.in.Op, tag); other != "" {
		return fmt.Sprintf("For %s the instruction is %s.", article(tagNoun(tag)), other)
	}
	return ""
}
