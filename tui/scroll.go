package tui

import "github.com/defensive-jvm/djvm/engine"

// A scroll is a cursor in a list, and the part of the list that is in sight.
type scroll struct {
	cursor    int
	top, left int
	// As of the last fit:
	total, height int
}

// sideStep is how many columns a key scrolls sideways.
const sideStep = 8

func scrollKeys() []binding[*scroll] {
	return []binding[*scroll]{
		{keys: "down j", help: "down a row", do: func(s *scroll, n int) { s.move(n) }},
		{keys: "up k", help: "up a row", do: func(s *scroll, n int) { s.move(-n) }},
		{keys: "pgdown ctrl+f", help: "down a page", do: func(s *scroll, n int) { s.turn(n) }},
		{keys: "pgup ctrl+b", help: "up a page", do: func(s *scroll, n int) { s.turn(-n) }},
		{keys: "home g", help: "to the first row", do: func(s *scroll, _ int) { s.move(-s.total) }},
		{keys: "end G", help: "to the last row", do: func(s *scroll, _ int) { s.move(s.total) }},
		{keys: "right", help: "show more of long rows", do: func(s *scroll, n int) { s.left += n * sideStep }},
		{keys: "left", help: "back towards their start", do: func(s *scroll, n int) { s.left = max(0, s.left-n*sideStep) }},
	}
}

func (s *scroll) move(rows int) {
	s.cursor = clamp(s.cursor+rows, 0, s.total-1)
}

func (s *scroll) turn(pages int) {
	s.top += pages * s.height
	s.move(pages * s.height)
}

// fit scrolls no further than it takes to show the cursor and a few rows around it.
func (s *scroll) fit(total, height int) engine.Window {
	s.total, s.height = total, max(height, 1)
	s.move(0)
	margin := min(3, (s.height-1)/3)
	if jumped := s.cursor < s.top-s.height || s.cursor >= s.top+2*s.height; jumped {
		s.top = s.cursor - s.height/3
	}
	s.top = clamp(s.top, s.cursor+margin+1-s.height, s.cursor-margin)
	s.top = clamp(s.top, 0, total-s.height)
	return engine.Window{First: s.top, Count: min(s.height, total-s.top)}
}

// alsoShow follows fit. It scrolls to a second row, if there is room for both that and the cursor.
func (s *scroll) alsoShow(row int) {
	if first, last := min(row, s.cursor), max(row, s.cursor); last-first < s.height {
		s.top = clamp(s.top, last+1-s.height, first)
	}
}

// fitText is fit for text that has no cursor: the keys move the first row in sight.
func (s *scroll) fitText(total, height int) engine.Window {
	s.total, s.height = max(total-height+1, 1), max(height, 1)
	s.move(0)
	s.top = min(s.cursor, total)
	return engine.Window{First: s.top, Count: min(s.height, total-s.top)}
}

// clamp limits n to the range from low to high; low wins if they cross.
func clamp(n, low, high int) int { return max(low, min(n, high)) }

// within returns the items that a window selects.
func within[T any](items []T, window engine.Window) []T {
	first := clamp(window.First, 0, len(items))
	return items[first:clamp(first+window.Count, first, len(items))]
}
