package vm

import "github.com/defensive-jvm/djvm/engine/internal/classfile"

// Library is a class library: the platform's classes, their natives, and what
// the machine cannot do without knowing them. It serves one machine. Functions
// that take a *Machine run no guest code. Those marked optional may be nil.
type Library struct {
	// Class returns a class of the platform, or nil if there is none. It must
	// give the same answer each time, and may be asked without the class being loaded.
	Class func(name string) (*classfile.Class, error)
	// Native returns the Go code for a method of the platform, or nil. It is
	// asked about every such method that is called, so it can replace bytecode
	// too. A signature-polymorphic method is asked about for each descriptor in use.
	Native func(method *Method) Native

	// NewString makes a string, and Chars reads one. Neither keeps the slice.
	NewString func(m *Machine, chars []uint16) Ref
	Chars     func(m *Machine, s Ref) []uint16
	// NewThrowable makes an exception with the stack trace of m.Current(). An
	// empty message stands for null, and the cause may be Null.
	NewThrowable func(m *Machine, class *Class, message string, cause Ref) Ref
	// Message returns an exception's detail message as it is stored, or Null.
	Message func(m *Machine, throwable Ref) Ref

	// Start runs quietly on the main thread before the entry class is loaded. Optional.
	Start Native
	// Uncaught runs quietly on a thread that an exception has left. Optional.
	Uncaught func(c *Call, exception Ref) Action
	// Leave runs quietly as the last guest code of each thread. Optional.
	Leave Native
	// Ended marks a thread's object as dead, just before those who wait on it are notified. Optional.
	Ended func(m *Machine, t *Thread)
	// Shutdown runs quietly once the last thread that is no daemon has ended. Optional.
	Shutdown Native
	// ThreadName returns the name of a thread whose Object is set. Optional.
	ThreadName func(m *Machine, t *Thread) string

	// Mirror fills in the fields of a class's new surrogate. Optional.
	Mirror func(m *Machine, class *Class)
	// Referent returns the field that instances of a class hold weakly, or nil; and whether they
	// hold it softly, until the heap is full. Subclasses inherit both. Optional.
	Referent func(class *Class) (field *Field, soft bool)
	// Cleared is told of the weak references that a collection has cleared. Optional.
	Cleared func(m *Machine, references []Ref)

	// LoadClass asks a guest loader for a class that is no array, and returns
	// its surrogate or throws. Needed only by a library that calls Define with such a loader.
	LoadClass func(c *Call, loader Loader, name string) Action
	// Dynamic is the code of every call site and constant that the machine does
	// not link itself; c.Method.Site says which. A call site's method has the
	// site's descriptor and is called each time. A constant's (a method type, a
	// method handle or a dynamic constant) takes nothing, and is called once. Optional.
	Dynamic Native

	// Lacks is a sentence for when a class or member of the platform is missing. Optional.
	Lacks string
}
