package draw

import (
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"github.com/charmbracelet/x/ansi"
	"github.com/muesli/termenv"
)

func texts(lines []Line) []string {
	var out []string
	for _, line := range lines {
		out = append(out, line.String())
	}
	return out
}

func TestWhatATerminalWouldObeyIsSpeltOut(t *testing.T) {
	for text, want := range map[string]string{
		"plain é 日本 😀":       "plain é 日本 😀",
		"\x1b[2J":            `\e[2J`,
		"a\r\n\tb\x00\a\x7f": `a\r\n\tb\u0000\u0007\u007f`,
		"\u009b31m":          `\u009b31m`,
		"a\u202eb\u2028":     `a\u202eb\u2028`,
		"\xff\xed\xa0\x80":   `\xff\xed\xa0\x80`,
		"\u0301e\u0301":      `\u0301` + "e\u0301",
		"\U000e0041":         `\U000e0041`,
	} {
		if got := Text(Plain, text).String(); got != want {
			t.Errorf("%q is shown as %q, want %q", text, got, want)
		}
	}
}

func TestTabsReachTheNextStop(t *testing.T) {
	if got, want := ExpandTabs("\ta\t日\tb"), "    a   日  b"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestWrapBreaksAtSpacesAndInsideLongWords(t *testing.T) {
	for _, c := range []struct {
		text        string
		width, hang int
		want        []string
	}{
		{"one two three", 7, 0, []string{"one two", "three"}},
		{"one two three four", 9, 2, []string{"one two", "  three", "  four"}},
		{"a abcdefghij", 4, 0, []string{"a", "abcd", "efgh", "ij"}},
		{"日本語", 5, 0, []string{"日本", "語"}},
		{"", 5, 0, []string{""}},
	} {
		if got := texts(Text(Plain, c.text).Wrap(c.width, c.hang)); !slices.Equal(got, c.want) {
			t.Errorf("%q in %d cells: got %q, want %q", c.text, c.width, got, c.want)
		}
	}
}

func TestAnyTextFitsItsCellsAndWrappingLosesNothing(t *testing.T) {
	pieces := []string{"a", "word", " ", "   ", "日", "😀", "e\u0301", "\x1b[1m", "\t", "\xff"}
	random := rand.New(rand.NewPCG(1, 2))
	squeeze := strings.NewReplacer(" ", "")
	for range 3000 {
		var line Line
		for range random.IntN(14) {
			line = line.Add(Style(random.IntN(3)), pieces[random.IntN(len(pieces))])
		}
		width := 4 + random.IntN(20)
		if got := ansi.StringWidth(line.Fit(width).String()); got != width {
			t.Fatalf("%q fitted to %d cells takes %d", line, width, got)
		}
		rows := texts(line.Wrap(width, random.IntN(3)))
		if slices.ContainsFunc(rows, func(row string) bool { return ansi.StringWidth(row) > width }) ||
			squeeze.Replace(strings.Join(rows, "")) != squeeze.Replace(line.String()) {
			t.Fatalf("%q wrapped to %d cells is %q", line, width, rows)
		}
	}
}

func TestBoxShowsTitleFootAndScrollBar(t *testing.T) {
	box := Box{
		Title: Text(Plain, " T "), Foot: Text(Plain, " f "),
		Rows: []Line{Text(Plain, "far too long"), Text(Plain, "b")}, First: 2, Total: 4,
	}
	want := []string{"╭ T ───╮", "│far t…│", "│b     ┃", "╰─── f ╯"}
	if got := texts(box.Lines(8, 4)); !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestThemesFollowTheTerminal(t *testing.T) {
	lines := []Line{Text(Bad|Bold, "x").Add(Plain, "y")}
	for _, c := range []struct {
		terminal Terminal
		want     string
	}{
		{Terminal{Profile: termenv.Ascii}, "xy"},
		{Terminal{Profile: termenv.TrueColor, NoColour: true}, "\x1b[1mx\x1b[0my"},
		{Terminal{Profile: termenv.ANSI}, "\x1b[1;31mx\x1b[0my"},
		{Terminal{Profile: termenv.TrueColor, Dark: true}, "\x1b[1;38;2;255;123;134mx\x1b[0my"},
		{Terminal{Profile: termenv.TrueColor}, "\x1b[1;38;2;195;32;44mx\x1b[0my"},
	} {
		if got := NewTheme(c.terminal).Render(lines); got != c.want {
			t.Errorf("%+v: got %q, want %q", c.terminal, got, c.want)
		}
	}
}
