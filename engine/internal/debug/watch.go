package debug

import (
	"errors"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/expr"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A watch is what a watchpoint watches. It goes by names and addresses, and so holds at any step and after a restart.
type watch struct {
	// A field or static, of one object or, if that is Null, of any.
	class, field string
	object       vm.Ref
	index        int // of an element or a field of the object, or of a local
	// The frame in which it was set, whose local it is if it has neither field nor object.
	// Later calls of the method in the same position count as that frame.
	method        Location
	thread, depth int
	variable      string // the local's name, if it was given by name

	writes     func(*vm.Method, *opcode.Instruction) bool
	classIndex int // where the class was last found in the class table

	// As read before the present stride.
	known       bool
	writer      int // the thread that ran
	place       history.Place
	kind        vm.Kind
	value       vm.Value
	collections int64

	// Work space for the condition.
	change [2]expr.Value
	scopes [2]scope
	order  [2]*scope
}

// newWatch works out what an expression means in the selected frame.
func (s *Session) newWatch(place *expr.Expr) (*watch, error) {
	w, sc := &watch{}, s.selectedScope()
	if frame := sc.frame; frame.Thread != nil {
		method := frame.Method()
		w.method = Location{Class: method.Class.Name, Method: method.Name, Descriptor: method.Descriptor}
		w.thread, w.depth = frame.Thread.ID, frame.Depth
	}
	if class, field, ok := place.Member(); ok {
		if _, isVariable := sc.Named(class); !isVariable && s.fullName(slashed(class)) != "" {
			return w, s.watchField(w, s.fullName(slashed(class)), field)
		}
	}
	if s.m == nil {
		return nil, errNoRun
	}
	named, err := place.Place(sc)
	if sc.frame.Thread != nil { // a variable may be watched before it comes into scope
		variables := sc.frame.Listing.Variables()
		if i := slices.IndexFunc(variables, func(v classfile.Variable) bool { return v.Name == place.String() }); i >= 0 {
			if w.variable = place.String(); err != nil {
				named, err = expr.Place{Kind: expr.Local, Index: variables[i].Slot}, nil
			}
		}
	}
	if err != nil {
		return nil, settled(err)
	}
	at, err := sc.locate(named)
	if err != nil {
		return nil, err
	}
	return w, s.watchPlace(w, at)
}

func (s *Session) watchPlace(w *watch, at history.Place) error {
	switch at.Kind {
	case history.Field:
		field := at.Field(s.m)
		w.class, w.field, w.writes = field.Class.Name, field.Name, history.FieldWriters(field.Name)
		if !field.IsStatic() {
			w.object, w.index = at.Object, at.Index
		}
	case history.Element:
		kind, _ := at.Cell(s.m)
		w.object, w.index, w.writes = at.Object, at.Index, history.ElementWriters(kind)
	case history.Local:
		w.index = at.Index
		w.writes = func(method *vm.Method, in *opcode.Instruction) bool {
			if w.variable == "" {
				return flow.StoresLocal(in, w.index) && w.isHome(method)
			}
			if !in.Op.IsStore() && in.Op != opcode.Iinc || !w.isHome(method) {
				return false
			}
			listing := s.timeline.Listing(method)
			return listing.VariableOf(listing.At(in.Offset)).Name == w.variable
		}
	default:
		return errors.New("a word of the operand stack cannot be watched; watch a local, a field or an element")
	}
	return nil
}

// watchField watches a static, or a field of every object, of a class that need not be loaded.
func (s *Session) watchField(w *watch, class, field string) error {
	var names []string
	loaded, _ := s.named(class)
	for _, owner := range append([]string{class}, s.Supers(Entry{class, loaded})...) {
		if _, file := s.named(owner); file != nil {
			for _, f := range file.Fields {
				if names = append(names, f.Name); f.Name == field {
					w.class, w.field, w.writes = owner, field, history.FieldWriters(field)
					return nil
				}
			}
		}
	}
	return errors.New(dotted(class) + " has no field " + field + suggest(field, names))
}

func (w *watch) isHome(method *vm.Method) bool {
	return method.Name == w.method.Method && method.Class.Name == w.method.Class && method.Descriptor == w.method.Descriptor
}

func (w *watch) isLocal() bool { return w.field == "" && w.object == vm.Null }

// readWatches notes the watched values before a stride, and reports whether the next instruction may write one.
func (s *Session) readWatches() (imminent bool) {
	next, _ := s.m.Current().Next()
	trapped := s.m.AtTrap(s.traps.breakpoints)
	for _, b := range s.traps.active {
		if w := b.watch; w != nil {
			writes := trapped && (len(s.traps.active) == 1 || w.writes(next.Method, next.Instruction()))
			w.writer = s.m.Current().ID
			if w.known = s.locateWatch(w, writes); w.known {
				w.kind, w.value = read(s.m, &w.place)
				w.collections = s.m.Collections()
			}
			imminent = imminent || writes && (w.known || w.field != "" && w.object == vm.Null)
		}
	}
	return imminent
}

// locateWatch sets the place to keep an eye on, if there is one, given whether the next instruction is one that writes such places.
func (s *Session) locateWatch(w *watch, writes bool) bool {
	t, object := s.m.Current(), w.object
	switch {
	case w.isLocal():
		if !writes || t.ID != w.thread || t.Depth() != w.depth {
			return false
		}
		w.place = history.Place{Kind: history.Local, Thread: w.thread, Depth: w.depth, Index: w.index}
		if next, _ := t.Next(); w.variable != "" { // variables of one name may have several slots
			w.place.Index = next.Instruction().Index
		}
		return w.place.Index < len(w.place.Words(s.m))
	case w.field == "":
		w.place = history.Place{Kind: history.Element, Object: object, Index: w.index}
		return true
	case object != vm.Null && !s.m.Exists(object): // it may be made and written before the next stop
		w.place = history.Place{Kind: history.Field, Object: object, Index: w.index}
		return true
	case object == vm.Null && writes:
		object, _ = history.Target(s.m)
	}
	var class *vm.Class
	if s.m.Exists(object) {
		for class = s.m.ClassOf(object); class != nil && class.Name != w.class; {
			class = class.Super
		}
	} else if w.object == vm.Null {
		class = s.watchedClass(w)
	}
	field := class.Field(w.field)
	if field == nil || !field.IsStatic() && object == vm.Null {
		return false
	}
	w.place = history.FieldOf(object, field)
	return true
}

// watchedClass finds the class of a watched static, if it is loaded.
func (s *Session) watchedClass(w *watch) *vm.Class {
	classes := s.m.Classes()
	if w.classIndex >= len(classes) || classes[w.classIndex].Name != w.class {
		i := slices.IndexFunc(classes, func(class *vm.Class) bool { return class.Name == w.class })
		if i < 0 {
			return nil
		}
		w.classIndex = i
	}
	return classes[w.classIndex]
}

func (w *watch) changed(m *vm.Machine) bool {
	if !w.known {
		return false
	}
	kind, value := read(m, &w.place)
	switch {
	case w.isLocal():
		return kind != vm.KindVoid && (value != w.value || kind != w.kind)
	case value == w.value || kind == vm.KindVoid:
		return false
	case value == 0 && m.Collections() != w.collections: // another object may have been given the address
		return false
	}
	return w.field == "" || w.object == vm.Null || m.ClassOf(w.object).Extends(w.class)
}

func (s *Session) anyWatchChanged() bool {
	return slices.ContainsFunc(s.traps.active, func(b *Breakpoint) bool { return b.watch != nil && b.watch.changed(s.m) })
}

// scopesOf lists where a watchpoint's condition is read: in the frame where it was set, and then in the one that wrote.
func (s *Session) scopesOf(w *watch) []*scope {
	n := 0
	add := func(t *vm.Thread, depth int) {
		w.order[n] = w.scopes[n].enter(s, t, depth, &w.change)
		n++
	}
	home, t := s.m.Thread(w.thread), s.m.Thread(w.writer)
	if home != nil && home.Depth() >= w.depth && w.isHome(home.Frame(w.depth).Method()) {
		add(home, w.depth)
	}
	switch {
	case t == nil:
		add(nil, 0)
	case n == 0 || t != home || t.Depth() != w.depth:
		add(t, t.Depth())
	}
	return w.order[:n]
}

// name words the place that has changed.
func (w *watch) name(m *vm.Machine, b *Breakpoint) string {
	if w.isLocal() {
		return b.place.String()
	}
	return narrate.Cell(m, w.place)
}
