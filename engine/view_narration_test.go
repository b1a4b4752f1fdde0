package engine

import (
	"flag"
	"fmt"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

var updateNarration = flag.Bool("update-narration", false, "rewrite testdata/debug/narration.txt")

const newMain = "new Main | dup | invokespecial Main/<init>()V | "

// scenes has code that ends in each instruction whose operands its table entry does not settle.
var scenes = map[string][]string{
	"bipush": {"bipush -9"}, "sipush": {"sipush 300"}, "ldc": {"ldc 1.5", `ldc "hi"`}, "ldc_w": {"ldc_w 70000"}, "ldc2_w": {"ldc2_w 5"},
	"iinc": {"iconst_4 | istore_1 | iinc 1 -3"}, "ret": {"jsr s | nop | s: | astore_1 | ret 1"}, "idiv": {"iconst_5 | iconst_2 | idiv", "iconst_5 | iconst_0 | idiv"},
	"pop": {"iconst_1 | pop", "lconst_1 | pop"}, "pop2": {"lconst_1 | pop2"}, "dup": {"iconst_1 | dup"}, "dup2": {"iconst_1 | iconst_2 | dup2"},
	"dup_x1": {"iconst_1 | iconst_2 | dup_x1"}, "dup_x2": {"lconst_1 | iconst_2 | dup_x2"}, "swap": {"iconst_1 | fconst_2 | swap", "lconst_1 | swap"},
	"dup2_x1": {"iconst_3 | dconst_1 | dup2_x1"}, "dup2_x2": {"lconst_0 | iconst_1 | iconst_2 | dup2_x2"},
	"tableswitch": {"iconst_0 | tableswitch 0 0 | end | default: end"}, "lookupswitch": {"iconst_3 | lookupswitch | 1: end | default: end"},
	"getstatic": {"getstatic Main/f F", "getstatic java/lang/Integer/MAX_VALUE I"}, "putstatic": {"fconst_2 | putstatic Main/f F"},
	"getfield": {newMain + "getfield Main/g I", "aconst_null | getfield Main/g I"}, "putfield": {newMain + "iconst_2 | putfield Main/g I"},
	"invokevirtual":   {`ldc "hi" | invokevirtual java/lang/Object/hashCode()I`},
	"invokespecial":   {"new Main | invokespecial Main/<init>()V"},
	"invokestatic":    {"bipush 97 | invokestatic java/lang/Character/isDigit(C)Z", "fconst_0 | invokestatic java/lang/Math/abs(I)I"},
	"invokeinterface": {`ldc "hi" | iconst_1 | invokeinterface java/lang/CharSequence/charAt(I)C 2`},
	"new":             {"new Main"}, "newarray": {"iconst_3 | newarray int"}, "anewarray": {"iconst_m1 | anewarray Main"},
	"multianewarray": {"iconst_2 | iconst_3 | multianewarray [[[J 2"}, "arraylength": {"iconst_3 | newarray int | arraylength"},
	"athrow":    {"new java/lang/Error | dup | invokespecial java/lang/Error/<init>()V | athrow"},
	"checkcast": {`ldc "hi" | checkcast Main`}, "instanceof": {`ldc "hi" | instanceof java/lang/Object`},
	"monitorexit": {`ldc "hi" | dup | monitorenter | monitorexit`},
	// Tour has a call site; wide is folded into its instruction.
	"invokedynamic": nil, "wide": nil,
}

// sceneOf writes code that ends in an instruction, given operands of the right kinds.
func sceneOf(op opcode.Op) string {
	push := map[byte][]string{
		'I': {"bipush 7", "iconst_2", "iconst_5"}, 'J': {"ldc2_w 7", "ldc2_w 2", "lconst_1"}, 'F': {"ldc 7.5", "fconst_2", "fconst_1"},
		'D': {"ldc2_w 7.5", "ldc2_w 2.0", "dconst_1"}, 'A': {`ldc "hi"`, "aconst_null", `ldc "hi"`},
	}
	info, last := op.Info(), op.String()
	var code []string
	for i := range len(info.Pops) {
		code = append(code, push[info.Pops[i]][i])
	}
	switch info.Operands {
	case opcode.FormatLocal:
		last += " 4"
	case opcode.FormatBranch, opcode.FormatWideBranch:
		last += " end"
	default:
	}
	if op.IsLoad() {
		code = []string{push[info.Pushes[0]][0], strings.Replace(last, "load", "store", 1)}
	} else if flow.LoadsElement(op) || flow.StoresElement(op) {
		code[0] = "iconst_3 | " + map[byte]string{
			'i': "newarray int", 'l': "newarray long", 'f': "newarray float", 'd': "newarray double",
			'a': "anewarray java/lang/String", 'b': "newarray boolean", 'c': "newarray char", 's': "newarray short",
		}[last[0]]
	}
	return strings.Join(append(code, last), " | ")
}

func TestEveryInstructionIsNarrated(t *testing.T) {
	var told strings.Builder
	for _, op := range opcode.All() {
		codes, special := scenes[op.String()]
		if !special {
			codes = []string{sceneOf(op)}
		}
		for _, code := range codes {
			p := debugCode(t, code+" | end: | return", "")
			frame, _ := p.Frame()
			rows := p.Code(frame.At.Method, wholeList).Rows
			if last := rows[len(rows)-2]; last.Offset > 0 {
				p.RunTo(t.Context(), Location{frame.At.Method, last.Offset}, false)
			}
			fmt.Fprintln(&told, p.Narration())
		}
	}
	p := debugTour(t, "invokedynamic", "ireturn if n == 0", "areturn")
	for p.press("c").Reason == StopBreakpoint {
		fmt.Fprintln(&told, p.Narration())
	}
	const golden = "testdata/debug/narration.txt"
	if *updateNarration {
		if err := os.WriteFile(golden, []byte(told.String()), 0o600); err != nil {
			t.Fatal(err)
		}
	}
	text, err := os.ReadFile(golden)
	if err != nil {
		t.Fatal(err)
	}
	got, want := strings.Split(told.String(), "\n"), strings.Split(string(text), "\n")
	for i := range min(len(got), len(want)) {
		p.expect(fmt.Sprint("line ", i+1), got[i], want[i])
	}
}

// Random code is mostly wrong, which is where a narration could mislead, and where causes have to be found.
func TestNarrationForetellsRandomCode(t *testing.T) {
	var pieces []string
	for _, op := range opcode.All() {
		codes, special := scenes[op.String()]
		if !special {
			codes = []string{sceneOf(op)}
		}
		for _, code := range codes {
			if !strings.Contains(code, ":") {
				pieces = append(pieces, code, code, code[strings.LastIndex(" | "+code, " | "):])
			}
		}
	}
	random := rand.New(rand.NewPCG(2, 4))
	for range 400 {
		code := ""
		for range 6 {
			code += pieces[random.IntN(len(pieces))] + " | "
		}
		p := debugCode(t, code+"end: | return", "")
		for p.Status().State == StatePaused {
			told := p.Narration()
			p.press("n")
			throw, _ := p.Throw()
			_, thrown, throws := strings.Cut(told, "which throws ")
			if halted := p.Status().State == StateHalted; strings.Contains(told, "next step halts") && !halted ||
				throws && !halted && throw.Class != "java.lang."+strings.TrimSuffix(thrown, ".") {
				t.Fatalf("%s\nwas told %q, but then: %s", code, told, p.Narration())
			}
		}
		p.drawScreen()
	}
}
