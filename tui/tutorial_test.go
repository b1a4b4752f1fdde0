package tui

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/programs"
)

// codeSpans returns what stands between backquotes in some Markdown.
func codeSpans(text string) []string {
	var spans []string
	for i, part := range strings.Split(text, "`") {
		if i%2 == 1 {
			spans = append(spans, part)
		}
	}
	return spans
}

// A reader follows the tutorial: saves and edits its file, starts djvm, and presses the keys in its tables.
type reader struct {
	*testing.T
	window size
	screen *driver
	file   string
	rows   int // those followed so far
}

func (r *reader) followBlock(language, text string) {
	switch language, title, _ := strings.Cut(language, " title="); language {
	case "jasmin":
		r.file = filepath.Join(r.TempDir(), title)
		writeFile(r, r.file, text)
	case "diff":
		before, after, _ := strings.Cut(text[len("-"):], "+")
		writeFile(r, r.file, strings.Replace(readFile(r, r.file), before, after, 1))
	case "sh":
		target := strings.Fields(text)[1]
		if _, isLesson := programs.Find(target); !isLesson {
			target = filepath.Join(filepath.Dir(r.file), target)
			if _, err := os.Stat(target); err != nil {
				return // it stands for the user's own program
			}
		}
		r.screen = open(r, target).resize(r.window.width, r.window.height)
	}
}

func (r *reader) followTables(text string) {
	for line := range strings.Lines(text) {
		if strings.HasPrefix(line, "| `") {
			keys, sight, _ := strings.Cut(line[1:], "|")
			r.screen.play(codeSpans(keys)...).shows(codeSpans(sight)...)
			r.rows++
		}
	}
}

func TestEveryStepOfTheTutorialShowsWhatItSays(t *testing.T) {
	tutorial := readFile(t, "../docs/tutorial.md")
	for _, window := range []size{{80, 24}, {140, 44}} {
		r := reader{T: t, window: window}
		for i, part := range strings.Split(tutorial, "```") {
			if language, text, _ := strings.Cut(part, "\n"); i%2 == 1 {
				r.followBlock(language, text)
			} else {
				r.followTables(part)
			}
		}
		if r.rows == 0 {
			t.Error("the tutorial's tables were not understood")
		}
	}
}
