package main

import (
	"context"
	"errors"
	"fmt"
	"io"

	"github.com/spf13/cobra"

	"github.com/defensive-jvm/djvm/engine"
)

func (a *app) traceCommand() *cobra.Command {
	var (
		flags  runFlags
		filter engine.TraceFilter
		format string
		asJSON bool
	)
	cmd := &cobra.Command{
		Use:   "trace [flags] TARGET... [-- ARGS]",
		Short: "Print a line for each instruction of a run",
		Long: `Run a program and print each instruction, with the operand stack and the locals
after it. The program's own output goes to standard error.

` + targetHelp,
		Example: "  djvm trace operand-stack\n  djvm trace --format markdown --only Main.fib --to 40 Main.java",
		RunE: func(cmd *cobra.Command, words []string) error {
			if asJSON {
				if cmd.Flags().Changed("format") && format != "json" {
					return errors.New("--json and --format ask for different formats; give one of them")
				}
				format = "json"
			}
			write, err := a.stepWriter(format)
			if err != nil {
				return err
			}
			return a.launch(cmd, &flags, words, func(ctx context.Context, program *engine.Program, stdin io.Reader) (engine.Report, error) {
				streams, printed := engine.Streams{Stdin: stdin, Stdout: a.stderr, Stderr: a.stderr}, false
				report, err := program.Trace(ctx, streams, filter, func(step engine.Step) error {
					printed = true
					return write(step)
				})
				if err == nil && !printed && report.Steps > 0 {
					a.say(fmt.Sprintf("warning: the run took %d steps, and --from, --to and --only chose none of them", report.Steps))
				}
				return report, err
			})
		},
	}
	cmd.Flags().StringVar(&format, "format", "text", "the `FORMAT`: text, json or markdown")
	cmd.Flags().BoolVar(&asJSON, "json", false, "print a JSON object on each line; the same as --format json")
	cmd.Flags().BoolVar(&filter.All, "all", false, "include the library's code")
	cmd.Flags().Int64Var(&filter.From, "from", 0, "print nothing before step `N`")
	cmd.Flags().Int64Var(&filter.To, "to", 0, "print nothing after step `N`; the program still runs to its end")
	cmd.Flags().StringArrayVar(&filter.Only, "only", nil, "print only the steps of `METHOD`: fib, Main.fib or 'Main.fib(I)I'")
	completeFlag(cmd, "format", choices("text", "json", "markdown"))
	flags.add(cmd)
	return cmd
}

func (a *app) stepWriter(format string) (func(engine.Step) error, error) {
	switch format {
	case "text":
		return (&textTrace{out: a.stdout}).write, nil
	case "markdown", "md":
		return (&markdownTrace{out: a.stdout}).write, nil
	case "json":
		encoder := newJSONEncoder(a.stdout)
		return func(step engine.Step) error { return encoder.Encode(step) }, nil
	}
	return nil, fmt.Errorf("--format %s: the formats are text, json and markdown", format)
}
