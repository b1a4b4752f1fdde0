// Package history takes a machine back and forth through its run, and finds
// where values came from.
//
// Nothing is logged while a program runs. A Timeline keeps checkpoints, which
// lie close together near the present and ever further apart away from it, and
// reaches any other tick by replay from the checkpoint before. Questions about
// the past are answered by replaying it in windows, the latest first.
package history

import (
	"cmp"
	"errors"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Work is counted in ticks, and stopping the machine costs as much as some of them.
const (
	sliceTicks = 1 << 16 // between two calls of Pause
	stopTicks  = 32
)

// A Timeline moves a machine. Nothing else may move it, or change its state.
type Timeline struct {
	// Pause is called now and then during long work, with the machine at rest.
	// Its error ends the work, wherever the machine then stands.
	Pause func() error

	m *vm.Machine
	checkpoints
	edits    []edit
	marks    marks
	listings flow.Listings

	frontier, furthestStep int64 // the greatest tick and step reached
	work                   int64

	log       []Event // some consecutive ticks, kept from the last search for an origin
	logged    int64   // how much such logs have cost
	arguments []vm.Word
}

// New begins a timeline at the machine's present state. Its checkpoints hold at most budget bytes.
func New(m *vm.Machine, budget int64) *Timeline {
	t := &Timeline{
		Pause: func() error { return nil }, m: m, listings: flow.Listings{},
		checkpoints: checkpoints{budget: budget, spacing: leastSpacing},
	}
	t.keep(m)
	t.moved(m.Ticks())
	return t
}

// Machine returns the machine, to be read.
func (t *Timeline) Machine() *vm.Machine { return t.m }

// Start returns the earliest tick.
func (t *Timeline) Start() int64 { return t.kept[0].Ticks() }

// Furthest returns the greatest step reached.
func (t *Timeline) Furthest() int64 { return t.furthestStep }

// Listing returns the code of a method that has some.
func (t *Timeline) Listing(method *vm.Method) *flow.Listing {
	return t.listings.Of(method.Class.File, method.File)
}

// Tick makes one transition, if the machine can.
func (t *Timeline) Tick() error {
	if err := t.rest(); err != nil {
		return err
	}
	before := t.m.Ticks()
	t.m.Tick()
	t.moved(before)
	return nil
}

// Advance is Machine.Run, except that it may stop sooner, so callers loop.
func (t *Timeline) Advance(until vm.Until) (vm.Stop, error) {
	if err := t.rest(); err != nil {
		return vm.StopArrived, err
	}
	before := t.m.Ticks()
	end := before + sliceTicks
	if next := t.editsFrom(before + 1); len(next) > 0 {
		end = min(end, next[0].tick)
	}
	if until.Tick == 0 || until.Tick > end {
		until.Tick = end
	}
	until.Throw = until.Throw || until.Tick > t.frontier && t.marks.wantsThrow(t.m.Steps())
	stop := t.m.Run(until)
	t.moved(before)
	return stop, nil
}

// rest takes a checkpoint if one is due and calls Pause, once in each slice of work.
func (t *Timeline) rest() error {
	if t.work < sliceTicks {
		return nil
	}
	t.work = 0
	t.keepIfDue(t.m)
	return t.Pause()
}

// moved does what is due after the machine has gone on from a tick.
func (t *Timeline) moved(before int64) {
	now := t.m.Ticks()
	t.work += now - before + stopTicks
	for _, e := range t.editsFrom(before + 1) {
		if e.tick > now {
			break
		}
		e.apply(t.m)
	}
	if now > t.frontier {
		t.frontier, t.furthestStep = now, t.m.Steps()
		if t.m.Current().JustThrew() {
			t.marks.add(Mark{Throw, t.m.Steps()})
		}
	}
}

// CanMove reports whether the machine can make another tick.
func (t *Timeline) CanMove() bool { return t.m.Status() == vm.Running && !t.m.NeedsInput() }

// nearTicks is how far before its goal a long replay leaves a checkpoint, so that further steps back are quick.
const nearTicks = 1 << 15

// Travel goes to a tick that has been reached before. At the tick of a halt, the machine has not halted yet.
func (t *Timeline) Travel(tick int64) error {
	from := t.before(tick + 1)
	if now := t.m.Ticks(); now > tick || now < from.Ticks() || t.m.Status() != vm.Running {
		t.restore(from)
	}
	if tick-t.m.Ticks() > 4*nearTicks {
		if err := t.runTo(tick - nearTicks); err != nil {
			return err
		}
		t.keep(t.m)
	}
	return t.runTo(tick)
}

func (t *Timeline) runTo(tick int64) error {
	for t.m.Ticks() < tick && t.CanMove() {
		if _, err := t.Advance(vm.Until{Tick: tick}); err != nil {
			return err
		}
	}
	return nil
}

// TravelToStep goes to the first tick at which so many steps are complete, be it
// new ground. It asks onward before each stretch, and stops short if that says no.
func (t *Timeline) TravelToStep(step int64, onward func() (bool, error)) error {
	i, _ := slices.BinarySearchFunc(t.kept, step, func(s *vm.Snapshot, step int64) int { return cmp.Compare(s.Steps(), step) })
	if from := t.kept[max(i-1, 0)]; t.m.Steps() >= step || t.m.Ticks() < from.Ticks() {
		t.restore(from)
	}
	goal := step
	if step-t.m.Steps() > 4*nearTicks {
		goal -= nearTicks
	}
	for t.m.Steps() < step {
		if more, err := onward(); !more || err != nil {
			return err
		}
		if t.m.Steps() >= goal {
			t.keep(t.m)
			goal = step
		}
		if _, err := t.Advance(vm.Until{Step: goal, Uncaught: true}); err != nil {
			return err
		}
	}
	return nil
}

func (t *Timeline) restore(s *vm.Snapshot) {
	t.m.Restore(s)
	t.work += sliceTicks / 8
	t.stopClock()
}

// ErrAbandoned is for Pause to return if the machine has been seen where it stands, and so must stay there.
var ErrAbandoned = errors.New("the movement was abandoned")

// Visit does some work that moves the machine, and then puts it back unless the work was abandoned.
func (t *Timeline) Visit(work func() error) error {
	present := t.m.Snapshot()
	err := work()
	if !errors.Is(err, ErrAbandoned) {
		t.restore(present)
	}
	return err
}

// PrepareReturn ends a long run, which began at some tick, by leaving a checkpoint
// close behind. A large heap spaces checkpoints too widely for a quick step back.
func (t *Timeline) PrepareReturn(from int64) error {
	now := t.m.Ticks()
	if now-from < 4*t.spacing || t.replayTime(now-t.before(now).Ticks()) < 2*leastInterval {
		return nil
	}
	return t.Visit(func() error { return t.Travel(now - 1) })
}

// Search looks through the ticks from floor up to end, in windows that go back
// from the end and grow, until scan reports that it has found enough. Scan gets
// the machine at the start of a window and the tick at which that ends.
func (t *Timeline) Search(floor, end int64, scan func(end int64) (done bool, err error)) (bool, error) {
	const growth, widest = 16, 1 << 40
	floor = max(floor, t.Start())
	for width := int64(1); end > floor; width = min(width*growth, widest) {
		from := max(end-width, floor, t.before(end).Ticks())
		if err := t.Travel(from); err != nil {
			return false, err
		}
		if done, err := scan(end); done || err != nil {
			return done, err
		}
		end = from
	}
	return false, nil
}
