package engine

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

// stopsOf continues to one end of the run, and gives an expression's value at each breakpoint.
func (p pilot) stopsOf(key, expression string) (values []string) {
	for p.press(key).Reason == StopBreakpoint {
		values = append(values, p.value(expression))
	}
	return values
}

func TestBreakpointsStopAlikeInBothDirections(t *testing.T) {
	for _, c := range []struct{ spec, expression, want string }{
		{"Tour.fib", "n", "5 4 3 2 1 0 1 2 1 0 3 2 1 0 1"},
		{"fib if n == 3", "calls", "2 10"},
		{"Tour.fib(I)I@8 hits 13", "n", "1 0 1"},
		{"fib hits 2 if n == 2", "calls", "7 11"},
		{"Tour.java:25", "a", "5"},
		{"Tour.java:27", "n", "9"},
		{":36", "box", "Integer 1000"},
		{"Cell.<init>", "value", "9"},
		{"idiv", "top", "0"},
		{"opcode iload if moved == 9", "result", "5 5 5 14"},
		{"throw", "b", "0"},
		{"throw RuntimeException if a == 5", "a", "5"},
		{"throw Error", "", ""},
		{"Integer.valueOf", "local[0]", "1000"},
	} {
		p := debugTour(t, c.spec)
		p.expect(c.spec, strings.Join(p.stopsOf("c", c.expression), " "), c.want)
		back := p.stopsOf("C", c.expression)
		slices.Reverse(back)
		p.expect(c.spec+", backwards", strings.Join(back, " "), c.want)
	}
}

func TestAHitCountRunsFromTheStartOfTheRun(t *testing.T) {
	p := debugTour(t)
	p.press("c")
	p.breakAt("fib hits 14")
	p.expect("stops", strings.Join(p.stopsOf("C", "calls"), " "), "14 13")
	p.press("c")
	p.expect("hits", fmt.Sprint(p.Breakpoints()[0].Hits), "14")
}

func TestWatchpointsStopAfterAChangeAndBeforeItInReverse(t *testing.T) {
	for _, c := range []struct{ setAt, place, expression, after, before string }{
		{"", "Tour.calls if new % 5 == 0", "Tour.calls", "5 10 15", "14 9 4"},
		{"", "calls if n == 3", "Tour.calls", "3 11", "10 2"},
		{"", "Tour.Cell.value", "this.value", "9", "0"},
		{"", "Late.base", "base", "40", "0"},
		{"", "result", "local[1]", "5 14", "5 local 1 is unset"},
		{"mmmmmm", "to[1]", "to[1]", "9", "0"},
		{"mmmmmm", "from[2] if old == 0", "top", "", "9"},
	} {
		p := debugTour(t)
		p.press(c.setAt)
		p.breakAt("watch " + c.place)
		p.expect(c.place, strings.Join(p.stopsOf("c", c.expression), " "), c.after)
		p.expect(c.place+", backwards", strings.Join(p.stopsOf("C", c.expression), " "), c.before)
	}
}

func TestBreakpointsAreListedDisabledAndDeleted(t *testing.T) {
	p := debugTour(t, "fib", "divide")
	if err := p.EnableBreak(1, false); err != nil {
		t.Fatal(err)
	}
	p.expect("stop", fmt.Sprint(p.press("c")), "{1 2 Breakpoint 2: Tour.divide.}")
	p.expect("list", fmt.Sprint(p.Breakpoints()), "[{1 Tour.fib false 0 } {2 Tour.divide true 1 }]")
	frame, _ := p.Frame()
	if set, err := p.ToggleBreak(frame.At); set || err != nil || p.DeleteBreak(2) == nil || p.DeleteBreak(1) != nil {
		t.Errorf("toggling gives %t, %v, and leaves %v", set, err, p.Breakpoints())
	}
}

func TestBadBreakpointsNameTheCause(t *testing.T) {
	p := debugTour(t)
	for spec, want := range map[string]string{
		"Tuor.fib":        "there is no class Tuor; did you mean Tour?",
		"Tour.fibb":       "Tour declares no method fibb; did you mean fib?",
		"Tour.fib(J)J":    "but it has fib(I)I",
		"Tour.fib@1":      "no instruction of Tour.fib starts at offset 1",
		"Tour.java:99":    "no code at or after line 99",
		"Tuor.java:3":     "did you mean Tour.java?",
		"watch Tour.call": "did you mean calls?",
		"watch reslt":     "there is no reslt in Tour.main",
	} {
		_, err := p.Break(spec)
		p.expectPart(spec, fmt.Sprint(err), want)
	}
	p.breakAt("fib if m == 1")
	p.expectPart("a condition without a value", p.press("c").Message, "there is no m in Tour.fib")
}

func TestPrintReadsValues(t *testing.T) {
	for _, library := range []Library{LibraryBuiltin, LibraryJDK} {
		t.Run(string(library), func(t *testing.T) {
			options := compiledForDebugging("Tour")
			options.Library = library
			p := debugProgram(t, options, DebugOptions{Breakpoints: []string{":44"}})
			p.expect("opening", fmt.Sprint(p.line(), " ", p.Status().Step), "main:33 iconst_5 0")
			p.press("c")
			for expression, want := range map[string]string{
				"name": `"hi"`, "box": "Integer 1000", "colour": "Tour$Colour GREEN", "to": "int[3] {8, 9, 0}",
				"cell.value + wide": "49", `name == "hi"`: "true", "Late.base": "40", "args.length": "0", "cell.next": "null",
				"cell.valeu": "Tour$Cell has no field valeu; did you mean value?",
				"top":        "the operand stack is empty",
			} {
				p.expect(expression, p.value(expression), want)
			}
			p.expect("completion", fmt.Sprint(p.Complete("cell."), p.Complete("Tour.d"), p.Complete("mov")), "[cell.next cell.value] [Tour.divide] [moved]")
		})
	}
}

func TestSetStartsANewFuture(t *testing.T) {
	p := debugTour(t, ":49")
	p.press("ccC")
	for _, edit := range [][2]string{{"moved", "moved * 10"}, {"name", `"ho"`}, {"wide", "1L << 40"}, {"to[2]", "3"}} {
		if err := p.Set(edit[0], edit[1]); err != nil {
			t.Fatal(err)
		}
	}
	if status := p.Status(); status.Furthest != status.Step {
		t.Errorf("the old future is still there: %+v", status)
	}
	p.press("c")
	p.expect("the new future", p.printed(), "caught|ho 95")
	p.press("CS")
	p.expect("before the edit", p.value("moved"), "9")
	p.press("cm")
	p.expect("after it again", p.value("wide")+p.value("to"), "1099511627776int[3] {8, 9, 3}")
	p.expect("origin", p.Origin(t.Context(), "moved").Message, "You set the value here.")
}

func TestSetChecksTypes(t *testing.T) {
	p := debugTour(t, ":49")
	p.press("c")
	for edit, want := range map[[2]string]string{
		{"moved", "1.5"}:     "moved is of type int, and the value is of type double",
		{"cell.next", "box"}: "cell.next is of type Tour$Cell, and the value is of type Integer",
		{"name", "3"}:        "name is of type ref, and the value is of type int",
		{"box.value", "3"}:   "is final",
		{"1 + 1", "3"}:       "expected a local",
	} {
		p.expectPart(edit[0], fmt.Sprint(p.Set(edit[0], edit[1])), want)
	}
}

func TestSetMendsAHalt(t *testing.T) {
	p := debugCode(t, "iload_1 | pop | return", "")
	p.press("c")
	if err := p.Set("local[1]", "4"); err != nil {
		t.Fatal(err)
	}
	p.press("c")
	p.expect("end", p.Status().Summary, "returned")
}
