package main

import (
	"path/filepath"
	"strings"

	"github.com/spf13/cobra"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/programs"
)

func completeFlag(cmd *cobra.Command, flag string, complete cobra.CompletionFunc) {
	if err := cmd.RegisterFlagCompletionFunc(flag, complete); err != nil {
		panic(err) // the flag was never declared
	}
}

func choices(words ...string) cobra.CompletionFunc {
	return cobra.FixedCompletions(words, cobra.ShellCompDirectiveNoFileComp)
}

func completeFolders(*cobra.Command, []string, string) ([]string, cobra.ShellCompDirective) {
	return nil, cobra.ShellCompDirectiveFilterDirs
}

// completeTargets leaves files to the shell, which offers them only when we offer nothing.
func completeTargets(cmd *cobra.Command, words []string, prefix string) ([]string, cobra.ShellCompDirective) {
	if prefix == "" || startsFileName(prefix) {
		return nil, cobra.ShellCompDirectiveDefault
	}
	lessons, _ := completeLessons(cmd, words, prefix)
	return lessons, cobra.ShellCompDirectiveDefault
}

func startsFileName(prefix string) bool {
	files, _ := filepath.Glob(prefix + "*") // a bad pattern matches nothing
	return len(files) > 0
}

func completeLessons(_ *cobra.Command, _ []string, prefix string) (found []string, _ cobra.ShellCompDirective) {
	for _, lesson := range programs.All() {
		if strings.HasPrefix(lesson.Name, prefix) {
			found = append(found, cobra.CompletionWithDesc(lesson.Name, lesson.Title))
		}
	}
	return found, cobra.ShellCompDirectiveNoFileComp
}

func completeTopics(_ *cobra.Command, _ []string, prefix string) (found []string, _ cobra.ShellCompDirective) {
	for _, topic := range engine.Topics() {
		if strings.HasPrefix(topic.Name, prefix) {
			found = append(found, cobra.CompletionWithDesc(topic.Name, topic.Summary))
		}
	}
	return found, cobra.ShellCompDirectiveNoFileComp
}
