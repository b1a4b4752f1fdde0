package main

import (
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"github.com/defensive-jvm/djvm/engine"
)

func (a *app) runCommand() *cobra.Command {
	var flags runFlags
	cmd := &cobra.Command{
		Use:   "run [flags] TARGET... [-- ARGS]",
		Short: "Run a program with every check on",
		Long: `Run a program with every check on. Its standard streams are djvm's. If a check
fails, djvm says where, why, and which instruction made the offending value.

` + targetHelp,
		Example: "  djvm run Main.j Helper.j\n  djvm run -cp out com.example.Main -- one two\n  djvm run Maths.java --method Maths.gcd -- 12 18",
		RunE: func(cmd *cobra.Command, words []string) error {
			return a.launch(cmd, &flags, words, func(ctx context.Context, program *engine.Program, stdin io.Reader) (engine.Report, error) {
				return program.Run(ctx, engine.Streams{Stdin: stdin, Stdout: a.stdout, Stderr: a.stderr})
			})
		},
	}
	flags.add(cmd)
	return cmd
}

// runFlags are the flags that run and trace share.
type runFlags struct {
	programFlags
	report string
}

func (f *runFlags) add(cmd *cobra.Command) {
	f.addRunning(cmd)
	cmd.Flags().StringVar(&f.report, "report", "", "write how the run ended to `FILE`, as JSON; - is standard output")
}

// A runner takes a program to its end.
type runner func(ctx context.Context, program *engine.Program, stdin io.Reader) (engine.Report, error)

// launch opens a program, runs it, and tells how it ended: in words, in the report and in the exit code.
func (a *app) launch(cmd *cobra.Command, flags *runFlags, words []string, run runner) error {
	reportFile, err := a.createReport(flags.report)
	if err != nil {
		return err
	}
	report, err := a.openAndRun(cmd, flags, words, run)
	switch {
	case err == nil:
		a.code = exitCode(report)
	case cmd.Context().Err() != nil, report.Outcome == engine.OutcomeInterrupted:
		report.Outcome = engine.OutcomeInterrupted
	default:
		report.Outcome, report.Explanation = engine.OutcomeLoadError, err.Error()
	}
	if reportFile != nil {
		if failure := errors.Join(writeJSON(reportFile, report), reportFile.Close()); failure != nil {
			return errors.Join(err, fmt.Errorf("--report: %w", failure))
		}
	}
	return err
}

func (a *app) openAndRun(cmd *cobra.Command, flags *runFlags, words []string, run runner) (engine.Report, error) {
	stdin, err := flags.openInput(a.stdin)
	if err != nil {
		return engine.Report{}, err
	}
	defer stdin.Close()
	program, err := flags.open(cmd, words)
	if err != nil {
		return engine.Report{}, err
	}
	program.LibraryName() // choosing the library may warn
	early := program.Warnings()
	a.sayAll(early)

	report, err := run(cmd.Context(), program, input{a.console, stdin})
	a.sayAll(program.Warnings()[len(early):])
	if report.Result != "" {
		a.say("returned " + report.Result)
	}
	if report.Explanation != "" && a.writeError() == nil {
		a.say(report.Explanation)
	}
	if slices.Contains([]engine.Outcome{engine.OutcomeReturned, engine.OutcomeExited, engine.OutcomeException}, report.Outcome) {
		a.noteRejection(cmd, program)
	}
	return report, err
}

func exitCode(report engine.Report) int {
	switch report.Outcome {
	case engine.OutcomeExited:
		return report.ExitCode
	case engine.OutcomeException:
		return exitException
	case engine.OutcomeFault:
		return exitRejected
	case engine.OutcomeStepLimit, engine.OutcomeDeadlock:
		return exitStuck
	default:
		return exitOK
	}
}

// createReport makes the file before the run, so that a long run does not end
// in a bad path, and an old report is never taken for the new one.
func (a *app) createReport(path string) (io.WriteCloser, error) {
	switch path {
	case "":
		return nil, nil
	case "-", "/dev/stdout": // opening it anew would empty a file that it leads to
		return a.stdout, nil
	case "/dev/stderr":
		return a.stderr, nil
	}
	if slices.Contains([]string{".j", ".class", ".java", ".jar", ".lisp"}, strings.ToLower(filepath.Ext(path))) {
		return nil, fmt.Errorf("--report %s: the report would replace a program; give it a name of its own, as in --report report.json", path)
	}
	file, err := os.Create(path)
	if err != nil {
		return nil, fmt.Errorf("--report %s: %w", path, cause(err))
	}
	return file, nil
}
