package tui

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// The first objects of the heap are listed with their first slots. The rest take one
// row each, so that a row's object is found without counting a million objects' fields.
const (
	unfoldedObjects = 48
	unfoldedSlots   = 8
)

func address(a engine.Address) string { return fmt.Sprintf("@%d", a) }

func isArray(object engine.Object) bool {
	return !object.Surrogate && strings.HasPrefix(object.Class.Name, "[")
}

// unfolded is how many rows stand under an object in the list. A string or a box is said by its
// text, and the insides of the library's objects wait for enter.
func unfolded(object engine.Object) int {
	if object.Library || object.Text != "" && (!isArray(object) || object.Slots > unfoldedSlots) {
		return 0
	}
	return min(object.Slots, unfoldedSlots)
}

func (s *session) heapSheet(size) sheet {
	if s.object != 0 {
		return s.objectSheet()
	}
	page := s.debugger.Heap(s.heapScope, engine.Window{Count: unfoldedObjects})
	sh := sheet{empty: "The program's frames and statics reach no object. a shows all."}
	if s.heapScope == engine.HeapAll {
		sh.detail = draw.Text(draw.Faint, "all "+grouped(int64(page.Total)))
	}
	for _, object := range page.Rows {
		sh.add(1+unfolded(object), func(window engine.Window) []row { return within(s.unfold(object), window) })
	}
	folded := func(window engine.Window) engine.Page[engine.Object] {
		window.First += len(page.Rows)
		rest := s.debugger.Heap(s.heapScope, window)
		rest.Total -= len(page.Rows)
		return rest
	}
	addList(&sh, folded, func(_ int, object engine.Object) row { return objectRow(object) })
	return sh
}

func (s *session) unfold(object engine.Object) []row {
	title := object
	if unfolded(object) > 0 {
		title.Text = ""
	}
	rows := []row{objectRow(title)}
	for _, slot := range s.debugger.Slots(object.Address, engine.Window{Count: unfolded(object)}).Rows {
		rows = append(rows, fieldRow(object, slot))
	}
	if shown := len(rows) - 2; shown > 0 && object.Slots > unfoldedSlots {
		rows[shown+1] = row{line: draw.Text(draw.Faint, fmt.Sprintf("   … %d more", object.Slots-shown)), object: object.Address}
	}
	return rows
}

func objectRow(object engine.Object) row {
	r := row{object: object.Address}
	r.line = changeMark(object.Changed).Add(draw.Ref, address(object.Address)+" ").Add(draw.Bold, object.Title)
	if object.Text != "" {
		r.line = r.line.Add(pick(strings.HasPrefix(object.Text, `"`), draw.String, draw.Plain), " "+object.Text)
	}
	switch {
	case object.Uninitialised:
		r.tag = draw.Text(draw.Changed, "uninitialised")
	case object.Lock != "":
		r.tag = draw.Text(draw.Changed, object.Lock)
	}
	return r
}

// fieldRow shows a field, static or element. A field that a superclass declares says which.
func fieldRow(object engine.Object, slot engine.Slot) row {
	line := slotMark(slot).Add(draw.Plain, "  ")
	switch {
	case slot.Name == "":
		return slotRow(line.Add(draw.Faint, fmt.Sprintf("[%d]  ", slot.Index)), slot)
	case slot.Static:
		line = line.Add(draw.Faint, "static ")
	case slot.Owner != strings.ReplaceAll(object.Class.Name, "/", "."):
		line = line.Add(draw.Faint, slot.Owner[strings.LastIndexByte(slot.Owner, '.')+1:]+".")
	}
	return slotRow(line.Add(draw.Plain, slot.Name+"  "), slot)
}

// objectSheet shows one object with all its slots.
func (s *session) objectSheet() sheet {
	sh := sheet{detail: draw.Text(draw.Ref, address(s.object))}
	object, ok := s.debugger.Object(s.object)
	if !ok {
		sh.empty = "There is no " + address(s.object) + " at this step. esc goes back."
		return sh
	}
	title := objectRow(object)
	title.open = func() { s.openMember(engine.MethodID{Class: object.Class}) }
	sh.addRows(title)
	addList(&sh,
		func(window engine.Window) engine.Page[engine.Slot] { return s.debugger.Slots(object.Address, window) },
		func(_ int, slot engine.Slot) row { return fieldRow(object, slot) })
	return sh
}

func (s *session) openObject(object engine.Address) {
	before := s.object
	s.visit(heapPane, func() { s.object = before })
	s.object = object
}

func (s *session) toggleHeapScope() {
	s.heapScope = pick(s.heapScope == engine.HeapAll, engine.HeapReachable, engine.HeapAll)
	s.object, s.panes[heapPane].scroll = 0, scroll{}
	s.detours = slices.DeleteFunc(s.detours, func(d detour) bool { return d.pane == heapPane })
	s.raise(heapPane)
	s.sayf("the heap shows %s", pick(s.heapScope == engine.HeapAll, "every object", "what the program's frames and statics reach"))
}

// noticeHeap brings into sight the first slot or object that the last movement changed, unless the user is looking at the heap.
func (s *session) noticeHeap() {
	if s.object != 0 || s.focus == heapPane {
		return
	}
	row := 0
	for _, object := range s.debugger.Heap(s.heapScope, engine.Window{Count: unfoldedObjects}).Rows {
		if object.Changed {
			slots := s.debugger.Slots(object.Address, engine.Window{Count: unfolded(object)}).Rows
			s.panes[heapPane].cursor = row + 1 + slices.IndexFunc(slots, func(slot engine.Slot) bool { return slot.Changed })
			s.offer(heapPane)
			return
		}
		row += 1 + unfolded(object)
	}
}
