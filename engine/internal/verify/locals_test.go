package verify

import (
	"maps"
	"math/rand/v2"
	"slices"
	"testing"
)

// TestLocalsBehaveLikeSlices applies the same random operations to trees and to plain slices.
func TestLocalsBehaveLikeSlices(t *testing.T) {
	const size = 70
	type version struct {
		tree  locals
		plain [size]vtype
	}
	r := rand.New(rand.NewPCG(1, 2))
	types := []vtype{{}, {kind: integer}, {kind: integer}, objectOf("A"), {kind: fresh, site: 3}}
	versions := []version{{tree: newLocals(size)}}
	some := func() version { return versions[r.IntN(len(versions))] }
	for range 5000 {
		before, other, mask := some(), some(), some()
		next, operation := before, r.IntN(3)
		start, word := r.IntN(size), types[r.IntN(len(types))]
		for i := range size {
			switch {
			case operation == 0 && start <= i && i < start+30:
				next.tree, next.plain[i] = next.tree.with(i, word), word
			case operation == 1 && mask.plain[i].kind != unset:
				next.plain[i] = other.plain[i]
			case operation == 2 && before.plain[i] != other.plain[i]:
				next.plain[i] = vtype{}
			}
		}
		switch operation {
		case 1:
			next.tree = before.tree.overlaid(other.tree, mask.tree)
		case 2:
			next.tree = before.tree.merged(other.tree, func(vtype, vtype) vtype { return vtype{} })
		}
		unlike, freshOnes := maps.Collect(next.tree.unlike(other.tree)), maps.Collect(next.tree.fresh())
		for i, want := range next.plain {
			_, differs := unlike[i]
			_, isFresh := freshOnes[i]
			if next.tree.get(i) != want || isFresh != want.isFresh() || differs != (want.kind != unset && want != other.plain[i]) {
				t.Fatalf("operation %d, slot %d: got %v, want %v", operation, i, next.tree.get(i), want)
			}
		}
		// Inference stops only because an operation that changes nothing gives back what it was given.
		if slices.Equal(next.plain[:], before.plain[:]) && next.tree != before.tree {
			t.Fatalf("operation %d changed nothing, but made a new tree", operation)
		}
		versions = append(versions, next)
	}
}
