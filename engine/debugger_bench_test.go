package engine

import (
	"context"
	"io"
	"testing"
	"time"
)

// loadOf starts at a method of Load. Its loops outlast any step limit that is used here.
func loadOf(method string, maxSteps int64, args ...string) Options {
	options := compiledForDebugging("Load")
	options.Method, options.Args, options.MaxSteps = "Load."+method, args, maxSteps
	return options
}

const endless = "2000000000"

var benchmarkLoads = []string{"count", "sieve", "trees"}

func milliseconds(d time.Duration) float64 { return float64(d) / float64(time.Millisecond) }

func timed(work func()) time.Duration {
	began := time.Now()
	work()
	return time.Since(began)
}

// BenchmarkStepBack continues to step 10^9 and steps back from there. The first step back is the
// dearest. The jump is one of 50 million steps, to where no checkpoint has been prepared.
func BenchmarkStepBack(b *testing.B) {
	for _, load := range benchmarkLoads {
		b.Run(load, func(b *testing.B) {
			p := debugProgram(b, loadOf(load, 1e9, endless), DebugOptions{})
			p.press("c")
			first := timed(func() { p.press("S") })
			for b.Loop() {
				p.press("S")
			}
			b.ReportMetric(milliseconds(first), "first-ms")
			b.ReportMetric(milliseconds(timed(func() { p.Goto(context.Background(), 1e9-5e7) })), "jump-ms")
			b.ReportMetric(float64(p.session.Timeline().Footprint())/(1<<20), "history-MiB")
		})
	}
}

// BenchmarkRecording compares 10^9 steps in the debugger with the same in a plain run.
// Give it many rounds: a shared machine's speed changes by more than the two differ.
func BenchmarkRecording(b *testing.B) {
	for _, load := range benchmarkLoads {
		b.Run(load, func(b *testing.B) {
			var plain, recorded time.Duration
			for b.Loop() {
				p := debugProgram(b, loadOf(load, 1e9, endless), DebugOptions{})
				plain += timed(func() { _, _ = p.program.Run(context.Background(), Streams{Stdout: io.Discard}) })
				recorded += timed(func() { p.press("c") })
				_ = p.Restart() // lets go of the checkpoints
			}
			b.ReportMetric(float64(recorded)/float64(plain), "recorded/plain")
		})
	}
}

// BenchmarkKeyPress is a movement and every view, with a million objects on the heap and 10,000 frames on the stack.
func BenchmarkKeyPress(b *testing.B) {
	for _, c := range []struct{ name, key string }{{"step", "s"}, {"over", "n"}, {"back", "S"}} {
		b.Run(c.name, func(b *testing.B) {
			p := debugProgram(b, loadOf("crowd", 0, "1000000", "10000"), DebugOptions{Breakpoints: []string{"count"}})
			p.press("c")
			p.Goto(context.Background(), p.Status().Step+1e6)
			if p.Heap(HeapAll, Window{}).Total < 1e6 || p.Calls(Window{}).Total < 1e4 {
				b.Fatal("the program is too small")
			}
			for b.Loop() {
				p.press(c.key)
				p.drawScreen()
			}
		})
	}
}

// BenchmarkFalseCondition passes a condition that never holds, once in each round of a loop.
func BenchmarkFalseCondition(b *testing.B) {
	const rounds = 2_000_000
	for _, c := range []struct{ name, spec string }{
		{"breakpoint", "Load.java:22 if i < 0"}, {"static", "watch Load.counter if new == old"}, {"local", "watch i if i < 0"},
	} {
		b.Run(c.name, func(b *testing.B) {
			p := debugProgram(b, loadOf("count", 0, "2000000"), DebugOptions{Breakpoints: []string{c.spec}})
			for b.Loop() {
				if p.Goto(context.Background(), 0); p.press("c").Reason != StopEnd {
					b.Fatal("the condition held")
				}
			}
			b.ReportMetric(rounds*float64(b.N)/b.Elapsed().Seconds()/1e6, "M/s")
		})
	}
}

// BenchmarkDistantOrigin finds the origin of a value that was made 10^9 steps before it fails a check.
func BenchmarkDistantOrigin(b *testing.B) {
	p := debugCode(b, "fconst_1 | fstore_1 | ldc 333333333 | istore_2 | a: | iinc 2 -1 | iload_2 | ifne a | fload_1 | ineg | return", "")
	var run, search time.Duration
	for b.Loop() {
		_ = p.Restart()
		run += timed(func() { p.press("c") })
		search += timed(func() { _ = p.Diagnose(context.Background()) })
		if halt, _ := p.Halt(); len(halt.Causes) == 0 || halt.Causes[0].Step != 1 {
			b.Fatal(halt)
		}
	}
	b.ReportMetric(float64(search)/float64(run), "search/run")
}
