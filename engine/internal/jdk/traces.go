package jdk

import (
	"cmp"
	"iter"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Throwable's backtrace is an int array with three numbers for each frame:
// the class's ID, the method's index in the class, and the offset.

const (
	traceElementClass = "java/lang/StackTraceElement"
	longestTrace      = 1024
	inNative          = -1 // the offset of a native's frame

	// The bits of StackTraceElement.format, which leave out the loader's name and the module's version.
	formatBuiltinLoader = 1
	formatJDKModule     = 2
)

func (l *library) addTraces() {
	l.add(throwableClass, natives{"fillInStackTrace(I)Ljava/lang/Throwable;": func(c *vm.Call) vm.Action {
		recordTrace(c.Machine, c.Ref(0), true)
		return vm.ReturnRef(c.Ref(0))
	}})
	// The machine words the message when it throws; one that the program constructs has none.
	l.add("java/lang/NullPointerException", natives{"getExtendedNPEMessage": returnNull})
	l.add(traceElementClass, natives{
		"initStackTraceElements": notNull(l.initTraceElements, 0, 1),
		"computeFormat":          nothing, // describeFrame has, without needing the module system
	})
	l.add(threadClass, natives{"dumpThreads": notNull(l.dumpThreads, 0)})
	l.add("jdk/internal/reflect/Reflection", natives{"getCallerClass": callerClass})
	l.add(vmClass, natives{"latestUserDefinedLoader0": l.withModules(l.latestUserLoader)})
}

// frames yields a thread's calls from a depth outwards, those of native methods included.
func frames(t *vm.Thread, depth int) iter.Seq[vm.Place] {
	return func(yield func(vm.Place) bool) {
		for ; depth > 0; depth-- {
			for _, native := range slices.Backward(t.Natives(depth)) {
				if native.Flags.Has(classfile.Native) && native.Site == nil && !isPolymorphic(native) && !yield(vm.Place{Method: native, Offset: inNative}) {
					return
				}
			}
			if f := t.Frame(depth); !yield(vm.Place{Method: f.Method(), Offset: f.CIA()}) {
				return
			}
		}
	}
}

func isHiddenFrame(method *vm.Method) bool {
	return method.Class.Hidden || isMarked(method, hiddenAnnotation)
}

func (l *library) newThrowable(m *vm.Machine, class *vm.Class, message string, cause vm.Ref) vm.Ref {
	throwable := m.NewObject(class)
	if message != "" {
		setRef(m, throwable, "detailMessage", m.NewString(message))
	}
	setRef(m, throwable, "cause", cmp.Or(cause, throwable)) // itself stands for "not yet set"
	set(m, throwable, "stackTrace", getStatic(m, throwableClass, "UNASSIGNED_STACK"))
	set(m, throwable, "suppressedExceptions", getStatic(m, throwableClass, "SUPPRESSED_SENTINEL"))
	recordTrace(m, throwable, false)
	return throwable
}

func detailMessage(m *vm.Machine, throwable vm.Ref) vm.Ref {
	return getRef(m, throwable, "detailMessage")
}

// recordTrace leaves out, if the guest is constructing the exception, the frames that do that.
func recordTrace(m *vm.Machine, throwable vm.Ref, constructing bool) {
	t, class := m.Current(), m.ClassOf(throwable)
	var trace []int32
	for frame := range frames(t, t.Depth()) {
		method := frame.Method
		constructing = constructing && (method.Name == "fillInStackTrace" || method.Name == classfile.Constructor) && class.Is(method.Class)
		if constructing || isHiddenFrame(method) {
			continue
		}
		trace = append(trace, int32(method.Class.ID()), int32(slices.Index(method.Class.Methods, method)), int32(frame.Offset))
		if len(trace) == 3*longestTrace {
			break
		}
	}
	setRef(m, throwable, "backtrace", newPrimitiveArray(m, vm.KindInt, trace))
	set(m, throwable, "depth", vm.Value(len(trace)/3))
}

func (l *library) initTraceElements(c *vm.Call) vm.Action {
	trace := slices.Clone(vm.Elements[int32](c.Machine, backtraceOf(c.Machine, c.Ref(1))))
	for i := range min(c.Length(c.Ref(0)), len(trace)/3) {
		class, method, offset := trace[3*i], trace[3*i+1], trace[3*i+2]
		l.describeFrame(c.Machine, c.Element(c.Ref(0), i).Ref(), vm.Place{Method: c.Classes()[class-1].Methods[method], Offset: int(offset)})
	}
	return vm.Done()
}

// describeFrame fills in a StackTraceElement.
func (l *library) describeFrame(m *vm.Machine, element vm.Ref, frame vm.Place) {
	const unknownLine, nativeLine = -1, -2
	class, line := frame.Method.Class, nativeLine
	if frame.Offset != inNative {
		line = cmp.Or(class.File.LineAt(frame.Method.File.Code, frame.Offset), unknownLine)
	}
	setAll(m, element, fields{
		"declaringClass": literalOrNull(m, l.className(class)), "methodName": literalOrNull(m, frame.Method.Name),
		"fileName": literalOrNull(m, class.File.SourceFile()), "lineNumber": vm.IntValue(int32(line)),
	})
	if module := l.namedModule(class); module != vm.Null {
		set(m, element, "moduleName", get(m, module, "name"))
	}
	if loader := getRef(m, class.Surrogate, "classLoader"); loader != vm.Null {
		set(m, element, "classLoaderName", get(m, loader, "name"))
	}
	switch module := l.imageModule(class.Name); {
	case class.Loader == vm.AppLoader:
		setAll(m, element, fields{"classLoaderName": literalOrNull(m, "app"), "format": formatBuiltinLoader})
	case class.Loader == vm.BootLoader && module != "":
		setAll(m, element, fields{
			"moduleName": literalOrNull(m, module), "moduleVersion": getStatic(m, "java/lang/VersionProps", "VERSION_NUMBER"),
			"format": formatBuiltinLoader | formatJDKModule,
		})
	}
}

// threadTrace returns an array of a thread's frames, or Null if it is not alive.
func (l *library) threadTrace(m *vm.Machine, thread vm.Ref) vm.Ref {
	t := m.ThreadOf(thread)
	if t == nil {
		return vm.Null
	}
	var elements []vm.Ref
	for frame := range frames(t, t.Depth()) {
		if !isHiddenFrame(frame.Method) && len(elements) < longestTrace {
			element := newObject(m, traceElementClass, nil)
			l.describeFrame(m, element, frame)
			elements = append(elements, element)
		}
	}
	return newArray(m, traceElementClass, elements)
}

func (l *library) traceOfThread(c *vm.Call) vm.Action {
	return vm.ReturnRef(l.threadTrace(c.Machine, c.Ref(0)))
}

func (l *library) dumpThreads(c *vm.Call) vm.Action {
	traces := slices.Clone(vm.Elements[vm.Ref](c.Machine, c.Ref(0)))
	for i, thread := range traces {
		traces[i] = l.threadTrace(c.Machine, thread)
	}
	return vm.ReturnRef(newArray(c.Machine, "[L"+traceElementClass+";", traces))
}

// isReflectionFrame reports whether a method only passes on a call for reflection or a method handle.
func isReflectionFrame(method *vm.Method) bool {
	class := method.Class
	return class.Loader == vm.BootLoader && (class.Name == methodClass && method.Name == "invoke" ||
		class.Extends("jdk/internal/reflect/MethodAccessorImpl") || isMarked(method, compiledFormAnnotation))
}

// callerClass finds who called the method that asks.
func callerClass(c *vm.Call) vm.Action {
	for depth := c.Thread.Depth() - 1; depth > 0; depth-- {
		if method := c.Thread.Frame(depth).Method(); !isReflectionFrame(method) {
			return vm.Return(mirrorOf(method.Class))
		}
	}
	return returnNull(c)
}

func (l *library) latestUserLoader(c *vm.Call) vm.Action {
	for frame := range frames(c.Thread, c.Thread.Depth()) {
		if loader := getRef(c.Machine, frame.Method.Class.Surrogate, "classLoader"); loader != vm.Null && loader != l.modules.platform {
			return vm.ReturnRef(loader)
		}
	}
	return returnNull(c)
}
