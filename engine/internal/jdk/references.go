package jdk

import "github.com/defensive-jvm/djvm/engine/internal/vm"

func (l *library) addReferences() {
	l.add(referenceClass, natives{
		"refersTo0": refersTo, "clear0": clearReferent,
		"waitForReferencePendingList":     awaitPending,
		"hasReferencePendingList":         func(c *vm.Call) vm.Action { return vm.ReturnBool(firstPending(c.Machine) != 0) },
		"getAndClearReferencePendingList": takePending,
	})
	l.add("java/lang/ref/PhantomReference", natives{"refersTo0": refersTo, "clear0": clearReferent})
}

func referentField(class *vm.Class) (field *vm.Field, soft bool) {
	soft = class.Name == "java/lang/ref/SoftReference"
	if class.Origin == vm.FromLibrary && (soft || class.Name == "java/lang/ref/WeakReference" || class.Name == "java/lang/ref/PhantomReference") {
		return class.Field("referent"), soft
	}
	return nil, false
}

func refersTo(c *vm.Call) vm.Action {
	return vm.ReturnBool(getRef(c.Machine, c.Ref(0), "referent") == c.Ref(1))
}

func clearReferent(c *vm.Call) vm.Action {
	setRef(c.Machine, c.Ref(0), "referent", vm.Null)
	return vm.Done()
}

// enqueueCleared hands the references that have a queue to the JDK's Reference Handler thread.
func (l *library) enqueueCleared(m *vm.Machine, cleared []vm.Ref) {
	for _, reference := range cleared {
		if queue := getRef(m, reference, "queue"); queue != vm.Null && m.ClassOf(queue).Name != "java/lang/ref/ReferenceQueue$Null" {
			set(m, reference, "discovered", firstPending(m))
			setStatic(m, referenceClass, "vm-pending", vm.RefValue(reference))
		}
	}
	if firstPending(m) == 0 || l.refHandler == vm.Null {
		return
	}
	if handler := m.ThreadOf(l.refHandler); handler != nil {
		m.Unpark(handler)
	} else {
		markAlive(m, l.refHandler)
		m.StartQuietDaemon(l.refHandler, runThread)
	}
}

func firstPending(m *vm.Machine) vm.Value { return getStatic(m, referenceClass, "vm-pending") }

func awaitPending(c *vm.Call) vm.Action {
	if firstPending(c.Machine) != 0 {
		return vm.Done()
	}
	return c.Park(vm.Null, 0).Then(awaitPending)
}

func takePending(c *vm.Call) vm.Action {
	first := firstPending(c.Machine)
	setStatic(c.Machine, referenceClass, "vm-pending", 0)
	return vm.Return(first)
}
