package jdk_test

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/jdk"
	"github.com/defensive-jvm/djvm/engine/internal/testkit/testjdk"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// jdks lists the installed JDKs whose library djvm runs, oldest first.
func jdks(tb testing.TB) []classpath.JDK {
	tb.Helper()
	known := slices.DeleteFunc(testjdk.All(tb), func(j classpath.JDK) bool { return j.Release > classpath.NewestRelease })
	if len(known) == 0 {
		tb.Skip("needs a JDK from 17 to 25")
	}
	return known
}

func tool(j classpath.JDK, name string) string { return filepath.Join(j.Home, "bin", name) }

func onEachJDK(t *testing.T, test func(*testing.T, classpath.JDK)) {
	t.Helper()
	for _, j := range jdks(t) {
		t.Run(fmt.Sprint("JDK", j.Release), func(t *testing.T) {
			t.Parallel()
			test(t, j)
		})
	}
}

// compile returns a folder with the classes of the sources that match a pattern below testdata.
func compile(tb testing.TB, j classpath.JDK, pattern string, jars ...string) string {
	tb.Helper()
	sources, _ := filepath.Glob(filepath.Join("testdata", pattern)) // javac objects if there is none
	folder := tb.TempDir()
	args := []string{"-J-XX:TieredStopAtLevel=1", "-g", "-encoding", "UTF-8", "-d", folder, "-cp", joinPath(append(jars, folder))}
	if output, err := exec.CommandContext(tb.Context(), tool(j, "javac"), append(args, sources...)...).CombinedOutput(); err != nil {
		tb.Fatalf("javac: %v\n%s", err, output)
	}
	return folder
}

func joinPath(entries []string) string { return strings.Join(entries, string(os.PathListSeparator)) }

// program is something to run, on java or on a machine.
type program struct {
	jdk       classpath.JDK
	classPath []string
	main      string
	args      []string
	writable  []string
}

type outcome struct {
	stdout, stderr string
	exit           int
}

func (p program) onJava(tb testing.TB) outcome {
	tb.Helper()
	// Compiled code leaves out the messages of exceptions that it throws often.
	args := []string{"-XX:TieredStopAtLevel=1", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-cp", joinPath(p.classPath), p.main}
	command := exec.CommandContext(tb.Context(), tool(p.jdk, "java"), append(args, p.args...)...)
	var stdout, stderr strings.Builder
	command.Stdout, command.Stderr = &stdout, &stderr
	if err := command.Run(); command.ProcessState == nil {
		tb.Fatal(err)
	}
	return outcome{stdout.String(), stderr.String(), command.ProcessState.ExitCode()}
}

func (p program) classFinder(tb testing.TB) func(string) (*classfile.Class, error) {
	tb.Helper()
	var readers []func(string) ([]byte, error)
	for _, entry := range p.classPath {
		if classpath.IsFolder(entry) {
			readers = append(readers, func(name string) ([]byte, error) { return os.ReadFile(filepath.Join(entry, name)) })
			continue
		}
		jar, err := classpath.OpenJar(entry, func() int { return p.jdk.Release })
		if err != nil {
			tb.Fatal(err)
		}
		readers = append(readers, jar.Read)
	}
	parsed := map[string]*classfile.Class{}
	return func(name string) (class *classfile.Class, err error) {
		for _, read := range readers {
			if parsed[name] != nil {
				break
			}
			if data, absent := read(name + ".class"); absent == nil {
				parsed[name], err = classfile.Parse(data)
			}
		}
		return parsed[name], err
	}
}

// session is a machine, and what it has printed.
type session struct {
	*vm.Machine
	stdout, stderr strings.Builder
}

func (p program) open(tb testing.TB, seed int64) *session {
	tb.Helper()
	library, err := jdk.New(jdk.Options{Home: p.jdk.Home, ClassPath: p.classPath, AllowWrite: p.writable})
	if err != nil {
		tb.Fatal(err)
	}
	s := &session{}
	const arguments, stepLimit = "[Ljava/lang/String;", 2e9
	s.Machine, err = vm.New(vm.Options{
		Library: library, Class: p.classFinder(tb), Seed: seed, MaxSteps: stepLimit, MaxHeap: 256 << 20,
		Stdin: strings.NewReader(""), Stdout: &s.stdout, Stderr: &s.stderr,
		Entry: vm.Entry{Class: p.main, Name: "main", Descriptor: "(" + arguments + ")V", Arguments: []vm.Argument{{Descriptor: arguments, Strings: p.args}}},
	})
	if err != nil {
		tb.Fatal(err)
	}
	return s
}

// finish runs to an end that java could come to as well.
func (s *session) finish(tb testing.TB) outcome {
	tb.Helper()
	s.Run(vm.Until{})
	exit, ended := map[vm.Status]int{vm.Returned: 0, vm.Threw: 1, vm.Exited: s.ExitCode()}[s.Status()]
	if !ended {
		fault, _ := s.Fault()
		tb.Fatalf("the machine is %s: fault %+v, error %v, after printing\n%s%s", s.Status(), fault, s.Err(), &s.stdout, &s.stderr)
	}
	return outcome{s.stdout.String(), s.stderr.String(), exit}
}

func (p program) mustMatchJava(t *testing.T) {
	t.Helper()
	want := p.onJava(t)
	if want.stdout == "" {
		t.Fatalf("java printed nothing to compare with: %s", want.stderr)
	}
	mustEqual(t, p.open(t, 0).finish(t), want)
}

func mustEqual(t *testing.T, got, want outcome) {
	t.Helper()
	text := func(o outcome) []string {
		return strings.Split(fmt.Sprintf("%s-- standard error --\n%s-- exit %d", o.stdout, o.stderr, o.exit), "\n")
	}
	ours, theirs := text(got), text(want)
	for i := range min(len(ours), len(theirs)) {
		if ours[i] != theirs[i] {
			t.Fatalf("line %d:\n got %s\nwant %s\n%s", i+1, ours[i], theirs[i], got.stderr)
		}
	}
}
