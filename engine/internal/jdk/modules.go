package jdk

import (
	"maps"
	"path/filepath"
	"slices"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Starting the module system takes longer than all the rest of a small program,
// and most never look at a module or a class loader. So it starts, quietly, when
// one of the few methods that lead to either is first called.

const (
	bootLoaderClass   = "jdk/internal/loader/BootLoader"
	classLoadersClass = "jdk/internal/loader/ClassLoaders"
	directBufferClass = "java/nio/DirectByteBuffer"
	baseModule        = "java.base"
)

type moduleSystem struct {
	starter       int // the ID of the thread that is starting it, or has
	ready         bool
	app, platform vm.Ref // the built-in loaders
	bootUnnamed   vm.Ref
	named         map[packageKey]vm.Ref
}

// packageKey is a package of a loader. The built-in loaders share no package, and count as one.
type packageKey struct {
	loader vm.Loader
	name   string
}

func (l *library) addModules() {
	afterStart := l.withModules(original)
	l.add(classClass, natives{
		"getModule":      l.withModules(withClass(0, func(c *vm.Call, class *vm.Class) vm.Action { return vm.ReturnRef(l.moduleOf(c.Machine, class)) })),
		"getClassLoader": withClass(0, l.classLoader), "getClassLoader0": withClass(0, l.classLoader),
		"getPackage": l.withProtectionDomain(original),
	})
	l.add(classLoaderClass, natives{"getSystemClassLoader": afterStart})
	l.add(classLoadersClass, natives{"bootLoader": afterStart, "platformClassLoader": afterStart, "appClassLoader": afterStart})
	l.add(threadClass, natives{"getContextClassLoader": afterStart, "setContextClassLoader": afterStart})
	l.add("java/lang/ModuleLayer", natives{"boot": afterStart})
	// The machine enforces no module's limits on bytecode; reflection checks them in Java.
	l.add("java/lang/Module", natives{
		"defineModule0": notNull(l.defineModule, 0),
		"addReads0":     nothing, "addExports0": nothing, "addExportsToAll0": nothing, "addExportsToAllUnnamed0": nothing,
	})
	l.add(bootLoaderClass, natives{
		"setBootLoaderUnnamedModule0": l.setBootUnnamedModule,
		"getSystemPackageLocation":    l.systemPackageLocation,
		"getSystemPackageNames":       l.systemPackageNames,
		"loadLibrary":                 nothing,
	})
	l.add("jdk/internal/jimage/NativeImageBuffer", natives{"getNativeMap": l.mapImage})
}

// withModules starts the module system, or waits for it, before some code runs.
func (l *library) withModules(code vm.Native) vm.Native {
	const pause, framesNeeded = 100 * time.Microsecond, 200
	var guarded vm.Native
	guarded = func(c *vm.Call) vm.Action {
		switch system := &l.modules; {
		case system.ready || system.starter == c.Thread.ID || !c.Started():
			return code(c)
		case system.starter != 0:
			return c.Sleep(int64(pause)).Then(guarded)
		case c.Thread.FramesLeft() < framesNeeded: // it cannot be started twice, so it must not fail half way
			return c.Throw("java/lang/StackOverflowError", "")
		default:
			vm.Set(c.Machine, &system.starter, c.Thread.ID)
			return c.Quietly(l.startModules).Then(code)
		}
	}
	return guarded
}

// startModules does the work of System.initPhase2 and initPhase3.
func (l *library) startModules(*vm.Call) vm.Action {
	system := &l.modules
	return inOrder(
		initialising(bootLoaderClass),
		initialising(classLoadersClass),
		func(c *vm.Call) vm.Action {
			vm.Set(c.Machine, &system.app, getStatic(c.Machine, classLoadersClass, "APP_LOADER").Ref())
			vm.Set(c.Machine, &system.platform, getStatic(c.Machine, classLoadersClass, "PLATFORM_LOADER").Ref())
			setStatic(c.Machine, classLoaderClass, "scl", vm.RefValue(system.app))
			return invoke(c, "jdk/internal/module/ModuleBootstrap", "boot")
		},
		func(c *vm.Call) vm.Action {
			setStatic(c.Machine, systemClass, "bootLayer", c.Result)
			if main := c.Machine.Thread(vm.MainThread); main != nil {
				setRef(c.Machine, main.Object, "contextClassLoader", system.app)
			}
			vm.Set(c.Machine, &system.ready, true)
			for _, class := range c.Classes() {
				l.noteLoader(c.Machine, class)
			}
			return vm.Done()
		},
	).Catch(func(c *vm.Call) vm.Action {
		vm.Set(c.Machine, &system.ready, true) // no other thread is to wait for ever
		return c.ThrowObject(c.Result.Ref())
	})
}

func keyOfPackage(loader vm.Loader, pkg string) packageKey {
	if loader == vm.AppLoader {
		loader = vm.BootLoader
	}
	return packageKey{loader, pkg}
}

func (l *library) defineModule(c *vm.Call) vm.Action {
	module := c.Ref(0)
	loader := l.loaderOf(getRef(c.Machine, module, "loader"))
	c.Pin(module)
	for _, name := range vm.Elements[vm.Ref](c.Machine, c.Ref(4)) {
		vm.Put(c.Machine, l.modules.named, keyOfPackage(loader, slashed(c.Text(name))), module)
	}
	return vm.Done()
}

func (l *library) setBootUnnamedModule(c *vm.Call) vm.Action {
	c.Pin(c.Ref(0))
	vm.Set(c.Machine, &l.modules.bootUnnamed, c.Ref(0))
	return vm.Done()
}

func innermost(class *vm.Class) *vm.Class {
	for class.Element != nil {
		class = class.Element
	}
	return class
}

// namedModule returns a class's module if that has a name and has been defined, and otherwise Null.
func (l *library) namedModule(class *vm.Class) vm.Ref {
	pkg := classfile.Package(class.Name)
	if isPrimitive(class) {
		pkg = "java/lang"
	}
	if class.Origin == vm.FromProgram {
		return vm.Null
	}
	return l.modules.named[keyOfPackage(class.Loader, pkg)]
}

func (l *library) moduleOf(m *vm.Machine, class *vm.Class) vm.Ref {
	class = innermost(class)
	module := getRef(m, class.Surrogate, "module")
	if module != vm.Null {
		return module
	}
	// While the system starts, a class of the JDK is in no module until its own is defined.
	if module = l.namedModule(class); module == vm.Null && l.modules.ready {
		module = l.modules.bootUnnamed
		if loader := getRef(m, class.Surrogate, "classLoader"); loader != vm.Null {
			module = getRef(m, loader, "unnamedModule")
		}
	}
	setRef(m, class.Surrogate, "module", module)
	return module
}

// classLoader answers for java.base without starting anything.
func (l *library) classLoader(c *vm.Call, class *vm.Class) vm.Action {
	read := func(c *vm.Call) vm.Action { return vm.Return(get(c.Machine, c.Ref(0), "classLoader")) }
	if class = innermost(class); l.modules.ready || isPrimitive(class) || class.Loader == vm.BootLoader && l.imageModule(class.Name) == baseModule {
		return read(c)
	}
	return l.withModules(read)(c)
}

// noteLoader tells a class's surrogate which loader the guest would have used for it.
func (l *library) noteLoader(m *vm.Machine, class *vm.Class) {
	loader := vm.Ref(class.Loader)
	switch {
	case class.Element != nil:
		loader = getRef(m, class.Element.Surrogate, "classLoader")
	case class.Loader == vm.AppLoader:
		loader = l.modules.app
	case class.Loader == vm.BootLoader:
		if module := l.namedModule(class); module != vm.Null {
			loader = getRef(m, module, "loader")
		}
	}
	setRef(m, class.Surrogate, "classLoader", loader)
}

func (l *library) systemPackageLocation(c *vm.Call) vm.Action {
	pkg := c.Text(c.Ref(0))
	if !slices.Contains(l.bootPackages(c.Machine), pkg) {
		return returnNull(c)
	}
	return vm.ReturnRef(c.NewString("jrt:/" + l.imageModule(pkg+"/")))
}

func (l *library) systemPackageNames(c *vm.Call) vm.Action {
	return vm.ReturnRef(newStringArray(c.Machine, l.bootPackages(c.Machine)))
}

// bootPackages lists the packages of which the boot loader has loaded a class.
func (l *library) bootPackages(m *vm.Machine) []string {
	packages := map[string]bool{}
	for _, class := range m.Classes() {
		if class.File != nil && class.Origin == vm.FromLibrary && getRef(m, class.Surrogate, "classLoader") == vm.Null {
			packages[classfile.Package(class.Name)] = true
		}
	}
	return slices.Sorted(maps.Keys(packages))
}

// mapImage lets the JDK's own reader, which serves resources and jrt: paths, see lib/modules.
func (l *library) mapImage(c *vm.Call) vm.Action {
	if c.Text(c.Ref(0)) != filepath.Join(l.options.Home, "lib", "modules") {
		return returnNull(c)
	}
	file := l.image.File()
	address := l.memory.MapFile(c.Machine, file, file.Size())
	return construct(c, directBufferClass, directBufferConstructor(c.Machine), vm.LongValue(address), vm.LongValue(file.Size()))
}
