package debug

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/expr"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Value is ready to show.
type Value struct {
	Type, Text string
	Object     vm.Ref
}

// Values words values as the selected frame sees them.
func (s *Session) Values() narrate.Values {
	values := narrate.Values{M: s.m}
	if frame, ok := s.Frame(); ok {
		values.New = frame.NewRefs()
	}
	return values
}

// Show words a whole value.
func Show(values narrate.Values, kind vm.Kind, v vm.Value) Value {
	shown := Value{Type: valueOf(kind, v).Kind.String(), Text: values.Value(kind, v)}
	if kind == vm.KindRef {
		shown.Object = v.Ref()
	}
	return shown
}

// Print evaluates an expression in the selected frame.
func (s *Session) Print(source string) (Value, error) {
	e, err := expr.Parse(source)
	if err != nil {
		return Value{}, err
	}
	return s.evaluate(e, true)
}

// settled puts an error into words while the machine still stands where it arose.
func settled(err error) error { return errors.New(err.Error()) }

func (s *Session) evaluate(e *expr.Expr, long bool) (Value, error) {
	if s.m == nil {
		return Value{}, errNoRun
	}
	v, err := e.Eval(s.selectedScope())
	if err != nil {
		return Value{}, settled(err)
	}
	if v.Kind == expr.Text {
		return Value{Type: expr.Ref.String(), Text: strconv.Quote(v.Text)}, nil
	}
	values := s.Values()
	values.Long = long
	kind, bits := machineValue(v)
	return Show(values, kind, bits), nil
}

// place finds what an expression names in the selected frame, and its declared type if it has one.
func (s *Session) place(source string) (place history.Place, descriptor string, err error) {
	if s.m == nil {
		return place, "", errNoRun
	}
	e, err := expr.Parse(source)
	if err != nil {
		return place, "", err
	}
	sc := s.selectedScope()
	named, err := e.Place(sc)
	if err != nil {
		return place, "", settled(err)
	}
	if place, err = sc.locate(named); err == nil && place.Kind == history.Local && named.Descriptor == "" {
		named.Descriptor = sc.frame.Listing.Variable(place.Index, sc.frame.Offset).Descriptor
	}
	return place, named.Descriptor, err
}

// A Display is a pinned expression.
type Display struct {
	ID         int
	Expression *expr.Expr
}

// Pin adds a display and returns its ID.
func (s *Session) Pin(source string) (int, error) {
	e, err := expr.Parse(strings.TrimSpace(source))
	if err != nil {
		return 0, err
	}
	s.lastPinned++
	s.displays = append(s.displays, &Display{s.lastPinned, e})
	return s.lastPinned, nil
}

// Unpin removes a display.
func (s *Session) Unpin(id int) error {
	i := slices.IndexFunc(s.displays, func(d *Display) bool { return d.ID == id })
	if i < 0 {
		return fmt.Errorf("there is no watch expression %d", id)
	}
	s.displays = slices.Delete(s.displays, i, i+1)
	return nil
}

// Displays lists the displays. The caller must not change the list.
func (s *Session) Displays() []*Display { return s.displays }

// Evaluate gives a display's value, and whether the last movement changed it.
func (s *Session) Evaluate(d *Display) (v Value, changed bool, err error) {
	v, err = s.evaluate(d.Expression, false)
	before, known := s.memory.past.displays[d.ID]
	return v, err == nil && known && before != v, err
}

// Complete returns the sorted names that could finish a word of an expression or a breakpoint.
func (s *Session) Complete(prefix string) []string {
	var names []string
	if dot := strings.LastIndexByte(prefix, '.'); dot >= 0 {
		for _, member := range s.membersOf(prefix[:dot]) {
			names = append(names, prefix[:dot+1]+member)
		}
	}
	names = slices.Concat(names, s.classNames(), s.selectedScope().variableNames())
	for _, file := range s.ownFiles() {
		if name := s.Source(file).Name; name != "" {
			names = append(names, name+":")
		}
		for _, method := range file.Methods {
			names = append(names, method.Name)
		}
	}
	names = append(names, "local[", "stack[", "throw", "watch", "opcode")
	for _, op := range opcode.All() {
		names = append(names, op.String())
	}
	names = slices.DeleteFunc(names, func(name string) bool { return !strings.HasPrefix(name, prefix) })
	slices.Sort(names)
	return slices.Compact(names)
}

// membersOf lists what may follow an expression or a class's name and a dot.
func (s *Session) membersOf(owner string) (names []string) {
	if v, err := s.Print(owner); err == nil && v.Object != vm.Null {
		if class := s.m.ClassOf(v.Object); class.Element == nil {
			return fieldNames(class)
		}
		return []string{"length"}
	}
	_, file := s.named(s.fullName(slashed(owner)))
	if file == nil {
		return nil
	}
	return memberNames(file)
}

func memberNames(file *classfile.Class) (names []string) {
	for _, field := range file.Fields {
		names = append(names, field.Name)
	}
	for _, method := range file.Methods {
		names = append(names, method.Name)
	}
	return names
}
