package debug

import (
	"slices"
	"strings"
)

// Note returns the lesson note for the selected frame: the nearest comment on
// lines of its own above the instruction, within its method or just before it.
// Before the first step the file's opening comment comes first.
func (s *Session) Note() string {
	frame, ok := s.Frame()
	if !ok || !s.Own(frame.Method().Class) {
		return ""
	}
	lines := s.Source(frame.Listing.Class).Lines
	line, first := frame.Listing.Line(frame.Offset), len(lines)
	if line == 0 || line > len(lines) {
		return ""
	}
	for _, row := range frame.Listing.Rows {
		if row.Line > 0 {
			first = min(first, row.Line)
		}
	}
	comments := commentsOf(lines[:line-1], len(frame.Listing.Method.Code.Listing) > 0)
	var notes []string
	if len(comments) > 0 && comments[0].opening && s.m.Steps() == 0 {
		notes = append(notes, comments[0].text)
	}
	if n := len(comments); n > 0 && !comments[n-1].opening && inMethod(lines, comments[n-1].end, first-1) {
		notes = append(notes, comments[n-1].text)
	}
	return strings.Join(notes, "\n")
}

// A comment stands on lines of its own. Its text has a line for each paragraph.
type comment struct {
	text    string
	end     int  // the index of the line after it
	opening bool // nothing but imports precedes it
}

func commentsOf(lines []string, assembly bool) (comments []comment) {
	opening, inBlock := true, false
	for i, line := range lines {
		var text string
		var is bool
		line = strings.TrimSpace(line)
		if assembly {
			text, is = strings.TrimLeft(line, ";"), strings.HasPrefix(line, ";")
		} else {
			text, is, inBlock = javaComment(line, inBlock)
		}
		text = strings.TrimSpace(text)
		switch n := len(comments); {
		case !is:
			opening = opening && (line == "" || strings.HasPrefix(line, "import ") || strings.HasPrefix(line, "package "))
		case n > 0 && comments[n-1].end == i:
			comments[n-1].text, comments[n-1].end = continued(comments[n-1].text, text), i+1
		default:
			comments, opening = append(comments, comment{text, i + 1, opening}), false
		}
	}
	for i := range comments {
		comments[i].text = strings.TrimSpace(comments[i].text)
	}
	return comments
}

func javaComment(line string, inBlock bool) (text string, is, stillInBlock bool) {
	if !inBlock && !strings.HasPrefix(line, "/*") {
		text, is = strings.CutPrefix(line, "//")
		return text, is, false
	}
	text, after, closed := strings.Cut(line, "*/")
	return strings.TrimLeft(text, "/*"), strings.TrimSpace(after) == "", !closed
}

// continued adds a line to a comment. An empty one ends a paragraph.
func continued(text, line string) string {
	switch {
	case line == "":
		return text + "\n"
	case text == "" || strings.HasSuffix(text, "\n"):
		return text + line
	}
	return text + " " + line
}

// inMethod reports whether nothing ends between a comment and a method's first line of code.
func inMethod(lines []string, commentEnd, first int) bool {
	return commentEnd >= first || !slices.ContainsFunc(lines[commentEnd:first], func(line string) bool {
		line = strings.TrimSpace(line)
		return strings.HasPrefix(line, ".end") || strings.HasPrefix(line, ".field") || strings.HasPrefix(line, "(make-field") ||
			!strings.HasPrefix(line, ".") && (strings.HasSuffix(line, "}") || strings.HasSuffix(line, ";"))
	})
}
