package narrate

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// deedOf words an event's instruction with what it names: new Account, invokestatic Bank.open.
func deedOf(e *history.Event) string {
	pool, op := e.Method.Class.File.Pool, e.Row.Op
	switch op.Info().Operands {
	case opcode.FormatClass:
		return op.String() + " " + Simple(pool.Text(e.Row.Index))
	case opcode.FormatField, opcode.FormatMethod, opcode.FormatInterfaceMethod:
		member := pool.Member(e.Row.Index)
		return op.String() + " " + Simple(member.Class) + "." + member.Name
	case opcode.FormatLocal:
		return fmt.Sprint(op, " ", e.Row.Index)
	case opcode.FormatByte, opcode.FormatShort:
		return fmt.Sprint(op, " ", e.Row.Value)
	default:
		return op.String()
	}
}

// placed words an event for a reader who is looking at a method, and so needs no telling if it is that one.
func placed(e *history.Event, here *vm.Method) string {
	text := fmt.Sprintf("`%s` at offset %d", deedOf(e), e.Row.Offset)
	if e.Method.String() != here.String() {
		text += " of " + Name(e.Method)
	}
	if e.Row.Line > 0 {
		text += fmt.Sprintf(" (line %d)", e.Row.Line)
	}
	return fmt.Sprintf("%s, step %d", text, e.Steps+1)
}

// Cause words a cause of a halt in a method.
func Cause(c *history.Cause, halted *vm.Method) string {
	at := placed(&c.Event, halted)
	switch c.Role {
	case history.Produced:
		return produced(&c.Hop, at)
	case history.Passed:
		return fmt.Sprintf("The value has been copied too often to trace to its start; the earliest copy found is by %s.", at)
	case history.Stored:
		return fmt.Sprintf("It was put in local %d by %s.", c.Slot, at)
	case history.Overwrote:
		return fmt.Sprintf("Local %d was overwritten by %s.", c.Slot, at)
	case history.Constructed:
		return fmt.Sprintf("The object was initialised by %s.", at)
	case history.Consumed:
		return consumed(c, at)
	case history.LeftBehind:
		if c.Action == history.Caught {
			return fmt.Sprintf("Stack slot 0 still holds the exception that was caught from %s.", at)
		}
		return fmt.Sprintf("Stack slot %d still holds what was pushed by %s.", c.Slot, at)
	}
	skipped := fmt.Sprintf("The `%s` at offset %d was skipped", c.Store.Op, c.Store.Offset)
	switch {
	case c.Action == history.Caught:
		return fmt.Sprintf("%s when an exception left %s, for the handler at %d.", skipped, at, c.NextPC)
	case c.NextPC == c.Row.Next():
		return fmt.Sprintf("%s when %s, fell through.", skipped, at)
	}
	return fmt.Sprintf("%s when %s, jumped to %d.", skipped, at, c.NextPC)
}

func produced(hop *history.Hop, at string) string {
	switch {
	case hop.How == history.Edited:
		return fmt.Sprintf("The value was set in the debugger before %s.", at)
	case hop.How == history.Defaulted:
		return fmt.Sprintf("The value is the default that its object was given by %s.", at)
	case hop.Inside || hop.How == history.Made && hop.Row.Op.IsInvoke() && hop.Action == history.Completed:
		return fmt.Sprintf("The value was returned by %s.", at)
	case hop.How == history.Made:
		return fmt.Sprintf("The value was made by %s.", at)
	case hop.How == history.Supplied:
		return fmt.Sprintf("The value came in as an argument during %s.", at)
	}
	return fmt.Sprintf("The value first appeared with %s.", at)
}

func consumed(c *history.Cause, at string) string {
	switch {
	case c.Action == history.Caught:
		return fmt.Sprintf("The stack was emptied when a handler caught the exception from %s.", at)
	case c.Row.Pushes == 0:
		return fmt.Sprintf("The last to take from the stack was %s: it consumed %s and pushed none.", at, Count(c.Row.Pops, "word"))
	}
	return fmt.Sprintf("The last to take from the stack was %s: it consumed %s and pushed %d.", at, Count(c.Row.Pops, "word"), c.Row.Pushes)
}

// Hop says what the tick at which the machine stands is about to do with a value that is being followed.
func Hop(m *vm.Machine, hop *history.Hop, listing *flow.Listing) string {
	deed := deedOf(&hop.Event)
	switch {
	case hop.How == history.Edited:
		return "You set the value here."
	case hop.How == history.Defaulted:
		return deed + " made the object, and the value is still its default."
	case hop.How == history.Supplied:
		return "The frame was entered here, and nothing has been stored in the local since."
	case hop.Inside:
		return deed + " returned the value, which library code produced."
	case hop.How == history.Made:
		return deed + " produced the value."
	case hop.Action == history.Caught:
		return "The handler was given the exception here. It was thrown earlier."
	}
	return fmt.Sprintf("%s passed the value on from %s. It was produced earlier.", deed, source(m, hop, listing))
}

func source(m *vm.Machine, hop *history.Hop, listing *flow.Listing) string {
	switch from := hop.From; from.Kind {
	case history.Local:
		if name := listing.Variable(from.Index, hop.Row.Offset).Name; name != "" {
			return fmt.Sprintf("local %d (%s)", from.Index, name)
		}
		return fmt.Sprint("local ", from.Index)
	case history.Stack:
		return fmt.Sprint("stack slot ", from.Index)
	default:
		return Cell(m, from)
	}
}

// Cell words a place on the heap: Bank.opened, @5.balance, @9[2].
func Cell(m *vm.Machine, p history.Place) string {
	switch field := p.Field(m); {
	case p.Kind == history.Element:
		return fmt.Sprintf("@%d[%d]", p.Object, p.Index)
	case field == nil:
		return "a static that is not there yet"
	case field.IsStatic():
		return Simple(field.Class.Name) + "." + field.Name
	default:
		return fmt.Sprintf("@%d.%s", p.Object, field.Name)
	}
}
