package tui

import (
	"context"
	"path"
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A verifierView is the verifier's verdict on the program, and what its panes show.
type verifierView struct {
	open    bool
	cancel  context.CancelFunc
	verdict *engine.Verification // nil until it is in
	failure error                // why there will be none

	problems []engine.Problem // the verdict's, and those found in other methods that were listed
	analyses map[engine.MethodID]*engine.Analysis
	chosen   int    // among problems
	walk     []pace // along the chosen problem's paths
}

func verifierBindings() []sessionKey {
	return []sessionKey{
		{keys: "v", help: "open or close the verifier's view", do: once((*session).toggleVerifier)},
		{keys: "V", help: "read the whole explanation of the problem", do: once((*session).readProblem)},
		{keys: ")", help: "walk on along the failing path", do: (*session).walkPath},
		{keys: "(", help: "walk back along it", do: func(s *session, count int) { s.walkPath(-count) }},
		{keys: "}", help: "next problem", do: (*session).nextProblem},
		{keys: "{", help: "previous problem", do: func(s *session, count int) { s.nextProblem(-count) }},
	}
}

func (v *verifierView) rejects() bool { return len(v.problems) > 0 }

func (v *verifierView) problem() (engine.Problem, bool) {
	if !v.rejects() {
		return engine.Problem{}, false
	}
	return v.problems[v.chosen], true
}

// methodOf returns the method with a problem. Its class may be one that the guest defined.
func (v *verifierView) methodOf(p engine.Problem) engine.MethodID {
	id := engine.MethodID{Class: engine.ClassID{Name: p.Class}, Name: p.Method, Descriptor: p.Descriptor}
	for method, analysis := range v.analyses {
		if analysis != nil && analysis.Problem != nil && analysis.Problem.Explanation == p.Explanation {
			return method
		}
	}
	return id
}

// startVerifier verifies the program in the background, so that a large one opens at once.
func (s *session) startVerifier() {
	s.stopVerifier()
	ctx, cancel := context.WithCancel(s.ctx)
	s.verifier = verifierView{open: s.verifier.open, cancel: cancel, analyses: map[engine.MethodID]*engine.Analysis{}}
	if s.status.State == engine.StateNoEntry {
		s.verifier.open = true
		s.listFirstMethod()
	}
	program := s.program
	s.later(func() tea.Msg {
		verdict, err := program.VerifyOwn(ctx)
		return newsMsg(func() {
			if ctx.Err() == nil {
				s.takeVerdict(verdict, err)
			}
		})
	})
}

func (s *session) stopVerifier() {
	if s.verifier.cancel != nil {
		s.verifier.cancel()
	}
}

func (s *session) takeVerdict(verdict engine.Verification, err error) {
	v := &s.verifier
	if v.failure = err; err != nil {
		return
	}
	found := v.problems
	v.verdict, v.problems = &verdict, slices.Clone(verdict.Problems)
	for _, p := range found {
		v.add(p)
	}
	if v.open {
		s.chooseProblem(0)
	}
}

func (v *verifierView) add(p engine.Problem) {
	if !slices.ContainsFunc(v.problems, func(known engine.Problem) bool {
		return known.Class == p.Class && known.Method == p.Method && known.Descriptor == p.Descriptor
	}) {
		v.problems = append(v.problems, p)
	}
}

// listFirstMethod gives the code pane something to show where nothing runs.
func (s *session) listFirstMethod() {
	const mostTried = 100
	for _, class := range s.debugger.Classes(engine.Window{Count: mostTried}).Rows {
		for _, m := range s.debugger.Members(class.ID, everything).Rows {
			if m.HasCode {
				s.showCode(engine.Location{Method: engine.MethodID{Class: class.ID, Name: m.Name, Descriptor: m.Descriptor}})
				return
			}
		}
	}
}

// analysis returns the verifier's view of a method, or nil if it has no code.
func (s *session) analysis(method engine.MethodID) *engine.Analysis {
	analysis, known := s.verifier.analyses[method]
	if !known {
		analysis = s.debugger.Analyse(method)
		s.verifier.analyses[method] = analysis
		if analysis != nil && analysis.Problem != nil {
			s.verifier.add(*analysis.Problem)
		}
	}
	return analysis
}

// toggleVerifier opens the view on the listed method's problem, or else on the first.
func (s *session) toggleVerifier() {
	v := &s.verifier
	v.open, s.zoomed, s.detours = !v.open, false, nil
	s.focus = codePane
	s.raise(codePane)
	if !v.open {
		s.refresh()
		return
	}
	s.raise(reasonPane)
	s.raise(typesPane)
	s.analysis(s.listing.method)
	s.chooseProblem(slices.IndexFunc(v.problems, func(p engine.Problem) bool { return v.methodOf(p) == s.listing.method }))
	s.aimed = false
}

// chooseProblem shows a problem, or the nearest one in the list, in all the verifier's panes.
func (s *session) chooseProblem(index int) {
	v := &s.verifier
	if !v.rejects() {
		return
	}
	v.chosen = clamp(index, 0, len(v.problems)-1)
	p := v.problems[v.chosen]
	at := engine.Location{Method: v.methodOf(p)}
	if p.Offset != nil {
		at.Offset = *p.Offset
	}
	if p.Method != "" {
		s.showCode(at)
	}
	v.walk = s.paces(p, at.Method)
	s.panes[problemsPane].cursor = v.chosen
	s.panes[reasonPane].scroll, s.panes[pathPane].scroll = scroll{}, scroll{}
}

func (s *session) nextProblem(places int) {
	switch v := &s.verifier; {
	case !v.open:
		s.toggleVerifier()
	case len(v.problems) < 2:
		s.sayf("there is no other problem")
	default:
		s.chooseProblem(rotated(v.chosen, places, len(v.problems)))
		s.raise(problemsPane)
	}
}

func (s *session) readProblem() {
	problem, rejected := s.verifier.problem()
	if !rejected {
		s.sayf("the verifier has found no problem")
		return
	}
	s.page = &page{title: "Why the JVM rejects " + problemPlace(problem), layOut: func(width int) []draw.Line {
		return setExplanation(problem.Explanation, min(width, readable))
	}}
}

func (s *session) verifierKeys() []draw.Line {
	var keys []draw.Line
	if len(s.verifier.walk) > 0 {
		keys = append(keys, hint(") (", "walk"))
	}
	if len(s.verifier.problems) > 1 {
		keys = append(keys, hint("}", "next problem"))
	}
	keys = append(keys, hint("v", "close"))
	if s.verifier.rejects() {
		keys = append(keys, hint("V", "read it all"))
	}
	if s.status.State == engine.StatePaused {
		keys = append(keys, hint("s", "step"))
	}
	return append(keys, hint("e", "explain"), hint("r", "reload"))
}

// problemPlace names the method that has a problem, or else the class.
func problemPlace(p engine.Problem) string {
	return strings.TrimSuffix(path.Base(p.Class)+"."+p.Method, ".")
}

func (s *session) problemsSheet(size) sheet {
	v := &s.verifier
	sh := sheet{empty: pick(v.verdict == nil, "None so far.", "None.")}
	if len(v.problems) > 1 {
		sh.detail = draw.Text(draw.Faint, grouped(int64(len(v.problems))))
	}
	addSlice(&sh, v.problems, func(i int, p engine.Problem) row {
		line := draw.Text(draw.Bad, "✗ ").Add(pick(i == v.chosen, draw.Bold, draw.Plain), problemPlace(p)).Add(draw.Bad, "  "+p.Check)
		return row{line: line, topic: p.Check, open: s.readProblem}
	})
	return sh
}

// reasonSheet explains the chosen problem, or gives the verdict where there is none.
func (s *session) reasonSheet(room size) sheet {
	v, p := &s.verifier, newProse(room)
	problem, rejected := v.problem()
	switch {
	case rejected:
		for _, line := range setExplanation(problem.Explanation, p.width) {
			p.rows = append(p.rows, row{line: line, topic: problem.Check})
		}
		return p.sheet(draw.Text(draw.Faint, "the JVM throws "+path.Base(problem.Error)))
	case v.failure != nil:
		p.say(draw.Text(draw.Bad, "✗ "), draw.Text(draw.Plain, v.failure.Error()))
	case v.verdict == nil:
		p.say(nil, draw.Text(draw.Faint, "Verifying…"))
	default:
		classes := grouped(int64(v.verdict.Classes)) + pick(v.verdict.Classes == 1, " class", " classes")
		p.say(draw.Text(draw.Good, "✓ "), draw.Text(draw.Plain, "The verifier finds nothing wrong on any path of "+classes+
			". Beside each instruction stand the types on the operand stack before it."))
		for _, open := range v.verdict.Undecided {
			p.say(draw.Text(draw.Changed, "? "), draw.Text(draw.Plain, open.Message))
		}
	}
	if err := s.program.Runnable(); err != nil {
		reason, _, _ := strings.Cut(err.Error(), "\n")
		p.say(draw.Text(draw.Faint, "· "), draw.Text(draw.Faint, "Nothing runs: "+strings.TrimSuffix(reason, ":")+"."))
	}
	return p.sheet(nil)
}

// describeRejection tells, at the safe end of a run, that a JVM would not have begun it.
func (s *session) describeRejection(p *prose) {
	if !s.verifier.rejects() {
		return
	}
	problem := s.verifier.problems[0]
	p.say(draw.Text(draw.Changed|draw.Bold, "! "),
		draw.Text(draw.Changed, "This run was safe, but the JVM checks every path and rejects "+problemPlace(problem)+": ").
			Add(draw.Plain, strings.TrimSuffix(problem.Message, ".")+". ").Join(hint("v", "shows why")))
}
