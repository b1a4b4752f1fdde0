package main

import (
	"cmp"
	"fmt"
	"os/exec"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine"
)

var codeOfOutcome = map[engine.Outcome]int{"returned": 0, "exception": 1, "load-error": 2, "fault": 3}

// eachCase runs a subtest for each case of a suite in testdata/reference.
func eachCase[Expected any](t *testing.T, suite string, test func(t *testing.T, dir string, want Expected)) {
	t.Helper()
	paths := filesBelow(t, filepath.Join("testdata", "reference", suite), ".json")
	if len(paths) == 0 {
		t.Fatal("no cases")
	}
	for _, path := range paths {
		t.Run(filepath.Base(filepath.Dir(path)), func(t *testing.T) {
			t.Parallel()
			test(t, filepath.Dir(path), decode[Expected](t, readFile(t, path)))
		})
	}
}

func reported(t *testing.T, command string, args ...string) (result, engine.Report) {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.json")
	done := djvm(t, append([]string{command, "--report", path}, args...)...)
	return done, decode[engine.Report](t, readFile(t, path))
}

type place struct {
	Class, Method string
	CIA           int
}

type modelStep struct {
	place
	Opcode        string
	Depth, PC     int
	Locals, Stack []string
	NewRefs       []string `json:"new_refs"`
}

type modelCase struct {
	Outcome            engine.Outcome
	Steps              int64
	Exception, HotSpot string
	StageAssigned      bool `json:"stage_assigned"`
	Fault              struct {
		place
		Opcode, Stage string
	}
	Trace []modelStep
}

func TestModelFromJasmin(t *testing.T) {
	eachCase(t, "model", func(t *testing.T, dir string, want modelCase) {
		files := filesBelow(t, dir, ".j")
		if len(files) == 0 { // Jasmin cannot express it
			files = []string{filepath.Join(dir, "program.lisp")}
		}
		want.check(t, files)
	})
}

func TestModelFromNotation(t *testing.T) {
	eachCase(t, "model", func(t *testing.T, dir string, want modelCase) {
		want.check(t, []string{filepath.Join(dir, "program.lisp")})
	})
}

func (want modelCase) check(t *testing.T, files []string) {
	done, report := reported(t, "trace", append([]string{"--json", "--all", "--main", "Main"}, files...)...)
	var trace []modelStep
	for line := range strings.Lines(done.stdout) {
		trace = append(trace, decode[modelStep](t, line))
	}
	renumber(trace)
	renumber(want.Trace)
	for i, step := range want.Trace {
		if i >= len(trace) || !reflect.DeepEqual(trace[i], step) {
			t.Fatalf("step %d: got %+v, want %+v\n%s", i+1, trace[min(i, len(trace)):min(i+1, len(trace))], step, done.stderr)
		}
	}

	// The model resolves nothing, so where linking fails HotSpot has the say.
	linkage := regexp.MustCompile(`IllegalAccess|IncompatibleClassChange|NoSuch|NoClassDef|Instantiation|AbstractMethod`).MatchString(want.HotSpot)
	if linkage {
		want.Outcome = engine.OutcomeFault
	}
	same(t, "outcome", report.Outcome, want.Outcome)
	done.wantCode(t, codeOfOutcome[want.Outcome])
	if want.Outcome == engine.OutcomeException {
		same(t, "exception", report.Exception, want.Exception)
		return
	}
	if want.Outcome == engine.OutcomeFault {
		want.checkFault(t, report.Fault, linkage)
	}
	if !linkage { // making the error object may take steps of its own
		same(t, "steps", report.Steps, want.Steps)
		same(t, "steps traced", int64(len(trace)), want.Steps)
	}
}

func (want modelCase) checkFault(t *testing.T, got *engine.Fault, linkage bool) {
	blamed, isReturn := want.Fault, strings.Contains(want.Fault.Opcode, "return")
	if isReturn && (blamed.Stage == "pc" || blamed.Stage == "stack") { // the caller is the code to mend
		for _, step := range want.Trace {
			if strings.HasPrefix(step.Opcode, "invoke") && step.Depth == want.Trace[len(want.Trace)-1].Depth {
				blamed.place, blamed.Opcode = step.place, step.Opcode
			}
		}
	}
	if blamed.Opcode != "" {
		same(t, "place", place{got.Class, got.Method, got.CIA}, blamed.place)
		same(t, "opcode", got.Opcode, blamed.Opcode)
	}
	stages := []string{blamed.Stage}
	if linkage {
		stages = []string{"resolve"}
	} else if blamed.Stage == "values" && (want.StageAssigned || isReturn) {
		stages = []string{"types", "values", "result"}
	}
	if !slices.Contains(stages, got.Stage) {
		t.Errorf("the stage is %s, want one of %q", got.Stage, stages)
	}
}

// renumber names references by first appearance, since the model loads all classes in advance.
func renumber(trace []modelStep) {
	names := map[string]string{"ref:0": "ref:0"}
	for _, step := range trace {
		for _, words := range [][]string{step.Locals, step.Stack, step.NewRefs} {
			for i, word := range words {
				if strings.HasPrefix(word, "ref:") {
					names[word] = cmp.Or(names[word], fmt.Sprint("ref:#", len(names)))
					words[i] = names[word]
				}
			}
		}
	}
}

type jasminCase struct{ Main, Stdout string }

func assembled(t *testing.T, dir string) string {
	t.Helper()
	out := t.TempDir()
	djvm(t, append([]string{"asm", "-d", out}, filesBelow(t, dir, ".j")...)...).wantCode(t, 0)
	return out
}

func TestJasminRunsAlsoAfterARoundTrip(t *testing.T) {
	eachCase(t, "jasmin", func(t *testing.T, dir string, want jasminCase) {
		same(t, "output", djvm(t, "run", "--main", want.Main, dir).stdout, want.Stdout)
		again := t.TempDir()
		for i, class := range filesBelow(t, assembled(t, dir), ".class") {
			writeFile(t, filepath.Join(again, fmt.Sprintf("again%d.j", i)), djvm(t, "disasm", class).stdout)
		}
		same(t, "output after disasm", djvm(t, "run", "--main", want.Main, again).stdout, want.Stdout)
	})
}

func TestJavaRunsWhatAsmWrites(t *testing.T) {
	needJDK(t)
	eachCase(t, "jasmin", func(t *testing.T, dir string, want jasminCase) {
		output, err := exec.CommandContext(t.Context(), "java", "-Dfile.encoding=UTF-8", "-Dstdout.encoding=UTF-8", "-cp", assembled(t, dir), want.Main).Output()
		if err != nil {
			t.Error(err)
		}
		same(t, "output", strings.ReplaceAll(string(output), "\r\n", "\n"), want.Stdout)
	})
}

type rejectedCase struct {
	Verify, Stdout string
	HotSpot        struct{ Message string }
	Where          struct {
		Class, Method string
		Offset        *int
	}
	Run   engine.Outcome
	RunAt *place `json:"run_at"`
}

func TestRejectedProgramsHaltWhereTheyBreakARule(t *testing.T) {
	eachCase(t, "rejected", func(t *testing.T, dir string, want rejectedCase) {
		done, report := reported(t, "run", "--max-steps", "1000000", "--main", "Main", dir)
		if want.Run == "" { // debatable, but it must end in an orderly way
			want.Run, want.Stdout = report.Outcome, done.stdout
		}
		same(t, "outcome", report.Outcome, want.Run)
		done.wantCode(t, codeOfOutcome[want.Run])
		if want.RunAt != nil {
			same(t, "place", place{report.Fault.Class, report.Fault.Method, report.Fault.CIA}, *want.RunAt)
		}
		if want.Run == engine.OutcomeReturned {
			same(t, "output", done.stdout, want.Stdout)
		}
	})
}

func TestVerifyGivesHotSpotsVerdict(t *testing.T) {
	eachCase(t, "rejected", func(t *testing.T, dir string, want rejectedCase) {
		done := djvm(t, "verify", "--json", dir)
		done.wantCode(t, map[string]int{"accept": 0, "reject": 3}[want.Verify])
		problems, where := decode[engine.Verification](t, done.stdout).Problems, want.Where
		same(t, "has problems", len(problems) > 0, want.Verify == "reject")

		// HotSpot's offset for these is often not the best place to point at.
		if regexp.MustCompile(`(?i)stack ?map|falls through|falling off`).MatchString(want.HotSpot.Message) {
			where.Offset = nil
		}
		atPlace := func(p engine.Problem) bool {
			return cmp.Or(where.Class, p.Class) == p.Class && cmp.Or(where.Method, p.Method) == p.Method &&
				(where.Offset == nil || p.Offset != nil && *p.Offset == *where.Offset)
		}
		if len(problems) > 0 && !slices.ContainsFunc(problems, atPlace) {
			t.Errorf("no problem is where HotSpot has it:\n%s", done.stdout)
		}
	})
}
