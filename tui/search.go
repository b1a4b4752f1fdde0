package tui

import (
	"context"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func (s *session) askSearch() {
	s.ask(prompt{
		label: "/",
		submit: func(query string) {
			if query != "" {
				s.query = query
			}
			s.search(false)
		},
		advise: func(string) draw.Line { return draw.Text(draw.Faint, "search "+s.focus.kind().name+" ") },
	}, "")
}

// search moves the cursor to the next row of the focused pane that has the query, going round at the end.
// Searching a very long list is a job, which can be cancelled.
func (s *session) search(backward bool) {
	const atOnce = 2000
	if s.query == "" {
		s.askSearch()
		return
	}
	sh, from := s.focusedSheet(), s.panes[s.focus].cursor
	show := func(found int) {
		if found < 0 {
			s.sayf("no %q in %s", s.query, s.focus.kind().name)
			return
		}
		s.panes[s.focus].cursor, s.aimed = found, true
		s.keepInStep()
		s.message = hint("ctrl+n", "next").Join(hint("ctrl+p", "previous"))
	}
	if sh.total <= atOnce {
		show(sh.find(s.ctx, s.query, from, backward))
		return
	}
	if s.run != nil {
		s.interrupt()
		sh = s.focusedSheet()
	}
	s.start("searching", func(ctx context.Context) func() {
		found := sh.find(ctx, s.query, from, backward)
		if ctx.Err() != nil {
			return func() {}
		}
		return func() { show(found) }
	})
}

// find returns the first row after from, in the given direction, that has the query in any case; or -1.
func (sh *sheet) find(ctx context.Context, query string, from int, backward bool) int {
	const batch = 256
	query = strings.ToLower(query)
	var rows []row
	first, stride := -1, 1
	if backward {
		stride = sh.total - 1
	}
	for n, i := 0, from; n < sh.total && ctx.Err() == nil; n++ {
		i = (i + stride) % sh.total
		if start := i - i%batch; start != first {
			first, rows = start, sh.window(engine.Window{First: start, Count: batch})
		}
		if i-first < len(rows) && strings.Contains(strings.ToLower(rows[i-first].line.Join(rows[i-first].whole).String()), query) {
			return i
		}
	}
	return -1
}
