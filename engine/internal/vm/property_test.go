package vm_test

import (
	"flag"
	"fmt"
	"hash/fnv"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

var (
	programCount = flag.Uint64("programs", 300, "how many random programs each property test tries")
	firstSeed    = flag.Uint64("seed", 0, "the seed of the first random program")
)

func forEachSeed(t *testing.T, test func(t *testing.T, seed uint64, random *rand.Rand)) {
	for seed := *firstSeed; seed < *firstSeed+*programCount && !t.Failed(); seed++ {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) { test(t, seed, rand.New(rand.NewPCG(seed, 2))) })
	}
}

// smallRun has a heap so small that it is collected often.
func smallRun(t *testing.T, p program) *vm.Machine {
	options := p.options()
	options.MaxSteps, options.MaxHeap = 20000, 128<<10
	return newMachine(t, options)
}

// randomTraps traps about one instruction in so many.
func randomTraps(seed uint64, oneIn uint32) *vm.Traps {
	return vm.NewTraps(func(m *vm.Method, in *opcode.Instruction) bool {
		hash := fnv.New32()
		fmt.Fprint(hash, seed, m.Name, in.Offset)
		return hash.Sum32()%oneIn == 0
	})
}

// tickUntil is Run as its documentation defines it, for the conditions that the tests use.
func tickUntil(m *vm.Machine, until vm.Until) {
	for m.Tick() {
		if watched := m.Thread(until.Thread); m.Ticks() == until.Tick || m.AtTrap(until.Traps) || until.Depth != 0 && watched.Depth() < until.Depth {
			return
		}
	}
}

func TestFastRunEqualsCheckedSteps(t *testing.T) {
	ops, endings := map[uint8]int{}, map[vm.Status]int{}
	forEachSeed(t, func(t *testing.T, seed uint64, random *rand.Rand) {
		p := assemble(t, generateProgram(seed))
		checked, fast := smallRun(t, p), smallRun(t, p)
		fast.SetWarmUp([]int{0, 0, 3, 40}[seed%4])
		var checkedTraps, fastTraps *vm.Traps
		if seed%5 == 0 {
			checkedTraps, fastTraps = randomTraps(seed, 97), randomTraps(seed, 97)
		}
		for stops := 0; checked.Status() == vm.Running; stops++ {
			until := vm.Until{Tick: checked.Ticks() + 1 + random.Int64N(1<<random.IntN(13))}
			if random.IntN(4) == 0 {
				until.Thread, until.Depth = vm.MainThread, checked.Current().Depth()
			}
			until.Traps = checkedTraps
			tickUntil(checked, until)
			until.Traps = fastTraps
			fast.Run(until)
			// Looking at a machine tags all its frames, so some stops go unseen.
			if random.IntN(2) == 0 || fast.Ticks() != checked.Ticks() {
				requireSameState(t, checked, fast)
			}
		}
		requireSameState(t, checked, fast)
		fast.CompiledOps(ops)
		endings[checked.Status()]++
	})
	if *programCount < 300 || t.Failed() {
		return
	}
	for code := range vm.OpCodes {
		if ops[code] == 0 {
			t.Errorf("no program was compiled to op %d", code)
		}
	}
	if endings[vm.Halted] < 30 || endings[vm.Returned] < 30 {
		t.Errorf("the programs should be a mix of valid and invalid ones: %v", endings)
	}
}

// requireCleanHalt ticks to the end, and demands that a failed check changes nothing but the status and cia.
func requireCleanHalt(t *testing.T, p program) {
	m := smallRun(t, p)
	if tickToEnd(m); m.Status() == vm.Broken {
		t.Fatal(m.Err())
	}
	fault, tick := m.Fault()
	if m.Status() != vm.Halted || tick != m.Ticks() {
		return
	}
	if fault.Expected == "" || fault.Found == "" || !strings.HasSuffix(fault.Message, ".") || strings.Contains(fault.Message, "%!") {
		t.Errorf("the fault is not fully worded: %+v", *fault)
	}
	before := smallRun(t, p)
	for before.Ticks() < m.Ticks() {
		before.Tick()
	}
	if want, got := stateApartFromHalt(before), stateApartFromHalt(m); got != want {
		t.Errorf("%v changed the state from\n%s\nto\n%s", fault, want, got)
	}
}

func stateApartFromHalt(m *vm.Machine) string {
	dump := m.Dump()
	if thread := m.Current(); thread.Depth() > 0 {
		top := thread.Frame(thread.Depth())
		registers := fmt.Sprintf("from tick %d: pc %d", top.Entered(), top.PC())
		dump = strings.Replace(dump, fmt.Sprint(registers, ", cia ", top.CIA()), registers, 1)
	}
	_, threadsOn, _ := strings.Cut(dump, "\nthread 1:")
	return fmt.Sprint(m.Steps(), threadsOn)
}

func TestFailedStepChangesNothing(t *testing.T) {
	forEachSeed(t, func(t *testing.T, seed uint64, _ *rand.Rand) { requireCleanHalt(t, assemble(t, generateProgram(seed))) })
}

// Random bytes halt at once, so these sequences grow: a byte at the point of the halt is redrawn, again and again.
func TestRandomInstructionsNeverPanic(t *testing.T) {
	p := assemble(t, generateProgram(1))
	code := p.main().Code
	code.Handlers, code.Attributes, code.MaxStack, code.MaxLocals = nil, nil, 6, 5
	forEachSeed(t, func(t *testing.T, _ uint64, random *rand.Rand) {
		if random.IntN(40) == 0 || len(code.Bytes) != 64 {
			code.Bytes = make([]byte, 64)
			code.Bytes[0] = byte(opcode.Athrow)
		}
		for range 10 {
			checked, fast := smallRun(t, p), smallRun(t, p)
			fast.SetWarmUp(0)
			tickToEnd(checked)
			fast.Run(vm.Until{})
			requireSameState(t, checked, fast)
			at := random.IntN(len(code.Bytes) - 2)
			if fault, _ := checked.Fault(); fault != nil && fault.Method == "main" && fault.CIA < len(code.Bytes)-3 {
				at = fault.CIA
			}
			copy(code.Bytes[at:], []byte{byte(random.IntN(204)), byte(random.IntN(8) / 5), byte(random.IntN(p["Main"].Pool.Len() + 2))})
		}
		requireCleanHalt(t, p)
	})
}

func TestRestoreAndReplay(t *testing.T) {
	forEachSeed(t, func(t *testing.T, seed uint64, random *rand.Rand) {
		if seed%3 != 0 {
			return
		}
		m := smallRun(t, assemble(t, generateProgram(seed)))
		m.SetWarmUp(3)
		var snapshots []*vm.Snapshot
		var dumps []string
		for m.Status() == vm.Running {
			snapshots, dumps = append(snapshots, m.Snapshot()), append(dumps, m.Dump())
			m.Run(vm.Until{Tick: m.Ticks() + 1 + random.Int64N(1<<random.IntN(13))})
		}
		for range 6 {
			to := random.IntN(len(snapshots))
			m.Restore(snapshots[random.IntN(to+1)])
			if to > 0 {
				m.Run(vm.Until{Tick: snapshots[to].Ticks()})
			}
			if got := m.Dump(); got != dumps[to] {
				t.Fatalf("a replay reached\n%s\nbut the run had\n%s", got, dumps[to])
			}
		}
	})
}

func TestDivisionByReciprocal(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 20000 {
		divisor := max(random.Int32()>>random.IntN(31), 2)
		factor, shift := vm.Reciprocal(uint32(divisor))
		for _, n := range []int32{0, -1, divisor - 1, divisor, -divisor, math.MinInt32, math.MaxInt32, math.MaxInt32/divisor*divisor - 1, int32(random.Uint32())} {
			if got := int32(int64(n)*int64(factor)>>shift) - n>>31; got != n/divisor {
				t.Fatalf("%d / %d gave %d", n, divisor, got)
			}
		}
	}
}
