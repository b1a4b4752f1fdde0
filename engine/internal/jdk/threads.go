package jdk

import (
	"encoding/binary"
	"fmt"
	"math"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The bits of Thread.threadStatus, as JVMTI defines them.
const (
	statusAlive      = 0x001
	statusTerminated = 0x002
	statusRunnable   = 0x004
	statusWaiting    = 0x010
	statusTimed      = 0x020
	statusBlocked    = 0x400
)

const interruptedException = "java/lang/InterruptedException"

func (l *library) addThreads() {
	l.add(threadClass, natives{
		"currentThread": currentThread,
		"start0":        l.startThread,
		"interrupt0":    func(c *vm.Call) vm.Action { return wake(c, c.Ref(0), c.Interrupt) },
		"holdsLock":     notNull(func(c *vm.Call) vm.Action { return vm.ReturnBool(c.Owner(c.Ref(0)) == c.Thread) }, 0),
		"getState":      withCurrentStatus,
		"getThreads":    liveThreads,
		// The scheduler has no priorities, and the host has no thread to name or signal.
		"setPriority0": nothing, "setNativeName": nothing, "clearInterruptEvent": nothing,
	})
	l.add(unsafeClass, natives{
		"park":   park,
		"unpark": func(c *vm.Call) vm.Action { return wake(c, c.Ref(1), c.Unpark) },
	})
}

func currentThread(c *vm.Call) vm.Action { return vm.ReturnRef(c.Thread.Object) }

func threadName(m *vm.Machine, t *vm.Thread) string { return m.Text(getRef(m, t.Object, "name")) }

func liveThreads(c *vm.Call) vm.Action {
	var objects []vm.Ref
	for _, t := range c.Threads() {
		objects = append(objects, t.Object)
	}
	return vm.ReturnRef(newArray(c.Machine, threadClass, objects))
}

func (l *library) startThread(c *vm.Call) vm.Action {
	thread := c.Ref(0)
	class := c.ClassOf(thread)
	if class.Name == referenceClass+"$ReferenceHandler" {
		c.Pin(thread)
		vm.Set(c.Machine, &l.refHandler, thread) // it starts when it has work
		return vm.Done()
	}
	markAlive(c.Machine, thread)
	if class.Origin == vm.FromLibrary && c.Text(getRef(c.Machine, thread, "name")) == "Common-Cleaner" {
		c.StartQuietDaemon(thread, runThread)
	} else {
		c.StartThread(thread, get(c.Machine, threadFields(c.Machine, thread), "daemon").Bool(), runThread)
	}
	return vm.Done()
}

func runThread(c *vm.Call) vm.Action {
	return invoke(c, threadClass, "run()V", vm.RefValue(c.Thread.Object))
}

func markAlive(m *vm.Machine, thread vm.Ref) {
	set(m, thread, "eetop", 1)
	set(m, threadFields(m, thread), "threadStatus", statusAlive|statusRunnable)
}

func dispatchUncaught(c *vm.Call, exception vm.Ref) vm.Action {
	return invoke(c, threadClass, "dispatchUncaughtException", vm.RefValue(c.Thread.Object), vm.RefValue(exception)).
		Catch(func(c *vm.Call) vm.Action {
			c.Write(vm.Stderr, fmt.Appendf(nil, "\nException: %s thrown from the UncaughtExceptionHandler in thread \"%s\"\n",
				c.ClassOf(c.Result.Ref()).JavaName(), c.ThreadName(c.Thread)))
			return vm.Done()
		})
}

func leaveThread(c *vm.Call) vm.Action {
	return invoke(c, threadClass, "exit", vm.RefValue(c.Thread.Object))
}

func threadEnded(m *vm.Machine, t *vm.Thread) {
	set(m, t.Object, "eetop", 0)
	set(m, threadFields(m, t.Object), "threadStatus", statusTerminated)
}

// withCurrentStatus brings a thread's status up to date for the method that reads it.
func withCurrentStatus(c *vm.Call) vm.Action {
	if t := c.ThreadOf(c.Ref(0)); t != nil && get(c.Machine, t.Object, "eetop") != 0 {
		set(c.Machine, threadFields(c.Machine, t.Object), "threadStatus", statusAlive|threadStatus(t))
	}
	return c.Original()
}

func threadStatus(t *vm.Thread) vm.Value {
	switch {
	case t.State == vm.Runnable || t.State == vm.AwaitingClass:
		return statusRunnable
	case t.State == vm.Blocked:
		return statusBlocked
	case t.Timed() || t.State == vm.Sleeping:
		return statusTimed
	default:
		return statusWaiting
	}
}

func wake(c *vm.Call, thread vm.Ref, how func(*vm.Thread)) vm.Action {
	if t := c.ThreadOf(thread); t != nil {
		how(t)
	}
	return vm.Done()
}

func yield(c *vm.Call) vm.Action {
	c.Yield()
	return vm.Done()
}

// nanos multiplies a time out, and stops at the longest there is.
func nanos(amount int64, unit time.Duration) int64 {
	return min(amount, math.MaxInt64/int64(unit)) * int64(unit)
}

// takeInterrupt clears the thread's interrupt flag, and reports whether it was set.
func takeInterrupt(c *vm.Call) bool {
	was := get(c.Machine, c.Thread.Object, "interrupted").Bool()
	set(c.Machine, c.Thread.Object, "interrupted", 0)
	return was
}

func sleeping(unit time.Duration) vm.Native {
	return func(c *vm.Call) vm.Action {
		const message = "sleep interrupted"
		switch {
		case c.Long(0) < 0:
			return lang.Throw(c, illegalArgument, "timeout value is negative")
		case takeInterrupt(c):
			return lang.Throw(c, interruptedException, message)
		}
		return c.Sleep(nanos(c.Long(0), unit)).Then(func(c *vm.Call) vm.Action {
			if takeInterrupt(c) {
				return lang.Throw(c, interruptedException, message)
			}
			return vm.Done()
		})
	}
}

func waitOn(c *vm.Call) vm.Action {
	switch {
	case c.Long(1) < 0:
		return lang.Throw(c, illegalArgument, "timeout value is negative")
	case c.Owner(c.Ref(0)) == c.Thread && takeInterrupt(c):
		return lang.Throw(c, interruptedException, "")
	}
	return c.Wait(c.Ref(0), nanos(c.Long(1), time.Millisecond)).Then(func(c *vm.Call) vm.Action {
		// A thread that was notified keeps its interrupt, so that the notification is not lost.
		if !c.Thread.Notified() && takeInterrupt(c) {
			return lang.Throw(c, interruptedException, "")
		}
		return vm.Done()
	})
}

func park(c *vm.Call) vm.Action {
	absolute, wait := c.Bool(1), c.Long(2)
	if absolute {
		wait = nanos(max(wait, 0)-c.Now().UnixMilli(), time.Millisecond)
	}
	if wait < 0 || absolute && wait == 0 || get(c.Machine, c.Thread.Object, "interrupted").Bool() {
		c.Unpark(c.Thread) // so that Park returns at once, with the permit used up
	}
	return c.Park(getRef(c.Machine, c.Thread.Object, "parkBlocker"), wait)
}

// threadCounter returns the address of the next thread's identifier.
func (l *library) threadCounter(c *vm.Call) vm.Action {
	const first = 4 // the main thread has a lower one of its own
	address := l.memory.Allocate(c, 8)
	counter, ok := l.memory.Bytes(c.Machine, address, 8)
	if !ok {
		return c.OutOfMemory()
	}
	binary.LittleEndian.PutUint64(counter, first)
	return vm.ReturnLong(address)
}

func scopedValueCache(c *vm.Call) vm.Action {
	return vm.Return(get(c.Machine, c.Thread.Object, "vm-scoped-values"))
}

func setScopedValueCache(c *vm.Call) vm.Action {
	set(c.Machine, c.Thread.Object, "vm-scoped-values", c.Args[0])
	return vm.Done()
}
