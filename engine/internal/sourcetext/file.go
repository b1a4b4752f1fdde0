package sourcetext

import (
	"bytes"
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode/utf8"
)

// mostOfAKind bounds the errors, and apart from them the warnings, kept for one file.
const mostOfAKind = 500

// A File is decoded source text and the diagnostics collected while parsing
// it. Places in it are byte offsets into Text.
type File struct {
	Path string
	Text string

	lineStarts       []int
	found            Diagnostics
	errors, warnings int
}

// NewFile decodes data. If it is plainly not source text, the file is empty
// and has one error that says what it is instead.
func NewFile(path string, data []byte) *File {
	text, guessed := decode(data)
	f := &File{Path: path, Text: text, lineStarts: []int{0}}
	if kind := otherKind(data, f.Text); kind != "" {
		f.Text = ""
		f.Errorf(0, "this is %s", kind)
	}
	for i := range len(f.Text) {
		if f.Text[i] == '\n' {
			f.lineStarts = append(f.lineStarts, i+1)
		}
	}
	if guessed {
		if run := regexp.MustCompile(unlikelyRun).FindStringIndex(f.Text); run != nil {
			f.Warnf(run[0], "this file is not UTF-8, so it is read as Windows-1252; if this text looks wrong, save the file as UTF-8")
		}
	}
	return f
}

// unlikelyRun is rare in Western text, and is what any other script looks like when read as such.
const unlikelyRun = `[^\x00-\x7f\xa0]{3}`

func otherKind(data []byte, text string) string {
	for _, kind := range [...]struct{ magic, name string }{
		{"\xca\xfe\xba\xbe", "a compiled class file, not source text; give it the ending .class"},
		{"PK\x03\x04", "a zip archive (a jar, or a word processor's document), not source text"},
		{"dex\n0", "an Android .dex file, not source text"},
		{"\x1f\x8b", "a gzip archive, not source text; unpack it first"},
		{"%PDF-", "a PDF document, not source text"},
		{`{\rtf`, "a rich text (RTF) document; save it as plain text"},
	} {
		if bytes.HasPrefix(data, []byte(kind.magic)) {
			return kind.name
		}
	}
	start := strings.ToLower(strings.TrimSpace(text[:min(len(text), 1024)]))
	switch {
	case strings.HasPrefix(start, "<!doctype html"), strings.HasPrefix(start, "<html"):
		return "a web page; download the raw file instead"
	case strings.Count(start, "\x00") > 1:
		return "a binary file, not source text"
	}
	return ""
}

// Line returns the number, from 1, of the line that holds a place.
func (f *File) Line(at int) int {
	line, _ := slices.BinarySearch(f.lineStarts, at+1)
	return line
}

// Errorf records an error at a place.
func (f *File) Errorf(at int, format string, args ...any) {
	f.errors++
	if f.errors <= mostOfAKind {
		f.add(at, false, fmt.Sprintf(format, args...))
	} else if f.errors == mostOfAKind+1 {
		f.add(at, false, fmt.Sprintf("more than %d errors; the rest are not shown", mostOfAKind))
	}
}

// Warnf records a warning at a place.
func (f *File) Warnf(at int, format string, args ...any) {
	if f.warnings++; f.warnings <= mostOfAKind {
		f.add(at, true, fmt.Sprintf(format, args...))
	}
}

// Errors returns how many errors have been recorded.
func (f *File) Errors() int { return f.errors }

// Hopeless reports whether further errors would go unseen, so that a parser may as well stop.
func (f *File) Hopeless() bool { return f.errors > mostOfAKind }

func (f *File) add(at int, warning bool, message string) {
	const longestMessage = 600 // a message may quote a word of any length
	if len(message) > longestMessage {
		message = strings.ToValidUTF8(message[:longestMessage/2]+"..."+message[len(message)-longestMessage/2:], "")
	}
	line := f.Line(at)
	start := f.lineStarts[line-1]
	before, after := excerpt(f.Text[start:at], f.Text[at:])
	f.found = append(f.found, Diagnostic{
		Path: f.Path, Line: line, Column: 1 + utf8.RuneCountInString(f.Text[start:at]),
		Warning: warning, Message: message, before: before, after: after,
	})
}

// Diagnostics returns what has been recorded, in the order of the text.
func (f *File) Diagnostics() Diagnostics {
	slices.SortStableFunc(f.found, func(a, b Diagnostic) int {
		return cmp.Or(cmp.Compare(a.Line, b.Line), cmp.Compare(a.Column, b.Column))
	})
	return f.found
}

// Forget drops what has been recorded, for a parser that has found the one cause of it all.
func (f *File) Forget() { f.found, f.errors, f.warnings = nil, 0, 0 }
