package tui

import (
	"flag"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/aymanbagabas/go-udiff"
	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

var update = flag.Bool("update", false, "rewrite the golden screens, docs/keys.md and docs/screen.svg")

// A driver stands in for Bubble Tea's loop: it feeds the root model, and runs the commands that come back.
type driver struct {
	testing.TB
	*app
	inbox chan tea.Msg
	quit  bool
}

func fixture(name string) string { return filepath.Join("testdata", "programs", name) }

// open debugs a target at 80x24, on the built-in library.
func open(t testing.TB, target string) *driver {
	t.Helper()
	return openWith(t, engine.Options{Targets: []string{target}})
}

func openWith(t testing.TB, options engine.Options) *driver {
	t.Helper()
	options.Library = engine.LibraryBuiltin
	program, err := engine.Open(t.Context(), options)
	if err != nil {
		t.Fatal(err)
	}
	return drive(t, Config{Program: program})
}

func drive(t testing.TB, config Config) *driver {
	t.Helper()
	config.Options.Library = engine.LibraryBuiltin
	a, err := newApp(t.Context(), config, terminal{Terminal: draw.Terminal{Profile: termenv.Ascii, Dark: true}})
	if err != nil {
		t.Fatal(err)
	}
	t.Cleanup(a.close)
	d := &driver{TB: t, app: a, inbox: make(chan tea.Msg)}
	d.dispatch(a.Init())
	return d.resize(80, 24).settle()
}

func (d *driver) dispatch(command tea.Cmd) {
	if command == nil {
		return
	}
	go func() {
		select {
		case d.inbox <- command():
		case <-d.ctx.Done():
		}
	}()
}

func (d *driver) send(msg tea.Msg) *driver {
	switch msg := msg.(type) {
	case nil:
	case tea.QuitMsg:
		d.quit = true
	case tea.BatchMsg:
		for _, command := range msg {
			d.dispatch(command)
		}
	default:
		_, command := d.Update(msg)
		d.dispatch(command)
	}
	return d
}

// await delivers messages until the condition holds.
func (d *driver) await(what string, condition func() bool) *driver {
	d.Helper()
	for deadline := time.After(time.Minute); !condition(); {
		select {
		case msg := <-d.inbox:
			d.send(msg)
		case <-deadline:
			d.Fatalf("gave up waiting for %s:\n%s", what, d.View())
		}
	}
	return d
}

// settle waits until nothing more will happen without a key.
func (d *driver) settle() *driver {
	d.Helper()
	return d.await("the screen to rest", func() bool {
		s := d.session
		return d.job == nil && (s == nil || s.run == nil && (s.verifier.verdict != nil || s.verifier.failure != nil))
	})
}

func (d *driver) resize(width, height int) *driver {
	return d.send(tea.WindowSizeMsg{Width: width, Height: height})
}

// keyNamed returns the key that Bubble Tea gives a name, or else the name's letters as if read at once.
func keyNamed(name string) tea.KeyMsg {
	if name == "space" {
		return tea.KeyMsg{Type: tea.KeySpace, Runes: []rune{' '}}
	}
	for kind := tea.KeyF20; kind <= tea.KeyBackspace; kind++ {
		if kind != tea.KeyRunes && kind.String() == name {
			return tea.KeyMsg{Type: kind}
		}
	}
	return letters(name)
}

func letters(text string) tea.KeyMsg { return tea.KeyMsg{Type: tea.KeyRunes, Runes: []rune(text)} }

// keys presses keys, named with spaces between, and lets the screen rest after each.
func (d *driver) keys(names string) *driver {
	d.Helper()
	for name := range strings.FieldsSeq(names) {
		d.send(keyNamed(name)).settle()
	}
	return d
}

// enter types a line and presses enter.
func (d *driver) enter(line string) *driver {
	d.Helper()
	return d.send(letters(line)).keys("enter")
}

// play takes a script of keys and of commands, which begin with a colon.
func (d *driver) play(script ...string) *driver {
	d.Helper()
	for _, part := range script {
		if strings.HasPrefix(part, ":") {
			d.enter(part)
		} else {
			d.keys(part)
		}
	}
	return d
}

// has reports whether the screen has some text, however it is spaced or wrapped within the bottom box.
func (d *driver) has(text string) bool {
	squeeze := func(text string) string {
		return strings.Join(strings.Fields(strings.NewReplacer("│", " ", "┃", " ", "▎", " ").Replace(text)), " ")
	}
	return strings.Contains(squeeze(d.View()), squeeze(text))
}

func (d *driver) shows(texts ...string) *driver {
	d.Helper()
	for _, text := range texts {
		if !d.has(text) {
			d.Fatalf("the screen lacks %q:\n%s", text, d.View())
		}
	}
	return d
}

func (d *driver) lacks(text string) *driver {
	d.Helper()
	if d.has(text) {
		d.Fatalf("the screen should not have %q:\n%s", text, d.View())
	}
	return d
}

// atStep checks the header.
func (d *driver) atStep(step int64) *driver {
	d.Helper()
	if header, _, _ := strings.Cut(d.View(), "\n"); !strings.Contains(header, " step "+grouped(step)+" ") {
		d.Fatalf("the run should be at step %d:\n%s", step, d.View())
	}
	return d
}

func writeFile(t testing.TB, path, text string) {
	t.Helper()
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
}

func readFile(t testing.TB, path string) string {
	t.Helper()
	data, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

// matchFile compares text with a committed file, or with -update rewrites the file.
func matchFile(t *testing.T, path, text string) {
	t.Helper()
	if *update {
		writeFile(t, path, text)
	}
	if committed := readFile(t, path); committed != text {
		t.Errorf("%s is stale; if the change is meant, run go test ./tui -update\n%s", path, udiff.Unified(path, "now", committed, text))
	}
}
