package vm_test

import (
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func TestStepLimitIsExact(t *testing.T) {
	options := assemble(t, voidMain("iconst_0|istore_0|A:|iinc 0 1|goto A")).options()
	options.MaxSteps = 100001
	m := newMachine(t, options)
	m.Run(vm.Until{})
	if count := m.Current().Frame(1).Locals()[0].Value(); m.Status() != vm.OutOfSteps || m.Steps() != 100001 || count != 50000 {
		t.Errorf("%s at step %d, having counted to %d", m.Status(), m.Steps(), count)
	}

	options = assemble(t, voidMain("nop")).options()
	options.MaxSteps = 2
	if m = newMachine(t, options); m.Run(vm.Until{}) != vm.StopEnded || m.Status() != vm.Returned {
		t.Errorf("a program that just fits its limit is %s", m.Status())
	}
}

func TestUncaughtExceptionStopsAtItsThrow(t *testing.T) {
	const divide = "iconst_1|iconst_0|idiv|return"
	for _, c := range []struct{ source, method, uncaught string }{
		{voidMain("invokestatic Main/f()V", method("static f()V", divide)), "f", "java/lang/ArithmeticException"},
		{voidMain("new A") + class("A", object, method("static <clinit>()V", divide)), "<clinit>", "java/lang/ExceptionInInitializerError"},
	} {
		m := newMachine(t, assemble(t, c.source).options())
		stop := m.Run(vm.Until{Uncaught: true})
		throw, _ := m.Current().Throw()
		if stop != vm.StopThrow || m.Current().Depth() != 2 || throw.From.Method.Name != c.method || len(m.Current().Frame(2).Stack()) != 2 {
			t.Fatalf("stopped for reason %d in\n%s", stop, m.Dump())
		}
		steps := m.Steps()
		if m.Run(vm.Until{Uncaught: true}) != vm.StopEnded || m.Uncaught() != c.uncaught || m.Steps() != steps {
			t.Errorf("ended with %q, %d steps later", m.Uncaught(), m.Steps()-steps)
		}
	}
}

func TestClassThatFailedToInitialiseStaysUnusable(t *testing.T) {
	expect(t, voidMain("A:|new Bad|B:|new Bad|.catch java/lang/ExceptionInInitializerError from A to B using B")+
		class("Bad", object, method("static <clinit>()V", "aconst_null|athrow")), "NoClassDefFoundError")
}

func TestReplayRepeatsNothingOutside(t *testing.T) {
	asked := 0
	p := assemble(t, voidMain("invokestatic "+stub+"|invokestatic "+stub))
	var out strings.Builder
	options := p.options()
	options.Stdin, options.Stdout = nil, &out
	options = withStub(options, func(c *vm.Call) vm.Action {
		return c.AwaitInput().Then(func(c *vm.Call) vm.Action {
			number := vm.Record(c.Machine, func() byte { asked++; return '0' + byte(asked) })
			c.Write(vm.Stdout, append([]byte{number}, c.ReadInput(100)...))
			return vm.Done()
		})
	})
	m := newMachine(t, options)
	m.Start()
	start := m.Snapshot()
	m.Input([]byte("a\nb"))
	if m.Run(vm.Until{}) != vm.StopInput || !m.NeedsInput() {
		t.Fatal("half a line should not be enough")
	}
	m.CloseInput()
	m.Run(vm.Until{})
	end := m.Dump()

	m.Restore(start)
	if m.Run(vm.Until{}); m.Dump() != end || out.String() != "1a\n2b" {
		t.Errorf("the replay wrote %q and ended in\n%s", out.String(), m.Dump())
	}
	m.Restore(start)
	m.Diverge()
	if m.Run(vm.Until{}); out.String() != "1a\n2b3a\n4b" {
		t.Errorf("a new future wrote %q", out.String())
	}
}

func TestPanicInANativeBreaksOnlyTheMachine(t *testing.T) {
	m := newMachine(t, withStub(assemble(t, voidMain("invokestatic "+stub)).options(), func(c *vm.Call) vm.Action { return vm.Return(c.Args[3]) }))
	if m.Run(vm.Until{}); m.Status() != vm.Broken || !strings.Contains(m.Err().Error(), "index out of range") {
		t.Errorf("%s: %v", m.Status(), m.Err())
	}
}
