package vm

import (
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// isReadyFor reports whether a thread may use the class without initialising it.
func (c *Class) isReadyFor(t *Thread) bool {
	return c.Status == Initialised || c.Status == Initialising && c.initialiser == t.ID
}

func (c *Class) classInitialiser() *Method { return c.Method(classfile.ClassInitialiser, "()V") }

// prerequisites lists the classes that are initialised before c, in order (JVMS 5.5).
func (c *Class) prerequisites() []*Class {
	if c.IsInterface() || c.Super == nil {
		return nil
	}
	before := []*Class{c.Super}
	var seen []*Class
	var visit func(*Class)
	visit = func(class *Class) {
		for _, parent := range class.Interfaces {
			if slices.Contains(seen, parent) {
				continue
			}
			seen = append(seen, parent)
			visit(parent)
			if slices.ContainsFunc(parent.Methods, func(m *Method) bool { return m.isConcrete() && !m.IsStatic() }) {
				before = append(before, parent)
			}
		}
	}
	visit(c)
	return before
}

func (c *Class) needsNoCode(t *Thread) bool {
	return c.isReadyFor(t) || c.Status == Loaded && c.classInitialiser() == nil &&
		!slices.ContainsFunc(c.prerequisites(), func(p *Class) bool { return !p.needsNoCode(t) })
}

// initialiseAtOnce initialises a class if that takes no guest code, and reports whether it is ready.
func (m *Machine) initialiseAtOnce(t *Thread, c *Class) bool {
	if c.isReadyFor(t) {
		return true
	}
	if !c.needsNoCode(t) {
		return false
	}
	for _, p := range c.prerequisites() {
		m.initialiseAtOnce(t, p)
	}
	m.MarkInitialised(c)
	return true
}

// MarkInitialised gives a class's statics their constant values and counts it
// as initialised, without running <clinit>. A library then fills in the rest.
func (m *Machine) MarkInitialised(c *Class) {
	Set(m, &c.Status, Initialised)
	m.storeConstants(c)
}

func (m *Machine) storeConstants(c *Class) {
	for _, f := range c.Fields {
		if !f.IsStatic() {
			continue
		}
		index := c.File.ConstantValue(f.File)
		if constant := c.File.Pool.At(index); constant.Tag == classfile.TagString {
			m.Store(Null, f, RefValue(m.Literal(c.File.Pool.Text(index))))
		} else if index != 0 {
			m.Store(Null, f, Value(constant.Bits))
		}
	}
	m.commit() // the stores cannot be rolled back
}

// Initialise initialises a class if it needs it, as an instruction's first use would.
func (c *Call) Initialise(class *Class) Action {
	if c.initialiseAtOnce(c.Thread, class) {
		return Done()
	}
	switch class.Status {
	case Erroneous:
		return failure(&thrown{class: noClassDefFoundError, message: "Could not initialize class " + class.JavaName(), cause: class.failure})
	case Initialising:
		return block(blocking{state: AwaitingClass, on: class.Surrogate}).Then(initialising(class))
	default:
	}
	Set(c.Machine, &class.Status, Initialising)
	Set(c.Machine, &class.initialiser, c.Thread.ID)
	c.storeConstants(class)

	work := Done()
	for _, p := range class.prerequisites() {
		work = work.Then(initialising(p))
	}
	if method := class.classInitialiser(); method != nil {
		work = work.Then(func(c *Call) Action { return c.Invoke(method) })
	}
	failed := func(c *Call) {
		c.noteFailure(class, c.Result.Ref())
		c.endInitialisation(class, Erroneous)
	}
	return work.passingOn(exceptionInInitializerError, failed).Then(func(c *Call) Action {
		c.endInitialisation(class, Initialised)
		return Done()
	})
}

func initialising(class *Class) Native { return func(c *Call) Action { return c.Initialise(class) } }

// noteFailure makes the cause that later uses of a class report.
func (m *Machine) noteFailure(class *Class, exception Ref) {
	message := "Exception " + m.describeThrowable(exception) + ` [in thread "` + m.ThreadName(m.current) + `"]`
	if cause, err := m.NewThrowable(exceptionInInitializerError, message, Null); err == nil {
		m.Pin(cause)
		Set(m, &class.failure, cause)
	}
}

func (m *Machine) endInitialisation(class *Class, status ClassStatus) {
	Set(m, &class.Status, status)
	m.wakeAll(AwaitingClass, class.Surrogate)
	if status == Erroneous {
		m.forgetCompiled() // it may take the class to be ready
	}
}
