package verify_test

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
)

// A generator writes what no compiler does: tangles of subroutines, handlers and
// half-built objects, out of statements that each make sense on their own.
type generator struct {
	*rand.Rand
	statements int
}

const superCall = "aload_0; invokespecial java/lang/Object/<init>()V"

var referenceTypes = []string{
	"java/lang/Object", "java/lang/String", "java/lang/Runnable", "java/lang/Cloneable", "java/io/Serializable",
	"java/lang/Number", "java/lang/Integer", "java/lang/Long", "[I", "[[I", "[B", "[Z", "[Ljava/lang/Object;", "[Ljava/lang/Integer;",
	"[Ljava/lang/Long;", "[Ljava/lang/Number;", "[[Ljava/lang/String;", "[Ljava/lang/Runnable;", "[Ljava/lang/Cloneable;",
}

// generate makes a class named Tangle, whose main runs the generated method.
func generate(t testing.TB, r *rand.Rand) mutant {
	g := generator{r, 2 + r.IntN(7)}
	var text strings.Builder
	text.WriteString(".bytecode 49.0\n.class public Tangle\n.super java/lang/Object\n.field x I\n.field self Ljava/lang/Object;\n")
	header, call, first := "static f(I)V", "iconst_1; invokestatic Tangle/f(I)V", "aconst_null; astore_0"
	if r.IntN(4) == 0 {
		header, call, first = "<init>()V", "new Tangle; invokespecial Tangle/<init>()V", "nop"
	}
	body := []string{".method " + header, ".limit stack 6", ".limit locals 6", first, "iconst_0; istore_1; aconst_null; astore_2"}
	for i := range g.statements {
		body = append(body, fmt.Sprintf("L%d:", i), g.statement(header[0] == '<'))
		if header[0] == '<' && i == 0 && r.IntN(3) > 0 {
			body = append(body, superCall)
		}
	}
	body = append(body, fmt.Sprintf("L%d:", g.statements), "return")
	for i := range 2 {
		body = append(body, fmt.Sprintf("S%d:; astore %d", i, 4+i))
		for range r.IntN(3) {
			body = append(body, g.statement(header[0] == '<'))
		}
		body = append(body, fmt.Sprintf("R%d:; ret %d", i, 4+pick(r, i, i, i, i, 1-i)))
	}
	body = append(body, "H:; pop", g.statement(false), pick(r, "return", "aconst_null; athrow", "goto "+g.label()))
	if r.IntN(3) == 0 {
		start := r.IntN(g.statements)
		body = append(body, fmt.Sprintf(".catch all from L%d to %s using H", start, pick(r, fmt.Sprintf("L%d", start+1), "S0", "R0", "H")))
	}
	body = append(body, ".end method", ".method public static main([Ljava/lang/String;)V", ".limit stack 2", call, "return", ".end method")
	text.WriteString(strings.ReplaceAll(strings.Join(body, "\n"), "; ", "\n") + "\n")
	return mutant{"Tangle", must(assemble(t, text.String()).Write())(t), text.String()}
}

func assemble(t testing.TB, text string) *classfile.Class {
	t.Helper()
	classes, diagnostics := jasmin.Assemble("Test.j", []byte(text))
	if err := diagnostics.Err(); err != nil {
		t.Fatal(err)
	}
	return classes[0]
}

func (g generator) label() string { return fmt.Sprintf("L%d", g.IntN(g.statements+1)) }

func (g generator) value() string {
	switch g.IntN(8) {
	case 0:
		return "iconst_1"
	case 1:
		return "new java/lang/Object"
	case 2:
		return pick(g.Rand, "aload_0", "aload_2")
	case 3:
		return pick(g.Rand, `ldc "s"`, "iconst_1; newarray int", "iconst_1; anewarray java/lang/Integer")
	default:
		return "aconst_null; checkcast " + pick(g.Rand, referenceTypes...)
	}
}

func (g generator) statement(inConstructor bool) string {
	number, reference := pick(g.Rand, 1, 1, 1, 2, 3), pick(g.Rand, 2, 2, 2, 0, 3)
	switch g.IntN(16) {
	case 0, 1, 2:
		return fmt.Sprintf("jsr S%d", g.IntN(2))
	case 3, 4:
		return pick(g.Rand, "iconst_0; ifeq ", "iconst_1; ifeq ", "iconst_1; ifeq ", "goto ") + pick(g.Rand, g.label(), g.label(), g.label(), "R0")
	case 5:
		return fmt.Sprintf(pick(g.Rand, "iconst_2; istore %d", "iconst_2; istore %d", "fconst_1; fstore %d", "lconst_1; lstore %d"), number)
	case 6:
		return fmt.Sprintf(pick(g.Rand, "iload %d; pop", "iinc %d 1", "iload %d; pop", "lload %d; pop2"), number)
	case 7, 8:
		return fmt.Sprintf("%s; astore %d", g.value(), reference)
	case 9:
		return fmt.Sprintf("aload %d; %s", reference, pick(g.Rand, "pop", "invokespecial java/lang/Object/<init>()V", "monitorenter", "arraylength; pop",
			"ifnull "+g.label(), "dup; if_acmpne "+g.label(), "iconst_0; aaload; astore_2", "iconst_0; baload; pop", "instanceof Tangle; pop",
			"invokevirtual java/lang/Object/clone()Ljava/lang/Object;\npop", "iconst_0; putfield Tangle/x I",
			"aload_0; putfield Tangle/self Ljava/lang/Object;"))
	case 10, 11:
		return fmt.Sprintf("%s; putstatic Tangle/y %s", pick(g.Rand, "aload_2", g.value()), classfile.ClassDescriptor(pick(g.Rand, referenceTypes...)))
	case 12:
		return fmt.Sprintf("%s; iload_1; ifeq $+5; pop; aload_2; astore_2", g.value())
	case 13:
		return fmt.Sprintf("%s; jsr S%d; astore %d", g.value(), g.IntN(2), reference)
	case 14:
		return fmt.Sprintf("%s; %s; %s; %s", pick(g.Rand, "lconst_0", "iconst_0; fconst_0"), pick(g.Rand, "dconst_0", "iconst_0; aconst_null", "iconst_0"),
			pick(g.Rand, "dup_x1; pop", "dup_x2; pop", "dup2_x1; pop2", "dup2_x2; pop2", "swap", "dup2; pop2", "dup; pop"), pick(g.Rand, "pop2; pop2", "pop; pop2", "pop2; pop"))
	default:
		if inConstructor {
			return superCall
		}
		return "nop"
	}
}
