package verify_test

import (
	"context"
	"encoding/json"
	"flag"
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/verify"
)

var updateFlag = flag.Bool("update", false, "rewrite the expected explanations")

func verifyTarget(t *testing.T, target string) engine.Verification {
	t.Helper()
	program := must(engine.Open(t.Context(), engine.Options{Targets: []string{target}, Library: engine.LibraryBuiltin}))(t)
	return must(program.Verify(t.Context()))(t)
}

func expectText(t *testing.T, path, got string) {
	t.Helper()
	got = strings.ReplaceAll(got, `\`, "/")
	if *updateFlag {
		if err := os.WriteFile(path, []byte(got), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	if want := string(must(os.ReadFile(path))(t)); got != want {
		t.Errorf("explanations changed; if for the better, run with -update:\n%s", udiff.Unified(path, "now", want, got))
	}
}

const casesFolder = "../../../cmd/djvm/testdata/reference/rejected"

// A recorded is what HotSpot 17 made of one of the cases.
type recorded struct {
	Verify  string
	Cause   string
	Hotspot struct{ Error, Message string }
	Where   struct {
		Class, Method string
		Offset        *int
	}
}

func (r recorded) matches(p engine.Problem) bool {
	loose := r.Where.Offset == nil || looseOffset.MatchString(r.Hotspot.Message)
	return p.Class == r.Where.Class && (r.Where.Method == "" || p.Method == r.Where.Method) &&
		(loose || p.Offset != nil && *p.Offset == *r.Where.Offset) && strings.HasSuffix(r.Hotspot.Error, filepath.Base(p.Error))
}

func TestRecordedVerdicts(t *testing.T) {
	var explanations strings.Builder
	golden := must(filepath.Abs("testdata/cases.txt"))(t)
	t.Chdir(casesFolder)
	for _, path := range must(filepath.Glob("*/expected.json"))(t) {
		var want recorded
		if err := json.Unmarshal(must(os.ReadFile(path))(t), &want); err != nil {
			t.Fatal(err)
		}
		got := verifyTarget(t, filepath.Dir(path))
		if want.Verify == "accept" && len(got.Problems) > 0 || want.Verify == "reject" && !slices.ContainsFunc(got.Problems, want.matches) {
			t.Errorf("%s: got %+v", path, got.Problems)
		}
		for _, p := range got.Problems {
			fmt.Fprintf(&explanations, "# %s\n%s\n", want.Cause, p.Explanation)
		}
	}
	expectText(t, golden, explanations.String())
}

func TestMachineAndVerifierNameAMistakeAlike(t *testing.T) {
	compared := 0
	for _, path := range must(filepath.Glob(casesFolder + "/*/expected.json"))(t) {
		program := must(engine.Open(t.Context(), engine.Options{Targets: []string{filepath.Dir(path)}, Library: engine.LibraryBuiltin}))(t)
		report, _ := program.Run(t.Context(), engine.Streams{}) // a malformed class is an error, and has no fault
		for _, p := range must(program.Verify(t.Context()))(t).Problems {
			rule, _ := check.Lookup(check.ID(p.Check))
			if f := report.Fault; f != nil && p.Offset != nil && f.Method == p.Method && f.CIA == *p.Offset && rule.Stage != check.Verify {
				if compared++; f.Check != p.Check {
					t.Errorf("%s: the machine says %s, and the verifier %s", path, f.Check, p.Check)
				}
			}
		}
	}
	if compared < 20 {
		t.Errorf("the two stopped at the same instruction in only %d cases", compared)
	}
}

var expectation = regexp.MustCompile(`\S ; ([a-z-]+)$`)

func TestMistakesAreBlamedOnTheirLines(t *testing.T) {
	t.Chdir("testdata")
	for _, name := range []string{"Inferred", "Checked"} {
		var want, got []string
		for i, line := range strings.Split(string(must(os.ReadFile(name+".j"))(t)), "\n") {
			if found := expectation.FindStringSubmatch(line); found != nil {
				want = append(want, fmt.Sprintf("line %d: %s", i+1, found[1]))
			}
		}
		var explanations strings.Builder
		for _, p := range verifyTarget(t, name+".j").Problems {
			got = append(got, fmt.Sprintf("line %d: %s", p.Line, p.Check))
			explanations.WriteString(p.Explanation + "\n")
		}
		if !slices.Equal(got, want) {
			t.Errorf("%s.j:\n%s", name, udiff.Unified("want", "got", strings.Join(want, "\n"), strings.Join(got, "\n")))
		}
		expectText(t, name+".txt", explanations.String())
	}
}

// libraryOf assembles classes whose lines are separated by " | ".
func libraryOf(t testing.TB, classes ...string) *library {
	l := readLibrary(t, nil)
	for _, text := range classes {
		class := assemble(t, strings.ReplaceAll(text, " | ", "\n")+"\n")
		l.files[class.Name] = must(class.Write())(t)
	}
	return l
}

const object = " | .super java/lang/Object"

func TestHierarchyRules(t *testing.T) {
	const run = " run()V | return | .end method"
	for name, test := range map[string]struct {
		classes []string // A is verified
		want    check.ID
	}{
		"cycle":                   {[]string{".class A | .super B", ".class B | .super A"}, check.CircularHierarchy},
		"cycle of interfaces":     {[]string{".class A" + object + " | .implements I", ".interface I" + object + " | .implements I"}, check.CircularHierarchy},
		"interface as superclass": {[]string{".class A | .super java/lang/Runnable"}, check.SupertypeKind},
		"class as interface":      {[]string{".class A" + object + " | .implements java/lang/Number"}, check.SupertypeKind},
		"final superclass":        {[]string{".class A | .super B", ".class final B" + object}, check.FinalSuperclass},
		"hidden superclass":       {[]string{".class A | .super p/B", ".class p/B" + object}, check.ClassAccess},
		"final method":            {[]string{".class A | .super B | .method" + run, ".class B" + object + " | .method final" + run}, check.FinalOverride},
		"final method out of reach": {
			[]string{".class A | .super p/B | .method" + run, ".class public p/B" + object + " | .method final" + run}, "",
		},
		"bad code in superclass": {[]string{".class A | .super B", ".class B" + object + " | .method f()V | pop | .end method"}, check.StackUnderflow},
	} {
		l := libraryOf(t, test.classes...)
		var got check.ID
		if problems := l.verify(l.files["A"]).Problems; len(problems) > 0 {
			got = check.ID(problems[0].Check)
		}
		if got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestMissingClassesLeaveQuestionsOpen(t *testing.T) {
	const method = " | .method static f(LGone;LA;)"
	const limits = " | .limit locals 2 | "
	for text, want := range map[string]string{
		".class A | .super Gone": "A: Gone was not found, so it is undecided whether it can be a supertype",
		".class A" + object + method + "LA;" + limits + "aload_0 | areturn | .end method":    "whether a Gone is an A",
		".class A" + object + method + "LGone;" + limits + "aload_1 | areturn | .end method": "whether an A is a Gone",
		".class A" + object + method + "LGone;" + limits + "aload_0 | areturn | .end method": "",
	} {
		l := libraryOf(t, text)
		got := l.verify(l.files["A"])
		if len(got.Problems) > 0 || (want == "") != (len(got.Undecided) == 0) ||
			want != "" && (got.Undecided[0].Missing != "Gone" || !strings.HasSuffix(got.Undecided[0].Message, want)) {
			t.Errorf("%s: got %+v and %+v, want only %q", text, got.Problems, got.Undecided, want)
		}
	}
}

func TestVerifyOwnCoversWhatTheEntryNames(t *testing.T) {
	t.Chdir(t.TempDir())
	const bad = object + " | .method static f()V | pop | .end method"
	for name, text := range map[string]string{
		"Main":   object + " | .method public static main([Ljava/lang/String;)V | invokestatic Used/f()V | return | .end method",
		"Used":   bad,
		"Unused": bad,
	} {
		if err := os.WriteFile(name+".j", []byte(strings.ReplaceAll(".class "+name+text, " | ", "\n")+"\n"), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	program := must(engine.Open(t.Context(), engine.Options{Targets: []string{"Main.j"}}))(t)
	if got := must(program.VerifyOwn(t.Context()))(t); len(got.Problems) != 1 || got.Problems[0].Class != "Used" {
		t.Errorf("got %+v, want a problem in Used alone", got.Problems)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := program.Verify(cancelled); err == nil {
		t.Error("a cancelled Verify gave a verdict")
	}
}

func TestAnalysisShowsMergedAndPathTypes(t *testing.T) {
	class := assemble(t, string(must(os.ReadFile("testdata/Inferred.j"))(t)))
	env := verify.Environment{Find: readLibrary(t, nil).find}
	analysis := verify.Analyse(t.Context(), class, class.Method("sharesSlot", "(I)I"), env)
	last := func(path int) verify.PathStep { return analysis.Walk(path)[len(analysis.Problem.Paths[path])-1] }
	merged, _ := analysis.Before(7)
	_, beyond := analysis.Before(8)
	_, within := analysis.Before(2)
	got := fmt.Sprint(analysis.Problem.Paths, merged, last(0), last(1), beyond, within, analysis.Walk(2))
	if want := "[[0 1 4 6 7] [0 1 7]] {7 [] [] false} {{7 [java.lang.String] [] false} } {{7 [int] [] false} jump} false false []"; got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	pairs, _ := verify.Analyse(t.Context(), class, class.Method("addsIntToLong", "(JI)J"), env).Before(1)
	if got, want := fmt.Sprint(pairs.Locals, pairs.Stack), "[long-top long-bot int] [long-bot long-top]"; got != want {
		t.Errorf("got %s, want the machine's order %s", got, want)
	}
}

var debianJars = []string{"guava", "js", "eclipse-jdt-core", "scala-library", "kotlin-stdlib"}

func TestNoFalseAlarms(t *testing.T) {
	accept := func(t *testing.T, l *library) {
		open := 0
		for _, name := range l.names() {
			result := verify.Class(t.Context(), must(l.find(name))(t), verify.Environment{Find: l.find})
			for _, p := range result.Problems {
				t.Error(p.Explanation)
			}
			open += len(result.Undecided)
		}
		t.Logf("%d classes, %d undecided", len(l.files), open)
	}
	jdks := installedJDKs(t)
	for _, j := range jdks {
		t.Run(fmt.Sprintf("java.base of JDK %d", j.Release), func(t *testing.T) { accept(t, javaBase(t, j)) })
	}
	jars := filepath.SplitList(*jarsFlag)
	for _, name := range debianJars {
		jars = append(jars, "/usr/share/java/"+name+".jar")
	}
	for _, jar := range jars {
		t.Run(filepath.Base(jar), func(t *testing.T) { accept(t, readLibrary(t, jdks[0].image, jar)) })
	}
}

// FuzzClass demands that whatever is rejected is explained, and that nothing panics.
func FuzzClass(f *testing.F) {
	l := readLibrary(f, nil, "testdata/seeds/new")
	for _, seeds := range []*library{l, readLibrary(f, nil, "testdata/seeds/old"), readLibrary(f, nil, casesFolder+"/frame-keeps-loop-body-local")} {
		for _, data := range seeds.files {
			f.Add(data)
		}
	}
	for _, name := range []string{"testdata/Inferred.j", "testdata/Checked.j"} {
		f.Add(must(assemble(f, string(must(os.ReadFile(name))(f))).Write())(f))
	}
	f.Fuzz(func(t *testing.T, data []byte) { checkExplained(t, l, data) })
}
