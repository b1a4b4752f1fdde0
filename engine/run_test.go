package engine_test

import (
	"context"
	"errors"
	"fmt"
	"strings"
	"sync"
	"testing"
	"testing/iotest"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/engine/internal/testkit"
)

// mainOf is Jasmin for a class whose main method has this body.
func mainOf(body string) testkit.Files {
	return testkit.Files{"Main.j": ".class public Main\n.super java/lang/Object\n.method public static main()V\n" +
		".limit stack 6\n.limit locals 6\n" + body + "\nreturn\n.end method\n"}
}

func openTarget(t *testing.T, options engine.Options) *engine.Program {
	t.Helper()
	program, err := engine.Open(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return program
}

func openMain(t *testing.T, body string) *engine.Program {
	t.Helper()
	testkit.InFolder(t, mainOf(body))
	return openTarget(t, engine.Options{Targets: []string{"Main.j"}})
}

func TestRunsSideBySideAgree(t *testing.T) {
	program := openTarget(t, engine.Options{Targets: []string{"deadlock"}})
	var results [4]string
	var group sync.WaitGroup
	for i := range results {
		group.Go(func() {
			report, err := program.Run(t.Context(), engine.Streams{})
			results[i] = fmt.Sprint(report.Outcome, report.Steps, report.Explanation, err)
		})
	}
	group.Wait()
	for _, result := range results {
		if result != results[0] || !strings.HasPrefix(result, "deadlock") {
			t.Errorf("got %q and %q", results[0], result)
		}
	}
}

func TestARunThatIsStoppedFromOutsideSaysWhy(t *testing.T) {
	program := openMain(t, "getstatic java/lang/System/in Ljava/io/InputStream;\ninvokevirtual java/io/InputStream/read()I\nAgain: goto Again")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	failure := errors.New("unplugged")
	interrupted := func(want error) func(engine.Report, error) {
		return func(report engine.Report, err error) {
			if report.Outcome != engine.OutcomeInterrupted || !errors.Is(err, want) || errors.Is(err, engine.ErrBug) {
				t.Errorf("got %s, %v; want the error %v", report.Outcome, err, want)
			}
		}
	}
	interrupted(context.Canceled)(program.Run(cancelled, engine.Streams{}))
	interrupted(failure)(program.Run(t.Context(), engine.Streams{Stdin: iotest.ErrReader(failure)}))
	interrupted(failure)(program.Trace(t.Context(), engine.Streams{}, engine.TraceFilter{}, func(engine.Step) error { return failure }))
}

func TestStepsShowValuesWhole(t *testing.T) {
	program := openMain(t, "ldc2_w -5\nlstore_0\nldc 1.5\nfstore_3\nldc2_w 2.5\naconst_null\nnew java/lang/Object\njsr Next\nNext: nop")
	var last engine.Step
	if _, err := program.Trace(t.Context(), engine.Streams{}, engine.TraceFilter{From: 8, To: 8}, func(step engine.Step) error {
		last = step
		return nil
	}); err != nil {
		t.Fatal(err)
	}
	got := fmt.Sprintln(last.StackText(), "|", last.LocalsText(), "|", last.Locals[:4])
	want := fmt.Sprintf("2.5, null, @%d (new), return-address:%d | 0=-5L, 3=1.5f | [long-top:4294967295 long-bot:4294967291 unset float:1.5]\n",
		last.NewRefs[0].Bits, last.PC)
	if got != want {
		t.Errorf("got %s want %s", got, want)
	}
}

func TestAHaltDeepInRecursionHasAShortAccount(t *testing.T) {
	testkit.InFolder(t, testkit.Files{"Deep.j": ".class Deep\n.super java/lang/Object\n.method static down(I)V\n.limit stack 2\n.limit locals 1\n" +
		"iload_0\nifeq Bottom\niload_0\niconst_1\nisub\ninvokestatic Deep/down(I)V\nreturn\nBottom: pop\nreturn\n.end method\n"})
	report, err := openTarget(t, engine.Options{Targets: []string{"Deep.j"}, Method: "Deep.down", Args: []string{"999"}}).Run(t.Context(), engine.Streams{})
	if err != nil || strings.Count(report.Explanation, "Deep.j:11") != 12 || !strings.Contains(report.Explanation, "… 987 more") {
		t.Errorf("got %v and\n%s", err, report.Explanation)
	}
}

func TestAutoTakesTheJDKOnlyForWhatIsNotBuiltIn(t *testing.T) {
	const needy = "new java/util/TreeSet"
	t.Run("without a JDK", func(t *testing.T) {
		t.Setenv("PATH", "")
		t.Setenv("JAVA_HOME", "")
		if got := openMain(t, needy).LibraryName(); got != "built-in" {
			t.Errorf("got %s", got)
		}
	})
	testkit.NeedJDK(t)
	for body, want := range map[string]string{
		needy: "JDK ", "new java/lang/StringBuilder": "built-in", "new java/util/Misspelt": "built-in",
		"invokestatic java/lang/System/getenv()Ljava/util/Map;": "JDK ",
	} {
		if got := openMain(t, body).LibraryName(); !strings.HasPrefix(got, want) {
			t.Errorf("%s: got %s, want %s", body, got, want)
		}
	}
}

func TestReloadLeavesTheOldProgramAlone(t *testing.T) {
	old := openMain(t, "pop")
	testkit.Write(t, mainOf("nop\nnop"))
	if changed := old.Changed(); len(changed) != 1 {
		t.Errorf("changed: %q", changed)
	}
	mended, err := old.Reload(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for program, want := range map[*engine.Program]engine.Outcome{old: engine.OutcomeFault, mended: engine.OutcomeReturned} {
		if report, err := program.Run(t.Context(), engine.Streams{}); report.Outcome != want {
			t.Errorf("got %s, %v; want %s", report.Outcome, err, want)
		}
	}
}
