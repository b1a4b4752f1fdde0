package main

import (
	"errors"
	"fmt"
	"runtime/debug"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

const targetHelp = `A TARGET is a .j, .class, .java, .jar or .lisp file, a folder of them, the name
of a class on the class path, or the name of a bundled program.`

func init() { cobra.EnableCommandSorting = false }

func (a *app) rootCommand() *cobra.Command {
	root := a.debugCommand()
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SuggestionsMinimumDistance = 2
	root.SetFlagErrorFunc(explainFlagError)
	root.SetUsageFunc(printUsage)
	root.AddCommand(a.runCommand(), a.traceCommand(), a.verifyCommand(),
		a.asmCommand(), a.disasmCommand(), a.explainCommand(), a.examplesCommand())
	for _, cmd := range append(root.Commands(), root) {
		cmd.Flags().SortFlags = false
	}
	return root
}

// printUsage is cobra's layout, with the commands in our order and the flags wrapped to fit a terminal.
func printUsage(cmd *cobra.Command) error {
	text := "Usage:\n  " + strings.TrimSuffix(cmd.CommandPath(), cmd.Name()) + cmd.Use + "\n"
	if cmd.HasAvailableSubCommands() {
		text += "  " + cmd.CommandPath() + " COMMAND\n\nCommands:\n"
		for _, sub := range cmd.Commands() {
			if sub.IsAvailableCommand() {
				text += fmt.Sprintf("  %-11s %s\n", sub.Name(), sub.Short)
			}
		}
	}
	if cmd.HasExample() {
		text += "\nExamples:\n" + cmd.Example + "\n"
	}
	_, err := fmt.Fprintf(cmd.OutOrStderr(), "%s\nFlags:\n%s", text, cmd.Flags().FlagUsagesWrapped(80))
	return err
}

// version is the module's version, which for a build from a clone names its commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func explainFlagError(cmd *cobra.Command, err error) error {
	if invalid, ok := errors.AsType[*pflag.InvalidValueError](err); ok {
		problem := invalid.Unwrap().Error()
		if invalid.GetFlag().Value.Type() == "int64" {
			problem = "not a whole number of up to 18 digits"
		}
		return fmt.Errorf("--%s %s: %s", invalid.GetFlag().Name, invalid.GetValue(), problem)
	}
	unknown, ok := errors.AsType[*pflag.NotExistError](err)
	if !ok {
		return err
	}
	name := unknown.GetSpecifiedName()
	written := "--" + name
	if letters := unknown.GetSpecifiedShortnames(); letters != "" {
		name, _, _ = strings.Cut(letters, "=")
		written = "-" + name
		if cmd.Flags().Lookup(name) != nil {
			return fmt.Errorf("%s needs two dashes: -%[1]s", written)
		}
	}
	var owners []string
	for _, other := range append([]*cobra.Command{cmd.Root()}, cmd.Root().Commands()...) {
		if other.Flags().Lookup(name) != nil {
			owners = append(owners, "`"+other.CommandPath()+"`")
		}
	}
	if len(owners) > 0 {
		return fmt.Errorf("`%s` has no flag %s; it belongs to %s", cmd.CommandPath(), written, strings.Join(owners, ", "))
	}
	return fmt.Errorf("unknown flag %s; `%s --help` lists the flags, and arguments for the program go after --", written, cmd.CommandPath())
}
