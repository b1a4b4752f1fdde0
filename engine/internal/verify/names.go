package verify

import (
	"fmt"
	"slices"
	"strings"
)

func (f frame) stackNames() []string {
	names := make([]string, f.stack.height())
	for i, t := range f.stack.list() {
		names[i] = t.String()
	}
	return names
}

// localNames follows the machine, whose locals hold the halves of a pair the other way round than its stack.
func (f frame) localNames() []string {
	words := f.localList()
	names := make([]string, len(words))
	for i, t := range words {
		if t.startsPair() {
			t = t.end()
		} else {
			t = t.whole()
		}
		names[i] = t.String()
	}
	return names
}

// listLocals spells the locals that are set, as in "0: long, 2: int".
func listLocals(f frame) string {
	var names []string
	for i, t := range f.locals.all() {
		if !t.endsPair() {
			names = append(names, fmt.Sprintf("%d: %s", i, valueName(t)))
		}
	}
	return strings.Join(names, ", ")
}

// listValues spells a stack, bottom first.
func listValues(stack *cell) string {
	const most = 8
	var names []string
	for _, t := range slices.DeleteFunc(stack.list(), vtype.endsPair) {
		names = append(names, valueName(t))
	}
	if len(names) > most {
		names = append([]string{"…"}, names[len(names)-most:]...)
	}
	return "[" + strings.Join(names, ", ") + "]"
}

// valueName names a whole value where String names a word.
func valueName(t vtype) string {
	if t = t.whole(); t.startsPair() {
		return strings.TrimSuffix(t.String(), "-bot")
	}
	return t.String()
}
