package main

import (
	"errors"
	"fmt"
	"strings"

	"github.com/spf13/cobra"

	"github.com/defensive-jvm/djvm/programs"
)

func (a *app) examplesCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "examples [NAME]",
		Short: "List the bundled programs, or print one",
		Long: `List the bundled programs, in the order of the course. With a NAME, print that
program's source, to start one of your own from.`,
		Example:           "  djvm examples\n  djvm examples operand-stack > Mine.j",
		ValidArgsFunction: completeLessons,
		RunE: func(_ *cobra.Command, names []string) error {
			if len(names) == 0 {
				a.stdout.put(lessonIndex())
				return nil
			}
			if len(names) > 1 {
				return errors.New("name one program at a time")
			}
			lesson, ok := programs.Find(names[0])
			if !ok {
				return fmt.Errorf("no bundled program is named %q; `djvm examples` lists them", names[0])
			}
			a.stdout.put(lesson.Source())
			return nil
		},
	}
}

func lessonIndex() string {
	lessons := programs.All()
	width := 0
	for _, lesson := range lessons {
		width = max(width, len(lesson.Name))
	}
	var out strings.Builder
	for i, lesson := range lessons {
		if i == 0 || lesson.Group != lessons[i-1].Group {
			fmt.Fprintf(&out, "%s\n", lesson.Group)
		}
		fmt.Fprintf(&out, "  %-*s  %s\n", width, lesson.Name, lesson.Title)
	}
	return out.String() + "\n`djvm NAME` steps through one, and `djvm examples NAME` prints its source.\n"
}
