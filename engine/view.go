package engine

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/debug"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Window selects Count rows of a list, starting at row First. Rows past
// the end are left out, so the zero Window just asks for Page.Total.
type Window struct{ First, Count int }

// A Page is the part of a list that a Window selected.
type Page[Row any] struct {
	Rows  []Row
	First int // the index of Rows[0]
	Total int // the length of the whole list
}

// An Address names an object on the guest's heap. Null is 0.
type Address uint32

// A ClassID names a class, whether or not it is loaded yet.
type ClassID struct {
	Name   string  // with slashes
	Loader Address // the guest's own class loader, or 0 for the program's and the library's classes
}

// A MethodID names a method.
type MethodID struct {
	Class            ClassID
	Name, Descriptor string
}

// String returns the method as in "java.lang.Math.abs(I)I".
func (m MethodID) String() string { return dottedName(m.Class.Name) + "." + m.Name + m.Descriptor }

// A Location names an instruction.
type Location struct {
	Method MethodID
	Offset int
}

// A Value is a word or a whole value, ready to show.
type Value struct {
	// Type is a word's tag ("int", "float", "ref", "long-top", "long-bot",
	// "double-top", "double-bot", "return-address", "unset"), or for a field,
	// an element or a result "ref" or the name of a primitive type.
	Type string
	// Text is short: 3, 'a', null, @5 Account (new), @7 "hi", @9 int[3] {1, 2, 3}.
	Text string
	// Object is what a reference points at; 0 for null and for other types.
	Object Address
}

// A Slot is a place that holds a value: a stack word, a local, a field, a
// static or an array element.
type Slot struct {
	Index   int    // the position on the stack or in the array, or the local's number
	Name    string // of a field, or of a local where the class tells it
	Owner   string // the class that declares a field, with dots
	Static  bool
	Value   Value
	Expr    string // names this place for Origin, Set, Pin and "watch"
	Changed bool   // by the last movement
	Blamed  bool   // by the failed check, or by the exception that the machine has just raised
}

// pageOf makes the rows that a window selects from a list of some length.
func pageOf[Row any](window Window, total int, row func(i int) Row) Page[Row] {
	first := min(max(window.First, 0), total)
	page := Page[Row]{First: first, Total: total}
	for i := range min(window.Count, total-first) {
		page.Rows = append(page.Rows, row(first+i))
	}
	return page
}

func dottedName(name string) string { return strings.ReplaceAll(name, "/", ".") }

func classIDOf(class *vm.Class) ClassID {
	return ClassID{class.Name, Address(debug.GuestLoader(class))}
}

func locationOf(at vm.Place) Location {
	if at.Method == nil {
		return Location{}
	}
	return Location{MethodID{classIDOf(at.Method.Class), at.Method.Name, at.Method.Descriptor}, at.Offset}
}

func valueOf(v debug.Value) Value { return Value{v.Type, v.Text, Address(v.Object)} }
