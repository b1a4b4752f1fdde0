package main

import (
	"fmt"
	"os"
	"runtime/debug"

	"github.com/spf13/cobra"

	"github.com/defensive-jvm/djvm/engine"
)

func (a *app) verifyCommand() *cobra.Command {
	var flags programFlags
	var asJSON bool
	cmd := &cobra.Command{
		Use:   "verify [flags] TARGET...",
		Short: "Check all paths without running, as the JVM does",
		Long: `Check every path of every class without running it, as the JVM's verifier does,
and explain the first problem of each method that it would reject.

` + targetHelp,
		Example: "  djvm verify Main.class\n  djvm verify -cp 'lib/*' --json app.jar",
		RunE: func(cmd *cobra.Command, words []string) error {
			if os.Getenv("GOGC") == "" {
				debug.SetGCPercent(300) // the classes stay in use, so collecting often frees little
			}
			program, err := flags.open(cmd, words)
			if err != nil {
				return err
			}
			verdict, err := program.Verify(cmd.Context())
			a.sayAll(program.Warnings())
			if err != nil {
				return err
			}
			if len(verdict.Problems) > 0 {
				a.code = exitRejected
			}
			if asJSON {
				return writeJSON(a.stdout, verdict)
			}
			a.showVerdict(verdict)
			return nil
		},
	}
	cmd.Flags().BoolVar(&asJSON, "json", false, "print the verdict as JSON")
	flags.addLoading(cmd)
	return cmd
}

func (a *app) showVerdict(verdict engine.Verification) {
	for _, problem := range verdict.Problems {
		a.stdout.show(problem.Explanation + "\n")
	}
	for _, question := range verdict.Undecided {
		a.stdout.show("undecided: " + question.Message)
	}
	classes := count(verdict.Classes, "class", "classes")
	switch {
	case len(verdict.Problems) > 0:
		a.stdout.show(fmt.Sprintf("rejected: %s in %s checked", count(len(verdict.Problems), "problem", "problems"), classes))
	case len(verdict.Undecided) > 0:
		a.stdout.show(fmt.Sprintf("no problem found in %s; put the missing classes on -cp to settle %s",
			classes, count(len(verdict.Undecided), "open question", "open questions")))
	default:
		a.stdout.show("accepted: " + classes)
	}
}

func count(n int, one, many string) string {
	if n == 1 {
		return "1 " + one
	}
	return fmt.Sprintf("%d %s", n, many)
}

// noteRejection tells, after a run that broke no rule, why a JVM would not have run it.
func (a *app) noteRejection(cmd *cobra.Command, program *engine.Program) {
	const most = 3
	verdict, err := program.VerifyOwn(cmd.Context())
	if err != nil || len(verdict.Problems) == 0 { // the run's own result stands without the note
		return
	}
	a.say("note: this run broke no rule, but the JVM's verifier would reject the code.\n" +
		"      It judges every path by its types; a run sees one path and real values.")
	for _, problem := range verdict.Problems[:min(len(verdict.Problems), most)] {
		a.stderr.show("\n" + problem.Explanation)
	}
	if len(verdict.Problems) > most {
		a.say(fmt.Sprintf("\nnote: `djvm verify` shows all %d problems", len(verdict.Problems)))
	}
}
