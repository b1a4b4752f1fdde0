package engine

import (
	"context"
	"fmt"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
	"github.com/defensive-jvm/djvm/programs"
)

const replayInput = "one\ntwo\nthree\n"

// A sample is the state that some movements led to.
type sample struct {
	tick    int64
	halted  bool
	state   string
	printed string
	after   string // the movement
}

// wander makes random movements, reading every view after each, and returns the states reached.
func (p pilot) wander(random *rand.Rand, movements int) (samples []sample) {
	cancelled, cancel := context.WithCancel(context.Background())
	cancel()
	for range movements {
		ctx := context.Background()
		if random.IntN(4) == 0 {
			ctx = cancelled
		}
		name, stop := p.moveAtRandom(ctx, random)
		for stop.Reason == StopInterrupted && random.IntN(8) > 0 {
			p.drawScreen()
			stop = p.Resume(ctx)
		}
		p.drawScreen()
		m := p.session.Machine()
		samples = append(samples, sample{m.Ticks(), m.Status() == vm.Halted, m.Dump(), p.printed(), name})
	}
	return samples
}

func (p pilot) moveAtRandom(ctx context.Context, random *rand.Rand) (string, Stop) {
	places := slices.Concat(p.Stack(wholeList).Rows, p.Locals(wholeList).Rows)
	objects := p.Heap(HeapReachable, wholeList).Rows
	if len(objects) > 0 {
		places = append(places, p.Slots(objects[random.IntN(len(objects))].Address, Window{Count: 4}).Rows...)
	}
	frame, live := p.Frame()
	switch choice := random.IntN(16); {
	case choice < 3:
		step := random.Int64N(p.Status().Furthest*5/4 + 10)
		return fmt.Sprint("goto ", step), p.Goto(ctx, step)
	case choice < 5 && len(places) > 0:
		place := places[random.IntN(len(places))].Expr
		return "origin of " + place, p.Origin(ctx, place)
	case choice == 5:
		return "origin", p.Origin(ctx, "")
	case choice == 6 && len(objects) > 0:
		return "allocation", p.Allocation(ctx, objects[random.IntN(len(objects))].Address)
	case choice == 7 && live:
		if _, err := p.ToggleBreak(frame.At); err != nil {
			p.t.Error(err)
		}
	case choice == 8 && len(places) > 0:
		_, _ = p.Break("watch " + places[random.IntN(len(places))].Expr + " hits 2") // a stack word is refused
	case choice == 9:
		p.EnterLibrary(random.IntN(3) == 0)
	}
	move := Move{Motion(random.IntN(int(MoveContinue) + 1)), random.IntN(2) == 0, 1 + random.IntN(4)}
	return fmt.Sprintf("%+v", move), p.Move(ctx, move)
}

// drawScreen asks for as much as a large screen does.
func (p pilot) drawScreen() {
	rows := Window{Count: 48}
	frame, _ := p.Frame()
	p.Status()
	p.Narration()
	p.Note()
	p.Code(frame.At.Method, rows)
	p.Source(frame.At.Method.Class, rows)
	p.Stack(rows)
	p.Locals(rows)
	p.Calls(rows)
	p.Threads(rows)
	p.Classes(rows)
	p.Output(rows)
	p.Breakpoints()
	p.Marks()
	p.Throw()
	p.Halt()
	p.Deadlock()
	p.Heap(HeapAll, Window{p.Heap(HeapAll, Window{}).Total / 2, rows.Count})
	for _, object := range p.Heap(HeapReachable, rows).Rows {
		p.Slots(object.Address, Window{Count: 8})
	}
}

// compareWithFreshRun takes a new machine, by checked steps alone, through the ticks of the samples.
func (p pilot) compareWithFreshRun(samples []sample) {
	p.t.Helper()
	options, err := p.program.machineConfig()
	if err != nil {
		p.t.Fatal(err)
	}
	var output strings.Builder
	options.Stdin, options.Stdout, options.Stderr = strings.NewReader(replayInput), &output, &output
	m, err := vm.New(options)
	if err != nil {
		p.t.Fatal(err)
	}
	m.Start()
	slices.SortStableFunc(samples, func(a, b sample) int {
		return 2*int(a.tick-b.tick) + strings.Compare(fmt.Sprint(a.halted), fmt.Sprint(b.halted))
	})
	for _, s := range samples {
		for moved := true; moved && m.Ticks() < s.tick; {
			moved = m.Tick()
		}
		if s.halted {
			m.Tick()
		}
		printed := strings.ReplaceAll(strings.TrimSuffix(output.String(), "\n"), "\n", "|")
		if m.Dump() != s.state || printed != s.printed {
			p.t.Fatalf("after %s the state is\n%s%s\nbut a fresh run has\n%s%s", s.after, s.state, s.printed, m.Dump(), printed)
		}
	}
}

func TestAnyMovementsLeaveTheStateOfAFreshRun(t *testing.T) {
	try := func(name string, options Options, seeds uint64, movements int) {
		t.Run(name, func(t *testing.T) {
			for seed := range seeds {
				options.Seed = int64(seed)
				// The smallest budget leaves the first checkpoint alone.
				budget := []int64{0, 1, 8 << 20}[seed%3]
				p := debugProgram(t, options, DebugOptions{History: budget, Stdin: strings.NewReader(replayInput)})
				p.compareWithFreshRun(p.wander(rand.New(rand.NewPCG(seed, 4)), movements))
			}
		})
	}
	try("Churn", compiledForDebugging("Churn"), 3, 50)
	try("Tour", compiledForDebugging("Tour"), 3, 100)
	try("Stuck", compiledForDebugging("Stuck"), 3, 60)
	trees := compiledForDebugging("Load")
	trees.Method, trees.Args = "Load.trees", []string{"6"}
	try("Trees", trees, 1, 30)
	for _, lesson := range programs.All() {
		try(lesson.Name, Options{Targets: []string{lesson.Name}}, 1, 25)
	}
}

func TestReplayRepeatsNoEffectOnAFile(t *testing.T) {
	dir := t.TempDir()
	options := compiledForDebugging("Notes")
	options.Library, options.Args, options.AllowWrite = LibraryJDK, []string{filepath.Join(dir, "notes")}, []string{dir}
	p := debugProgram(t, options, DebugOptions{Breakpoints: []string{"Notes.java:11"}})
	samples := p.wander(rand.New(rand.NewPCG(1, 7)), 40)
	p.Goto(t.Context(), 1<<62)
	p.expect("output", p.printed(), "7|14|21")
	text, err := os.ReadFile(options.Args[0])
	if err == nil {
		err = os.Remove(options.Args[0])
	}
	if err != nil {
		t.Fatal(err)
	}
	p.expect("file", string(text), "line 0\nline 1\nline 2\n")
	p.compareWithFreshRun(samples)
}

func TestCheckpointsStayWithinTheirBudget(t *testing.T) {
	const budget = 24 << 20
	options := compiledForDebugging("Load")
	options.Method, options.Args = "Load.sieve", []string{"2"}
	p := debugProgram(t, options, DebugOptions{History: budget})
	var most int64
	for step := int64(0); p.Goto(t.Context(), step).Reason == StopArrived; step += 2_000_000 {
		most = max(most, p.session.Timeline().Footprint())
	}
	if most > budget || most < budget/2 {
		t.Errorf("checkpoints took up to %d bytes of %d", most, budget)
	}
	p.Goto(t.Context(), 9)
	p.expect("the earliest steps", p.value("composite.length"), "2000000")
}
