package jdk

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// This file holds what differs between JDK 17 and JDK 25. Where it can, it asks
// the classes what they have rather than which release they are from, so that
// the releases in between need no entries of their own. A native that a release
// does not declare is never asked for.

const (
	oldConstructorAccessor = "jdk/internal/reflect/NativeConstructorAccessorImpl"
	newConstructorAccessor = "jdk/internal/reflect/DirectConstructorHandleAccessor$NativeAccessor"
	reflectionFactoryClass = "jdk/internal/reflect/ReflectionFactory"
)

func (l *library) addReleaseDifferences() {
	l.addDroppedNatives()
	l.addNewerNatives()
}

// addDroppedNatives adds those of JDK 17 that JDK 25 no longer has.
func (l *library) addDroppedNatives() {
	l.addWhereNative(classfile.ObjectName, natives{"wait": waitOn})
	l.addWhereNative(threadClass, natives{"yield": yield, "sleep": sleeping(time.Millisecond)})
	l.addWhereNative(classClass, natives{
		"isInterface": classTest((*vm.Class).IsInterface),
		"isArray":     classTest(func(class *vm.Class) bool { return class.Element != nil }),
		"isPrimitive": classTest(isPrimitive),
		"getModifiers": withClass(0, func(_ *vm.Call, class *vm.Class) vm.Action {
			return vm.ReturnInt(int32(classModifiers(class)))
		}),
		"getSigners": getSigners, "setSigners": setSigners,
		"getProtectionDomain0": l.withProtectionDomain(func(c *vm.Call) vm.Action { return vm.Return(get(c.Machine, c.Ref(0), "vm-domain")) }),
	})
	l.addWhereNative("java/lang/StringUTF16", natives{"isBigEndian": returnFalse})
	l.add("java/util/concurrent/atomic/AtomicLong", natives{"VMSupportsCS8": returnTrue})
	l.add("jdk/internal/misc/CDS", natives{"isDumpingClassList0": returnFalse, "isDumpingArchive0": returnFalse, "isSharingEnabled0": returnFalse})
	l.add(handleNativesClass, natives{"clearCallSiteContext": nothing})
	// With no security manager nobody consults these contexts.
	l.add("java/security/AccessController", natives{
		"getStackAccessControlContext": returnNull, "getInheritedAccessControlContext": returnNull,
		"getProtectionDomain": returnNull, "ensureMaterializedForStackWalk": nothing,
	})
	// The accessors that JDK 17 would generate after some calls break the verifier's rules on purpose.
	l.add(reflectionFactoryClass, natives{"inflationThreshold": returning(math.MaxInt32)})
	l.add("jdk/internal/reflect/NativeMethodAccessorImpl", natives{"invoke0": notNull(l.invokeMethod, 0)})
	l.add(oldConstructorAccessor, natives{"newInstance0": notNull(l.newInstance, 0)})
}

// addNewerNatives adds those that came after JDK 17.
func (l *library) addNewerNatives() {
	sleepUnit := time.Nanosecond
	if l.release < 21 {
		sleepUnit = time.Millisecond
	}
	l.add(classfile.ObjectName, natives{"wait0": waitOn})
	l.add(threadClass, natives{
		"threadState": withCurrentStatus,
		"isAlive0":    func(c *vm.Call) vm.Action { return vm.ReturnBool(get(c.Machine, c.Ref(0), "eetop") != 0) },
		"yield0":      yield, "sleep0": sleeping(sleepUnit), "sleepNanos0": sleeping(time.Nanosecond),
		"currentCarrierThread": currentThread, "getStackTrace0": l.traceOfThread, "getAllThreads": liveThreads,
		"getNextThreadIdOffset": l.threadCounter, "ensureMaterializedForStackWalk": nothing,
		"findScopedValueBindings": returnNull, // wanted only once the machine has cleared a thread's own, which it never does
		"scopedValueCache":        scopedValueCache, "setScopedValueCache": setScopedValueCache,
	})
	l.add(classClass, natives{
		"getProtectionDomain":  l.withProtectionDomain(original),
		"getClassFileVersion0": withClass(0, l.classFileVersion), "getClassAccessFlagsRaw0": withClass(0, rawAccessFlags),
	})
	l.add("java/lang/Shutdown", natives{"logRuntimeExit": nothing}) // it would start the whole of System.Logger
	l.add("java/lang/StackFrameInfo", natives{"expandStackFrameInfo": l.expandFrameInfo})
	l.add("java/lang/ref/Finalizer", natives{"isFinalizationEnabled": returnFalse})
	l.add("jdk/internal/misc/CDS", natives{"getCDSConfigStatus": returning(0), "needsClassInitBarrier0": returnFalse})
	l.add("jdk/internal/misc/PreviewFeatures", natives{"isPreviewEnabled": returnTrue}) // the machine loads such classes
	// Without continuations the JDK gives each virtual thread a thread of its own.
	l.add("jdk/internal/vm/ContinuationSupport", natives{"isSupported0": returnFalse})
	l.add("jdk/internal/vm/ForeignLinkerSupport", natives{"isSupported0": returnFalse})
	// A reflective call takes one native rather than a chain of method handles,
	// except where the method must be told who called it.
	l.add("jdk/internal/reflect/MethodHandleAccessorFactory", natives{"useNativeAccessor": notNull(func(c *vm.Call) vm.Action {
		method := reflectedMethod(c.Machine, c.Ref(0))
		if isMarked(method, callerSensitiveAnnotation) {
			return c.Original()
		}
		return returnTrue(c)
	}, 0)})
	l.add(vmClass, natives{"isJavaLangInvokeInited": returnTrue})
	l.add("jdk/internal/reflect/DirectMethodHandleAccessor$NativeAccessor", natives{"invoke0": notNull(l.invokeMethod, 0)})
	l.add(newConstructorAccessor, natives{"newInstance0": notNull(l.newInstance, 0)})
}

// setIfPresent stores to a field that only some releases have, and reports whether this one does.
func setIfPresent(m *vm.Machine, object vm.Ref, name string, v vm.Value) bool {
	f := findField(m.ClassOf(object), name)
	if f != nil {
		m.Store(object, f, v)
	}
	return f != nil
}

// describeInMirror fills the fields that replace natives of Class from JDK 25.
func describeInMirror(m *vm.Machine, class *vm.Class) {
	if setIfPresent(m, class.Surrogate, "primitive", vm.BoolValue(isPrimitive(class))) {
		set(m, class.Surrogate, "modifiers", vm.Value(classModifiers(class)))
	}
}

func setProtectionDomain(m *vm.Machine, class *vm.Class, domain vm.Value) {
	set(m, class.Surrogate, "vm-domain", domain)
	setIfPresent(m, class.Surrogate, "protectionDomain", domain)
}

// refuseSecurityManager makes System.setSecurityManager fail, as it does by default from JDK 18.
func refuseSecurityManager(m *vm.Machine) {
	if allowed := platformClass(m, systemClass).Field("allowSecurityManager"); allowed != nil {
		m.Store(vm.Null, allowed, getStatic(m, systemClass, "NEVER"))
	}
}

// threadFields returns the object with a thread's status and daemon flag, which from JDK 19 is not the thread.
func threadFields(m *vm.Machine, thread vm.Ref) vm.Ref {
	if holder := platformClass(m, threadClass).Field("holder"); holder != nil {
		return m.Get(thread, holder).Ref()
	}
	return thread
}

// prepareFirstThread gives the main thread the priority that, before JDK 19, its constructor copies from itself.
func prepareFirstThread(m *vm.Machine, thread vm.Ref) {
	setIfPresent(m, thread, "priority", getStatic(m, threadClass, "NORM_PRIORITY"))
}

// nativeConstructorAccessor names the class that hands a Constructor to newInstance0.
func (l *library) nativeConstructorAccessor() string {
	if l.release == 17 {
		return oldConstructorAccessor
	}
	return newConstructorAccessor
}

func (l *library) wrongArgumentCount(given, expected int) string {
	if l.release == 17 {
		return "wrong number of arguments"
	}
	return fmt.Sprintf("wrong number of arguments: %d expected: %d", given, expected)
}

func (l *library) wrongReceiver(given, expected *vm.Class) string {
	if l.release < 22 {
		return "object is not an instance of declaring class"
	}
	return fmt.Sprintf("object of type %s is not an instance of %s", l.className(given), l.className(expected))
}

// hiddenClassStem is what comes before the suffix in a hidden class's name. From JDK 21 a lambda's has no number.
func (l *library) hiddenClassStem(class *vm.Class) string {
	const lambda = "$$Lambda"
	if host, _, found := strings.Cut(class.JavaName(), lambda+"$"); found && l.release >= 21 {
		return host + lambda
	}
	return class.JavaName()
}

// bootstrapUpcall calls linkCallSite or linkDynamicConstant, which in JDK 17 take a pool index after the caller.
func bootstrapUpcall(c *vm.Call, name string, args ...vm.Value) vm.Action {
	method := findMethod(platformClass(c.Machine, handleNativesClass), name)
	if len(method.Params()) > len(args) {
		args = slices.Insert(args, 1, vm.IntValue(int32(c.Method.Site.Index)))
	}
	return c.Invoke(method, args...)
}

// backtraceOf returns the frames that initStackTraceElements is given: within the Throwable before JDK 19.
func backtraceOf(m *vm.Machine, argument vm.Ref) vm.Ref {
	if m.ClassOf(argument).Element == nil {
		return getRef(m, argument, "backtrace")
	}
	return argument
}

// stackWalkCounts reports whether a StackWalker's natives take the buffer's size
// and give a count of frames, rather than take a count and give the end.
func (l *library) stackWalkCounts() bool { return l.release >= 22 }

// fillFrameInfo describes a frame in an object of a StackWalker's buffer.
func (l *library) fillFrameInfo(m *vm.Machine, info vm.Ref, frame vm.Place) {
	hasPlace := setIfPresent(m, info, "bci", vm.IntValue(int32(frame.Offset)))
	if !l.stackWalkCounts() {
		member := getRef(m, info, "memberName")
		l.describeMethod(m, member, frame.Method, frame.Method.Class, false)
		nameMember(m, member, frame.Method)
		return
	}
	flags := get(m, info, "flags")&^frameFlagsMask | vm.Value(methodFlags(frame.Method))
	if isHiddenFrame(frame.Method) {
		flags |= isHiddenMember
	}
	subject := frame.Method.Class.Surrogate
	if hasPlace {
		subject = l.resolvedMethod(m, frame.Method)
	}
	setAll(m, info, fields{"flags": flags, "classOrMemberName": vm.RefValue(subject)})
}

// frameOfInfo is the inverse of fillFrameInfo.
func (l *library) frameOfInfo(m *vm.Machine, info vm.Ref) vm.Place {
	frame := vm.Place{Offset: int(get(m, info, "bci").Int())}
	if l.stackWalkCounts() {
		frame.Method = l.methodBehind(m, getRef(m, info, "classOrMemberName"))
	} else {
		frame.Method = l.target(m, getRef(m, info, "memberName"))
	}
	return frame
}

// directBufferConstructor is the descriptor of the one that wraps an address.
func directBufferConstructor(m *vm.Machine) string {
	if platformClass(m, directBufferClass).Method(classfile.Constructor, "(JJ)V") == nil {
		return "(JI)V"
	}
	return "(JJ)V"
}
