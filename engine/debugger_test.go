package engine

import (
	"context"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
)

// The class files in testdata/debug come from the sources beside them.
//go:generate sh -c "javac --release 17 -g -d testdata/debug testdata/debug/*.java"

var wholeList = Window{Count: 1 << 30}

// A pilot drives a debugger for a test.
type pilot struct {
	*Debugger
	t testing.TB
}

func debugProgram(t testing.TB, options Options, debugOptions DebugOptions) pilot {
	t.Helper()
	if options.Library == "" {
		options.Library = LibraryBuiltin
	}
	program, err := Open(t.Context(), options)
	if err != nil && options.Library == LibraryJDK {
		t.Skip("needs a JDK: ", err)
	} else if err != nil {
		t.Fatal(err)
	}
	d, err := NewDebugger(program, debugOptions)
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(func() { _ = d.Close() })
	return pilot{d, t}
}

func compiledForDebugging(class string) Options {
	return Options{ClassPath: []string{"testdata/debug"}, Targets: []string{class}}
}

func debugTour(t testing.TB, breakpoints ...string) pilot {
	t.Helper()
	return debugProgram(t, compiledForDebugging("Tour"), DebugOptions{Breakpoints: breakpoints})
}

// writeMain writes a Jasmin class Main. Lines of the code are parted by " | ", and other members may follow main.
func writeMain(t testing.TB, path, code, members string) {
	t.Helper()
	text := ".class Main\n.super java/lang/Object\n.field static f F\n.field g I\n.method static main()V\n.limit stack 6\n.limit locals 6\n" +
		code + "\n.end method\n" + members + "\n.method <init>()V | aload_0 | invokespecial java/lang/Object/<init>()V | return | .end method\n"
	if err := os.WriteFile(path, []byte(strings.ReplaceAll(text, " | ", "\n")), 0o600); err != nil {
		t.Fatal(err)
	}
}

func debugCode(t testing.TB, code, members string) pilot {
	t.Helper()
	path := filepath.Join(t.TempDir(), "Main.j")
	writeMain(t, path, code, members)
	return debugProgram(t, Options{Targets: []string{path}}, DebugOptions{})
}

var motionKeys = map[rune]Motion{'s': MoveStep, 'n': MoveOver, 'l': MoveLine, 'm': MoveOverLine, 'f': MoveFinish, 'c': MoveContinue}

// press makes a movement for each key; a capital goes backwards.
func (p pilot) press(keys string) (stop Stop) {
	for _, key := range keys {
		stop = p.Move(context.Background(), Move{Motion: motionKeys[key|0x20], Backward: key < 'a'})
	}
	return stop
}

// where names the selected frame's instruction: main@3.
func (p pilot) where() string {
	frame, _ := p.Frame()
	return fmt.Sprintf("%s@%d", frame.At.Method.Name, frame.At.Offset)
}

// line names the selected frame's line and opcode: main:33 istore_1.
func (p pilot) line() string {
	frame, ok := p.Frame()
	if !ok {
		return "nowhere"
	}
	in := p.Code(frame.At.Method, Window{p.CodeRow(frame.At), 1}).Rows[0]
	return fmt.Sprintf("%s:%d %s", frame.At.Method.Name, frame.Line, in.Opcode)
}

func (p pilot) value(expression string) string {
	v, err := p.Print(expression)
	if err != nil {
		return err.Error()
	}
	if _, text, isObject := strings.Cut(v.Text, " "); isObject {
		return text
	}
	return v.Text
}

func (p pilot) printed() string {
	var lines []string
	for _, line := range p.Output(wholeList).Rows {
		lines = append(lines, line.Text)
	}
	return strings.Join(lines, "|")
}

func (p pilot) breakAt(spec string) Breakpoint {
	p.t.Helper()
	b, err := p.Break(spec)
	if err != nil {
		p.t.Fatal(err)
	}
	return b
}

func (p pilot) expect(what, got, want string) {
	p.t.Helper()
	if got != want {
		p.t.Errorf("%s: got %q, want %q", what, got, want)
	}
}

func (p pilot) expectPart(what, got, want string) {
	p.t.Helper()
	if !strings.Contains(got, want) {
		p.t.Errorf("%s: got %q, want it to hold %q", what, got, want)
	}
}

func TestMotionsStopWhereTheyShould(t *testing.T) {
	for keys, want := range map[string]string{
		"":           "main:33 iconst_5",
		"ss":         "fib:20 getstatic",
		"nn":         "main:33 istore_1",
		"nnN":        "main:33 invokestatic",
		"nnS":        "fib:21 ireturn",
		"ssssf":      "main:33 istore_1",
		"ssssF":      "main:33 invokestatic",
		"l":          "fib:20 getstatic",
		"ll":         "fib:21 iload_0",
		"llL":        "fib:20 getstatic",
		"mmm":        "main:36 getstatic",
		"mmmM":       "main:35 sipush",
		"mmss":       "main:35 astore_3",
		"mmms":       "<clinit>:4 new",
		"mmmsf":      "main:36 getstatic",
		"mmmn":       "main:36 astore",
		"mmmnN":      "main:36 getstatic",
		"c":          "nowhere",
		"cS":         "main:51 return",
		"cC":         "main:33 iconst_5",
		"cSMMsssss":  "lambda$main$0:48 iload_1",
		"cSMMsssssF": "main:49 invokeinterface",
	} {
		p := debugTour(t)
		p.press(keys)
		p.expect(keys, p.line(), want)
	}
}

func TestSteppingBackVisitsTheSameStates(t *testing.T) {
	for _, c := range []struct {
		program, end string
		enterLibrary bool
	}{
		{"Tour", "caught|hi 14returned", false}, {"Tour", "caught|hi 14returned", true},
		{"Stuck", "deadlock", false}, {"Stuck", "deadlock", true},
	} {
		p := debugProgram(t, compiledForDebugging(c.program), DebugOptions{})
		p.EnterLibrary(c.enterLibrary)
		var states []string
		for stop := (Stop{}); stop.Reason == StopArrived; stop = p.press("s") {
			states = append(states, p.session.Machine().Dump()+p.Narration()+p.printed())
		}
		p.expect("the end", p.printed()+p.Status().Summary, c.end)
		for i, want := range slices.Backward(states) {
			if p.press("S"); p.session.Machine().Dump()+p.Narration()+p.printed() != want {
				t.Fatalf("stop %d of %d differs on the way back, at %s", i, len(states), p.line())
			}
		}
		if stop := p.press("S"); stop.Reason != StopStart {
			t.Errorf("a step back from the start gives %+v", stop)
		}
	}
}

func TestACountRepeatsAMotion(t *testing.T) {
	for key, motion := range motionKeys {
		counted, repeated := debugTour(t, "fib if n == 0"), debugTour(t, "fib if n == 0")
		for _, backward := range []bool{false, true} {
			counted.Move(t.Context(), Move{motion, backward, 3})
			for range 3 {
				if repeated.Move(t.Context(), Move{motion, backward, 1}).Reason == StopBreakpoint && key != 'c' {
					break
				}
			}
			counted.expect(string(key), counted.session.Machine().Dump(), repeated.session.Machine().Dump())
		}
	}
}

func TestRunToWorksBothWays(t *testing.T) {
	p := debugTour(t)
	divide := Location{MethodID{ClassID{Name: "Tour"}, "divide", "(II)I"}, 2}
	p.RunTo(t.Context(), divide, false)
	p.expect("forwards", p.line(), "divide:25 idiv")
	p.press("c")
	p.RunTo(t.Context(), divide, true)
	p.expect("backwards", p.line()+" "+p.printed(), "divide:25 idiv ")
}

func TestAnExceptionIsShownOnItsWay(t *testing.T) {
	p := debugTour(t, "throw ArithmeticException")
	p.press("c")
	throw, _ := p.Throw()
	p.expect("throw", fmt.Sprint(throw.Class, throw.Message, throw.Caught, throw.From.Method), "java.lang.ArithmeticException/ by zerotrue Tour.divide(II)I")
	p.expectPart("unwinding", p.Narration(), "Tour.divide has no handler for ArithmeticException at offset 2")
	p.press("s")
	throw, _ = p.Throw()
	p.expect("search", fmt.Sprint(throw.Unwound, throw.Search[0].Matches), "1 true")
	p.expectPart("catching", p.Narration(), "Tour.main catches ArithmeticException")
	p.press("s")
	p.expect("handler", p.line(), "main:45 astore")
}

func TestAnUncaughtExceptionStaysAtItsThrow(t *testing.T) {
	p := debugCode(t, "invokestatic Main/f()V | return", ".method static f()V | aconst_null | arraylength | pop | return | .end method")
	if stop := p.press("ccs"); stop.Reason != StopEnd || p.Status().State != StateUncaught || p.Calls(Window{}).Total != 2 {
		t.Fatalf("got %+v, %+v", stop, p.Status())
	}
	p.press("S")
	p.expect("before it", p.Narration(), "arraylength is given null, which throws NullPointerException.")
	p.Goto(t.Context(), 1<<62)
	p.expect("the end", p.Status().Summary, "uncaught NullPointerException")
}

func TestAnEndlessLoopIsInterruptedAndResumed(t *testing.T) {
	p := debugCode(t, "top: | goto top", "")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	stop := p.Move(cancelled, Move{Motion: MoveContinue})
	first := p.Status().Step
	if again := p.Resume(cancelled); stop.Reason != StopInterrupted || again != stop || first == 0 || p.Status().Step <= first {
		t.Errorf("got %+v at step %d, then %+v at %+v", stop, first, again, p.Status())
	}
}

func TestAnAbandonedSearchLeavesTheMachineWhereItWasSeen(t *testing.T) {
	p := debugCode(t, "fconst_1 | fstore_1 | "+spin+" | iload_1 | return", "")
	p.press("c")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if err := p.Diagnose(cancelled); err == nil || p.Status().State != StateHalted {
		t.Fatalf("a cancelled diagnosis gives %v and %+v", err, p.Status())
	}
	stop := p.Origin(cancelled, "")
	seen := p.Status()
	if p.press("s"); stop.Reason != StopInterrupted || p.Status().Step != seen.Step+1 {
		t.Errorf("got %+v at %+v, and then %+v", stop, seen, p.Status())
	}
}

func TestInputIsAskedForOnce(t *testing.T) {
	p := debugProgram(t, compiledForDebugging("Churn"), DebugOptions{})
	stop := p.press("c")
	for _, text := range []string{"a\n", "b\n", "c\n"} {
		if stop.Reason != StopInput {
			t.Fatalf("before %q: %+v", text, stop)
		}
		p.Input(text)
		stop = p.Resume(t.Context())
	}
	first := p.printed()
	p.expectPart("output", first, "/ by zero|a 0|b 40|c 80|shared")
	p.press("C")
	p.expect("at the start", p.printed(), "")
	if stop := p.press("c"); stop.Reason != StopEnd || p.printed() != first {
		t.Errorf("the replay gives %+v and %q", stop, p.printed())
	}
}

func TestReloadKeepsBreakpointsAndAnErrorLosesNothing(t *testing.T) {
	path := filepath.Join(t.TempDir(), "Main.j")
	const helper = ".method static h()V | return | .end method"
	writeMain(t, path, "invokestatic Main/h()V | return", helper)
	p := debugProgram(t, Options{Targets: []string{path}}, DebugOptions{Breakpoints: []string{"h"}})
	p.press("c")

	writeMain(t, path, "iconst_9", "")
	if err := p.Reload(t.Context()); err == nil || p.where() != "h@0" {
		t.Fatalf("got %v at %s", err, p.where())
	}
	writeMain(t, path, "nop | invokestatic Main/h()V | return", helper)
	if err := p.Reload(t.Context()); err != nil {
		t.Fatal(err)
	}
	p.press("c")
	p.expect("after the edit", fmt.Sprint(p.where(), " ", p.Status().Step), "h@0 2")
	writeMain(t, path, "return", "")
	if err := p.Reload(t.Context()); err != nil {
		t.Fatal(err)
	}
	p.expectPart("problem", p.Breakpoints()[0].Problem, "Main declares no method h")
}
