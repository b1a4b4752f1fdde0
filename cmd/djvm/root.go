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

func (a *app) rootCommand() *cobra.Command {
	root := a.debugCommand()
	root.Version = version()
	root.SilenceErrors, root.SilenceUsage = true, true
	root.SuggestionsMinimumDistance = 2
	root.SetFlagErrorFunc(explainFlagError)
	root.AddCommand(a.runCommand(), a.traceCommand(), a.verifyCommand(),
		a.asmCommand(), a.disasmCommand(), a.explainCommand(), a.examplesCommand())
	for _, cmd := range append(root.Commands(), root) {
		cmd.DisableFlagsInUseLine = true
		cmd.Flags().SortFlags = false
	}
	return root
}

// version is the module's version, which for a build from a clone names its commit.
func version() string {
	if info, ok := debug.ReadBuildInfo(); ok && info.Main.Version != "" {
		return info.Main.Version
	}
	return "(devel)"
}

func explainFlagError(cmd *cobra.Command, err error) error {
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
