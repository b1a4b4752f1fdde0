package jdk

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const (
	builtinLoaderClass = "jdk/internal/loader/BuiltinClassLoader"
	resourceClass      = "jdk/internal/loader/Resource"
	noClassDefFound    = "java/lang/NoClassDefFoundError"

	// The flags of ClassLoader.defineClass0.
	defineNestmate = 1
	defineHidden   = 2

	firstClassVersion = 44 // a release reads class files up to this plus its number
)

func (l *library) addLoaders() {
	l.add(classLoaderClass, natives{
		"defineClass0":       notNull(l.defineForLookup, 1, 3),
		"defineClass1":       notNull(l.defineFromArray(0, 1, 2, 5), 2),
		"defineClass2":       notNull(l.defineFromBuffer, 2),
		"findLoadedClass0":   l.findLoadedClass,
		"findBootstrapClass": l.findBootstrapClass,
		"retrieveDirectives": l.assertionDirectives,
	})
	l.add(unsafeClass, natives{"defineClass0": notNull(l.defineFromArray(5, 1, 2, 6), 2)})
	l.add(classClass, natives{
		"forName0":                notNull(l.forName, 0),
		"desiredAssertionStatus":  withClass(0, l.assertionStatus),
		"desiredAssertionStatus0": withClass(0, l.defaultAssertionStatus),
	})
}

// loaderOf returns what the machine calls a loader.
func (l *library) loaderOf(object vm.Ref) vm.Loader {
	switch object {
	case vm.Null, l.modules.platform:
		return vm.BootLoader
	case l.modules.app:
		return vm.AppLoader
	default:
		return vm.Loader(object)
	}
}

func loadThroughGuest(c *vm.Call, loader vm.Loader, name string) vm.Action {
	return invoke(c, classLoaderClass, "loadClass(Ljava/lang/String;)Ljava/lang/Class;", vm.Value(loader), vm.RefValue(c.NewString(dotted(name))))
}

// findBuiltin finds a class as a built-in loader would. The machine has all of
// the JDK in its boot loader, but the guest's sees only some of the modules.
func (l *library) findBuiltin(m *vm.Machine, loader vm.Ref, name string) (*vm.Class, error) {
	class, err := m.Find(l.loaderOf(loader), name)
	if class == nil || loader == vm.Null && getRef(m, class.Surrogate, "classLoader") != vm.Null {
		return nil, err
	}
	return class, nil
}

func foundClass(c *vm.Call, class *vm.Class, err error) vm.Action {
	if err != nil {
		return c.Fail(err)
	}
	return vm.Return(mirrorOf(class))
}

// findLoadedClass gives a built-in loader whatever the machine can find, so that it never defines a class twice.
func (l *library) findLoadedClass(c *vm.Call) vm.Action {
	name := slashed(c.Text(c.Ref(1)))
	if loader := l.loaderOf(c.Ref(0)); loader > vm.AppLoader {
		return vm.Return(mirrorOf(c.Loaded(loader, name)))
	}
	class, err := l.findBuiltin(c.Machine, c.Ref(0), name)
	return foundClass(c, class, err)
}

func (l *library) findBootstrapClass(c *vm.Call) vm.Action {
	class, err := l.findBuiltin(c.Machine, vm.Null, slashed(c.Text(c.Ref(0))))
	return foundClass(c, class, err)
}

func (l *library) forName(c *vm.Call) vm.Action {
	given, initialise, loader := c.Text(c.Ref(0)), c.Bool(1), c.Ref(2)
	name := slashed(given)
	notFound := func(c *vm.Call, name string) vm.Action {
		return lang.Throw(c, "java/lang/ClassNotFoundException", name)
	}
	if strings.ContainsAny(given, "/") || !isClassName(name) {
		return notFound(c, name)
	}
	element := strings.TrimLeft(name, "[")
	if element != name {
		element = classfile.ClassName(element)
	}
	guest := l.loaderOf(loader)
	if guest > vm.AppLoader && element != "" && c.Loaded(guest, element) == nil {
		// The loader's own exception is to reach the caller, not a NoClassDefFoundError.
		return loadThroughGuest(c, guest, element).Then(func(c *vm.Call) vm.Action {
			class := c.Mirrored(c.Result.Ref())
			if class == nil || class.Name != element {
				return notFound(c, name)
			}
			c.NoteLoaded(guest, class)
			return l.forName(c)
		})
	}
	class, err := l.findBuiltin(c.Machine, loader, name)
	switch {
	case err != nil:
		return c.Fail(err)
	case class == nil && loader == vm.Null:
		return notFound(c, name)
	case class == nil:
		return notFound(c, dotted(element))
	case initialise:
		return c.Initialise(class).Then(returning(mirrorOf(class)))
	default:
		return vm.Return(mirrorOf(class))
	}
}

func isClassName(name string) bool {
	if strings.HasPrefix(name, "[") {
		return classfile.CheckFieldDescriptor(name) == nil
	}
	return name != "" && !strings.ContainsAny(name, ";[")
}

// definition is a class that the guest wants defined.
type definition struct {
	vm.Definition
	loader, name, domain vm.Ref
	data                 []byte
}

// defineFromArray is a native whose arguments are at the given places, with an offset and a length after the array.
func (l *library) defineFromArray(loader, name, array, domain int) vm.Native {
	return func(c *vm.Call) vm.Action {
		return l.defineSlice(c, definition{loader: c.Ref(loader), name: c.Ref(name), domain: c.Ref(domain)}, array)
	}
}

func (l *library) defineSlice(c *vm.Call, d definition, array int) vm.Action {
	var ok bool
	if d.data, ok = section[byte](c.Machine, c.Ref(array), c.Int(array+1), c.Int(array+2)); !ok {
		return lang.Throw(c, outOfBounds, "")
	}
	return l.define(c, d)
}

func (l *library) defineFromBuffer(c *vm.Call) vm.Action {
	data, ok := l.memory.Read(c.Machine, get(c.Machine, c.Ref(2), "address").Long()+int64(c.Int(3)), int64(c.Int(4)))
	if !ok {
		return lang.Throw(c, outOfBounds, "")
	}
	return l.define(c, definition{loader: c.Ref(0), name: c.Ref(1), domain: c.Ref(5), data: data})
}

func (l *library) defineForLookup(c *vm.Call) vm.Action {
	d := definition{loader: c.Ref(0), name: c.Ref(2), domain: c.Ref(6)}
	initialise, flags := c.Bool(7), c.Int(8)
	d.Hidden = flags&defineHidden != 0
	if flags&defineNestmate != 0 {
		d.Nest = c.Mirrored(c.Ref(1))
	}
	return inOrder(func(c *vm.Call) vm.Action { return l.defineSlice(c, d, 3) }, func(c *vm.Call) vm.Action {
		set(c.Machine, c.Result.Ref(), "classData", c.Args[9])
		if !initialise {
			return vm.Return(c.Result)
		}
		return c.Initialise(c.Mirrored(c.Result.Ref())).Then(returning(c.Result))
	})
}

func (l *library) define(c *vm.Call, d definition) vm.Action {
	d.Loader, d.Library = l.loaderOf(d.loader), d.loader == vm.Null
	file, err := classfile.Parse(slices.Clone(d.data))
	if err == nil && !d.Library {
		err = file.Check()
	}
	if err != nil {
		return c.Fail(vm.Malformed(err))
	}
	if latest := firstClassVersion + l.release; int(file.Major) > latest {
		return lang.Throw(c, "java/lang/UnsupportedClassVersionError", fmt.Sprintf(
			"%s has been compiled by a more recent version of the Java Runtime (class file version %d.%d), "+
				"this version of the Java Runtime only recognizes class file versions up to %d.0", file.Name, file.Major, file.Minor, latest))
	}
	if name := slashed(c.Text(d.name)); d.name != vm.Null && !d.Hidden && name != file.Name {
		return lang.Throw(c, noClassDefFound, fmt.Sprintf("%s (wrong name: %s)", name, file.Name))
	}
	if d.Loader != vm.BootLoader && strings.HasPrefix(file.Name, "java/") {
		return lang.Throw(c, "java/lang/SecurityException", "Prohibited package name: "+dotted(classfile.Package(file.Name)))
	}
	class, err := c.Define(file, d.Definition)
	if err != nil {
		return c.Fail(err)
	}
	setRef(c.Machine, class.Surrogate, "classLoader", d.loader)
	setProtectionDomain(c.Machine, class, vm.RefValue(d.domain))
	return vm.ReturnRef(class.Surrogate)
}

// withProtectionDomain first does for a class of the class path what the
// application loader would have done on defining it: it defines the package from
// the jar's manifest, and gives the class a domain that says where it is from.
func (l *library) withProtectionDomain(code vm.Native) vm.Native {
	return l.withModules(withClass(0, func(c *vm.Call, class *vm.Class) vm.Action {
		if class.Origin != vm.FromProgram || get(c.Machine, class.Surrogate, "vm-domain") != 0 {
			return code(c)
		}
		return c.Quietly(func(c *vm.Call) vm.Action { return l.adopt(c, class) }).Then(code)
	}))
}

func (l *library) adopt(c *vm.Call, class *vm.Class) vm.Action {
	app := vm.RefValue(l.modules.app)
	classPath, path := get(c.Machine, app.Ref(), "ucp"), vm.RefValue(c.NewString(class.Name+".class"))
	return invoke(c, "jdk/internal/loader/URLClassPath", "getResource(Ljava/lang/String;)L"+resourceClass+";", classPath, path).
		Then(func(c *vm.Call) vm.Action {
			if c.Result.Ref() == vm.Null { // it was compiled or assembled for this run
				return returnNull(c)
			}
			return definePackage(c, app, c.Result, dotted(classfile.Package(class.Name)))
		}).
		Then(func(c *vm.Call) vm.Action {
			return construct(c, "java/security/CodeSource", "(Ljava/net/URL;[Ljava/security/CodeSigner;)V", c.Result, 0)
		}).
		Then(func(c *vm.Call) vm.Action {
			return invoke(c, "java/security/SecureClassLoader", "getProtectionDomain", app, c.Result)
		}).
		Then(func(c *vm.Call) vm.Action {
			setProtectionDomain(c.Machine, class, c.Result)
			return vm.Done()
		})
}

// definePackage defines the package of a class's resource, and gives the URL of its folder or jar.
func definePackage(c *vm.Call, loader, resource vm.Value, name string) vm.Action {
	return invoke(c, resourceClass, "getCodeSourceURL", resource).Then(func(c *vm.Call) vm.Action {
		url := c.Result
		if name == "" {
			return vm.Return(url)
		}
		return invoke(c, resourceClass, "getManifest", resource).Then(func(c *vm.Call) vm.Action {
			return invoke(c, builtinLoaderClass, "defineOrCheckPackage", loader, vm.RefValue(c.NewString(name)), c.Result, url)
		}).Then(returning(url)).Keep(url.Ref())
	}).Keep(resource.Ref())
}

// assertionStatus spares a class with an assert statement the module system.
// Until that has started, no loader can have been told anything else.
func (l *library) assertionStatus(c *vm.Call, class *vm.Class) vm.Action {
	if l.modules.ready {
		return c.Original()
	}
	return l.defaultAssertionStatus(c, class)
}

func (l *library) defaultAssertionStatus(_ *vm.Call, class *vm.Class) vm.Action {
	return vm.ReturnBool(l.options.Assertions && class.Loader != vm.BootLoader)
}

func (l *library) assertionDirectives(c *vm.Call) vm.Action {
	noNames := vm.RefValue(newStringArray(c.Machine, nil))
	noFlags := vm.RefValue(newPrimitiveArray[byte](c.Machine, vm.KindBoolean, nil))
	return vm.ReturnRef(newObject(c.Machine, "java/lang/AssertionStatusDirectives", fields{
		"classes": noNames, "classEnabled": noFlags, "packages": noNames, "packageEnabled": noFlags,
		"deflt": vm.BoolValue(l.options.Assertions),
	}))
}
