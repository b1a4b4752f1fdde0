package jasmin

import (
	"math"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
	"github.com/defensive-jvm/djvm/engine/internal/spell"
)

// A scanner reads one statement, which is one line, at a time. A statement has
// at most one error: after it the line seems to end, and reads give zero values.
type scanner struct {
	file   *sourcetext.File
	lexer  lexer
	ahead  token
	failed bool
	muted  bool   // on a second pass, whose warnings are known
	usage  string // the form of the statement, for messages

	comments []string // the lines of comment that no instruction has claimed yet
	adjacent int      // how many of them stand directly above this statement
	attached int      // the bytes that .attribute has read from other files
}

// begin moves to the next statement, and reports whether there is one worth reading.
func (s *scanner) begin() bool {
	s.failed, s.usage, s.adjacent = false, "", 0
	for !s.lexer.done() && !s.file.Hopeless() {
		if s.ahead = s.lexer.next(); s.ahead.kind != endOfLine {
			return true
		}
		if comment, found := s.lexer.finishLine(); found {
			s.comments = append(s.comments, comment)
			s.adjacent++
		} else {
			s.adjacent = 0
		}
	}
	return false
}

// upcoming is the first token of the next statement. Call it between statements.
func (s *scanner) upcoming() token {
	ahead := s.lexer
	return ahead.nextStatement()
}

// end demands that the statement is over, and returns its comment.
func (s *scanner) end() string {
	if s.more() {
		s.expected("the end of the line", s.take())
	}
	comment, _ := s.lexer.finishLine()
	return comment
}

func (s *scanner) more() bool { return s.ahead.kind != endOfLine }

// second is the token after the next.
func (s *scanner) second() token {
	ahead := s.lexer
	return ahead.next()
}

func (s *scanner) take() token {
	t := s.ahead
	if t.kind == malformed {
		s.fail(t, "%s", t.raw)
	} else if s.more() {
		s.ahead = s.lexer.next()
	}
	return t
}

func (s *scanner) fail(t token, format string, args ...any) {
	if !s.failed {
		s.file.Errorf(t.at, format, args...)
	}
	s.failed, s.ahead = true, token{at: t.at}
}

func (s *scanner) warn(t token, format string, args ...any) {
	if !s.failed && !s.muted {
		s.file.Warnf(t.at, format, args...)
	}
}

func (s *scanner) expected(what string, found token, candidates ...string) {
	hint := hintFor(found, candidates)
	if hint == "" && s.usage != "" {
		hint = "; the form is: " + s.usage
	}
	s.fail(found, "expected %s, found %s%s", what, found, hint)
}

// hintFor guesses why a word is out of place. The result is empty or starts with a semicolon.
func hintFor(t token, candidates []string) string {
	before, _, hasSemicolon := strings.Cut(t.raw, ";")
	switch {
	case t.kind != word:
		return ""
	case strings.HasPrefix(t.raw, "//"), strings.HasPrefix(t.raw, "/*"), strings.HasPrefix(t.raw, "#"):
		return "; a comment starts with a semicolon"
	case strings.Contains(t.raw, ","):
		return "; operands are separated by spaces, not commas"
	case hasSemicolon && (slices.Contains(candidates, before) || token{kind: word, raw: before}.isNumber()):
		return "; put a space before the semicolon that starts a comment"
	}
	return suggestion(t.raw, candidates)
}

func suggestion(typed string, candidates []string) string {
	if meant := spell.Nearest(typed, candidates); meant != "" {
		return "; did you mean " + meant + "?"
	}
	return ""
}

// accept takes the next token if it is this keyword.
func (s *scanner) accept(keyword string) bool {
	found := s.ahead.is(keyword)
	if found {
		s.take()
	}
	return found
}

// keyword demands one of the choices and returns its position, or 0 after an error.
func (s *scanner) keyword(choices ...string) int {
	t := s.take()
	if i := slices.IndexFunc(choices, t.is); i >= 0 {
		return i
	}
	last := len(choices) - 1
	what := `"` + choices[last] + `"`
	if last > 0 {
		what = `"` + strings.Join(choices[:last], `", "`) + `" or ` + what
	}
	s.expected(what, t, choices...)
	return 0
}

func (s *scanner) nameToken(what string) token {
	t := s.take()
	if !t.isName() {
		s.expected(what, t)
	}
	return t
}

func (s *scanner) name(what string) string { return plainName(s.nameToken(what).raw) }

func (s *scanner) className() string { return slashedName(s.nameToken("a class name").raw) }

func (s *scanner) stringLiteral() string {
	t := s.take()
	if t.kind != stringLiteral {
		s.expected("a string in double quotes", t)
		return ""
	}
	text, bad := expand(t.raw, true)
	if bad >= 0 {
		s.fail(token{at: t.at + 1 + bad}, `unknown escape; a string knows \n \r \t \f \b \" \' \\, \uXXXX and octal \0 to \377`)
	}
	return text
}

// text reads a string or a name.
func (s *scanner) text(what string) string {
	if s.ahead.kind == stringLiteral {
		return s.stringLiteral()
	}
	return s.name(what)
}

func (s *scanner) integer(what string, low, high int64) int64 {
	t := s.take()
	n, ok := parseInteger(t.raw)
	switch {
	case t.kind != word || !ok:
		s.expected(what, t)
	case n < low || n > high:
		s.fail(t, "%s is out of range: %s must be from %d to %d", t.raw, what, low, high)
	default:
		return n
	}
	return 0
}

func (s *scanner) u1(what string) int { return int(s.integer(what, 0, math.MaxUint8)) }

func (s *scanner) u2(what string) int { return int(s.integer(what, 0, math.MaxUint16)) }

func (s *scanner) s4(what string) int32 { return int32(s.integer(what, math.MinInt32, math.MaxInt32)) }

// flags reads access flags. A number among them gives bits directly, and makes the set exact:
// the assembler then adds none of its own.
func (s *scanner) flags() (flags classfile.Flags, exact bool) {
	for s.ahead.kind == word {
		if flag, ok := lookupFlag(s.ahead.raw); ok {
			flags |= flag
			s.take()
		} else if strings.HasPrefix(s.ahead.raw, "0x") {
			flags, exact = flags|classfile.Flags(s.u2("a set of flags")), true
		} else {
			break
		}
	}
	return flags, exact
}

// refuseMisspeltFlag fails if the next word, which is about to be taken for a name, is
// followed by more than the given number of words and so was meant as a flag.
func (s *scanner) refuseMisspeltFlag(wordsAfterName int) {
	ahead := s.lexer
	for range wordsAfterName + 1 {
		if t := ahead.next(); !t.isName() || t.is("signature") || strings.HasPrefix(t.raw, "(") {
			return
		}
	}
	if s.ahead.is("strictfp") {
		s.fail(s.ahead, `unknown flag "strictfp"; Jasmin spells it fpstrict`)
	} else if hint := suggestion(s.ahead.raw, flagNames()); hint != "" {
		s.fail(s.ahead, "unknown flag %s%s", s.ahead, hint)
	}
}

// block calls line for each statement up to ".end name". It gives up at any other directive.
// The opening statement must have been read; the closing one is left for the caller to end.
func (s *scanner) block(opening token, name string, line func()) {
	for {
		s.end()
		ahead := s.lexer
		first := ahead.nextStatement()
		closes := first.is(".end") && ahead.next().is(name)
		if first.kind == endOfLine || first.isDirective() && !closes || !s.begin() {
			s.failed = false
			s.fail(opening, "this %s lacks its .end %s", opening.raw, name)
			s.stay()
			return
		}
		if closes {
			s.take()
			s.take()
			return
		}
		line()
	}
}

// stay undoes end, for a construct that learns only afterwards that it is over:
// it steps back onto the line's end, so that the caller's end skips nothing.
func (s *scanner) stay() {
	if at := s.lexer.at; at > 0 && s.lexer.text[at-1] == '\n' {
		s.lexer.at--
	}
	s.ahead = token{at: s.lexer.at}
}
