// Compare measures djvm beside java, and prints the tables of docs/performance.md.
// It needs a JDK on PATH, and is run from the root of the repository:
//
//	go run ./engine/internal/compare [-runs N]
package main

import (
	"context"
	"flag"
	"fmt"
	"io"
	"math"
	"os"
	"os/exec"
	"os/signal"
	"path/filepath"
	"strings"
)

var benchmarks = []string{
	"Dispatch", "Exceptions", "HashTable", "LongBits", "Matrices", "NBody",
	"Recursion", "Sieve", "SortFields", "Strings", "SwitchLoop", "Trees",
}

func main() {
	runs := flag.Int("runs", 5, "how many times to run each pair")
	flag.Parse()
	ctx, stop := signal.NotifyContext(context.Background(), os.Interrupt)
	err := compare(ctx, os.Stdout, max(*runs, 1))
	stop()
	if err != nil {
		fmt.Fprintln(os.Stderr, "compare:", err)
		os.Exit(1)
	}
}

func compare(ctx context.Context, out io.Writer, runs int) error {
	sources, _ := filepath.Glob("engine/internal/compare/testdata/*.java") // the pattern is well formed
	if len(sources) == 0 {
		return fmt.Errorf("no programs found: run this from the root of the repository")
	}
	dir, err := os.MkdirTemp("", "djvm-compare")
	if err != nil {
		return err
	}
	defer os.RemoveAll(dir)

	binary := filepath.Join(dir, "djvm.exe") // Windows needs the ending, and others allow it
	for _, step := range []command{{"go", "build", "-o", binary, "./cmd/djvm"}, append(command{"javac", "-d", dir}, sources...)} {
		if output, err := exec.CommandContext(ctx, step[0], step[1:]...).CombinedOutput(); err != nil {
			return fmt.Errorf("%s: %w\n%s", step[0], err, output)
		}
	}
	s := session{ctx, out, runs, command{binary, "run", "-cp", dir}, command{"java", "-cp", dir}}
	if err := s.benchmarks(); err != nil {
		return err
	}
	return s.others()
}

type session struct {
	ctx        context.Context //nolint:containedctx // it lives as long as one comparison
	out        io.Writer
	runs       int
	djvm, java command
}

func (s session) benchmarks() error {
	fmt.Fprint(s.out, "| Program | CPU time | Peak memory |\n|---|---:|---:|\n")
	logs := 0.0
	for _, name := range benchmarks {
		ours, theirs, err := pair(s.ctx, s.runs, s.djvm.with("--library", "builtin", name), s.java.with("-Xint", name))
		if err != nil {
			return err
		}
		logs += math.Log(ours.cpu / theirs.cpu)
		fmt.Fprintf(s.out, "| %s | %.2f | %.2f |\n", name, ours.cpu/theirs.cpu, ours.memory/theirs.memory)
	}
	fmt.Fprintf(s.out, "| **Geometric mean** | **%.2f** | |\n\n", math.Exp(logs/float64(len(benchmarks))))
	return nil
}

func (s session) others() error {
	fmt.Fprint(s.out, "| Program | Library | Beside | Wall time | CPU time | Peak memory |\n|---|---|---|---:|---:|---:|\n")
	for _, row := range []struct {
		name, library string
		flags         []string
	}{{"Hello", "builtin", nil}, {"Hello", "jdk", nil}, {"Collections", "jdk", []string{"-Xint"}}} {
		ours, theirs, err := pair(s.ctx, 3*s.runs, s.djvm.with("--library", row.library, row.name), s.java.with(row.flags...).with(row.name))
		if err != nil {
			return err
		}
		fmt.Fprintf(s.out, "| %s | %s | `%s` | %.2f | %.2f | %.2f (%.0f MB) |\n", row.name, row.library,
			strings.Join(command{"java"}.with(row.flags...), " "), ours.wall/theirs.wall, ours.cpu/theirs.cpu, ours.memory/theirs.memory, ours.memory/1e6)
	}
	usual, err := measure(s.ctx, s.djvm.with("Trees", "--", "180"))
	if err != nil {
		return err
	}
	large, err := measure(s.ctx, s.djvm.with("Trees", "--", "1800"))
	if err != nil {
		return err
	}
	fmt.Fprintf(s.out, "\nTrees at ten times its size takes %.2f times the peak memory.\n", large.memory/usual.memory)
	return nil
}
