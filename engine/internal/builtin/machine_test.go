package builtin_test

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// assembled describes a run of the Jasmin instructions of a method Main.main()V.
func assembled(t testing.TB, body string) vm.Options {
	classes, problems := jasmin.Assemble("Main.j", []byte(".class public Main\n.super java/lang/Object\n"+
		".method public static main()V\n.limit stack 6\n.limit locals 2\n"+body+"\nreturn\n.end method\n"))
	if classes == nil {
		t.Fatal(problems)
	}
	class := classes[0]
	return vm.Options{
		Library: builtin.New(builtin.Options{}), Entry: vm.Entry{Class: "Main", Name: "main", Descriptor: "()V"},
		Class: func(name string) (*classfile.Class, error) {
			return map[string]*classfile.Class{"Main": class}[name], nil
		},
	}
}

func TestHeapHoldsOnlyWhatTheProgramMade(t *testing.T) {
	m := newMachine(t, assembled(t, "new java/lang/Object\ninvokespecial java/lang/Object/<init>()V"))
	m.Run(vm.Until{})
	// The surrogates of Object, Class and Main, and the object; four steps with the constructor's return.
	if m.Status() != vm.Returned || m.ObjectCount() != 4 || m.Steps() != 4 {
		t.Errorf("%v with %d objects after %d steps", m.Status(), m.ObjectCount(), m.Steps())
	}
}

func TestHelloWorldIsFourSteps(t *testing.T) {
	m := newMachine(t, named(t, "Hello").machineOptions(t))
	if m.Run(vm.Until{}); m.Status() != vm.Returned || m.Steps() != 4 {
		t.Errorf("%v after %d steps", m.Status(), m.Steps())
	}
}

func TestTextThatOutgrowsTheHeapThrows(t *testing.T) {
	for name, loop := range map[string]string{
		"concat": "ldc \"ab\"\nAgain:\ndup\ninvokevirtual java/lang/String/concat(Ljava/lang/String;)Ljava/lang/String;",
		"repeat": "ldc \"ab\"\nAgain:\nbipush 99\ninvokevirtual java/lang/String/repeat(I)Ljava/lang/String;",
		"append": "new java/lang/StringBuilder\ndup\ninvokespecial java/lang/StringBuilder/<init>()V\nAgain:\n" +
			"ldc 123456789\ninvokevirtual java/lang/StringBuilder/append(I)Ljava/lang/StringBuilder;",
	} {
		options := assembled(t, loop+"\ngoto Again")
		options.MaxHeap = 4 << 20
		if got := run(t, options); !strings.Contains(got, `"main" java.lang.OutOfMemoryError: Java heap space`) {
			t.Errorf("%s: %s", name, got)
		}
	}
}

func TestAbsentMemberPointsToAJDK(t *testing.T) {
	m := newMachine(t, assembled(t, "ldc \"a b\"\ndup\ninvokevirtual java/lang/String/split(Ljava/lang/String;)[Ljava/lang/String;"))
	m.Run(vm.Until{})
	if fault, _ := m.Fault(); fault == nil || !strings.Contains(fmt.Sprint(*fault), "--library jdk") {
		t.Errorf("%v: %+v", m.Status(), fault)
	}
}

func TestOutputDoesNotDependOnTheSchedule(t *testing.T) {
	p := named(t, "Threads")
	for seed := range int64(12) {
		options := p.machineOptions(t)
		options.Seed = seed
		p.compare(t, run(t, options))
	}
}

func named(t testing.TB, name string) program {
	list := programs(t)
	return list[slices.IndexFunc(list, func(p program) bool { return p.name == name })]
}

// Going back to before a class was loaded must leave the library holding nothing of it.
func TestReplayReachesTheSameEnd(t *testing.T) {
	for _, name := range []string{"Builders", "Throwables", "Settings", "Reading", "Threads"} {
		m := newMachine(t, named(t, name).machineOptions(t))
		early := m.Snapshot()
		m.Run(vm.Until{Tick: 2000})
		late := m.Snapshot()
		end := func() [4]int64 {
			m.Run(vm.Until{})
			return [...]int64{int64(m.Status()), m.Ticks(), m.Written(), int64(m.ObjectCount())}
		}
		want := end()
		for _, snapshot := range []*vm.Snapshot{early, late} {
			if m.Restore(snapshot); end() != want {
				t.Errorf("%s: got status, ticks, output and objects %v, want %v", name, end(), want)
			}
		}
	}
}

func BenchmarkHelloWorld(b *testing.B) {
	options := named(b, "Hello").machineOptions(b)
	options.Stdout = io.Discard
	for b.Loop() {
		options.Library = builtin.New(builtin.Options{})
		newMachine(b, options).Run(vm.Until{})
	}
}
