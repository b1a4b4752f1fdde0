package tui

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// The sizes at which the layout changes.
const (
	twoColumns   = 56
	threeColumns = 120
	fourColumns  = 176
	twoStoreys   = 11 // rows that a column needs to hold two boxes
	tallColumn   = 20 // rows from which columns are divided alike
	withChecks   = 12 // rows that the window needs to keep the checks pane apart
	leastWidth   = 20
	leastHeight  = 5
	bars         = 2 // the header and the footer
)

// A box is a framed part of the screen, shared by some panes as tabs.
type box struct {
	tabs []paneID
	size
}

// room is the space that a box has for a pane's rows.
func (b box) room() size {
	return size{max(b.width-draw.Edges-gutter, 1), max(b.height-draw.Edges, 1)}
}

// A layout is columns of boxes, above at most one box as wide as the window.
type layout struct {
	columns [][]box
	bottom  []box
}

func (l layout) boxes() []box {
	return append(slices.Concat(l.columns...), l.bottom...)
}

// order lists the panes as the tab key visits them: along the top, then along the lower boxes.
func (l layout) order() []paneID {
	var upper, lower []paneID
	for _, column := range l.columns {
		upper = append(upper, column[0].tabs...)
		for _, b := range column[1:] {
			lower = append(lower, b.tabs...)
		}
	}
	for _, b := range l.bottom {
		lower = append(lower, b.tabs...)
	}
	return append(upper, lower...)
}

func (l layout) boxOf(id paneID) box {
	for _, b := range l.boxes() {
		if slices.Contains(b.tabs, id) {
			return b
		}
	}
	return box{}
}

// A column is a plan for one: its share of the width, and the tabs of its upper and lower box.
type column struct {
	share        int
	upper, lower []paneID
}

func tabs(ids ...paneID) []paneID { return ids }

// plan chooses the columns for the window's width. Java source gets a box of its
// own; Jasmin source says little that the code pane does not.
func (s *session) plan() []column {
	switch {
	case s.verifier.open && s.width >= threeColumns:
		return []column{
			{8, tabs(codePane, sourcePane), nil},
			{6, tabs(typesPane, framePane), tabs(problemsPane)},
			{6, tabs(pathPane, classesPane), nil},
		}
	case s.verifier.open:
		return []column{
			{11, tabs(codePane, sourcePane, classesPane), nil},
			{9, tabs(typesPane, framePane), tabs(problemsPane, pathPane)},
		}
	case s.width >= fourColumns:
		return []column{
			{13, tabs(codePane), tabs(callsPane, threadsPane)},
			{14, tabs(sourcePane), tabs(outputPane)},
			{11, tabs(framePane), tabs(watchesPane, breakpointsPane)},
			{12, tabs(heapPane), tabs(classesPane)},
		}
	case s.width >= threeColumns && s.seen.javaSource:
		return []column{
			{7, tabs(codePane), tabs(callsPane, threadsPane, breakpointsPane)},
			{7, tabs(sourcePane), tabs(outputPane, watchesPane)},
			{6, tabs(framePane), tabs(heapPane, classesPane)},
		}
	case s.width >= threeColumns:
		return []column{
			{11, tabs(codePane, sourcePane), tabs(callsPane, threadsPane, breakpointsPane)},
			{8, tabs(framePane), tabs(outputPane, watchesPane)},
			{8, tabs(heapPane), tabs(classesPane)},
		}
	case s.seen.javaSource:
		return []column{
			{11, tabs(codePane), tabs(sourcePane)},
			{9, tabs(framePane), tabs(heapPane, classesPane, callsPane, outputPane, threadsPane, watchesPane, breakpointsPane)},
		}
	}
	return []column{
		{11, tabs(codePane, sourcePane), tabs(callsPane, outputPane, threadsPane, breakpointsPane)},
		{9, tabs(framePane), tabs(heapPane, classesPane, watchesPane)},
	}
}

// hasTab reports whether a pane is worth a tab. Some are only once they have something to show.
func (s *session) hasTab(id paneID) bool {
	switch id {
	case s.focus:
		return true
	case pathPane:
		return len(s.verifier.walk) > 0
	case threadsPane:
		return s.debugger.Threads(engine.Window{}).Total > 1 || s.status.State == engine.StateDeadlock
	case watchesPane:
		return s.width >= fourColumns || len(s.debugger.Displays()) > 0
	case breakpointsPane:
		return s.width >= fourColumns || len(s.debugger.Breakpoints()) > 0
	}
	return true
}

func (s *session) layout() layout {
	plan, bottom := s.plan(), box{tabs(checksPane), size{s.width, 0}}
	if s.verifier.open {
		bottom.tabs = tabs(reasonPane, checksPane)
	}
	var all []paneID
	shares := 0
	for i, c := range plan {
		lacksTab := func(id paneID) bool { return !s.hasTab(id) }
		plan[i].upper, plan[i].lower = slices.DeleteFunc(c.upper, lacksTab), slices.DeleteFunc(c.lower, lacksTab)
		all, shares = slices.Concat(all, plan[i].upper, plan[i].lower), shares+c.share
	}

	height := s.height - bars
	if s.zoomed || s.height < withChecks {
		return layout{columns: [][]box{{{append(all, bottom.tabs...), size{s.width, height}}}}}
	}
	bottom.height = s.bottomHeight(bottom)
	height -= bottom.height
	l := layout{bottom: []box{bottom}}
	if s.width < twoColumns {
		l.columns = [][]box{s.stack(column{upper: plan[0].upper, lower: all[len(plan[0].upper):]}, size{s.width, height})}
		return l
	}
	left := s.width
	for _, c := range plan {
		width := left * c.share / shares
		left, shares = left-width, shares-c.share
		l.columns = append(l.columns, s.stack(c, size{width, height}))
	}
	return l
}

// stack shares a column between its two boxes, or makes one box of them where it is too low.
func (s *session) stack(c column, room size) []box {
	if len(c.lower) == 0 || room.height < twoStoreys {
		return []box{{slices.Concat(c.upper, c.lower), room}}
	}
	usual := max(room.height*3/10, 4)
	if c.lower[0] == sourcePane || c.lower[0] == heapPane {
		usual = room.height * 2 / 5
	}
	lower := usual
	if room.height < tallColumn {
		lower = s.lowerHeight(c, room.height, usual)
	}
	return []box{{c.upper, size{room.width, room.height - lower}}, {c.lower, size{room.width, lower}}}
}

// lowerHeight departs from the usual share where rows are scarce: those that one box has never needed go to the other,
// and a lower box grows while it has the focus.
func (s *session) lowerHeight(c column, height, usual int) int {
	spare, wanted := height-s.need(c.upper[0]), 0
	for _, id := range c.lower {
		wanted = max(wanted, s.need(id))
	}
	least := min(wanted, usual)
	if slices.Contains(c.lower, s.focus) {
		return clamp(wanted, usual, height*3/5)
	}
	if c.upper[0] == framePane {
		least = min(least, draw.Edges+2)
	}
	return clamp(min(spare, max(wanted, usual)), least, height*3/5)
}

// need is the greatest height that a pane's box has needed so far. It never shrinks, which keeps the borders still.
func (s *session) need(id paneID) int {
	rows := s.height
	switch id {
	case codePane:
		rows = len(s.listing.entries) + pick(s.listing.handlers == nil, 0, len(s.listing.handlers)+2)
	case framePane, typesPane:
		rows = frameExtras + max(s.frame.Depth, min(s.frame.MaxStack, mostFreeSlots)) + s.frame.MaxLocals
	case callsPane:
		rows = s.seen.depth
	case outputPane:
		rows = s.seen.output.lines
	case threadsPane:
		rows = s.debugger.Threads(engine.Window{}).Total
	case breakpointsPane:
		rows = len(s.debugger.Breakpoints())
	case watchesPane:
		rows = len(s.debugger.Displays())
	case problemsPane:
		rows = len(s.verifier.problems)
	case pathPane:
		rows = len(s.verifier.walk)
	}
	s.seen.need[id] = max(s.seen.need[id], rows, 1)
	return s.seen.need[id] + draw.Edges
}

// bottomHeight gives the bottom box what its text needs, up to nearly half the window. Its
// usual height has room to spare, so that the panes above do not jump at every step.
func (s *session) bottomHeight(b box) int {
	usual := 2
	if s.seen.notes || s.height >= 40 {
		usual = 4
	}
	most := (s.height - bars) * 9 / 20
	if s.verifier.open && s.verifier.rejects() {
		usual, most = most, pick(s.height >= 30, (s.height-bars)*3/5, most)
	}
	needed := s.front(b).kind().sheet(s, b.room()).total
	return min(max(needed, usual)+draw.Edges, most)
}

// front returns the tab of a box that is in sight.
func (s *session) front(b box) paneID {
	if slices.Contains(b.tabs, s.focus) {
		return s.focus
	}
	return slices.MaxFunc(b.tabs, func(a, b paneID) int { return s.panes[a].raised - s.panes[b].raised })
}

func (s *session) lines() []draw.Line {
	if s.width < leastWidth || s.height < leastHeight {
		return draw.Text(draw.Plain, "The window is too small. q quits.").Wrap(s.width, 0)
	}
	l := s.layout()
	columns := make([][]draw.Line, len(l.columns))
	for i, boxes := range l.columns {
		for _, b := range boxes {
			columns[i] = append(columns[i], s.boxLines(b)...)
		}
	}
	lines := append([]draw.Line{s.header()}, draw.Beside(columns...)...)
	for _, b := range l.bottom {
		lines = append(lines, s.boxLines(b)...)
	}
	return append(lines, s.footer())
}
