package tui

import (
	"cmp"
	"context"
	"time"

	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/programs"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// The size of the window until the terminal tells it, which some never do.
const usualWidth, usualHeight = 80, 24

// app is the root model.
type app struct {
	*console
	config  Config
	picker  *picker
	session *session // nil until a program is chosen
	picking bool

	answer answer
	held   []tea.KeyMsg // typed while the debugger was busy
	news   []newsMsg
	frame  string
}

func newApp(ctx context.Context, config Config, terminal terminal) (*app, error) {
	a := &app{console: &console{ctx: ctx, terminal: terminal, width: usualWidth, height: usualHeight}, config: config, picking: config.Program == nil}
	a.setDark(terminal.Dark)
	a.picker = newPicker(a.console, a.openLesson, a.leavePicker)
	if config.Program != nil {
		debugger, err := engine.NewDebugger(config.Program, config.Debug)
		if err != nil {
			return nil, err
		}
		a.debug(debugger)
	}
	return a, nil
}

func (a *app) debug(debugger *engine.Debugger) {
	a.close()
	a.picking = false
	a.session = newSession(a.console, debugger, a.showPicker)
}

// showPicker opens the picker at the lesson being debugged, or if that has ended at the one after it.
func (a *app) showPicker() {
	a.picking = true
	a.picker.pointAt(a.session.program.Name(), pick(a.session.status.State == engine.StatePaused, 0, 1))
}

func (a *app) openLesson(lesson programs.Program) {
	options, debug := a.config.Options, a.config.Debug
	if a.config.Program != nil {
		// The flags were meant for the user's own program.
		options, debug = engine.Options{}, engine.DebugOptions{History: debug.History}
	}
	options.Targets = []string{lesson.Name}
	a.start("opening "+lesson.File, func(ctx context.Context) func() {
		var debugger *engine.Debugger
		program, err := engine.Open(ctx, options)
		if err == nil {
			debugger, err = engine.NewDebugger(program, debug)
		}
		return func() {
			if !a.complain(err) {
				a.debug(debugger)
			}
		}
	})
}

func (a *app) leavePicker() { a.picking = a.session == nil }

func (a *app) close() {
	if a.job != nil {
		a.job.abandon()
	}
	if a.session != nil {
		a.session.close()
	}
}

// A diskMsg lists the files of a program that have changed on disk.
type diskMsg struct {
	program *engine.Program
	changed []string
}

// watchDisk looks for changed files after a while, off the screen's goroutine.
func (a *app) watchDisk() tea.Cmd {
	var program *engine.Program
	if a.session != nil {
		program = a.session.program
	}
	return tea.Tick(time.Second, func(time.Time) tea.Msg {
		if program == nil {
			return diskMsg{}
		}
		return diskMsg{program, program.Changed()}
	})
}

// Init implements tea.Model.
func (a *app) Init() tea.Cmd {
	return tea.Batch(a.terminal.askBackground, a.watchDisk(), a.takeCommands())
}

// Update implements tea.Model. It also draws, because only here is it known whether
// anything has changed: most slices of a run leave the picture alone.
func (a *app) Update(msg tea.Msg) (tea.Model, tea.Cmd) {
	redraw := true
	switch msg := msg.(type) {
	case tea.WindowSizeMsg:
		a.width, a.height = cmp.Or(msg.Width, usualWidth), cmp.Or(msg.Height, usualHeight)
	case tea.KeyMsg:
		if !a.answer.take(msg, a.setDark) {
			for _, key := range splitKeys(msg) {
				a.receive(key)
			}
		}
	case finishMsg:
		msg()
	case newsMsg:
		a.news = append(a.news, msg)
	case sliceMsg:
		redraw = a.session.proceed(msg)
	case diskMsg:
		redraw = a.session != nil && a.session.noticeDisk(msg)
		a.later(a.watchDisk())
	}
	for len(a.news) > 0 && a.job == nil {
		a.news[0]()
		a.news, redraw = a.news[1:], true
	}
	for len(a.held) > 0 && !a.busy() {
		key := a.held[0]
		a.held, redraw = a.held[1:], true
		a.press(key)
	}
	if redraw {
		a.frame = a.theme.Render(a.screen())
	}
	return a, a.takeCommands()
}

// View implements tea.Model.
func (a *app) View() string { return a.frame }

func (a *app) takeCommands() tea.Cmd {
	commands := a.commands
	a.commands = nil
	return tea.Batch(commands...)
}

// busy reports whether keys have to wait.
func (a *app) busy() bool {
	return a.job != nil || a.session != nil && a.session.run != nil && !a.session.run.overdue
}

// receive handles a key now, or holds it so that typing ahead means what it would have meant later.
func (a *app) receive(key tea.KeyMsg) {
	switch name := key.String(); {
	case !a.busy():
		a.press(key)
	case a.job == nil && name == "ctrl+c":
		a.held = nil
		a.session.interrupt()
	case a.job != nil && (name == "ctrl+c" || name == "esc" && a.job.overdue):
		a.held = nil
		a.job.cancel()
	case a.job != nil && name == "q" && a.job.overdue:
		a.quit()
	default:
		a.held = append(a.held, key)
	}
}

func (a *app) press(key tea.KeyMsg) {
	a.message = nil
	switch {
	case key.Type == tea.KeyCtrlZ:
		a.later(tea.Suspend)
	case a.prompt != nil:
		a.prompt.press(a.console, key)
	case a.page != nil:
		a.page.press(a.console, key)
	case a.picking:
		a.picker.press(key)
	default:
		a.session.press(key)
	}
}

func (a *app) screen() []draw.Line {
	switch {
	case a.busy(): // a job has the debugger, and a short movement would only flicker
	case a.page != nil:
		a.picture = a.page.lines(a.width, a.height)
	case a.picking:
		a.picture = a.picker.lines()
	default:
		a.picture = a.session.lines()
	}
	return a.withFooter(a.picture)
}
