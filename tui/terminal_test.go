package tui

import (
	"context"
	"io"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"
)

func alt(r rune) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune{r}, Alt: true} }

func TestKeysReadAtOnceCountOneByOne(t *testing.T) {
	d := open(t, fixture("Sum.j"))
	d.send(letters("sss")).settle().atStep(3)
	d.keys("?").send(alt('s')).settle().atStep(4)
	d.send(tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune("sq"), Paste: true}).atStep(4).shows("pasted text is not taken as keys")
}

func TestTheTerminalsAnswerChoosesTheThemeAndIsNoCommand(t *testing.T) {
	d := open(t, fixture("Sum.j")).keys("s")
	d.send(alt(']')).send(letters("11;rgb:ffff/")).send(letters("fcfc/f0f0")).send(alt('\\')).settle().atStep(1)
	if d.terminal.Dark {
		t.Error("a white background counts as dark")
	}
	d.send(alt(']')).send(letters("11;rgb:1c1c/1c1c/1c1c")).send(keyNamed("ctrl+g")).keys("s").atStep(2)
	if !d.terminal.Dark {
		t.Error("a black background counts as light")
	}
}

func TestTheEnvironmentDescribesTheTerminal(t *testing.T) {
	for name, value := range map[string]string{"TERM": "xterm-256color", "COLORTERM": "truecolor", "CI": "1", "COLORFGBG": "0;15", "NO_COLOR": ""} {
		t.Setenv(name, value)
	}
	if got := detectTerminal(io.Discard); got.Dark || got.NoColour || got.Profile == termenv.Ascii {
		t.Errorf("a light colour terminal is taken for %+v", got)
	}
	t.Setenv("NO_COLOR", "1")
	if got := detectTerminal(io.Discard); !got.NoColour || got.ask != nil {
		t.Errorf("with NO_COLOR the terminal is taken for %+v", got)
	}
}

func TestKeysTypedAheadWaitTheirTurn(t *testing.T) {
	d := open(t, fixture("Sum.j")).keys("9s")
	d.send(letters("rss")).settle().atStep(2)
}

func TestSlowWorkSaysSoAndCanBeCancelled(t *testing.T) {
	d := open(t, fixture("Sum.j"))
	d.start("pondering", func(ctx context.Context) func() {
		<-ctx.Done()
		return func() { d.sayf("given up") }
	})
	d.send(keyNamed("s")).await("the notice", func() bool { return d.has("pondering… esc cancel") })
	d.keys("esc").shows("given up").atStep(0)
}
