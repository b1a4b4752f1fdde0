package tui

import (
	"slices"
	"strings"

	"github.com/charmbracelet/bubbles/cursor"
	"github.com/charmbracelet/bubbles/textinput"
	tea "github.com/charmbracelet/bubbletea"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A prompt reads a line at the foot of the screen. Only submit is required.
type prompt struct {
	label    string
	submit   func(text string)
	change   func(text string)
	cancel   func()
	advise   func(text string) draw.Line // stands at the right, where there is room
	complete func(before, word string) []string
	// intercept sees each key first and reports whether it has dealt with it.
	intercept func(key tea.KeyMsg) bool
	history   *[]string

	input   textinput.Model
	back    int    // how many lines back in the history
	draft   string // what was typed before going there
	choices []string
	choice  int // the index in choices of the word inserted, or -1
}

// ask opens a prompt with some text already typed.
func (c *console) ask(p prompt, text string) {
	p.input = textinput.New()
	p.input.KeyMap.Paste.SetEnabled(false) // it would start a clipboard program
	p.input.Cursor.SetMode(cursor.CursorStatic)
	p.input.Focus()
	p.set(text)
	c.prompt = &p
}

func (p *prompt) set(text string) {
	p.input.SetValue(text)
	p.input.CursorEnd()
}

func (p *prompt) press(c *console, key tea.KeyMsg) {
	if p.intercept != nil && p.intercept(key) {
		return
	}
	text := p.input.Value()
	if key.Type != tea.KeyTab {
		p.choices = nil
	}
	switch key.Type {
	case tea.KeyEnter, tea.KeyCtrlJ:
		c.prompt = nil
		if p.history != nil && text != "" {
			*p.history = append(slices.DeleteFunc(*p.history, func(old string) bool { return old == text }), text)
		}
		p.submit(text)
		return
	case tea.KeyEsc, tea.KeyCtrlC:
		c.prompt = nil
		if p.cancel != nil {
			p.cancel()
		}
		return
	case tea.KeyUp:
		p.recall(1)
	case tea.KeyDown:
		p.recall(-1)
	case tea.KeyTab:
		p.finishWord()
	default:
		p.input, _ = p.input.Update(key) // its only command blinks the cursor
	}
	if p.change != nil && p.input.Value() != text {
		p.change(p.input.Value())
	}
}

func (p *prompt) recall(lines int) {
	if p.history == nil {
		return
	}
	if p.back == 0 {
		p.draft = p.input.Value()
	}
	known := append(slices.Clip(*p.history), p.draft)
	p.back = clamp(p.back+lines, 0, len(known)-1)
	p.set(known[len(known)-1-p.back])
}

// finishWord extends the word before the cursor as far as all its completions agree.
// Called again, it offers them in turn.
func (p *prompt) finishWord() {
	if p.complete == nil {
		return
	}
	head, tail := p.split()
	start := strings.LastIndexAny(head, " =!&|+*%,[") + 1
	before, word := head[:start], head[start:]
	if p.choices != nil {
		p.choice = (p.choice + 1) % len(p.choices)
		word = p.choices[p.choice]
	} else if choices := p.complete(before, word); len(choices) > 0 {
		word = commonPrefix(choices)
		if len(choices) > 1 {
			p.choices, p.choice = choices, -1
		} else if before == "" {
			word += " "
		}
	}
	p.input.SetValue(before + word + tail)
	p.input.SetCursor(len([]rune(before + word)))
}

func commonPrefix(words []string) string {
	prefix := []rune(words[0])
	for _, word := range words {
		for len(prefix) > 0 && !strings.HasPrefix(word, string(prefix)) {
			prefix = prefix[:len(prefix)-1]
		}
	}
	return string(prefix)
}

// split returns the text before the cursor and from it on.
func (p *prompt) split() (head, tail string) {
	text := []rune(p.input.Value())
	return string(text[:p.input.Position()]), string(text[p.input.Position():])
}

func (p *prompt) lines(width int) []draw.Line {
	head, tail := p.split()
	rest := []rune(tail + " ")
	line := draw.Text(draw.Accent|draw.Bold, " "+p.label).Add(draw.Plain, head).Add(draw.Inverse, string(rest[0]))
	line = line.Slice(line.Width()+1-width, line.Width()).Add(draw.Plain, string(rest[1:]))
	if p.advise != nil {
		line = draw.Spread(line, p.advise(p.input.Value()).Cut(width-line.Width()-3), width)
	}
	if p.choices == nil {
		return []draw.Line{line}
	}
	return []draw.Line{p.choiceLine(width), line}
}

func (p *prompt) choiceLine(width int) draw.Line {
	var line draw.Line
	for i, choice := range p.choices {
		style := draw.Faint
		if i == p.choice {
			style = draw.Accent | draw.Inverse
		}
		word := draw.Text(style, " "+choice+" ")
		if line.Width()+word.Width() >= width {
			if i > p.choice {
				return line.Join(word)
			}
			line = nil
		}
		line = line.Join(word)
	}
	return line
}
