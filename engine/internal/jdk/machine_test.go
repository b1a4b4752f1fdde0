package jdk_test

import (
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// TestMachine covers what java cannot be compared with.
func TestMachine(t *testing.T) {
	t.Parallel()
	classes := compile(t, jdks(t)[0], "machine/*.java")
	for name, test := range map[string]func(*testing.T, program){
		"Limits": limitsAreStated, "Small": smallProgramStartsLittle, "Stuck": deadlockIsFound, "Replayed": replayRepeatsTheRun,
		"Generator": haltIsInGeneratedCode, "Deep": func(t *testing.T, p program) {
			mustEqual(t, p.open(t, 0).finish(t), outcome{stdout: "module java.base\n"})
		},
	} {
		t.Run(name, func(t *testing.T) {
			onEachJDK(t, func(t *testing.T, j classpath.JDK) {
				test(t, program{jdk: j, classPath: []string{classes}, main: name})
			})
		})
	}
}

func limitsAreStated(t *testing.T, p program) {
	want, err := os.ReadFile("testdata/machine/Limits.txt")
	if err != nil {
		t.Fatal(err)
	}
	got := p.open(t, 0).finish(t)
	got.stderr = "" // JDK 25 warns of Unsafe
	mustEqual(t, got, outcome{stdout: string(want)})
}

func smallProgramStartsLittle(t *testing.T, p program) {
	s := p.open(t, 0)
	s.Start()
	if next, _ := s.Current().Next(); s.Steps() != 0 || len(s.Threads()) != 1 || next.Method.Class.Name != p.main {
		t.Errorf("start-up ends at %s, step %d, with %d threads", next.Method, s.Steps(), len(s.Threads()))
	}
	if got := s.finish(t); !strings.Contains(got.stderr, "\tat java.base/java.util.") {
		t.Errorf("no stack trace through the library in %+v", got)
	}
	if s.Loaded(vm.BootLoader, "jdk/internal/module/ModuleBootstrap") != nil {
		t.Error("the module system was started")
	}
}

func haltIsInGeneratedCode(t *testing.T, p program) {
	s := p.open(t, 0)
	s.Run(vm.Until{})
	fault, _ := s.Fault()
	if s.Status() != vm.Halted || fault.Class != "Generator$Template" || fault.Method != "answer" {
		t.Fatalf("the machine is %s, with fault %+v: %s", s.Status(), fault, &s.stderr)
	}
	if class := s.Current().Frame(s.Current().Depth()).Method().Class; class.Origin != vm.FromGuest {
		t.Errorf("the top frame is of %s, which the guest did not define", class)
	}
}

// deadlockIsFound has the library's own threads, which wake now and then, beside the stuck one.
func deadlockIsFound(t *testing.T, p program) {
	s := p.open(t, 0)
	if s.Run(vm.Until{}); s.Status() != vm.Deadlocked || len(s.Threads()) < 3 {
		t.Errorf("the machine is %s, with %d threads: %s", s.Status(), len(s.Threads()), &s.stderr)
	}
}

// replayRepeatsTheRun goes back to snapshots in a seeded order, and on from each
// to the next, by the checked step and the fast run in turn.
func replayRepeatsTheRun(t *testing.T, p program) {
	const seed, longestStretch = 7, 300_000
	folder := t.TempDir()
	p.args, p.writable = []string{folder}, []string{folder}
	s, random := p.open(t, seed), rand.New(rand.NewPCG(seed, 0))

	snapshots, dumps := []*vm.Snapshot{s.Snapshot()}, []string{s.Dump()}
	for s.Status() == vm.Running {
		s.Run(vm.Until{Tick: s.Ticks() + 1 + random.Int64N(longestStretch)})
		snapshots, dumps = append(snapshots, s.Snapshot()), append(dumps, s.Dump())
	}
	first := s.finish(t)
	if !strings.HasSuffix(first.stdout, "done\n") {
		t.Fatalf("the program failed: %+v", first)
	}
	if err := os.RemoveAll(folder); err != nil { // a replay is not to look at it
		t.Fatal(err)
	}
	for turn, i := range random.Perm(len(snapshots) - 1) {
		s.Restore(snapshots[i])
		goal := snapshots[i+1].Ticks()
		for turn%2 == 0 && s.Ticks() < goal && s.Tick() {
			continue
		}
		if s.Run(vm.Until{Tick: goal}); s.Dump() != dumps[i+1] {
			t.Fatalf("from tick %d to %d the replay gives\n%s\nbut the run gave\n%s", snapshots[i].Ticks(), goal, s.Dump(), dumps[i+1])
		}
	}
	s.Restore(snapshots[0])
	mustEqual(t, s.finish(t), first)
	if s.Dump() != dumps[len(dumps)-1] {
		t.Error("a replay from the very start ends in another state")
	}
}
