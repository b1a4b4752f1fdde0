package draw

import "github.com/charmbracelet/x/ansi"

// Wrap breaks the line into rows of at most width cells, at spaces where it can.
// Rows after the first are indented by hang cells.
func (l Line) Wrap(width, hang int) []Line {
	if width < 2 || l.Width() <= width {
		return []Line{l.Cut(width)}
	}
	if hang > width/2 {
		hang = 0
	}
	var (
		rows    []Line
		indent  Line
		start   int // the column at which the row being filled begins
		wordEnd int // the column after the last whole word
		word    int // the column at which the last word begins
		column  int
		inWord  bool
	)
	for rest := l.String(); rest != ""; {
		cluster, cells := ansi.FirstGraphemeCluster(rest, ansi.GraphemeWidth)
		switch isSpace := cluster == " "; {
		case isSpace && inWord:
			wordEnd, inWord = column, false
		case !isSpace && !inWord:
			word, inWord = column, true
		}
		for inWord && column > start && column+cells-start > width-indent.Width() {
			end, next := wordEnd, word
			if wordEnd <= start {
				end, next = min(column, start+width-indent.Width()), column
			}
			rows = append(rows, indent.Join(l.Slice(start, end)))
			start, indent = next, Line(nil).Pad(hang)
		}
		rest, column = rest[len(cluster):], column+cells
	}
	if !inWord {
		column = wordEnd
	}
	return append(rows, indent.Join(l.Slice(start, column)))
}
