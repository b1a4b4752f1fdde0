package builtin_test

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jimage"
)

// edgeValues are the arguments tried for each type, in Java.
var edgeValues = map[string]string{
	"boolean": "true, false",
	"byte":    "0, 1, -1, 127, -128",
	"short":   "0, 1, -1, 32767, -32768",
	"char":    "'a', 'Z', '7', ' ', 0, 0xdf, 0xd83d, 0xde00, 0xffff",
	"int":     "0, 1, 2, 3, -1, 16, 97, Integer.MIN_VALUE, Integer.MAX_VALUE, 0x1f600, -1075",
	"long":    "0, 1, -1, 3, -7, Long.MIN_VALUE, Long.MAX_VALUE, 1L << 32, 3037000500L",
	"float":   "0, -0f, 1, -1.5f, 1e-42f, Float.MAX_VALUE, Float.NaN, 1 / 0f, -1 / 0f, 0.1f, 8388609f, 0.49999997f",
	"double":  "0, -0.0, 1, -1.5, 0.5, 1e-310, 1e308, Double.NaN, 1 / 0.0, -1 / 0.0, 0.1, 123456789, -0x1p63",
	"byte[]":  "null, {}, {65, -61, -87, -1}",
	"char[]":  `null, {}, {'a', 'b', 'c'}, {0xd83d, 0xde00, 'a'}`,

	"java.lang.String":        `null, "", "a", "abcab", "-12", "+", "0x1f", " A b\n", "a\ud83d\ude00\ude00", "123456789012345678901"`,
	"java.lang.CharSequence":  `null, "", "ab", new StringBuilder("a\ud83d\ude00"), new StringBuffer("abcab")`,
	"java.lang.StringBuilder": `null, new StringBuilder(), new StringBuilder("abcab"), new StringBuilder("a\ud83d\ude00")`,
	"java.lang.StringBuffer":  `null, new StringBuffer("abcab")`,
	"java.lang.Object":        `null, "a", 1, 1L, 1.0, 'a', true`,
	"java.lang.Boolean":       "null, true, false",
	"java.lang.Character":     "null, 'a', 'b'",
	"java.lang.Byte":          "null, 1, -1",
	"java.lang.Short":         "null, 1, -1",
	"java.lang.Integer":       "null, 1, -300",
	"java.lang.Long":          "null, 1L, -1L << 40",
	"java.lang.Float":         "null, 1f, -0f, Float.NaN, 300f",
	"java.lang.Double":        "null, 1.0, -0.0, Double.NaN, 3e10",
}

// smallInts stand in where an int is a size, or where there are many of them.
const smallInts = "0, 1, 3, -1, 6"

var (
	sweptClasses = strings.Fields("lang/String lang/StringBuilder lang/StringBuffer lang/Character lang/Boolean lang/Byte lang/Short " +
		"lang/Integer lang/Long lang/Float lang/Double lang/Math lang/StrictMath util/Objects")
	takeSizes  = strings.Fields("repeat indent setLength ensureCapacity <init>")
	unrepeated = strings.Fields("random toIdentityString")
	// The last bit of these depends on the processor. Package jmath compares them.
	looseInMath = strings.Fields("sin cos tan exp log log10 pow sinh tanh cbrt")
)

func isSwept(class *classfile.Class, method *classfile.Method) bool {
	loose := class.Name == "java/lang/Math" && slices.Contains(looseInMath, method.Name)
	return method.Flags.Has(classfile.Public) && !method.Flags.Has(classfile.Bridge) && !loose && !slices.Contains(unrepeated, method.Name)
}

// sweepOf writes a statement that calls a method on every combination of edge
// values and prints the outcomes, or "" if there are no values for its parameters.
func sweepOf(class *classfile.Class, method *classfile.Method) string {
	owner := classfile.JavaName(classfile.ClassDescriptor(class.Name))
	params, result, _ := classfile.ParseMethodDescriptor(method.Descriptor)
	var loops string
	var names []string
	for i, param := range params {
		kind := classfile.JavaName(param)
		values := edgeValues[kind]
		if values == "" {
			return ""
		}
		if kind == "int" && (len(params) > 2 || slices.Contains(takeSizes, method.Name)) {
			values = smallInts
		}
		names = append(names, fmt.Sprint("a", i))
		loops += fmt.Sprintf("for (%s a%d : new %[1]s[] {%[3]s}) ", kind, i, values)
	}
	arguments := strings.Join(names, ", ")
	call := fmt.Sprintf("%s.%s(%s)", owner, method.Name, arguments)
	if method.Name == classfile.Constructor {
		call = fmt.Sprintf("new %s(%s)", owner, arguments)
	} else if !method.IsStatic() { // innermost, so that each call gets a fresh builder
		loops += fmt.Sprintf("for (%s r : new %[1]s[] {%s}) if (r != null) ", owner, edgeValues[owner])
		call, names = fmt.Sprintf("r.%s(%s)", method.Name, arguments), append(names, "r")
		if result == "V" {
			call = "{ " + call + "; return r; }"
		}
	}
	return fmt.Sprintf("%srow(%q, text(new Object[] {%s}), outcome(() -> %s));", loops, owner+"."+method.Name, strings.Join(names, ", "), call)
}

func sweepSource(t *testing.T, jdk *jimage.Image) string {
	var methods, calls strings.Builder
	for _, name := range sweptClasses {
		class, err := builtin.Class("java/" + name)
		if err != nil {
			t.Fatal(err)
		}
		theirs := lineage(t, jdk, class.Name)[0]
		for _, method := range class.Methods {
			if sweep := sweepOf(class, method); isSwept(class, method) && sweep != "" && theirs.Method(method.Name, method.Descriptor) != nil {
				id := methods.Len()
				fmt.Fprintf(&methods, "static void m%d() { %s }\n", id, sweep)
				fmt.Fprintf(&calls, "m%d();\n", id)
			}
		}
	}
	return fmt.Sprintf("public class Sweep extends Probe {\n%spublic static void main(String[] args) {\n%s}}\n", &methods, &calls)
}

func TestMethodsAgreeWithJavaOnEdgeValues(t *testing.T) {
	for _, release := range []int{17, 25} {
		p := program{name: "Sweep", release: release, debug: true}
		t.Run(p.String(), func(t *testing.T) {
			t.Parallel()
			compiler, image := findJDK(t, release)
			source := filepath.Join(t.TempDir(), "Sweep.java")
			if err := os.WriteFile(source, []byte(sweepSource(t, image)), 0o644); err != nil {
				t.Fatal(err)
			}
			classes, want := p.runOnJava(t, compiler, source)
			compare(t, run(t, p.optionsForJar(t, pack(t, classes, ""))), want)
			t.Logf("%d calls", strings.Count(want, "|\n"))
		})
	}
}
