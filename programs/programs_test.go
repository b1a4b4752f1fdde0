package programs

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path"
	"path/filepath"
	"strings"
	"testing"
)

var update = flag.Bool("update", false, "compile the .java lessons again, with the javac on PATH")

func TestJavaLessonsAreCompiled(t *testing.T) {
	for _, p := range All() {
		stem, isJava := strings.CutSuffix(p.File, ".java")
		if !isJava {
			continue
		}
		folder := filepath.Join("course", stem+".classes")
		stamp := filepath.Join(folder, "source.sha256")
		sum := fmt.Sprintf("%x", sha256.Sum256([]byte(strings.ReplaceAll(p.Source(), "\r\n", "\n"))))
		if *update {
			compile(t, filepath.Join("course", p.File), folder)
			if err := os.WriteFile(stamp, []byte(sum), 0o644); err != nil {
				t.Fatal(err)
			}
		} else if compiled, _ := os.ReadFile(stamp); string(compiled) != sum || p.Classes()[stem+".class"] == nil {
			t.Errorf("%s has changed since it was compiled; run go generate ./programs", p.File)
		}
	}
}

func compile(t *testing.T, source, folder string) {
	t.Helper()
	if err := os.RemoveAll(folder); err != nil {
		t.Fatal(err)
	}
	if out, err := exec.CommandContext(t.Context(), "javac", "-g", "--release", "17", "-d", folder, source).CombinedOutput(); err != nil {
		t.Fatalf("javac %s: %v\n%s", source, err, out)
	}
}

func TestIndexAndFilesAgree(t *testing.T) {
	files, _ := fs.Glob(course, "course/*.j*")
	if len(files) != len(All()) {
		t.Errorf("%d files, but %d lessons", len(files), len(All()))
	}
	for _, file := range files {
		p, found := Find(strings.ToUpper(path.Base(file)))
		if byName, _ := Find(p.Name); !found || byName != p {
			t.Errorf("%s is not in the index under a name of its own", file)
		}
		if source := p.Source(); !strings.HasPrefix(source, "; ") && !strings.HasPrefix(source, "// ") {
			t.Errorf("%s does not open with a note", file)
		}
	}
}

func TestEachFaultIsFollowedByItsRepair(t *testing.T) {
	all := All()
	for i, p := range all {
		if p.End.Check == "" {
			continue
		}
		if twin := all[i+1]; twin.Name != p.Name+"-fixed" || twin.End.String() != "returns" {
			t.Errorf("%s is followed by %s, which %s", p.Name, twin.Name, twin.End)
		}
	}
}
