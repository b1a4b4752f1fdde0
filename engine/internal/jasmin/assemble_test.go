package jasmin

import (
	"bytes"
	"fmt"
	"os"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/testkit"
)

const opening = ".class T\n.super java/lang/Object\n.method static m()V\n"

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func mustAssemble(t testing.TB, source string) *classfile.Class {
	t.Helper()
	classes, diagnostics := Assemble("T.j", []byte(source))
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	return classes[0]
}

// withBody assembles a class with one method. In the body, | also ends a line.
func withBody(t testing.TB, body string) (*classfile.Class, *classfile.Code) {
	t.Helper()
	class := mustAssemble(t, opening+strings.ReplaceAll(body, "|", "\n")+"\n.end method")
	return class, class.Methods[0].Code
}

func TestDiagnostics(t *testing.T) {
	expectation := regexp.MustCompile(`; ((?:error|warning): )(.*)`)
	for chunk := range strings.SplitSeq(string(must(os.ReadFile("testdata/diagnostics.txt"))), "---\n") {
		chunk = strings.Replace(chunk, "\nBEGIN\n", "\n"+opening, 1)
		if rest, ok := strings.CutPrefix(chunk, "BEGIN\n"); ok {
			chunk = opening + rest
		}
		lines := strings.Split(chunk, "\n")
		classes, diagnostics := Assemble("T.j", []byte(expectation.ReplaceAllString(chunk, "")))
		if (classes == nil) != (diagnostics.Err() != nil) {
			t.Errorf("%d classes, with %v", len(classes), diagnostics)
		}
		for _, d := range diagnostics {
			want := expectation.FindStringSubmatch(lines[d.Line-1])
			if want == nil || !strings.Contains(d.Error(), want[1]) || !strings.Contains(d.Message, want[2]) {
				t.Errorf("unexpected: %v", d)
			}
			lines[d.Line-1] = ""
		}
		for _, line := range slices.DeleteFunc(lines, func(line string) bool { return !expectation.MatchString(line) }) {
			t.Errorf("not reported: %s", line)
		}
	}
}

func TestEncodings(t *testing.T) {
	for body, want := range map[string]string{
		"iload 1":                       "15 01",
		"iload 256":                     "c4 15 01 00",
		"ret_w 1":                       "c4 a9 00 01",
		"iinc 1 -128":                   "84 01 80",
		"iinc 1 128":                    "c4 84 00 01 00 80",
		"iinc_w 1 1":                    "c4 84 00 01 00 01",
		"bipush 017":                    "10 11",
		"int2byte|breakpoint":           "91 ca",
		"newarray long":                 "bc 0b",
		"A: nop|goto A":                 "00 a7 ff ff",
		"A:|nop|A:|goto A":              "00 a7 00 00",
		"goto 9|09: goto $-3":           "a7 00 03 a7 ff fd",
		"goto_w End|End:":               "c8 00 00 00 05",
		"invokeinterface I/m(J)V":       "b9 00 06 03 00",
		".bytes 0xfe 1":                 "fe 01",
		"lookupswitch|default : -1":     "ab 00 00 00 ff ff ff ff 00 00 00 00",
		"nop|tableswitch 7|2|default:3": "00 aa 00 00 00 00 00 03 00 00 00 07 00 00 00 07 00 00 00 02",
	} {
		if _, code := withBody(t, body); fmt.Sprintf("% x", code.Bytes) != want {
			t.Errorf("%s: got % x, want %s", body, code.Bytes, want)
		}
	}
}

func TestConstants(t *testing.T) {
	for line, want := range map[string]string{
		"ldc 0xFFFFFFFE":             "-2",
		"ldc 3.":                     "3.0",
		"ldc 1.5d":                   "1.5",
		"ldc 1e39":                   "+FloatInfinity",
		"ldc float 0x7fc00001":       "float 0x7fc00001",
		"ldc float 0x15ae43fd":       "7.038530691851209e-26", // its shortest digits round to another float by way of a double
		"ldc2_w 5":                   "5",
		"ldc2_w 0.1":                 "0.10000000149011612d",
		"ldc2_w 0.1d":                "0.1d",
		"ldc2_w -0.1":                "-0.1d",
		"ldc2_w double 0.1":          "0.1d",
		"ldc2_w 1.0e100":             "1.0e100d",
		"ldc2_w +DoubleNaN":          "+DoubleNaN",
		"ldc long 5":                 "long 5",
		`ldc "\101\400\ud800\t"`:     `"A 0\ud800\t"`,
		`ldc "\ud83d\ude00"`:         `"😀"`,
		"ldc 'to'":                   "'to'",
		"getstatic a.b.C.f I":        "a/b/C/f I",
		"invokestatic a.C.m(La.C;)V": "a/C/m(La/C;)V",
	} {
		class, code := withBody(t, line)
		if got := Operands(class, class.Instructions(code)[0]); got != want {
			t.Errorf("%s: got %s, want %s", line, got, want)
		}
	}
}

func TestDefaults(t *testing.T) {
	classes, diagnostics := Assemble("some/where/Two.j", []byte(`
.interface I
.super java/lang/Object
.method public abstract m()V
.end method
.bytecode 50.0
.source C:\my files\C.toy ; as a compiler writes it
.class C
.super java.lang.Object
.method m()V
    return
.end method`))
	if len(diagnostics) > 0 {
		t.Fatal(diagnostics)
	}
	i, c := classes[0], classes[1]
	got := fmt.Sprintln(i.Major, i.Minor, i.Flags, i.SourceFile(), i.Methods[0].Code == nil, c.Major, c.Flags, c.SourceFile(), c.Super, c.Methods[0].Code.MaxStack, c.Methods[0].Code.MaxLocals)
	if want := fmt.Sprintln(45, 3, classfile.Interface|classfile.Abstract, "Two.j", true, 50, classfile.Super, `C:\my files\C.toy`, "java/lang/Object", 1, 1); got != want {
		t.Errorf("got  %swant %s", got, want)
	}
}

func TestListing(t *testing.T) {
	code := mustAssemble(t, `; about the file

.class T
.super java/lang/Object
; about nothing

; about the method
.method static m()V
    .limit stack 1 ; about the limit
    nop ; beside
    ; first
    ; second
A:  ; at the label
B:
    1: return
End:
.end method`).Methods[0].Code
	want := []classfile.SourceNote{
		{Offset: 0, Line: 10, Comment: "beside", Above: "about the method"},
		{Offset: 1, Line: 15, Labels: []string{"A", "B"}, Above: "first\nsecond\nat the label"},
		{Offset: 2, Line: 16, Labels: []string{"End"}},
	}
	if !reflect.DeepEqual(code.Listing, want) {
		t.Errorf("got  %+v\nwant %+v", code.Listing, want)
	}
}

func TestFirstFrameIsCompressedAgainstTheParameters(t *testing.T) {
	class := mustAssemble(t, ".bytecode 51.0\n.class T\n.super O\n.method static m(I)V\nnop\n.stack\nlocals Integer\n.end stack\nreturn\n.end method")
	if got, sameAtOne := class.Methods[0].Code.Attributes.Find("StackMapTable"), []byte{0, 1, 1}; !bytes.Equal(got, sameAtOne) {
		t.Errorf("got % x", got)
	}
}

func TestLdcWidensOnlyPastTheFirst255Constants(t *testing.T) {
	var body strings.Builder
	for i := range 300 {
		fmt.Fprintf(&body, "ldc \"text %d\"\n", i)
	}
	class, code := withBody(t, body.String())
	for i, in := range class.Instructions(code) {
		if (in.Op == opcode.Ldc) != (i < 255) || class.Pool.Text(in.Index) != fmt.Sprint("text ", i) {
			t.Fatalf("instruction %d is %s %s", i, in.Op, Operands(class, in))
		}
	}
}

func TestAttributeFromAFile(t *testing.T) {
	testkit.InFolder(t, testkit.Files{"src/extra.bin": "abc", "big": strings.Repeat("x", largestAttributeFile)})
	if _, diagnostics := Assemble("T.j", []byte(".class T\n.super O\n"+strings.Repeat(".attribute Big \"big\"\n", 17))); len(diagnostics) != 1 || diagnostics[0].Line != 19 {
		t.Errorf("17 MB of attributes: %v", diagnostics)
	}
	classes, diagnostics := Assemble("src/T.j", []byte(".class T\n.super O\n.attribute Extra \"extra.bin\""))
	if len(diagnostics) > 0 || string(classes[0].Attributes.Find("Extra")) != "abc" {
		t.Errorf("got %v, %v", classes, diagnostics)
	}
}

func TestLimits(t *testing.T) {
	var constants strings.Builder
	for i := range 33000 {
		fmt.Fprintf(&constants, "ldc2_w %d\n", i)
	}
	for want, body := range map[string]string{
		"jump there with goto_w":     "goto End\n" + strings.Repeat("nop\n", 1<<15) + "End:",
		"this string takes 65536":    `ldc "` + strings.Repeat("x", 1<<16) + `"`,
		"size of the constant pool":  constants.String(),
		"too many entries":           strings.Repeat(".throws E\n", 1<<16),
		"annotations nest more than": ".annotation visible LA;\n" + strings.Repeat("n @ LA; = .annotation\n", 2*deepestAnnotation),
		"hold more than":             ".stack\nlocals" + strings.Repeat(" Top", 50000) + "\n.end stack\n" + strings.Repeat("nop\n.stack use locals\n.end stack\n", 100),
		"the rest are not shown":     strings.Repeat("what\n", 1000),
	} {
		if _, diagnostics := Assemble("T.j", []byte(opening+body+"\n.end method")); !strings.Contains(fmt.Sprint(diagnostics.Err()), want) {
			t.Errorf("no error says %q: %.300v", want, diagnostics)
		}
	}
}

func TestSourceAsPeopleSaveIt(t *testing.T) {
	const source = opening + "    ldc \"é€\nx\" ; café\nEnd :\n    return\n.end method\n"
	encoded := func(e encoding.Encoding) string { return must(e.NewEncoder().String(source)) }
	want := mustAssemble(t, source)
	for name, variant := range map[string]string{
		"UTF-8 with a mark":  "\ufeff" + source,
		"UTF-16LE":           encoded(unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)),
		"UTF-16BE, unmarked": encoded(unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)),
		"Windows-1252":       encoded(charmap.Windows1252),
		"CRLF":               strings.ReplaceAll(source, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(source, "\n", "\r"),
		"tabs":               strings.ReplaceAll(source, " ", "\t"),
		"no-break spaces":    strings.ReplaceAll(source, " ", "\u00a0"),
		"zero-width spaces":  strings.ReplaceAll(source, " ", "\u200b "),
	} {
		got := mustAssemble(t, variant)
		if !bytes.Equal(must(got.Write()), must(want.Write())) || !reflect.DeepEqual(got.Methods[0].Code.Listing, want.Methods[0].Code.Listing) {
			t.Errorf("%s gives another class:\n%s", name, Disassemble(got))
		}
	}
}

// BenchmarkAssemble shows that time and memory grow in proportion to the source.
func BenchmarkAssemble(b *testing.B) {
	for _, lines := range []int{1000, 10_000, 100_000} {
		source := []byte(".class T\n.super java/lang/Object\n")
		for i := range lines / 10 {
			source = fmt.Appendf(source, ".method static m%d(I)I\n.limit stack 2\nTop:\n; a note\niinc 0 -1\niload_0\nifgt Top\nldc %[1]d\nireturn\n.end method\n", i)
		}
		b.Run(fmt.Sprint(lines, "-lines"), func(b *testing.B) {
			b.ReportAllocs()
			b.SetBytes(int64(len(source)))
			for b.Loop() {
				if _, diagnostics := Assemble("T.j", source); diagnostics != nil {
					b.Fatal(diagnostics)
				}
			}
		})
	}
}
