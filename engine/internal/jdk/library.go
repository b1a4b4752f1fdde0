// Package jdk is the class library of an installed JDK, 17 to 25: it reads the
// classes from lib/modules and supplies what HotSpot would, in Go.
//
// Start-up runs only the first of the JDK's three phases (start.go). The module
// system and the built-in class loaders come up when the program first asks for
// one (modules.go); until then, and afterwards too, the machine finds the
// classes of the JDK and the class path itself.
//
// Natives are in files named for their subject, and those that reach files in
// package hostio. What differs between releases is in releases.go.
package jdk

import (
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/jdk/hostio"
	"github.com/defensive-jvm/djvm/engine/internal/jdk/offheap"
	"github.com/defensive-jvm/djvm/engine/internal/jimage"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// library is the state of one machine's JDK.
type library struct {
	options    Options
	release    int
	image      *jimage.Image
	natives    map[string]natives // by class
	host       *hostio.Host
	memory     offheap.Memory
	properties map[string]string

	// What has been read from the image, which no run changes.
	files           map[string]*classfile.Class
	moduleOfPackage map[string]string

	// The rest changes only through the machine's journal.
	strings    *stringLayout
	modules    moduleSystem
	handles    handleTables
	refHandler vm.Ref // the thread that enqueues cleared references
}

// natives holds a class's Go code. A key is a method's name, followed by its
// descriptor where the name is not enough.
type natives map[string]vm.Native

// New returns the library of a JDK, for one machine.
func New(options Options) (vm.Library, error) {
	installed, err := classpath.FindJDK(options.Home)
	if err != nil {
		return vm.Library{}, err
	}
	options.Home = installed.Home
	image, err := jimage.Open(options.Home)
	if err != nil {
		return vm.Library{}, err
	}
	l := &library{
		options: options, release: installed.Release, image: image, natives: map[string]natives{},
		files: map[string]*classfile.Class{}, moduleOfPackage: map[string]string{},
		modules: moduleSystem{named: map[packageKey]vm.Ref{}}, handles: newHandleTables(),
	}
	l.properties = l.systemProperties()
	l.host = hostio.New(hostio.Config{
		Home: options.Home, ClassPath: options.ClassPath, AllowRead: options.AllowRead, AllowWrite: options.AllowWrite, Memory: &l.memory,
	})
	for _, subject := range []func(){
		l.addSystem, l.addClasses, l.addLoaders, l.addModules, l.addThreads, l.addReferences, l.addTraces, l.addStackWalks,
		l.addMembers, l.addReflectiveCalls, l.addArrays, l.addUnsafe, l.addMemberNames, l.addIntrinsics, l.addReleaseDifferences,
	} {
		subject()
	}
	return vm.Library{
		Class: l.classFile, Native: l.native,
		NewString: l.newString, Chars: l.chars, NewThrowable: l.newThrowable, Message: detailMessage,
		Start: l.start, Uncaught: dispatchUncaught, Leave: leaveThread, Ended: threadEnded, Shutdown: shutDown, ThreadName: threadName,
		Mirror: l.mirror, Referent: referentField, Cleared: l.enqueueCleared,
		LoadClass: loadThroughGuest, Dynamic: l.dynamic,
	}, nil
}

func (l *library) add(class string, code natives) {
	if known := l.natives[class]; known != nil {
		maps.Copy(known, code)
	} else {
		l.natives[class] = code
	}
}

// addWhereNative adds code that must not replace a method of the same name that has bytecode.
func (l *library) addWhereNative(class string, code natives) {
	for name, native := range code {
		l.add(class, natives{nativePrefix + name: native})
	}
}

const nativePrefix = "native "

func (l *library) native(method *vm.Method) vm.Native {
	if isPolymorphic(method) {
		return l.polymorphic(method)
	}
	if own := l.natives[method.Class.Name]; own != nil {
		if code := own[method.Name+method.Descriptor]; code != nil {
			return code
		}
		if code := own[method.Name]; code != nil {
			return code
		}
		if code := own[nativePrefix+method.Name]; code != nil && method.Flags.Has(classfile.Native) {
			return code
		}
	}
	if code := lang.Native(method); code != nil {
		return code
	}
	if code := l.host.Native(method); code != nil {
		return code
	}
	if method.Flags.Has(classfile.Native) && method.Descriptor == "()V" && slices.Contains(bindingMethods, method.Name) {
		return nothing
	}
	return nil
}

// bindingMethods only tell the JDK's C code where fields and methods are.
var bindingMethods = []string{"registerNatives", "initIDs", "initNative"}

func (l *library) classFile(name string) (*classfile.Class, error) {
	if file, known := l.files[name]; known {
		return file, nil
	}
	module := l.imageModule(name)
	if module == "" {
		return nil, nil
	}
	var file *classfile.Class
	data, err := l.image.Read(module, name+".class")
	if err == nil {
		file, err = classfile.Parse(data)
	}
	switch {
	case err == nil:
		inject(file)
	case !errors.Is(err, fs.ErrNotExist):
		return nil, fmt.Errorf("%s in the JDK at %s: %w", name, l.options.Home, err)
	}
	l.files[name] = file
	return file, nil
}

// imageModule returns the module of the JDK that has a class's package, or "".
func (l *library) imageModule(class string) string {
	pkg := classfile.Package(class)
	module, known := l.moduleOfPackage[pkg]
	if !known {
		module = l.image.ModuleOfClass(class)
		l.moduleOfPackage[pkg] = module
	}
	return module
}

// injectedFields are where natives keep what they know of an object, as
// HotSpot's do. No Java source can name one, and reflection does not list them.
var injectedFields = map[string][]classfile.Field{
	classClass:               {{Name: "vm-domain", Descriptor: objectType}, {Name: "vm-signers", Descriptor: objectType}},
	threadClass:              {{Name: "vm-scoped-values", Descriptor: objectType}},
	referenceClass:           {{Name: "vm-pending", Descriptor: objectType, Flags: classfile.Static}},
	constructorClass:         {{Name: "vm-instantiates", Descriptor: objectType}},
	resolvedMethodClass:      {{Name: "vm-target", Descriptor: "I"}},
	abstractStackWalkerClass: {{Name: "vm-walked", Descriptor: "I"}},
}

func inject(file *classfile.Class) {
	for _, field := range injectedFields[file.Name] {
		field.Flags |= classfile.Private | classfile.Transient | classfile.Synthetic
		file.Fields = append(file.Fields, &field)
	}
}

func isInjected(f *vm.Field) bool {
	return f.Class.Origin == vm.FromLibrary && strings.HasPrefix(f.Name, "vm-")
}
