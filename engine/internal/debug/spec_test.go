package debug

import (
	"strings"
	"testing"
)

var specSpellings = map[string]string{
	"Main.fib":                        "Main.fib",
	"a/b/Main/fib(I)I @ 3":            "",
	"a/b/Main/fib(I)I@3":              "a.b.Main.fib(I)I@3",
	"Main.<init>":                     "Main.<init>",
	"fib if n == 3":                   "fib if n == 3",
	"@12 hits 5":                      "@12 hits 5",
	"Main.java:14 hits 2 if a[i] > 0": "Main.java:14 hits 2 if a[i] > 0",
	"My File.j:3":                     "My File.j:3",
	"14":                              ":14",
	"idiv":                            "opcode idiv",
	"catch java/lang/Error":           "throw java.lang.Error",
	"throw":                           "throw",
	"watch p.x if new > old":          "watch p.x if new > old",
}

func TestSpecsAreSpeltOneWay(t *testing.T) {
	for text, want := range specSpellings {
		got := ""
		if s, err := parseSpec(text); err == nil {
			got = s.String()
		}
		if got != want {
			t.Errorf("%q reads as %q, want %q", text, got, want)
		}
	}
}

func TestBadSpecsNameTheCause(t *testing.T) {
	for text, want := range map[string]string{
		"":              "needs a target",
		"if n == 3":     "needs a target",
		"fib if":        "in the condition, column 1",
		"fib if n = 3":  "compare with ==",
		"fib hits 0":    "at least 1",
		"opcode iadf":   "did you mean iadd?",
		"watch":         "in the place to watch",
		"Main.java:0":   "no line 0",
		"Main.":         "cannot read",
		"throw Two Big": "one class",
	} {
		if _, err := parseSpec(text); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want an error with %q", text, err, want)
		}
	}
}

// Reload reads breakpoints back from their spelling, so spelling must lose nothing.
func FuzzSpec(f *testing.F) {
	for text := range specSpellings {
		f.Add(text)
	}
	f.Fuzz(func(t *testing.T, text string) {
		first, err := parseSpec(text)
		if err != nil {
			return
		}
		second, err := parseSpec(first.String())
		if err != nil || second.kind != first.kind || second.String() != first.String() {
			t.Errorf("%q is spelt %q, which reads as %q, %v", text, first.String(), second.String(), err)
		}
	})
}
