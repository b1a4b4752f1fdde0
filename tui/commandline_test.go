package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine"
)

func TestCommands(t *testing.T) {
	// Each begins at step 7, on entering square(3).
	for lines, want := range map[string]string{
		":si 2":                        "step 9",
		":rsi":                         "step 6",
		":fin":                         "step 11",
		":goto 20":                     "step 20",
		":goto +3":                     "step 10",
		":goto -100":                   "step 0",
		":goto end":                    "returned",
		":p local[0] * 2":              "local[0] * 2 = int 6",
		":up;:p n":                     "n = int 3",
		":frame 1":                     "Sum.main()V",
		":set var local[0] = 9;:c":     "86",
		":b Sum.main@2 if n == 1;:c":   "step 28",
		":b imul;:disable 1;:c":        "returned",
		":b imul;:d":                   "deleted 1 breakpoint",
		":display 1 + 1;:undisplay 1":  "[Heap]",
		":origin local[0]":             "step 6",
		":list Sum.main":               "iconst_3",
		":list Sum":                    "square(I)I",
		":info cl":                     "[Classes]",
		":explain swap":                "swap (opcode 95",
		":help b":                      "Breakpoint targets",
		":help iadd":                   "iadd (opcode 96",
		":restart":                     "step 0",
		":frobnicate":                  `there is no command "frobnicate"`,
		":dis":                         `"dis" could be disable, display`,
		":goto":                        "write :goto STEP to travel",
		":step x":                      "write :step [N]",
		":quit now":                    "write :quit",
		":inspect 3":                   "3 is int 3, not an object",
		":info nothing":                `there is no pane "nothing"`,
		":delete 9":                    "✗",
		":set local[0] = null;:p top2": "✗",
	} {
		t.Run(lines, func(t *testing.T) {
			open(t, fixture("Sum.j")).keys("7s").play(strings.Split(lines, ";")...).shows(want)
		})
	}
}

func TestSaveWritesTheListedClass(t *testing.T) {
	dir := t.TempDir()
	open(t, fixture("Sum.j")).enter(":save Sum " + dir).shows("wrote")
	if _, err := os.Stat(filepath.Join(dir, "Sum.class")); err != nil {
		t.Error(err)
	}
}

func TestTheCommandLineCompletesAndRemembers(t *testing.T) {
	d := open(t, fixture("Sum.j"))
	typed := func(want string) {
		t.Helper()
		if got := d.prompt.input.Value(); got != want {
			t.Errorf("the line is %q, want %q", got, want)
		}
	}
	d.keys(":bre tab Sum.sq tab")
	typed("break Sum.square")
	d.keys("enter :dis tab").shows("disable display").keys("tab tab")
	typed("display")
	d.keys("esc").enter(":step").keys(":x up up")
	typed("break Sum.square")
	d.keys("down down")
	typed("x")
}

func FuzzCommandLine(f *testing.F) {
	for _, c := range allCommands() {
		f.Add(c.name() + " 1")
	}
	for _, lines := range []string{
		"break Sum.main@2 hits 2 if n < 3\nc\nrc", "watch Sum.total\nc\norigin Sum.total\norigin", "set local[0] = -1\nfinish",
		"display @3.total + `a b`[0]", "goto -9223372036854775808", "v\ninfo path\nlist Sum.square(I)I", "p \"\x1b[2J\xff\"",
	} {
		f.Add(lines)
	}
	program, err := engine.Open(f.Context(), engine.Options{Targets: []string{fixture("Sum.j")}, Library: engine.LibraryBuiltin, MaxSteps: 1000})
	if err != nil {
		f.Fatal(err)
	}
	f.Fuzz(func(t *testing.T, lines string) {
		d := drive(t, Config{Program: program}).keys("7s")
		for line := range strings.SplitSeq(lines, "\n") {
			word, _ := splitCommand(line)
			if c, err := findCommand(word); err == nil && c.name() == "save" {
				continue // it would write wherever the fuzzer says
			}
			d.session.execute(line)
			d.dispatch(d.takeCommands())
			d.settle().resize(80, 24).isSound()
			d.session.askCommand(line)
			d.keys("tab tab").isSound().keys("esc")
		}
	})
}
