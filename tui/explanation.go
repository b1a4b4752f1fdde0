package tui

import (
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// How the verifier lays out an explanation: the width of its prose, and the margin that holds a paragraph's label.
const (
	explanationWidth  = 80
	explanationMargin = len("  expected: ")
)

// setExplanation sets the verifier's account of a problem for a pane. The prose is wrapped
// anew, and comes before the listing, since the code pane shows the same instructions.
func setExplanation(text string, width int) []draw.Line {
	head, rest, _ := strings.Cut(strings.TrimRight(text, "\n"), "\n")
	lines := strings.Split(rest, "\n")
	prose := slices.IndexFunc(lines, func(line string) bool { return labelOf(line) != "" })
	if prose < 0 {
		prose = len(lines)
	}

	check, message, _ := strings.Cut(strings.TrimPrefix(head, "error["), "]")
	set := draw.Text(draw.Bad|draw.Bold, check).Add(draw.Bold, message).Wrap(width, 0)
	for _, line := range unwrap(lines[prose:]) {
		label := labelOf(line)
		margin := draw.Text(pick(label == "fix", draw.Good, draw.Faint), label).Pad(labelWidth)
		set = append(set, margin.Add(draw.Plain, line[min(explanationMargin, len(line)):]).Wrap(width, labelWidth)...)
	}
	for _, line := range lines[:prose] {
		if strings.Trim(line, " |") != "" {
			code, remark, remarked := strings.Cut(line, "◂")
			ink := pick(strings.Contains(code, "✗"), draw.Bad, draw.Faint)
			set = append(set, draw.Text(ink, code).Add(draw.Changed, pick(remarked, "◂"+remark, "")))
		}
	}
	return set
}

// labelOf returns the label in a line's margin, or "" if it has none.
func labelOf(line string) string {
	label, isLabel := strings.CutSuffix(strings.TrimSpace(line[:min(explanationMargin, len(line))]), ":")
	return pick(isLabel && !strings.ContainsAny(label, "|>"), label, "")
}

// unwrap joins each line to the one above it, if it only begins there because its first word did not fit.
func unwrap(lines []string) []string {
	var joined []string
	for i, line := range lines {
		text := strings.TrimSpace(line)
		word, _, _ := strings.Cut(text, " ")
		isColumns := strings.Contains(text, "  ")
		if i > 0 && labelOf(line) == "" && !isColumns && utf8.RuneCountInString(lines[i-1]+" "+word) > explanationWidth {
			joined[len(joined)-1] += " " + text
		} else {
			joined = append(joined, line)
		}
	}
	return joined
}
