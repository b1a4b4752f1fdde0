package jasmin

import (
	"encoding/json"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"unicode"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/jimage"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/testkit"
)

// outline describes, without the disassembler's help, what a round trip must keep.
func outline(c *classfile.Class) string {
	var out strings.Builder
	var constant func(index int) string
	constant = func(index int) string {
		k := c.Pool.At(index)
		if k.Tag == classfile.TagMethodHandle {
			return fmt.Sprint(k.A, constant(int(k.B)))
		}
		return fmt.Sprint(k.Tag, k.Bits, c.Pool.Text(index), c.Pool.Member(index))
	}
	sizes := func(attributes classfile.Attributes) []string {
		var list []string
		for _, a := range attributes {
			list = append(list, fmt.Sprint(a.Name, len(a.Data)))
		}
		return slices.Sorted(slices.Values(list))
	}
	fmt.Fprintln(&out, c.Major, c.Minor, c.Flags, c.Name, c.Super, c.Interfaces, c.InnerClasses(), sizes(c.Attributes))
	for _, b := range c.Bootstraps() {
		for _, index := range append([]int{b.Handle}, b.Arguments...) {
			fmt.Fprintln(&out, constant(index))
		}
	}
	for _, f := range c.Fields {
		fmt.Fprintln(&out, f.Flags, f.Name, f.Descriptor, constant(c.ConstantValue(f)), sizes(f.Attributes))
	}
	for _, m := range c.Methods {
		fmt.Fprintln(&out, m.Flags, m.Name, m.Descriptor, sizes(m.Attributes), c.Variables(m.Code))
		if m.Code != nil {
			fmt.Fprintln(&out, m.Code.MaxStack, m.Code.MaxLocals, m.Code.Handlers)
		}
		for _, in := range c.Instructions(m.Code) {
			operand := fmt.Sprint(in.Index)
			if format := in.Op.Info().Operands; opcode.FormatNarrowConstant <= format && format <= opcode.FormatDimensions {
				operand = constant(in.Index)
			}
			fmt.Fprintln(&out, in.Offset, in.Op, operand, in.Value, in.Target, in.Cases, in.Flaw != nil)
		}
	}
	return out.String()
}

// roundTrip disassembles and assembles a class, and demands that it stays the same.
func roundTrip(t testing.TB, class *classfile.Class) *classfile.Class {
	t.Helper()
	text := Disassemble(class)
	again := must(classfile.Parse(must(mustAssemble(t, text).Write())))
	sameLines(t, class.Name+" after the round trip", outline(again), outline(class))
	sameLines(t, class.Name+" disassembled twice", Disassemble(again), text)
	return again
}

func sameLines(t testing.TB, what, got, want string) {
	t.Helper()
	gotLines, wantLines := strings.Split(got+"\n(end)", "\n"), strings.Split(want+"\n(end)", "\n")
	for i := range min(len(gotLines), len(wantLines)) {
		if gotLines[i] != wantLines[i] {
			t.Fatalf("%s, line %d:\ngot  %s\nwant %s", what, i+1, gotLines[i], wantLines[i])
		}
	}
}

func filesBelow(folder, ending string) []string {
	var paths []string
	_ = filepath.WalkDir(folder, func(path string, _ fs.DirEntry, err error) error {
		if strings.HasSuffix(path, ending) {
			paths = append(paths, path)
		}
		return err
	})
	return paths
}

func runJava(t *testing.T, main string, classes ...*classfile.Class) string {
	t.Helper()
	testkit.NeedJDK(t)
	folder, files := t.TempDir(), testkit.Files{}
	for _, class := range classes {
		files[filepath.Join(folder, class.Name+".class")] = string(must(class.Write()))
	}
	testkit.Write(t, files)
	java := exec.CommandContext(t.Context(), "java", "-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-cp", folder, main)
	var complaints strings.Builder
	java.Stderr = &complaints
	out, err := java.Output()
	if err != nil {
		t.Fatalf("java: %v\n%s", err, &complaints)
	}
	return strings.ReplaceAll(string(out), "\r\n", "\n")
}

// The expected output of these programs is that of java on what Jasmin 2.4 makes of them.
func TestProgramsRunOnJava(t *testing.T) {
	for _, path := range filesBelow("testdata/programs", "expected.json") {
		t.Run(filepath.Base(filepath.Dir(path)), func(t *testing.T) {
			var want struct {
				Main   string `json:"main"`
				Stdout string `json:"stdout"`
			}
			if err := json.Unmarshal(must(os.ReadFile(path)), &want); err != nil {
				t.Fatal(err)
			}
			var classes []*classfile.Class
			for _, source := range filesBelow(filepath.Dir(path), ".j") {
				classes = append(classes, roundTrip(t, mustAssemble(t, string(must(os.ReadFile(source))))))
			}
			sameLines(t, "output", runJava(t, want.Main, classes...), want.Stdout)
		})
	}
}

func TestExtensionsRunOnJava(t *testing.T) {
	class := roundTrip(t, mustAssemble(t, string(must(os.ReadFile("testdata/Odd.j")))))
	sameLines(t, "output", runJava(t, "Odd", class), "42\n(int)void\nMethodHandle()int\n7fc00123\n[]\n")
}

func TestJavacOutputRunsAfterARoundTrip(t *testing.T) {
	testkit.NeedJDK(t)
	folder := t.TempDir()
	javac := exec.CommandContext(t.Context(), "javac", "-g", "-parameters", "-encoding", "UTF-8", "-d", folder, "testdata/Modern.java")
	if out, err := javac.CombinedOutput(); err != nil {
		t.Fatalf("javac: %v\n%s", err, out)
	}
	var before, after []*classfile.Class
	for _, path := range filesBelow(folder, ".class") {
		class := must(classfile.Parse(must(os.ReadFile(path))))
		if text := Disassemble(class); strings.Contains(text, "attribute") {
			t.Errorf("%s has an attribute with no form of its own:\n%s", class.Name, text)
		}
		before, after = append(before, class), append(after, roundTrip(t, class))
	}
	sameLines(t, "output", runJava(t, "Modern", after...), runJava(t, "Modern", before...))
}

var everyClass = flag.Bool("every-class", false, "take all of java.base round the trip, not a sample")

func TestJavaBaseSurvivesARoundTrip(t *testing.T) {
	jdk, err := classpath.FindJDK("")
	if err != nil {
		t.Skip("needs a JDK: ", err)
	}
	image, count := must(jimage.Open(jdk.Home)), 0
	for i, name := range image.Resources("java.base") {
		if strings.HasSuffix(name, ".class") && (*everyClass || i%16 == 0 || name == "module-info.class") {
			roundTrip(t, must(classfile.Parse(must(image.Read("java.base", name)))))
			count++
		}
	}
	if t.Logf("%d classes of JDK %d", count, jdk.Release); count < 300 {
		t.Error("too few")
	}
}

func TestBrokenCodeStaysBroken(t *testing.T) {
	for _, body := range []string{
		".bytes 0xfe|.bytes 0x11 1",
		".bytes 0xb2 0 0|.bytes 0xbc 3|.bytes 0xc4 0",
		"goto $+1|ifeq $-9|goto End|End:",
		"lookupswitch|2 : 1|1 : -1|default : 0",
		`ldc2_w class A|ldc2_w string "s"`,
		"ldc long 1|ldc2_w int 1|new [I|multianewarray [I 0|invokeinterface I/m()V 9|invokevirtual interface I/m()V",
		"sipush 1|.catch all from 1 to 900 using 2|.var 7 is a.b Q from 1 to 2",
		`getstatic A/\u002e\u002f ''|invokestatic \u0028/(V`,
	} {
		class, _ := withBody(t, body)
		roundTrip(t, class)
	}
}

func TestDamagedAttributesAreKeptAsBytes(t *testing.T) {
	for _, name := range append([]string{"InnerClasses", "Record", "BootstrapMethods", "Module", "Signature", "Exceptions", "StackMapTable"}, annotationAttributes...) {
		damaged := classfile.Attribute{Name: name, Data: []byte{0, 1, 200, 200, 7}}
		class, code := withBody(t, "return")
		class.Major = classfile.Java17
		class.Attributes, class.Methods[0].Attributes, code.Attributes = classfile.Attributes{damaged}, classfile.Attributes{damaged}, classfile.Attributes{damaged}
		again := mustAssemble(t, Disassemble(class))
		for _, table := range []classfile.Attributes{again.Attributes, again.Methods[0].Attributes, again.Methods[0].Code.Attributes} {
			if !slices.Equal(table.Find(name), damaged.Data) {
				t.Errorf("%s became % x", name, table.Find(name))
			}
		}
	}
}

func isControl(r rune) bool { return r != '\n' && !unicode.IsGraphic(r) }

func FuzzAssemble(f *testing.F) {
	for _, path := range filesBelow("testdata", ".j") {
		f.Add(must(os.ReadFile(path)))
	}
	for chunk := range strings.SplitSeq(string(must(os.ReadFile("testdata/diagnostics.txt"))), "---\n") {
		f.Add([]byte(strings.ReplaceAll(chunk, "BEGIN\n", opening)))
	}
	f.Fuzz(func(t *testing.T, source []byte) {
		classes, diagnostics := Assemble("T.j", source)
		if (classes == nil) != (diagnostics.Err() != nil) || strings.ContainsFunc(diagnostics.Error(), isControl) {
			t.Fatalf("%d classes, with %q", len(classes), diagnostics.Error())
		}
		for _, class := range classes {
			disassembleAnything(t, must(class.Write()))
		}
	})
}

func FuzzDisassemble(f *testing.F) {
	for _, path := range filesBelow("testdata", ".j") {
		f.Add(must(mustAssemble(f, string(must(os.ReadFile(path)))).Write()))
	}
	for _, path := range filesBelow("../../../programs", ".class") {
		f.Add(must(os.ReadFile(path)))
	}
	f.Fuzz(disassembleAnything)
}

// disassembleAnything demands harmless text of any class, and text that assembles of a well-formed one.
func disassembleAnything(t *testing.T, data []byte) {
	class, err := classfile.Parse(data)
	if err != nil {
		return
	}
	text := Disassemble(class)
	if strings.ContainsFunc(text, isControl) {
		t.Fatalf("a control character in %q", text)
	}
	if class.Check() == nil {
		mustAssemble(t, text)
	}
}
