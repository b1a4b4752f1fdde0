// Package verify decides whether HotSpot would load and link a class, and explains why not.
//
// One step function (execute.go) serves two verifiers: type checking against a StackMapTable
// (typecheck.go), and type inference for classes older than that (infer.go). Where HotSpot
// departs from the specification, or its two verifiers from each other, this package follows it.
//
// A pass records nothing but the frame before each instruction, and stops at its first
// failure. Only then is anything spent on the explanation: the offending word is traced back
// through those frames (trace.go), and a method with declared frames is inferred as well, to
// tell whether its code or its frames are wrong (judge.go).
package verify

import (
	"context"
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// Environment is what lies around a class.
type Environment struct {
	// Find returns a class whose format is right, or nil if there is none of that name.
	Find func(name string) (*classfile.Class, error)
	// Source returns the text that a class was made from, or no lines. It may be nil.
	Source func(*classfile.Class) (path string, lines []string)
}

// Result is the verdict on one class.
type Result struct {
	Problems  []Problem
	Undecided []Undecided
	// Supertypes are linked first, so the JVM rejects the class for their problems too.
	Supertypes []*classfile.Class
}

// Problem is a reason to reject a class. See engine.Problem for the fields.
type Problem struct {
	Check                     string
	Class, Method, Descriptor string
	Offset                    *int
	Message                   string
	Paths                     [][]int
	Error                     string
	File                      string
	Line                      int
	Expected, Found, Fix      string
	Explanation               string
}

// Undecided is a class that was needed and could not be loaded, and the first place to need it.
type Undecided struct {
	Missing                   string
	Class, Method, Descriptor string
	Message                   string
}

// A class is the state of one class's verification. It is for one goroutine.
type class struct {
	*classfile.Class
	ctx        context.Context
	env        Environment
	lineages   map[string]*lineage
	signatures map[string]signature
	current    *classfile.Method
	undecided  []Undecided
	explaining bool // questions that come up now have no bearing on the verdict

	// Memory that each method takes over from the one before.
	scratch struct {
		cells
		list     []opcode.Instruction
		indexes  []int32
		frames   []frame
		declared []frame
	}
}

func newClass(ctx context.Context, file *classfile.Class, env Environment) *class {
	return &class{Class: file, ctx: ctx, env: env, lineages: map[string]*lineage{}, signatures: map[string]signature{}}
}

// Class checks the format, the supertypes and the code of a class. If the context
// is cancelled it returns early, and the result means nothing.
func Class(ctx context.Context, file *classfile.Class, env Environment) Result {
	c := newClass(ctx, file, env)
	problems, sound := c.checkFormat()
	if len(sound) == 0 && len(problems) > 0 {
		return Result{Problems: problems}
	}
	if f := c.checkSupertypes(); f != nil {
		problems = append(problems, c.declarationProblem(nil, f))
	}
	finals, old := c.finalMethods(), c.infers(sound)
	for _, decl := range sound {
		if f := checkOverride(decl, finals); f != nil {
			problems = append(problems, c.declarationProblem(decl, f))
		} else if decl.Code != nil && ctx.Err() == nil {
			if p, f := c.run(decl, old); f != nil {
				problems = append(problems, p.diagnose(f).problem())
			}
		}
	}
	return Result{problems, c.undecided, c.withSupertypes(supertypes(c.Class)...)}
}

// checkFormat also returns the methods that can be verified all the same.
func (c *class) checkFormat() (problems []Problem, sound []*classfile.Method) {
	errs := c.FormatErrors()
	if len(errs) == 0 {
		return nil, c.Methods
	}
	sound = slices.Clone(c.Methods)
	for _, err := range errs {
		problems = append(problems, c.formatProblem(err))
		sound = slices.DeleteFunc(sound, func(m *classfile.Method) bool { return m.Name == err.Method && m.Descriptor == err.Descriptor })
	}
	if slices.ContainsFunc(errs, func(err *classfile.FormatError) bool { return !err.Confined }) {
		return problems, nil
	}
	return problems, sound
}

// infers tells which verifier has the last word. In version 50, one method that fails
// type checking sends the whole class to type inference.
func (c *class) infers(methods []*classfile.Method) bool {
	if c.Major != classfile.Java6 {
		return c.Major < classfile.Java6
	}
	failed := false
	for _, decl := range methods {
		if decl.Code == nil {
			continue
		}
		if _, f := c.run(decl, false); f != nil {
			if f.final {
				return false
			}
			failed = true
		}
	}
	return failed
}

// run verifies a method. The pass is good until the next run.
func (c *class) run(decl *classfile.Method, old bool) (*pass, *failure) {
	m := c.decode(decl)
	c.scratch.frames = reuse(c.scratch.frames, len(m.list))
	p := &pass{method: m, old: old, maxStack: m.code.MaxStack, frames: c.scratch.frames}
	if old {
		return p, p.infer()
	}
	return p, p.typeCheck()
}

// leaveOpen notes the first question that a missing class leaves unanswered.
func (c *class) leaveOpen(l *lineage, question func() string) {
	if c.explaining || slices.ContainsFunc(c.undecided, func(u Undecided) bool { return u.Missing == l.missing }) {
		return
	}
	u, place, reason := Undecided{Missing: l.missing, Class: c.Name}, javaName(c.Name), "was not found"
	if c.current != nil {
		u.Method, u.Descriptor = c.current.Name, c.current.Descriptor
		place += "." + u.Method + u.Descriptor
	}
	if l.why != nil {
		reason = fmt.Sprintf("cannot be loaded (%v)", l.why)
	}
	u.Message = fmt.Sprintf("%s: %s %s, so it is undecided %s", place, javaName(l.missing), reason, question())
	c.undecided = append(c.undecided, u)
}
