package builtin_test

import (
	"archive/zip"
	"bytes"
	"crypto/sha256"
	"errors"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/builtin/javac"
)

var record = flag.Bool("record", false, "compile the test programs again and record what java prints; needs JDK 17 and 25")

const quickStart = "-XX:TieredStopAtLevel=1"

// fingerprint identifies what a recording was made from. It is kept as the jar's comment.
func (p program) fingerprint(t *testing.T) string {
	return fmt.Sprintf("%x", sha256.Sum256(slices.Concat(read(t, p.source()), read(t, "testdata/programs/Probe.java"), p.input())))
}

func (p program) checkRecordingIsCurrent(t *testing.T) {
	if !bytes.HasSuffix(read(t, p.recorded(".jar")), []byte(p.fingerprint(t))) {
		t.Fatal("the source has changed since it was recorded; run this test with -record")
	}
}

func (p program) record(t *testing.T) {
	jdk := 17
	if p.release > jdk {
		jdk = 25
	}
	compiler, err := javac.Find(jdk)
	if err != nil {
		t.Fatal(err)
	}
	classes, text := p.runOnJava(t, compiler, p.source())
	jar := pack(t, classes, p.fingerprint(t))
	if err := errors.Join(os.WriteFile(p.recorded(".txt"), []byte(text), 0o644), os.WriteFile(p.recorded(".jar"), jar, 0o644)); err != nil {
		t.Fatal(err)
	}
}

// runOnJava returns the folder of the compiled classes, and the transcript of their run.
func (p program) runOnJava(t *testing.T, compiler, source string) (classes, text string) {
	classes, debug := t.TempDir(), "-g"
	if !p.debug {
		debug = "-g:source,lines"
	}
	compile := exec.Command(compiler, "-J"+quickStart, debug, "--release", strconv.Itoa(p.release), "-sourcepath", filepath.Dir(p.source()), "-d", classes, source)
	if slices.Contains(p.flags, "--enable-preview") {
		compile.Args = append(compile.Args, "--enable-preview")
	}
	if output, err := compile.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, output)
	}
	var stdout, stderr strings.Builder
	java := javac.Java(compiler, slices.Concat(p.flags, []string{quickStart, "-XX:-OmitStackTraceInFastThrow", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-cp", classes, p.name})...)
	java.Stdin, java.Stdout, java.Stderr = bytes.NewReader(p.input()), &stdout, &stderr
	if err := java.Run(); java.ProcessState == nil {
		t.Fatal(err)
	}
	return classes, transcript(stdout.String(), stderr.String(), java.ProcessState.ExitCode())
}

// pack leaves out times, so that the same classes give the same jar.
func pack(t *testing.T, folder, comment string) []byte {
	var jar bytes.Buffer
	w := zip.NewWriter(&jar)
	names, _ := fs.Glob(os.DirFS(folder), "*.class")
	for _, name := range names {
		entry, err := w.Create(name)
		if err == nil {
			_, err = entry.Write(read(t, filepath.Join(folder, name)))
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	if err := errors.Join(w.SetComment(comment), w.Close()); err != nil {
		t.Fatal(err)
	}
	return jar.Bytes()
}
