package engine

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
func (d *Debugger) Code(method MethodID, window Window) Page[Instruction] { return Page[Instruction]{} }

// CodeRow returns the row of Code that holds a location.
func (d *Debugger) CodeRow(at Location) int { return 0 }

// Handlers returns a method's exception table.
func (d *Debugger) Handlers(method MethodID) []Handler { return nil }

// A SourceLine is a line of a source file; row 0 is line 1.
type SourceLine struct {
	Text string
	// Code is the line's first instruction; its Method.Name is empty if it has none.
	Code       Location
	Breakpoint int // the ID of a breakpoint on this line, or 0
	Disabled   bool
}

// Source lists the source file of a class. It is empty when none was found.
func (d *Debugger) Source(class ClassID, window Window) Page[SourceLine] { return Page[SourceLine]{} }

// SourceName returns the base name of a class's source file, or "" if it is unknown.
func (d *Debugger) SourceName(class ClassID) string { return "" }

// Note returns the lesson note for the selected frame: the nearest comment
// that stands on lines of its own above the instruction, within its method
// or just before it. At step 0 the file's opening comment comes first.
func (d *Debugger) Note() string { return "" }
