// Package tui is djvm's screen: a picker of the bundled lessons, and the debugger's panes.
//
// The root model (app) decides who gets a key: a background job, the prompt, a page,
// the picker or the session. A pane only describes its rows (sheet); scrolling,
// searching, drawing and the keys that act on a row are shared by all panes.
package tui

import (
	"context"
	"errors"
	"fmt"
	"os"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/engine"
)

// Config says what Run shows.
type Config struct {
	// Program is the program to debug. If it is nil, the user picks a bundled one.
	Program *engine.Program
	// Options apply to a picked program, which replaces their Targets.
	Options engine.Options
	Debug   engine.DebugOptions
}

// Run takes over the terminal until the user quits or ctx is cancelled, and then
// leaves it as it was, even after a panic. Standard output must be a terminal.
// Keys come from the controlling terminal, so standard input may be a pipe.
// Signals are the caller's to handle, by cancelling ctx.
func Run(ctx context.Context, config Config) error {
	app, err := newApp(ctx, config, detectTerminal(os.Stdout))
	if err != nil {
		return err
	}
	return app.run()
}

func (a *app) run() error {
	defer a.close()
	_, err := tea.NewProgram(a, tea.WithContext(a.ctx), tea.WithAltScreen(), tea.WithoutSignalHandler()).Run()
	switch {
	case errors.Is(err, tea.ErrProgramPanic):
		return fmt.Errorf("the screen stopped because of a bug in djvm: %w", tea.ErrProgramPanic)
	case a.ctx.Err() != nil:
		return a.ctx.Err()
	}
	return err
}
