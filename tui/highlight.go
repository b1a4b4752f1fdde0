package tui

import (
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// A syntax colours one line at a time, so that only the rows in sight cost anything.
// Its pattern has a group for each of syntaxStyles.
type syntax struct{ pattern func() *regexp.Regexp }

var syntaxStyles = []draw.Style{draw.Faint, draw.String, draw.Keyword, draw.Number, draw.Accent}

const (
	quoted   = `"(?:\\.|[^"\\])*"?|'(?:\\.|[^'\\])+'`
	numeral  = `\b\d[\w.]*`
	reserved = `abstract|assert|boolean|break|byte|case|catch|char|class|continue|default|do|double|else|enum|` +
		`extends|false|final|finally|float|for|if|implements|import|instanceof|int|interface|long|native|new|` +
		`null|package|permits|private|protected|public|record|return|sealed|short|static|super|switch|` +
		`synchronized|this|throw|throws|transient|true|try|var|void|volatile|while|yield`
)

var (
	javaSyntax   = newSyntax(`//.*|/\*.*?(?:\*/|$)|^\s*\*(?:[ /].*|$)`, quoted, `\b(?:`+reserved+`)\b`, numeral, `@\w+`)
	jasminSyntax = newSyntax(`(?:^|\s);.*`, quoted, `^\s+[a-z]\w*(?:$|\b )`, numeral, `^\s*(?:\.\w+|\w+:)`)
	lispSyntax   = newSyntax(`;.*`, `"(?:\\.|[^"\\])*"?`, `\bmake-[\w-]+`, numeral, `:[\w-]+`)
)

// newSyntax compiles its pattern on first use, which keeps it out of every command's start.
func newSyntax(groups ...string) syntax {
	return syntax{sync.OnceValue(func() *regexp.Regexp {
		return regexp.MustCompile("(" + strings.Join(groups, ")|(") + ")")
	})}
}

func syntaxOf(file string) syntax {
	switch strings.ToLower(path.Ext(file)) {
	case ".j":
		return jasminSyntax
	case ".lisp":
		return lispSyntax
	}
	return javaSyntax
}

// longestRow is how many bytes of one line of source or output are shown.
const longestRow = 2000

func shorten(text string) string {
	if len(text) <= longestRow {
		return text
	}
	return strings.ToValidUTF8(text[:longestRow], "") + "…"
}

func (s syntax) colour(text string) draw.Line {
	text = draw.ExpandTabs(shorten(text))
	var line draw.Line
	done := 0
	for _, match := range s.pattern().FindAllStringSubmatchIndex(text, -1) {
		group := slices.IndexFunc(match[2:], func(offset int) bool { return offset >= 0 }) / 2
		line = line.Add(draw.Plain, text[done:match[0]]).Add(syntaxStyles[group], text[match[0]:match[1]])
		done = match[1]
	}
	return line.Add(draw.Plain, text[done:])
}
