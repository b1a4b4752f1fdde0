package tui

import (
	"slices"
	"strings"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// An echo is typed input, which the output pane shows after what had been printed by then.
type echo struct {
	step         int64
	line, column int // of the output, or -1 before its first line; the column counts bytes
	text         string
}

func (s *session) askInput() {
	s.raise(outputPane)
	s.ask(prompt{
		label:  "input: ",
		submit: s.giveInput,
		advise: func(string) draw.Line {
			return hint("enter", "send").Join(hint("ctrl+d", "end of input"), hint("esc", "pause"))
		},
		intercept: s.inputKey,
	}, "")
}

// giveInput gives the guest a line, or several, and goes on with the movement.
func (s *session) giveInput(text string) {
	end := s.seen.output
	s.echoes = append(s.echoes, echo{s.status.Step, end.lines - 1, end.bytes, text})
	s.debugger.Input(text + "\n")
	s.launch(s.debugger.Resume)
}

// inputKey deals with the keys that mean more to the guest than to a line editor.
func (s *session) inputKey(key tea.KeyMsg) bool {
	switch typed := s.prompt.input.Value(); {
	case key.Type == tea.KeyCtrlD && typed == "":
		s.prompt = nil
		s.debugger.CloseInput()
		s.launch(s.debugger.Resume)
	case key.Paste && slices.ContainsFunc(key.Runes, func(r rune) bool { return r == '\n' || r == '\r' }):
		s.prompt = nil
		pasted := strings.NewReplacer("\r\n", "\n", "\r", "\n").Replace(string(key.Runes))
		s.giveInput(typed + strings.TrimSuffix(pasted, "\n"))
	default:
		return false
	}
	return true
}
