package vm_test

import (
	"bytes"
	"fmt"
	"maps"
	"slices"
	"strings"
	"testing"

	"github.com/aymanbagabas/go-udiff"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// program is a set of classes that starts at Main.main, which takes nothing.
type program map[string]*classfile.Class

// assemble takes Jasmin in which a | also ends a line.
func assemble(t testing.TB, source string) program {
	t.Helper()
	classes, diagnostics := jasmin.Assemble("Test.j", []byte(strings.ReplaceAll(source, "|", "\n")))
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	p := program{}
	for _, class := range classes {
		p[class.Name] = class
	}
	return p
}

// class declares a class with a public constructor.
func class(name, super string, members ...string) string {
	return fmt.Sprintf(".class public %s|.super %s|%s|%s|", name, super, strings.Join(members, "|"),
		method("public <init>()V", "aload_0|invokespecial "+super+"/<init>()V|return"))
}

// method declares a method with ample limits, which its code may override.
func method(declaration, code string) string {
	for _, limit := range []string{".limit stack ", ".limit locals "} {
		if !strings.Contains(code, limit) {
			code = limit + "8|" + code
		}
	}
	return ".method " + declaration + "|" + code + "|.end method"
}

const object = classfile.ObjectName

// mainClass declares Main, with a main method that has a result type and code.
func mainClass(result, code string, members ...string) string {
	return class("Main", object, append(members, method("public static main()"+result, code))...)
}

func construct(name string) string {
	return "new " + name + "|dup|invokespecial " + name + "/<init>()V|"
}

func (p program) main() *classfile.Method {
	methods := p["Main"].Methods
	return methods[slices.IndexFunc(methods, func(m *classfile.Method) bool { return m.Name == "main" })]
}

var parsedLibrary = map[string]*classfile.Class{}

// libraryClass spares each of many machines the parsing of the library.
func libraryClass(name string) (class *classfile.Class, err error) {
	if class = parsedLibrary[name]; class == nil {
		class, err = builtin.Class(name)
		parsedLibrary[name] = class
	}
	return class, err
}

func (p program) options() vm.Options {
	library := builtin.New(builtin.Options{})
	library.Class = libraryClass
	return vm.Options{
		Library: library,
		Class: func(name string) (*classfile.Class, error) {
			if class := p[name]; class != nil {
				return class, class.Check()
			}
			return nil, nil
		},
		ClassNames: func() []string { return slices.Sorted(maps.Keys(p)) },
		Entry:      vm.Entry{Class: "Main", Name: "main", Descriptor: p.main().Descriptor},
		MaxSteps:   1e7,
		Stdin:      bytes.NewReader(nil),
	}
}

func newMachine(t testing.TB, options vm.Options) *vm.Machine {
	t.Helper()
	m, err := vm.New(options)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func tickToEnd(m *vm.Machine) {
	for m.Tick() {
		continue
	}
}

// run runs a program by checked steps, and demands the same end of the fast run.
func (p program) run(t testing.TB) *vm.Machine {
	t.Helper()
	checked, fast := newMachine(t, p.options()), newMachine(t, p.options())
	tickToEnd(checked)
	fast.SetWarmUp(0)
	fast.Run(vm.Until{})
	requireSameState(t, checked, fast)
	return checked
}

func requireSameState(t testing.TB, want, got *vm.Machine) {
	t.Helper()
	for _, m := range []*vm.Machine{want, got} {
		if m.Status() == vm.Broken {
			t.Fatal(m.Err())
		}
	}
	if a, b := want.Dump(), got.Dump(); a != b {
		t.Fatalf("the states differ:\n%s", udiff.Unified("want", "got", a, b))
	}
}

// outcome words how a run ended: the result, the exception's class, or the check's id.
func outcome(p program, m *vm.Machine) string {
	switch m.Status() {
	case vm.Returned:
		return resultText(m, p.main().Descriptor[2:])
	case vm.Threw:
		return m.Uncaught()[strings.LastIndexByte(m.Uncaught(), '/')+1:]
	case vm.Halted:
		fault, _ := m.Fault()
		return string(fault.Check)
	default:
		return m.Status().String()
	}
}

func resultText(m *vm.Machine, descriptor string) string {
	switch v := m.Result(); descriptor {
	case "V":
		return "returned"
	case "J":
		return fmt.Sprint(v.Long())
	case "F":
		return fmt.Sprint(v.Float())
	case "D":
		return fmt.Sprint(v.Double())
	case "Ljava/lang/String;":
		return m.Text(v.Ref())
	default:
		return fmt.Sprint(v.Int())
	}
}

// expect runs Jasmin at both speeds and compares its outcome.
func expect(t *testing.T, source, want string) *vm.Machine {
	t.Helper()
	p := assemble(t, source)
	m := p.run(t)
	if got := outcome(p, m); got != want {
		fault, _ := m.Fault()
		t.Errorf("got %s, want %s (fault %v, error %v)", got, want, fault, m.Err())
	}
	return m
}

// stub is a method of the library that a test can give code of its own.
const stub = "java/lang/System/gc()V"

func withStub(options vm.Options, code vm.Native) vm.Options {
	usual := options.Library.Native
	options.Library.Native = func(m *vm.Method) vm.Native {
		if m.Class.Name+"/"+m.Name+m.Descriptor == stub {
			return code
		}
		return usual(m)
	}
	return options
}
