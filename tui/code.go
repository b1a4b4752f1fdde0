package tui

import (
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
	"unicode"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A listing is the shape of a method in the code pane: its rows and arrows, worked out once.
// The instructions in sight are read afresh, because their breakpoints and links change.
type listing struct {
	method      engine.MethodID
	entries     []entry
	rowOf       map[int]int // from an offset
	arrows      arrows
	handlers    []engine.Handler
	offsetWidth int
	compiled    bool // from a language with several instructions to a line
}

// An entry is a row of a listing: an instruction, or a label of the instruction below.
type entry struct {
	index, offset, line int
	label               string
}

func (s *session) list(method engine.MethodID) listing {
	code := s.debugger.Code(method, engine.Window{Count: math.MaxUint16}).Rows
	l := listing{method: method, rowOf: map[int]int{}, handlers: s.debugger.Handlers(method)}
	for i, in := range code {
		l.compiled = l.compiled || i > 0 && in.Line > 0 && in.Line == code[i-1].Line
		for _, label := range in.Labels {
			l.entries = append(l.entries, entry{i, in.Offset, in.Line, label})
		}
		l.rowOf[in.Offset] = len(l.entries)
		l.entries = append(l.entries, entry{i, in.Offset, in.Line, ""})
		l.offsetWidth = len(strconv.Itoa(in.Offset))
	}
	sources := map[int][]int{}
	for _, in := range code {
		for _, offset := range in.Targets {
			if target, ok := l.rowOf[offset]; ok {
				sources[target] = append(sources[target], l.rowOf[in.Offset])
			}
		}
	}
	l.arrows = layOutArrows(sources, len(l.entries))
	return l
}

// pointCode puts the code pane's cursor on an instruction.
func (s *session) pointCode(at engine.Location) {
	if at.Method != s.listing.method || len(s.listing.entries) == 0 {
		s.listing, s.panes[codePane].scroll = s.list(at.Method), scroll{}
	}
	s.panes[codePane].cursor = s.listing.rowOf[at.Offset]
}

// showCode puts the code and source panes' cursors on an instruction.
func (s *session) showCode(at engine.Location) {
	s.pointCode(at)
	s.pointSource()
}

// openCode is showCode with a way back.
func (s *session) openCode(at engine.Location) {
	before := s.listing
	s.visit(codePane, func() { s.listing = before })
	s.showCode(at)
}

// cursorEntry returns the entry under the code pane's cursor, or the nearest one.
func (s *session) cursorEntry() (entry, bool) {
	entries := s.listing.entries
	if len(entries) == 0 {
		return entry{}, false
	}
	return entries[clamp(s.panes[codePane].cursor, 0, len(entries)-1)], true
}

// shortName is a method's name without its class's package.
func shortName(method engine.MethodID) draw.Line {
	class := method.Class.Name[strings.LastIndexByte(method.Class.Name, '/')+1:]
	return draw.Text(draw.Plain, class+"."+method.Name).Add(draw.Faint, withoutPackages(method.Descriptor))
}

var packages = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`(?:^| |L)(?:[a-z][a-z0-9_]*/)+[A-Z]`) })

// withoutPackages shortens the names in a descriptor or an operand: System/out L…PrintStream;
func withoutPackages(text string) string {
	return packages().ReplaceAllStringFunc(text, func(match string) string {
		kept := match[:strings.IndexFunc(match, unicode.IsLower)]
		return kept + pick(strings.HasSuffix(kept, "L"), "…", "") + match[len(match)-1:]
	})
}

func (s *session) codeSheet(room size) sheet {
	l := s.listing
	if l.method.Name == "" {
		return sheet{empty: "Choose a method in the Classes pane to see its code."}
	}
	sh := sheet{detail: shortName(l.method), brief: shortName(engine.MethodID{Class: l.method.Class, Name: l.method.Name}), empty: "This method has no bytecode: it is native or abstract."}
	sh.add(len(l.entries), func(window engine.Window) []row {
		entries := within(l.entries, window)
		first := entries[0].index
		code := s.debugger.Code(l.method, engine.Window{First: first, Count: entries[len(entries)-1].index + 1 - first}).Rows
		rows := make([]row, 0, len(entries))
		for i, e := range entries {
			if e.index-first < len(code) {
				rows = append(rows, s.codeRow(window.First+i, e, code[e.index-first], room.width))
			}
		}
		return rows
	})
	if len(l.handlers) > 0 {
		sh.addRows(row{}, row{line: draw.Text(draw.Faint, "exception table")})
		addSlice(&sh, l.handlers, func(_ int, h engine.Handler) row {
			target := engine.Location{Method: l.method, Offset: h.Target}
			return row{line: draw.Text(draw.Plain, "  ").Join(handlerLine(h)), open: func() { s.openCode(target) }}
		})
	}
	return sh
}

func handlerLine(h engine.Handler) draw.Line {
	catch := pick(h.Catch == "", "any", strings.TrimPrefix(h.Catch, "java.lang."))
	return draw.Text(draw.Plain, fmt.Sprintf("%d to %d", h.Start, h.End)).
		Add(draw.Faint, " catch ").Add(draw.Plain, catch).Add(draw.Faint, " at ").Add(draw.Plain, strconv.Itoa(h.Target))
}

func (s *session) codeRow(index int, e entry, in engine.Instruction, width int) row {
	l := s.listing
	at := engine.Location{Method: l.method, Offset: in.Offset}
	r := row{at: &at, topic: in.Opcode}
	arrows := l.arrows.gutter(index, s.panes[codePane].cursor)
	if e.label != "" {
		r.line = draw.Text(draw.Plain, "   ").Join(arrows).Add(draw.Ref, e.label+":")
		return r
	}

	pointer := s.pointer(at)
	cursor, _ := s.cursorEntry()
	onLine := s.seen.javaSource && e.line > 0 && e.line == cursor.line
	margin := breakMark(in.Breakpoint, in.Disabled).Join(pointer.Pad(2), arrows).
		Add(pick(onLine, draw.Accent, draw.Faint), fmt.Sprintf("%*d ", l.offsetWidth, in.Offset))
	operands := shorten(in.Operands)
	if margin.Width()+len(in.Opcode)+len(operands) >= width && s.panes[codePane].left == 0 && !strings.Contains(operands, `"`) {
		r.whole = margin.Add(draw.Plain, in.Opcode+" "+operands)
		operands = withoutPackages(operands)
	}
	text := draw.Text(draw.Keyword, in.Opcode).Add(draw.Plain, pick(operands == "", "", " "+operands))
	switch {
	case s.halted() && s.halt.At == at, s.isRejected(at):
		text = text.In(draw.Bad | draw.Bold)
	case len(pointer) > 0:
		text = text.With(draw.Bold)
	}
	r.line = margin.Join(text)

	if s.verifier.open {
		r.tag = s.verifierTag(at, max(width-r.line.Width()-1, width/3))
	} else {
		r.line = withRemarks(r.line, in, margin.Width())
		if r.tag = s.causeTag(at); r.tag == nil {
			r.tag = s.lineTag(index, width-r.line.Width())
		}
	}
	if len(in.Targets) > 0 {
		r.open = func() { s.openCode(engine.Location{Method: l.method, Offset: in.Targets[0]}) }
	} else if in.Refers.Class.Name != "" {
		r.open = func() { s.openMember(in.Refers) }
	}
	return r
}

// withRemarks adds a local's name, a call site's link and the author's comment, in a column where they can be.
func withRemarks(line draw.Line, in engine.Instruction, margin int) draw.Line {
	const remarkColumn = 12
	if in.Local != "" {
		line = line.Pad(margin+remarkColumn).Add(draw.Ref, " "+in.Local)
	}
	if in.Linked != "" {
		line = line.Add(draw.Ref, " → "+in.Linked)
	}
	if in.Comment != "" {
		line = line.Pad(margin+remarkColumn).Add(draw.Faint, " ; "+draw.ExpandTabs(shorten(in.Comment)))
	}
	return line
}

func breakMark(id int, disabled bool) draw.Line {
	switch {
	case id == 0:
		return draw.Text(draw.Plain, " ")
	case disabled:
		return draw.Text(draw.Faint, "○")
	}
	return draw.Text(draw.Bad, "●")
}

// pointer marks the instruction that failed, that runs next, or whose call is in progress.
func (s *session) pointer(at engine.Location) draw.Line {
	switch {
	case s.halted() && s.halt.At == at, s.isRejected(at):
		return draw.Text(draw.Bad|draw.Bold, "✗")
	case !s.live || s.frame.At != at:
		return nil
	case s.status.State == engine.StateUncaught:
		return draw.Text(draw.Bad|draw.Bold, "✗")
	case s.status.Frame > 0:
		return draw.Text(draw.Accent, "▷")
	}
	return draw.Text(draw.Accent|draw.Bold, "▶")
}

// lineTag numbers the source line that begins at a row, if there is room and the source is not Jasmin's line per instruction.
func (s *session) lineTag(index, room int) draw.Line {
	entries := s.listing.entries
	line := entries[index].line
	if !s.listing.compiled || line == 0 || index > 0 && entries[index-1].line == line {
		return nil
	}
	tag := draw.Text(draw.Border, "line "+strconv.Itoa(line))
	return pick(tag.Width() < room, tag, nil)
}

// revealOrigin scrolls the instruction that led to a halt into sight, if the cursor can stay in sight too.
func (s *session) revealOrigin() {
	if !s.halted() || len(s.halt.Causes) == 0 || s.halt.Causes[0].At.Method != s.listing.method {
		return
	}
	s.panes[codePane].alsoShow(s.listing.rowOf[s.halt.Causes[0].At.Offset])
}

func (s *session) causeTag(at engine.Location) draw.Line {
	switch i := slices.IndexFunc(s.halt.Causes, func(c engine.Cause) bool { return c.At == at }); {
	case i == 0:
		return draw.Text(draw.Changed|draw.Bold, "◂ origin")
	case i > 0:
		return draw.Text(draw.Changed, "◂ cause")
	}
	return nil
}
