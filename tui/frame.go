package tui

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// frameExtras is how many rows the frame pane has besides words: two headings, new-refs and object-ref.
const frameExtras = 4

// mostFreeSlots is the height up to which the operand stack is drawn with its free slots.
const mostFreeSlots = 6

func (s *session) frameSheet(room size) sheet {
	if !s.live {
		return sheet{empty: pick(s.status.State == engine.StateNoEntry, "Nothing runs, so there is no frame.", "No frame is left. S steps back.")}
	}
	f := s.frame
	sh := sheet{detail: draw.Text(draw.Faint, "pc ").Add(draw.Plain, strconv.Itoa(f.PC)).
		Add(draw.Faint, "  cia ").Add(draw.Plain, strconv.Itoa(f.CIA))}
	if s.status.Frame > 0 {
		sh.detail = draw.Text(draw.Accent, fmt.Sprintf("#%d  ", s.status.Frame)).Join(sh.detail)
	}
	digits := len(strconv.Itoa(max(f.MaxStack, f.MaxLocals, 2) - 1))

	sh.addRows(heading("operand stack", fmt.Sprintf("%d of %d", f.Depth, f.MaxStack)))
	// The free slots are drawn where there is room, so the stack grows upwards and the locals stay put.
	for i := s.stackRows(room) - 1; i >= f.Depth; i-- {
		sh.addRows(row{line: draw.Text(draw.Border, fmt.Sprintf(" %*d  ·", digits, i))})
	}
	addList(&sh, s.debugger.Stack, func(_ int, slot engine.Slot) row { return wordRow(slot, digits, 0) })
	sh.addRows(heading("locals", pick(f.MaxLocals == 0, "none", "")))
	names := s.namesWidth(room)
	addList(&sh, s.debugger.Locals, func(_ int, slot engine.Slot) row { return wordRow(slot, digits, names) })

	label := "new-refs    "
	for _, ref := range f.NewRefs {
		sh.addRows(row{line: draw.Text(draw.Faint, label).Join(valueLine(ref)), object: ref.Object})
		label = strings.Repeat(" ", len(label))
	}
	if len(f.NewRefs) == 0 {
		sh.addRows(row{line: draw.Text(draw.Faint, label+"none")})
	}
	sh.addRows(row{line: draw.Text(draw.Faint, "object-ref  ").Join(valueLine(f.ObjectRef)), object: f.ObjectRef.Object})
	return sh
}

// namesWidth is the width of the column of the locals' names; 0 if they have none.
func (s *session) namesWidth(room size) int {
	width := 0
	for _, slot := range s.debugger.Locals(engine.Window{Count: room.height}).Rows {
		if slot.Name != "" {
			width = max(width, len(slot.Name)+2)
		}
	}
	return min(width, room.width/3)
}

// stackRows is how many rows the operand stack takes, free slots included.
func (s *session) stackRows(room size) int {
	return max(s.frame.Depth, min(s.frame.MaxStack, mostFreeSlots, room.height-frameExtras-s.frame.MaxLocals))
}

// noticeWord puts the frame pane's cursor on the word to blame, or else on the top of the stack.
func (s *session) noticeWord() {
	const searched = 256
	room := s.layout().boxOf(framePane).room()
	sh := s.frameSheet(room)
	best := -1
	for i, r := range sh.window(engine.Window{Count: searched}) {
		if r.blamed {
			best = i
			break
		}
		if best < 0 && r.place != "" {
			best = i
		}
	}
	s.panes[framePane].cursor = max(best, 0)
}

func heading(text, detail string) row {
	return row{line: draw.Text(draw.Faint, text+"  "+detail)}
}

func wordRow(slot engine.Slot, digits, namesWidth int) row {
	line := slotMark(slot).Add(draw.Faint, fmt.Sprintf("%*d  ", digits, slot.Index))
	return slotRow(line.Join(draw.Text(draw.Plain, slot.Name+pick(slot.Name == "", "", "  ")).Pad(namesWidth)), slot)
}

// slotMark marks a slot that is to blame, or that the last movement changed.
func slotMark(slot engine.Slot) draw.Line {
	if slot.Blamed {
		return draw.Text(draw.Bad|draw.Bold, "✗")
	}
	return changeMark(slot.Changed)
}

func changeMark(changed bool) draw.Line {
	return draw.Text(draw.Changed|draw.Bold, pick(changed, "*", " "))
}

// slotRow completes a slot's row with its type and value.
func slotRow(start draw.Line, slot engine.Slot) row {
	value := typedLine(slot.Value)
	switch {
	case slot.Blamed:
		value = value.In(draw.Bad | draw.Bold)
	case slot.Changed:
		value = value.In(draw.Changed | draw.Bold)
	}
	return row{line: start.Join(value), place: slot.Expr, object: slot.Value.Object, blamed: slot.Blamed}
}

func typedLine(value engine.Value) draw.Line {
	if value.Text == "" || value.Text == value.Type {
		return draw.Text(draw.Faint, value.Type)
	}
	return draw.Text(draw.Faint, value.Type+" ").Join(valueLine(value))
}

func valueLine(value engine.Value) draw.Line {
	if value.Object == 0 {
		return draw.Text(pick(value.Text == "null", draw.Ref, draw.Number), value.Text)
	}
	address, rest, _ := strings.Cut(value.Text, " ")
	return draw.Text(draw.Ref, address+" ").Add(pick(strings.HasPrefix(rest, `"`), draw.String, draw.Plain), rest)
}
