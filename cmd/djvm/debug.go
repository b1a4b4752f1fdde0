package main

import (
	"context"
	"errors"
	"fmt"
	"os"
	"strings"
	"time"

	"github.com/charmbracelet/x/ansi"
	"github.com/spf13/cobra"
	"golang.org/x/term"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/programs"
	"github.com/defensive-jvm/djvm/tui"
)

func (a *app) debugCommand() *cobra.Command {
	var flags programFlags
	options := engine.DebugOptions{History: engine.DefaultHistory}
	cmd := &cobra.Command{
		Use:   "djvm [flags] [TARGET...] [-- ARGS]",
		Short: "Step through JVM bytecode, forwards and backwards",
		Long: `djvm steps through JVM bytecode, forwards and backwards, on a machine that checks
every instruction. With no TARGET it offers its bundled programs.

` + targetHelp,
		Example: "  djvm\n  djvm Main.java --break Main.fib\n  djvm -cp 'lib/*' app.jar -- one two",
		Args:    cobra.ArbitraryArgs,
		RunE: func(cmd *cobra.Command, words []string) error {
			return misspeltCommand(cmd, words, a.debug(cmd, &flags, words, options))
		},
	}
	flags.addRunning(cmd)
	cmd.Flags().StringArrayVar(&options.Breakpoints, "break", nil, "set a breakpoint `SPEC`, as in 'Main.fib if n == 3' or Main.java:14")
	cmd.Flags().Var((*byteSize)(&options.History), "history", "the `SIZE` of the memory for going backwards")
	return cmd
}

func (a *app) debug(cmd *cobra.Command, flags *programFlags, words []string, debugOptions engine.DebugOptions) error {
	options, err := flags.resolve(cmd, words)
	if err != nil {
		return err
	}
	if a.stdout.columns() == 0 {
		return errors.New("the debugger needs a terminal, and standard output is not one; use `djvm run TARGET` or `djvm trace TARGET`")
	}
	config := tui.Config{Options: options, Debug: debugOptions}
	if len(options.Targets) > 0 || options.Main != "" || options.Method != "" {
		if config.Program, err = a.openPatiently(cmd.Context(), options); err != nil {
			return err
		}
	}
	// Without a file or a pipe to read from, the screen prompts for input.
	if flags.stdin != "" && flags.stdin != "-" || !term.IsTerminal(int(os.Stdin.Fd())) {
		stdin, err := flags.openInput(a.stdin)
		if err != nil {
			return err
		}
		defer stdin.Close()
		config.Debug.Stdin = stdin
	}
	return tui.Run(cmd.Context(), config)
}

// openPatiently tells the terminal when opening takes long enough to notice, as it does with javac.
func (a *app) openPatiently(ctx context.Context, options engine.Options) (*engine.Program, error) {
	const noticeable = 300 * time.Millisecond
	told := make(chan struct{})
	timer := time.AfterFunc(noticeable, func() {
		a.stdout.put("Compiling and loading…")
		close(told)
	})
	program, err := engine.Open(ctx, options)
	if !timer.Stop() {
		<-told
		a.stdout.put("\r" + ansi.EraseLineRight)
		a.stdout.midLine = false
		a.flush()
	}
	return program, err
}

// misspeltCommand gives a better error than err if the first word, taken for a target, looks more like a command.
func misspeltCommand(cmd *cobra.Command, words []string, err error) error {
	if err == nil || len(words) == 0 || words[0] != strings.ToLower(words[0]) {
		return err
	}
	_, absent := os.Stat(words[0])
	_, bundled := programs.Find(words[0])
	if near := cmd.SuggestionsFor(words[0]); absent != nil && !bundled && len(near) > 0 {
		return fmt.Errorf("%s: no such command, file or bundled program; did you mean `djvm %s`?", words[0], near[0])
	}
	return err
}
