package verify_test

import (
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/verify"
)

func forEachSource(t *testing.T, prune bool, test func(t *testing.T, source string, l *library, next func() mutant)) {
	for i, source := range []string{"testdata/seeds/old", "testdata/seeds/new", ""} {
		t.Run(filepath.Base(source), func(t *testing.T) {
			l, next := mutantsOf(t, rand.New(rand.NewPCG(*seedFlag, uint64(i))), jdk{}, source, prune)
			test(t, source, l, next)
		})
	}
}

// TestAcceptedCodeRunsSafely is the promise that ties the verifier to the machine.
func TestAcceptedCodeRunsSafely(t *testing.T) {
	forEachSource(t, false, func(t *testing.T, source string, l *library, next func() mutant) {
		outcomes := map[engine.Outcome]int{}
		for range *mutantsFlag / 2 {
			m := next()
			if result := l.verify(m.data); len(result.Problems) > 0 || len(result.Undecided) > 0 || !keepsDeclaration(l, m) {
				continue
			}
			report := runMutant(t, source, m)
			outcomes[report.Outcome]++
			if report.Fault != nil && report.Fault.Stage != string(check.Resolve) {
				t.Errorf("%s%s\nverifies, but halts:\n%s", keep(t, m), m.change, report.Explanation)
			}
		}
		t.Log(outcomes)
		if outcomes[engine.OutcomeReturned] == 0 {
			t.Error("no mutant ran to its end")
		}
	})
}

// keepsDeclaration reports whether the other classes are as sound with the mutant as they were without.
func keepsDeclaration(l *library, m mutant) bool {
	before, _ := l.find(m.name)
	after, _ := classfile.Parse(m.data)
	return before == nil || before.Super == after.Super && before.Flags == after.Flags &&
		slices.EqualFunc(before.Fields, after.Fields, func(a, b *classfile.Field) bool { return a.Flags == b.Flags }) &&
		slices.EqualFunc(before.Methods, after.Methods, func(a, b *classfile.Method) bool { return a.Flags == b.Flags && a.Descriptor == b.Descriptor })
}

func runMutant(t *testing.T, source string, m mutant) engine.Report {
	folder := t.TempDir()
	path := filepath.Join(folder, m.name+".class")
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, m.data, 0o600); err != nil {
		t.Fatal(err)
	}
	options := engine.Options{Main: "Main", ClassPath: []string{folder, source}, Library: engine.LibraryBuiltin, MaxSteps: 20_000, MaxHeap: 16 << 20}
	if source == "" {
		options.Main, options.ClassPath = m.name, []string{folder}
	}
	report, err := must(engine.Open(t.Context(), options))(t).Run(t.Context(), engine.Streams{})
	if err != nil {
		t.Errorf("%s%s\n%v", keep(t, m), m.change, err)
	}
	return report
}

func TestEveryRejectionIsExplained(t *testing.T) {
	forEachSource(t, true, func(t *testing.T, _ string, l *library, next func() mutant) {
		for range *mutantsFlag {
			if m := next(); !checkExplained(t, l, m.data) {
				t.Fatal(keep(t, m) + m.change)
			}
		}
	})
}

// checkExplained demands a catalogued check, a fix, well-formed text, and paths that control can follow.
func checkExplained(t *testing.T, l *library, data []byte) bool {
	t.Helper()
	class, _ := classfile.Parse(data)
	for _, p := range l.verify(data).Problems {
		_, catalogued := check.Lookup(check.ID(p.Check))
		if !catalogued || p.Fix == "" || p.Message == "" || strings.Contains(p.Explanation, "%!") && !strings.Contains(string(data), "%") {
			t.Errorf("ill explained:\n%s", p.Explanation)
		}
		if len(p.Paths) == 0 || p.Class != class.Name {
			continue
		}
		method := class.Method(p.Method, p.Descriptor)
		analysis := verify.Analyse(t.Context(), class, method, verify.Environment{Find: l.find})
		for i, path := range p.Paths {
			if steps := analysis.Walk(i); len(steps) != len(path) || !connected(class, method.Code, steps) {
				t.Errorf("path %v cannot be followed:\n%s", path, p.Explanation)
			}
		}
	}
	return !t.Failed()
}

func connected(class *classfile.Class, code *classfile.Code, steps []verify.PathStep) bool {
	list := class.Instructions(code)
	for i := 1; i < len(steps); i++ {
		from, to := list[classfile.InstructionIndex(list, steps[i-1].Offset)], steps[i].Offset
		var possible bool
		switch steps[i].Via {
		case "":
			possible = from.Op.FallsThrough() && from.Next() == to
		case "exception":
			possible = slices.ContainsFunc(code.Handlers, func(h classfile.Handler) bool { return h.Covers(from.Offset) && h.Target == to })
		case "ret":
			possible = list[classfile.InstructionIndex(list, to)-1].Op.Info().Plain == opcode.Jsr
		default:
			possible = slices.Contains(slices.Collect(from.Targets()), to)
		}
		if !possible {
			return false
		}
	}
	return len(steps) > 0 && steps[0].Offset == 0
}
