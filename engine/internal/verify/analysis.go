package verify

import (
	"context"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// An Analysis is the verifier's view of one method. It does not change once made.
type Analysis struct {
	Problem  *Problem
	Inferred bool

	pass  *pass
	ways  []way
	walks [][]frame
}

// Types are the words before an instruction. See engine.Types for the fields.
type Types struct {
	Offset        int
	Locals, Stack []string
	Declared      bool
}

// A PathStep is an instruction on a path, and the kind of edge that leads to it.
type PathStep struct {
	Types
	Via string
}

// Analyse verifies one method, which must have code.
func Analyse(ctx context.Context, file *classfile.Class, decl *classfile.Method, env Environment) *Analysis {
	c := newClass(ctx, file, env)
	problems, sound := c.checkFormat()
	if !slices.Contains(sound, decl) {
		own := slices.IndexFunc(problems, func(p Problem) bool { return p.Method == decl.Name && p.Descriptor == decl.Descriptor })
		return &Analysis{Problem: &problems[max(own, 0)]}
	}
	old := c.infers(sound)
	p, f := c.run(decl, old)
	analysis := &Analysis{Inferred: old, pass: p}
	if f != nil {
		a := p.diagnose(f)
		analysis.Problem, analysis.ways = new(a.problem()), a.allWays()
		for _, w := range analysis.ways {
			analysis.walks = append(analysis.walks, p.walk(w.route))
		}
	}
	return analysis
}

// Before returns the types before the instruction at offset, if the verifier gets there.
func (a *Analysis) Before(offset int) (Types, bool) {
	if a.pass == nil {
		return Types{}, false
	}
	at := a.pass.indexAt(offset)
	switch {
	case at == nowhere:
		return Types{}, false
	case a.pass.isDeclared(at):
		return a.types(at, a.pass.declared[at]), true
	default:
		return a.types(at, a.pass.frames[at]), a.pass.frames[at].reached
	}
}

func (a *Analysis) types(at int, f frame) Types {
	return Types{a.pass.list[at].Offset, f.localNames(), f.stackNames(), a.pass.isDeclared(at)}
}

// Walk follows Problem.Paths[path]. It is nil if there is no such path.
func (a *Analysis) Walk(path int) []PathStep {
	if path < 0 || path >= len(a.ways) {
		return nil
	}
	steps := make([]PathStep, len(a.walks[path]))
	for i, e := range a.ways[path].route {
		steps[i] = PathStep{a.types(e.to, a.walks[path][i]), viaNames[e.via]}
	}
	return steps
}
