package indy_test

import (
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/indy"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// What javac emits is compared with java by the built-in library's programs.
// These are the requests that only other tools make, and the wrong ones.

const (
	concat    = "java/lang/invoke/StringConcatFactory.makeConcatWithConstants"
	lambda    = "java/lang/invoke/LambdaMetafactory.metafactory"
	constants = "java/lang/invoke/ConstantBootstraps."
	text      = "Ljava/lang/String;"
)

// An argument adds a static argument to a pool.
type argument func(*classfile.Pool) int

func str(s string) argument   { return func(p *classfile.Pool) int { return p.AddString(s) } }
func class(s string) argument { return func(p *classfile.Pool) int { return p.AddClass(s) } }
func typ(s string) argument   { return func(p *classfile.Pool) int { return p.AddMethodType(s) } }
func long(n int64) argument   { return func(p *classfile.Pool) int { return p.AddLong(n) } }
func number(n int32) argument { return func(p *classfile.Pool) int { return p.AddInteger(n) } }

func static(method, descriptor string) argument {
	return func(p *classfile.Pool) int {
		owner, name, _ := strings.Cut(method, ".")
		member := p.AddMember(classfile.TagMethodref, classfile.Member{Class: owner, Name: name, Descriptor: descriptor})
		return p.Add(classfile.Constant{Tag: classfile.TagMethodHandle, A: classfile.RefInvokeStatic, B: uint16(member)})
	}
}

// A site is a call site if its descriptor is a method's, and otherwise a dynamic constant.
type site struct {
	bootstrap, name, descriptor string
	arguments                   []argument
}

func at(bootstrap, name, descriptor string, arguments ...argument) site {
	return site{bootstrap, name, descriptor, arguments}
}

// host returns a class that holds the site, and its index in the pool.
func (s site) host() (*classfile.Class, int) {
	pool := classfile.NewPool()
	entry := []int{1, static(s.bootstrap, "()V")(pool), len(s.arguments)}
	for _, add := range s.arguments {
		entry = append(entry, add(pool))
	}
	constant := classfile.Constant{Tag: classfile.TagDynamic, B: uint16(pool.AddNameAndType(s.name, s.descriptor))}
	if s.descriptor[0] == '(' {
		constant.Tag = classfile.TagInvokeDynamic
	}
	return &classfile.Class{
		Major: classfile.Java17, Pool: pool, Name: "Host", Super: classfile.ObjectName,
		Attributes: classfile.Attributes{{Name: "BootstrapMethods", Data: classfile.U2s(entry...)}},
	}, pool.Add(constant)
}

func (s site) link() (*indy.Site, error) {
	host, index := s.host()
	return indy.Link(host, index, "Site")
}

// evaluate runs a site that takes nothing and gives a reference, and returns String.valueOf that.
func (s site) evaluate(t *testing.T) string {
	host, index := s.host()
	code := append([]byte{byte(opcode.LdcW)}, classfile.U2s(index)...)
	if s.descriptor[0] == '(' {
		code = append([]byte{byte(opcode.Invokedynamic)}, classfile.U2s(index, 0)...)
	}
	valueOf := classfile.Member{Class: "java/lang/String", Name: "valueOf", Descriptor: "(Ljava/lang/Object;)" + text}
	code = append(append(code, byte(opcode.Invokestatic)), classfile.U2s(host.Pool.AddMember(classfile.TagMethodref, valueOf))...)
	host.Methods = []*classfile.Method{{
		Flags: classfile.Static, Name: "get", Descriptor: "()" + text,
		Code: &classfile.Code{MaxStack: 1, Bytes: append(code, byte(opcode.Areturn))},
	}}
	m, err := vm.New(vm.Options{
		Library: builtin.New(builtin.Options{}), Entry: vm.Entry{Class: host.Name, Name: "get", Descriptor: "()" + text},
		Class: func(name string) (*classfile.Class, error) {
			return map[string]*classfile.Class{host.Name: host}[name], nil
		},
	})
	if err != nil {
		t.Fatal(err)
	}
	if m.Run(vm.Until{}); m.Status() != vm.Returned {
		fault, _ := m.Fault()
		t.Fatalf("%s %s: %v %v %+v", s.bootstrap, s.name, m.Status(), m.Err(), fault)
	}
	return m.Text(m.Result().Ref())
}

func TestValues(t *testing.T) {
	for want, s := range map[string]site{
		"null":        at(constants+"nullConstant", "_", text),
		"long":        at(constants+"primitiveClass", "J", "Ljava/lang/Class;"),
		"BLOCKED":     at(constants+"enumConstant", "BLOCKED", "Ljava/lang/Thread$State;"),
		"true":        at(constants+"getStaticFinal", "TRUE", "Ljava/lang/Boolean;"),
		"void":        at(constants+"getStaticFinal", "TYPE", "Ljava/lang/Class;", class("java/lang/Void")),
		"9":           at(constants+"invoke", "_", "Ljava/lang/Object;", static("java/lang/Math.max", "(JJ)J"), number(9), long(4)),
		"a\x01b7 end": at(concat, "_", "()"+text, str("a\x02b\x02 end"), str("\x01"), long(7)),
	} {
		if got := s.evaluate(t); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestSummaries(t *testing.T) {
	for want, s := range map[string]site{
		`string concatenation "n=" + int`:              at(concat, "_", "(I)"+text, str("n=\x01")),
		"lambda: Runnable.run calls Host.lambda$get$0": at(lambda, "run", "()Ljava/lang/Runnable;", typ("()V"), static("Host.lambda$get$0", "()V"), typ("()V")),
		`pattern switch on Integer, "a", 3`: at("java/lang/runtime/SwitchBootstraps.typeSwitch", "_", "(Ljava/lang/Object;I)I",
			class("java/lang/Integer"), str("a"), number(3)),
	} {
		if linked, err := s.link(); err != nil || linked.Summary != want {
			t.Errorf("got %+v, %v; want %s", linked, err, want)
		}
	}
}

func TestWrongRequestsSayWhy(t *testing.T) {
	const runnable = "()Ljava/lang/Runnable;"
	for want, s := range map[string]site{
		"the recipe wants 2 arguments":        at(concat, "_", "(I)"+text, str("\x01\x01")),
		"the recipe wants 1 constants":        at(concat, "_", "()"+text, str("\x02")),
		"returns int, not a String":           at(concat, "_", "()I", str("")),
		"static argument 0 is not a string":   at(concat, "_", "()"+text, number(1)),
		"static argument 1 is missing":        at(lambda, "run", runnable, typ("()V")),
		"takes 1 arguments, but 0 are":        at(lambda, "run", runnable, typ("()V"), static("Host.f", "(I)V"), typ("()V")),
		"long cannot be converted to int":     at(lambda, "run", runnable, typ("(J)V"), static("Host.f", "(I)V"), typ("(J)V")),
		"void cannot be converted to int":     at(lambda, "run", runnable, typ("()I"), static("Host.f", "()V"), typ("()I")),
		"int cannot be null":                  at(constants+"nullConstant", "_", "I"),
		"is not the Class of a primitive":     at(constants+"primitiveClass", "X", "Ljava/lang/Class;"),
		"is not the equals, hashCode or":      at("java/lang/runtime/ObjectMethods.bootstrap", "size", "(LHost;)I", class("Host"), str("")),
		"want a selector and an int, giving ": at("java/lang/runtime/SwitchBootstraps.enumSwitch", "_", "()I"),
	} {
		if _, err := s.link(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestOtherBootstrapsAreLeftToAJDK(t *testing.T) {
	for _, s := range []site{
		at("Host.bootstrap", "_", "()V"),
		at(constants+"arrayVarHandle", "_", "Ljava/lang/invoke/VarHandle;", class("[I")),
		at(concat, "_", "()"+text, str("\x02"), typ("()V")),
	} {
		if linked, err := s.link(); linked != nil || err != nil {
			t.Errorf("%s: got %+v, %v", s.bootstrap, linked, err)
		}
	}
}
