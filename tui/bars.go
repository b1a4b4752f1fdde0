package tui

import (
	"path/filepath"
	"strconv"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/programs"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func brand() draw.Line { return draw.Text(draw.Accent|draw.Bold, " djvm  ") }

// grouped writes a count with commas between its thousands.
func grouped(n int64) string {
	digits := strconv.FormatInt(n, 10)
	for i := len(digits) - 3; i > 0; i -= 3 {
		digits = digits[:i] + "," + digits[i:]
	}
	return digits
}

// rounded writes a count in at most six characters.
func rounded(n int64) string {
	if n < 100_000 {
		return grouped(n)
	}
	scaled, prefixes := float64(n)/1000, "kMGTPE"
	for scaled >= 999.5 {
		scaled, prefixes = scaled/1000, prefixes[1:]
	}
	return strconv.FormatFloat(scaled, 'g', 3, 64) + prefixes[:1]
}

// several writes a count with its noun: 1 hit, 2 hits.
func several(n int64, noun string) string { return grouped(n) + " " + noun + pick(n == 1, "", "s") }

// header says where the run stands. Where room is short its notices use fewer words.
func (s *session) header() draw.Line {
	left := brand().Join(draw.Text(draw.Bold, s.program.Name()).Cut(s.width / 3))
	if s.status.State != engine.StateNoEntry {
		left = left.Add(draw.Faint, "   step ").Add(draw.Plain, grouped(s.status.Step))
	}
	left = left.Add(draw.Plain, "   ").Join(s.stateLine(), s.threadLine())
	right := s.notices(false)
	if left.Width()+right.Width() >= s.width {
		right = s.notices(true)
	}
	if right.Width() > s.width/2 {
		right = nil
	}
	return draw.Spread(left, right, s.width)
}

func (s *session) stateLine() draw.Line {
	if s.run != nil {
		return draw.Text(draw.Accent|draw.Bold, pick(s.trace.following, "searching…", "running…"))
	}
	if s.status.State == engine.StateNoEntry && s.verifier.rejects() {
		return draw.Text(draw.Faint, "cannot run")
	}
	switch s.status.State {
	case engine.StatePaused, engine.StateNoEntry:
		return draw.Text(draw.Faint, s.status.Summary)
	case engine.StateReturned, engine.StateExited:
		return draw.Text(draw.Good|draw.Bold, "■ "+s.status.Summary)
	}
	return draw.Text(draw.Bad|draw.Bold, "✗ "+s.status.Summary)
}

// threadLine names the thread that the panes show, once there is more than one.
func (s *session) threadLine() draw.Line {
	const mostThreads = 1000
	if s.status.State != engine.StatePaused || s.run != nil || !s.hasTab(threadsPane) {
		return nil
	}
	for _, t := range s.debugger.Threads(engine.Window{Count: mostThreads}).Rows {
		if t.ID == s.status.Thread {
			return draw.Text(draw.Faint, " in ").Add(draw.Bold, t.Name)
		}
	}
	return nil
}

func (s *session) notices(short bool) draw.Line {
	var line draw.Line
	add := func(style draw.Style, long, brief string) {
		if short {
			long = brief
		}
		line = line.Add(style, " "+long+" ")
	}
	if len(s.changedFiles) > 0 {
		add(draw.Changed|draw.Bold, "* "+filepath.Base(s.changedFiles[0])+" changed on disk: r reloads", "* changed: r")
	}
	if s.verifier.rejects() {
		add(draw.Changed, "! the verifier rejects this: v", "! rejected: v")
	}
	library := s.program.LibraryName()
	if s.enterLibrary {
		library += ", entered"
	}
	if !short || len(line) == 0 || s.status.State == engine.StatePaused && len(s.changedFiles) == 0 {
		add(draw.Faint, "library: "+library, library)
	}
	return line
}

// footer is the timeline, and the keys most likely to be wanted next.
func (s *session) footer() draw.Line {
	const leastTimeline, mostTimeline = 18, 80
	room := s.width - clamp(s.width*9/40, leastTimeline, mostTimeline)
	keys := hints(room, s.likelyKeys(), hint("?", "help"), hint("q", "quit"))
	if s.count > 0 {
		keys = draw.Text(draw.Accent|draw.Bold, strconv.Itoa(s.count)).Add(draw.Faint, " times: now press a key").Pad(keys.Width())
	}
	// A timeline of steady length is easier to read, so the hints' slack stays empty.
	return draw.Spread(s.timeline(s.width-room-1), keys.Slice(0, keys.Width()-1), s.width)
}

func (s *session) likelyKeys() []draw.Line {
	if s.run != nil {
		return []draw.Line{hint("esc", "interrupt")}
	}
	var keys []draw.Line
	if len(s.detours) > 0 || s.zoomed {
		keys = append(keys, hint("esc", "back"))
	}
	keys = append(keys, s.paneKeys()...)
	switch {
	case s.verifier.open:
		keys = append(keys, s.verifierKeys()...)
	case s.trace.following:
		keys = append(keys, hint("o", "further back"), hint("O", "return"), hint("s", "step"), hint("S", "back"))
	case s.halted():
		if len(s.halt.Causes) > 0 {
			keys = append(keys, hint("o", "origin"))
		}
		keys = append(keys, hint("S", "back"), hint("e", "explain"), hint("r", "reload"), hint("v", "verifier"))
	case s.status.State != engine.StatePaused:
		if s.status.State == engine.StateUncaught && s.frame.Depth > 0 {
			keys = append(keys, hint("o", "origin"))
		}
		keys = append(keys, hint("S", "back"), hint("r", "restart"))
		if _, isLesson := programs.Find(s.program.Name()); isLesson {
			keys = append(keys, hint("P", "next lesson"))
		}
		keys = append(keys, hint("C", "rewind"))
	default:
		keys = append(keys, hint("s", "step"), hint("S", "back"))
		if s.seen.javaSource {
			keys = append(keys, hint("l", "line"))
		}
		keys = append(keys, hint("n", "next"), hint("c", "continue"), hint("tab", "pane"), hint("f", "finish"))
		return append(keys, hint("b", "break"), hint("e", "explain"), hint(":", "command"))
	}
	return append(keys, hint("tab", "pane"), hint(":", "command"))
}

// paneKeys are the hints for the focused pane's rows.
func (s *session) paneKeys() []draw.Line {
	switch s.focus {
	case framePane:
		return []draw.Line{hint("enter", "follow"), hint("o", "origin"), hint("w", "watch"), hint("=", "set")}
	case heapPane:
		return []draw.Line{hint("enter", "follow"), hint("o", "origin"), hint("a", "all"), hint("w", "watch")}
	case classesPane:
		return []draw.Line{hint("enter", "open")}
	case threadsPane:
		return []draw.Line{hint("enter", "select")}
	case watchesPane:
		return []draw.Line{hint("x", "delete")}
	case breakpointsPane:
		return []draw.Line{hint("space", "on/off"), hint("x", "delete")}
	}
	return nil
}

func markGlyph(kind engine.MarkKind) draw.Line {
	switch kind {
	case engine.MarkThrow:
		return draw.Text(draw.Changed, "!")
	case engine.MarkBreakpoint:
		return draw.Text(draw.Bad, "●")
	case engine.MarkEdit:
		return draw.Text(draw.Changed, "=")
	case engine.MarkHalt:
		return draw.Text(draw.Bad|draw.Bold, "✗")
	}
	return draw.Text(draw.Good, "■")
}

// timeline draws the steps from 0 to the furthest reached: thick up to the present one, with marks for events.
func (s *session) timeline(width int) draw.Line {
	furthest := max(s.status.Furthest, s.status.Step)
	label := draw.Text(draw.Faint, " "+rounded(furthest))
	cells := make([]draw.Line, max(width-label.Width()-3, 0))
	if len(cells) < 3 || s.status.State == engine.StateNoEntry {
		return nil
	}
	cell := func(step int64) int {
		return clamp(int(float64(step)/float64(max(furthest, 1))*float64(len(cells)-1)), 0, len(cells)-1)
	}
	now, past, future := cell(s.status.Step), draw.Text(draw.Accent, "━"), draw.Text(draw.Border, "─")
	for i := range cells {
		if cells[i] = past; i > now {
			cells[i] = future
		}
	}
	for _, mark := range s.debugger.Marks() {
		cells[cell(mark.Step)] = markGlyph(mark.Kind)
	}
	if s.status.State == engine.StatePaused {
		cells[now] = draw.Text(draw.Accent|draw.Bold, "◆")
	}
	return draw.Text(draw.Faint, " 0 ").Join(cells...).Join(label)
}
