package notation

import (
	"fmt"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
)

func withBody(body string) string {
	return `(make-class-decl :name "T" :methods (list (make-java-method :name "m" :sig "()V" :max-stack 1 :max-locals 1 :body '(` + body + `))))`
}

func mustRead(t *testing.T, source string) []*classfile.Class {
	t.Helper()
	classes, diagnostics := Read("T.lisp", []byte(source))
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	return classes
}

func testdata(t testing.TB, name string) []byte {
	t.Helper()
	data, err := os.ReadFile("testdata/" + name)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

func TestFormsGiveTheSameClassesAsJasmin(t *testing.T) {
	got := mustRead(t, string(testdata(t, "both.lisp")))
	want, diagnostics := jasmin.Assemble("T.lisp", testdata(t, "both.j"))
	if len(got) != len(want) {
		t.Fatalf("%d classes, want %d; %v", len(got), len(want), diagnostics)
	}
	for i := range got {
		if got, want := jasmin.Disassemble(got[i]), jasmin.Disassemble(want[i]); got != want {
			t.Errorf("got\n%s\nwant\n%s", got, want)
		}
		if _, err := got[i].Write(); err != nil {
			t.Error(err)
		}
	}
}

func TestIllFormedInstructionsLoadWithTheirFlaw(t *testing.T) {
	for instruction, want := range map[string]check.ID{
		"bipush 200":                     check.BadOperand,
		"sipush -32769":                  check.BadOperand,
		"bipush":                         check.BadOperand,
		`bipush "1"`:                     check.BadOperand,
		"bipush 99999999999999999999":    check.BadOperand,
		"iadd 1":                         check.BadOperand,
		"iload 256":                      check.BadOperand,
		"iload -1":                       check.BadOperand,
		"iload_wide 65536":               check.BadOperand,
		"iinc 0 128":                     check.BadOperand,
		"goto 32768":                     check.BadOperand,
		"new T":                          check.BadOperand,
		"newarray string":                check.BadOperand,
		`getstatic "T" "f" "Q"`:          check.BadOperand,
		`invokestatic "T" "m" "(V"`:      check.BadOperand,
		`invokestatic "T" "m"`:           check.BadOperand,
		"invokedynamic":                  check.BadOperand,
		"lookupswitch 1 1 ((1))":         check.BadOperand,
		"iad":                            check.UnknownOpcode,
		"iadd_wide":                      check.UnknownOpcode,
		"tableswitch 1 2 1 ()":           check.SwitchRange,
		"tableswitch 1 0 2 (1 1)":        check.SwitchRange,
		"lookupswitch 1 2 ((1 1))":       check.SwitchRange,
		"lookupswitch 1 2 ((2 1) (1 1))": check.SwitchKeyOrder,
		"lookupswitch 1 2 ((1 1) (1 1))": check.SwitchKeyOrder,
		"bipush 1":                       check.FallsOffEnd, // nothing stands at the address after it
		"tableswitch 9 0 3 (9 9 9 9)":    "",                // in the model a switch takes any room
	} {
		classes, diagnostics := Read("T.lisp", []byte(withBody("(0 nop) (1 "+instruction+") (10 return)")))
		if diagnostics.Err() != nil || classes[0].Check() != nil || (len(diagnostics) == 0) != (want == "") {
			t.Fatalf("%s: %v", instruction, diagnostics)
		}
		list := classes[0].Instructions(classes[0].Methods[0].Code)
		var got check.ID
		if list[1].Flaw != nil {
			got = list[1].Flaw.Check
		}
		if got != want || len(list) != 3 || list[2].Offset != 10 {
			t.Errorf("%s: got %q in %+v, want %q", instruction, got, list, want)
		}
	}
}

func TestErrors(t *testing.T) {
	for source, want := range map[string]string{
		"":                                      "1:1: error: this file has no (make-class-decl",
		".class T":                              "give it the ending .j",
		"\n (a (b)":                             "2:2: error: this ( is never closed",
		"(a))":                                  "1:4: error: this ) has no ( to close",
		`(a "b)`:                                "1:4: error: this string lacks its closing",
		"#| #| |#":                              "lacks its closing |#",
		"(make-class-decl :name “T”)":           "1:24: error: “ is a curly quote",
		"(make-class-decl :name \"T”\n)":        "ends in a curly quote",
		strings.Repeat("(", 1e6):                "nest more than 200 deep",
		`(make-class-dcl :name "T")`:            "expected make-class-decl, found make-class-dcl",
		`(make-class-decl :nmae "T")`:           "did you mean :name?",
		`(make-class-decl "T")`:                 "expected a key",
		`(make-class-decl :fields nil)`:         "lacks its :name",
		`(make-class-decl :name)`:               ":name lacks its value",
		`(make-class-decl :name "T" :name "U")`: ":name is given twice",
		`(make-class-decl :name (string-append "T" "U"))`:              "expected a string",
		`(make-class-decl :name "T" :access-flags '(:pubic))`:          "did you mean :public?",
		`(make-class-decl :name "T" :fields (list 1))`:                 "expected (make-field ...)",
		`(make-class-decl :name "T") (make-class-decl :name "T")`:      "already declared",
		`(defconst *a* *a*) (make-class-decl :name *a*)`:               "refers to itself",
		strings.Replace(withBody("(0 return)"), ":max-stack 1", "", 1): "needs its :max-stack",
		withBody("(return)"):           "expected (address opcode",
		withBody("(1 return)"):         "expected 0, the address",
		withBody("(0 nop) (0 return)"): "expected an address after 0",
	} {
		if classes, diagnostics := Read("T.lisp", []byte(source)); classes != nil || !strings.Contains(diagnostics.Error(), want) {
			t.Errorf("%.60s: got %v, want %q", source, diagnostics, want)
		}
	}
}

func TestListing(t *testing.T) {
	got := mustRead(t, withBody("(0 nop) ; beside\n ;; above\n (1 return)"))[0].Methods[0].Code.Listing
	want := []classfile.SourceNote{{Line: 1, Comment: "beside"}, {Offset: 1, Line: 3, Above: "above"}}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func FuzzRead(f *testing.F) {
	f.Add(testdata(f, "both.lisp"))
	f.Add([]byte(withBody(`(0 bipush 200) (2 tableswitch 1 0 1 (2 3)) (3 lookupswitch 1 1 ((1 1))) (9 new "A") (20 iad)`)))
	f.Fuzz(func(t *testing.T, source []byte) {
		classes, diagnostics := Read("T.lisp", source)
		if (classes == nil) != (diagnostics.Err() != nil) {
			t.Fatalf("%d classes, with %v", len(classes), diagnostics)
		}
		for _, class := range classes {
			jasmin.Disassemble(class)
			for _, m := range class.Methods {
				for i, in := range class.Instructions(m.Code) {
					if stated := m.Code.Listing[i].Offset; in.Offset != stated {
						t.Fatalf("the instruction with the address %d is at %d", stated, in.Offset)
					}
				}
			}
		}
	})
}

// BenchmarkRead shows that time and memory grow in proportion to the source.
func BenchmarkRead(b *testing.B) {
	for _, lines := range []int{300, 3000, 30_000} {
		var body strings.Builder
		for i := range lines {
			fmt.Fprintf(&body, "(%d bipush 1) ; a note\n", 2*i)
		}
		source := []byte(withBody(body.String()))
		b.Run(fmt.Sprint(lines, "-lines"), func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(source)))
			for b.Loop() {
				if _, diagnostics := Read("T.lisp", source); diagnostics != nil {
					b.Fatal(diagnostics)
				}
			}
		})
	}
}
