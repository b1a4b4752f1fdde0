package jasmin

import (
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

const largestPool = math.MaxUint16

// reordered returns the same constants with those at the given indexes first.
func reordered(pool *classfile.Pool, first []int) *classfile.Pool {
	var order []int
	moved := make([]uint16, pool.Len())
	next := uint16(1)
	place := func(i int) {
		if tag := pool.At(i).Tag; tag != 0 && moved[i] == 0 {
			order, moved[i] = append(order, i), next
			next++
			if tag == classfile.TagLong || tag == classfile.TagDouble {
				next++
			}
		}
	}
	for _, i := range first {
		place(i)
	}
	for i := range pool.Len() {
		place(i)
	}
	result := classfile.NewPool()
	for _, i := range order {
		c := pool.At(i)
		if c.Tag != classfile.TagMethodHandle && c.Tag != classfile.TagDynamic && c.Tag != classfile.TagInvokeDynamic {
			c.A = moved[c.A]
		}
		c.B = moved[c.B]
		result.Add(c)
	}
	return result
}
