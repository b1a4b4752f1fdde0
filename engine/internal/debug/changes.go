package debug

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// memory is what a session keeps in order to mark what a movement changed. A
// heap may be huge, so it compares only what was reachable or on view before.
type memory struct {
	past    past
	reached []vm.Ref                   // at this stop, once asked for
	seen    map[history.Place]vm.Value // the cells that views have shown at this stop
}

// past is the state before the last movement. It is zero before the first.
type past struct {
	tick     int64
	frames   map[int64]frameWords // by the tick that entered them
	objects  map[vm.Ref]uint64    // a digest of each
	cells    map[history.Place]vm.Value
	classes  []vm.ClassStatus
	displays map[int]Value
	// newFrom is the first address that no object has ever had, or Null once addresses are being reused.
	newFrom vm.Ref
}

type frameWords struct{ locals, stack []vm.Word }

// remember notes the present, as a movement is about to leave it.
func (s *Session) remember() {
	const framesKept = 16
	p := past{tick: s.m.Ticks(), frames: map[int64]frameWords{}, cells: s.memory.seen, displays: map[int]Value{}}
	keep := func(frame vm.Frame) {
		p.frames[frame.Entered()] = frameWords{slices.Clone(frame.Locals()), slices.Clone(frame.Stack())}
	}
	if frame, ok := s.Frame(); ok {
		keep(frame.Frame)
	}
	for _, thread := range s.Threads() {
		for depth := thread.Depth(); depth > max(thread.Depth()-framesKept, 0); depth-- {
			keep(thread.Frame(depth))
		}
	}
	p.objects = make(map[vm.Ref]uint64, len(s.Reachable()))
	for _, object := range s.Reachable() {
		p.objects[object] = s.digest(object)
	}
	for _, class := range s.m.Classes() {
		p.classes = append(p.classes, class.Status)
	}
	for _, d := range s.displays {
		p.displays[d.ID], _ = s.evaluate(d.Expression, false) // one without a value counts as changed once it has one
	}
	if s.m.Collections() == 0 {
		p.newFrom = vm.Ref(s.m.ObjectCount() + 1)
	}
	s.memory.past, s.memory.seen = p, nil
}

// digest sums up an object's class and its first slots.
func (s *Session) digest(object vm.Ref) uint64 {
	const slotsRead, prime = 64, 1099511628211
	sum, slots := uint64(s.m.ClassOf(object).ID()), s.Slots(object)
	for i := range min(slots.Count, slotsRead) {
		place := slots.Place(i)
		_, v := place.Cell(s.m)
		sum = sum*prime ^ uint64(v)
	}
	return sum
}

// WordChanged reports whether the last movement changed a word of a frame.
func (s *Session) WordChanged(frame Frame, place history.Place) bool {
	word := place.Words(s.m)[place.Index]
	before, known := s.memory.past.frames[frame.Entered()]
	if !known {
		return s.memory.past.frames != nil && frame.Entered() >= s.memory.past.tick && word.Tag() != vm.TagUnset
	}
	words := before.locals
	if place.Kind == history.Stack {
		words = before.stack
	}
	return place.Index >= len(words) || words[place.Index] != word
}

// CellChanged reports whether the last movement changed a cell that was on view before it, and notes that it is on view now.
func (s *Session) CellChanged(place history.Place, now vm.Value) bool {
	if s.memory.seen == nil {
		s.memory.seen = map[history.Place]vm.Value{}
	}
	s.memory.seen[place] = now
	before, known := s.memory.past.cells[place]
	return known && before != now
}

// ObjectChanged reports whether the last movement allocated or wrote an object.
func (s *Session) ObjectChanged(object vm.Ref) bool {
	p := &s.memory.past
	if before, known := p.objects[object]; known {
		return before != s.digest(object)
	}
	if p.newFrom != vm.Null || p.objects == nil {
		return p.objects != nil && object >= p.newFrom
	}
	return s.m.Ticks() > p.tick && len(p.objects) < mostReached && slices.Contains(s.Reachable(), object)
}

// ClassChanged reports whether the last movement loaded or initialised a class.
func (s *Session) ClassChanged(class *vm.Class) bool {
	before := s.memory.past.classes
	return before != nil && (class.ID() > len(before) || before[class.ID()-1] != class.Status)
}
