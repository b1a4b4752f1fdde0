package tui

import (
	"io"
	"os"
	"runtime"
	"strings"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
	"github.com/defensive-jvm/djvm/tui/internal/hush"
)

func init() { hush.End() }

// A terminal is the user's terminal, as far as it is known.
type terminal struct {
	draw.Terminal
	// ask is where to send the question about the background colour; nil if it is not to be asked.
	ask io.Writer
}

// detectTerminal judges the terminal by the environment, without waiting for it.
func detectTerminal(out io.Writer) terminal {
	// Run needs a terminal anyway, and termenv's own test would say no whenever CI is set.
	output := termenv.NewOutput(out, termenv.WithTTY(true))
	background := os.Getenv("COLORFGBG")
	t := terminal{Terminal: draw.Terminal{
		Profile:  output.ColorProfile(),
		NoColour: output.EnvNoColor(),
		Dark:     !strings.HasSuffix(background, ";15") && !strings.HasSuffix(background, ";7"),
	}}
	hasShades := t.Profile == termenv.TrueColor || t.Profile == termenv.ANSI256
	if hasShades && !t.NoColour && runtime.GOOS != "windows" {
		t.ask = out
	}
	return t
}

// askBackground sends the question and does not wait: the answer arrives among the keys.
// So a silent terminal delays nothing, and a slow one's answer is never taken for commands.
func (t terminal) askBackground() tea.Msg {
	if t.ask != nil {
		_, _ = io.WriteString(t.ask, ansi.RequestBackgroundColor) // unasked, the guess stands
	}
	return nil
}

// An answer gathers the terminal's answer, which Bubble Tea reports as alt+], some letters and a terminator.
type answer struct {
	open bool
	text string
}

// take reports whether the key is part of an answer, and calls found when the answer is whole.
func (a *answer) take(key tea.KeyMsg, found func(dark bool)) bool {
	const longest = len("11;rgba:ffff/ffff/ffff/ffff")
	switch name := key.String(); {
	case name == "alt+]":
		*a = answer{open: true}
	case !a.open:
		return false
	case name == "ctrl+g" || name == `alt+\`:
		a.open = false
		if colour := ansi.XParseColor(strings.TrimPrefix(a.text, "11;")); colour != nil {
			r, g, b, _ := colour.RGBA()
			found(299*r+587*g+114*b < 1000*0x8000)
		}
	case key.Type == tea.KeyRunes && len(a.text+name) <= longest && strings.HasPrefix(a.text+name, "1"):
		a.text += name
	default:
		a.open = false
		return false
	}
	return true
}

// splitKeys undoes Bubble Tea's joining of keys that arrive in one read:
// "sss" is three steps, and alt+s is esc and then s.
func splitKeys(key tea.KeyMsg) []tea.KeyMsg {
	var keys []tea.KeyMsg
	if key.Alt {
		keys, key.Alt = append(keys, tea.KeyMsg{Type: tea.KeyEsc}), false
	}
	if key.Type != tea.KeyRunes || key.Paste {
		return append(keys, key)
	}
	for _, r := range key.Runes {
		keys = append(keys, tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}})
	}
	return keys
}
