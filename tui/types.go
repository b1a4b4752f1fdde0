package tui

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// shortType is a verifier's type without its package.
func shortType(name string) string { return name[strings.LastIndexByte(name, '.')+1:] }

// briefType also leaves out where an uninitialised object was made.
func briefType(name string) string {
	class, _, isNew := strings.Cut(shortType(name), " (new")
	return pick(isNew, "new ", "") + class
}

// stackLine lists an operand stack's types, bottom first. Where room is short the bottom gives way.
func stackLine(stack []string, width int) draw.Line {
	var line draw.Line
	for i, name := range slices.Backward(stack) {
		longer := draw.Text(draw.Ref, briefType(name)).Add(draw.Faint, pick(line == nil, "", ", ")).Join(line)
		if longer.Width()+len("[]")+pick(i > 0, 2, 0) > width && line != nil {
			line = draw.Text(draw.Faint, "… ").Join(line)
			break
		}
		line = longer
	}
	return draw.Text(draw.Faint, "[").Join(line.Cut(width-len("[]"))).Add(draw.Faint, "]")
}

// verifierTag gives the types on the operand stack before an instruction of the code pane.
func (s *session) verifierTag(at engine.Location, width int) draw.Line {
	analysis := s.analysis(at.Method)
	if analysis == nil {
		return nil
	}
	types, reached := analysis.Before(at.Offset)
	if !reached {
		return nil
	}
	return stackLine(types.Stack, width)
}

// isRejected reports whether the verifier's view is open and blames an instruction.
func (s *session) isRejected(at engine.Location) bool {
	if !s.verifier.open {
		return false
	}
	analysis := s.analysis(at.Method)
	return analysis != nil && analysis.Problem != nil && analysis.Problem.Offset != nil && *analysis.Problem.Offset == at.Offset
}

// typesAtCursor returns the types before the code pane's instruction, and where they come from.
func (s *session) typesAtCursor() (types engine.Types, source string, ok bool) {
	e, listed := s.cursorEntry()
	analysis := s.analysis(s.listing.method)
	if !listed || analysis == nil {
		return types, "", false
	}
	if p, walking := s.currentPace(); walking && s.focus == pathPane {
		return p.Types, "on this path", true
	}
	types, ok = analysis.Before(e.offset)
	return types, pick(types.Declared, "declared", "inferred"), ok
}

// typesSheet sets the verifier's types beside the run's words, when the run is at the same instruction.
func (s *session) typesSheet(room size) sheet {
	types, source, ok := s.typesAtCursor()
	if !ok {
		return sheet{empty: pick(len(s.listing.entries) == 0, "No code is listed.", "No types here: this is dead code, or lies beyond a problem.")}
	}
	sh := sheet{detail: draw.Text(draw.Faint, "before ").Add(draw.Plain, strconv.Itoa(types.Offset))}
	var stack, locals []engine.Slot
	isHere := s.live && s.status.Frame == 0 && s.frame.At == engine.Location{Method: s.listing.method, Offset: types.Offset}
	if isHere {
		stack, locals = s.debugger.Stack(everything).Rows, s.debugger.Locals(everything).Rows
		slices.Reverse(stack)
	}
	column := len("stack  on this path")
	for _, name := range slices.Concat(types.Stack, types.Locals) {
		column = max(column, len(" 0  ")+len(shortType(name)))
	}
	column = min(column+2, pick(isHere, room.width/2, room.width))
	word := func(i int, names []string, slots []engine.Slot, missing string) row {
		if i < len(names) {
			missing = shortType(names[i])
		}
		line := draw.Text(draw.Faint, fmt.Sprintf("%2d  ", i)).Add(pick(missing == "unset", draw.Faint, draw.Ref), missing)
		if i >= len(slots) {
			return row{line: line}
		}
		return slotRow(line.Fit(column-1).Join(slotMark(slots[i])), slots[i])
	}

	sh.addRows(row{line: heading("stack", source).line.Fit(column).Add(draw.Faint, pick(isHere, "this run", ""))})
	depth := max(len(types.Stack), len(stack))
	addCounted(&sh, depth, func(i int) row { return word(depth-1-i, types.Stack, stack, "") })
	if depth == 0 {
		sh.addRows(heading("    empty", ""))
	}
	count := max(len(types.Locals), len(locals))
	sh.addRows(heading("locals", pick(count == 0, "none set", "")))
	addCounted(&sh, count, func(i int) row { return word(i, types.Locals, locals, "unset") })
	return sh
}
