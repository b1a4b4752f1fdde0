package engine

import (
	"cmp"

	"github.com/defensive-jvm/djvm/engine/internal/debug"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A HeapScope says which objects Heap lists.
type HeapScope int

// The scopes.
const (
	// HeapReachable is what the user's frames and statics reach, the user's
	// own classes and instances first. It does not look inside values such as
	// strings, and it ends after the nearest few thousand objects.
	HeapReachable HeapScope = iota
	// HeapAll is every object, by address.
	HeapAll
)

// An Object is an instance, an array or a class surrogate. Slots lists what
// it holds.
type Object struct {
	Address Address
	Class   ClassID // its class, or the class that a surrogate stands for
	Title   string  // Account, int[3], class Bank
	// Text is the value of a string, box, enum constant or array, the message
	// of an exception, or the size of a common collection; else empty.
	Text          string
	Surrogate     bool
	Library       bool   // Class is not the user's own; false for an array
	Uninitialised bool   // no constructor has run on it yet
	Lock          string // such as "locked by main"; empty when free
	Slots         int    // how many fields, statics or elements it has
	Changed       bool   // allocated or written by the last movement
}

// Heap lists objects.
func (d *Debugger) Heap(scope HeapScope, window Window) Page[Object] {
	m := d.session.Machine()
	if scope == HeapReachable || m == nil {
		objects := d.session.Reachable()
		return pageOf(window, len(objects), func(i int) Object { return d.objectRow(objects[i]) })
	}
	page := pageOf[Object](Window{First: window.First}, m.ObjectCount(), nil)
	for object := range m.Objects(page.First) {
		if len(page.Rows) >= window.Count {
			break
		}
		page.Rows = append(page.Rows, d.objectRow(object))
	}
	return page
}

// Object returns the object at an address, if there is one.
func (d *Debugger) Object(address Address) (Object, bool) {
	if !d.exists(address) {
		return Object{}, false
	}
	return d.objectRow(vm.Ref(address)), true
}

// Slots lists an array's elements, a surrogate's statics, or an instance's
// fields grouped by declaring class, its own class first.
func (d *Debugger) Slots(object Address, window Window) Page[Slot] {
	if !d.exists(object) {
		return Page[Slot]{}
	}
	slots, values := d.session.Slots(vm.Ref(object)), d.session.Values()
	return pageOf(window, slots.Count, func(i int) Slot {
		place := slots.Place(i)
		kind, v := place.Cell(values.M)
		slot := Slot{Index: i, Value: valueOf(debug.Show(values, kind, v)), Expr: slots.Expression(i), Changed: d.session.CellChanged(place, v)}
		if slots.Fields != nil {
			field := slots.Fields[i]
			slot.Name, slot.Owner, slot.Static = field.Name, field.Class.String(), field.IsStatic()
		}
		return slot
	})
}

func (d *Debugger) exists(object Address) bool {
	m := d.session.Machine()
	return m != nil && m.Exists(vm.Ref(object))
}

func (d *Debugger) objectRow(object vm.Ref) Object {
	m, values := d.session.Machine(), d.session.Values()
	class := cmp.Or(m.Mirrored(object), m.ClassOf(object))
	return Object{
		Address: Address(object), Class: classIDOf(class), Library: !d.session.Own(class) && m.ClassOf(object).Element == nil,
		Title: values.Title(object), Text: values.Text(object), Surrogate: m.Mirrored(object) != nil,
		Uninitialised: d.session.Uninitialised(object), Lock: d.session.Lock(object),
		Slots: d.session.Slots(object).Count, Changed: d.session.ObjectChanged(object),
	}
}
