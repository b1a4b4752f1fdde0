package check

import "fmt"

// Fault is a failed check: which rule, where, and with what values.
type Fault struct {
	Check ID

	// The instruction to mend. It is the one that was refused, except that a
	// return which would break its caller's frame names the caller's call.
	Class      string // with slashes
	Method     string
	Descriptor string
	CIA        int
	Opcode     string
	Depth      int // of that instruction's frame; the outermost is 1

	Expected string
	Found    string
	Message  string   // one sentence, with the real values
	Hints    []string // further sentences: near misses, the instruction that would fit
	Blame    []Slot   // the offending words, the one most to blame first
}

// Slot is the place of a word in the frame at a Fault's Depth.
type Slot struct {
	Local bool // a local variable, rather than a word of the operand stack
	Index int  // the stack counts from 0 at its bottom
}

func (s Slot) String() string {
	if s.Local {
		return fmt.Sprintf("local %d", s.Index)
	}
	return fmt.Sprintf("stack slot %d", s.Index)
}

// Stage returns the stage that the failed check belongs to.
func (f *Fault) Stage() Stage {
	c, _ := Lookup(f.Check)
	return c.Stage
}

func (f *Fault) String() string { return string(f.Check) + ": " + f.Message }
