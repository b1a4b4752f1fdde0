package vm_test

import "testing"

// The cases are numbered as the defects of dJVM 0.5 are in docs/differences.md.
func TestDefectsOfTheModelAreMended(t *testing.T) {
	newMain := construct("Main")
	returns := func(declaration, value string) string { return method(declaration, value+"|ireturn") }
	base := class("p/Base", object, ".field protected x I", ".field static hidden I", ".field public static final one I = 1",
		returns("protected static shared()I", "iconst_4"), returns("public id()I", "iconst_1"))
	derived := func(code string) string {
		return class("Main", "p/Base", method("public static main()I", code+"|ireturn")) + base
	}
	chain := class("A", object, ".field a I", returns("public id()I", "iconst_1")) +
		class("B", "A", returns("public id()I", "aload_0|invokespecial A/id()I|iconst_1|iadd")) + class("C", "B")
	intMain := func(code string, members ...string) string {
		return mainClass("I", code+"|ireturn", members...) + chain
	}
	constructing := func(code string) string {
		return intMain("new D|dup|iconst_5|invokespecial D/<init>(I)V|getfield D/d I") + class("D", "B", ".field d I", method("<init>(I)V", code+"|return"))
	}

	for _, c := range []struct{ name, source, want string }{
		{"D1 putfield takes the word under the value", intMain(construct("A") + construct("A") + "iconst_3|putfield A/a I|getfield A/a I"), "0"},
		{"D2 putfield stores a long", mainClass("J", newMain+"dup|lconst_1|putfield Main/x J|getfield Main/x J|lreturn", ".field x J"), "1"},
		{"D3 areturn", mainClass(text, `ldc "s"|areturn`), "s"},
		{"D4 goto goes backwards", intMain("goto B|A:|iconst_1|ireturn|C:|goto A|B:|goto_w C"), "1"},
		{"D5 ifnull tests for null", intMain(newMain + "ifnull" + jumped), "0"},
		{"D5 ifnonnull tests for null", intMain(newMain + "ifnonnull" + jumped), "1"},
		{"D6 invokestatic pops its arguments only", intMain("invokestatic Main/f()I|invokestatic Main/f()I|iadd", returns("static f()I", "iconst_2")), "4"},
		{"D7 long and small arguments", intMain("iconst_1|ldc2_w 12884901888|iconst_2|invokestatic Main/f(ZJS)B",
			returns("static f(ZJS)B", "lload_1|bipush 32|lshr|l2i|iload_0|iadd|iload_3|iadd")), "6"},
		{"D8 null fits any class", intMain("aconst_null|invokestatic Main/f(LA;)I", returns("static f(LA;)I", "iconst_1")), "1"},
		{"D8 a field of null throws", intMain("aconst_null|getfield A/a I"), "NullPointerException"},
		{"D9 a super call starts above the current class", intMain(construct("C") + "invokevirtual A/id()I"), "2"},
		{"D10 members are inherited", intMain(construct("C") + "dup|getfield C/a I|swap|invokevirtual C/id()I|iadd"), "2"},
		{"D10 constructors are not", intMain("new E|invokespecial E/<init>()V") + ".class E|.super A", "missing-method"},
		{"D11 a subclass reaches a protected member", derived(newMain + "getfield p/Base/x I|invokestatic p/Base/shared()I|iadd"), "4"},
		{"D11 but only on its own instances", derived(construct("p/Base") + "getfield p/Base/x I"), "protected-receiver"},
		{"D11 and a stranger does not", intMain("invokestatic p/Base/shared()I") + base, "member-access"},
		{"D12 D13 getstatic respects packages", intMain("getstatic p/Base/hidden I") + base, "member-access"},
		{"D13 new checks access", intMain("new p/Shy") + ".class p/Shy|.super java/lang/Object", "class-access"},
		{"D13 invokevirtual reaches a private method", intMain(newMain+"invokevirtual Main/f()I", returns("private f()I", "iconst_3")), "3"},
		{"D14 invokevirtual checks its receiver", intMain(construct("p/Base")+"invokevirtual A/id()I") + base, "receiver-class"},
		{"D14 invokespecial does too", intMain(construct("A") + "invokespecial A/id()I"), "special-receiver"},
		{"D15 new needs its own constructor", intMain("new B|invokespecial A/<init>()V"), "wrong-constructor"},
		{"D15 no superclass is skipped", constructing("aload_0|invokespecial A/<init>()V"), "wrong-constructor"},
		{"D16 own fields may be set early", constructing("aload_0|iload_1|putfield D/d I|aload_0|invokespecial B/<init>()V"), "5"},
		{"D16 inherited ones may not", constructing("aload_0|iload_1|putfield D/a I"), "uninitialised-use"},
		{"D17 getfield refuses a static", intMain(newMain+"getfield Main/x I", ".field static x I"), "static-mismatch"},
		{"D18 final fields", intMain("iconst_2|putstatic p/Base/one I") + base, "final-write"},
		{"D18 final classes", intMain("new E") + class("E", "F") + ".class final F|.super java/lang/Object", "final-superclass"},
		{"D19 arguments must fit the locals", intMain("lconst_0|invokestatic E/f(J)I") + class("E", object, returns("static f(J)I", ".limit locals 1|iconst_0")), "unloadable"},
		{"D20 the first failure is reported", mainClass("I", "return"), "return-type"},
		{"D20 an abstract target", intMain(construct("E")+"invokevirtual F/run()V") + class("E", "F") + class("abstract F", object, abstractRun), "abstract-call"},
		{"D21 classes are initialised once, on first use", intMain("getstatic Main/log I|getstatic E/x I|pop|getstatic E/x I|pop|getstatic Main/log I"+digits(2),
			".field static log I", method("static <clinit>()V", "iconst_1|putstatic Main/log I|return")) +
			class("E", object, ".field static x I", method("static <clinit>()V", "getstatic Main/log I|iconst_2|iadd|putstatic Main/log I|return")), "31"},
	} {
		t.Run(c.name, func(t *testing.T) { expect(t, c.source, c.want) })
	}
}
