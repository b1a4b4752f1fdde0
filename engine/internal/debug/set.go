package debug

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/expr"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Set stores the value of an expression in a place of the same type, and forgets what came after this step.
func (s *Session) Set(target, source string) error {
	place, descriptor, err := s.place(target)
	if err != nil {
		return err
	}
	if status := s.m.Status(); status != vm.Running && status != vm.Halted {
		return errors.New("the run has ended; step back first")
	}
	e, err := expr.Parse(source)
	if err != nil {
		return err
	}
	v, err := e.Eval(s.selectedScope())
	if err != nil {
		return settled(err)
	}
	place, kind, err := s.slotFor(place, descriptor, v)
	if err != nil {
		return err
	}
	value, err := s.storable(place, kind, descriptor, v)
	if err != nil {
		return fmt.Errorf("%s %w", strings.TrimSpace(target), err)
	}
	return s.edit(place, kind, value)
}

func (s *Session) edit(place history.Place, kind vm.Kind, value func() vm.Value) error {
	s.movement.abandon()
	s.remember()
	if err := s.timeline.Travel(s.m.Ticks()); err != nil { // out of a halt
		return err
	}
	s.timeline.Edit(place, kind, value)
	s.output.cut(s.m.Written())
	s.following, s.diagnosis, s.memory.reached, s.memory.seen = nil, diagnosis{}, nil, nil
	for _, b := range s.breakpoints {
		b.tally.forgetFrom(s.m.Ticks(), b.fromHit)
	}
	return nil
}

// slotFor gives the kind of value that a place takes and, in a frame, the first of its words.
func (s *Session) slotFor(place history.Place, descriptor string, v expr.Value) (history.Place, vm.Kind, error) {
	kind, _ := read(s.m, &place)
	if field := place.Field(s.m); field != nil && field.Flags.Has(classfile.Final) && (field.IsStatic() || field.Class.Origin == vm.FromLibrary) {
		return place, kind, fmt.Errorf("%s is final, and code relies on its value", field)
	}
	if place.OnHeap() {
		return place, kind, nil
	}
	words := place.Words(s.m)
	declared := vm.Kind(kindLetters[expr.KindOf(descriptor)])
	switch tag := words[place.Index].Tag(); {
	case kind.Words() == 2 && tag.IsTop() == (place.Kind == history.Stack):
		place.Index--
	case descriptor != "" && (kind == vm.KindVoid || kind.Tag() == declared.Tag()):
		kind = declared
	case kind == vm.KindVoid && v.Kind == expr.Text:
		kind = vm.KindRef
	case kind == vm.KindVoid:
		kind, _ = machineValue(v)
	}
	if place.Index+kind.Words() > len(words) {
		return place, kind, fmt.Errorf("the value takes two locals, and local %d is the last", place.Index)
	}
	return place, kind, nil
}

// storable checks a value against a place. Its errors go on from the place's name.
func (s *Session) storable(place history.Place, kind vm.Kind, descriptor string, v expr.Value) (func() vm.Value, error) {
	wanted := valueOf(kind, 0).Kind
	if kind == vm.KindRef && (v.Kind == expr.Ref || v.Kind == expr.Text) {
		return s.reference(place, descriptor, v)
	}
	converted, fits := v.Convert(wanted)
	switch {
	case fits:
		_, bits := machineValue(converted)
		return func() vm.Value { return bits }, nil
	case v.Kind <= expr.Int && wanted <= expr.Int && v.Kind != expr.Boolean:
		return nil, fmt.Errorf("is of type %s, which cannot hold %d", wanted, v.Int())
	}
	return nil, fmt.Errorf("is of type %s, and the value is of type %s", wanted, v.Kind)
}

func (s *Session) reference(place history.Place, descriptor string, v expr.Value) (func() vm.Value, error) {
	m, object := s.m, vm.Ref(v.Bits)
	value, class := func() vm.Value { return vm.RefValue(object) }, m.ClassOf(object)
	if v.Kind == expr.Text {
		if class = m.Loaded(vm.BootLoader, "java/lang/String"); class == nil {
			return nil, errors.New("cannot take a string before the program has made one")
		}
		value = func() vm.Value { return vm.RefValue(m.Literal(v.Text)) }
	}
	if class == nil {
		return value, nil
	}
	if name := classfile.ClassName(descriptor); name != "" && !isA(class, name) {
		return nil, fmt.Errorf("is of type %s, and the value is of type %s", narrate.Simple(name), narrate.Simple(class.Name))
	}
	if frame, _ := s.Frame(); s.Uninitialised(object) && (place.OnHeap() || !slices.Contains(frame.NewRefs(), object)) {
		return nil, fmt.Errorf("cannot take @%d before a constructor has run on it", object)
	}
	return value, nil
}

// isA reports whether a class is, extends or implements one of some name.
func isA(class *vm.Class, name string) bool {
	if class == nil {
		return false
	}
	if element, isArray := strings.CutPrefix(name, "["); isArray && class.Element != nil && class.Element.Kind == vm.KindRef {
		return isA(class.Element, classfile.ClassName(element))
	}
	return class.Name == name || name == classfile.ObjectName || isA(class.Super, name) ||
		slices.ContainsFunc(class.Interfaces, func(parent *vm.Class) bool { return isA(parent, name) })
}
