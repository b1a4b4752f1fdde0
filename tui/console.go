package tui

import (
	"context"
	"fmt"
	"runtime/debug"
	"slices"
	"strings"
	"sync"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A console is what the picker and the session share: the window, the line at its
// foot, a page over the panes, and work in the background.
type console struct {
	ctx           context.Context
	width, height int
	terminal      terminal
	theme         *draw.Theme

	picture []draw.Line // the picker, the panes or a page, as last drawn
	message draw.Line   // stands in the footer until the next key
	prompt  *prompt
	page    *page
	job     *job

	commands []tea.Cmd // for Bubble Tea, at the end of this update
}

func (c *console) setDark(dark bool) {
	c.terminal.Dark = dark
	c.theme = draw.NewTheme(c.terminal.Terminal)
}

func (c *console) sayf(format string, args ...any) {
	c.message = draw.Text(draw.Plain, fmt.Sprintf(format, args...))
}

// complain shows an error, if there is one, and reports whether there was.
// One of several lines, such as an assembler's, gets a page.
func (c *console) complain(err error) bool {
	if err == nil {
		return false
	}
	if text := strings.TrimSpace(err.Error()); strings.Contains(text, "\n") {
		c.page = textPage("Error", text)
	} else {
		c.message = draw.Text(draw.Bad, "✗ "+text)
	}
	return true
}

// later has Bubble Tea run a command on another goroutine. A panic there is passed to the
// screen's goroutine, for only there does Bubble Tea restore the terminal before it prints.
func (c *console) later(command tea.Cmd) {
	c.commands = append(c.commands, func() (msg tea.Msg) {
		defer func() {
			if cause := recover(); cause != nil {
				report := fmt.Sprintf("%v\n\n%s", cause, debug.Stack())
				msg = finishMsg(func() { panic(report) })
			}
		}()
		return command()
	})
}

func (c *console) quit() { c.later(tea.Quit) }

// patience is how long work may take before the screen says that it is busy.
// Until then, keys typed ahead wait their turn.
const patience = 300 * time.Millisecond

// A job is work on another goroutine that needs the debugger for itself.
// Meanwhile the screen keeps its last picture.
type job struct {
	label   string
	cancel  context.CancelFunc
	overdue bool
	working sync.Mutex
}

// abandon cancels the job and waits for it, so that it leaves no temporary files.
func (j *job) abandon() {
	j.cancel()
	j.working.Lock() // for good: work that has not begun never does
}

// A finishMsg carries the last part of some background work to the screen's goroutine.
type finishMsg func()

// A newsMsg is like a finishMsg, for work that ran beside the debugger. It waits for the job, if there is one.
type newsMsg func()

// start runs work as the job, and then, back on the screen's goroutine, the function that it returns.
func (c *console) start(label string, work func(context.Context) (finish func())) {
	ctx, cancel := context.WithCancel(c.ctx)
	started := &job{label: label, cancel: cancel}
	c.job = started
	c.later(func() tea.Msg {
		started.working.Lock()
		defer started.working.Unlock()
		defer cancel()
		finish := work(ctx)
		return finishMsg(func() {
			c.job = nil
			finish()
		})
	})
	c.later(func() tea.Msg {
		select {
		case <-ctx.Done():
			return nil
		case <-time.After(patience):
			return finishMsg(func() { started.overdue = true })
		}
	})
}

// withFooter lays the job, prompt or message, if there is one, over the last rows of a screen.
func (c *console) withFooter(screen []draw.Line) []draw.Line {
	var footer []draw.Line
	switch {
	case c.job != nil && c.job.overdue:
		footer = []draw.Line{draw.Text(draw.Accent, " "+c.job.label+"…  ").Join(hint("esc", "cancel"))}
	case c.prompt != nil:
		footer = c.prompt.lines(c.width)
	case len(c.message) > 0:
		footer = draw.Text(draw.Plain, " ").Join(c.message).Wrap(c.width, 1)
	}
	footer = footer[:min(len(footer), c.height)]
	return slices.Concat(draw.Fill(screen, c.width, c.height-len(footer)), draw.Fill(footer, c.width, len(footer)))
}
