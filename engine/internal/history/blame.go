package history

import (
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Blamed lists the places to blame, the one most to blame first: for a halt, or
// for an exception that an instruction has just raised.
func Blamed(m *vm.Machine) []Place {
	thread := m.Current()
	fault, _ := m.Fault()
	if fault == nil {
		if slot, ok := culprit(m, thread); ok {
			return []Place{{Kind: Stack, Thread: thread.ID, Depth: thread.Depth(), Index: slot}}
		}
		return nil
	}
	var places []Place
	for _, slot := range fault.Blame {
		place := Place{Kind: Stack, Thread: thread.ID, Depth: fault.Depth, Index: slot.Index}
		if slot.Local {
			place.Kind = Local
		}
		places = append(places, place)
	}
	return places
}

// culprit finds the stack slot of the null, the zero, the index or the object that made an instruction throw.
func culprit(m *vm.Machine, thread *vm.Thread) (slot int, ok bool) {
	throw, throwing := thread.Throw()
	if !throwing || !throw.Fresh || thread.Depth() == 0 {
		return 0, false
	}
	frame := thread.Frame(thread.Depth())
	in, stack := frame.Method().InstructionAt(frame.CIA()), frame.Stack()
	pops, _ := flow.Effect(frame.Method().Class.File.Pool, in)
	first, top := len(stack)-pops, len(stack)-1
	if frame.PC() != frame.CIA() || pops == 0 || first < 0 {
		return 0, false
	}
	onArray := flow.LoadsElement(in.Op) || flow.StoresElement(in.Op)
	switch m.ClassOf(throw.Exception).Name {
	case "java/lang/NullPointerException":
		return first, stack[first] == vm.MakeWord(vm.TagRef, 0)
	case "java/lang/ArrayIndexOutOfBoundsException":
		return first + 1, onArray
	case "java/lang/ArithmeticException", "java/lang/ClassCastException", "java/lang/ArrayStoreException", "java/lang/NegativeArraySizeException":
		return top, !in.Op.IsInvoke() && in.Op != opcode.Athrow && in.Op != opcode.Multianewarray
	}
	return 0, false
}
