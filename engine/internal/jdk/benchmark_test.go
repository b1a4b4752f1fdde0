package jdk_test

import (
	"fmt"
	"os/exec"
	"path/filepath"
	"slices"
	"testing"
	"time"
)

func BenchmarkHelloWorld(b *testing.B) { beside(b, nil, "Hello") }

func BenchmarkCollections(b *testing.B) { beside(b, []string{"-Xint"}, "Tally", "20") }

// beside runs djvm and java in turn as whole processes, and reports the median ratios of their times.
func beside(b *testing.B, javaFlags []string, main string, args ...string) {
	classes, djvm := compile(b, jdks(b)[0], "programs/"+main+".java"), filepath.Join(b.TempDir(), "djvm")
	if output, err := exec.CommandContext(b.Context(), "go", "build", "-o", djvm, "../../../cmd/djvm").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}
	for _, j := range jdks(b) {
		b.Run(fmt.Sprint("JDK", j.Release), func(b *testing.B) {
			var elapsed, processor []float64
			for b.Loop() {
				ours := timed(b, djvm, slices.Concat([]string{"run", "--library", "jdk", "--jdk", j.Home, "-cp", classes, main, "--"}, args))
				theirs := timed(b, tool(j, "java"), slices.Concat(javaFlags, []string{"-cp", classes, main}, args))
				if ours.output != theirs.output {
					b.Fatalf("djvm printed %q, and java %q", ours.output, theirs.output)
				}
				elapsed, processor = append(elapsed, ours.elapsed/theirs.elapsed), append(processor, ours.processor/theirs.processor)
			}
			b.ReportMetric(0, "ns/op")
			b.ReportMetric(median(elapsed), "elapsed/java")
			b.ReportMetric(median(processor), "cpu/java")
		})
	}
}

type timing struct {
	output             string
	elapsed, processor float64
}

func timed(b *testing.B, path string, args []string) timing {
	command, start := exec.CommandContext(b.Context(), path, args...), time.Now()
	output, err := command.CombinedOutput()
	if err != nil {
		b.Fatalf("%s: %v\n%s", path, err, output)
	}
	return timing{string(output), time.Since(start).Seconds(), (command.ProcessState.UserTime() + command.ProcessState.SystemTime()).Seconds()}
}

func median(values []float64) float64 {
	slices.Sort(values)
	return values[len(values)/2]
}
