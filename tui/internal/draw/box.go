package draw

// A Box is a titled frame around some rows.
type Box struct {
	Title   Line
	Foot    Line // set into the bottom edge, at the right
	Rows    []Line
	Focused bool
	// The rows shown begin at First in a list of Total. If some are hidden, the right edge has a scroll bar.
	First, Total int
}

// Edges is the number of cells that a box's border takes, across or down.
const Edges = 2

// Lines draws the box in exactly width by height cells.
func (b Box) Lines(width, height int) []Line {
	inner, rows := width-Edges, height-Edges
	if inner < 0 || rows < 0 {
		return Fill(nil, width, height)
	}
	ink := Border
	if b.Focused {
		ink = Accent
	}
	side, thumb := Text(ink, "│"), Text(ink, "┃")
	thumbFrom, thumbTo := b.thumb(rows)

	lines := make([]Line, 0, height)
	lines = append(lines, Text(ink, "╭").Join(b.Title.Cut(inner)).fill(ink, "─", width-1).Add(ink, "╮"))
	for i, row := range Fill(b.Rows, inner, rows) {
		right := side
		if thumbFrom <= i && i < thumbTo {
			right = thumb
		}
		lines = append(lines, side.Join(row, right))
	}
	foot := b.Foot.Cut(inner)
	return append(lines, Text(ink, "╰").fill(ink, "─", width-1-foot.Width()).Join(foot).Add(ink, "╯"))
}

// thumb returns the rows that the scroll bar covers. It touches an end only when the list's end is in sight.
func (b Box) thumb(rows int) (from, to int) {
	hidden := b.Total - rows
	if hidden <= 0 {
		return 0, 0
	}
	size := max(1, rows*rows/b.Total)
	from = min(b.First, hidden) * (rows - size) / hidden
	if from == 0 && b.First > 0 && rows-size > 1 {
		from = 1
	}
	return from, from + size
}

// Fill cuts or pads rows to exactly width by height cells.
func Fill(rows []Line, width, height int) []Line {
	lines := make([]Line, max(height, 0))
	for i := range lines {
		if i < len(rows) {
			lines[i] = rows[i]
		}
		lines[i] = lines[i].Fit(width)
	}
	return lines
}

// Beside sets blocks of equal height side by side.
func Beside(blocks ...[]Line) []Line {
	var lines []Line
	for _, block := range blocks {
		for i, line := range block {
			if i == len(lines) {
				lines = append(lines, nil)
			}
			lines[i] = append(lines[i], line...)
		}
	}
	return lines
}

// Columns sets keys beside their meanings, wrapping each meaning to what is left of the width.
func Columns(pairs [][2]Line, width int) []Line {
	const gap = 2
	keyWidth := 0
	for _, pair := range pairs {
		keyWidth = max(keyWidth, pair[0].Width()+gap)
	}
	keyWidth = min(keyWidth, width/2)
	var lines []Line
	for _, pair := range pairs {
		key := pair[0]
		if key.Width() >= keyWidth {
			lines, key = append(lines, key.Wrap(width, gap)...), nil
		}
		for _, row := range pair[1].Wrap(width-keyWidth, 0) {
			lines, key = append(lines, key.Pad(keyWidth).Join(row)), nil
		}
	}
	return lines
}
