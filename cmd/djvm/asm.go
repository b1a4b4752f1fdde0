package main

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"github.com/defensive-jvm/djvm/engine"
)

func (a *app) asmCommand() *cobra.Command {
	var dir string
	var sourceLines bool
	cmd := &cobra.Command{
		Use:   "asm [-d DIR] [-g] FILE.j...",
		Short: "Assemble Jasmin into class files",
		Long: `Assemble Jasmin files, or .lisp files in the dJVM report's notation. Each class
goes into its package's folder below DIR. If any file has an error, nothing is
written. Nothing is verified: that is what "djvm verify" is for.`,
		Example:           "  djvm asm -d out Main.j Helper.j",
		ValidArgsFunction: cobra.FixedCompletions([]string{"j", "J", "lisp"}, cobra.ShellCompDirectiveFilterFileExt),
		RunE: func(cmd *cobra.Command, files []string) error {
			classes, err := a.assembleAll(files, sourceLines)
			if err != nil {
				return err
			}
			for _, class := range classes {
				if err := cmd.Context().Err(); err != nil {
					return err
				}
				if _, err := class.Save(dir); err != nil {
					return err
				}
			}
			return nil
		},
	}
	cmd.Flags().StringVarP(&dir, "directory", "d", ".", "write the classes below `DIR`")
	cmd.Flags().BoolVarP(&sourceLines, "lines", "g", false, "record the assembler file's own line numbers, for stack traces")
	completeFlag(cmd, "directory", completeFolders)
	return cmd
}

// assembleAll reports the errors of all the files together.
func (a *app) assembleAll(files []string, sourceLines bool) ([]engine.ClassFile, error) {
	if len(files) == 0 {
		return nil, errors.New("name the .j files to assemble")
	}
	var classes []engine.ClassFile
	var errs []error
	declaredIn := map[string]string{}
	for _, file := range files {
		assembly, err := engine.Assemble(file, sourceLines)
		errs = append(errs, err)
		a.sayAll(assembly.Warnings)
		for _, class := range assembly.Classes {
			if first, twice := declaredIn[class.Name]; twice && first != file {
				errs = append(errs, fmt.Errorf("%s: declares the class %s, as %s does; one would overwrite the other", file, class.Name, first))
			}
			declaredIn[class.Name] = file
			classes = append(classes, class)
		}
	}
	return classes, errors.Join(errs...)
}
