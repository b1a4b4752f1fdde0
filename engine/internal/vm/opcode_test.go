package vm_test

import (
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const (
	text      = "Ljava/lang/String;"
	nanF      = "fconst_0|fconst_0|fdiv|"
	nanD      = "dconst_0|dconst_0|ddiv|"
	minInt    = "ldc -2147483648|"
	minLong   = "ldc2_w -9223372036854775808|"
	jumped    = " Yes|iconst_0|goto End|Yes:|iconst_1|End:"
	oneToFour = "iconst_1|iconst_2|iconst_3|iconst_4|"
)

// digits folds so many ints on the stack into one number, the top one first.
func digits(n int) string { return strings.Repeat("|bipush 10|imul|iadd", n-1) }

// roundTrip stores a value in a new array and loads it again.
func roundTrip(element, letter, value string) string {
	return "iconst_2|newarray " + element + "|dup|iconst_1|" + value + "|" + letter + "astore|iconst_1|" + letter + "aload"
}

var instructionCases = []struct{ result, code, want string }{
	{"I", "nop|iconst_m1|iconst_0|iconst_5|iadd|iadd", "4"},
	{"I", "bipush -128|sipush 32767|iadd", "32639"},
	{"F", "fconst_0|fconst_1|fconst_2|fadd|fsub", "-3"},
	{"D", "dconst_0|dconst_1|dsub", "-1"},
	{"J", "lconst_0|lconst_1|lsub", "-1"},
	{"F", "ldc_w 2.5|ldc 4.0|fmul", "10"},
	{text, `ldc "héllo"`, "héllo"},
	{text, "ldc_w Main|invokevirtual java/lang/Class/getName()" + text, "Main"},

	{"I", oneToFour + "istore_0|istore_1|istore_2|istore_3|iload_0|iload_1|iload_2|iload_3" + digits(4), "1234"},
	{"F", "fconst_2|fstore_0|fload_0|fstore_1|fload_1|fstore_2|fload_2|fstore_3|fload_3|fstore 4|fload 4", "2"},
	{"J", minLong + "lstore_0|lload_0|lstore_1|lload_1|lstore_2|lload_2|lstore_3|lload_3|lstore 4|lload 4", "-9223372036854775808"},
	{"D", "ldc2_w 0.1d|dstore_0|dload_0|dstore_1|dload_1|dstore_2|dload_2|dstore_3|dload_3|dstore 4|dload 4", "0.1"},
	{text, `ldc "a"|astore_0|aload_0|astore_1|aload_1|astore_2|aload_2|astore_3|aload_3|astore 4|aload 4`, "a"},
	{"I", ".limit locals 400|iconst_1|istore 300|iinc 300 -1000|iinc 300 1|iload 300", "-998"},

	{"I", roundTrip("int", "i", "bipush 7"), "7"},
	{"J", roundTrip("long", "l", "ldc2_w 5000000000"), "5000000000"},
	{"F", roundTrip("float", "f", "ldc 0.5"), "0.5"},
	{"D", roundTrip("double", "d", "ldc2_w 0.25d"), "0.25"},
	{"I", roundTrip("byte", "b", "sipush 200"), "-56"},
	{"I", roundTrip("boolean", "b", "iconst_2"), "0"},
	{"I", roundTrip("char", "c", "iconst_m1"), "65535"},
	{"I", roundTrip("short", "s", "ldc 40000"), "-25536"},
	{text, `iconst_1|anewarray java/lang/String|dup|iconst_0|ldc "s"|aastore|iconst_0|aaload`, "s"},
	{"I", "iconst_2|iconst_3|multianewarray [[[I 2|iconst_1|aaload|arraylength", "3"},
	{"I", "iconst_0|iconst_m1|multianewarray [[I 2|arraylength", "NegativeArraySizeException"},
	{"I", "ldc 100000|dup|dup|multianewarray [[[I 3|arraylength", "OutOfMemoryError"},
	{"I", "iconst_2|newarray int|iconst_2|iaload", "ArrayIndexOutOfBoundsException"},
	{"I", "aconst_null|arraylength", "NullPointerException"},
	{"V", `iconst_1|anewarray Main|iconst_0|ldc "s"|aastore`, "ArrayStoreException"},

	{"I", oneToFour + "pop" + digits(3), "321"},
	{"I", oneToFour + "pop2" + digits(2), "21"},
	{"I", oneToFour + "swap" + digits(4), "3421"},
	{"I", oneToFour + "dup" + digits(5), "44321"},
	{"I", oneToFour + "dup_x1" + digits(5), "43421"},
	{"I", oneToFour + "dup_x2" + digits(5), "43241"},
	{"I", oneToFour + "dup2" + digits(6), "434321"},
	{"I", oneToFour + "dup2_x1" + digits(6), "432431"},
	{"I", oneToFour + "dup2_x2" + digits(6), "432143"},
	{"J", "ldc2_w 3|ldc2_w 5000000000|dup2_x2|lsub|ladd", "3"},

	{"I", "bipush 7|iconst_3|isub|ineg", "-4"},
	{"I", minInt + "iconst_m1|idiv", "-2147483648"},
	{"I", "bipush -7|iconst_2|irem", "-1"},
	{"I", "iconst_1|iconst_0|irem", "ArithmeticException"},
	{"I", "iconst_1|bipush 33|ishl", "2"},
	{"I", minInt + "iconst_m1|ishr", "-1"},
	{"I", minInt + "iconst_m1|iushr", "1"},
	{"I", "bipush 12|bipush 10|iand|iconst_1|ior|iconst_3|ixor", "10"},
	{"J", "ldc2_w 3000000000|dup2|lmul|lneg", "-9000000000000000000"},
	{"J", minLong + "ldc2_w -1|ldiv", "-9223372036854775808"},
	{"J", "ldc2_w -7|ldc2_w 2|lrem", "-1"},
	{"J", "lconst_1|lconst_0|ldiv", "ArithmeticException"},
	{"J", "lconst_1|bipush 104|lshl", "1099511627776"},
	{"J", minLong + "bipush 62|lshr", "-2"},
	{"J", minLong + "bipush 62|lushr", "2"},
	{"J", "ldc2_w 12|ldc2_w 10|land|lconst_1|lor|ldc2_w 3|lxor", "10"},
	{"F", "ldc -5.5|fconst_2|frem", "-1.5"},
	{"F", "fconst_1|fconst_0|fneg|fdiv", "-Inf"},
	{"D", "ldc2_w 0.1d|ldc2_w 0.2d|dadd", "0.30000000000000004"},
	{"D", "ldc2_w 7.5d|ldc2_w -2.0d|drem|dup2|dmul|dneg", "-2.25"},
	{"D", "dconst_1|dconst_0|drem", "NaN"},

	{"J", "iconst_m1|i2l", "-1"},
	{"F", "ldc 16777217|i2f", "1.6777216e+07"},
	{"D", minInt + "i2d", "-2.147483648e+09"},
	{"I", "ldc2_w 4294967298|l2i", "2"},
	{"F", "ldc2_w 9007199791611905|l2f", "9.0072e+15"}, // rounding by way of a double would give less
	{"D", minLong + "l2d", "-9.223372036854776e+18"},
	{"I", "ldc 1.0e20|f2i", "2147483647"},
	{"J", nanF + "f2l", "0"},
	{"D", "ldc 0.5|f2d", "0.5"},
	{"I", "ldc2_w -2.9d|d2i", "-2"},
	{"J", "ldc2_w -1.0e300d|d2l", "-9223372036854775808"},
	{"F", "ldc2_w 1.0e300d|d2f", "+Inf"},
	{"I", "sipush 384|i2b", "-128"},
	{"I", "iconst_m1|i2c", "65535"},
	{"I", "ldc 32768|i2s", "-32768"},

	{"I", minLong + "lconst_1|lcmp", "-1"},
	{"I", nanF + "fconst_0|fcmpl", "-1"},
	{"I", nanF + "fconst_0|fcmpg", "1"},
	{"I", "dconst_0|" + nanD + "dcmpl", "-1"},
	{"I", "dconst_0|dconst_0|dneg|dcmpg", "0"},
	{"I", "iconst_0|ifeq" + jumped, "1"},
	{"I", "iconst_0|ifne" + jumped, "0"},
	{"I", "iconst_m1|iflt" + jumped, "1"},
	{"I", "iconst_0|ifge" + jumped, "1"},
	{"I", "iconst_0|ifgt" + jumped, "0"},
	{"I", "iconst_0|ifle" + jumped, "1"},
	{"I", "iconst_1|iconst_2|if_icmpeq" + jumped, "0"},
	{"I", "iconst_1|iconst_2|if_icmpne" + jumped, "1"},
	{"I", "iconst_1|iconst_2|if_icmplt" + jumped, "1"},
	{"I", "iconst_1|iconst_2|if_icmpge" + jumped, "0"},
	{"I", "iconst_2|iconst_2|if_icmpgt" + jumped, "0"},
	{"I", "iconst_2|iconst_2|if_icmple" + jumped, "1"},
	{"I", `ldc "a"|ldc "a"|if_acmpeq` + jumped, "1"},
	{"I", `ldc "a"|aconst_null|if_acmpne` + jumped, "1"},
	{"I", "aconst_null|ifnull" + jumped, "1"},
	{"I", "aconst_null|ifnonnull" + jumped, "0"},
	{"I", "goto_w" + jumped, "1"},
	{"I", "iconst_1|jsr Twice|jsr_w Twice|goto End|Twice:|astore 5|dup|iadd|ret 5|End:", "4"},
	{"I", "iconst_4|tableswitch 3|No|Yes|default : No|No:|iconst_0|ireturn|Yes:|iconst_1", "1"},
	{"I", "iconst_4|lookupswitch|3 : No|5 : No|default : Yes|No:|iconst_0|ireturn|Yes:|iconst_1", "1"},

	{"I", "sipush 257|putstatic Main/flag Z|getstatic Main/flag Z", "1"},
	{"J", construct("Main") + "dup|" + minLong + "putfield Main/wide J|getfield Main/wide J", "-9223372036854775808"},
	{"I", "invokestatic Main/small()B", "-56"},
	{"I", `ldc "abc"|invokeinterface java/lang/CharSequence/length()I 1`, "3"},
	{"I", "iconst_1|newarray int|instanceof java/lang/Cloneable", "1"},
	{"I", "aconst_null|checkcast Absent|instanceof Absent", "0"},
	{"V", `ldc "a"|checkcast Main`, "ClassCastException"},
	{"V", construct("java/lang/IllegalStateException") + "athrow", "IllegalStateException"},
	{"V", `ldc "a"|dup|dup|monitorenter|monitorexit|monitorexit`, "IllegalMonitorStateException"},
	{"V", `ldc "a"|monitorenter`, "IllegalMonitorStateException"},
	{"V", `ldc "a"|monitorenter|aconst_null|athrow`, "IllegalMonitorStateException"},
	{"V", "invokestatic Main/main()V", "StackOverflowError"},
}

func instructionProgram(result, code string) string {
	ending := prefix(result) + "return"
	if result == "V" {
		ending = "return"
	}
	return ".bytecode 49.0|" + mainClass(result, code+"|"+ending,
		".field static flag Z", ".field wide J", method("static small()B", "sipush 200|ireturn"))
}

func TestInstructions(t *testing.T) {
	for _, c := range instructionCases {
		t.Run(c.code, func(t *testing.T) { expect(t, instructionProgram(c.result, c.code), c.want) })
	}
}

func concatProgram(t *testing.T) program {
	p := assemble(t, mainClass(text, "iconst_4|nop|nop|nop|nop|nop|areturn"))
	main := p["Main"]
	main.Major = classfile.Java11
	const lookup = "Ljava/lang/invoke/MethodHandles$Lookup;" + text + "Ljava/lang/invoke/MethodType;"
	bootstrap := main.Pool.AddMember(classfile.TagMethodref, classfile.Member{
		Class: "java/lang/invoke/StringConcatFactory", Name: "makeConcat", Descriptor: "(" + lookup + ")Ljava/lang/invoke/CallSite;",
	})
	handle := main.Pool.Add(classfile.Constant{Tag: classfile.TagMethodHandle, A: classfile.RefInvokeStatic, B: uint16(bootstrap)})
	site := main.Pool.Add(classfile.Constant{Tag: classfile.TagInvokeDynamic, B: uint16(main.Pool.AddNameAndType("concat", "(I)"+text))})
	main.Attributes = append(main.Attributes, classfile.Attribute{Name: "BootstrapMethods", Data: []byte{0, 1, 0, byte(handle), 0, 0}})
	copy(p.main().Code.Bytes[1:], []byte{byte(opcode.Invokedynamic), 0, byte(site), 0, 0})
	return p
}

func TestInvokedynamic(t *testing.T) {
	p := concatProgram(t)
	m := p.run(t)
	if got := outcome(p, m); got != "4" {
		t.Errorf("got %s", got)
	}
	if main := m.Loaded(vm.AppLoader, "Main").Method("main", "()"+text); main.Linked(1) == "" || main.Linked(0) != "" {
		t.Errorf("the call site is linked to %q", main.Linked(1))
	}
}

func TestEveryOpcodeIsTested(t *testing.T) {
	programs := []program{concatProgram(t)}
	for _, c := range instructionCases {
		programs = append(programs, assemble(t, instructionProgram(c.result, c.code)))
	}
	executed := map[opcode.Op]bool{}
	for _, p := range programs {
		m := newMachine(t, p.options())
		for m.Tick() {
			if next, ok := m.Current().Next(); ok && next.Method.Class.Name == "Main" {
				executed[next.Instruction().Op] = true
				executed[opcode.Wide] = executed[opcode.Wide] || next.Instruction().Wide
			}
		}
	}
	for _, op := range opcode.All() {
		if !executed[op] {
			t.Errorf("no case executes %s", op)
		}
	}
}

func TestRemainderOfDoublesIsExact(t *testing.T) {
	r := rand.New(rand.NewPCG(3, 4))
	for range 200_000 {
		b := math.Float64frombits(r.Uint64())
		// Dividends lie at or beside whole multiples, where a rounded quotient misleads.
		a := math.Float64frombits(math.Float64bits(b*float64(r.Int64()>>r.IntN(64))) + r.Uint64N(3) - 1)
		got, _ := vm.Compute(opcode.Drem, vm.DoubleValue(a), vm.DoubleValue(b))
		if want := math.Mod(a, b); got != vm.DoubleValue(want) && (!math.IsNaN(want) || !math.IsNaN(got.Double())) {
			t.Fatalf("%v %% %v is %v, not %v", a, b, want, got.Double())
		}
	}
}
