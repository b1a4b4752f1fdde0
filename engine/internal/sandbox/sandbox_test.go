//go:build linux || darwin

package sandbox

import (
	"errors"
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"
)

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// newWorld returns a sandbox that works in root/work and may write root/work/out.
func newWorld(t *testing.T) (box *Sandbox, root string) {
	root, err := filepath.EvalSymlinks(t.TempDir())
	must(t, err)
	for _, name := range []string{
		"work/in.txt", "work/sub/deep.txt", "work/out/old.txt", "work-too/near.txt", "hidden/secret.txt",
		"shared/data.txt", "jdk/release", "etc/java.security", "etc/other", "jars/lib-1.jar", "jars/other.jar",
	} {
		must(t, os.MkdirAll(filepath.Dir(filepath.Join(root, name)), 0o777))
		must(t, os.WriteFile(filepath.Join(root, name), []byte(name), 0o666))
	}
	for link, target := range map[string]string{
		"work/to-in": "in.txt", "work/to-shared": "../shared", "work/to-secret": "../hidden/secret.txt",
		"work/to-hidden": root + "/hidden", "work/to-out": "out", "work/loop": "loop", "work/to-sub": "sub",
		"work/out/to-in": "../in.txt", "work/out/to-hidden": "../../hidden", "work/out/dangling": "../../hidden/new.txt",
		"jdk/security": "../etc/java.security", "jdk/to-out": "../work/out/to-hidden", "jars/lib.jar": "lib-1.jar",
	} {
		must(t, os.Symlink(target, filepath.Join(root, link)))
	}
	box = New(Policy{Dir: root + "/work", Home: root + "/jdk", Read: []string{"../shared", root + "/jars/lib.jar"}, Write: []string{"out", "later"}})
	t.Cleanup(box.Close)
	return box, root
}

func contents(box *Sandbox, name string) (string, error) {
	file, _, err := box.Open(name, os.O_RDONLY, 0)
	if err != nil {
		return "", err
	}
	defer file.Close()
	data, err := file.Read(0, 100)
	return string(data), err
}

func create(box *Sandbox, name string) error {
	file, _, err := box.Open(name, os.O_WRONLY|os.O_CREATE|os.O_TRUNC, 0o666)
	if err != nil {
		return err
	}
	return file.Close()
}

func TestReadingReachesThePlaceThatANameDenotes(t *testing.T) {
	box, root := newWorld(t)
	for name, want := range map[string]string{
		"in.txt": "work/in.txt", "./sub/../in.txt": "work/in.txt", "../work/in.txt": "work/in.txt",
		root + "/work/to-in": "work/in.txt", "to-shared/data.txt": "shared/data.txt", "out/old.txt": "work/out/old.txt",
		"to-shared/../work/to-sub/deep.txt": "work/sub/deep.txt", "../jdk/release": "jdk/release",
		"../jdk/security": "etc/java.security", "../jars/lib.jar": "jars/lib-1.jar",
	} {
		if got, err := contents(box, name); got != want || err != nil {
			t.Errorf("reading %s gives %q, %v; want %q", name, got, err, want)
		}
	}
}

func TestReadingFails(t *testing.T) {
	box, root := newWorld(t)
	for want, names := range map[error][]string{
		ErrRead: {
			"../hidden/secret.txt", root + "/hidden/secret.txt", "../hidden/none", "../none/none", "../work-too/near.txt", "..",
			"to-secret", "to-hidden/secret.txt", "out/to-hidden/secret.txt", "out/dangling", "to-shared/../hidden/secret.txt",
			"../hidden/../work/in.txt", "../none/../work/in.txt", "../etc/java.security", "../jdk/security/../other",
			"../jdk/to-out/secret.txt", "../jars/other.jar",
		},
		syscall.ENOENT:  {"", "none", "none/in.txt", "none/../in.txt"},
		syscall.ENOTDIR: {"in.txt/x", "in.txt/../in.txt", "to-in/."},
		syscall.ELOOP:   {"loop", "loop/x"},
	} {
		for _, name := range names {
			if got, err := contents(box, name); !errors.Is(err, want) {
				t.Errorf("reading %q gives %q, %v; want %v", name, got, err, want)
			}
		}
	}
}

// outsideOut describes all that the guest of newWorld must leave as it is.
func outsideOut(t *testing.T, root string) string {
	var text strings.Builder
	must(t, filepath.WalkDir(root, func(path string, _ fs.DirEntry, err error) error {
		if path == root+"/work/out" {
			return fs.SkipDir
		}
		info, statErr := lstat(path)
		fmt.Fprintln(&text, path, info.Mode, info.Size, info.Links, info.Modified)
		return errors.Join(err, statErr)
	}))
	return text.String()
}

func changes(box *Sandbox) map[string]func(name string) error {
	return map[string]func(string) error{
		"create": func(name string) error { return create(box, name) },
		"chmod":  func(name string) error { return box.Chmod(name, 0o700) },
		"chown":  func(name string) error { return box.Chown(name, true, -1, -1) },
		"touch":  func(name string) error { return box.SetTimes(name, true, time.Unix(1, 0), time.Unix(1, 0)) },
		"access": func(name string) error { return box.Access(name, MayWrite) },
	}
}

func TestChangesOutsideAreRefused(t *testing.T) {
	box, root := newWorld(t)
	before := outsideOut(t, root)
	refused := func(what string, err error) {
		if !errors.Is(err, ErrWrite) {
			t.Errorf("%s gives %v; want a refusal", what, err)
		}
	}
	for what, change := range changes(box) {
		for _, name := range []string{"in.txt", "new.txt", "out/../in.txt", "out/to-in", "out/dangling", "out/to-hidden/secret.txt", "../shared/data.txt", "../jdk/security", "output"} {
			refused(what+" "+name, change(name))
		}
	}
	refused("mkdir", box.Mkdir("out/to-hidden/new", 0o777))
	refused("unlink", box.Remove("in.txt", false))
	refused("removing the writable folder", box.Remove("out", true))
	refused("moving in", box.Rename("in.txt", "out/in.txt"))
	refused("moving out", box.Rename("out/old.txt", "old.txt"))
	refused("a hard link to a readable file", box.Link("in.txt", "out/in.txt"))
	refused("a link in the place of a writable folder", box.Symlink("../hidden", "later"))
	if after := outsideOut(t, root); after != before {
		t.Errorf("the files were\n%s\nand are\n%s", before, after)
	}
}

func TestChangesInside(t *testing.T) {
	box, root := newWorld(t)
	must(t, box.Mkdir("later", 0o777))
	must(t, create(box, "to-out/new.txt"))
	for _, change := range changes(box) {
		must(t, change("out/new.txt"))
	}
	must(t, box.Rename("out/new.txt", "later/moved.txt"))
	must(t, box.Chmod("later/moved.txt", 0o6750))
	if info, err := os.Stat(root + "/work/later/moved.txt"); err != nil || info.Mode() != 0o750 {
		t.Errorf("the moved file is %v, %v; want mode 750 without set-user bits", info, err)
	}
	must(t, box.Remove("out/to-in", false))
	if _, err := os.Stat(root + "/work/in.txt"); err != nil {
		t.Errorf("removing a link removed its target: %v", err)
	}
	if err := box.Mkdir("sub", 0o777); !errors.Is(err, syscall.EEXIST) {
		t.Errorf("making a readable folder again gives %v", err)
	}
}

func TestNoSequenceOfCallsGetsOut(t *testing.T) {
	box, root := newWorld(t)
	before := outsideOut(t, root)
	random := rand.New(rand.NewPCG(1, 2))
	elements := []string{"a", "b", "a", "b", "..", "..", ".", "out", "work", "hidden", "secret.txt", "in.txt", "to-hidden", "dangling"}
	name := func(start string) string {
		for range random.IntN(4) {
			start += "/" + elements[random.IntN(len(elements))]
		}
		return start
	}
	calls := []func() error{
		func() error { return create(box, name("out")) },
		func() error { return box.Mkdir(name("out"), 0o777) },
		func() error { return box.Symlink(name(".."), name("out")) },
		func() error { return box.Link(name("out"), name("out")) },
		func() error { return box.Rename(name("out"), name("out")) },
		func() error { return box.Remove(name("out"), random.IntN(2) == 0) },
		func() error { return box.Chmod(name("out"), 0o700) },
	}
	succeeded := 0
	for range 5000 {
		if calls[random.IntN(len(calls))]() == nil {
			succeeded++
		}
		read := name("out")
		if text, _ := contents(box, read); strings.HasPrefix(text, "hidden") {
			t.Fatalf("%s reads %s", read, text)
		}
	}
	if after := outsideOut(t, root); after != before || succeeded < 100 {
		t.Errorf("after %d changes, the files that were\n%s\nare\n%s", succeeded, before, after)
	}
}

func TestFoldersAboveShowOnlyTheirAttributes(t *testing.T) {
	box, _ := newWorld(t)
	if info, err := box.Stat("..", true); err != nil || !info.IsDir() {
		t.Errorf("the folder above is %v, %v", info, err)
	}
	if _, err := box.Stat("../hidden", true); !errors.Is(err, ErrRead) {
		t.Errorf("a folder beside gives %v", err)
	}
}

func TestCanonicalNames(t *testing.T) {
	box, root := newWorld(t)
	for name, want := range map[string]string{
		"to-in": "/work/in.txt", "to-sub/none/x": "/work/sub/none/x", "none/../x": "/work/x",
		"to-secret": "/work/to-secret", root + "/hidden/./x": "/hidden/x",
	} {
		if got := box.Canonical(name); got != root+want {
			t.Errorf("%s is %s; want %s", name, got, root+want)
		}
	}
}

func TestAClosedFileOpensAgainWithoutBeingEmptied(t *testing.T) {
	box, _ := newWorld(t)
	file, _, err := box.Open("out/a", os.O_RDWR|os.O_CREATE|os.O_EXCL|os.O_TRUNC, 0o666)
	must(t, err)
	_, err = file.Write(0, []byte("first"))
	must(t, err)
	must(t, box.Rename("out/a", "out/b"))
	box.Close()
	if len(box.open) != 0 || file.handle != nil {
		t.Error("Close left a file open")
	}
	if data, err := file.Read(1, 10); string(data) != "irst" {
		t.Errorf("read %q, %v", data, err)
	}
}
