package main

import (
	"bytes"
	"fmt"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"
)

// A block is fenced text in a page.
type block struct {
	language, title, text string
}

func blocksOf(page string) (blocks []block) {
	fence := regexp.MustCompile("(?ms)^```(\\w*)(?: title=\"?([^\"\n]+)\"?)?[^\n]*\n(.*?)^```$")
	for _, match := range fence.FindAllStringSubmatch(page, -1) {
		blocks = append(blocks, block{match[1], match[2], match[3]})
	}
	return blocks
}

// TestDocsShowWhatCommandsDo goes through each page in a folder of its own. It
// writes a block with a title to that file, runs the commands of a console
// block and compares their output, and parses the commands of an sh block.
func TestDocsShowWhatCommandsDo(t *testing.T) {
	pages, _ := filepath.Glob("../../docs/*.md")
	readme, _ := filepath.Glob("../../README.md")
	for _, path := range append(readme, pages...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			blocks := blocksOf(readFile(t, path))
			t.Chdir(t.TempDir())
			var shell shell
			for _, b := range blocks {
				switch {
				case b.title != "":
					writeFile(t, b.title, b.text)
				case b.language == "console":
					shell.replay(t, b.text)
				case b.language == "sh":
					parseCommands(t, b.text)
				}
			}
		})
	}
}

// A shell runs the few forms of command that the pages use.
type shell struct{ lastCode int }

func (s *shell) replay(t *testing.T, session string) {
	for _, exchange := range strings.Split("\n"+session, "\n$ ")[1:] {
		command, want, _ := strings.Cut(exchange, "\n")
		if got := s.run(t, command); !resembles(got, want) {
			t.Errorf("$ %s\nprints:\n%s\nbut the page has:\n%s", command, got, want)
		}
	}
}

func (s *shell) run(t *testing.T, command string) string {
	if regexp.MustCompile(`java\b|javac|jdk`).MatchString(command) {
		needJDK(t)
	}
	words := shellWords(command)
	redirected := func(sign string) (path string) {
		if i := slices.Index(words, sign); i >= 0 {
			path = words[i+1]
			words = slices.Delete(words, i, i+2)
		}
		return path
	}
	var stdin, shown, saved bytes.Buffer
	stdout := &shown
	if path := redirected("<"); path != "" {
		stdin.WriteString(readFile(t, path))
	}
	if path := redirected(">"); path != "" {
		stdout = &saved
		defer func() { writeFile(t, path, saved.String()) }()
	}

	switch words[0] {
	case "djvm":
		s.lastCode = execute(t.Context(), words[1:], &stdin, stdout, &shown)
	case "echo":
		fmt.Fprintln(stdout, strings.ReplaceAll(strings.Join(words[1:], " "), "$?", strconv.Itoa(s.lastCode)))
	case "cat":
		stdout.WriteString(readFile(t, words[1]))
	case "java", "javac":
		tool := exec.CommandContext(t.Context(), words[0], words[1:]...)
		tool.Stdin, tool.Stdout, tool.Stderr = &stdin, stdout, &shown
		s.lastCode = exitCodeOf(tool.Run())
	default:
		t.Fatalf("$ %s: only djvm, echo, cat, java and javac are run; show others in an sh block", command)
	}
	return shown.String()
}

// shellWords splits a line at spaces outside quotes, and drops a comment.
func shellWords(line string) (words []string) {
	quoted := regexp.MustCompile(`'([^']*)'|"([^"]*)"`)
	for _, word := range regexp.MustCompile(`(?:'[^']*'|"[^"]*"|\S)+`).FindAllString(line, -1) {
		if word[0] == '#' {
			break
		}
		words = append(words, quoted.ReplaceAllString(word, "$1$2"))
	}
	return words
}

// resembles compares output with a page's, where ... stands for any lines or any text.
func resembles(got, want string) bool {
	var pattern, trimmed strings.Builder
	for line := range strings.Lines(strings.TrimRight(want, "\n")) {
		if strings.TrimSpace(line) == "..." {
			pattern.WriteString(`(?:.*\n)*`)
		} else {
			pattern.WriteString(strings.ReplaceAll(regexp.QuoteMeta(strings.TrimRight(line, " \n")), `\.\.\.`, `.*`) + `\n`)
		}
	}
	for line := range strings.Lines(strings.TrimRight(got, "\n")) {
		trimmed.WriteString(strings.TrimRight(line, " \r\n") + "\n")
	}
	return regexp.MustCompile(`\A` + pattern.String() + `\z`).MatchString(trimmed.String())
}

func parseCommands(t *testing.T, script string) {
	for line := range strings.Lines(script) {
		words := shellWords(strings.Replace(strings.TrimPrefix(line, "$ "), "go run ./cmd/djvm", "djvm", 1))
		if len(words) == 0 || words[0] != "djvm" {
			continue
		}
		if end := slices.IndexFunc(words, func(word string) bool { return word == "|" || word == "&&" }); end >= 0 {
			words = words[:end]
		}
		cmd, rest, err := commandTree().Find(respellJavaFlags(words[1:]))
		if err == nil {
			err = cmd.ParseFlags(rest)
		}
		if err != nil {
			t.Errorf("%s: %v", strings.TrimSpace(line), err)
		}
	}
}

func commandTree() *cobra.Command {
	root := new(app).rootCommand()
	root.InitDefaultCompletionCmd()
	root.InitDefaultVersionFlag()
	for _, cmd := range append(root.Commands(), root) {
		cmd.InitDefaultHelpFlag()
	}
	return root
}

func TestDocsNameEveryCommandAndFlag(t *testing.T) {
	page, root := readFile(t, "../../docs/commands.md"), commandTree()
	for _, cmd := range append(root.Commands(), root) {
		if !strings.Contains(page, "`"+cmd.CommandPath()) {
			t.Errorf("the page lacks %s", cmd.CommandPath())
		}
		cmd.Flags().VisitAll(func(f *pflag.Flag) {
			if !strings.Contains(page, "`--"+f.Name) {
				t.Errorf("the page lacks --%s", f.Name)
			}
		})
	}
}

func TestDocsComparisonNoticesADifference(t *testing.T) {
	for want, alike := range map[string]bool{
		"a\nb c\nd": true, "a\n...": true, "...\nb ...\nd\n": true, "a\nb c": false, "a\n...\ne": false, "a ...": false, "": false,
	} {
		same(t, want, resembles("a\nb c \nd\n", want), alike)
	}
}
