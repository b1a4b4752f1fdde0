package tui

import (
	"cmp"
	"fmt"
	"html"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// The picture's measures, in pixels, and the colours of the terminal that it stands for.
const (
	cellWidth, cellHeight = 9, 20
	pictureMargin         = 14
	pictureInk            = "#d8dce5"
	picturePaper          = "#181b22"
)

// strokes are the border glyphs as paths from a cell's corner. Drawn so, they join up in any font.
var strokes = map[rune]string{
	'─': "m0 10h9", '│': "m4.5 0v20", '┼': "m0 10h9m-4.5 -10v20",
	'├': "m4.5 0v20m0 -10h4.5", '┬': "m0 10h9m-4.5 0v10", '┴': "m0 10h9m-4.5 0v-10",
	'╭': "m4.5 20v-5q0 -5 4.5 -5", '╮': "m4.5 20v-5q0 -5 -4.5 -5", '╰': "m4.5 0v5q0 5 4.5 5", '╯': "m4.5 0v5q0 5 -4.5 5",
	'━': "m0 9h9m0 1h-9m0 1h9", '┃': "m3.5 0v20m1 0v-20m1 0v20", '▎': "m0.5 0v20m1 0v-20",
}

// svg draws a screen. Every word is placed at its own cell, so the reader's font cannot shift the columns.
func svg(lines []draw.Line, columns int) string {
	var papers, inks strings.Builder
	for y, line := range lines {
		x := 0
		line.Spans(func(text string, width int, style draw.Style) {
			ink, paper := style.Colours(true)
			if ink = cmp.Or(ink, pictureInk); style&draw.Inverse != 0 {
				ink, paper = picturePaper, ink
			}
			if paper != "" {
				fmt.Fprintf(&papers, `<rect x="%d" y="%d" width="%d" height="%d" fill="%s"/>`, x*cellWidth, y*cellHeight, width*cellWidth, cellHeight, paper)
			}
			drawSpan(&inks, text, x, y, ink, style&draw.Bold != 0)
			x += width
		})
		inks.WriteByte('\n')
	}
	return fmt.Sprintf(`<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 %[1]d %[2]d" width="%[1]d" height="%[2]d" role="img">
<!-- Made by: go test ./tui -run TestPicture -update -->
<title>djvm halted at a failed check</title>
<rect width="%[1]d" height="%[2]d" rx="10" fill="%[3]s"/>
<g transform="translate(%[4]d %[4]d)" font-family="'DejaVu Sans Mono',Menlo,Consolas,monospace" font-size="15">
<g shape-rendering="crispEdges">%[5]s</g>
%[6]s</g>
</svg>
`, columns*cellWidth+2*pictureMargin, len(lines)*cellHeight+2*pictureMargin, picturePaper, pictureMargin, papers.String(), inks.String())
}

func drawSpan(b *strings.Builder, text string, x, y int, ink string, bold bool) {
	var path strings.Builder
	var word []rune
	for i, r := range []rune(text + " ") {
		stroke, isStroke := strokes[r]
		if isStroke {
			fmt.Fprintf(&path, "M%d %d%s", (x+i)*cellWidth, y*cellHeight, stroke)
		}
		if !isStroke && r != ' ' {
			word = append(word, r)
		} else if word != nil {
			fmt.Fprintf(b, `<text x="%d" y="%d" textLength="%d" fill="%s"%s>%s</text>`, (x+i-len(word))*cellWidth, y*cellHeight+15,
				len(word)*cellWidth, ink, pick(bold, ` font-weight="bold"`, ""), html.EscapeString(string(word)))
			word = nil
		}
	}
	if path.Len() > 0 {
		fmt.Fprintf(b, `<path d="%s" stroke="%s" fill="none"/>`, path.String(), ink)
	}
}

func TestPictureIsFresh(t *testing.T) {
	const columns, rows = 124, 29
	d := open(t, "bank").resize(columns, rows).keys("c").shows("uninitialised-use", "◂ origin")
	matchFile(t, "../docs/screen.svg", svg(d.screen(), columns))
}
