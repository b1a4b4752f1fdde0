package engine

import (
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/debug"
	"github.com/defensive-jvm/djvm/engine/internal/expr"
	"github.com/defensive-jvm/djvm/engine/internal/history"
	"github.com/defensive-jvm/djvm/engine/internal/narrate"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Thread is a guest thread that has started and not ended.
type Thread struct {
	ID      int
	Name    string
	State   string // such as "running", "sleeping" or "blocked on @7, held by main"
	Daemon  bool
	Current bool     // it takes the next step
	Depth   int      // how many frames it has
	At      Location // in the innermost frame of the user's code, if it has one
}

// Threads lists the live threads.
func (d *Debugger) Threads(window Window) Page[Thread] {
	m, threads := d.session.Machine(), d.session.Threads()
	return pageOf(window, len(threads), func(i int) Thread {
		t := threads[i]
		row := Thread{ID: t.ID, Name: m.ThreadName(t), State: narrate.ThreadState(m, t), Daemon: t.Daemon, Current: t == m.Current(), Depth: t.Depth()}
		if t.Depth() > 0 {
			row.At = d.callRow(d.session.OwnFrame(t)).At
		}
		return row
	})
}

// A Wait is one edge of a deadlock.
type Wait struct {
	Thread  int
	Lock    Address
	Owner   int // the thread that holds Lock, or -1
	Message string
}

// Deadlock returns, in StateDeadlock, the cycle of threads that wait for one
// another, or every waiting thread when there is no cycle.
func (d *Debugger) Deadlock() []Wait {
	var waits []Wait
	for _, t := range d.session.Deadlocked() {
		wait := Wait{Thread: t.ID, Lock: Address(t.On), Owner: -1, Message: d.session.Waits(t)}
		if owner := d.session.Machine().Awaited(t); owner != nil {
			wait.Owner = owner.ID
		}
		waits = append(waits, wait)
	}
	return waits
}

// A Call is a row of the call stack.
type Call struct {
	At      Location // the instruction that runs next, or the call in progress
	File    string   // the source file's name, if known
	Line    int      // 0 if unknown
	Library bool     // library or generated code
}

// Calls lists the selected thread's frames, innermost first.
func (d *Debugger) Calls(window Window) Page[Call] {
	t := d.session.Thread()
	if t == nil {
		return Page[Call]{}
	}
	return pageOf(window, t.Depth(), func(i int) Call { return d.callRow(d.session.FrameAt(t, t.Depth()-i)) })
}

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
func (d *Debugger) Frame() (Frame, bool) {
	f, ok := d.session.Frame()
	if !ok {
		return Frame{}, false
	}
	code, values := f.Listing.Method.Code, d.session.Values()
	show := func(object vm.Ref) Value { return valueOf(debug.Show(values, vm.KindRef, vm.RefValue(object))) }
	frame := Frame{
		Call: d.callRow(f), PC: f.PC(), CIA: f.CIA(),
		Depth: len(f.Stack()), MaxStack: code.MaxStack, MaxLocals: code.MaxLocals, ObjectRef: show(f.This()),
	}
	for _, object := range f.NewRefs() {
		frame.NewRefs = append(frame.NewRefs, show(object))
	}
	return frame, true
}

// Stack lists the selected frame's operand stack, top first.
func (d *Debugger) Stack(window Window) Page[Slot] {
	f, ok := d.session.Frame()
	if !ok {
		return Page[Slot]{}
	}
	return pageOf(window, len(f.Stack()), func(i int) Slot { return d.wordRow(f, history.Stack, len(f.Stack())-1-i) })
}

// Locals lists the selected frame's local variables.
func (d *Debugger) Locals(window Window) Page[Slot] {
	f, ok := d.session.Frame()
	if !ok {
		return Page[Slot]{}
	}
	return pageOf(window, len(f.Locals()), func(i int) Slot { return d.wordRow(f, history.Local, i) })
}

func (d *Debugger) callRow(f debug.Frame) Call {
	return Call{
		At: locationOf(vm.Place{Method: f.Method(), Offset: f.Offset}), File: d.session.Source(f.Listing.Class).Name,
		Line: f.Listing.Line(f.Offset), Library: !d.session.Own(f.Method().Class),
	}
}

func (d *Debugger) wordRow(f debug.Frame, kind history.PlaceKind, index int) Slot {
	m, place := d.session.Machine(), f.Place(kind, index)
	words := place.Words(m)
	slot := Slot{
		Index: index, Expr: fmt.Sprintf("stack[%d]", index),
		Changed: d.session.WordChanged(f, place), Blamed: slices.Contains(history.Blamed(m), place),
	}
	var variable classfile.Variable
	if kind == history.Local {
		variable = f.Listing.Variable(index, f.Offset)
		if slot.Name, slot.Expr = variable.Name, expr.Quote(variable.Name); variable.Name == "" {
			slot.Expr = fmt.Sprintf("local[%d]", index)
		}
	}
	slot.Value = Value{Type: words[index].Tag().String(), Text: d.session.Values().Word(words, index, kind == history.Stack, variable.Descriptor)}
	if words[index].Tag() == vm.TagRef {
		slot.Value.Object = Address(words[index].Ref())
	}
	return slot
}
