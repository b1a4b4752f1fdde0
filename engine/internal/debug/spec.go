package debug

import (
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"github.com/defensive-jvm/djvm/engine/internal/expr"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/spell"
)

// A targetKind says what a breakpoint waits for.
type targetKind int

const (
	atMethod targetKind = iota // an offset in a method, by default its first
	atLine
	atOpcode
	atThrow
	atChange
)

// A spec is a breakpoint as the user wrote it, before any name is looked up.
type spec struct {
	kind               targetKind
	class              string // with slashes; for atMethod and atThrow, where it may be empty
	method, descriptor string // either may be empty
	offset             int
	hasOffset          bool   // the offset was written, even if it is 0
	file               string // may be empty
	line               int
	op                 opcode.Op
	place              *expr.Expr

	fromHit   int64 // the first hit that stops; 0 and 1 mean every hit
	condition *expr.Expr
}

var (
	conditionPattern = expr.Pattern(`(?s)^(.*?)(?:^|\s)if(?:\s+|$)(.*)$`)
	hitsPattern      = expr.Pattern(`(?s)^(.*?)\s+hits\s+(\S+)$`)
	linePattern      = expr.Pattern(`^(?:(.*):)?([0-9]+)$`)
	methodPattern    = expr.Pattern(`^(?:([^\s(@]+)[./])?([^\s(@./:]*)(\([^\s@]*)?\s*(?:@([0-9]+))?$`)
)

const specForms = "write Class.method, Class.method@offset, File:line, an opcode, throw or watch PLACE"

// parseSpec reads TARGET [hits N] [if CONDITION].
func parseSpec(text string) (spec, error) {
	var s spec
	var err error
	text = strings.TrimSpace(text)
	if m := conditionPattern().FindStringSubmatch(text); m != nil {
		if s.condition, err = expr.Parse(m[2]); err != nil {
			return s, fmt.Errorf("in the condition, %w", err)
		}
		text = strings.TrimSpace(m[1])
	}
	if m := hitsPattern().FindStringSubmatch(text); m != nil {
		if s.fromHit, err = strconv.ParseInt(m[2], 10, 64); err != nil || s.fromHit < 1 {
			return s, fmt.Errorf("hits needs a count of at least 1, not %q", m[2])
		}
		text = m[1]
	}
	return s, s.parseTarget(text)
}

func (s *spec) parseTarget(text string) (err error) {
	keyword, rest, _ := strings.Cut(text, " ")
	rest = strings.TrimSpace(rest)
	switch keyword {
	case "":
		return errors.New("a breakpoint needs a target: " + specForms)
	case "watch":
		s.kind = atChange
		if s.place, err = expr.Parse(rest); err != nil {
			return fmt.Errorf("in the place to watch, %w", err)
		}
		return nil
	case "throw", "catch":
		if strings.ContainsFunc(rest, unicode.IsSpace) {
			return fmt.Errorf("throw takes one class, not %q", rest)
		}
		s.kind, s.class = atThrow, slashed(rest)
		return nil
	case "opcode":
		return s.parseOpcode(rest)
	}
	if m := linePattern().FindStringSubmatch(text); m != nil {
		s.kind, s.file = atLine, m[1]
		if s.line, err = strconv.Atoi(m[2]); err != nil || s.line < 1 {
			return fmt.Errorf("there is no line %s", m[2])
		}
		return nil
	}
	if _, ok := opcode.Lookup(text); ok {
		s.method = text // a method of the program called swap or pop comes first
		return s.parseOpcode(text)
	}
	return s.parseMethod(text)
}

func (s *spec) parseOpcode(name string) error {
	op, ok := opcode.Lookup(name)
	if !ok {
		var names []string
		for _, op := range opcode.All() {
			names = append(names, op.String())
		}
		return fmt.Errorf("there is no opcode %q%s", name, suggest(name, names))
	}
	s.kind, s.op = atOpcode, op
	return nil
}

func (s *spec) parseMethod(text string) (err error) {
	m := methodPattern().FindStringSubmatch(text)
	if m == nil || m[2] == "" && (m[1] != "" || m[3] != "") {
		return fmt.Errorf("cannot read %q as a breakpoint: %s", text, specForms)
	}
	s.kind, s.class, s.method, s.descriptor = atMethod, slashed(m[1]), m[2], m[3]
	if s.hasOffset = m[4] != ""; s.hasOffset {
		if s.offset, err = strconv.Atoi(m[4]); err != nil {
			return fmt.Errorf("there is no offset %s", m[4])
		}
	}
	return nil
}

// String spells the spec so that parseSpec reads it back.
func (s *spec) String() string {
	text := s.target()
	if s.fromHit > 1 {
		text += fmt.Sprintf(" hits %d", s.fromHit)
	}
	if s.condition != nil {
		text += " if " + s.condition.String()
	}
	return text
}

func (s *spec) target() string {
	switch s.kind {
	case atLine:
		return fmt.Sprintf("%s:%d", s.file, s.line)
	case atOpcode:
		return "opcode " + s.op.String()
	case atThrow:
		return strings.TrimSpace("throw " + dotted(s.class))
	case atChange:
		return "watch " + s.place.String()
	}
	text := s.method + s.descriptor
	if s.class != "" {
		text = dotted(s.class) + "." + text
	}
	if s.hasOffset {
		text += fmt.Sprintf("@%d", s.offset)
	}
	return text
}

func slashed(name string) string { return strings.ReplaceAll(name, ".", "/") }
func dotted(name string) string  { return strings.ReplaceAll(name, "/", ".") }

// suggest ends a message about an unknown word with the nearest known one.
func suggest(word string, known []string) string {
	if near := spell.Nearest(word, known); near != "" {
		return "; did you mean " + near + "?"
	}
	return ""
}
