package tui

import (
	"cmp"
	"maps"
	"slices"

	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// maxLanes bounds the width of the arrows. A branch that finds no lane keeps only its two ends.
const maxLanes = 4

// An arrow joins all the branches to one row.
type arrow struct {
	sources    []int
	target     int
	first, end int // the rows it spans, end excluded
	lane       int // 0 is nearest the code; -1 if it has none
}

// arrows are a method's branches, laid out in lanes.
type arrows struct {
	lanes  [][]*arrow // for each lane, the arrow that passes each row
	strays map[int]string
}

// layOutArrows takes the rows that branch to each row. Short arrows get the inner lanes, so that loops nest.
func layOutArrows(sources map[int][]int, rows int) arrows {
	var all []*arrow
	for _, target := range slices.Sorted(maps.Keys(sources)) {
		ends := append(slices.Clip(sources[target]), target)
		all = append(all, &arrow{sources: sources[target], target: target, first: slices.Min(ends), end: slices.Max(ends) + 1})
	}
	slices.SortStableFunc(all, func(a, b *arrow) int { return cmp.Compare(a.end-a.first, b.end-b.first) })

	laid := arrows{strays: map[int]string{}}
	for _, a := range all {
		a.lane = slices.IndexFunc(laid.lanes, func(lane []*arrow) bool {
			return !slices.ContainsFunc(lane[a.first:a.end], func(other *arrow) bool { return other != nil })
		})
		if a.lane < 0 && len(laid.lanes) < maxLanes {
			a.lane, laid.lanes = len(laid.lanes), append(laid.lanes, make([]*arrow, rows))
		}
		if a.lane < 0 {
			laid.addStray(a)
			continue
		}
		for row := a.first; row < a.end; row++ {
			laid.lanes[a.lane][row] = a
		}
	}
	return laid
}

func (as arrows) addStray(a *arrow) {
	for _, source := range a.sources {
		if as.strays[source] = "↓"; a.target < source {
			as.strays[source] = "↑"
		}
	}
	as.strays[a.target] = "▸"
}

// gutter draws the arrows' part of one row. Those that leave the row named by lit stand out.
func (as arrows) gutter(row, lit int) draw.Line {
	if len(as.lanes) == 0 {
		return nil
	}
	var line draw.Line
	head, reach := " ", draw.Plain // reach is the ink of the stroke towards the code, once there is one
	for _, lane := range slices.Backward(as.lanes) {
		a := lane[row]
		if a == nil {
			line = line.Add(reach, pick(reach != draw.Plain, "─", " "))
			continue
		}
		ink := pick(slices.Contains(a.sources, lit), draw.Accent|draw.Bold, draw.Faint)
		joins := row == a.target || slices.Contains(a.sources, row)
		line = line.Add(ink, junction(row > a.first, row < a.end-1, reach != draw.Plain, joins))
		if joins {
			reach = max(reach, ink)
			head = pick(row == a.target || head == "▸", "▸", "─")
		}
	}
	if stray, ok := as.strays[row]; ok && head != "▸" {
		return line.Add(draw.Faint, stray)
	}
	return line.Add(reach, head)
}

// junction returns the glyph for a lane that goes up or down, is crossed from the left, or turns towards the code.
func junction(up, down, crossed, turns bool) string {
	switch {
	case !turns:
		return pick(crossed, "┼", "│")
	case up && down:
		return pick(crossed, "┼", "├")
	case up:
		return pick(crossed, "┴", "╰")
	case down:
		return pick(crossed, "┬", "╭")
	}
	return "↻"
}

// pick returns yes or no, as the condition says.
func pick[T any](condition bool, yes, no T) T {
	if condition {
		return yes
	}
	return no
}
