package engine

import (
	"context"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/verify"
)

// Types are what the verifier knows before one instruction. There is an entry
// for each word, such as "int", "long-top", "null", "java.lang.String[]",
// "Account (new at 0)", "return-address" or "unset".
type Types struct {
	Offset   int
	Locals   []string // without the unset ones at the end
	Stack    []string // bottom first
	Declared bool     // the method's StackMapTable has a frame here
}

// A PathStep is one instruction on a path to a problem, with the types that this path alone brings to it.
type PathStep struct {
	Types
	// Via says how control got here unless it fell through: "jump", "exception", "jsr" or "ret".
	Via string
}

// An Analysis is the verifier's view of one method. It is safe for concurrent use.
type Analysis struct {
	// Problem is the method's first problem, or nil if it has none.
	Problem *Problem
	// Inferred tells that the types were worked out from the code, not checked against declared frames.
	Inferred bool

	inner *verify.Analysis
}

// Before returns the types before the instruction at offset, unless the
// verifier does not get there: the code is dead, or lies beyond a problem.
func (a *Analysis) Before(offset int) (Types, bool) {
	types, reached := a.inner.Before(offset)
	return Types(types), reached
}

// Walk follows Problem.Paths[path], with a step for each of its offsets.
func (a *Analysis) Walk(path int) []PathStep {
	var steps []PathStep
	for _, step := range a.inner.Walk(path) {
		steps = append(steps, PathStep{Types(step.Types), step.Via})
	}
	return steps
}

// Analyse verifies a method of any class, be it the user's, the library's or
// one that the guest defined. It returns nil if the method is unknown or has no
// code. The work is done anew on each call, so keep the result.
func (d *Debugger) Analyse(method MethodID) *Analysis {
	class := d.classFile(method.Class)
	if class == nil {
		return nil
	}
	decl := class.Method(method.Name, method.Descriptor)
	if decl == nil || decl.Code == nil {
		return nil
	}
	program := d.Program()
	env := program.verifyEnvironment(nil, program.referenceClass)
	if method.Class.Loader != 0 || !program.classes.Own(class.Name) {
		// Library code and the guest's classes belong with the classes of this run.
		env.Find = func(name string) (*classfile.Class, error) {
			return d.classFile(ClassID{name, method.Class.Loader}), nil
		}
	}
	if method.Class.Loader != 0 {
		env.Source = nil
	}
	inner := verify.Analyse(context.Background(), class, decl, env)
	return &Analysis{Problem: (*Problem)(inner.Problem), Inferred: inner.Inferred, inner: inner}
}
