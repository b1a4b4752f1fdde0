package tui

import (
	"slices"
	"testing"
	"time"

	"github.com/muesli/termenv"

	"github.com/defensive-jvm/djvm/engine"
)

// BenchmarkKeyPress times a key from its arrival to the finished frame, at 200x60 in
// colour, with a million objects on the heap and 10,000 frames on the stack.
func BenchmarkKeyPress(b *testing.B) {
	d := openWith(b, engine.Options{Targets: []string{fixture("Crowd.j")}, Method: "Crowd.main", Args: []string{"1000000", "10000"}})
	d.resize(200, 60).play(":break bottom", "c", ":delete").shows("Crowd.bottom")
	d.terminal.Profile = termenv.TrueColor
	d.setDark(true)

	for _, c := range []struct {
		name  string
		setUp []string
		keys  []string
	}{
		{"step", nil, []string{"s"}},
		{"step-and-back", nil, []string{"s", "S"}},
		{"frame-up-and-down", nil, []string{"u", "d"}},
		{"calls-end-to-end", []string{":info calls"}, []string{"end", "home"}},
		{"heap-end-to-end", []string{":info heap", "a"}, []string{"end", "pgup", "home"}},
		{"step-with-whole-heap", []string{"end"}, []string{"s"}},
	} {
		d.play(c.setUp...)
		b.Run(c.name, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				began := time.Now()
				d.send(keyNamed(c.keys[len(times)%len(c.keys)])).settle()
				times = append(times, time.Since(began))
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)/2].Seconds()*1000, "median-ms")
			b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "p99-ms")
		})
	}
}
