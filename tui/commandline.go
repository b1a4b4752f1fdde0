package tui

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func (c command) name() string { return strings.Fields(c.names)[0] }

func (c command) aliases() []string { return strings.Fields(c.names)[1:] }

func (c command) usage() string { return strings.TrimSpace(":" + c.name() + " " + c.arguments) }

func allCommands() []command {
	var all []command
	for _, group := range commandGroups() {
		all = append(all, group.commands...)
	}
	return all
}

// findCommand takes a name, an alias, or the start of just one name.
func findCommand(word string) (command, error) {
	for _, c := range allCommands() {
		if slices.Contains(strings.Fields(c.names), word) {
			return c, nil
		}
	}
	switch names := commandNames(nil, word); len(names) {
	case 0:
		return command{}, fmt.Errorf("there is no command %q; :help lists them", word)
	case 1:
		return findCommand(names[0])
	default:
		return command{}, fmt.Errorf("%q could be %s", word, strings.Join(names, ", "))
	}
}

// splitCommand parts a line into its first word and the rest.
func splitCommand(line string) (word, arguments string) {
	word, arguments, _ = strings.Cut(strings.TrimLeft(line, ": "), " ")
	return word, strings.TrimSpace(arguments)
}

// errUsage stands for arguments that do not have the shape that the table gives.
var errUsage = errors.New("usage")

func (s *session) execute(line string) {
	word, arguments := splitCommand(line)
	if word == "" {
		return
	}
	c, err := findCommand(word)
	if s.complain(err) {
		return
	}
	err = errUsage
	optional := c.arguments == "" || c.arguments[0] == '['
	if arguments == "" && optional || arguments != "" && c.arguments != "" {
		err = c.run(s, arguments)
	}
	if errors.Is(err, errUsage) {
		err = fmt.Errorf("write %s to %s", c.usage(), c.help)
	}
	s.complain(err)
}

func (s *session) askCommand(text string) {
	s.ask(prompt{label: ":", submit: s.execute, complete: s.completeCommand, advise: adviseCommand, history: &s.history}, text)
}

// adviseCommand shows what the command being typed takes.
func adviseCommand(line string) draw.Line {
	word, _ := splitCommand(line)
	if c, err := findCommand(word); err == nil {
		return draw.Text(draw.Accent, c.usage()).Add(draw.Faint, "  "+c.help+" ")
	}
	return hint("tab", "complete").Join(hint("↑", "history"), hint("esc", "cancel"))
}

func (s *session) completeCommand(before, word string) []string {
	name, _ := splitCommand(before)
	if name == "" {
		return commandNames(s, word)
	}
	if c, err := findCommand(name); err == nil && c.complete != nil {
		return c.complete(s, word)
	}
	return nil
}

// startingWith returns the sorted names, of all that the items have, that begin with a word.
func startingWith[T any](word string, items []T, name func(T) string) []string {
	var names []string
	for _, item := range items {
		if strings.HasPrefix(name(item), word) {
			names = append(names, name(item))
		}
	}
	slices.Sort(names)
	return names
}

func among(words ...string) func(*session, string) []string {
	return func(_ *session, word string) []string { return startingWith(word, words, strings.ToLower) }
}

func commandNames(_ *session, word string) []string {
	return startingWith(word, allCommands(), command.name)
}

func topicNames(_ *session, word string) []string {
	return startingWith(word, engine.Topics(), func(topic engine.Topic) string { return topic.Name })
}

func paneNames(_ *session, word string) []string {
	return startingWith(word, allPanes(), func(id paneID) string { return strings.ToLower(id.kind().name) })
}

func programNames(s *session, word string) []string { return s.debugger.Complete(word) }

// plainly adapts an action that takes no arguments.
func plainly(action func(*session)) func(*session, string) error {
	return always(func(s *session, _ string) { action(s) })
}

// always adapts an action that reports its own troubles.
func always(action func(*session, string)) func(*session, string) error {
	return func(s *session, arguments string) error {
		action(s, arguments)
		return nil
	}
}

// numbered adapts an action that takes a number from 0 up.
func numbered(action func(*session, int) error) func(*session, string) error {
	return func(s *session, arguments string) error {
		n, err := strconv.Atoi(arguments)
		if err != nil || n < 0 {
			return errUsage
		}
		return action(s, min(n, maxCount))
	}
}

// counted adapts an action that takes a count, which is 1 unless it is given.
func counted(action func(*session, int)) func(*session, string) error {
	return func(s *session, arguments string) error {
		return numbered(func(s *session, count int) error {
			if count == 0 {
				return errUsage
			}
			action(s, count)
			return nil
		})(s, pick(arguments == "", "1", arguments))
	}
}
