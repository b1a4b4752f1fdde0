package tui

import (
	"slices"
	"testing"
)

func TestArrows(t *testing.T) {
	for name, c := range map[string]struct {
		sources map[int][]int // by target
		want    []string
	}{
		"loops nest":         {map[int][]int{0: {3}, 1: {2}}, []string{"╭─▸", "│╭▸", "│╰─", "╰──"}},
		"branches join":      {map[int][]int{2: {0, 1}}, []string{"╭─", "├─", "╰▸"}},
		"a jump to itself":   {map[int][]int{0: {0}}, []string{"↻▸"}},
		"the lanes are full": {map[int][]int{1: {0}, 2: {0}, 3: {0}, 4: {0}, 5: {0}}, []string{"╭┬┬┬↓", "│││╰▸", "││╰─▸", "│╰──▸", "╰───▸", "    ▸"}},
	} {
		arrows := layOutArrows(c.sources, len(c.want))
		var got []string
		for row := range c.want {
			got = append(got, arrows.gutter(row, -1).String())
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s: got %q, want %q", name, got, c.want)
		}
	}
}
