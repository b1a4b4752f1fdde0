package jasmin

import (
	"strings"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

type tokenKind uint8

const (
	endOfLine  tokenKind = iota
	word                 // a name, number, mnemonic or directive
	quotedWord           // 'to': a name, whatever it looks like
	stringLiteral
	punctuation // : or =
	malformed   // raw says what is wrong
)

type token struct {
	kind tokenKind
	raw  string // without its quotes; escapes are not yet expanded
	at   int
}

// is reports whether t is a keyword or punctuation mark. Quotes or escapes keep a word from being one.
func (t token) is(text string) bool {
	return t.raw == text && (t.kind == word || t.kind == punctuation)
}

func (t token) isName() bool { return t.kind == word || t.kind == quotedWord }

func (t token) isDirective() bool {
	return t.kind == word && strings.HasPrefix(t.raw, ".") && !t.isNumber()
}

func (t token) String() string {
	switch t.kind {
	case endOfLine:
		return "the end of the line"
	case stringLiteral:
		return `the string "` + t.raw + `"`
	default:
		return `"` + t.raw + `"`
	}
}

// A lexer is a place in the text. It reports nothing itself, so a copy can look ahead.
type lexer struct {
	text string
	at   int
}

func (l *lexer) done() bool { return l.at >= len(l.text) }

// skip passes the characters that are spaces, or those that are not, but never a line's end.
func (l *lexer) skip(spaces bool) {
	for !l.done() {
		r, size := rune(l.text[l.at]), 1
		isSpace := r <= ' ' && sourcetext.IsSpace(r)
		if r >= utf8.RuneSelf {
			r, size = utf8.DecodeRuneInString(l.text[l.at:])
			isSpace = sourcetext.IsSpace(r)
		}
		if isSpace != spaces || r == '\n' || r == ':' || r == '=' {
			return
		}
		l.at += size
	}
}

// next returns the next token of the line. It stays in front of a comment or line end.
func (l *lexer) next() token {
	end := l.at
	l.skip(true)
	start := l.at
	if l.done() || l.text[start] == '\n' || l.text[start] == ';' {
		l.at = end
		return token{at: end}
	}
	switch l.text[start] {
	case ':', '=':
		l.at++
		return token{punctuation, l.text[start:l.at], start}
	case '"':
		return l.stringLiteral()
	case '\'':
		return l.quotedWord()
	}
	l.skip(false)
	raw := l.text[start:l.at]
	if problem := typography(raw); problem != "" {
		l.restOfLine()
		return token{malformed, problem, start}
	}
	return token{word, raw, start}
}

// typography says what a word processor has done to the start of a word, if anything.
func typography(raw string) string {
	switch first, _ := utf8.DecodeRuneInString(raw); first {
	case '“', '”', '„', '«', '″':
		return string(first) + ` is a curly quote, as word processors make; write a string between straight quotes: "`
	case '‘', '’':
		return string(first) + ` is a curly quote, as word processors make; write a straight one: '`
	case '–', '—', '−', '‐', '‑':
		return string(first) + " is a typographic dash, as word processors make; write a plain minus sign: -"
	}
	return ""
}

func (l *lexer) quotedWord() token {
	start := l.at
	length := strings.IndexAny(l.text[start+1:], "'\n")
	if length < 0 || l.text[start+1+length] == '\n' {
		l.restOfLine()
		return token{malformed, "this quoted name lacks its closing '", start}
	}
	l.at += length + 2
	return token{quotedWord, l.text[start+1 : l.at-1], start}
}

func (l *lexer) stringLiteral() token {
	start := l.at
	end := start + 1
	for end < len(l.text) && l.text[end] != '"' {
		if l.text[end] == '\\' {
			end++
		}
		end++
	}
	if end < len(l.text) {
		raw := l.text[start+1 : end]
		// A string may span lines. But if a word follows it, its "closing" quote opens another string.
		if !strings.Contains(raw, "\n") || !startsWithWord(l.text[end+1:]) {
			l.at = end + 1
			return token{stringLiteral, raw, start}
		}
	}
	if strings.ContainsAny(l.restOfLine(), "”“") {
		return token{malformed, `this string ends in a curly quote, as word processors make; close it with a straight one: "`, start}
	}
	return token{malformed, `this string lacks its closing "`, start}
}

func startsWithWord(text string) bool {
	rest := strings.TrimLeftFunc(text, func(r rune) bool { return r != '\n' && sourcetext.IsSpace(r) })
	return rest != "" && rest[0] != '\n' && rest[0] != ';' && (rest[0] != '"' || rest == text)
}

// restOfLine moves to the end of the line and returns what it passed.
func (l *lexer) restOfLine() string {
	rest, _, _ := strings.Cut(l.text[l.at:], "\n")
	l.at += len(rest)
	return rest
}

// finishLine moves to the start of the next line and returns this one's comment, if it has one.
func (l *lexer) finishLine() (comment string, found bool) {
	for t := l.next(); t.kind != endOfLine; {
		t = l.next()
	}
	comment = strings.TrimFunc(l.restOfLine(), sourcetext.IsSpace)
	l.at = min(l.at+1, len(l.text))
	return strings.TrimFunc(strings.TrimLeft(comment, ";"), sourcetext.IsSpace), comment != ""
}

// nextStatement skips lines that are blank or all comment, and returns the token after them.
func (l *lexer) nextStatement() token {
	for {
		if t := l.next(); t.kind != endOfLine || l.done() {
			return t
		}
		l.finishLine()
	}
}
