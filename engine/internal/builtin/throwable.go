package builtin

import (
	"cmp"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

type throwableLayout struct {
	intArray                                                    *vm.Class
	message, cause, causeKnown, backtrace, stackTrace, traceOff *vm.Field
}

func (l *library) throwables(m *vm.Machine) *throwableLayout {
	if l.throwableLayout == nil {
		field := own(m, "java/lang/Throwable").Field
		vm.Set(m, &l.throwableLayout, &throwableLayout{
			own(m, "[I"),
			field("detailMessage"), field("cause"), field("causeKnown"), field("backtrace"), field("stackTrace"), field("traceOff"),
		})
	}
	return l.throwableLayout
}

func (l *library) newThrowable(m *vm.Machine, class *vm.Class, message string, cause vm.Ref) vm.Ref {
	layout, r := l.throwables(m), m.NewObject(class)
	if message != "" {
		m.Store(r, layout.message, vm.RefValue(m.NewString(message)))
	}
	m.Store(r, layout.cause, vm.RefValue(cause))
	m.Store(r, layout.causeKnown, vm.BoolValue(cause != vm.Null))
	l.storeBacktrace(m, r, capture(m.Current(), m.Current().Depth()))
	return r
}

func (l *library) fillInStackTrace(c *vm.Call) vm.Action {
	this, depth := c.Ref(0), c.Thread.Depth()
	if c.Get(this, l.throwables(c.Machine).traceOff).Bool() {
		return vm.ReturnRef(this)
	}
	// The exception's own methods are no part of where it was made.
	for _, name := range [...]string{c.Method.Name, classfile.Constructor} {
		for ; depth > 0; depth-- {
			if method := c.Thread.Frame(depth).Method(); method.Name != name || !c.ClassOf(this).Is(method.Class) {
				break
			}
		}
	}
	l.storeBacktrace(c.Machine, this, capture(c.Thread, depth))
	return vm.ReturnRef(this)
}

// A backtrace has three numbers for each call, innermost first: a class's ID,
// the index of its method, and an offset or nativeOffset.
type backtrace []int32

const (
	numbersPerCall = 3
	deepestTrace   = 1024 // as in HotSpot
	nativeOffset   = -1
	nativeLine     = -2
)

func capture(t *vm.Thread, depth int) backtrace {
	trace := make(backtrace, 0, numbersPerCall*min(depth+1, deepestTrace))
	for ; depth > 0; depth-- {
		for _, native := range slices.Backward(t.Natives(depth)) {
			trace = trace.with(native, nativeOffset)
		}
		if trace = trace.with(t.Frame(depth).Method(), t.Frame(depth).CIA()); len(trace) == numbersPerCall*deepestTrace {
			break
		}
	}
	return trace
}

// with leaves out the classes made for call sites, as java does.
func (b backtrace) with(method *vm.Method, offset int) backtrace {
	if method.Class.Hidden || len(b) == numbersPerCall*deepestTrace {
		return b
	}
	return append(b, int32(method.Class.ID()), int32(slices.Index(method.Class.Methods, method)), int32(offset))
}

func (l *library) storeBacktrace(m *vm.Machine, throwable vm.Ref, trace backtrace) {
	layout := l.throwables(m)
	array := m.NewArray(layout.intArray, len(trace))
	copy(vm.Elements[int32](m, array), trace)
	m.Store(throwable, layout.backtrace, vm.RefValue(array))
	m.Store(throwable, layout.stackTrace, vm.RefValue(vm.Null))
}

func (l *library) decodeBacktrace(c *vm.Call) vm.Action {
	array := c.Get(c.Ref(0), l.throwables(c.Machine).backtrace).Ref()
	return returnElements(c, slices.Clone(vm.Elements[int32](c.Machine, array)))
}

// returnElements returns a StackTraceElement[].
func returnElements(c *vm.Call, trace backtrace) vm.Action {
	elementClass := own(c.Machine, "java/lang/StackTraceElement")
	array := c.NewArray(c.ArrayOf(elementClass), len(trace)/numbersPerCall)
	for i := range c.Length(array) {
		call, element := trace[i*numbersPerCall:], c.NewObject(elementClass)
		setText := func(field, text string) {
			if text != "" {
				c.Store(element, elementClass.Field(field), vm.RefValue(c.Literal(text)))
			}
		}
		class, line := c.Classes()[call[0]-1], nativeLine
		method := class.Methods[call[1]]
		if call[2] != nativeOffset {
			line = cmp.Or(class.File.LineAt(method.File.Code, int(call[2])), -1)
		}
		setText("declaringClass", class.JavaName())
		setText("methodName", method.Name)
		setText("fileName", class.File.SourceFile())
		if class.Loader == vm.BootLoader {
			setText("moduleName", "java.base")
		} else {
			setText("classLoaderName", "app")
		}
		c.Store(element, elementClass.Field("lineNumber"), vm.IntValue(int32(line)))
		c.SetElement(array, i, vm.RefValue(element))
	}
	return vm.ReturnRef(array)
}
