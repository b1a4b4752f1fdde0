package vm

import (
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// The classes that the machine throws or tests for. A library has them all.
const (
	throwableClass = "java/lang/Throwable"
	errorClass     = "java/lang/Error"

	abstractMethodError            = "java/lang/AbstractMethodError"
	arithmeticException            = "java/lang/ArithmeticException"
	arrayIndexOutOfBoundsException = "java/lang/ArrayIndexOutOfBoundsException"
	arrayStoreException            = "java/lang/ArrayStoreException"
	bootstrapMethodError           = "java/lang/BootstrapMethodError"
	classCastException             = "java/lang/ClassCastException"
	classCircularityError          = "java/lang/ClassCircularityError"
	classFormatError               = "java/lang/ClassFormatError"
	classNotFoundException         = "java/lang/ClassNotFoundException"
	exceptionInInitializerError    = "java/lang/ExceptionInInitializerError"
	illegalAccessError             = "java/lang/IllegalAccessError"
	illegalMonitorStateException   = "java/lang/IllegalMonitorStateException"
	incompatibleClassChangeError   = "java/lang/IncompatibleClassChangeError"
	instantiationError             = "java/lang/InstantiationError"
	internalError                  = "java/lang/InternalError"
	linkageError                   = "java/lang/LinkageError"
	negativeArraySizeException     = "java/lang/NegativeArraySizeException"
	noClassDefFoundError           = "java/lang/NoClassDefFoundError"
	noSuchFieldError               = "java/lang/NoSuchFieldError"
	noSuchMethodError              = "java/lang/NoSuchMethodError"
	nullPointerException           = "java/lang/NullPointerException"
	outOfMemoryError               = "java/lang/OutOfMemoryError"
	stackOverflowError             = "java/lang/StackOverflowError"
	unsatisfiedLinkError           = "java/lang/UnsatisfiedLinkError"
)

// Throw is an exception on its way to a handler.
type Throw struct {
	Exception Ref
	From      Place // where it was raised; the Method is nil if the thread had no frame
	Unwound   int   // how many frames it has left
	Caught    bool  // whether something will catch it
	// Fresh is set until the thread's next tick, unless the exception only
	// passes on one that left a class initialiser or a bootstrap method.
	Fresh bool
}

// Throw returns the exception that the thread is throwing, if that is its Phase.
func (t *Thread) Throw() (Throw, bool) { return t.throw, t.throw.Exception != Null }

// JustThrew reports whether the thread is not Quiet, and its Throw is Fresh.
func (t *Thread) JustThrew() bool { return t.throw.Exception != Null && t.throw.Fresh && !t.quiet }

// thrown asks for an exception to be raised: an object, or else a new one of a class.
type thrown struct {
	object         Ref
	class, message string
	cause          Ref
	passedOn       bool
}

func (e *thrown) Error() string { return dotted(e.class) + ": " + e.message }

func exception(class, message string) error { return &thrown{class: class, message: message} }

func outOfMemory() error { return exception(outOfMemoryError, "Java heap space") }

// raisedFault is the Fault that a linkage error becomes if it ever goes uncaught.
type raisedFault struct {
	exception Ref
	cause     *LinkError
	at        Place
	tick      int64
}

// NewThrowable makes an exception of a platform class without running guest code.
func (m *Machine) NewThrowable(class, message string, cause Ref) (Ref, error) {
	c, err := m.Load(BootLoader, class)
	if err != nil {
		return Null, fmt.Errorf("the class library cannot throw %s (%s): %v", dotted(class), message, err) //nolint:errorlint // this must not be taken for a linkage error
	}
	m.initialiseAtOnce(m.current, c)
	return m.library.NewThrowable(m, c, message, cause), nil
}

// Message returns an exception's detail message, without running guest code.
func (m *Machine) Message(throwable Ref) string { return m.Text(m.library.Message(m, throwable)) }

func (m *Machine) describeThrowable(r Ref) string {
	if message := m.Message(r); message != "" {
		return m.ClassOf(r).String() + ": " + message
	}
	return m.ClassOf(r).String()
}

// raise begins to throw. It reports false if the run has ended instead.
func (m *Machine) raise(t *Thread, e *thrown) bool {
	object := e.object
	if object == Null {
		if object, m.err = m.NewThrowable(e.class, e.message, e.cause); m.err != nil {
			m.status = Broken
			return false
		}
	}
	caught := m.willCatch(t, m.ClassOf(object))
	if !caught {
		if i := slices.IndexFunc(m.raised, func(r raisedFault) bool { return r.exception == object }); i >= 0 {
			m.haltOnLinkError(m.raised[i], 0)
			return false
		}
	}
	t.throw = Throw{Exception: object, From: t.place(), Caught: caught, Fresh: !e.passedOn}
	if f := t.top(); t.Depth() > 0 && f.pc == f.cia && !t.awaited() && t.owed.Method == nil {
		t.owed = t.place()
	}
	return true
}

// place is the instruction that the top frame began last.
func (t *Thread) place() Place { return Place{t.top().method, t.top().cia} }

// raiseLinkError throws a linkage error, or ends the run if nothing would catch it.
func (m *Machine) raiseLinkError(t *Thread, e *LinkError) bool {
	fault := raisedFault{cause: e, at: t.place(), tick: m.ticks}
	class, err := m.Load(BootLoader, e.Throws)
	if err != nil || !m.willCatch(t, class) {
		m.rollBack()
		m.haltOnLinkError(fault, t.Depth())
		return false
	}
	cause := e.guestCause
	if e.Check == check.MissingClass && cause == Null && e.absent != "" {
		cause, _ = m.NewThrowable(classNotFoundException, dotted(e.absent), Null) // the error is whole without it
	}
	m.initialiseAtOnce(t, class)
	fault.exception = m.library.NewThrowable(m, class, e.Detail, cause)
	m.raised = append(m.raised, fault)
	return m.raise(t, &thrown{object: fault.exception})
}

func (m *Machine) haltOnLinkError(r raisedFault, depth int) {
	if r.at.Method == nil || r.cause.Check == check.MalformedClass && !r.cause.fromGuest {
		m.status, m.err = Unloadable, r.cause
		return
	}
	m.halt(r.cause.fault(r.at, depth), r.tick)
}

// willCatch looks ahead for a handler of an exception.
func (m *Machine) willCatch(t *Thread, class *Class) bool {
	pending := t.pending
	for depth := t.Depth(); ; depth-- {
		for ; len(pending) > 0 && pending[len(pending)-1].depth == depth; pending = pending[:len(pending)-1] {
			k := &pending[len(pending)-1]
			if k.catch != nil && !k.transparent {
				return true
			}
			if k.wrapsIn != "" && !class.Extends(errorClass) {
				if wrapper, err := m.Load(BootLoader, k.wrapsIn); err == nil {
					class = wrapper
				}
			}
		}
		if depth == 0 {
			return false
		}
		if f := t.Frame(depth); f.Method().HandlerFor(f.CIA(), class) >= 0 {
			return true
		}
	}
}

// HandlerFor returns the index of the entry of the exception table that takes
// an exception thrown at an offset, or -1.
func (m *Method) HandlerFor(offset int, exception *Class) int {
	for i, h := range m.code().handlers {
		if h.Covers(offset) && (h.Catch == "" || exception.Extends(h.Catch)) {
			return i
		}
	}
	return -1
}

// passingOn runs cleanUp if a throws, and lets the exception go on: as it is if
// it is an Error or no wrapper is named, and otherwise as the cause of a wrapper.
func (a Action) passingOn(wrapper string, cleanUp func(*Call)) Action {
	return a.followedBy(handler{transparent: true, wrapsIn: wrapper, catch: func(c *Call) Action {
		cleanUp(c)
		if cause := c.Result.Ref(); wrapper != "" && !c.ClassOf(cause).Extends(errorClass) {
			return failure(&thrown{class: wrapper, cause: cause, passedOn: true})
		}
		return failure(&thrown{object: c.Result.Ref(), passedOn: true})
	}})
}

// unwind is a tick of a thread that is throwing: it enters a handler or leaves a frame.
func (m *Machine) unwind(t *Thread) error {
	object := t.throw.Exception
	for t.awaited() {
		if k := t.popPending(); k.catch != nil {
			t.throw = Throw{}
			if !k.transparent {
				m.settleOwed(t)
			}
			c := m.reopen(t, k, RefValue(object))
			return c.perform(c.run(k.catch))
		}
	}
	f := t.Frame(t.Depth())
	if index := f.Method().HandlerFor(f.CIA(), m.ClassOf(object)); index >= 0 {
		return m.enterHandler(t, f.Method().body.handlers[index])
	}
	balanced := t.isBalanced()
	if m.leave(t); !balanced && m.ClassOf(object).Name != illegalMonitorStateException {
		return unbalanced()
	}
	t.throw.Unwound++
	t.throw.Fresh = false
	return nil
}

func (m *Machine) settleOwed(t *Thread) {
	if t.owed.Method != nil {
		m.complete(t, t.owed)
		t.owed = Place{}
	}
}

func (m *Machine) enterHandler(t *Thread, h classfile.Handler) error {
	f := t.top()
	if err := m.stepAt(t, f.cia).checkHandler(h); err != nil {
		return err
	}
	f.pc, f.sp = h.Target, t.put(f.bottom(), KindRef, RefValue(t.throw.Exception))
	t.dropAbandoned(f)
	f.leaky = len(f.newRefs) > 0
	t.throw = Throw{}
	m.settleOwed(t)
	return nil
}

// dropAbandoned takes out of new-refs the objects that the frame can no longer reach.
func (t *Thread) dropAbandoned(f *frame) {
	words := t.words[f.base:f.sp]
	f.newRefs = slices.DeleteFunc(f.newRefs, func(r Ref) bool { return r != f.this && !slices.Contains(words, refWord(r)) })
}
