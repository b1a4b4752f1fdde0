package target

import (
	"fmt"
	"math"
	"os"
	"reflect"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/testkit"
)

type files = testkit.Files

const staticMain = "public static main([Ljava/lang/String;)V"

// source is Jasmin for a class whose methods, given by their headers, just return.
func source(class string, methods ...string) string {
	name, super, inherits := strings.Cut(class, " extends ")
	if !inherits {
		super = classfile.ObjectName
	}
	text := fmt.Sprintf(".class public %s\n.super %s\n", name, super)
	for _, method := range methods {
		header, body, _ := strings.Cut(method, "\n")
		text += fmt.Sprintf(".method %s\n.limit stack 4\n.limit locals 20\n%s\nreturn\n.end method\n", header, body)
	}
	return text
}

func parsed(t testing.TB, text string) *classfile.Class {
	t.Helper()
	classes, diagnostics := Assemble("test.j", []byte(text))
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	return classes[0]
}

// binary is source, assembled.
func binary(t testing.TB, class string, methods ...string) string {
	t.Helper()
	data, err := parsed(t, source(class, methods...)).Write()
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

func load(t testing.TB, classPath string, targets ...string) (*Set, error) {
	t.Helper()
	t.Setenv("CLASSPATH", "")
	return Load(t.Context(), Request{
		Targets: targets, ClassPath: strings.Fields(classPath),
		Release: func() int { return 17 }, Platform: func(string) *classfile.Class { return nil },
	})
}

func mustLoad(t testing.TB, classPath string, targets ...string) *Set {
	t.Helper()
	set, err := load(t, classPath, targets...)
	if err != nil {
		t.Fatal(err)
	}
	return set
}

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

// wantAt checks which file a class is read from; "" is none.
func wantAt(t *testing.T, set *Set, class, want string) {
	t.Helper()
	got := ""
	if unit := set.Lookup(class); unit != nil {
		got = strings.ReplaceAll(unit.Path, `\`, "/")
	}
	if got != want {
		t.Errorf("%s is found at %q, want %q", class, got, want)
	}
}

func TestEachKindOfTargetGivesItsEntry(t *testing.T) {
	main := binary(t, "p/Main", staticMain)
	testkit.InFolder(t, files{
		"src/Main.j": source("p/Main", staticMain), "mes leçons/MAIN.J": source("p/Main", staticMain),
		"out/p/Main.class": main, "loud/Main.CLASS": main,
		"lib/bare.jar": testkit.Zip(t, files{"p/Main.class": main, "p/Helper.class": binary(t, "p/Helper")}),
		"app.JAR": testkit.Zip(t, files{
			"A.class": binary(t, "A", staticMain), "p/Main.class": main, "META-INF/MANIFEST.MF": "Main-Class: p.Main\n",
		}),
	})
	for _, c := range []struct{ classPath, target string }{
		{"", "src/Main.j"}, {"", "mes leçons/MAIN.J"}, {"", "out/p/Main.class"}, {"", "loud/Main.CLASS"},
		{"", "src"}, {"", "out"}, {"", "lib"}, {"", "lib/bare.jar"}, {"", "app.JAR"},
		{"out", "p.Main"}, {"out", "p/Main"}, {"lib/*", "p.Main"},
	} {
		if entry, err := mustLoad(t, c.classPath, c.target).Main("", nil); entry.Class != "p/Main" {
			t.Errorf("%+v: starts at %q, %v", c, entry.Class, err)
		}
	}
	if entry, err := mustLoad(t, "", "bank").Main("", nil); entry.Class != "Bank" {
		t.Errorf("a bundled program starts at %q, %v", entry.Class, err)
	}
}

func TestChoiceOfMain(t *testing.T) {
	testkit.InFolder(t, files{
		"two/A.j": source("A", staticMain), "two/B.j": source("B", "public static main()V"),
		"Plain.j": source("Plain", "static twice(I)V"), "Typo.j": source("Typo", "public static main(I)V"),
		"heir/Heir.j": source("Heir extends Base"), "heir/Base.j": source("Base", staticMain),
		"Instance.j": source("Instance", "main()V", "<init>()V"), "Unmakeable.j": source("Unmakeable", "main()V"),
		"lost.jar": testkit.Zip(t, files{"META-INF/MANIFEST.MF": "Main-Class: Lost\n"}),
	})
	for _, c := range []struct{ targets, flag, want, wantError string }{
		{targets: "Plain.j two/B.j two/A.j", want: "B"},
		{targets: "two/B.j two/A.j", flag: "A", want: "A"},
		{targets: "heir", want: "Base"},
		{targets: "heir/Heir.j", want: "Heir"},
		{targets: "Instance.j", want: "Instance"},
		{targets: "two", wantError: "2 classes have a main method; choose one with --main:\n  A\n  B"},
		{targets: "Plain.j", flag: "Plane", wantError: "did you mean Plain?"},
		{targets: "Plain.j", wantError: "--method starts at any static method:\n  Plain.twice(I)V"},
		{targets: "Typo.j", wantError: "Typo.main(I)V is not one"},
		{targets: "Unmakeable.j", wantError: "make main static"},
		{targets: "lost.jar", wantError: "its manifest names the Main-Class Lost"},
	} {
		entry, err := mustLoad(t, "", strings.Fields(c.targets)...).Main(c.flag, nil)
		if c.wantError != "" {
			wantError(t, err, c.wantError)
		} else if entry.Class != c.want {
			t.Errorf("%s: starts at %q, %v; want %s", c.targets, entry.Class, err, c.want)
		}
	}
}

func TestSiblingsAreFoundFromThePackageRoot(t *testing.T) {
	testkit.InFolder(t, files{
		"root/a/b/Main.j": source("a/b/Main"), "root/c/Far.j": source("c/Far"), "root/a/b/misnamed.j": source("Odd"),
		"root/a/b/Both.j": source("a/b/Both"), "root/a/b/Both.class": binary(t, "a/b/Both"),
		"Outside.j": source("Outside"),
	})
	set := mustLoad(t, "", "root/a/b/Main.j")
	wantAt(t, set, "c/Far", "root/c/Far.j")
	wantAt(t, set, "Odd", "root/a/b/misnamed.j")
	wantAt(t, set, "a/b/Both", "root/a/b/Both.j")
	wantAt(t, set, "Outside", "")
	wantAt(t, set, "../Outside", "")
}

func TestManifestClassPathIsFollowedAndIsNotTheUsersOwn(t *testing.T) {
	testkit.InFolder(t, files{
		"app.jar":     testkit.Zip(t, files{"App.class": binary(t, "App"), "META-INF/MANIFEST.MF": "Class-Path: lib/dep.jar absent.jar\n"}),
		"lib/dep.jar": testkit.Zip(t, files{"Dep.class": binary(t, "Dep"), "META-INF/MANIFEST.MF": "Class-Path: ../app.jar\n"}),
	})
	set := mustLoad(t, "", "app.jar")
	if class, err := set.Find("Dep"); class == nil {
		t.Fatal("Dep is not found:", err)
	}
	if !set.Own("App") || set.Own("Dep") || len(set.Warnings()) > 0 {
		t.Errorf("own: App %t, Dep %t; warnings %q", set.Own("App"), set.Own("Dep"), set.Warnings())
	}
}

func TestAChainOfManifestsIsLimited(t *testing.T) {
	chain := files{}
	for i := range 110 {
		chain[fmt.Sprintf("%d.jar", i)] = testkit.Zip(t, files{"META-INF/MANIFEST.MF": fmt.Sprintf("Class-Path: %d.jar\n", i+1)})
	}
	testkit.InFolder(t, chain)
	_, err := load(t, "", "0.jar")
	wantError(t, err, "more than 100 times, which is the limit")
}

func TestBadTargetsAreExplained(t *testing.T) {
	testkit.InFolder(t, files{
		"Hello.j": source("Hello", staticMain), "classes.dex": "dex\n035\x00", "app.zip": testkit.Zip(t, files{"a": ""}),
		"Hello.j.txt": source("Hello"), "empty/readme.txt": "", "Zipped.java": testkit.Zip(t, files{"a": ""}),
		"Zipped.class": testkit.Zip(t, files{"a": ""}), "Text.class": "public class Text {}", "Empty.class": "",
		"out/Moved.class": binary(t, "p/Moved", staticMain),
	})
	for targets, want := range map[string]string{
		"Helo.j":        "Helo.j: no such file; did you mean Hello.j?",
		"bankk":         "did you mean bank?",
		"Hello.j 42":    "if it is an argument for the program, put -- before it",
		"classes.dex":   "is an Android .dex file",
		"app.zip":       "give it the ending .jar",
		"Hello.j.txt":   "a source file needs the ending .j",
		"empty":         "holds no .j, .class, .java, .jar or .lisp file",
		"Zipped.java":   "is a zip archive or jar, not Java source",
		"Zipped.class":  "is a zip archive or jar, not a class file",
		"Text.class":    "is text, not a class file",
		"Empty.class":   "Empty.class: ",
		"out.Moved":     "holds the class p.Moved, not out.Moved",
		"Gone.j Lost.j": "Gone.j: no such file\nLost.j: no such file",
	} {
		set, err := load(t, "", strings.Fields(targets)...)
		if err == nil {
			_, err = set.Main("", nil)
		}
		wantError(t, err, want)
	}
}

func TestWarnings(t *testing.T) {
	newer := []byte(binary(t, "New"))
	newer[5], newer[7] = 0, 80
	testkit.InFolder(t, files{"New.class": string(newer), "a/Twin.j": source("Twin"), "b/Twin.j": source("Twin")})
	for _, c := range []struct{ classPath, targets, want string }{
		{"", "New.class", "has class file version 80, of Java 36"},
		{"", "a b", "class Twin is in both"},
		{"gone", "a", "the class path names gone, which does not exist"},
		{"New.class", "a", "only folders and jars count there"},
	} {
		if got := mustLoad(t, c.classPath, strings.Fields(c.targets)...).Warnings(); len(got) != 1 || !strings.Contains(got[0], c.want) {
			t.Errorf("%s: got the warnings %q, want one with %q", c.targets, got, c.want)
		}
	}
}

func TestLookupsOutlastChangesOnDisk(t *testing.T) {
	testkit.InFolder(t, files{"Main.j": source("Main"), "Helper.class": binary(t, "Helper")})
	set := mustLoad(t, "", "Main.j")
	before, _ := set.Find("Helper")
	wantAt(t, set, "Late", "")
	if err := os.Remove("Helper.class"); err != nil {
		t.Fatal(err)
	}
	testkit.Write(t, files{"Late.j": source("Late")})

	if after, err := set.Find("Helper"); after == nil || after != before {
		t.Errorf("Helper has changed: %v", err)
	}
	wantAt(t, set, "Late", "")
	if got := set.Changed(); !reflect.DeepEqual(got, []string{"Helper.class"}) {
		t.Errorf("changed: %q", got)
	}
}

func TestMethodAndItsArguments(t *testing.T) {
	testkit.InFolder(t, files{"M.j": source("p/M",
		"static all(IJFDZCLjava/lang/String;[Ljava/lang/String;)V", "static over(I)V", "static over(B)V", "static object([I)V", "virtual()V")})
	set := mustLoad(t, "", "M.j")
	entry, err := set.Method("p.M.all", []string{"0x10", "-2L", "1.5f", "1e3", "TRUE", "é", "a b", "x", "y"})
	want := []Argument{
		{"I", 16, nil}, {"J", math.MaxUint64 - 1, nil}, {"F", uint64(math.Float32bits(1.5)), nil}, {"D", math.Float64bits(1000), nil},
		{"Z", 1, nil}, {"C", 'é', nil}, {stringType, 0, []string{"a b"}}, {stringArray, 0, []string{"x", "y"}},
	}
	if !reflect.DeepEqual(entry.Arguments, want) {
		t.Errorf("got %v, %v; want %v", entry.Arguments, err, want)
	}
	for call, want := range map[string]string{
		"over 1":           "name the class as well",
		"p.M.over 1":       "several methods have that name",
		"p.M.over(I)V":     "takes 1 argument(s), and 0 came after --",
		"p/M/over(B) 200":  `argument 1 is "200", which is not a value of type byte`,
		"p.M.over(I)V 1.5": "not a value of type int",
		"p.M.object 1":     "parameter 1 is int[]",
		"p.M.virtual":      "the method is not static",
		"p.M.absent":       "no such method",
	} {
		words := strings.Fields(call)
		_, err := set.Method(words[0], words[1:])
		wantError(t, err, want)
	}
}

func TestLacksNamesWhatOnlyTheFullLibraryHas(t *testing.T) {
	library := func(classes ...string) Platform {
		byName := map[string]*classfile.Class{}
		for _, text := range classes {
			class := parsed(t, text)
			byName[class.Name] = class
		}
		return func(name string) *classfile.Class { return byName[name] }
	}
	small := library(source("lib/Text", "static plain()V"))
	full := library(source("lib/Text", "static plain()V", "static fancy()V"), source("lib/List"))
	for body, want := range map[string]string{
		"invokestatic lib/Text/plain()V":  "",
		"invokestatic lib/Text/typo()V":   "",
		`ldc "100% true"`:                 "",
		`ldc "in %1$tY"`:                  "the formatting of dates",
		"new lib/Typo":                    "",
		"invokestatic lib/Text/fancy()V":  "lib.Text.fancy",
		"invokestatic Heir/fancy()V":      "Heir.fancy",
		"multianewarray [[Llib/List; 1":   "lib.List",
		"invokestatic Helper/listless()V": "lib.List",
	} {
		testkit.InFolder(t, files{
			"Main.j": source("Main", staticMain+"\n"+body), "Heir.j": source("Heir extends lib/Text"),
			"Helper.j": source("Helper", "static listless()V", "static other()V\nnew lib/List"),
		})
		if got := mustLoad(t, "", "Main.j").Lacks([]string{"Main"}, small, full); got != want {
			t.Errorf("%s: lacks %q, want %q", body, got, want)
		}
	}
}

func TestSourceIsFoundWhereBuildToolsKeepIt(t *testing.T) {
	data, err := parsed(t, ".source A.java\n"+source("p/A")).Write()
	if err != nil {
		t.Fatal(err)
	}
	testkit.InFolder(t, files{
		"maven/target/classes/p/A.class": string(data), "maven/src/main/java/p/A.java": "in the tree\r\n",
		"a.jar": testkit.Zip(t, files{"p/A.class": string(data)}), "a-sources.jar": testkit.Zip(t, files{"p/A.java": "in the jar"}),
	})
	for target, want := range map[string]string{"maven/target/classes": "in the tree", "a.jar": "in the jar"} {
		set := mustLoad(t, "", target)
		class, _ := set.Find("p/A")
		if got, _ := set.Source(class); !reflect.DeepEqual(got.Lines, []string{want}) {
			t.Errorf("%s: the source is %+v", target, got)
		}
	}
}

// The time and memory for each class should not grow with their number.
func BenchmarkLoadFolder(b *testing.B) {
	for _, count := range []int{1000, 10000} {
		b.Run(fmt.Sprint(count), func(b *testing.B) {
			classes := files{}
			for i := range count {
				name := fmt.Sprintf("p%d/C%d", i/20, i)
				classes[name+".class"] = binary(b, name, "static run()V")
			}
			testkit.InFolder(b, classes)
			b.ReportAllocs()
			for b.Loop() {
				mustLoad(b, "", ".")
			}
		})
	}
}
