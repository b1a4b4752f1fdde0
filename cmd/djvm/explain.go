package main

import (
	"cmp"
	"strings"

	"github.com/spf13/cobra"

	"github.com/defensive-jvm/djvm/engine"
)

func (a *app) explainCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "explain [OPCODE|CHECK]...",
		Short: "Say what an instruction does or what a check demands",
		Long: `Say what an instruction does or what a check demands. An instruction is given by
name or by number, a check by its id. With neither, list them all.`,
		Example:           "  djvm explain dup_x1\n  djvm explain 0xb7\n  djvm explain uninitialised-use",
		ValidArgsFunction: completeTopics,
		RunE: func(_ *cobra.Command, topics []string) error {
			var pages []string
			for _, topic := range topics {
				page, err := engine.Explain(topic)
				if err != nil {
					return err
				}
				pages = append(pages, page)
			}
			if len(pages) == 0 {
				pages = topicIndex()
			}
			columns := min(cmp.Or(a.stdout.columns(), 80), widestText)
			for line := range strings.SplitSeq(strings.Join(pages, "\n\n"), "\n") {
				a.stdout.put(wrap(line, columns) + "\n")
			}
			return nil
		},
	}
}

// topicIndex has a paragraph of names for the instructions, and one for each stage's checks.
func topicIndex() []string {
	var paragraphs []string
	last := ""
	for _, topic := range engine.Topics() {
		heading := "Instructions:\n"
		if topic.Stage != "" {
			heading = "Checks of stage " + topic.Stage + ":\n"
		}
		if heading == last {
			paragraphs[len(paragraphs)-1] += " " + topic.Name
		} else {
			paragraphs, last = append(paragraphs, heading+topic.Name), heading
		}
	}
	return paragraphs
}
