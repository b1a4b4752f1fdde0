package history

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func startTimeline(t *testing.T, main string) *Timeline {
	t.Helper()
	m, err := vm.New(vm.Options{
		Library: builtin.New(builtin.Options{}), Stdin: strings.NewReader("a\nb\nc\n"),
		Class: func(name string) (*classfile.Class, error) {
			data, err := os.ReadFile("../../testdata/debug/" + name + ".class")
			if err != nil {
				return nil, err
			}
			return classfile.Parse(data)
		},
		Entry: vm.Entry{Class: main, Name: "main", Descriptor: "([Ljava/lang/String;)V", Arguments: []vm.Argument{{Descriptor: "[Ljava/lang/String;"}}},
	})
	if err != nil {
		t.Fatal(err)
	}
	m.Start()
	return New(m, 64<<20)
}

// bitsAt reads a place. The halves of a pair change places on the way, so a pair is read by its kind alone.
func bitsAt(m *vm.Machine, p Place) (tag vm.Tag, bits vm.Value) {
	switch {
	case p.Kind == thrown:
		throw, _ := m.Thread(p.Thread).Throw()
		tag, bits = vm.TagRef, vm.RefValue(throw.Exception)
	case p.OnHeap():
		kind, v := p.Cell(m)
		tag, bits = kind.Tag(), v
	default:
		w := p.Words(m)[p.Index]
		tag, bits = w.Tag(), w.Value()
	}
	if tag.IsBot() {
		tag--
	}
	if tag.IsTop() || tag == vm.TagInt { // an int may be narrowed
		bits &= 1
	}
	if tag.IsTop() {
		bits = 0
	}
	return tag, bits
}

func randomWord(m *vm.Machine, random *rand.Rand) (Place, bool) {
	thread := m.Current()
	if thread.Depth() == 0 || thread.Quiet() {
		return Place{}, false
	}
	p := Place{Kind: PlaceKind(random.IntN(2)), Thread: thread.ID, Depth: 1 + random.IntN(thread.Depth())}
	p.Index = random.IntN(len(p.Words(m)) + 1)
	return p, p.Index < len(p.Words(m))
}

// The oracle is a log of the whole run, which needs no search. And whatever is said to be copied must have been there.
func TestSearchFindsTheWritesThatAWholeLogHas(t *testing.T) {
	for _, main := range []string{"Tour", "Churn"} {
		timeline, random := startTimeline(t, main), rand.New(rand.NewPCG(3, 4))
		m, copies := timeline.m, 0
		must := func(err error) {
			if t.Helper(); err != nil {
				t.Fatal(err)
			}
		}
		must(timeline.Travel(1 << 40))
		length := m.Ticks() - timeline.Start()
		must(timeline.record(timeline.Start(), m.Ticks()))
		whole := timeline.log
		for range 150 {
			tr := trail{tick: timeline.Start() + random.Int64N(length)}
			must(timeline.Travel(tr.tick))
			var more bool
			for tr.place, more = randomWord(m, random); more; {
				tag, bits := bitsAt(m, tr.place)
				timeline.log = nil
				w, found, err := timeline.writer(tr)
				must(err)
				for i := tr.tick - timeline.Start() - 1; i >= 0; i-- {
					e := &whole[i]
					if tr.place.OnHeap() && e.cell == tr.place && e.storesCell() && e.Tick > w.Tick && m.Collections() == 0 {
						t.Fatalf("%s: %+v was stored at tick %d, after the write found at %d", main, tr, e.Tick, w.Tick)
					} else if _, wrote := e.wrote(tr.place); wrote && !tr.place.OnHeap() {
						if e.Tick != w.Tick {
							t.Fatalf("%s: %+v was written at tick %d, not %d", main, tr, e.Tick, w.Tick)
						}
						break
					}
				}
				if more = found && w.How == Copied && !w.Quiet; more {
					tr, copies = w.trail(), copies+1
					must(timeline.Travel(tr.tick))
					if fromTag, fromBits := bitsAt(m, tr.place); fromTag != tag || fromBits != bits {
						t.Fatalf("%s: %s at tick %d did not copy %s %d, but %s %d", main, w.Row.Op, w.Tick, tag, bits, fromTag, fromBits)
					}
				}
			}
		}
		if copies < 50 {
			t.Errorf("%s: only %d copies were followed", main, copies)
		}
	}
}

func TestMarksStayFewAndSpreadOut(t *testing.T) {
	var ms marks
	for step := range int64(100_000) {
		ms.add(Mark{Throw, step * 7})
	}
	ms.add(Mark{Halt, 699_993})
	if n := len(ms.list); n > mostMarks || n < mostMarks/4 || ms.list[0].Step != 0 || ms.list[n-1].Kind != Halt || ms.list[n/2].Step/100_000 != 3 {
		t.Errorf("got %v", ms.list)
	}
}
