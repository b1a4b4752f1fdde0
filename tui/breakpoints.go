package tui

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func (s *session) breakpointsSheet(size) sheet {
	sh := sheet{empty: "None. b sets a breakpoint, and w watches a value for changes."}
	for _, b := range s.debugger.Breakpoints() {
		r := row{
			line:   breakMark(b.ID, !b.Enabled).Add(draw.Faint, fmt.Sprintf(" %d ", b.ID)).Add(pick(b.Enabled, draw.Plain, draw.Faint), b.Spec),
			toggle: func() { s.complain(s.debugger.EnableBreak(b.ID, !b.Enabled)) },
			remove: func() { s.complain(s.debugger.DeleteBreak(b.ID)) },
		}
		if b.Problem != "" {
			r.line = r.line.Add(draw.Bad, "  ✗ "+b.Problem)
		}
		if b.Hits > 0 {
			r.tag = draw.Text(draw.Faint, several(b.Hits, "hit"))
		}
		sh.addRows(r)
	}
	return sh
}

func (s *session) toggleBreakpoint() {
	at := s.cursorRow().at
	if at == nil && s.focus == sourcePane {
		s.sayf("this line has no code")
		return
	}
	if at == nil {
		s.askCommand("break ")
		return
	}
	if set, err := s.debugger.ToggleBreak(*at); !s.complain(err) {
		s.sayf("breakpoint %s %s, offset %d", pick(set, "set in", "removed from"), at.Method, at.Offset)
	}
}

func (s *session) setBreakpoint(spec string) error {
	b, err := s.debugger.Break(spec)
	if err == nil {
		s.sayf("breakpoint %d: %s", b.ID, b.Spec)
		s.offer(breakpointsPane)
	}
	return err
}

func (s *session) breakAt(target string) error {
	if target != "" {
		return s.setBreakpoint(target)
	}
	s.toggleBreakpoint()
	return nil
}

// catch takes a class, with or without gdb's word "throw" before it.
func (s *session) catch(class string) error {
	if word, rest := splitCommand(class); word == "throw" {
		class = rest
	}
	return s.setBreakpoint(strings.TrimSpace("throw " + class))
}

func switchBreakpoints(on bool) func(*session, string) error {
	return func(s *session, numbers string) error {
		return s.forBreakpoints(numbers, pick(on, "enabled", "disabled"), func(id int) error { return s.debugger.EnableBreak(id, on) })
	}
}

// forBreakpoints does something to the breakpoints with the given numbers, or to all if none is given.
func (s *session) forBreakpoints(numbers, done string, do func(id int) error) error {
	var all []int
	for _, b := range s.debugger.Breakpoints() {
		all = append(all, b.ID)
	}
	s.offer(breakpointsPane)
	count, err := forNumbers(numbers, all, do)
	s.sayf("%s %s", done, several(int64(count), "breakpoint"))
	return err
}

func forNumbers(numbers string, all []int, do func(id int) error) (count int, err error) {
	var ids []int
	for word := range strings.FieldsSeq(numbers) {
		id, err := strconv.Atoi(word)
		if err != nil {
			return 0, errUsage
		}
		ids = append(ids, id)
	}
	for _, id := range pick(ids == nil, all, ids) {
		if err := do(id); err != nil {
			return count, err
		}
		count++
	}
	return count, nil
}
