package history

import (
	"cmp"
	"math"
	"slices"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Checkpoints are spaced by the clock, which changes how long a replay takes but never where it ends.
const (
	leastInterval = 8 * time.Millisecond
	costRatio     = 14 // running takes at least so many times as long as taking checkpoints
	leastSpacing  = 1 << 17
	mostKept      = 512
)

// checkpoints is a set of snapshots within a budget of memory. The first is always kept.
type checkpoints struct {
	kept          []*vm.Snapshot // by tick
	budget, bytes int64

	spacing   int64         // the ticks from one to the next, as things stand
	cost      time.Duration // of taking one, smoothed
	clock     time.Time     // when the machine was at clockTick; zero after a jump
	clockTick int64
	perTick   float64 // nanoseconds, smoothed
}

// Footprint returns the bytes that the checkpoints hold.
func (c *checkpoints) Footprint() int64 { return vm.Footprint(c.kept...) }

// index counts the checkpoints before a tick.
func (c *checkpoints) index(tick int64) int {
	i, _ := slices.BinarySearchFunc(c.kept, tick, func(s *vm.Snapshot, tick int64) int { return cmp.Compare(s.Ticks(), tick) })
	return i
}

// before returns the last checkpoint before a tick, or else the first.
func (c *checkpoints) before(tick int64) *vm.Snapshot { return c.kept[max(c.index(tick)-1, 0)] }

func (c *checkpoints) forgetFrom(tick int64) {
	c.kept = slices.Delete(c.kept, c.index(tick), len(c.kept))
	c.bytes = c.Footprint()
}

func (c *checkpoints) replayTime(ticks int64) time.Duration {
	return time.Duration(float64(ticks) * c.perTick)
}

func (c *checkpoints) stopClock() { c.clock = time.Time{} }

func (c *checkpoints) keepIfDue(m *vm.Machine) {
	c.measureSpeed(m.Ticks())
	if m.Status() == vm.Running && m.Ticks()-c.before(m.Ticks()+1).Ticks() >= c.spacing {
		c.keep(m)
	}
}

// measureSpeed sets the spacing. Only a slice that ran without a stop shows how fast a replay would be.
func (c *checkpoints) measureSpeed(tick int64) {
	const memory = 16
	now := time.Now()
	if ticks, took := tick-c.clockTick, now.Sub(c.clock); ticks >= sliceTicks*7/8 && took < leastInterval*4 {
		sample := float64(took) / float64(ticks)
		c.perTick += (sample - cmp.Or(c.perTick, sample)) / memory
		c.perTick = cmp.Or(c.perTick, sample)
	}
	if c.perTick > 0 {
		c.spacing = max(int64(float64(max(leastInterval, costRatio*c.cost))/c.perTick), leastSpacing)
	}
	c.clock, c.clockTick = now, tick
}

// keep takes a checkpoint, unless there is one at this tick.
func (c *checkpoints) keep(m *vm.Machine) {
	i := c.index(m.Ticks())
	if i < len(c.kept) && c.kept[i].Ticks() == m.Ticks() {
		return
	}
	began := time.Now()
	c.kept = slices.Insert(c.kept, i, m.Snapshot())
	earlier := max(i-1, 0)
	c.bytes += vm.Footprint(c.kept[earlier:i+1]...) - vm.Footprint(c.kept[earlier:i]...)
	c.thin(m.Ticks())
	c.cost += (time.Since(began) - c.cost) / 4
	c.stopClock()
}

// thin drops checkpoints until the rest fit. They share pages, so only counting again tells what that has saved.
func (c *checkpoints) thin(now int64) {
	for (c.bytes > c.budget || len(c.kept) > mostKept) && len(c.kept) > 1 {
		for range max(len(c.kept)/8, 1) {
			i := c.leastUseful(now)
			c.kept = slices.Delete(c.kept, i, i+1)
		}
		c.bytes = c.Footprint()
	}
}

// leastUseful finds the checkpoint whose loss leaves the smallest gap, for its distance from now.
func (c *checkpoints) leastUseful(now int64) int {
	best, least := len(c.kept)-1, math.Inf(1)
	for i := 1; i < len(c.kept)-1; i++ {
		gap := c.kept[i+1].Ticks() - c.kept[i-1].Ticks()
		if loss := float64(gap) / (math.Abs(float64(now-c.kept[i].Ticks())) + 1); loss < least {
			best, least = i, loss
		}
	}
	return best
}
