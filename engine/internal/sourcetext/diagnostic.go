package sourcetext

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"

	"golang.org/x/text/width"
)

// A Diagnostic is one error or warning at a place in a source file.
type Diagnostic struct { //nolint:errname // it may be a warning
	Path         string
	Line, Column int // from 1; columns count characters
	Warning      bool
	Message      string

	before, after string // the line on each side of the column, ready to show
}

// Error gives the place and the message, then the line with a caret under the
// column. No control character of the file survives in it.
func (d Diagnostic) Error() string {
	severity := "error"
	if d.Warning {
		severity = "warning"
	}
	heading := fmt.Sprintf("%s:%d:%d: %s: %s", Printable(d.Path), d.Line, d.Column, severity, Printable(d.Message))
	if strings.TrimSpace(d.before+d.after) == "" {
		return heading
	}
	number := strconv.Itoa(d.Line)
	return fmt.Sprintf("%s\n  %s | %s%s\n  %*s | %*s^", heading, number, d.before, d.after, len(number), "", cells(d.before), "")
}

// excerpt returns what to show of a line on each side of the caret, given all that is there.
func excerpt(before, after string) (string, string) {
	const reach = 100
	if start := len(before) - reach; start > 0 {
		before = "..." + strings.ToValidUTF8(before[start:], "")
	}
	if after, _, _ = strings.Cut(after[:min(len(after), reach+1)], "\n"); len(after) > reach {
		after = strings.ToValidUTF8(after[:reach], "") + "..."
	}
	show := func(s string) string { return Printable(strings.ReplaceAll(s, "\t", "    ")) }
	return show(before), show(after)
}

// cells is the width of s on a terminal.
func cells(s string) int {
	n := 0
	for _, r := range s {
		if kind := width.LookupRune(r).Kind(); kind == width.EastAsianWide || kind == width.EastAsianFullwidth {
			n += 2
		} else if !unicode.Is(unicode.Mn, r) {
			n++
		}
	}
	return n
}

// Printable spells out as an escape each character that a terminal would obey or hide.
func Printable(s string) string {
	var out strings.Builder
	for _, r := range s {
		if unicode.IsGraphic(r) {
			out.WriteRune(r)
		} else {
			out.WriteString(strings.Trim(strconv.QuoteRuneToASCII(r), "'"))
		}
	}
	return out.String()
}

// Diagnostics is all that was found in a file, in the order of its lines. It
// may hold only warnings, so test it with Err and not against nil.
type Diagnostics []Diagnostic //nolint:errname // it may hold only warnings

// Error renders every diagnostic, one below the other.
func (ds Diagnostics) Error() string {
	texts := make([]string, len(ds))
	for i, d := range ds {
		texts[i] = d.Error()
	}
	return strings.Join(texts, "\n")
}

// Err returns ds if it holds an error, and nil if it holds only warnings.
func (ds Diagnostics) Err() error {
	if slices.ContainsFunc(ds, func(d Diagnostic) bool { return !d.Warning }) {
		return ds
	}
	return nil
}
