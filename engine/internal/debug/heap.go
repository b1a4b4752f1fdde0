package debug

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/expr"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Slots are the places within an object: an array's elements, a surrogate's
// statics, or an instance's fields with those of its own class first.
type Slots struct {
	Object vm.Ref
	Count  int
	Fields []*vm.Field // nil for an array
}

// Slots describes an object that exists.
func (s *Session) Slots(object vm.Ref) Slots {
	class, static := s.m.ClassOf(object), false
	if class.Element != nil {
		return Slots{Object: object, Count: s.m.Length(object)}
	}
	if mirrored := s.m.Mirrored(object); mirrored != nil {
		class, static = mirrored, true
	}
	var fields []*vm.Field
	for owner := class; owner == class || owner != nil && !static; owner = owner.Super {
		for _, field := range owner.Fields {
			if field.IsStatic() == static {
				fields = append(fields, field)
			}
		}
	}
	return Slots{object, len(fields), fields}
}

// Place returns one of the slots.
func (ss Slots) Place(i int) history.Place {
	if ss.Fields == nil {
		return history.Place{Kind: history.Element, Object: ss.Object, Index: i}
	}
	return history.FieldOf(ss.Object, ss.Fields[i])
}

// Expression names one of the slots so that it is found from any frame.
func (ss Slots) Expression(i int) string {
	if ss.Fields == nil {
		return fmt.Sprintf("@%d[%d]", ss.Object, i)
	}
	field := ss.Fields[i]
	name := expr.Quote(field.Name)
	if slices.ContainsFunc(ss.Fields[:i], func(nearer *vm.Field) bool { return nearer.Name == field.Name }) {
		name = expr.Quote(field.Class.String()) + "::" + name
	}
	if class := field.Class; field.IsStatic() && class.Loader == vm.AppLoader && !class.Hidden && expr.Quote(class.Name) == class.Name {
		return class.Name + "." + name
	}
	return fmt.Sprintf("@%d.%s", ss.Object, name)
}

// Views look only at so many of a thread's innermost frames, and so many objects.
const (
	mostFrames  = 200
	mostReached = 2000
	mostProbes  = 20_000
)

// Uninitialised reports whether an object is in the new-refs of a frame, and no constructor has completed on it.
func (s *Session) Uninitialised(object vm.Ref) bool {
	for _, thread := range s.m.Threads() {
		for depth := thread.Depth(); depth > max(thread.Depth()-mostFrames, 0); depth-- {
			frame := thread.Frame(depth)
			if slices.Contains(frame.NewRefs(), object) {
				return true
			}
			if frame.This() == object && frame.Method().Name == "<init>" { // it has called super
				break
			}
		}
	}
	return false
}

// Reachable lists what the user's frames and statics reach, the user's own things first. The caller must not change the list.
func (s *Session) Reachable() []vm.Ref {
	if s.m == nil || s.memory.reached != nil {
		return s.memory.reached
	}
	w := walk{Session: s, found: []vm.Ref{}, seen: map[vm.Ref]bool{vm.Null: true}}
	if frame, ok := s.Frame(); ok {
		w.addFrame(frame.Frame)
	}
	for _, class := range s.m.Classes() {
		if s.Own(class) && slices.ContainsFunc(class.Fields, (*vm.Field).IsStatic) {
			w.add(class.Surrogate)
		}
	}
	for _, thread := range s.m.Threads() {
		for depth := thread.Depth(); depth > max(thread.Depth()-mostFrames, 0); depth-- {
			if frame := thread.Frame(depth); s.shown(frame.Method()) && !thread.Quiet() {
				w.addFrame(frame)
			}
		}
		if throw, ok := thread.Throw(); ok {
			w.add(throw.Exception)
		}
	}
	for i := 0; i < len(w.found) && len(w.found) < mostReached && w.probes < mostProbes; i++ {
		w.open(w.found[i])
	}
	s.memory.reached = w.ordered()
	return s.memory.reached
}

// A walk goes through the heap breadth first.
type walk struct {
	*Session
	found  []vm.Ref
	seen   map[vm.Ref]bool
	probes int
}

func (w *walk) add(object vm.Ref) {
	if w.probes++; len(w.found) < mostReached && !w.seen[object] {
		w.found, w.seen[object] = append(w.found, object), true
	}
}

func (w *walk) addFrame(frame vm.Frame) {
	for _, words := range [][]vm.Word{frame.Stack(), frame.Locals()} {
		for _, word := range words {
			if word.Tag() == vm.TagRef {
				w.add(word.Ref())
			}
		}
	}
}

// open adds what an object holds, if that may be of the user's making.
func (w *walk) open(object vm.Ref) {
	class := cmp.Or(w.m.Mirrored(object), w.m.ClassOf(object))
	if class.Element != nil && class.Element.Kind != vm.KindRef || class.Origin == vm.FromLibrary && class.Element == nil && !isContainer(class) {
		return
	}
	slots := w.Slots(object)
	for i := range min(slots.Count, mostReached) {
		if slots.Fields != nil && slots.Fields[i].Class.Origin == vm.FromLibrary && !isContainer(slots.Fields[i].Class) {
			continue
		}
		place := slots.Place(i)
		if kind, v := place.Cell(w.m); kind == vm.KindRef {
			w.add(v.Ref())
		}
	}
}

func isContainer(class *vm.Class) bool {
	return strings.HasPrefix(class.Name, "java/util/") && class.Name != "java/util/Scanner" && class.Name != "java/util/Formatter"
}

// ordered sorts by kind and then by address, so that rows stay put from one step to the next.
func (w *walk) ordered() []vm.Ref {
	const rankShift = 32
	keys := make([]uint64, len(w.found))
	for i, object := range w.found {
		rank := uint64(2)
		if class := cmp.Or(w.m.Mirrored(object), w.m.ClassOf(object)); w.Own(class) {
			rank = 0
		} else if class.Element != nil {
			rank = 1
		}
		keys[i] = rank<<rankShift | uint64(object)
	}
	slices.Sort(keys)
	for i, key := range keys {
		w.found[i] = vm.Ref(key)
	}
	return w.found
}

// Lock says who holds an object's monitor, or is empty.
func (s *Session) Lock(object vm.Ref) string {
	if owner := s.m.Owner(object); owner != nil {
		return "locked by " + s.m.ThreadName(owner)
	}
	return ""
}

// Deadlocked lists the cycle of threads that wait for one another or, if there is none, every thread of the program.
func (s *Session) Deadlocked() []*vm.Thread {
	if s.m == nil || s.m.Status() != vm.Deadlocked {
		return nil
	}
	if cycle := s.m.Cycle(); cycle != nil {
		return cycle
	}
	return s.Threads()
}

// Waits words what a thread waits for.
func (s *Session) Waits(thread *vm.Thread) string {
	return s.m.ThreadName(thread) + " is " + narrate.ThreadState(s.m, thread)
}
