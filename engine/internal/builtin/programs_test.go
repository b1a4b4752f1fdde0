package builtin_test

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A program is a source in testdata/programs as compiled for one release. Its
// first line lists the releases, and any flags for java; NAME.in is its input.
type program struct {
	name    string
	release int
	debug   bool // compiled with -g
	options builtin.Options
	flags   []string
}

func (p program) String() string {
	if !p.debug {
		return fmt.Sprintf("%s-%d-nameless", p.name, p.release)
	}
	return fmt.Sprintf("%s-%d", p.name, p.release)
}

func (p program) source() string { return filepath.Join("testdata", "programs", p.name+".java") }
func (p program) recorded(ext string) string {
	return filepath.Join("testdata", "recorded", p.String()+ext)
}

func (p program) input() []byte {
	data, _ := os.ReadFile(strings.TrimSuffix(p.source(), "java") + "in")
	return data
}

func programs(t testing.TB) (list []program) {
	sources, _ := filepath.Glob("testdata/programs/*.java")
	for _, source := range sources {
		first, _, _ := strings.Cut(string(read(t, source)), "\n")
		header, ok := strings.CutPrefix(first, "// releases: ")
		if !ok {
			continue
		}
		releases, remark, _ := strings.Cut(header, ", ")
		p := program{name: strings.TrimSuffix(filepath.Base(source), ".java"), debug: true}
		if flags, ok := strings.CutPrefix(remark, "with "); ok {
			p.flags, p.options = strings.Fields(flags), optionsFor(strings.Fields(flags))
		}
		for release := range strings.FieldsSeq(releases) {
			p.release, _ = strconv.Atoi(release)
			list = append(list, p)
		}
		if remark == "also without variable names" {
			p.debug = false
			list = append(list, p)
		}
	}
	if len(list) == 0 {
		t.Fatal("no programs")
	}
	return list
}

func optionsFor(flags []string) builtin.Options {
	options := builtin.Options{Properties: map[string]string{}}
	for _, flag := range flags {
		if key, value, ok := strings.Cut(strings.TrimPrefix(flag, "-D"), "="); ok {
			options.Properties[key] = value
		}
		options.Assertions = options.Assertions || flag == "-ea"
	}
	return options
}

func read(t testing.TB, path string) []byte {
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// machineOptions describe a run of the program's recorded classes.
func (p program) machineOptions(t testing.TB) vm.Options {
	return p.optionsForJar(t, read(t, p.recorded(".jar")))
}

func (p program) optionsForJar(t testing.TB, data []byte) vm.Options {
	jar, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil {
		t.Fatal(err)
	}
	classes := map[string]*classfile.Class{}
	for _, file := range jar.File {
		data, err := fs.ReadFile(jar, file.Name)
		class, parseErr := classfile.Parse(data)
		if err := errors.Join(err, parseErr); err != nil {
			t.Fatal(err)
		}
		classes[class.Name] = class
	}
	entry := vm.Entry{Class: p.name, Name: "main", Descriptor: "()V", Instance: true}
	if classes[p.name].Method("main", "()V") == nil {
		const array = "[Ljava/lang/String;"
		entry = vm.Entry{Class: p.name, Name: "main", Descriptor: "(" + array + ")V", Arguments: []vm.Argument{{Descriptor: array}}}
	}
	p.options.Release = p.release
	return vm.Options{
		Library: builtin.New(p.options), Entry: entry, MaxSteps: 1e9, MaxHeap: 64 << 20, Stdin: bytes.NewReader(p.input()),
		Class: func(name string) (*classfile.Class, error) { return classes[name], nil },
	}
}

func newMachine(t testing.TB, options vm.Options) *vm.Machine {
	m, err := vm.New(options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

// run returns the transcript of a whole run.
func run(t testing.TB, options vm.Options) string {
	var stdout, stderr strings.Builder
	options.Stdout, options.Stderr = &stdout, &stderr
	m := newMachine(t, options)
	m.Run(vm.Until{})
	exit := m.ExitCode()
	switch fault, _ := m.Fault(); m.Status() {
	case vm.Returned, vm.Exited:
	case vm.Threw:
		exit = 1
	default:
		t.Errorf("the run ended %v: %v %+v", m.Status(), m.Err(), fault)
	}
	return transcript(stdout.String(), stderr.String(), exit)
}

// libraryFrames are the lines of a stack trace that lie within the library, whose code is not the JDK's.
var libraryFrames = regexp.MustCompile(`(?m)^\t+at java\.base/.*\n`)

func transcript(stdout, stderr string, exit int) string {
	return libraryFrames.ReplaceAllString(fmt.Sprintf("%s-- standard error\n%s-- exit %d\n", stdout, stderr, exit), "")
}

func (p program) compare(t *testing.T, got string) {
	compare(t, got, string(read(t, p.recorded(".txt"))))
}

func compare(t *testing.T, got, want string) {
	if got != want {
		diff, _ := udiff.ToUnified("java", "djvm", want, udiff.Lines(want, got), 0)
		t.Error(diff)
	}
}

func TestProgramsPrintWhatJavaPrints(t *testing.T) {
	for _, p := range programs(t) {
		t.Run(p.String(), func(t *testing.T) {
			if *record {
				p.record(t)
			}
			p.checkRecordingIsCurrent(t)
			p.compare(t, run(t, p.machineOptions(t)))
		})
	}
}
