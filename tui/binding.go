package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A binding ties keys to an action on a T. It carries its own help, from which
// the help page and docs/keys.md are made.
type binding[T any] struct {
	keys string // as Bubble Tea names them, with spaces between
	help string
	do   func(target T, count int)
	// reverse, if set, is the action of the key's capital.
	reverse func(target T, count int)
}

// label lists the keys as help shows them.
func (b binding[T]) label() string {
	if b.reverse != nil {
		return b.keys + " " + strings.ToUpper(b.keys)
	}
	return b.keys
}

// dispatch carries out the binding for a key and reports whether there is one.
func dispatch[T any](bindings []binding[T], target T, key tea.KeyMsg, count int) bool {
	name := key.String()
	if name == " " {
		name = "space"
	}
	for _, b := range bindings {
		switch {
		case slices.Contains(strings.Fields(b.keys), name):
			b.do(target, count)
		case b.reverse != nil && name == strings.ToUpper(b.keys):
			b.reverse(target, count)
		default:
			continue
		}
		return true
	}
	return false
}

// once adapts an action that has no use for a count.
func once[T any](action func(T)) func(T, int) {
	return func(target T, _ int) { action(target) }
}

func hint(key, meaning string) draw.Line {
	return draw.Text(draw.Accent|draw.Bold, key).Add(draw.Faint, " "+meaning+"  ")
}

// hints joins as many of the optional hints as leave room for the last ones.
func hints(width int, optional []draw.Line, last ...draw.Line) draw.Line {
	var line draw.Line
	tail := line.Join(last...)
	for _, h := range optional {
		if line.Width()+h.Width()+tail.Width() > width {
			break
		}
		line = line.Join(h)
	}
	return line.Join(tail)
}
