package vm

import (
	"fmt"
	"slices"
)

// continuation is a handler that waits for the frames above depth to end.
type continuation struct {
	handler
	depth      int
	method     *Method
	args, kept []Value
}

// awaited reports whether a continuation, rather than the top frame, is innermost.
func (t *Thread) awaited() bool {
	return len(t.pending) > 0 && t.pending[len(t.pending)-1].depth == t.Depth()
}

func (t *Thread) popPending() continuation {
	k := t.pending[len(t.pending)-1]
	t.pending = t.pending[:len(t.pending)-1]
	return k
}

// beginCall readies the machine's one Call, with no arguments yet.
func (m *Machine) beginCall(t *Thread, method *Method) *Call {
	c := &m.call
	c.Thread, c.Method, c.Args, c.Result, c.kept = t, method, c.Args[:0], 0, nil
	return c
}

func (m *Machine) endCall() { m.call.Thread = nil }

func (c *Call) run(code Native) Action {
	c.running = code
	c.nativeRuns++
	return code(c)
}

func (m *Machine) reopen(t *Thread, k continuation, result Value) *Call {
	c := m.beginCall(t, k.method)
	c.Args, c.kept, c.Result = append(c.Args, k.args...), k.kept, result
	return c
}

// serve does some work for an instruction, which is then tried again.
func (m *Machine) serve(t *Thread, work Native) error {
	t.top().retried = m.ticks
	c := m.beginCall(t, nil)
	return c.perform(c.run(work).Then(rest))
}

// resume is the tick that hands a result to the innermost continuation.
func (m *Machine) resume(t *Thread) error {
	if !m.relock(t) {
		return nil
	}
	if t.pending[len(t.pending)-1].needsInput && !m.inputReady() {
		return errNeedsInput
	}
	result := t.result
	t.result = 0
	return m.beginCall(t, nil).perform(Return(result))
}

// perform carries out an action, and those that follow from it, until guest
// code is to run or the thread must wait.
func (c *Call) perform(a Action) error {
	defer c.endCall()
	defer c.commit() // what a native has done cannot be rolled back
	t := c.Thread
	for {
		r := a.more
		if r == nil {
			if !t.awaited() {
				t.deliver(c.Method.Result().Kind, a.value)
				return nil
			}
			k := t.popPending()
			if c.reopen(t, k, a.value); k.then != nil {
				a = c.run(k.then)
			}
			continue
		}
		c.suspend(r)
		switch {
		case r.rest:
			return nil
		case r.err != nil:
			return r.err
		case r.block != nil:
			c.blockThread(t, r.block)
			return nil
		case r.invoke != nil:
			var entered bool
			if a, entered = c.invoke(r); entered {
				return nil
			}
		default:
			a.more = nil
		}
	}
}

// suspend makes continuations of a request's handlers.
func (c *Call) suspend(r *request) {
	after := r.after
	if len(after) == 0 {
		// The result must come back through the native unless it can go straight to the caller.
		direct := r.block == nil && (r.invoke == nil || c.Thread.awaited() || sameResult(c.Method, r.invoke))
		if direct {
			return
		}
		after = []handler{{}}
		if r.invoke != nil && c.Method.Result().Kind != KindVoid {
			after[0].then = wrongResult(r.invoke)
		}
	}
	args, kept := slices.Clone(c.Args), slices.Concat(c.kept, r.kept)
	for _, h := range slices.Backward(after) {
		c.Thread.pending = append(c.Thread.pending, continuation{h, c.Thread.Depth(), c.Method, args, kept})
	}
}

func sameResult(a, b *Method) bool { return a.Result().Kind.Tag() == b.Result().Kind.Tag() }

func wrongResult(callee *Method) Native {
	return func(c *Call) Action {
		return c.Throw(internalError, fmt.Sprintf("%s cannot give the result of %s", callee, c.Method))
	}
}

// invoke calls a method for a native. It reports whether it pushed a frame, and otherwise what to do next.
func (c *Call) invoke(r *request) (next Action, entered bool) {
	t, method, args := c.Thread, r.invoke, r.args
	retry := func(first Action) (Action, bool) {
		again := first.Then(func(*Call) Action { return Action{more: &request{invoke: method, args: args, original: r.original}} })
		again.more.kept = slices.Concat(again.more.kept, args)
		return again, false
	}
	if err := c.checkNativeArguments(method, args); err != nil {
		return failure(err), false
	}
	if method.IsStatic() && !c.initialiseAtOnce(t, method.Class) {
		return retry(c.Initialise(method.Class))
	}
	receiver := Null
	if !method.IsStatic() {
		receiver = args[0].Ref()
	}
	if lock := method.monitor(receiver); c.isLockedAgainst(t, lock) {
		return retry(block(blocking{state: Blocked, on: lock}))
	}
	if code := method.goCode(); code != nil && !r.original {
		c.beginCall(t, method)
		c.Args = append(c.Args, args...)
		return c.run(code), false
	}
	if err := method.checkHasCode(); err != nil {
		return failure(err), false
	}
	base := t.top().sp
	if !t.hasRoomFor(method, base) {
		return failure(exception(stackOverflowError, "")), false
	}
	t.growWords(base + method.argumentWords())
	at := base
	if !method.IsStatic() {
		at, args = t.put(at, KindRef, args[0]), args[1:]
	}
	for i, param := range method.Params() {
		at = t.put(at, param.Kind, args[i])
	}
	c.enter(t, method, base)
	return Action{}, true
}

// checkNativeArguments holds a library to the rules that an instruction is held to.
func (m *Machine) checkNativeArguments(method *Method, args []Value) error {
	types := method.Params()
	if !method.IsStatic() {
		types = append([]Type{{KindRef, method.Class.named}}, types...)
	}
	if len(args) != len(types) {
		return exception(internalError, fmt.Sprintf("%s was given %d arguments", method, len(args)))
	}
	for i, param := range types {
		if r := args[i].Ref(); param.Kind == KindRef && r != Null && (!m.Exists(r) || !m.Fits(r, param)) {
			return exception(internalError, fmt.Sprintf("argument %d of %s is no %s", i, method, param))
		}
	}
	if method.IsStatic() {
		return nil
	}
	if args[0].Ref() == Null {
		return exception(nullPointerException, "")
	}
	if class := m.ClassOf(args[0].Ref()); !method.Class.IsInterface() && !class.Is(method.Class) {
		return exception(internalError, fmt.Sprintf("%s was called on an instance of %s", method, class))
	}
	return nil
}

// monitor returns the object that a call of the method locks, or Null.
func (m *Method) monitor(receiver Ref) Ref {
	switch {
	case !m.isSynchronized():
		return Null
	case m.IsStatic():
		return m.Class.Surrogate
	default:
		return receiver
	}
}
