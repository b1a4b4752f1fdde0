//go:build linux

package hostio_test

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"sync"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jdk"
	"github.com/defensive-jvm/djvm/engine/internal/testkit"
	"github.com/defensive-jvm/djvm/engine/internal/testkit/testjdk"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const input = "ab\ncd"

// classes is where the programs in testdata are compiled to, once.
var (
	classes string
	compile func() error
)

func TestMain(m *testing.M) {
	relative, _ := filepath.Abs("testdata/*.java")
	sources, _ := filepath.Glob(relative)
	compile = sync.OnceValue(func() (err error) {
		if classes, err = os.MkdirTemp("", "hostio"); err != nil {
			return err
		}
		args := append([]string{"-J-XX:TieredStopAtLevel=1", "-encoding", "UTF-8", "--release", "17", "-d", classes}, sources...)
		if output, err := exec.Command("javac", args...).CombinedOutput(); err != nil {
			return fmt.Errorf("javac: %w\n%s", err, output)
		}
		return nil
	})
	m.Run()
	os.RemoveAll(classes)
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// onEachJDK runs a test once for each release that is installed.
func onEachJDK(t *testing.T, test func(t *testing.T, home string)) {
	testkit.NeedJDK(t)
	must(t, compile())
	t.Setenv("LC_ALL", "C.UTF-8")
	for _, found := range testjdk.All(t) {
		t.Run(fmt.Sprint("JDK", found.Release), func(t *testing.T) { test(t, found.Home) })
	}
}

// guest is a machine that stands at the start of a program in testdata.
type guest struct {
	*vm.Machine
	output *bytes.Buffer
}

func start(t *testing.T, program string, options jdk.Options) guest {
	t.Helper()
	options.ClassPath = []string{classes}
	library, err := jdk.New(options)
	must(t, err)
	output := new(bytes.Buffer)
	m, err := vm.New(vm.Options{
		Library: library, Stdin: strings.NewReader(input), Stdout: output, Stderr: output,
		Entry: vm.Entry{Class: program, Name: "main", Descriptor: "([Ljava/lang/String;)V", Arguments: []vm.Argument{{Descriptor: "[Ljava/lang/String;"}}},
		Class: func(name string) (*classfile.Class, error) {
			data, err := os.ReadFile(filepath.Join(classes, name+".class"))
			if errors.Is(err, fs.ErrNotExist) {
				return nil, nil
			}
			return classfile.Parse(data)
		},
	})
	must(t, err)
	m.Start()
	return guest{m, output}
}

func (g guest) finish(t *testing.T) {
	t.Helper()
	if g.Run(vm.Until{}); g.Status() != vm.Returned {
		t.Fatalf("the program %s (%v) after printing\n%s", g.Status(), g.Err(), g.output)
	}
}

// heldOpen lists the files below a folder that this process has open.
func heldOpen(t *testing.T, folder string) []string {
	t.Helper()
	folder, err := filepath.EvalSymlinks(folder)
	must(t, err)
	links, _ := filepath.Glob("/proc/self/fd/*")
	var paths []string
	for _, link := range links {
		if path, _ := os.Readlink(link); strings.HasPrefix(path, folder) {
			paths = append(paths, strings.TrimPrefix(path, folder+"/"))
		}
	}
	return paths
}
