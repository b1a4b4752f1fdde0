package history

import (
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// cellWriter finds the last write of a field, a static or an element.
func (t *Timeline) cellWriter(tr trail) (Write, bool, error) {
	// A log does not see what natives write, so it is trusted only if the value is right.
	log := t.loggedBefore(tr.tick)
	for i := len(log) - 1; i >= 0; i-- {
		if e := &log[i]; e.cell == tr.place && e.storesCell() {
			if e.value == tr.value {
				return e.stored(), true, nil
			}
			break
		}
	}
	tick, allocated, found, err := t.locateCell(tr)
	if found && err == nil {
		err = t.logUpTo(tick + 1)
	}
	if !found || err != nil {
		return Write{}, false, err
	}
	e := t.log[len(t.log)-1]
	if e.cell == tr.place && e.storesCell() {
		return e.stored(), true, nil
	}
	return t.otherWrite(e, tr, allocated)
}

func (e *Event) stored() Write {
	return Write{Event: *e, How: Copied, To: e.cell, From: e.word(Stack, e.height-1)}
}

// otherWrite explains a write that no store instruction made.
func (t *Timeline) otherWrite(e Event, tr trail, allocated bool) (Write, bool, error) {
	w := Write{Event: e, To: tr.place}
	w.value = tr.value
	if e.Row == nil {
		return w, false, nil
	}
	if err := t.Travel(e.Tick); err != nil {
		return w, false, err
	}
	called := ""
	if e.Action == Completed && e.Row.Op.IsInvoke() {
		called = t.Listing(e.Method).Member(e.Row).Name
	}
	stack := t.m.Thread(e.Thread).Frame(e.depth).Stack()
	switch {
	case called == "arraycopy" && e.Row.Pops == 5:
		arguments := stack[len(stack)-5:]
		shift := int(arguments[1].Bits()) - int(arguments[3].Bits())
		w.How, w.From = Copied, Place{Kind: Element, Object: arguments[0].Ref(), Index: tr.place.Index + shift}
	case called == "clone" && e.Row.Pops == 1 && allocated:
		w.How, w.From = Copied, tr.place
		w.From.Object = stack[len(stack)-1].Ref()
	case allocated && tr.value == 0:
		w.How = Defaulted
	case !allocated && !e.Row.Op.IsInvoke(): // a constant that a static began with
		return w, false, nil
	}
	return w, true, nil
}

// locateCell finds the tick of the last write before a trail's, which may be the one that allocated the object.
func (t *Timeline) locateCell(tr trail) (tick int64, allocated, found bool, err error) {
	if err := t.Travel(tr.tick); err != nil {
		return 0, false, false, err
	}
	p, m := tr.place, t.m
	static := m.Mirrored(p.Object) != nil
	traps := vm.NewTraps(writers(m, p))
	_, err = t.Search(0, tr.tick, func(end int64) (bool, error) {
		for m.Ticks() < end && t.CanMove() {
			kind, value := p.Cell(m)
			changed := func() bool {
				_, now := p.Cell(m)
				return now != value
			}
			var e Event
			var stop vm.Stop
			var err error
			if m.AtTrap(traps) && aims(m, p) {
				err = t.observe(&e)
			} else {
				stop, err = t.Advance(vm.Until{Tick: end, Traps: traps, Allocated: p.Object, AfterNative: changed})
			}
			if err != nil {
				return false, err
			}
			fresh := stop == vm.StopAllocated || kind == vm.KindVoid && m.Exists(p.Object) && stop != vm.StopArrived
			if e.cell == p || fresh || changed() && stop != vm.StopArrived {
				tick, allocated, found = m.Ticks()-1, fresh && e.cell != p, true
			}
		}
		return found, nil
	})
	return tick, allocated, found && (!allocated || !static), err
}

// writers chooses the instructions that might write a place on the heap.
func writers(m *vm.Machine, p Place) func(*vm.Method, *opcode.Instruction) bool {
	if field := p.Field(m); field != nil {
		return FieldWriters(field.Name)
	}
	kind, _ := p.Cell(m)
	return ElementWriters(kind)
}

// FieldWriters chooses the instructions that write a field or static of some name.
func FieldWriters(name string) func(*vm.Method, *opcode.Instruction) bool {
	return func(method *vm.Method, in *opcode.Instruction) bool {
		return (in.Op == opcode.Putfield || in.Op == opcode.Putstatic) && method.Class.File.Pool.Member(in.Index).Name == name
	}
}

// ElementWriters chooses the instructions that write elements of a kind, or of one that a frame holds alike.
func ElementWriters(kind vm.Kind) func(*vm.Method, *opcode.Instruction) bool {
	return func(_ *vm.Method, in *opcode.Instruction) bool {
		return flow.StoresElement(in.Op) && vm.Kind(in.Op.Info().Pops[2]).Tag() == kind.Tag()
	}
}

// Target returns the object that the next instruction, which stores a field or
// an element, is about to write, and the index of the element. It is Null for a static.
func Target(m *vm.Machine) (object vm.Ref, index int) {
	thread := m.Current()
	next, _ := thread.Next()
	in := next.Instruction()
	if in.Op == opcode.Putstatic {
		return vm.Null, 0
	}
	pops, _ := flow.Effect(next.Method.Class.File.Pool, in)
	stack := thread.Frame(thread.Depth()).Stack()
	if pops < 2 || pops > len(stack) || stack[len(stack)-pops].Tag() != vm.TagRef {
		return vm.Null, 0
	}
	return stack[len(stack)-pops].Ref(), int(stack[len(stack)-pops+1].Bits())
}

// aims reports whether the next instruction, one of a place's writers, may be about to write it.
func aims(m *vm.Machine, p Place) bool {
	object, index := Target(m)
	return object == vm.Null || object == p.Object && (p.Kind == Field || index == p.Index)
}

// Allocation finds the tick that allocated an object which exists now, unless it is older than the timeline.
func (t *Timeline) Allocation(object vm.Ref) (e Event, found bool, err error) {
	var tick int64
	_, err = t.Search(0, t.m.Ticks(), func(end int64) (bool, error) {
		for t.m.Ticks() < end && t.CanMove() {
			stop, err := t.Advance(vm.Until{Tick: end, Allocated: object})
			if err != nil {
				return false, err
			}
			if stop == vm.StopAllocated {
				tick, found = t.m.Ticks()-1, true
			}
		}
		return found, nil
	})
	if found && err == nil {
		err = t.Travel(tick)
	}
	return t.upcoming(), found, err
}
