package vm_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A checkCase fails one check. Says is part of the message or of a hint.
type checkCase struct {
	source, says string
	patch        func(program)
}

func voidMain(code string, members ...string) string {
	return mainClass("V", code+"|return", members...)
}

func iface(name string, members ...string) string {
	return ".bytecode 52.0|.interface public abstract " + name + "|.super java/lang/Object|" + strings.Join(members, "|") + "|"
}

func withCode(code ...byte) func(program) {
	return func(p program) { p.main().Code.Bytes, p.main().Code.Attributes = code, nil }
}

const abstractRun = ".method public abstract run()V|.end method"

var checkCases = map[check.ID]checkCase{
	check.UnknownOpcode:        {voidMain("nop"), "the byte 0xcb", withCode(0xcb)},
	check.TruncatedInstruction: {voidMain("nop"), "only 2 before the end", withCode(byte(opcode.Sipush), 0)},
	check.BadOperand:           {voidMain("nop"), "found 3", withCode(byte(opcode.Newarray), 3)},
	check.WrongConstantKind:    {voidMain("nop"), "outside the pool", withCode(byte(opcode.Ldc), 0)},
	check.SwitchRange:          {voidMain("nop"), "1 to 0", withCode(byte(opcode.Tableswitch), 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 0, 0)},
	check.SwitchKeyOrder:       {source: voidMain("iconst_0|lookupswitch|2 : A|1 : A|default : A|A:"), says: "1 after 2"},
	check.InterfaceArgumentCount: {
		source: voidMain("aconst_null|invokeinterface java/lang/Runnable/run()V 2"), says: "a count of 1",
	},

	check.StackUnderflow:   {source: voidMain("iconst_3|iadd"), says: "iadd needs 2 ints, but the operand stack holds only int 3."},
	check.OperandType:      {source: voidMain("iconst_1|fconst_2|iadd"), says: "stack slot 1 holds float 2.0. For a float the instruction is fadd. f2i"},
	check.ArgumentType:     {source: voidMain("iconst_1|invokestatic java/lang/Math/abs(J)J"), says: "must be a long, but stack slot 0 holds int 1. i2l"},
	check.SplitValue:       {source: voidMain("lconst_1|pop"), says: "pop would split long 1"},
	check.LocalIndex:       {source: voidMain(".limit locals 2|lconst_0|lstore_1"), says: "(max_locals 2). It needs .limit locals 3"},
	check.UninitialisedUse: {source: voidMain("new Main|getfield Main/x I", ".field x I"), says: "invokespecial Main/<init>()V on it first"},
	check.InitialiserCall:  {source: voidMain("new Main|invokevirtual Main/<init>()V"), says: "only invokespecial"},

	check.MissingClass:      {source: voidMain("new StringBuilder"), says: "Did you mean java/lang/StringBuilder?"},
	check.CircularHierarchy: {source: voidMain("new A") + class("A", "B") + class("B", "A"), says: "A → B → A"},
	check.SupertypeKind:     {source: voidMain("new A") + class("A", "java/lang/Runnable"), says: "which is an interface"},
	check.FinalSuperclass:   {source: voidMain("new A") + class("A", "java/lang/String"), says: "which is final"},
	check.FinalOverride: {
		source: voidMain("new A") + class("A", object, method("public notify()V", "return")), says: "overrides java.lang.Object.notify()V",
	},
	check.MissingField:          {source: voidMain("getstatic Main/totl I", ".field static total I"), says: "Did you mean Main.total I?"},
	check.MissingMethod:         {source: voidMain("invokestatic Main/main()I"), says: "Did you mean Main.main()V?"},
	check.StaticMismatch:        {source: voidMain("getstatic Main/x I", ".field x I"), says: "is getfield"},
	check.InterfaceMismatch:     {source: voidMain("aconst_null|invokevirtual java/lang/Runnable/run()V"), says: "invokeinterface"},
	check.ClassAccess:           {source: voidMain("new p/A") + ".class p/A|.super java/lang/Object", says: "is in package p"},
	check.MemberAccess:          {source: voidMain("getstatic A/x I") + class("A", object, ".field private static x I"), says: "private field A.x"},
	check.FinalWrite:            {source: voidMain("iconst_1|putstatic A/x I") + class("A", object, ".field static final x I"), says: "A.<clinit> may"},
	check.AbstractInstantiation: {source: voidMain("new java/lang/Number"), says: "an abstract class"},
	check.InterfaceNotImplemented: {
		source: voidMain(construct("Main") + "invokeinterface java/lang/Runnable/run()V 1"), says: "does not implement java.lang.Runnable",
	},
	check.AbstractCall: {
		source: voidMain(construct("A")+"invokeinterface I/run()V 1") + iface("I", abstractRun) +
			class("A", object, ".implements I", method("public run()I", "iconst_0|ireturn")),
		says: "Did you mean A.run()I?",
	},
	check.AmbiguousDefault: {
		source: voidMain(construct("A")+"invokeinterface I/run()V 1") + class("A", object, ".implements I", ".implements J") +
			iface("I", method("public run()V", "return")) + iface("J", method("public run()V", "return")),
		says: "both I.run()V and J.run()V",
	},
	check.MissingNative: {source: voidMain("invokestatic Main/f()V", ".method static native f()V|.end method"), says: "no native libraries"},
	check.BootstrapFailed: {voidMain("nop"), "--library jdk", func(p program) {
		p["Main"].Major = classfile.Java7
		withCode(byte(opcode.Ldc), byte(p["Main"].Pool.AddMethodType("()V")), byte(opcode.Return))(p)
	}},

	check.UnsetLocal:      {source: voidMain("iload_2"), says: "an int in local 2, but nothing has been stored there"},
	check.LocalType:       {source: voidMain(`ldc "hi"|astore_0|iload_0`), says: `holds the String "hi"`},
	check.BrokenPair:      {source: voidMain("lconst_1|lstore_0|iconst_5|istore_1|lload_0"), says: "local 1 has been overwritten with int 5"},
	check.MissingReceiver: {source: voidMain("invokespecial Main/<init>()V"), says: "usually followed by dup"},
	check.ReceiverClass:   {source: voidMain(`ldc "a"|getfield Main/x I`, ".field x I"), says: "needs a Main, but stack slot 0 holds the String"},
	check.SpecialReceiver: {source: voidMain(`ldc "a"|invokespecial java/lang/Object/hashCode()I`), says: "needs a Main"},
	check.ProtectedReceiver: {
		source: voidMain(`ldc "a"|invokevirtual java/lang/Object/clone()Ljava/lang/Object;`), says: "only on a Main",
	},
	check.ArgumentClass: {
		source: voidMain(construct("Main") + "invokestatic java/lang/Integer/parseInt(" + text + ")I"), says: "must be a java.lang.String",
	},
	check.FieldValue:         {source: voidMain("iconst_1|putstatic Main/x J", ".field static x J"), says: "Main.x takes a long"},
	check.UninitialisedValue: {source: voidMain("new Main|invokevirtual Main/hashCode()I"), says: "still in new-refs"},
	check.AlreadyInitialised: {source: voidMain(construct("Main") + "invokespecial Main/<init>()V"), says: "which is not there"},
	check.WrongConstructor:   {source: voidMain("new Main|invokespecial java/lang/Object/<init>()V"), says: "Call Main/<init>()V instead"},
	check.MissingSuperInit: {
		source: voidMain("new Main|iconst_0|invokespecial Main/<init>(I)V", method("<init>(I)V", "return")), says: "java/lang/Object/<init>()V",
	},
	check.ArrayType:    {source: voidMain("iconst_1|newarray char|iconst_0|iaload"), says: "For a char[] the instruction is caload"},
	check.NotThrowable: {source: voidMain(`ldc "a"|athrow`), says: "needs a Throwable"},

	check.ReturnType:    {source: mainClass("J", "iconst_1|ireturn"), says: "the instruction is lreturn"},
	check.ReturnClass:   {source: mainClass(text, construct("Main")+"areturn"), says: "declares a java.lang.String"},
	check.StackOverflow: {source: voidMain(".limit stack 2|iconst_1|lconst_0"), says: "max_stack 2. Already there: int 1. It needs .limit stack 3"},
	check.FallsOffEnd:   {source: mainClass("I", "iconst_1"), says: "should end with ireturn"},
	check.BranchTarget:  {voidMain("nop"), "inside the goto at offset 0", withCode(byte(opcode.Goto), 0, 1)},
}

func requireFault(t *testing.T, m *vm.Machine, id check.ID, says string) *check.Fault {
	t.Helper()
	fault, _ := m.Fault()
	if m.Status() != vm.Halted || fault.Check != id {
		t.Fatalf("the machine is %s, with fault %v, exception %q and error %v", m.Status(), fault, m.Uncaught(), m.Err())
	}
	if all := fault.Message + " " + strings.Join(fault.Hints, " "); !strings.Contains(all, says) || fault.Expected == "" || fault.Found == "" {
		t.Errorf("the fault should say %q: %+v", says, *fault)
	}
	return fault
}

func TestEveryCheckCanFail(t *testing.T) {
	for _, rule := range check.Machine() {
		if rule.ID == check.MalformedClass || rule.ID == check.DuplicateClass || rule.ID == check.LoaderConstraint {
			continue // see TestChecksOfDefinedClasses
		}
		t.Run(string(rule.ID), func(t *testing.T) {
			c, ok := checkCases[rule.ID]
			if !ok {
				t.Fatal("no program fails this check")
			}
			p := assemble(t, c.source)
			if c.patch != nil {
				c.patch(p)
			}
			requireFault(t, p.run(t), rule.ID, c.says)
			requireCleanHalt(t, p)
		})
	}
}

func TestChecksOfDefinedClasses(t *testing.T) {
	p := assemble(t, voidMain("invokestatic "+stub))
	m := newMachine(t, withStub(p.options(), func(c *vm.Call) vm.Action {
		_, err := c.Define(p["Main"], vm.Definition{Loader: vm.AppLoader})
		return c.Fail(err)
	}))
	m.Run(vm.Until{})
	requireFault(t, m, check.DuplicateClass, "has a class Main already")

	m = newMachine(t, withStub(p.options(), func(c *vm.Call) vm.Action { return c.Fail(vm.Malformed(errors.New("cut short"))) }))
	m.Run(vm.Until{})
	requireFault(t, m, check.MalformedClass, "cut short")
}

func TestReturnThatBreaksItsCallerNamesTheCall(t *testing.T) {
	for id, code := range map[check.ID]string{
		check.StackOverflow: ".limit stack 1|nop|invokestatic Main/f()J|return",
		check.FallsOffEnd:   "nop|invokestatic Main/f()J",
	} {
		m := assemble(t, mainClass("V", code, method("static f()J", "lconst_1|lreturn"))).run(t)
		fault := requireFault(t, m, id, "")
		if fault.Method != "main" || fault.CIA != 1 || fault.Depth != 1 || m.Current().Depth() != 2 || m.Steps() != 3 {
			t.Errorf("after %d steps, at depth %d: %+v", m.Steps(), m.Current().Depth(), *fault)
		}
	}
}

func TestAMisspeltMethodShowsThoseWithItsDescriptor(t *testing.T) {
	m := assemble(t, voidMain("aconst_null|dconst_1|invokevirtual java/io/PrintStream/printn(D)V")).run(t)
	requireFault(t, m, check.MissingMethod, "These exist: java.io.PrintStream.print(D)V, java.io.PrintStream.println(D)V.")
}

func TestOnlyAnOldClassMayStoreThisBeforeItIsInitialised(t *testing.T) {
	for version, want := range map[string]string{"45.3": "1", "50.0": "1", "51.0": "uninitialised-use"} {
		early := ".bytecode " + version + "|.class A|.super " + object + "|.field self LA;|" +
			method("<init>()V", "aload_0|aload_0|putfield A/self LA;|aload_0|invokespecial "+object+"/<init>()V|return")
		expect(t, early+"|"+mainClass("I", repeat("500", construct("A")+"astore_0")+"aload_0|getfield A/self LA;|instanceof A|ireturn"), want)
	}
}

func TestLinkageErrorIsThrownFirst(t *testing.T) {
	const attempt = "A:|new Absent|B:|iconst_0|ireturn|H:|"
	expect(t, mainClass("I", attempt+"iconst_1|ireturn|.catch java/lang/NoClassDefFoundError from A to B using H"), "1")

	m := expect(t, mainClass("I", attempt+"athrow|.catch all from A to B using H"), "missing-class")
	if fault, tick := m.Fault(); fault.Opcode != "new" || tick >= m.Ticks() {
		t.Errorf("a rethrown error should name its instruction: tick %d, %+v", tick, *fault)
	}
}

// The fast run takes a parameter of type A to be of the one class A, until there is a second.
func TestSecondClassOfOneNameIsNotMistakenForTheFirst(t *testing.T) {
	p := assemble(t, voidMain(repeat("50", construct("A")+"invokestatic Main/read(LA;)V")+"invokestatic "+stub,
		method("static read(LA;)V", "aload_0|getfield A/x I|return"))+class("A", object, ".field x I"))
	impostor := assemble(t, class("A", object))["A"]
	m := newMachine(t, withStub(p.options(), func(c *vm.Call) vm.Action {
		second, err := c.Define(impostor, vm.Definition{Loader: vm.BootLoader})
		if err != nil {
			return c.Fail(err)
		}
		return c.Invoke(c.Loaded(vm.AppLoader, "Main").Method("read", "(LA;)V"), vm.RefValue(c.NewObject(second)))
	}))
	m.SetWarmUp(0)
	m.Run(vm.Until{})
	requireFault(t, m, check.LoaderConstraint, "another class loader")
}
