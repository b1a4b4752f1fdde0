//go:build unix

package tui

import (
	"errors"
	"io"
	"os"
	"os/exec"
	"reflect"
	"strings"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/charmbracelet/x/ansi"
	"github.com/creack/pty"
	"golang.org/x/term"
)

// panicVariable tells a copy of the test binary where its screen is to panic.
const panicVariable = "DJVM_TEST_PANIC"

func runPanickingScreen(t *testing.T, where string) {
	a, err := newApp(t.Context(), Config{}, terminal{})
	if err != nil {
		t.Fatal(err)
	}
	a.later(func() tea.Msg {
		if where == "background" {
			panic("planted bug")
		}
		return finishMsg(func() { panic("planted bug") })
	})
	before, _ := term.GetState(int(os.Stdin.Fd()))
	if err := a.run(); !errors.Is(err, tea.ErrProgramPanic) {
		t.Errorf("the screen ended with %v", err)
	}
	if after, _ := term.GetState(int(os.Stdin.Fd())); before == nil || !reflect.DeepEqual(before, after) {
		t.Errorf("the terminal's mode went from %v to %v", before, after)
	}
}

func TestAPanicLeavesTheTerminalUsable(t *testing.T) {
	if where := os.Getenv(panicVariable); where != "" {
		runPanickingScreen(t, where)
		return
	}
	for _, where := range []string{"update", "background"} {
		child := exec.CommandContext(t.Context(), os.Args[0], "-test.run=^"+t.Name()+"$", "-test.timeout=1m")
		child.Env = append(os.Environ(), panicVariable+"="+where, "TERM=xterm")
		screen, err := pty.Start(child)
		if err != nil {
			t.Skipf("no pseudo-terminal: %v", err)
		}
		data, _ := io.ReadAll(screen) // Linux ends it with an error
		if err := errors.Join(child.Wait(), screen.Close()); err != nil {
			t.Fatalf("%s: %v\n%s", where, err, data)
		}
		_, after, left := strings.Cut(string(data), ansi.ResetModeAltScreenSaveCursor)
		if !left || !strings.Contains(after, "planted bug") || strings.LastIndex(string(data), ansi.HideCursor) > strings.LastIndex(string(data), ansi.ShowCursor) {
			t.Errorf("%s: the usual screen, the cursor and the panic's text should be back: %q", where, data)
		}
	}
}
