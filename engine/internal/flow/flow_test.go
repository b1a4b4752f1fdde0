package flow

import (
	"slices"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

func listBytes(pool *classfile.Pool, code ...opcode.Op) *Listing {
	method := &classfile.Method{Code: &classfile.Code{}}
	for _, b := range code {
		method.Code.Bytes = append(method.Code.Bytes, byte(b))
	}
	return List(&classfile.Class{Pool: pool}, method)
}

func TestEffectsCountWords(t *testing.T) {
	pool := classfile.NewPool()
	field := opcode.Op(pool.AddMember(classfile.TagFieldref, classfile.Member{Class: "A", Name: "f", Descriptor: "J"}))
	method := opcode.Op(pool.AddMember(classfile.TagMethodref, classfile.Member{Class: "A", Name: "m", Descriptor: "(D[JI)J"}))
	for _, c := range []struct {
		code         []opcode.Op
		pops, pushes int
	}{
		{[]opcode.Op{opcode.Lshl}, 3, 2},
		{[]opcode.Op{opcode.Dastore}, 4, 0},
		{[]opcode.Op{opcode.Dup2X1}, 3, 5},
		{[]opcode.Op{opcode.Getfield, 0, field}, 1, 2},
		{[]opcode.Op{opcode.Putfield, 0, field}, 3, 0},
		{[]opcode.Op{opcode.Putstatic, 0, field}, 2, 0},
		{[]opcode.Op{opcode.Invokevirtual, 0, method}, 5, 2},
		{[]opcode.Op{opcode.Invokestatic, 0, method}, 4, 2},
		{[]opcode.Op{opcode.Getfield, 0, method}, 0, 0},
	} {
		if row := listBytes(pool, c.code...).At(0); row.Pops != c.pops || row.Pushes != c.pushes {
			t.Errorf("%s pops %d and pushes %d, want %d and %d", row.Op, row.Pops, row.Pushes, c.pops, c.pushes)
		}
	}
}

func TestLeastHeightsHoldWherePathsDisagree(t *testing.T) {
	l := listBytes(classfile.NewPool(),
		opcode.Iconst0, opcode.Iconst0, opcode.Ifeq, 0, 4, opcode.Iconst1, opcode.Nop, opcode.Return)
	if got, want := l.LeastHeights(), []int{0, 1, 2, 1, 1, 1}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}

func TestReachStopsAtBarredInstructions(t *testing.T) {
	l := listBytes(classfile.NewPool(), opcode.Ifeq, 0, 5, opcode.Istore0, opcode.Return, opcode.Nop, opcode.Return)
	got := l.Reach(l.At(0), func(row *Row) bool { return row.Op.IsStore() })
	if want := []bool{true, false, false, true, true}; !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
