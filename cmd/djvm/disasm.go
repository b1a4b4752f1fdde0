package main

import "github.com/spf13/cobra"

func (a *app) disasmCommand() *cobra.Command {
	var flags programFlags
	cmd := &cobra.Command{
		Use:     "disasm [flags] TARGET...",
		Short:   "Print classes as Jasmin that assembles again",
		Long:    "Print classes as Jasmin that assembles again.\n\n" + targetHelp,
		Example: "  djvm disasm Main.class > Main.j\n  djvm disasm -cp app.jar com.example.Parser",
		RunE: func(cmd *cobra.Command, words []string) error {
			program, err := flags.open(cmd, words)
			if err != nil {
				return err
			}
			err = program.Disassemble(cmd.Context(), a.stdout)
			a.sayAll(program.Warnings())
			return err
		},
	}
	flags.addLoading(cmd)
	return cmd
}
