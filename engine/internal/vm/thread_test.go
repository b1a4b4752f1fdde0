package vm_test

import (
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const thread = "java/lang/Thread"

// twoThreads runs some code on each of two threads, which main joins before it returns the static count.
func twoThreads(first, second string) string {
	start := func(name, slot string) string {
		return construct(name) + "dup|astore " + slot + "|invokevirtual " + thread + "/start()V|"
	}
	join := "aload_0|invokevirtual " + thread + "/join()V|aload_1|invokevirtual " + thread + "/join()V|"
	return mainClass("I", start("A", "0")+start("B", "1")+join+"getstatic Main/count I|ireturn", ".field static count I") +
		class("A", thread, method("public run()V", first+"|return")) + class("B", thread, method("public run()V", second+"|return"))
}

const increment = "getstatic Main/count I|iconst_1|iadd|putstatic Main/count I"

func locked(name, code string) string {
	return `ldc "` + name + `"|monitorenter|` + code + `|ldc "` + name + `"|monitorexit`
}

func sleep(millis string) string {
	return "ldc2_w " + millis + "|invokestatic " + thread + "/sleep(J)V|"
}

// resultsBySeed runs a program at both speeds under some schedules, and counts each result.
func resultsBySeed(t *testing.T, source string) map[string]int {
	p, results := assemble(t, source), map[string]int{}
	for seed := range int64(8) {
		options := p.options()
		options.Seed = seed
		checked := newMachine(t, options)
		options.Library = p.options().Library
		fast := newMachine(t, options)
		tickToEnd(checked)
		fast.Run(vm.Until{})
		requireSameState(t, checked, fast)
		results[outcome(p, checked)]++
	}
	return results
}

func TestSeedDecidesARace(t *testing.T) {
	racing := repeat("3000", increment)
	if results := resultsBySeed(t, twoThreads(racing, racing)); len(results) < 4 {
		t.Errorf("the seeds gave only %v", results)
	}
}

func TestMonitorsExclude(t *testing.T) {
	careful := repeat("3000", locked("m", locked("m", increment)))
	if results := resultsBySeed(t, twoThreads(careful, careful)); results["6000"] != 8 {
		t.Errorf("got %v", results)
	}
}

func TestWaitGivesUpTheMonitorUntilNotified(t *testing.T) {
	waiter := locked("m", `ldc "m"|invokevirtual java/lang/Object/wait()V|getstatic Main/count I|bipush 10|imul|putstatic Main/count I`)
	notifier := sleep("86400000") + locked("m", `ldc "m"|invokevirtual java/lang/Object/notify()V|`+increment)
	if results := resultsBySeed(t, twoThreads(waiter, notifier)); results["10"] != 8 {
		t.Errorf("got %v", results)
	}
}

func TestDeadlockShowsItsCycle(t *testing.T) {
	m := expect(t, twoThreads(locked("a", sleep("5")+locked("b", "nop")), locked("b", sleep("5")+locked("a", "nop"))), "deadlocked")
	if cycle := m.Cycle(); len(cycle) != 2 || m.Awaited(cycle[0]) != cycle[1] || m.Awaited(cycle[1]) != cycle[0] {
		t.Errorf("the cycle is %v in\n%s", cycle, m.Dump())
	}
}

func TestThreadWaitsForAnotherToInitialiseAClass(t *testing.T) {
	slow := class("Slow", object, ".field static n I",
		method("static <clinit>()V", repeat("5000", "invokestatic Slow/get()I|iconst_1|iadd|putstatic Slow/n I")+"return"),
		method("static get()I", "getstatic Slow/n I|ireturn"))
	add := "invokestatic Slow/get()I|" + locked("m", "getstatic Main/count I|iadd|putstatic Main/count I")
	if results := resultsBySeed(t, twoThreads(add, add)+slow); results["10000"] != 8 {
		t.Errorf("got %v", results)
	}
}

func TestACrowdTakesAMonitorWithFewIdleTurns(t *testing.T) {
	const threads, rounds = "300", "200"
	p := assemble(t, voidMain(repeat(threads, construct("A")+"invokevirtual "+thread+"/start()V"))+
		class("A", thread, method("public run()V", repeat(rounds, locked("m", sleep("1")+"nop"))+"return")))
	m := newMachine(t, p.options())
	m.Run(vm.Until{})
	if idle := m.Ticks() - m.Steps(); m.Status() != vm.Returned || idle > 5*300*200 {
		t.Errorf("%s, after %d ticks that completed no instruction", m.Status(), idle)
	}
}
