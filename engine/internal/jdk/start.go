package jdk

import "github.com/defensive-jvm/djvm/engine/internal/vm"

const (
	threadGroupClass = "java/lang/ThreadGroup"
	systemBooted     = 4 // the last of jdk.internal.misc.VM's levels of start-up
)

// start runs System.initPhase1 and what it takes for granted, and then declares
// the JDK started: modules.go makes that true when it first matters.
func (l *library) start(c *vm.Call) vm.Action {
	l.stringLayout(c.Machine)
	return inOrder(
		initialising(stringClass),
		initialising(systemClass),
		initialising(classClass),
		createMainThread,
		initialising(throwableClass),
		initialising("java/lang/reflect/AccessibleObject"),
		initialising(referenceClass),
		func(c *vm.Call) vm.Action { return invoke(c, systemClass, "initPhase1") },
		func(c *vm.Call) vm.Action {
			setStatic(c.Machine, vmClass, "initLevel", systemBooted)
			refuseSecurityManager(c.Machine)
			return vm.Done()
		},
	)
}

func createMainThread(*vm.Call) vm.Action {
	return inOrder(
		initialising(threadClass),
		func(c *vm.Call) vm.Action { return construct(c, threadGroupClass, "()V") },
		func(c *vm.Call) vm.Action {
			return construct(c, threadGroupClass, "(Ljava/lang/ThreadGroup;Ljava/lang/String;)V", c.Result, literalOrNull(c.Machine, "main"))
		},
		func(c *vm.Call) vm.Action {
			// The constructor copies from the current thread, which is the one being made.
			c.Thread.Object = newObject(c.Machine, threadClass, nil)
			prepareFirstThread(c.Machine, c.Thread.Object)
			return invoke(c, threadClass, "<init>(Ljava/lang/ThreadGroup;Ljava/lang/String;)V",
				vm.RefValue(c.Thread.Object), c.Result, literalOrNull(c.Machine, "main"))
		},
		func(c *vm.Call) vm.Action {
			markAlive(c.Machine, c.Thread.Object)
			return vm.Done()
		},
	)
}

// shutDown runs the shutdown hooks. Adding one initialises their class.
func shutDown(c *vm.Call) vm.Action {
	const shutdownClass = "java/lang/Shutdown"
	if c.Loaded(vm.BootLoader, shutdownClass) == nil {
		return vm.Done()
	}
	return invoke(c, shutdownClass, "shutdown")
}
