package engine

import (
	"cmp"
	"context"
	"runtime"
	"slices"
	"sync"
	"sync/atomic"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/target"
	"github.com/defensive-jvm/djvm/engine/internal/verify"
)

// A Verification is the JVM's verdict on some classes, reached without running them.
// It marshals to the JSON of djvm verify; its lists are never nil.
type Verification struct {
	Classes int `json:"classes"` // how many were asked about
	// Problems has the first problem of each bad method or declaration. The JVM accepts the classes if it is empty.
	Problems []Problem `json:"problems"`
	// Undecided has the questions that a missing class left open. They are no rejection.
	Undecided []Undecided `json:"undecided"`
}

// A Problem is a reason for the JVM to reject a class.
type Problem struct {
	Check      string `json:"check"` // an id of the catalogue
	Class      string `json:"class"` // with slashes
	Method     string `json:"method"`
	Descriptor string `json:"descriptor"`
	// Offset is that of the instruction to mend. It is nil if no instruction is at
	// fault, as Method and Descriptor are empty if no method is.
	Offset *int `json:"offset"`
	// Message is one sentence, with the real types.
	Message string `json:"message"`
	// Paths are lists of offsets that lead from the method's entry to the problem.
	// There are two where paths meet and disagree; the first is the one that fails.
	Paths [][]int `json:"paths"`

	Error    string `json:"error"` // what the JVM throws, such as "java/lang/VerifyError"
	File     string `json:"file"`  // the source if it was found, else the class file
	Line     int    `json:"line"`  // in the source; 0 if unknown
	Expected string `json:"expected"`
	Found    string `json:"found"`
	Fix      string `json:"fix"`
	// Explanation is the whole account, laid out as lines of plain text that are
	// safe to print. It starts with the check and the message, and ends in a newline.
	Explanation string `json:"explanation"`
}

// An Undecided is a class that verification needed and could not find.
type Undecided struct {
	Missing string `json:"missing"` // with slashes
	// Class, Method and Descriptor are the first place in that class to need it.
	Class      string `json:"class"`
	Method     string `json:"method"`
	Descriptor string `json:"descriptor"`
	Message    string `json:"message"` // the question that stays open
}

// Verify checks every path of every class that the targets hold, and of their supertypes
// outside the platform, on all processors. It fails only if the context is cancelled or a file cannot be read.
func (p *Program) Verify(ctx context.Context) (Verification, error) {
	return p.verifyUnits(ctx, p.classes.Named(), p.referenceClass)
}

// VerifyOwn is Verify for the user's own classes that a run may need: the entry's
// class and those that it names, directly or not, but no dependency's. For a
// program without an entry it is Verify. It may be called while the program runs.
func (p *Program) VerifyOwn(ctx context.Context) (Verification, error) {
	if p.noEntry != nil {
		return p.Verify(ctx)
	}
	var units []*target.Unit
	seen := map[string]bool{}
	need := func(name string) {
		if !seen[name] && p.classes.Own(name) {
			units = append(units, p.classes.Lookup(name))
		}
		seen[name] = true
	}
	need(p.entry.Class)
	for i := 0; i < len(units) && ctx.Err() == nil; i++ {
		class, err := units[i].Parse()
		if err != nil {
			continue // verifyUnits says why
		}
		for _, name := range class.Mentions() {
			need(name)
		}
	}
	// A program that runs on the built-in library is spared opening a JDK, unless there is something to report.
	v, err := p.verifyUnits(ctx, units, p.platformClass)
	if len(v.Problems)+len(v.Undecided) > 0 && p.chosenJDK() == nil {
		return p.verifyUnits(ctx, units, p.referenceClass)
	}
	return v, err
}

// A platform finds a class of the class library, or returns nil.
type platform func(name string) (*classfile.Class, error)

func (p *Program) verifyUnits(ctx context.Context, units []*target.Unit, library platform) (Verification, error) {
	env := p.verifyEnvironment(units, library)
	results, err := verifyAll(ctx, units, env)
	if err != nil {
		return Verification{}, err
	}
	inherited, err := verifyAll(ctx, p.otherSupertypes(units, results, library), env)
	if err != nil {
		return Verification{}, err
	}
	v := Verification{Classes: len(units), Problems: []Problem{}, Undecided: []Undecided{}}
	for _, result := range slices.Concat(results, inherited) {
		for _, problem := range result.Problems {
			v.Problems = append(v.Problems, Problem(problem))
		}
		for _, open := range result.Undecided {
			v.Undecided = append(v.Undecided, Undecided(open))
		}
	}
	return v, nil
}

// otherSupertypes lists the supertypes that are neither among units nor the platform's.
func (p *Program) otherSupertypes(units []*target.Unit, results []verify.Result, library platform) []*target.Unit {
	seen := make(map[string]bool, len(units))
	for _, unit := range units {
		seen[unit.Name] = true
	}
	var others []*target.Unit
	for _, result := range results {
		for _, parent := range result.Supertypes {
			if !seen[parent.Name] {
				seen[parent.Name] = true
				if class, _ := library(parent.Name); class == nil {
					others = append(others, p.classes.Lookup(parent.Name))
				}
			}
		}
	}
	return others
}

func verifyAll(ctx context.Context, units []*target.Unit, env verify.Environment) ([]verify.Result, error) {
	results, errs := make([]verify.Result, len(units)), make([]error, len(units))
	var next atomic.Int64
	var workers sync.WaitGroup
	for range min(runtime.GOMAXPROCS(0), len(units)) {
		workers.Go(func() {
			for i := int(next.Add(1) - 1); i < len(units) && ctx.Err() == nil; i = int(next.Add(1) - 1) {
				results[i], errs[i] = verifyUnit(ctx, units[i], env)
			}
		})
	}
	workers.Wait()
	return results, cmp.Or(ctx.Err(), cmp.Or(errs...))
}

func verifyUnit(ctx context.Context, unit *target.Unit, env verify.Environment) (verify.Result, error) {
	class, err := unit.Parse()
	if err == nil {
		return verify.Class(ctx, class, env), nil
	}
	if problem, malformed := verify.Unreadable(unit.Name, unit.Path, err); malformed {
		return verify.Result{Problems: []verify.Problem{problem}}, nil
	}
	return verify.Result{}, err
}

// verifyEnvironment looks for a class among those being verified, so that a library
// can be checked against itself, and then as java does: the platform before the class path.
func (p *Program) verifyEnvironment(units []*target.Unit, library platform) verify.Environment {
	given := make(map[string]*target.Unit, len(units))
	for _, unit := range units {
		if given[unit.Name] == nil {
			given[unit.Name] = unit
		}
	}
	return verify.Environment{
		Find: func(name string) (*classfile.Class, error) {
			if unit := given[name]; unit != nil {
				return unit.Load()
			}
			if class, err := library(name); class != nil || err != nil {
				return class, err
			}
			return p.classes.Find(name)
		},
		Source: func(class *classfile.Class) (string, []string) {
			source, _ := p.classes.Source(class)
			return source.Path, source.Lines
		},
	}
}
