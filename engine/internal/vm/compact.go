package vm

import (
	"math/bits"
	"slices"
)

// Bodies slide down in place and keep their order. So a collection needs no second
// arena, and long-lived objects stay on pages that snapshots can go on sharing.

// cellSet has a bit for each cell of the arena.
type cellSet struct {
	words  []uint64
	before []uint32 // for each word, how many bits the earlier ones have set
}

// reset empties the set. It ends with a word that stays empty.
func (s *cellSet) reset(cells uint64) {
	count := int(cells/64) + 2
	s.words, s.before = slices.Grow(s.words[:0], count)[:count], slices.Grow(s.before[:0], count)[:count]
	clear(s.words)
}

func (s *cellSet) add(first, count uint64) {
	for count > 0 {
		span := min(count, 64-first%64)
		s.words[first/64] |= ^uint64(0) >> (64 - span) << (first % 64)
		first, count = first+span, count-span
	}
}

// next returns the first cell from one on that is in the set, or else is not. It reports false if there is none.
func (s *cellSet) next(from uint64, member bool) (uint64, bool) {
	var flip uint64
	if !member {
		flip = ^flip
	}
	if word := (s.words[from/64] ^ flip) >> (from % 64); word != 0 {
		return from + uint64(bits.TrailingZeros64(word)), true
	}
	for i := from/64 + 1; i < uint64(len(s.words)); i++ {
		if word := s.words[i] ^ flip; word != 0 {
			return i*64 + uint64(bits.TrailingZeros64(word)), true
		}
	}
	return 0, false
}

func (s *cellSet) tally() {
	total := uint32(0)
	for i, word := range s.words {
		s.before[i] = total
		total += uint32(bits.OnesCount64(word))
	}
}

// rank counts the members below a cell, as of the last tally.
func (s *cellSet) rank(cell uint32) uint32 {
	return s.before[cell/64] + uint32(bits.OnesCount64(s.words[cell/64]&(1<<(cell%64)-1)))
}

// compact closes the gaps between the occupied cells, and tells the survivors where their bodies went.
func (h *heap) compact() {
	occupied := &h.occupied
	top, _ := occupied.next(0, false)
	start, moves := occupied.next(top, true)
	if moves {
		occupied.tally()
		for group, survivors := range h.survivors {
			for ; survivors != 0; survivors &= survivors - 1 {
				o := &h.objects[group*groupSize+bits.TrailingZeros64(survivors)]
				o.at = occupied.rank(o.at)
			}
		}
	}
	for moves {
		end, _ := occupied.next(start, false)
		top += uint64(copy(h.cells[top:], h.cells[start:end]))
		start, moves = occupied.next(end, true)
	}
	clear(h.cells[top:h.top])
	h.top = top
}
