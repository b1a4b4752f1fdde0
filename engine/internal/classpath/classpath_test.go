package classpath

import (
	"archive/zip"
	"bytes"
	"context"
	"errors"
	"os"
	"path/filepath"
	"runtime"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/testkit"
)

func wantError(t *testing.T, err error, want string) {
	t.Helper()
	if err == nil || !strings.Contains(err.Error(), want) {
		t.Errorf("got the error %v, want one with %q", err, want)
	}
}

func wantPaths(t *testing.T, got []string, want ...string) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(g, w string) bool { return filepath.ToSlash(g) == w }) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func release(n int) func() int { return func() int { return n } }

func TestReadFileRefusesWhatIsNoSmallRegularFile(t *testing.T) {
	testkit.InFolder(t, testkit.Files{"big.j": "", "folder/a": ""})
	if err := os.Truncate("big.j", MaxFileSize+1); err != nil {
		t.Fatal(err)
	}
	for path, want := range map[string]string{
		"big.j":  "big.j: is 67108865 bytes long; the limit for one file is 64 MiB",
		"folder": "folder: is a folder",
		"absent": "absent: ",
	} {
		_, err := ReadFile(path)
		wantError(t, err, want)
	}
	if runtime.GOOS != "windows" {
		_, err := ReadFile(os.DevNull)
		wantError(t, err, "is a pipe or a device")
	}
}

func TestWalkSkipsHiddenFilesAndSurvivesALoop(t *testing.T) {
	testkit.InFolder(t, testkit.Files{"p/b/B.j": "", "p/A.j": "", "p/.git/X.j": "", "p/._A.j": ""})
	if err := os.Symlink("..", "p/b/loop"); err != nil {
		t.Skip("needs symbolic links:", err)
	}
	files, err := Walk("p")
	if err != nil {
		t.Fatal(err)
	}
	wantPaths(t, files, "p/A.j", "p/b/B.j")
}

func TestWalkRefusesDeepNesting(t *testing.T) {
	testkit.InFolder(t, testkit.Files{strings.Repeat("d/", MaxNesting+2) + "A.j": ""})
	_, err := Walk("d")
	wantError(t, err, "nested more than 100 deep")
}

func TestExpandSplitsAndListsJars(t *testing.T) {
	testkit.InFolder(t, testkit.Files{"lib/b.JAR": "", "lib/a.jar": "", "lib/notes.txt": "", "lib/sub/c.jar": ""})
	separator := string(filepath.ListSeparator)
	wantPaths(t, Expand([]string{"out/" + separator + separator + "lib/*", "gone/*"}), "out", ".", "lib/a.jar", "lib/b.JAR", "gone")
}

func TestManifest(t *testing.T) {
	manifest := "Manifest-Version: 1.0\r\nMAIN-CLASS: com.exam\r\n ple.Main \r\n" +
		"Class-Path: lib/a%20b.jar ../c/ ftp://example.invalid/d.jar\r\n\r\nName: x\r\nMain-Class: Other\r\n"
	testkit.InFolder(t, testkit.Files{"app/app.jar": testkit.Zip(t, testkit.Files{"META-INF/MANIFEST.MF": manifest})})
	jar, err := OpenJar("app/app.jar", nil)
	if err != nil {
		t.Fatal(err)
	}
	if jar.MainClass != "com.example.Main" {
		t.Errorf("Main-Class is %q", jar.MainClass)
	}
	here := filepath.ToSlash(Identity("."))
	wantPaths(t, jar.ClassPath, here+"/app/lib/a b.jar", here+"/c")
}

func TestMultiReleaseJarGivesTheNewestVersionThatFits(t *testing.T) {
	files := testkit.Files{"A.class": "plain", "META-INF/versions/9/A.class": "9", "META-INF/versions/11/A.class": "11", "META-INF/versions/21/A.class": "21"}
	plain := testkit.Zip(t, files)
	files["META-INF/MANIFEST.MF"] = "Multi-Release: true\n"
	testkit.InFolder(t, testkit.Files{"plain.jar": plain, "multi.jar": testkit.Zip(t, files)})
	for _, c := range []struct {
		path    string
		release int
		want    string
	}{{"multi.jar", 8, "plain"}, {"multi.jar", 17, "11"}, {"multi.jar", 21, "21"}, {"plain.jar", 21, "plain"}} {
		jar, err := OpenJar(c.path, release(c.release))
		if err != nil {
			t.Fatal(err)
		}
		if got, err := jar.Read("A.class"); string(got) != c.want {
			t.Errorf("%s for Java %d: got %q, %v; want %q", c.path, c.release, got, err, c.want)
		}
	}
}

// claimingJar has an entry of one byte for each size, which it claims to unpack to.
func claimingJar(t *testing.T, sizes ...uint64) string {
	t.Helper()
	var data bytes.Buffer
	archive := zip.NewWriter(&data)
	for i, size := range sizes {
		entry, err := archive.CreateRaw(&zip.FileHeader{Name: strconv.Itoa(i), CompressedSize64: 1, UncompressedSize64: size})
		if err == nil {
			_, err = entry.Write([]byte{0})
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := archive.Close(); err != nil {
		t.Fatal(err)
	}
	return data.String()
}

func TestOpenJarNamesWhatIsWrong(t *testing.T) {
	whole := testkit.Zip(t, testkit.Files{"A.class": "some bytes"})
	for want, content := range map[string]string{
		"is empty":                     "",
		"is damaged or cut short":      whole[:len(whole)-30],
		"is a class file, not a jar":   "\xca\xfe\xba\xbe\x00\x00",
		"is an Android .dex file":      "dex\n035\x00",
		"is a web page":                "<!DOCTYPE html><title>404</title>",
		"it is no zip archive":         "\x01\x02\x03",
		"unpacks to more than 4 GiB":   claimingJar(t, 3<<30, 3<<30),
		"entries; the limit is 500000": claimingJar(t, make([]uint64, MaxEntries+1)...),
	} {
		testkit.InFolder(t, testkit.Files{"a.jar": content})
		_, err := OpenJar("a.jar", nil)
		wantError(t, err, want)
	}
}

func TestJarEntryIsHeldToItsStatedSize(t *testing.T) {
	testkit.InFolder(t, testkit.Files{"a.jar": claimingJar(t, MaxFileSize+1, 0)})
	jar, err := OpenJar("a.jar", nil)
	if err != nil {
		t.Fatal(err)
	}
	_, err = jar.Read("0")
	wantError(t, err, "a.jar!/0: is 67108865 bytes long")
	_, err = jar.Read("1")
	wantError(t, err, "a.jar!/1: cannot be unpacked")
}

func TestFindJDK(t *testing.T) {
	testkit.InFolder(t, testkit.Files{
		"old/release": `JAVA_VERSION="1.8.0_392"`, "home/release": `JAVA_VERSION="21.0.2"`, "mac/Contents/Home/release": `JAVA_VERSION="25"`,
	})
	t.Setenv("PATH", "")
	t.Setenv("JAVA_HOME", "home")
	for flag, want := range map[string]int{"": 21, "old": 8, "mac": 25} {
		if jdk, err := FindJDK(flag); jdk.Release != want {
			t.Errorf("--jdk %q: got %+v, %v; want release %d", flag, jdk, err, want)
		}
	}
	_, err := FindJDK("nowhere")
	wantError(t, err, "--jdk nowhere: not the folder of a JDK")
	_, err = FindCompiler("")
	wantError(t, err, "a Java runtime with no javac")
	t.Setenv("JAVA_HOME", "")
	if _, err := FindJDK(""); !errors.Is(err, ErrNoJDK) {
		t.Errorf("with no JDK: got %v", err)
	}
}

func TestCompileLeavesNoTemporaryFiles(t *testing.T) {
	testkit.NeedJDK(t)
	javac, err := FindCompiler("")
	if err != nil {
		t.Fatal(err)
	}
	testkit.InFolder(t, testkit.Files{"A.java": "class A { int x = nothing; }"})
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	job := Compilation{Sources: []JavaSource{{Path: "A.java", Class: "A"}}}

	_, err = Compile(t.Context(), javac, job)
	wantError(t, err, "A.java:1: error: cannot find symbol")
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Compile(cancelled, javac, job); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled: got %v", err)
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 {
		t.Errorf("left behind: %v", left)
	}
}

func TestWatchSeesWritesAndRemovals(t *testing.T) {
	testkit.InFolder(t, testkit.Files{"kept": "1", "removed": "1", "written": "1"})
	var watch Watch
	for _, path := range []string{"kept", "removed", "written"} {
		watch.Add(path)
	}
	wantPaths(t, watch.Changed())
	testkit.Write(t, testkit.Files{"written": "22"})
	if err := os.Remove("removed"); err != nil {
		t.Fatal(err)
	}
	wantPaths(t, watch.Changed(), "removed", "written")
}

func FuzzJar(f *testing.F) {
	f.Add([]byte(testkit.Zip(f, testkit.Files{
		"META-INF/MANIFEST.MF": "Main-Class: A\nClass-Path: b.jar\nMulti-Release: true\n", "META-INF/versions/9/A.class": "9", "A.class": "8",
	})))
	path := filepath.Join(f.TempDir(), "a.jar")
	f.Fuzz(func(t *testing.T, data []byte) {
		testkit.Write(t, testkit.Files{path: string(data)})
		jar, err := OpenJar(path, release(17))
		if err != nil {
			wantError(t, err, path)
			return
		}
		for _, name := range jar.Names() {
			if _, err := jar.Read(name); err != nil {
				wantError(t, err, jar.Place(name))
			}
		}
	})
}
