package target

import (
	"fmt"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/defensive-jvm/djvm/engine/internal/testkit"
)

func inUTF16(text string) string {
	data := []byte{0xff, 0xfe}
	for _, unit := range utf16.Encode([]rune(text)) {
		data = append(data, byte(unit), byte(unit>>8))
	}
	return string(data)
}

func TestJavaSourceGivesTheSameClassHoweverItIsSaved(t *testing.T) {
	testkit.NeedJDK(t)
	text := func(class string) string {
		return "// a greeting\npublic class " + class + " {\n\tstatic String greet() {\n\t\treturn \"café\";\n\t}\n}\n"
	}
	saved := files{
		"Plain.java":    text("Plain"),
		"Marked.java":   "\ufeff" + text("Marked"),
		"Wide.java":     inUTF16(text("Wide")),
		"Legacy.java":   strings.ReplaceAll(text("Legacy"), "é", "\xe9"),
		"Dos.java":      strings.ReplaceAll(text("Dos"), "\n", "\r\n"),
		"Mac.java":      strings.ReplaceAll(text("Mac"), "\n", "\r"),
		"Slide.java":    strings.ReplaceAll(text("Slide"), " ", "\u00a0"),
		"Loud.JAVA":     text("Loud"),
		"Copy (1).java": text("Copy"),
	}
	inFolder := files{}
	for name, content := range saved {
		inFolder["mes leçons/"+name] = content
	}
	testkit.InFolder(t, inFolder)

	set := mustLoad(t, "", "mes leçons")
	if len(set.Named()) != len(saved) {
		t.Fatalf("got the classes %q", names(set.Named()))
	}
	for _, unit := range set.Named() {
		class, err := unit.Load()
		if err != nil {
			t.Fatal(err)
		}
		code := class.Method("greet", "()Ljava/lang/String;").Code
		source, _ := set.Source(class)
		got := fmt.Sprintf("%s %d %d", class.Pool.Text(int(code.Bytes[1])), class.LineAt(code, 0), len(source.Lines))
		if want := "café 4 6"; got != want {
			t.Errorf("%s: the text, its line and the count of lines are %s, want %s", unit.Path, got, want)
		}
	}
}

func TestJavaSeesItsSiblingsAndJasmin(t *testing.T) {
	testkit.NeedJDK(t)
	testkit.InFolder(t, files{
		"src/app/Main.java":  "package app; public class Main { public static void main(String[] a) { util.Far.go(); Near.go(); Hand.go(); } }",
		"src/app/Near.java":  inUTF16("package app; class Near { static void go() {} }"),
		"src/app/Hand.j":     source("app/Hand", "public static go()V"),
		"src/app/Other.java": "not Java, and not needed",
		"src/util/Far.java":  "package util; public class Far { public static void go() {} }",
	})
	set := mustLoad(t, "", "src/app/Main.java")
	if entry, err := set.Main("", nil); entry.Class != "app/Main" {
		t.Errorf("starts at %q, %v", entry.Class, err)
	}
	wantAt(t, set, "app/Near", "src/app/Near.java")
	wantAt(t, set, "app/Hand", "src/app/Hand.j")
	wantAt(t, set, "util/Far", "src/util/Far.java")
}

func TestJavacErrorsNameTheUsersFile(t *testing.T) {
	testkit.NeedJDK(t)
	testkit.InFolder(t, files{"Quoted.java": "\ufeffclass Quoted {\n String s = “hi”; }"})
	_, err := load(t, "", "Quoted.java")
	wantError(t, err, "is a curly quote")
	if err != nil && !strings.HasPrefix(err.Error(), "Quoted.java:2: error:") {
		t.Errorf("got %v", err)
	}
}

func TestWithoutJavacOnlyUncompiledSourceIsRefused(t *testing.T) {
	testkit.InFolder(t, files{"A.java": "class A {}"})
	testkit.Write(t, files{"A.class": binary(t, "A")})
	t.Setenv("PATH", "")
	t.Setenv("JAVA_HOME", "")
	_, err := load(t, "", "A.java")
	wantError(t, err, "A.java: a .java file needs javac: no JDK was found")
	wantAt(t, mustLoad(t, "", "."), "A", "A.class")
}

func TestClassAndPackageOfASource(t *testing.T) {
	for text, want := range map[string]string{
		"/* package no; */ // package no;\npackage a . b;\nclass X {}": "a/b/File",
		"public final class Other {}":                                  "Other",
		"class File {\npublic static class Inner {}\n}":                "File",
		"void main() {}": "File",
	} {
		testkit.InFolder(t, files{"File.java": text})
		if file, err := readJava("File.java"); err != nil || file.Class != want {
			t.Errorf("%q: got %+v, %v; want %s", text, file, err, want)
		}
	}
}
