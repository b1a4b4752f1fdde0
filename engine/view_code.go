package engine

import (
	"slices"
	"sort"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/debug"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// An Instruction is a row of a method's listing.
type Instruction struct {
	Offset   int
	Opcode   string
	Operands string
	Local    string   // the name of the local that it uses, if known
	Labels   []string // a Jasmin file's own labels
	Comment  string   // a Jasmin file's comment on the same line
	Line     int      // in the source; 0 if unknown
	Targets  []int    // the offsets it may branch to
	Linked   string   // what a call site or dynamic constant is linked to
	// Refers is the class that the operand names, with the member if it names one.
	Refers MethodID
	// Breakpoint is the ID of a breakpoint here, or 0.
	Breakpoint int
	Disabled   bool // that breakpoint is off
}

// A Handler is an entry of an exception table.
type Handler struct {
	Start, End, Target int
	Catch              string // with dots; empty for any
	Matches            bool   // in Throw.Search: this entry takes the exception
	Verdict            string // in Throw.Search: why, or why not
}

// Code lists a method's instructions. It is empty for a method that is
// unknown, abstract or native.
func (d *Debugger) Code(method MethodID, window Window) Page[Instruction] {
	listing := d.listing(method)
	loaded := d.session.Loaded(method.Class.Name, vm.Ref(method.Class.Loader))
	return pageOf(window, len(listing.Rows), func(i int) Instruction {
		row := &listing.Rows[i]
		in := Instruction{
			Offset: row.Offset, Opcode: row.Op.String(), Operands: jasmin.Operands(listing.Class, row.Instruction),
			Local: listing.VariableOf(row).Name, Labels: slices.Clone(row.Note.Labels), Comment: row.Note.Comment,
			Line: row.Line, Targets: slices.Collect(row.Targets()), Refers: d.refers(listing, row, method.Class.Loader),
		}
		if loaded != nil {
			in.Linked = loaded.Method(method.Name, method.Descriptor).Linked(row.Offset)
		}
		in.Breakpoint, in.Disabled = d.breakpointAt(debug.Site{Listing: listing, Row: row})
		return in
	})
}

// CodeRow returns the row of Code that holds a location.
func (d *Debugger) CodeRow(at Location) int {
	rows := d.listing(at.Method).Rows
	return max(sort.Search(len(rows), func(i int) bool { return rows[i].Offset > at.Offset })-1, 0)
}

// Handlers returns a method's exception table.
func (d *Debugger) Handlers(method MethodID) []Handler {
	var rows []Handler
	for _, h := range d.listing(method).Handlers() {
		rows = append(rows, handlerRow(h))
	}
	return rows
}

// A SourceLine is a line of a source file; row 0 is line 1.
type SourceLine struct {
	Text string
	// Code is the line's first instruction; its Method.Name is empty if it has none.
	Code       Location
	Breakpoint int // the ID of a breakpoint on this line, or 0
	Disabled   bool
}

// Source lists the source file of a class. It is empty when none was found.
func (d *Debugger) Source(class ClassID, window Window) Page[SourceLine] {
	file := d.classFile(class)
	lines := d.session.Source(file).Lines
	return pageOf(window, len(lines), func(i int) SourceLine {
		line := SourceLine{Text: lines[i]}
		if site, ok := d.session.FirstOfLine(file, i+1); ok {
			method := site.Listing.Method
			line.Code = Location{MethodID{ClassID{site.Listing.Class.Name, class.Loader}, method.Name, method.Descriptor}, site.Row.Offset}
			line.Breakpoint, line.Disabled = d.breakpointAt(site)
		}
		return line
	})
}

// SourceName returns the base name of a class's source file, or "" if it is unknown.
func (d *Debugger) SourceName(class ClassID) string { return d.session.Source(d.classFile(class)).Name }

// Note returns the lesson note for the selected frame: the nearest comment
// that stands on lines of its own above the instruction, within its method
// or just before it. At step 0 the file's opening comment comes first.
func (d *Debugger) Note() string { return d.session.Note() }

func (d *Debugger) listing(method MethodID) *flow.Listing {
	return d.session.Listing(d.classFile(method.Class), method.Name, method.Descriptor)
}

// refers names what an instruction's operand does, as code of some loader sees it.
func (d *Debugger) refers(listing *flow.Listing, row *flow.Row, loader Address) MethodID {
	member := listing.Refers(row)
	id := ClassID{Name: member.Class}
	if loader != 0 {
		if class := d.session.Loaded(member.Class, vm.Ref(loader)); class != nil {
			id = classIDOf(class)
		}
	}
	return MethodID{id, member.Name, member.Descriptor}
}

// breakpointAt prefers a breakpoint that is on.
func (d *Debugger) breakpointAt(site debug.Site) (id int, disabled bool) {
	for _, b := range d.session.BreakpointsAt(site) {
		if id == 0 || disabled {
			id, disabled = b.ID, !b.Enabled()
		}
	}
	return id, disabled
}

func handlerRow(h classfile.Handler) Handler {
	return Handler{Start: h.Start, End: h.End, Target: h.Target, Catch: dottedName(h.Catch)}
}
