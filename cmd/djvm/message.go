package main

import (
	"errors"
	"io"
	"os"
	"regexp"
	"runtime"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"

	"github.com/charmbracelet/x/ansi"
	"golang.org/x/term"
)

// widestText keeps paragraphs readable on a wide terminal.
const widestText = 120

// say writes a message of our own to standard error, on a fresh line.
func (c *console) say(text string) {
	if c.stderr.midLine || c.stdout.midLine && c.stdout.columns() > 0 && c.stderr.columns() > 0 {
		text = "\n" + text
	}
	c.stderr.show(text)
	c.stdout.midLine = false
	c.flush()
}

func (c *console) sayAll(texts []string) {
	for _, text := range texts {
		c.say(text)
	}
}

// sayError labels each of the errors in err, unless it comes with a label as a compiler's do.
func (c *console) sayError(err error) {
	var several interface{ Unwrap() []error }
	if errors.As(err, &several) && errors.Join(several.Unwrap()...).Error() == err.Error() {
		for _, one := range several.Unwrap() {
			c.sayError(one)
		}
		return
	}
	text := err.Error()
	if first, _, _ := strings.Cut(text, "\n"); !severityPattern().MatchString(first) {
		text = "error: " + text
	}
	c.say(text)
}

// show writes lines of our own that may quote the guest's names and strings. On
// a terminal it wraps and colours them.
func (s *stream) show(text string) {
	columns := min(s.columns(), widestText)
	coloured := columns > 0 && wantsColour()
	var out strings.Builder
	for line := range strings.Lines(text) {
		line = printable(strings.TrimRight(line, "\r\n"))
		if columns > 0 {
			line = wrapLabelled(line, columns)
		}
		if coloured {
			line = colour(line)
		}
		out.WriteString(line + "\n")
	}
	s.put(out.String())
}

// put leaves errors to the console, which ends the command at the first.
func (s *stream) put(text string) { _, _ = io.WriteString(s, text) }

// columns returns the terminal's width, or 0 if the stream is no terminal.
func (s *stream) columns() int {
	file, ok := s.file.(*os.File)
	if !ok || !term.IsTerminal(int(file.Fd())) {
		return 0
	}
	if width, _, err := term.GetSize(int(file.Fd())); err == nil && width > 0 {
		return width
	}
	return 80
}

func wantsColour() bool {
	oldWindowsConsole := runtime.GOOS == "windows" && os.Getenv("WT_SESSION") == ""
	return os.Getenv("NO_COLOR") == "" && os.Getenv("TERM") != "dumb" && !oldWindowsConsole
}

// printable spells out each character that a terminal would obey or hide.
func printable(text string) string {
	unsafe := func(r rune) bool { return r != '\t' && (r == utf8.RuneError || !unicode.IsGraphic(r)) }
	if !strings.ContainsFunc(text, unsafe) {
		return text
	}
	var out strings.Builder
	for _, r := range text {
		if unsafe(r) {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		} else {
			out.WriteRune(r)
		}
	}
	return out.String()
}

// The patterns are compiled on first use, which a run that goes well never makes.
var (
	// A severity opens a line or follows a place, as in "Main.j:3:1: error:".
	severityPattern = lazyPattern(`^(\S.*?:\d+: )??((error|cause|warning|note|undecided)(\[[a-z0-9-]+\])?:)`)
	// A label opens an indented paragraph, as in "  fix: ".
	labelPattern = lazyPattern(`^ +[a-z][a-z0-9 ]*: +`)
)

func lazyPattern(pattern string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(pattern) })
}

// wrapLabelled wraps a sentence under its label. Listings and quoted source have none, and stay whole.
func wrapLabelled(line string, columns int) string {
	label, indent := labelPattern().FindString(line), 4
	switch {
	case label != "" && len(label) < columns/2:
		indent = len(label)
	case severityPattern().MatchString(line):
		label = ""
	default:
		return line
	}
	return label + strings.ReplaceAll(wrap(line[len(label):], columns-indent), "\n", "\n"+strings.Repeat(" ", indent))
}

// wrap breaks a line at spaces alone, so that flags and the ids of checks stay whole.
func wrap(line string, columns int) string {
	var out strings.Builder
	used := 0
	for i, word := range strings.Split(line, " ") {
		width := ansi.StringWidth(word)
		switch {
		case i == 0:
		case used+1+width > columns:
			out.WriteByte('\n')
			used = 0
		default:
			out.WriteByte(' ')
			used++
		}
		out.WriteString(word)
		used += width
	}
	return out.String()
}

func colour(line string) string {
	bold := ansi.Style{}.Bold()
	if match := severityPattern().FindStringSubmatch(line); match != nil {
		shade := map[string]ansi.BasicColor{"error": ansi.Red, "cause": ansi.Red, "warning": ansi.Yellow, "undecided": ansi.Yellow, "note": ansi.Cyan}[match[3]]
		return match[1] + bold.ForegroundColor(shade).Styled(match[2]) + bold.Styled(line[len(match[0]):])
	}
	if label := labelPattern().FindString(line); label != "" {
		return bold.Styled(label) + line[len(label):]
	}
	if strings.HasPrefix(strings.TrimLeft(line, " 0123456789"), "| ✗") {
		return bold.ForegroundColor(ansi.Red).Styled(line)
	}
	return line
}
