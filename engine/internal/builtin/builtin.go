// Package builtin is the class library that needs no JDK: Java source of our
// own under src, its classes embedded, and the natives that they stand on.
//
// A member behaves as the JDK's does or is absent, because a program that names
// an absent one is run on a JDK instead. Nothing is loaded or allocated before
// the program asks for it.
package builtin

import (
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/lang/floattext"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Options are the settings of one run.
type Options struct {
	Properties map[string]string // as from -D
	Assertions bool              // as from -ea
	// Release is the Java that the program was compiled for. Where JDKs word or
	// print things differently, from 19 on it is as JDK 25, and otherwise as JDK 17.
	Release int
}

type library struct {
	Options
	classes map[string]*classfile.Class
	tables  map[string]natives // by class

	// Set through the journal, when first needed.
	stringLayout    *stringLayout
	builderLayout   *builderLayout
	throwableLayout *throwableLayout

	// Work space of the running native.
	chars []uint16
	bytes []byte
}

// natives holds a class's Go code, by name and descriptor or, for all overloads, by name.
type natives map[string]vm.Native

// New returns a library for one machine.
func New(options Options) vm.Library {
	l := &library{Options: options, classes: map[string]*classfile.Class{}, tables: map[string]natives{}}
	return vm.Library{
		Class: l.class, Native: l.native,
		NewString: l.newString, Chars: l.charsOf,
		NewThrowable: l.newThrowable,
		Message:      func(m *vm.Machine, throwable vm.Ref) vm.Ref { return m.Get(throwable, l.throwables(m).message).Ref() },
		Uncaught:     reportUncaught,
		ThreadName:   func(m *vm.Machine, t *vm.Thread) string { return m.Text(threadField(m, t.Object, "name").Ref()) },
		Lacks:        "The built-in library holds only the basics of java.lang; a JDK has the rest (--library jdk).",
	}
}

func (l *library) class(name string) (*classfile.Class, error) {
	if class := l.classes[name]; class != nil {
		return class, nil
	}
	class, err := Class(name)
	l.classes[name] = class
	return class, err
}

// native also replaces the initialisers of System and the boxes. A JVM has run
// those before main, so they must neither show as steps nor overflow the stack.
func (l *library) native(method *vm.Method) vm.Native {
	if !method.Flags.Has(classfile.Native) && method.Name != classfile.ClassInitialiser {
		return nil
	}
	table, ok := l.tables[method.Class.Name]
	if !ok {
		table = l.nativesOf(method.Class.Name)
		l.tables[method.Class.Name] = table
	}
	if code := table[method.Name+method.Descriptor]; code != nil {
		return code
	}
	if code := table[method.Name]; code != nil {
		return code
	}
	return lang.NativeAs(method, l.imitated())
}

func (l *library) nativesOf(class string) natives {
	switch class {
	case "java/lang/Object":
		return natives{"wait": wait}
	case "java/lang/Class":
		return l.classNatives()
	case "java/lang/String":
		return l.stringNatives()
	case "java/lang/Chars":
		return l.charsNatives()
	case "java/lang/StringBuilder":
		return l.builderNatives()
	case "java/lang/Character":
		return characterNatives()
	case "java/lang/Byte", "java/lang/Short", "java/lang/Integer", "java/lang/Long":
		return natives{classfile.ClassInitialiser: initialiseBox, "share": share, "divideUnsigned": divideUnsigned}
	case "java/lang/Boolean":
		return natives{classfile.ClassInitialiser: initialiseBoolean}
	case "java/lang/Float":
		return l.floatNatives(32)
	case "java/lang/Double":
		return l.floatNatives(64)
	case "java/lang/Numerals":
		return l.numeralNatives()
	case "java/lang/Math":
		return mathNatives()
	case "java/lang/Throwable":
		return natives{"fillInStackTrace": l.fillInStackTrace, "decodeBacktrace": l.decodeBacktrace}
	case "java/lang/Thread":
		return threadNatives()
	case "java/lang/System":
		return systemNatives()
	case "java/lang/Property":
		return natives{"initialValue": l.property}
	case "java/lang/Release":
		return natives{"isRecent": func(*vm.Call) vm.Action { return vm.ReturnBool(l.recent()) }}
	case "java/io/PrintStream":
		return l.printNatives()
	case "java/io/StandardInput":
		return natives{"receive": receive}
	case "java/util/Scanner":
		return scannerNatives()
	case "java/util/Conversions":
		return natives{"digits": l.printfDigits}
	case "java/util/Objects":
		return natives{"samePrimitives": samePrimitives}
	}
	return nil
}

func (l *library) recent() bool { return l.Release >= 19 }

// imitated is the JDK whose behaviour the library has.
func (l *library) imitated() int {
	if l.recent() {
		return 25
	}
	return 17
}

func (l *library) floatStyle() floattext.Style {
	if l.recent() {
		return floattext.Shortest
	}
	return floattext.Classic
}

// own loads a class of the library. That fails only if the embedded classes are
// damaged, and then the machine reports the panic as its own breakage.
func own(m *vm.Machine, name string) *vm.Class {
	class, err := m.Load(vm.BootLoader, name)
	if err != nil {
		panic(err)
	}
	return class
}
