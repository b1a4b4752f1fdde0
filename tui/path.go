package tui

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A pace is a row of the path pane: an instruction on a path to a problem, or a path's heading.
type pace struct {
	engine.PathStep
	method  engine.MethodID
	heading string
	fails   bool
}

// paces lays a problem's paths end to end, each under its heading.
func (s *session) paces(p engine.Problem, method engine.MethodID) []pace {
	analysis := s.analysis(method)
	if analysis == nil || analysis.Problem == nil {
		return nil
	}
	var paces []pace
	for i := range analysis.Problem.Paths {
		paces = append(paces, pace{heading: pick(i == 0, "the path that fails", "the path that it meets")})
		steps := analysis.Walk(i)
		for j, step := range steps {
			paces = append(paces, pace{PathStep: step, method: method, fails: i == 0 && j == len(steps)-1 && p.Offset != nil})
		}
	}
	return paces
}

// currentPace returns the instruction under the path pane's cursor, if it is on one.
func (s *session) currentPace() (pace, bool) {
	for _, p := range within(s.verifier.walk, engine.Window{First: s.panes[pathPane].cursor, Count: 1}) {
		return p, p.heading == ""
	}
	return pace{}, false
}

// walkPath moves the path pane's cursor by some instructions, and takes the code and types along.
func (s *session) walkPath(places int) {
	if !s.verifier.open {
		s.toggleVerifier()
	}
	walk := s.verifier.walk
	if len(walk) == 0 {
		s.sayf("there is no failing path to walk")
		return
	}
	cursor := &s.panes[pathPane].cursor
	*cursor = clamp(*cursor+places, 1, len(walk)-1)
	if *cursor < len(walk) && walk[*cursor].heading != "" {
		*cursor += pick(places < 0, -1, 1)
	}
	s.setFocus(pathPane)
	s.keepInStep()
}

func (s *session) pathSheet(room size) sheet {
	sh := sheet{empty: "No path leads to a problem."}
	addSlice(&sh, s.verifier.walk, func(_ int, p pace) row {
		if p.heading != "" {
			return heading(p.heading, "")
		}
		at := engine.Location{Method: p.method, Offset: p.Offset}
		r := row{at: &at, line: draw.Text(draw.Bad|draw.Bold, pick(p.fails, "✗", " ")).Add(draw.Faint, fmt.Sprintf("%3d ", p.Offset))}
		for _, in := range s.debugger.Code(p.method, engine.Window{First: s.debugger.CodeRow(at), Count: 1}).Rows {
			r.line, r.topic = r.line.Add(draw.Keyword, in.Opcode), in.Opcode
		}
		if p.Via != "" {
			r.line = r.line.Add(draw.Changed, " by "+p.Via)
		}
		r.tag = stackLine(p.Stack, room.width-r.line.Width()-1)
		return r
	})
	return sh
}
