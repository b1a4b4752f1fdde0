package tui

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

type paneID int

const (
	codePane paneID = iota
	sourcePane
	framePane
	heapPane
	classesPane
	callsPane
	outputPane
	threadsPane
	watchesPane
	breakpointsPane
	checksPane
	typesPane
	problemsPane
	pathPane
	reasonPane
	paneCount
)

func allPanes() []paneID {
	var all []paneID
	for id := range paneCount {
		all = append(all, id)
	}
	return all
}

// A paneKind is a pane's name, and the function that says what it shows in a given room.
type paneKind struct {
	name  string
	sheet func(s *session, room size) sheet
}

func (id paneID) kind() paneKind {
	return [paneCount]paneKind{
		codePane:        {"Code", (*session).codeSheet},
		sourcePane:      {"Source", (*session).sourceSheet},
		framePane:       {"Frame", (*session).frameSheet},
		heapPane:        {"Heap", (*session).heapSheet},
		classesPane:     {"Classes", (*session).classesSheet},
		callsPane:       {"Calls", (*session).callsSheet},
		outputPane:      {"Output", (*session).outputSheet},
		threadsPane:     {"Threads", (*session).threadsSheet},
		watchesPane:     {"Watches", (*session).watchesSheet},
		breakpointsPane: {"Breakpoints", (*session).breakpointsSheet},
		checksPane:      {"Checks", (*session).checksSheet},
		typesPane:       {"Types", (*session).typesSheet},
		problemsPane:    {"Problems", (*session).problemsSheet},
		pathPane:        {"Path", (*session).pathSheet},
		reasonPane:      {"Why", (*session).reasonSheet},
	}[id]
}

// A pane is what the user has done to one: where its cursor is, and when it was last brought to the front.
type pane struct {
	scroll
	raised int
}

type size struct{ width, height int }

// A sheet is a pane's content at this moment. Rows are made on demand, so only those in sight cost anything.
type sheet struct {
	detail draw.Line // follows the pane's name
	brief  draw.Line // stands for the detail where that does not fit
	empty  string    // shown when there are no rows
	prose  bool      // it scrolls as text, with no cursor
	total  int
	rows   func(engine.Window) []row
}

// A row is a line of a pane, and what it stands for to the keys that act on the cursor's row.
type row struct {
	line  draw.Line
	tag   draw.Line // stays at the right edge, however long the line is
	whole draw.Line // if the line is an abridgement, for searching and scrolling sideways

	at     *engine.Location // for b and t
	place  string           // an expression, for o, w, p and =
	object engine.Address   // for enter and A
	topic  string           // for e
	blamed bool
	open   func() // for enter
	toggle func() // for space
	remove func() // for x
}

// add appends a list of total rows to the sheet.
func (sh *sheet) add(total int, rows func(engine.Window) []row) {
	head, headRows := sh.total, sh.rows
	sh.total += total
	sh.rows = func(window engine.Window) []row {
		var out []row
		first, end := window.First, min(window.First+window.Count, head+total)
		if first < head {
			out = headRows(engine.Window{First: first, Count: min(end, head) - first})
			first = head
		}
		if first < end {
			out = append(slices.Clip(out), rows(engine.Window{First: first - head, Count: end - first})...)
		}
		return out
	}
}

// addRows appends rows that are already made.
func (sh *sheet) addRows(rows ...row) {
	sh.add(len(rows), func(window engine.Window) []row { return within(rows, window) })
}

// addCounted appends total rows, each made when it comes into sight.
func addCounted(sh *sheet, total int, show func(index int) row) {
	sh.add(total, func(window engine.Window) []row {
		rows := make([]row, window.Count)
		for i := range rows {
			rows[i] = show(window.First + i)
		}
		return rows
	})
}

// addSlice appends a row for each item.
func addSlice[T any](sh *sheet, items []T, show func(index int, item T) row) {
	addCounted(sh, len(items), func(i int) row { return show(i, items[i]) })
}

// addList appends one of the debugger's lists, with a row for each item.
func addList[T any](sh *sheet, list func(engine.Window) engine.Page[T], show func(index int, item T) row) {
	sh.add(list(engine.Window{}).Total, func(window engine.Window) []row {
		page := list(window)
		rows := make([]row, len(page.Rows))
		for i, item := range page.Rows {
			rows[i] = show(page.First+i, item)
		}
		return rows
	})
}

func (sh *sheet) window(window engine.Window) []row {
	if sh.total == 0 {
		return nil
	}
	return sh.rows(window)
}

// sheet returns a pane's content, and scrolls the pane to its cursor.
func (s *session) sheet(id paneID, room size) (sheet, engine.Window) {
	sh := id.kind().sheet(s, room)
	if sh.prose {
		return sh, s.panes[id].fitText(sh.total, room.height)
	}
	window := s.panes[id].fit(sh.total, room.height)
	if id == codePane && !s.aimed {
		s.revealOrigin()
		window.First = s.panes[id].top
	}
	return sh, window
}

func (s *session) focusedSheet() sheet {
	plan := s.layout()
	sh, _ := s.sheet(s.focus, plan.boxOf(s.focus).room())
	return sh
}

func (s *session) focusedScroll() *scroll {
	s.focusedSheet()
	return &s.panes[s.focus].scroll
}

// cursorRow returns the row under the focused pane's cursor, or the zero row.
func (s *session) cursorRow() row { return s.rowUnderCursor(s.focus) }

func (s *session) rowUnderCursor(id paneID) row {
	sh, _ := s.sheet(id, s.layout().boxOf(id).room())
	if rows := sh.window(engine.Window{First: s.panes[id].cursor, Count: 1}); len(rows) > 0 {
		return rows[0]
	}
	return row{}
}

// boxLines draws a box with its front pane.
func (s *session) boxLines(b box) []draw.Line {
	id, room := s.front(b), b.room()
	sh, window := s.sheet(id, room)
	rows, position := sh.window(window), &s.panes[id].scroll
	drawn := draw.Box{Title: s.title(b, sh), Focused: id == s.focus, First: window.First, Total: sh.total}

	overhang := -1 // while it stays so, there is room for a margin at the right
	for _, r := range rows {
		overhang = max(overhang, max(r.line.Width(), r.whole.Width())+r.tag.Width()+1-room.width)
	}
	if position.left = clamp(position.left, 0, overhang); position.left > 0 {
		drawn.Foot = draw.Text(draw.Faint, " ← ")
	}
	for i, r := range rows {
		line := draw.Spread(r.line.Slice(position.left, r.line.Width()), r.tag, room.width-pick(overhang < 0, 1, 0))
		isCursor := s.showsCursor(id) && !sh.prose && window.First+i == position.cursor
		drawn.Rows = append(drawn.Rows, withCursor(line, isCursor, room.width+gutter))
	}
	if sh.total == 0 {
		drawn.Rows = draw.Text(draw.Faint, " "+sh.empty).Wrap(room.width, 1)
	}
	if hidden := sh.total - window.First - window.Count; hidden > 0 && id != codePane && id != sourcePane {
		drawn.Foot = drawn.Foot.Add(draw.Faint, " ↓ "+grouped(int64(hidden))+" more ")
		if sh.prose {
			drawn.Foot = drawn.Foot.Add(draw.Faint, "(").Add(draw.Accent, "space").Add(draw.Faint, ") ")
		}
	}
	return drawn.Lines(b.width, b.height)
}

// showsCursor reports whether a pane has the focus, or is the code pane led by another's cursor.
func (s *session) showsCursor(id paneID) bool {
	return id == s.focus || id == codePane && (s.focus == pathPane || s.focus == sourcePane)
}

// gutter is the column at a pane's left that holds the cursor.
const gutter = 1

func withCursor(line draw.Line, isCursor bool, width int) draw.Line {
	if !isCursor {
		return draw.Text(draw.Plain, " ").Join(line)
	}
	return draw.Text(draw.Accent, "▎").Join(line).Fit(width).With(draw.Selected)
}

// title names a box's tabs, with the front one in brackets and then its detail.
// Where the names do not all fit, those furthest from the front one give way.
func (s *session) title(b box, sh sheet) draw.Line {
	front, style := s.front(b), draw.Bold
	if front == s.focus {
		style |= draw.Accent | draw.Inverse
	}
	name := front.kind().name
	if len(b.tabs) > 1 {
		name = "[" + name + "]"
	}
	at, space := slices.Index(b.tabs, front), b.width-draw.Edges
	var title draw.Line
	for reach := len(b.tabs); reach >= 0 && (title == nil || title.Width() > space); reach-- {
		title = draw.Text(draw.Plain, " ")
		for i, id := range b.tabs {
			switch distance := max(i-at, at-i); {
			case distance == 0:
				title = title.Add(style, name).Add(draw.Plain, " ")
			case distance <= reach:
				title = title.Add(draw.Faint, id.kind().name+" ")
			case distance == reach+1:
				title = title.Add(draw.Faint, "… ")
			}
		}
	}
	const leastDetail = 8
	rest := space - title.Width() - 2
	detail := pick(sh.detail.Width() > rest && sh.brief != nil, sh.brief, sh.detail)
	if detail.Width() > 0 && rest >= min(leastDetail, detail.Width()) {
		title = title.Add(draw.Plain, " ").Join(detail.Cut(rest)).Add(draw.Plain, " ")
	}
	return title
}
