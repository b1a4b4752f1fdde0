package programs_test

import (
	"errors"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/programs"
)

// ending runs and verifies a lesson.
func ending(t *testing.T, name string, seed int64) programs.End {
	t.Helper()
	program, err := engine.Open(t.Context(), engine.Options{Targets: []string{name}, MaxSteps: 1e6, Seed: seed})
	if err != nil {
		t.Fatal(err)
	}
	var output strings.Builder
	report, runErr := program.Run(t.Context(), engine.Streams{Stdout: &output})
	verification, verifyErr := program.Verify(t.Context())
	if err := errors.Join(runErr, verifyErr); err != nil {
		t.Fatal(err)
	}
	end := programs.End{Outcome: string(report.Outcome), Output: output.String(), Rejected: len(verification.Problems) > 0}
	if report.Fault != nil {
		end.Check = report.Fault.Check
	} else {
		end.Exception = report.Exception
	}
	return end
}

func TestEveryLessonEndsAsItSaysWithNoJDK(t *testing.T) {
	t.Setenv("PATH", "")
	t.Setenv("JAVA_HOME", "")
	for _, lesson := range programs.All() {
		t.Run(lesson.Name, func(t *testing.T) {
			seeds := int64(1)
			if lesson.Group == "Threads" {
				seeds = 20
			}
			for seed := range seeds {
				if got := ending(t, lesson.Name, seed); got != lesson.End {
					t.Errorf("seed %d:\ngot  %#v\nwant %#v", seed, got, lesson.End)
				}
			}
		})
	}
}

func TestJavaAgreesWithEveryJasminLesson(t *testing.T) {
	if _, err := exec.LookPath("java"); err != nil {
		t.Skip("needs java on PATH")
	}
	for _, lesson := range programs.All() {
		main, isJasmin := strings.CutSuffix(lesson.File, ".j")
		if !isJasmin {
			continue
		}
		t.Run(lesson.Name, func(t *testing.T) {
			t.Parallel()
			java := exec.CommandContext(t.Context(), "java", "-XX:TieredStopAtLevel=1", "-cp", assembled(t, lesson), main)
			var output, complaint strings.Builder
			java.Stdout, java.Stderr = &output, &complaint
			failed := java.Run() != nil
			if rejected := strings.Contains(complaint.String(), "VerifyError"); rejected != lesson.End.Rejected {
				t.Errorf("rejected is %v: %s", rejected, &complaint)
			} else if !rejected && (failed == (lesson.End.Outcome == "returned") || strings.ReplaceAll(output.String(), "\r", "") != lesson.End.Output) {
				t.Errorf("java printed %q and %q", &output, &complaint)
			}
		})
	}
}

// assembled returns a folder that holds a lesson's class files.
func assembled(t *testing.T, lesson programs.Program) string {
	t.Helper()
	assembly, err := engine.Assemble(filepath.Join("course", lesson.File), false)
	if err != nil || len(assembly.Warnings) > 0 && lesson.End.Check == "" {
		t.Fatal(err, assembly.Warnings)
	}
	folder := t.TempDir()
	for _, class := range assembly.Classes {
		if err := os.WriteFile(filepath.Join(folder, class.Name+".class"), class.Data, 0o600); err != nil {
			t.Fatal(err)
		}
	}
	return folder
}
