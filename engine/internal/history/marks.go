package history

import (
	"cmp"
	"slices"
)

// A MarkKind says what happened at a Mark.
type MarkKind int

// The kinds of mark.
const (
	Throw MarkKind = iota
	Breakpoint
	Edit
	Halt
	End
)

// A Mark is an event worth showing on a timeline.
type Mark struct {
	Kind MarkKind
	Step int64
}

// marks keeps a bounded number of marks: at most one of a kind in each stretch of 1<<coarseness steps.
type marks struct {
	list       []Mark // by step, then kind
	coarseness int
	nextThrow  int64 // the step from which another throw would be kept
}

const mostMarks = 512

// Mark notes an event at the present step.
func (t *Timeline) Mark(kind MarkKind) { t.marks.add(Mark{kind, t.m.Steps()}) }

// Marks lists the events in order. The caller must not change the list.
func (t *Timeline) Marks() []Mark { return t.marks.list }

func (ms *marks) stretch(mark Mark) Mark { return Mark{mark.Kind, mark.Step >> ms.coarseness} }

func (ms *marks) add(mark Mark) {
	if mark.Kind == Throw {
		ms.nextThrow = (mark.Step>>ms.coarseness + 1) << ms.coarseness
	}
	i, _ := slices.BinarySearchFunc(ms.list, mark, func(a, b Mark) int {
		return cmp.Or(cmp.Compare(a.Step, b.Step), cmp.Compare(a.Kind, b.Kind))
	})
	const kinds = int(End) + 1
	nearby := ms.list[max(i-kinds, 0):min(i+kinds, len(ms.list))]
	if slices.ContainsFunc(nearby, func(other Mark) bool { return ms.stretch(other) == ms.stretch(mark) }) {
		return
	}
	ms.list = slices.Insert(ms.list, i, mark)
	for len(ms.list) > mostMarks {
		ms.coarseness++
		taken := map[Mark]bool{}
		ms.list = slices.DeleteFunc(ms.list, func(mark Mark) bool {
			merged := taken[ms.stretch(mark)]
			taken[ms.stretch(mark)] = true
			return merged
		})
	}
}

// wantsThrow spares a program that throws in a loop from being stopped at every throw.
func (ms *marks) wantsThrow(step int64) bool { return step >= ms.nextThrow || ms.coarseness < 8 }

func (ms *marks) forgetAfter(step int64) {
	ms.list = slices.DeleteFunc(ms.list, func(mark Mark) bool { return mark.Step > step || mark.Kind >= Halt })
	ms.nextThrow = 0
}
