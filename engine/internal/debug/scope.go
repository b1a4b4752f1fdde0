package debug

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/expr"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A scope gives expressions a frame and the heap. Its frame's Thread is nil if there is no frame.
type scope struct {
	*Session
	frame Frame
	// change is what a watchpoint's condition knows as old and new.
	change *[2]expr.Value
}

// The locals that stand for old and new.
const oldValue, newValue = math.MinInt, math.MinInt + 1

func (s *Session) selectedScope() *scope {
	frame, _ := s.Frame()
	return &scope{Session: s, frame: frame}
}

// enter reuses a scope for a thread's frame, or for none at depth 0.
func (sc *scope) enter(s *Session, t *vm.Thread, depth int, change *[2]expr.Value) *scope {
	if sc.Session, sc.change, sc.frame.Thread = s, change, nil; depth > 0 {
		s.fillFrame(&sc.frame, t, depth)
	}
	return sc
}

func (sc *scope) Named(name string) (expr.Place, bool) {
	switch {
	case sc.change != nil && name == "old":
		return expr.Place{Index: oldValue}, true
	case sc.change != nil && name == "new":
		return expr.Place{Index: newValue}, true
	case sc.frame.Thread == nil:
		return expr.Place{}, false
	}
	for _, v := range sc.frame.Listing.Variables() {
		if v.Name == name && v.Start <= sc.frame.Offset && sc.frame.Offset < v.End {
			return expr.Place{Kind: expr.Local, Index: v.Slot, Descriptor: v.Descriptor}, true
		}
	}
	this := sc.frame.This()
	if name == "this" {
		return expr.Place{Kind: expr.Local}, this != vm.Null
	}
	for class := sc.frame.Method().Class; class != nil; class, this = sc.outer(class), vm.Null {
		if field := fieldOf(class, name); field != nil && (field.IsStatic() || this != vm.Null) {
			return fieldPlace(this, field), true
		}
	}
	return expr.Place{Kind: expr.Stack, Index: len(sc.frame.Stack()) - 1}, name == "top"
}

func (sc *scope) outer(class *vm.Class) *vm.Class {
	if i := strings.LastIndexByte(class.Name, '$'); i > 0 {
		return sc.m.Loaded(class.Loader, class.Name[:i])
	}
	return nil
}

// fieldOf finds a field that a class declares or inherits, from an interface too.
func fieldOf(class *vm.Class, name string) *vm.Field {
	field := class.Field(name)
	for ; field == nil && class != nil; class = class.Super {
		for i := 0; field == nil && i < len(class.Interfaces); i++ {
			field = fieldOf(class.Interfaces[i], name)
		}
	}
	return field
}

func fieldNames(class *vm.Class) (names []string) {
	for ; class != nil; class = class.Super {
		for _, field := range class.Fields {
			names = append(names, field.Name)
		}
	}
	return names
}

func fieldPlace(object vm.Ref, field *vm.Field) expr.Place {
	p := history.FieldOf(object, field)
	return expr.Place{Kind: expr.Field, Object: uint32(p.Object), Index: p.Index, Descriptor: field.Descriptor}
}

// variableNames lists what a bare name can stand for.
func (sc *scope) variableNames() []string {
	if sc.frame.Thread == nil {
		return nil
	}
	names := []string{"this", "top"}
	for _, v := range sc.frame.Listing.Variables() {
		names = append(names, v.Name)
	}
	return slices.DeleteFunc(append(names, fieldNames(sc.frame.Method().Class)...), func(name string) bool {
		_, ok := sc.Named(name)
		return !ok
	})
}

// An unnamedError is a bare name that means nothing in a frame. A breakpoint
// may pass millions, so it is put into words only on demand, while the machine stands still.
type unnamedError struct {
	scope *scope
	name  string
}

func (sc *scope) Unknown(name string) error { return &unnamedError{sc, name} }

func (e *unnamedError) Error() string {
	frame := e.scope.frame
	if frame.Thread == nil {
		return fmt.Sprintf("there is no frame to look for %s in", e.name)
	}
	method, variables := narrate.Name(frame.Method()), frame.Listing.Variables()
	if slices.ContainsFunc(variables, func(v classfile.Variable) bool { return v.Name == e.name }) {
		return fmt.Sprintf("%s is not in scope at offset %d of %s", e.name, frame.Offset, method)
	}
	advice := suggest(e.name, append(e.scope.variableNames(), e.scope.classNames()...))
	if advice == "" && len(variables) == 0 && len(frame.Locals()) > 0 {
		advice = "; the class does not name its locals, so write local[0]"
	}
	return fmt.Sprintf("there is no %s in %s%s", e.name, method, advice)
}

func (sc *scope) Static(written, name string) (expr.Place, bool, error) {
	full := sc.fullName(slashed(written))
	if full == "" {
		return expr.Place{}, false, nil
	}
	class, _ := sc.named(full)
	if class == nil {
		return expr.Place{}, true, unknownf("%s is not loaded yet", written)
	}
	switch field := fieldOf(class, name); {
	case field == nil:
		return expr.Place{}, true, fmt.Errorf("%s has no field %s%s", written, name, suggest(name, fieldNames(class)))
	case !field.IsStatic():
		return expr.Place{}, true, fmt.Errorf("%s.%s is not static; name an object", written, name)
	default:
		return fieldPlace(vm.Null, field), true, nil
	}
}

func (sc *scope) Field(object uint32, owner, name string) (expr.Place, error) {
	r := vm.Ref(object)
	if mirrored := sc.m.Mirrored(r); mirrored != nil && owner == "" {
		if field := mirrored.Field(name); field != nil && field.IsStatic() {
			return fieldPlace(r, field), nil
		}
	}
	class := sc.m.ClassOf(r)
	for owner != "" && class != nil && narrate.Simple(class.Name) != owner && class.String() != owner {
		class = class.Super
	}
	if class == nil {
		return expr.Place{}, fmt.Errorf("@%d is no instance of %s", r, owner)
	}
	field := fieldOf(class, name)
	if field == nil {
		return expr.Place{}, fmt.Errorf("%s has no field %s%s", narrate.Simple(class.Name), name, suggest(name, fieldNames(class)))
	}
	return fieldPlace(r, field), nil
}

func (sc *scope) Array(object uint32) (length int, element string, ok bool) {
	class := sc.m.ClassOf(vm.Ref(object))
	if class.Element == nil {
		return 0, "", false
	}
	return sc.m.Length(vm.Ref(object)), class.Name[1:], true
}

func (sc *scope) Exists(object uint32) bool { return sc.m.Exists(vm.Ref(object)) }

func (sc *scope) Text(object uint32) (string, bool) {
	if sc.m.ClassOf(vm.Ref(object)).Name != "java/lang/String" {
		return "", false
	}
	text, length := narrate.Values{M: sc.m}.Chars(vm.Ref(object), math.MaxInt)
	return text, length >= 0
}

// locate checks that a place exists, and gives it a name that outlasts the scope.
func (sc *scope) locate(p expr.Place) (history.Place, error) {
	switch {
	case p.Kind == expr.Field:
		return history.Place{Kind: history.Field, Object: vm.Ref(p.Object), Index: p.Index}, nil
	case p.Kind == expr.Element:
		return history.Place{Kind: history.Element, Object: vm.Ref(p.Object), Index: p.Index}, nil
	case sc.frame.Thread == nil:
		return history.Place{}, errors.New("there is no frame")
	case p.Kind == expr.Local && uint(p.Index) >= uint(len(sc.frame.Locals())):
		return history.Place{}, fmt.Errorf("there is no local %d: the frame has %s", p.Index, narrate.Count(len(sc.frame.Locals()), "local"))
	case p.Kind == expr.Local:
		return sc.frame.Place(history.Local, p.Index), nil
	case len(sc.frame.Stack()) == 0:
		return history.Place{}, errors.New("the operand stack is empty")
	case uint(p.Index) >= uint(len(sc.frame.Stack())):
		return history.Place{}, fmt.Errorf("there is no stack slot %d: the stack holds %s", p.Index, narrate.Count(len(sc.frame.Stack()), "word"))
	}
	return sc.frame.Place(history.Stack, p.Index), nil
}

func (sc *scope) Load(p expr.Place) (expr.Value, error) {
	if sc.change != nil && p.Kind == expr.Local && p.Index <= newValue {
		return sc.change[p.Index-oldValue], nil
	}
	place, err := sc.locate(p)
	if err != nil {
		return expr.Value{}, err
	}
	kind, v := read(sc.m, &place)
	switch {
	case kind == vm.KindVoid && place.Words(sc.m)[p.Index].Tag() == vm.TagUnset:
		return expr.Value{}, unknownf("local %d is unset", p.Index)
	case kind == vm.KindVoid:
		return expr.Value{}, fmt.Errorf("local %d is half of a long or double whose other half is gone", p.Index)
	case kind == vm.KindInt && len(p.Descriptor) == 1 && vm.Kind(p.Descriptor[0]).Tag() == vm.TagInt && vm.Kind(p.Descriptor[0]).Narrow(v) == v:
		kind = vm.Kind(p.Descriptor[0])
	}
	return valueOf(kind, v), nil
}

// read returns the whole value in a place. Its kind is KindVoid if there is none.
func read(m *vm.Machine, p *history.Place) (vm.Kind, vm.Value) {
	if p.OnHeap() {
		return p.Cell(m)
	}
	return narrate.Whole(p.Words(m), p.Index, p.Kind == history.Stack)
}

// kindLetters has the machine's kind for each of an expression's.
const kindLetters = "ZBSCIJFDLR"

func valueOf(kind vm.Kind, v vm.Value) expr.Value {
	return expr.FromBits(expr.Kind(strings.IndexByte(kindLetters, byte(kind))), uint64(v))
}

// machineValue is the inverse of valueOf, for anything but a string literal.
func machineValue(v expr.Value) (vm.Kind, vm.Value) {
	kind := vm.Kind(kindLetters[v.Kind])
	return kind, kind.Narrow(vm.Value(v.Bits))
}
