package classfile

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// sample is a small class with one of each part.
func sample() *Class {
	pool := NewPool()
	out := pool.AddMember(TagFieldref, Member{"java/lang/System", "out", "Ljava/io/PrintStream;"})
	pool.AddString("nul \x00, é and 😀")
	code := &Code{
		MaxStack: 1, MaxLocals: 2, Handlers: []Handler{{0, 3, 3, "java/lang/Error"}},
		Bytes: slices.Concat([]byte{byte(opcode.Getstatic)}, U2s(out), []byte{byte(opcode.Pop), byte(opcode.Return)}),
		Attributes: Attributes{
			{"LineNumberTable", U2s(2, 0, 10, 3, 12)},
			{"LocalVariableTable", U2s(1, 0, 5, pool.AddUtf8("n"), pool.AddUtf8("J"), 0)},
		},
	}
	return &Class{
		Major: Java8, Pool: pool, Flags: Public, Name: "p/Sample", Super: ObjectName, Interfaces: []string{"java/lang/Runnable"},
		Fields:     []*Field{{Static, "limit", "J", Attributes{{"ConstantValue", U2s(pool.AddLong(-1))}}}},
		Methods:    []*Method{{Flags: Static, Name: "f", Descriptor: "(J)V", Code: code}},
		Attributes: Attributes{{"SourceFile", U2s(pool.AddUtf8("Sample.java"))}},
	}
}

func written(t testing.TB, c *Class) []byte {
	t.Helper()
	data, err := c.Write()
	if err != nil {
		t.Fatal(err)
	}
	return data
}

// verdict is the check that a file fails, or empty.
func verdict(data []byte) check.ID {
	c, err := Parse(data)
	if err == nil {
		err = c.Check()
	}
	if format, ok := errors.AsType[*FormatError](err); ok {
		return format.Check
	}
	return ""
}

func TestReadsWhatItWrites(t *testing.T) {
	data := written(t, sample())
	c, err := Parse(data)
	if err != nil || c.Check() != nil {
		t.Fatal(err, c.Check())
	}
	code := c.Method("f", "(J)V").Code
	got := fmt.Sprintln(c.SourceFile(), c.LineAt(code, 4), c.Variables(code), code.Handlers, int64(c.Pool.At(c.ConstantValue(c.Fields[0])).Bits),
		c.Pool.Member(c.Instructions(code)[0].Index), slices.Compact(slices.Sorted(slices.Values(c.Mentions()))))
	want := "Sample.java 12 [{0 5 0 n J}] [{0 3 3 java/lang/Error}] -1 {java/lang/System out Ljava/io/PrintStream;} " +
		"[java/lang/Error java/lang/Object java/lang/Runnable java/lang/System p/Sample]\n"
	if got != want {
		t.Errorf("got  %swant %s", got, want)
	}
	if !bytes.Contains(data, []byte("nul \xc0\x80, é and \xed\xa0\xbd\xed\xb8\x80")) {
		t.Error("the string is not in modified UTF-8")
	}
	if !bytes.Equal(written(t, c), data) {
		t.Error("written again, the file differs")
	}
}

func TestDamagedFiles(t *testing.T) {
	data := written(t, sample())
	for length := range data {
		if got := verdict(data[:length]); got != check.ClassLength {
			t.Errorf("cut to %d bytes: got %q", length, got)
		}
	}
	for want, damaged := range map[check.ID][]byte{
		check.ClassLength:   append(slices.Clone(data), 0),
		check.NotAClassFile: []byte("public class Sample {}"),
		check.TextEncoding:  bytes.Replace(data, []byte("\xc0\x80"), []byte("\x00 "), 1),
		check.PoolEntry:     slices.Concat(data[:10], []byte{2}, data[11:]),
	} {
		if got := verdict(damaged); got != want {
			t.Errorf("got %q, want %q", got, want)
		}
	}
}

func TestFormatRules(t *testing.T) {
	for name, test := range map[string]struct {
		change func(c *Class, m *Method)
		want   check.ID
	}{
		"version 44":                {func(c *Class, _ *Method) { c.Major = 44 }, check.ClassVersion},
		"future version":            {func(c *Class, _ *Method) { c.Major = Latest + 1 }, ""},
		"method type in version 50": {func(c *Class, _ *Method) { c.Major = Java6; c.Pool.AddMethodType("()V") }, check.ClassVersion},
		"dots in a class name":      {func(c *Class, _ *Method) { c.Pool.AddClass("java.lang.String") }, check.IllegalName},
		"hyphen in a new name":      {func(_ *Class, m *Method) { m.Name = "a-b" }, ""},
		"hyphen in an old name":     {func(c *Class, m *Method) { c.Major, m.Name = Java1, "a-b" }, check.IllegalName},
		"void parameter":            {func(_ *Class, m *Method) { m.Descriptor = "(V)V" }, check.IllegalDescriptor},
		"256 words of parameters":   {func(_ *Class, m *Method) { m.Descriptor = "(" + strings.Repeat("J", 128) + ")V" }, check.IllegalDescriptor},
		"abstract and final":        {func(c *Class, _ *Method) { c.Flags |= Abstract | Final }, check.IllegalFlags},
		"public and private":        {func(_ *Class, m *Method) { m.Flags |= Public | Private }, check.IllegalFlags},
		"no superclass":             {func(c *Class, _ *Method) { c.Super = "" }, check.IllegalSuperclass},
		"method twice":              {func(c *Class, m *Method) { c.Methods = append(c.Methods, m) }, check.DuplicateMember},
		"native with code":          {func(_ *Class, m *Method) { m.Flags |= Native }, check.MethodBody},
		"no code":                   {func(_ *Class, m *Method) { m.Code = nil }, check.MethodBody},
		"no room for a long":        {func(_ *Class, m *Method) { m.Code.MaxLocals = 1 }, check.ParameterLocals},
		"empty handler range":       {func(_ *Class, m *Method) { m.Code.Handlers[0].End = 0 }, check.HandlerRange},
		"long constant in an int":   {func(c *Class, _ *Method) { c.Fields[0].Descriptor = "I" }, check.ConstantValue},
		"line beyond the code":      {func(_ *Class, m *Method) { m.Code.Attributes[0].Data = U2s(1, 5, 1) }, check.DebugTable},
		"two source files":          {func(c *Class, _ *Method) { c.Attributes = append(c.Attributes, c.Attributes[0]) }, check.BadAttribute},
		"unknown attribute":         {func(c *Class, _ *Method) { c.Attributes = append(c.Attributes, Attribute{"Mine", []byte{1}}) }, ""},
	} {
		c := sample()
		test.change(c, c.Methods[0])
		if got := verdict(written(t, c)); got != test.want {
			t.Errorf("%s: got %q, want %q", name, got, test.want)
		}
	}
}

func TestIllFormedInstructionsReplaceTheirBytes(t *testing.T) {
	flaw := &opcode.Flaw{Check: check.BadOperand}
	code := &Code{Bytes: make([]byte, 6), IllFormed: []opcode.Instruction{{Op: opcode.Bipush, Offset: 1, Length: 2, Flaw: flaw}, {Op: opcode.Iadd, Offset: 4, Flaw: flaw}}}
	var got []string
	for _, in := range sample().Instructions(code) {
		got = append(got, fmt.Sprint(in.Offset, in.Op))
	}
	if want := []string{"0 nop", "1 bipush", "3 nop", "4 iadd", "5 nop"}; !slices.Equal(got, want) {
		t.Errorf("got %q, want %q", got, want)
	}
}

var descriptors = map[string]string{
	"()V":                         "[] V",
	"(J[[DLa/B;)[La);":            "[J [[D La/B;] [La);",
	"I":                           "does not start with (",
	"(I":                          "no ) closes",
	"(Ljava/lang/String)V":        "Ljava/lang/String lacks its closing semicolon",
	"(L;)V":                       "no class name",
	"([V)V":                       "only be the result",
	"()":                          "missing at the end",
	"()II":                        "follows the complete type",
	"(int)V":                      `no type starts with "i"`,
	"(" + tooManyDimensions + ")": "256 dimensions",
}

var tooManyDimensions = strings.Repeat("[", MaxDimensions+1) + "I"

func TestMethodDescriptors(t *testing.T) {
	for descriptor, want := range descriptors {
		parameters, result, err := ParseMethodDescriptor(descriptor)
		if got := fmt.Sprintln(parameters, result, err); !strings.Contains(got, want) {
			t.Errorf("%s: got %swant %s", descriptor, got, want)
		}
	}
}

// FuzzDescriptor demands that the parts of a descriptor are field types that add up to it.
func FuzzDescriptor(f *testing.F) {
	for descriptor := range descriptors {
		f.Add(descriptor)
	}
	f.Fuzz(func(t *testing.T, descriptor string) {
		JavaName(descriptor)
		counted := ParameterWords(descriptor)
		parameters, result, err := ParseMethodDescriptor(descriptor)
		if err != nil {
			return
		}
		for _, parameter := range parameters {
			counted -= Words(parameter)
			if name := ClassName(parameter); CheckFieldDescriptor(parameter) != nil || name != "" && name[0] != '[' && ClassDescriptor(name) != parameter {
				t.Errorf("%q is no field type", parameter)
			}
		}
		if whole := "(" + strings.Join(parameters, "") + ")" + result; whole != descriptor || counted != 0 {
			t.Errorf("the parts make %q, and %d words are left over", whole, counted)
		}
	})
}

// FuzzText demands that every sequence of Java chars survives a class file.
func FuzzText(f *testing.F) {
	f.Add([]byte("\x00\x00\xd8\x3d\xde\x00\xdc\x00\x00a"))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, chars := NewReader(data), []uint16{}
		for r.Left() >= 2 {
			chars = append(chars, uint16(r.U2()))
		}
		if text, bad := decodeText(encodeText(FromUTF16(chars)), false); bad >= 0 || !slices.Equal(ToUTF16(text), chars) {
			t.Errorf("%x came back as %x", chars, ToUTF16(text))
		}
	})
}

// FuzzParse demands that whatever parses can be looked at, and written to a file with the same verdict.
func FuzzParse(f *testing.F) {
	c := sample()
	f.Add(written(f, c))
	c.Major = Java17
	handle := c.Pool.Add(Constant{Tag: TagMethodHandle, A: RefInvokeStatic, B: uint16(c.Pool.AddMember(TagMethodref, Member{"B", "b", "()V"}))})
	c.Pool.Add(Constant{Tag: TagInvokeDynamic, B: uint16(c.Pool.AddNameAndType("site", "()V"))})
	inner, name := c.Pool.AddClass("p/Sample$In"), c.Pool.AddUtf8("In")
	c.Attributes = append(c.Attributes, Attributes{
		{"BootstrapMethods", U2s(1, handle, 1, inner)}, {"InnerClasses", U2s(1, inner, 0, name, 0)}, {"NestMembers", U2s(1, inner)},
		{"PermittedSubclasses", U2s(1, inner)}, {"Record", U2s(1, name, c.Pool.AddUtf8("J"), 0)},
	}...)
	f.Add(written(f, c))
	f.Fuzz(func(t *testing.T, data []byte) {
		c, err := Parse(data)
		if err != nil {
			return
		}
		c.Mentions()
		c.InnerClasses()
		c.Bootstraps()
		for _, m := range c.Methods {
			c.Instructions(m.Code)
			c.Variables(m.Code)
		}
		if again, err := c.Write(); err != nil {
			t.Errorf("cannot be written: %v", err)
		} else if c.Check() == nil && verdict(again) != "" {
			t.Errorf("was sound, and written again fails %s", verdict(again))
		}
	})
}
