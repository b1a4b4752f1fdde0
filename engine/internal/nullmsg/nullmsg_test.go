package nullmsg

import (
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
)

// What javac emits is compared with java by the built-in library's Nulls
// program. This is code that only people write.

func assemble(t *testing.T, body string) (*classfile.Class, *classfile.Method) {
	classes, problems := jasmin.Assemble("C.j", []byte(".class C\n.super java/lang/Object\n.method m(J[I)V\n.limit stack 9\n.limit locals 9\n"+
		strings.ReplaceAll(body, ", ", "\n")+"\n.end method\n"))
	if classes == nil {
		t.Fatal(problems)
	}
	class := classes[0]
	return class, class.Methods[0]
}

func TestMessageForTheLastInstruction(t *testing.T) {
	const length = "Cannot read the array length"
	for body, want := range map[string]string{
		"aload_3, iconst_0, swap, arraylength":                        length + ` because "<parameter2>" is null`,
		"aconst_null, astore_3, aload_3, arraylength":                 length + ` because "<local3>" is null`,
		"aload_0, getfield C/a [I, lconst_0, dup2_x1, pop2, athrow":   `Cannot throw exception because "this.a" is null`,
		"aload_3, aconst_null, ifnull L, pop, aload 4, L:, athrow":    "Cannot throw exception",
		"aconst_null, monitorexit":                                    `Cannot exit synchronized block because "null" is null`,
		"pop, aload_3, arraylength":                                   length,
		"aconst_null, invokespecial java/lang/Object/<init>()V":       "",
		"aconst_null, invokestatic C/f(Ljava/lang/Object;)V":          "",
		"invokestatic C/f()LC;, invokevirtual C/g([Ljava/io/File;J)V": `Cannot invoke "C.g(java.io.File[], long)"`,
	} {
		class, method := assemble(t, body)
		list := class.Instructions(method.Code)
		if got := Describe(class, method, list[len(list)-1].Offset); got != want {
			t.Errorf("%s: got %q, want %q", body, got, want)
		}
	}
}

func TestRandomCodeIsDescribedOrPassedOver(t *testing.T) {
	class, method := assemble(t, "getstatic C/a [[I, invokevirtual C/f(J)I")
	r := rand.New(rand.NewPCG(1, 2))
	described := 0
	for range 5000 {
		method.Code.Bytes = make([]byte, 1+r.IntN(24))
		for i := range method.Code.Bytes {
			method.Code.Bytes[i] = byte(r.IntN(1 << (2 * (1 + r.IntN(4))))) // often small enough to index the pool
		}
		if message := Describe(class, method, r.IntN(len(method.Code.Bytes))); message != "" {
			if described++; !strings.HasPrefix(message, "Cannot ") {
				t.Errorf("% x: %s", method.Code.Bytes, message)
			}
		}
	}
	if described == 0 {
		t.Error("nothing was described")
	}
}
