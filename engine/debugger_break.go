package engine

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/debug"
)

// A Breakpoint is a breakpoint or a watchpoint, as listed.
type Breakpoint struct {
	ID      int
	Spec    string // as Break accepts it
	Enabled bool
	Hits    int64  // how often movements have found it hit, up to the current step
	Problem string // why it cannot be hit at present, such as a method that a reload removed
}

// Break sets a breakpoint that works in both directions. The spec is a
// target, then optionally `hits N` (stop from the run's Nth hit on) and
// `if CONDITION`. The targets are:
//
//	Class.method  Class.method(I)I  method   the first instruction
//	Class.method@12  @12                     an offset; alone, in the selected frame's method
//	File.java:14  File.j:14  :14             a source line; alone, in the selected frame's file
//	opcode idiv  idiv                        every such instruction in the user's code
//	throw  throw Class                       a thrown exception, or one of that class or a subclass
//	watch PLACE                              a change to a local, field, static or array element
//	watch Class.field                        a change to that field of any object
//
// Conditions and places are expressions; see Print. A watchpoint stops after
// the change, or before it when going back, and its condition knows old and new.
func (d *Debugger) Break(spec string) (Breakpoint, error) {
	b, err := d.session.Break(spec)
	if err != nil {
		return Breakpoint{}, err
	}
	return d.breakpointRow(b), nil
}

// ToggleBreak deletes the breakpoints at a location, or sets one if there is
// none. It reports whether there is one now.
func (d *Debugger) ToggleBreak(at Location) (bool, error) {
	listing := d.listing(at.Method)
	row := listing.At(at.Offset)
	if row == nil {
		return false, fmt.Errorf("no instruction of %s starts at offset %d", at.Method, at.Offset)
	}
	return d.session.Toggle(debug.Site{Listing: listing, Row: row})
}

// Breakpoints lists the breakpoints in the order they were set.
func (d *Debugger) Breakpoints() []Breakpoint {
	var rows []Breakpoint
	for _, b := range d.session.Breakpoints() {
		rows = append(rows, d.breakpointRow(b))
	}
	return rows
}

// EnableBreak turns a breakpoint on or off.
func (d *Debugger) EnableBreak(id int, enabled bool) error { return d.session.Enable(id, enabled) }

// DeleteBreak removes a breakpoint.
func (d *Debugger) DeleteBreak(id int) error { return d.session.Delete(id) }

// Print evaluates an expression in the selected frame. It never runs guest
// code. Expressions are Java's literals and operators over these places:
//
//	n  this  local[2]      a local, by name or by slot
//	stack[0]  top          an operand stack word, counted from the bottom; the topmost value
//	@5                     the object at an address
//	p.x  x  p.Point::x     a field; of this; as a given class declares it
//	Bank.opened            a static
//	a[i]  a.length         an array's element and length
//
// A string equals another with the same text. A name that is no Java
// identifier goes in backquotes.
func (d *Debugger) Print(expression string) (Value, error) {
	v, err := d.session.Print(expression)
	return valueOf(v), err
}

// Set stores the value of an expression in a place of the same type, and
// starts a new future from this step: what came after it is forgotten.
func (d *Debugger) Set(place, expression string) error { return d.session.Set(place, expression) }

// A Display is a pinned watch expression with its present value.
type Display struct {
	ID         int
	Expression string
	Value      Value
	Problem    string // why it has no value here
	Changed    bool   // by the last movement
}

// Pin adds a watch expression and returns its ID.
func (d *Debugger) Pin(expression string) (int, error) { return d.session.Pin(expression) }

// Unpin removes a watch expression.
func (d *Debugger) Unpin(id int) error { return d.session.Unpin(id) }

// Displays evaluates the watch expressions in the selected frame.
func (d *Debugger) Displays() []Display {
	var rows []Display
	for _, display := range d.session.Displays() {
		v, changed, err := d.session.Evaluate(display)
		rows = append(rows, Display{display.ID, display.Expression.String(), valueOf(v), problemText(err), changed})
	}
	return rows
}

// Complete returns the sorted names that could finish a word of an expression
// or a breakpoint's target, each starting with prefix.
func (d *Debugger) Complete(prefix string) []string { return d.session.Complete(prefix) }

func (d *Debugger) breakpointRow(b *debug.Breakpoint) Breakpoint {
	hits, problem := d.session.Describe(b)
	return Breakpoint{b.ID, b.Spec(), b.Enabled(), hits, problemText(problem)}
}

func problemText(err error) string {
	if err == nil {
		return ""
	}
	return err.Error()
}
