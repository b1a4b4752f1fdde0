package tui

import (
	"fmt"
	"math/rand/v2"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"unicode"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"

	"github.com/defensive-jvm/djvm/engine"
)

// A scene is a target, which is empty for the picker, and a script for driver.play.
type scene struct {
	name, target string
	script       []string
}

func scenes() []scene {
	return []scene{
		{"loop", fixture("Sum.j"), []string{":break square", "c s", ":display Sum.total"}},
		{"halt", fixture("Halt.j"), []string{"c"}},
		{"throw", fixture("Throws.j"), []string{"5s"}},
		{"verifier", fixture("Rejected.j"), []string{"c 3S v"}},
		{"no-entry", fixture("NoMain.j"), nil},
		{"help", fixture("Sum.j"), []string{"?"}},
		{"picker", "", []string{"/operand-stack"}},
	}
}

func (s scene) open(t testing.TB, width, height int) *driver {
	t.Helper()
	if s.target == "" {
		return drive(t, Config{}).resize(width, height).play(s.script...)
	}
	return open(t, s.target).resize(width, height).play(s.script...)
}

func TestGoldenScreens(t *testing.T) {
	for _, s := range scenes() {
		t.Run(s.name, func(t *testing.T) {
			var screens strings.Builder
			for _, window := range []size{{80, 24}, {130, 30}, {200, 40}} {
				for line := range strings.Lines(s.open(t, window.width, window.height).View() + "\n\n") {
					screens.WriteString(strings.TrimRight(line, " \n") + "\n")
				}
			}
			matchFile(t, filepath.Join("testdata", "screens", s.name+".txt"), screens.String())
		})
	}
}

var styling = regexp.MustCompile(`\x1b\[[0-9;]*m`)

// isSound checks that the frame fills the window exactly, and has no control character but in its styling.
func (d *driver) isSound() *driver {
	d.Helper()
	lines := strings.Split(styling.ReplaceAllString(d.View(), ""), "\n")
	if len(lines) != d.height {
		d.Fatalf("%d lines in a window of %dx%d:\n%s", len(lines), d.width, d.height, d.View())
	}
	for _, line := range lines {
		if ansi.StringWidth(line) != d.width || strings.ContainsFunc(line, func(r rune) bool { return !unicode.IsGraphic(r) }) {
			d.Fatalf("in a window of %dx%d, this line is not %[1]d cells of text: %[3]q", d.width, d.height, line)
		}
	}
	return d
}

func TestEverySizeIsFilledExactly(t *testing.T) {
	for _, s := range scenes() {
		t.Run(s.name, func(t *testing.T) {
			d := s.open(t, 80, 24)
			for _, width := range []int{1, 2, 7, 19, 20, 33, 63, 64, 79, 119, 120, 175, 176, 301} {
				for _, height := range []int{1, 2, 4, 5, 11, 12, 13, 20, 24, 61} {
					d.resize(width, height).isSound()
				}
			}
		})
	}
}

// allKeys names the keys of the session, the panes and the prompt.
func allKeys() []string {
	names := []string{"2", "1", "enter", "enter", "tab", "tab", "esc", "esc"}
	for _, section := range keyTables() {
		for _, r := range section.rows {
			names = append(names, strings.Fields(r.term)...)
		}
	}
	return names
}

func TestRandomKeysAndSizesKeepTheScreenSound(t *testing.T) {
	keys := allKeys()
	for i, s := range scenes() {
		t.Run(s.name, func(t *testing.T) {
			random := rand.New(rand.NewPCG(1, uint64(i)))
			d := s.open(t, 80, 24)
			for range 500 {
				if random.IntN(20) == 0 {
					d.resize(1+random.IntN(220), 1+random.IntN(50))
				}
				d.keys(keys[random.IntN(len(keys))]).isSound()
			}
		})
	}
}

func TestNoControlSequenceOfTheGuestReachesTheTerminal(t *testing.T) {
	const raw, escaped = "\x1b]0;x\a\u009b2J\u202e", `\u001b]0;x\u0007\u009b2J\u202e\r\u0000日本`
	const name = "a\x1bc\a"
	path := filepath.Join(t.TempDir(), "Wild.j")
	writeFile(t, path, fmt.Sprintf(`.bytecode 49.0
.class public Wild
.super java/lang/Object
.field static %[3]s Ljava/lang/String;
.method public static main()V
    .limit stack 3
    ; note %[1]s
    ldc "%[2]s" ; comment %[1]s
    putstatic Wild/%[3]s Ljava/lang/String;
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "%[2]s"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    new java/lang/Error
    dup
    ldc "%[2]s"
    invokespecial java/lang/Error/<init>(Ljava/lang/String;)V
    athrow
.end method
`, raw, escaped, name))

	d := openWith(t, engine.Options{Targets: []string{path}}).resize(200, 50)
	for d.session.status.State == engine.StatePaused {
		d.keys("s").isSound()
	}
	d.shows(`\e]0;x`)
	for _, pane := range paneNames(nil, "") {
		d.enter(":info " + pane).isSound()
	}
	d.enter(`:print "` + escaped + `"`).isSound().enter(":" + raw).isSound()
}

func TestColourOnlyAddsToTheText(t *testing.T) {
	d := open(t, fixture("Halt.j")).keys("c")
	plain, colour := d.View(), regexp.MustCompile(`[\[;][34]8;`)
	for _, noColour := range []bool{false, true} {
		d.terminal.Profile, d.terminal.NoColour = termenv.TrueColor, noColour
		d.setDark(true)
		styled := d.resize(80, 24).View()
		if styling.ReplaceAllString(styled, "") != plain {
			t.Errorf("styling changes the text:\n%s", styled)
		}
		if colour.MatchString(styled) == noColour {
			t.Errorf("with NoColour %v the screen is %q", noColour, styled)
		}
	}
}
