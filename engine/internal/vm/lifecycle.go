package vm

import (
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// StartThread starts a thread that runs body. A daemon that a quiet thread starts is quiet for good.
func (m *Machine) StartThread(object Ref, daemon bool, body Native) *Thread {
	m.contend()
	t := m.newThread(object, daemon, body)
	t.quiet = daemon && m.current.quiet
	return t
}

func (m *Machine) newThread(object Ref, daemon bool, body Native) *Thread {
	m.lastThread++
	t := &Thread{ID: m.lastThread, Object: object, Daemon: daemon, frames: make([]frame, 1, 16), deadline: never, quiet: true}
	t.pending = []continuation{
		{handler: handler{then: leaveThread}},
		{handler: handler{catch: reportUncaught, transparent: true}},
		{handler: handler{then: body}},
	}
	m.threads = append(m.threads, t)
	return t
}

// attempt runs a library's hook, if it has one, and ignores what that throws.
func attempt(hook Native) Action {
	if hook == nil {
		return Done()
	}
	return Done().Then(hook).Catch(func(*Call) Action { return Done() })
}

func reportUncaught(c *Call) Action {
	t, uncaught := c.Thread, c.Result.Ref()
	t.quiet, t.owed = true, Place{}
	if !c.started {
		c.status, c.err = Broken, fmt.Errorf("the class library failed to start: %s", c.describeThrowable(uncaught))
		return rest(c)
	}
	if t.ID == MainThread {
		c.uncaught = c.ClassOf(uncaught).Name
	}
	if c.library.Uncaught == nil {
		return Done()
	}
	return attempt(func(c *Call) Action { return c.library.Uncaught(c, uncaught) }).Keep(uncaught)
}

func leaveThread(c *Call) Action {
	c.Thread.quiet = true
	return attempt(c.library.Leave).Then(endThread)
}

func endThread(c *Call) Action {
	t := c.Thread
	if t.Object != Null {
		// Whoever joins the thread tests it and waits under this monitor.
		if c.isLockedAgainst(t, t.Object) {
			return block(blocking{state: Blocked, on: t.Object}).Then(endThread)
		}
		if c.library.Ended != nil {
			c.library.Ended(c.Machine, t)
		}
		c.notify(t.Object, true)
	}
	if !t.Daemon && !slices.ContainsFunc(c.threads, func(other *Thread) bool { return other != t && !other.Daemon }) {
		return attempt(c.library.Shutdown).Then(finishRun)
	}
	c.threads = slices.DeleteFunc(c.threads, func(other *Thread) bool { return other == t })
	t.State = Sleeping // any state but Runnable has the scheduler choose another
	return rest(c)
}

func finishRun(c *Call) Action {
	c.status = Returned
	if c.uncaught != "" {
		c.status = Threw
	}
	return rest(c)
}

// runProgram is the main thread's body.
func runProgram(c *Call) Action {
	start := Done()
	if c.library.Start != nil {
		start = start.Then(c.library.Start)
	}
	return start.Then(callEntry).Then(func(c *Call) Action {
		c.result = c.Result
		return Done()
	})
}

func callEntry(c *Call) Action {
	c.started, c.Thread.quiet = true, false
	entry := c.options.Entry
	class, err := c.Load(AppLoader, entry.Class)
	if err != nil {
		return c.Fail(err)
	}
	method, err := c.ResolveMethod(class, entry.Name, entry.Descriptor)
	if err != nil {
		return c.Fail(err)
	}
	return c.Initialise(class).Then(func(c *Call) Action {
		if !entry.Instance {
			return c.callWithArguments(method)
		}
		constructor, err := c.ResolveMethod(class, classfile.Constructor, "()V")
		if err != nil {
			return c.Fail(err)
		}
		this := c.NewObject(class)
		return c.Invoke(constructor, RefValue(this)).Then(func(c *Call) Action {
			return c.callWithArguments(method, RefValue(this))
		}).Keep(this)
	})
}

func (c *Call) callWithArguments(method *Method, args ...Value) Action {
	for _, argument := range c.options.Entry.Arguments {
		switch argument.Descriptor[0] {
		case 'L':
			args = append(args, RefValue(c.NewString(argument.Strings[0])))
		case '[':
			class, err := c.Load(BootLoader, argument.Descriptor)
			if err != nil {
				return c.Fail(err)
			}
			array := c.NewArray(class, len(argument.Strings))
			for i, text := range argument.Strings {
				c.SetElement(array, i, RefValue(c.NewString(text)))
			}
			args = append(args, RefValue(array))
		default:
			args = append(args, Kind(argument.Descriptor[0]).Narrow(Value(argument.Bits)))
		}
	}
	return c.Invoke(method, args...)
}
