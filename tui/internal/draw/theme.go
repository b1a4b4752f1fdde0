package draw

import (
	"io"
	"strings"

	"github.com/charmbracelet/lipgloss"
	"github.com/muesli/termenv"
)

// A Style is one ink, combined by | with any attributes.
type Style uint8

// The inks say what text means; a Theme decides how that looks.
const (
	Plain   Style = iota
	Faint         // secondary text
	Border        // the edges of panes
	Accent        // focus, keys and the current instruction
	Good          // what passed
	Bad           // what failed
	Changed       // what the last step wrote, and warnings
	Keyword       // opcodes and reserved words
	Number
	String
	Ref // addresses, and the origin of a value

	inkMask Style = 1<<4 - 1
)

// The attributes.
const (
	Bold     Style = 1 << (4 + iota)
	Inverse        // ink and paper swapped
	Selected       // on the background of the cursor's row

	styleCount = 1 << 7
)

// A shade is a colour for dark and for light backgrounds, and its stand-in among the 16 basic colours.
type shade struct{ dark, light, basic string }

var inks = [inkMask + 1]shade{
	Faint:   {"#8a92a6", "#667085", "8"},
	Border:  {"#4e566a", "#b0b7c3", "8"},
	Accent:  {"#7aa8f7", "#1f5fc9", "4"},
	Good:    {"#8fd18a", "#1a7a37", "2"},
	Bad:     {"#ff7b86", "#c4202d", "1"},
	Changed: {"#f0c36c", "#985d00", "3"},
	Keyword: {"#c4a1f5", "#7340c4", "5"},
	Number:  {"#f5a97f", "#a8480b", ""},
	String:  {"#a6d3a0", "#2c6e2f", "2"},
	Ref:     {"#74d0d8", "#0a6f80", "6"},
}

var selection = shade{"#2e3442", "#e4e8ef", ""}

func (s shade) on(dark bool) string {
	if dark {
		return s.dark
	}
	return s.light
}

func (s shade) colour(dark bool) lipgloss.CompleteColor {
	return lipgloss.CompleteColor{TrueColor: s.on(dark), ANSI256: s.on(dark), ANSI: s.basic}
}

// Colours returns the style's ink and paper as #rrggbb, or "" for the terminal's own.
func (s Style) Colours(dark bool) (ink, paper string) {
	if s&Selected != 0 {
		paper = selection.on(dark)
	}
	return inks[s&inkMask].on(dark), paper
}

// A Terminal describes what the user's terminal can and should show.
type Terminal struct {
	Profile  termenv.Profile // termenv.Ascii means no control sequences at all
	Dark     bool
	NoColour bool // keep bold, faint and inverse, but no colour
}

// A Theme turns lines into text for one terminal. It asks Lip Gloss for each style's
// sequences once, because styling every span anew costs ten times the rest of a frame.
type Theme struct {
	before, after [styleCount]string
}

// NewTheme returns the theme for a terminal.
func NewTheme(terminal Terminal) *Theme {
	renderer := lipgloss.NewRenderer(io.Discard)
	renderer.SetColorProfile(terminal.Profile)
	theme := new(Theme)
	for s := range Style(styleCount) {
		look := renderer.NewStyle().Bold(s&Bold != 0).Reverse(s&Inverse != 0)
		switch ink := s & inkMask; {
		case terminal.NoColour:
			look = look.Faint(ink == Faint || ink == Border)
		case s&Selected != 0:
			look = look.Background(selection.colour(terminal.Dark))
			fallthrough
		default:
			look = look.Foreground(inks[ink].colour(terminal.Dark))
		}
		theme.before[s], theme.after[s], _ = strings.Cut(look.Render("|"), "|")
	}
	return theme
}

// Render joins the lines into one frame.
func (t *Theme) Render(lines []Line) string {
	var b strings.Builder
	for i, line := range lines {
		if i > 0 {
			b.WriteByte('\n')
		}
		current := Plain
		for _, s := range line {
			if s.style != current {
				b.WriteString(t.after[current])
				b.WriteString(t.before[s.style])
				current = s.style
			}
			b.WriteString(s.text)
		}
		b.WriteString(t.after[current])
	}
	return b.String()
}
