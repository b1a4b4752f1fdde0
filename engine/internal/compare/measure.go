package main

import (
	"context"
	"fmt"
	"os/exec"
	"slices"
	"time"
)

type command []string

func (c command) with(args ...string) command { return slices.Concat(c, args) }

// usage is what a process took, in seconds and bytes, and what it printed.
type usage struct {
	wall, cpu, memory float64
	output            string
}

func measure(ctx context.Context, c command) (usage, error) {
	process := exec.CommandContext(ctx, c[0], c[1:]...)
	start := time.Now()
	output, err := process.CombinedOutput()
	if err != nil {
		return usage{}, fmt.Errorf("%v: %w\n%s", c, err, output)
	}
	state := process.ProcessState
	return usage{time.Since(start).Seconds(), (state.UserTime() + state.SystemTime()).Seconds(), peakMemory(state), string(output)}, nil
}

// pair runs two commands by turns, demands the same output, and returns the medians of each.
func pair(ctx context.Context, runs int, a, b command) (usage, usage, error) {
	var all [2][]usage
	for range runs {
		for i, c := range []command{a, b} {
			u, err := measure(ctx, c)
			if err != nil {
				return usage{}, usage{}, err
			}
			if all[i] = append(all[i], u); u.output != all[0][0].output {
				return usage{}, usage{}, fmt.Errorf("%v printed %q, but %v printed %q", c, u.output, a, all[0][0].output)
			}
		}
	}
	return medians(all[0]), medians(all[1]), nil
}

func medians(all []usage) usage {
	median := func(of func(usage) float64) float64 {
		values := make([]float64, len(all))
		for i, u := range all {
			values[i] = of(u)
		}
		slices.Sort(values)
		return values[len(values)/2]
	}
	return usage{
		wall:   median(func(u usage) float64 { return u.wall }),
		cpu:    median(func(u usage) float64 { return u.cpu }),
		memory: median(func(u usage) float64 { return u.memory }),
	}
}
