package builtin

import (
	"math"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const threadClass = "java/lang/Thread"

// The ordinals of Thread.State.
const (
	stateNew = iota
	stateRunnable
	stateBlocked
	stateWaiting
	stateTimedWaiting
	stateTerminated
)

// threadField reads a field of Thread itself, which a subclass may hide.
func threadField(m *vm.Machine, object vm.Ref, name string) vm.Value {
	return m.Get(object, own(m, threadClass).Field(name))
}

func setThreadField(m *vm.Machine, object vm.Ref, name string, value vm.Value) {
	m.Store(object, own(m, threadClass).Field(name), value)
}

func threadNatives() natives {
	return natives{
		"currentThread": currentThread, "launch": launch, "sleep": sleep, "stateOrdinal": state,
		"activeCount": func(c *vm.Call) vm.Action { return vm.ReturnInt(int32(len(c.Threads()))) },
		"isAlive":     func(c *vm.Call) vm.Action { return vm.ReturnBool(c.ThreadOf(c.Ref(0)) != nil) },
		"yield": func(c *vm.Call) vm.Action {
			c.Yield()
			return vm.Done()
		},
		"holdsLock": func(c *vm.Call) vm.Action {
			if c.Ref(0) == vm.Null {
				return lang.ThrowNull(c)
			}
			return vm.ReturnBool(c.Owner(c.Ref(0)) == c.Thread)
		},
		"interrupt": func(c *vm.Call) vm.Action {
			setThreadField(c.Machine, c.Ref(0), "interrupted", vm.BoolValue(true))
			if t := c.ThreadOf(c.Ref(0)); t != nil {
				c.Interrupt(t)
			}
			return vm.Done()
		},
		"getStackTrace": func(c *vm.Call) vm.Action {
			var trace backtrace
			t := c.ThreadOf(c.Ref(0))
			if t == c.Thread {
				trace = trace.with(c.Method, nativeOffset)
			}
			if t != nil {
				trace = append(trace, capture(t, t.Depth())...)
			}
			return returnElements(c, trace)
		},
	}
}

// currentThread gives the main thread an object only when the program asks for it.
func currentThread(c *vm.Call) vm.Action {
	if c.Thread.Object == vm.Null {
		const normalPriority = 5
		main := c.NewObject(c.Method.Class)
		setThreadField(c.Machine, main, "name", vm.RefValue(c.NewString("main")))
		setThreadField(c.Machine, main, "id", vm.LongValue(vm.MainThread))
		setThreadField(c.Machine, main, "priority", vm.IntValue(normalPriority))
		setThreadField(c.Machine, main, "started", vm.BoolValue(true))
		c.Thread.Object = main
	}
	return vm.ReturnRef(c.Thread.Object)
}

func launch(c *vm.Call) vm.Action {
	c.StartThread(c.Ref(0), threadField(c.Machine, c.Ref(0), "daemon").Bool(), func(c *vm.Call) vm.Action {
		return c.InvokeVirtual(own(c.Machine, threadClass).Method("run", "()V"), vm.RefValue(c.Thread.Object))
	})
	return vm.Done()
}

func reportUncaught(c *vm.Call, exception vm.Ref) vm.Action {
	return c.Invoke(own(c.Machine, threadClass).Method("reportUncaught", "(Ljava/lang/Throwable;)V"), vm.RefValue(exception))
}

func state(c *vm.Call) vm.Action {
	switch t := c.ThreadOf(c.Ref(0)); {
	case t == nil && threadField(c.Machine, c.Ref(0), "started").Bool():
		return vm.ReturnInt(stateTerminated)
	case t == nil:
		return vm.ReturnInt(stateNew)
	case t.State == vm.Runnable || t.State == vm.AwaitingClass:
		return vm.ReturnInt(stateRunnable)
	case t.State == vm.Blocked:
		return vm.ReturnInt(stateBlocked)
	case t.Timed():
		return vm.ReturnInt(stateTimedWaiting)
	}
	return vm.ReturnInt(stateWaiting)
}

func nanoseconds(millis int64) int64 {
	const perMilli = int64(time.Millisecond)
	return min(millis, math.MaxInt64/perMilli) * perMilli
}

func negativeTimeout(c *vm.Call) vm.Action {
	return lang.Throw(c, "java/lang/IllegalArgumentException", "timeout value is negative")
}

// unlessInterrupted throws if the thread has been interrupted, and clears the flag.
func unlessInterrupted(c *vm.Call, message string, otherwise vm.Native) vm.Action {
	object := c.Thread.Object
	if object == vm.Null || !threadField(c.Machine, object, "interrupted").Bool() {
		return otherwise(c)
	}
	setThreadField(c.Machine, object, "interrupted", vm.BoolValue(false))
	return lang.Throw(c, "java/lang/InterruptedException", message)
}

func done(*vm.Call) vm.Action { return vm.Done() }

func sleep(c *vm.Call) vm.Action {
	const message = "sleep interrupted"
	if c.Long(0) < 0 {
		return negativeTimeout(c)
	}
	return unlessInterrupted(c, message, func(c *vm.Call) vm.Action {
		return c.Sleep(nanoseconds(c.Long(0))).Then(func(c *vm.Call) vm.Action { return unlessInterrupted(c, message, done) })
	})
}

func wait(c *vm.Call) vm.Action {
	if c.Long(1) < 0 {
		return negativeTimeout(c)
	}
	begin := func(c *vm.Call) vm.Action {
		return c.Wait(c.Ref(0), nanoseconds(c.Long(1))).Then(func(c *vm.Call) vm.Action {
			if c.Thread.Notified() { // a notification must not be lost; the interrupt stays pending
				return vm.Done()
			}
			return unlessInterrupted(c, "", done)
		})
	}
	if c.Owner(c.Ref(0)) != c.Thread {
		return begin(c) // that complaint comes first
	}
	return unlessInterrupted(c, "", begin)
}
