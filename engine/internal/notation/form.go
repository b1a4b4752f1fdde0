package notation

import (
	"bytes"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

// deepest bounds how lists nest. A class needs about ten levels.
const deepest = 200

type kind uint8

const (
	list kind = iota // also nil, the empty list
	symbol
	integer
	text
)

// A form is a piece of Lisp data. Quotes are dropped: nothing is evaluated, so they change nothing.
type form struct {
	kind    kind
	at, end int
	word    string // a symbol in lower case, or a string's contents
	number  int64
	items   []form
}

func (f form) is(name string) bool { return f.kind == symbol && f.word == name }

// calls reports whether f is a list that starts with a symbol.
func (f form) calls(name string) bool { return len(f.items) > 0 && f.items[0].is(name) }

// A formReader reads forms until the first error, after which parentheses mean little.
type formReader struct {
	file *sourcetext.File
	at   int
}

func readForms(file *sourcetext.File) []form {
	r := formReader{file: file}
	forms := r.items(0)
	if r.at < len(file.Text) {
		r.fail(r.at, "this ) has no ( to close")
	}
	return forms
}

func (r *formReader) fail(at int, format string, args ...any) {
	if r.file.Errors() == 0 {
		r.file.Errorf(at, format, args...)
	}
	r.at = len(r.file.Text)
}

func (r *formReader) rest() string { return r.file.Text[r.at:] }

// items reads forms up to a closing parenthesis or the end of the file.
func (r *formReader) items(depth int) []form {
	var forms []form
	for r.skipBlanks(); r.rest() != "" && r.rest()[0] != ')'; r.skipBlanks() {
		f := form{at: r.at}
		switch first, _ := utf8.DecodeRuneInString(r.rest()); first {
		case '(':
			f.items = r.list(depth + 1)
		case '"':
			f.kind, f.word = text, r.text()
		case '“', '”', '„', '‘', '’':
			r.fail(r.at, `%c is a curly quote, as word processors make; write a straight one: " or '`, first)
		default:
			r.atom(&f)
		}
		f.end = r.at
		forms = append(forms, f)
	}
	return forms
}

func (r *formReader) skipBlanks() {
	for r.rest() != "" {
		switch first, size := utf8.DecodeRuneInString(r.rest()); {
		case first == ';':
			comment, _, _ := strings.Cut(r.rest(), "\n")
			r.at += len(comment)
		case strings.HasPrefix(r.rest(), "#|"):
			r.skipBlockComment()
		case sourcetext.IsSpace(first) || first == '\'' || first == '`' || first == ',':
			r.at += size
		default:
			return
		}
	}
}

func (r *formReader) skipBlockComment() {
	start := r.at
	for open := 0; r.rest() != ""; {
		switch {
		case strings.HasPrefix(r.rest(), "#|"):
			open, r.at = open+1, r.at+2
		case strings.HasPrefix(r.rest(), "|#"):
			if open, r.at = open-1, r.at+2; open == 0 {
				return
			}
		default:
			r.at++
		}
	}
	r.fail(start, "this comment lacks its closing |#")
}

func (r *formReader) list(depth int) []form {
	start := r.at
	if depth > deepest {
		r.fail(start, "lists nest more than %d deep", deepest)
		return nil
	}
	r.at++
	items := r.items(depth)
	if r.rest() == "" {
		r.fail(start, "this ( is never closed")
		return nil
	}
	r.at++
	return items
}

func (r *formReader) text() string {
	var contents []byte
	source, line := r.file.Text, 0
	for i := r.at + 1; i < len(source); i++ {
		if source[i] == '"' {
			r.at = i + 1
			return string(contents)
		}
		if source[i] == '\\' && i+1 < len(source) {
			i++
		}
		if source[i] == '\n' && bytes.Contains(contents[line:], []byte("”")) {
			r.fail(r.at, `this string ends in a curly quote, as word processors make; close it with a straight one: "`)
			return ""
		} else if source[i] == '\n' {
			line = len(contents)
		}
		contents = append(contents, source[i])
	}
	r.fail(r.at, `this string lacks its closing "`)
	return ""
}

func (r *formReader) atom(f *form) {
	length := strings.IndexFunc(r.rest(), func(c rune) bool { return sourcetext.IsSpace(c) || strings.ContainsRune("()\";'`,", c) })
	if length < 0 {
		length = len(r.rest())
	}
	word := strings.ToLower(r.rest()[:length])
	r.at += length
	digits, base := strings.TrimSuffix(word, "."), 10
	if hex, ok := strings.CutPrefix(word, "#x"); ok {
		digits, base = hex, 16
	}
	if n, err := strconv.ParseInt(digits, base, 64); err == nil {
		f.kind, f.number = integer, n
	} else if word != "nil" {
		f.kind, f.word = symbol, word
	}
}
