package engine

// A Thread is a guest thread that has started and not ended.
type Thread struct {
	ID      int
	Name    string
	State   string // such as "running", "sleeping" or "blocked on @7, held by main"
	Daemon  bool
	Current bool // it takes the next step
	Depth   int  // how many frames it has
	At      Location
}

// Threads lists the live threads.
func (d *Debugger) Threads(window Window) Page[Thread] { return Page[Thread]{} }

// A Wait is one edge of a deadlock.
type Wait struct {
	Thread  int
	Lock    Address
	Owner   int // the thread that holds Lock, or -1
	Message string
}

// Deadlock returns, in StateDeadlock, the cycle of threads that wait for one
// another, or every waiting thread when there is no cycle.
func (d *Debugger) Deadlock() []Wait { return nil }

// A Call is a row of the call stack.
type Call struct {
	At      Location // the instruction that runs next, or the call in progress
	File    string   // the source file's name, if known
	Line    int      // 0 if unknown
	Library bool     // library or generated code
	Native  bool
}

// Calls lists the selected thread's frames, innermost first.
func (d *Debugger) Calls(window Window) Page[Call] { return Page[Call]{} }

// A Frame is the selected frame's registers. Stack and Locals list its words.
type Frame struct {
	Call
	PC, CIA             int
	Depth               int // words on the operand stack
	MaxStack, MaxLocals int
	ObjectRef           Value
	NewRefs             []Value
}

// Frame returns the selected frame, unless its thread has none left.
func (d *Debugger) Frame() (Frame, bool) { return Frame{}, false }

// Stack lists the selected frame's operand stack, top first.
func (d *Debugger) Stack(window Window) Page[Slot] { return Page[Slot]{} }

// Locals lists the selected frame's local variables.
func (d *Debugger) Locals(window Window) Page[Slot] { return Page[Slot]{} }
