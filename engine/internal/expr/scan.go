package expr

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"
	"sync"
	"unicode"
	"unicode/utf8"
)

type tokenKind int

const (
	endToken tokenKind = iota
	nameToken
	addressToken
	numberToken
	literalToken
	symbolToken
)

type token struct {
	kind  tokenKind
	text  string
	value Value // of a literalToken
	at    int   // byte offset
}

func (t token) String() string {
	if t.kind == endToken {
		return "the end"
	}
	return strconv.Quote(t.text)
}

var (
	numberPattern  = Pattern(`^(0[xX][0-9a-fA-F_]+|0[bB][01_]+|[0-9][0-9_]*(\.[0-9_]+)?([eE][+-]?[0-9]+)?)\w*`)
	addressPattern = Pattern(`^@[0-9]+`)
	symbolPattern  = Pattern(`^(>>>|<<|>>|<=|>=|==|!=|&&|\|\||::|[-+*/%&|^~!<>?:.()\[\]])`)
	quotedPattern  = Pattern(`^("(\\.|[^"\\])*"|'(\\.|[^'\\])*'|` + "`[^`]+`)")
)

// Pattern compiles a regular expression on its first use, so that a plain run does not pay for it.
func Pattern(source string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(source) })
}

func isNamePart(r rune) bool {
	return r == '_' || r == '$' || unicode.IsLetter(r) || unicode.IsDigit(r)
}

// Quote spells a field's or a class's name so that an expression can hold it.
func Quote(name string) string {
	if t, size, _ := scanToken(name); t.kind == nameToken && size == len(name) && t.text == name {
		return name
	}
	return "`" + name + "`"
}

func scan(source string) ([]token, error) {
	var tokens []token
	for at := 0; ; {
		rest := strings.TrimLeftFunc(source[at:], unicode.IsSpace)
		at = len(source) - len(rest)
		t, size, problem := scanToken(rest)
		if problem != "" {
			return nil, errorAt(source, at, problem)
		}
		t.at = at
		tokens = append(tokens, t)
		if t.kind == endToken {
			return tokens, nil
		}
		at += size
	}
}

func errorAt(source string, at int, cause string) error {
	return &SyntaxError{Column: utf8.RuneCountInString(source[:at]) + 1, Cause: cause}
}

// scanToken reads the token that text starts with.
func scanToken(text string) (t token, size int, problem string) {
	if text == "" {
		return token{}, 0, ""
	}
	if s := numberPattern().FindString(text); s != "" {
		return token{kind: numberToken, text: s}, len(s), ""
	}
	if s := addressPattern().FindString(text); s != "" {
		return token{kind: addressToken, text: s}, len(s), ""
	}
	if s := symbolPattern().FindString(text); s != "" {
		return token{kind: symbolToken, text: s}, len(s), ""
	}
	if s := quotedPattern().FindString(text); s != "" {
		t, problem = quotedToken(s)
		return t, len(s), problem
	}
	if size = len(text) - len(strings.TrimLeftFunc(text, isNamePart)); size > 0 {
		return wordToken(text[:size]), size, ""
	}
	switch first, _ := utf8.DecodeRuneInString(text); first {
	case '"', '\'', '`':
		return t, 0, "this quote is never closed"
	case '=':
		return t, 0, "= assigns; compare with =="
	case '@':
		return t, 0, "@ needs an address, as in @5"
	default:
		return t, 0, fmt.Sprintf("unexpected %q", first)
	}
}

func wordToken(word string) token {
	switch word {
	case "true", "false":
		return token{kind: literalToken, text: word, value: boolean(word == "true")}
	case "null":
		return token{kind: literalToken, text: word, value: Value{Kind: Ref}}
	}
	return token{kind: nameToken, text: word}
}

func quotedToken(quoted string) (t token, problem string) {
	if quoted[0] == '`' {
		return token{kind: nameToken, text: quoted[1 : len(quoted)-1]}, ""
	}
	text, err := strconv.Unquote(quoted)
	if err != nil {
		return t, quoted + " is not a valid literal"
	}
	t = token{kind: literalToken, text: quoted, value: Value{Kind: Text, Text: text}}
	if quoted[0] == '\'' {
		char, _ := utf8.DecodeRuneInString(text)
		if char > math.MaxUint16 {
			return t, quoted + " does not fit a char"
		}
		t.value = integer(Char, int64(char))
	}
	return t, ""
}

// parseNumber reads a numeric literal. The sign is part of it because the
// least int has no positive twin.
func parseNumber(sign, digits string) (Value, error) {
	text := strings.ToLower(digits)
	based := strings.HasPrefix(text, "0x") || strings.HasPrefix(text, "0b")
	if !based && strings.ContainsAny(text, ".efd") {
		return parseDecimal(sign, text)
	}
	kind, bits := Int, 32
	if trimmed, ok := strings.CutSuffix(text, "l"); ok {
		text, kind, bits = trimmed, Long, 64
	}
	if n, err := strconv.ParseInt(sign+text, 0, bits); err == nil {
		return integer(kind, n), nil
	}
	if n, err := strconv.ParseUint(text, 0, bits); err == nil && based && sign == "" {
		return integer(kind, int64(n)), nil
	}
	if _, err := strconv.ParseInt(sign+text, 0, 64); err == nil {
		return Value{}, fmt.Errorf("%s%s does not fit an int; write %[1]s%[2]sL for a long", sign, digits)
	}
	return Value{}, fmt.Errorf("%s is not a valid number", digits)
}

func parseDecimal(sign, text string) (Value, error) {
	kind, bits := Double, 64
	digits, isFloat := strings.CutSuffix(text, "f")
	if isFloat {
		kind, bits = Float, 32
	} else {
		digits = strings.TrimSuffix(digits, "d")
	}
	x, err := strconv.ParseFloat(sign+strings.ReplaceAll(digits, "_", ""), bits)
	if err != nil {
		return Value{}, fmt.Errorf("%s is not a valid %s", text, kind)
	}
	return floating(kind, x), nil
}
