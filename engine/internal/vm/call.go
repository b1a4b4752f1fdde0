package vm

import "slices"

// Native is Go code that stands in for a method, or that goes on with one after
// guest code has run. It never calls guest code itself: it returns an Action,
// whose Then says what follows. Such a continuation is part of the machine's
// state and may be run many times, by replays, so it must not change what it captures.
type Native func(c *Call) Action

// Call is what a Native works with. It is good until the Native returns.
type Call struct {
	*Machine
	Thread *Thread
	// Method is the native method. It is nil in code that runs for no call, such as a thread's body.
	Method *Method
	// Args holds the receiver, if there is one, and then one Value for each parameter.
	Args []Value
	// Result is the result of what came before a Then, or the exception that reached a Catch.
	Result Value

	kept    []Value
	running Native
}

// Int returns an argument, counting the receiver. So do its siblings.
func (c *Call) Int(i int) int32 { return c.Args[i].Int() }

// Long returns an argument that is a long.
func (c *Call) Long(i int) int64 { return c.Args[i].Long() }

// Float returns an argument that is a float.
func (c *Call) Float(i int) float32 { return c.Args[i].Float() }

// Double returns an argument that is a double.
func (c *Call) Double(i int) float64 { return c.Args[i].Double() }

// Bool returns an argument that is a boolean.
func (c *Call) Bool(i int) bool { return c.Args[i].Bool() }

// Ref returns an argument that is a reference.
func (c *Call) Ref(i int) Ref { return c.Args[i].Ref() }

// Reserve reports whether the heap has room for so many bytes; if not, return
// OutOfMemory. It may collect garbage, so call it while holding no slice of the
// heap, and no reference but Args, Result and those kept.
func (c *Call) Reserve(bytes int64) bool { return c.makeRoom(cellsFor(uint64(bytes))) }

// Collect collects garbage now, under the same conditions as Reserve.
func (c *Call) Collect() {
	live, _ := c.collect(keepSoft)
	c.planCollection(live, 0)
}

// Action is how a Native ends. The zero Action returns nothing.
type Action struct {
	value Value
	more  *request
}

// request is the part of an Action that is more than returning a value.
type request struct {
	// At most one of the first four is set.
	invoke *Method
	err    error
	block  *blocking
	rest   bool // there is no caller to return to

	original bool // invoke the method's bytecode although a native stands in for it
	args     []Value
	kept     []Value
	after    []handler // the first runs first
}

// handler is one Then or Catch.
type handler struct {
	then, catch Native
	// A transparent catch passes the exception on, or one of class wrapsIn in its stead.
	transparent bool
	wrapsIn     string
	needsInput  bool
}

// Done returns from a void native.
func Done() Action { return Action{} }

// Return returns a value.
func Return(v Value) Action { return Action{value: v} }

// ReturnInt returns an int, byte, char or short.
func ReturnInt(i int32) Action { return Return(IntValue(i)) }

// ReturnLong returns a long.
func ReturnLong(l int64) Action { return Return(LongValue(l)) }

// ReturnFloat returns a float.
func ReturnFloat(f float32) Action { return Return(FloatValue(f)) }

// ReturnDouble returns a double.
func ReturnDouble(d float64) Action { return Return(DoubleValue(d)) }

// ReturnBool returns a boolean.
func ReturnBool(b bool) Action { return Return(BoolValue(b)) }

// ReturnRef returns a reference.
func ReturnRef(r Ref) Action { return Return(RefValue(r)) }

func (a Action) extended(change func(*request)) Action {
	var r request
	if a.more != nil {
		r = *a.more
	}
	change(&r)
	return Action{a.value, &r}
}

func (a Action) followedBy(h handler) Action {
	return a.extended(func(r *request) { r.after = append(slices.Clip(r.after), h) })
}

// Then runs next once a has ended normally, with its value as Result and the same Args.
func (a Action) Then(next Native) Action { return a.followedBy(handler{then: next}) }

// Catch runs handle if a throws, with the exception as Result and the same Args.
func (a Action) Catch(handle Native) Action { return a.followedBy(handler{catch: handle}) }

// Keep saves objects from collection until a's continuations, and theirs, have
// run. A continuation needs it for each reference that it captures.
func (a Action) Keep(refs ...Ref) Action {
	return a.extended(func(r *request) {
		r.kept = slices.Clip(r.kept)
		for _, ref := range refs {
			r.kept = append(r.kept, RefValue(ref))
		}
	})
}

// Invoke calls exactly this method, initialising the class of a static one
// first. Args are as in Call. With no Then, its result is the native's own.
func (c *Call) Invoke(method *Method, args ...Value) Action {
	return Action{more: &request{invoke: method, args: slices.Clone(args)}}
}

// Original runs the bytecode that the native stands in for, with the same arguments.
func (c *Call) Original() Action {
	return Action{more: &request{invoke: c.Method, args: slices.Clone(c.Args), original: true}}
}

// Quietly runs work with the thread Quiet.
func (c *Call) Quietly(work Native) Action {
	was := c.Thread.quiet
	return Done().Then(func(c *Call) Action {
		c.Thread.quiet = true
		return c.run(work)
	}).passingOn("", func(c *Call) { c.Thread.quiet = was }).Then(func(c *Call) Action {
		c.Thread.quiet = was
		return Return(c.Result)
	})
}

// InvokeVirtual calls the method that the receiver's class selects.
func (c *Call) InvokeVirtual(method *Method, args ...Value) Action {
	receiver := c.ClassOf(args[0].Ref())
	if receiver == nil {
		return c.Throw(nullPointerException, "")
	}
	selected, err := receiver.Select(method)
	if err != nil {
		return c.Fail(err)
	}
	return c.Invoke(selected, args...)
}

// Throw throws a new exception of a platform class. An empty message stands for null.
func (c *Call) Throw(class, message string) Action { return failure(exception(class, message)) }

// ThrowObject throws an exception that exists.
func (c *Call) ThrowObject(throwable Ref) Action { return failure(&thrown{object: throwable}) }

// OutOfMemory throws an OutOfMemoryError.
func (c *Call) OutOfMemory() Action { return failure(outOfMemory()) }

// Fail deals with an error from Load, Define or the like. A linkage error is
// thrown. If a guest loader must be asked for a class first, it is asked, and
// then the running Native runs again from its start.
func (c *Call) Fail(err error) Action {
	if need, ok := err.(*unloaded); ok { //nolint:errorlint // the machine never wraps its own errors
		again, result := c.running, c.Result
		return c.askLoader(need).Then(func(*Call) Action { return Return(result).Then(again) }).Keep(result.Ref())
	}
	return failure(err)
}

func failure(err error) Action { return Action{more: &request{err: err}} }

// rest ends code that runs for no call.
func rest(*Call) Action { return Action{more: &request{rest: true}} }

// Exit ends the whole run with an exit code.
func (c *Call) Exit(code int) Action {
	c.status, c.exitCode = Exited, code
	return rest(c)
}
