package tui

import (
	"fmt"
	"slices"
	"strings"
	"testing"
)

const keysIntroduction = `# Keys and commands

<!-- Made from the tables in tui/ by: go test ./tui -run TestKeysPage -update -->

In the debugger, ` + "`?`" + ` shows this page. ` + countAdvice + `
The [tutorial](tutorial.md) shows the keys at work.

The panes are laid out by the window's size; those that do not fit share a box as tabs.
Colours suit a light or a dark background, and ` + "`NO_COLOR=1`" + ` turns them off.
`

const commandsIntroduction = `
## Commands

` + "`:`" + ` opens the command line. Tab completes commands and the program's names, and the up and
down arrows recall earlier lines. A command may be shortened to any start that is its alone.
The aliases are gdb's names, except that ` + "`step` and `next`" + ` move by instruction.
`

func (t table) markdown() string {
	code := func(words []string, between string) string { return "`" + strings.Join(words, "`"+between+"`") + "`" }
	hasAliases := slices.ContainsFunc(t.rows, func(r tableRow) bool { return len(r.aliases) > 0 })
	var b strings.Builder
	fmt.Fprintf(&b, "\n### %s\n\n| | Meaning |%s\n|---|---|%s\n", t.title, pick(hasAliases, " Aliases |", ""), pick(hasAliases, "---|", ""))
	for _, r := range t.rows {
		cells := []string{code([]string{strings.ReplaceAll(r.term, "|", `\|`)}, ""), r.meaning}
		if hasAliases {
			cells = append(cells, pick(len(r.aliases) > 0, code(r.aliases, ", "), ""))
		}
		fmt.Fprintf(&b, "| %s |\n", strings.Join(cells, " | "))
	}
	return b.String()
}

func TestKeysPageIsFresh(t *testing.T) {
	var page strings.Builder
	page.WriteString(keysIntroduction + "\n## Keys\n")
	for _, section := range keyTables() {
		page.WriteString(section.markdown())
	}
	page.WriteString(commandsIntroduction)
	for _, section := range commandTables() {
		page.WriteString(section.markdown())
	}
	matchFile(t, "../docs/keys.md", page.String())
}

func TestNoKeyOrCommandNameHasTwoMeanings(t *testing.T) {
	var names []string
	for _, group := range sessionKeys() {
		for _, b := range group.bindings {
			names = append(names, strings.Fields(b.label())...)
		}
	}
	for _, b := range scrollKeys() {
		names = append(names, strings.Fields(b.label())...)
	}
	for _, c := range allCommands() {
		for name := range strings.FieldsSeq(c.names) {
			names = append(names, ":"+name)
		}
	}
	for i, name := range names {
		if slices.Contains(names[:i], name) {
			t.Errorf("%s has two meanings", name)
		}
	}
}
