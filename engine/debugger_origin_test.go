package engine

import (
	"fmt"
	"strings"
	"testing"
)

func TestOriginFollowsAValueHopByHop(t *testing.T) {
	p := debugTour(t, ":44")
	p.press("c")
	var hops []string
	for stop := p.Origin(t.Context(), "moved"); stop.Reason == StopArrived; stop = p.Origin(t.Context(), "") {
		hops = append(hops, p.line())
	}
	p.expect("hops", strings.Join(hops, ", "), "main:42 istore, same:29 ireturn, same:29 iload_0, main:42 invokestatic, main:42 getfield, "+
		"<init>:10 putfield, <init>:10 iload_1, main:40 invokespecial, main:40 iaload, main:39 invokestatic, main:37 iastore, main:37 bipush")
}

func TestOriginOfDefaultsLibraryResultsAndExceptions(t *testing.T) {
	for place, want := range map[string]string{
		"cell.next": "main:40 new", "to[2]": "main:38 newarray", "box": "main:35 invokestatic",
		"wide": "main:41 i2l", "Late.base": "<clinit>:14 bipush", "e": "divide:25 idiv", "calls": "fib:20 iadd",
	} {
		p := debugTour(t, ":46")
		p.press("c")
		for stop := p.Origin(t.Context(), place); stop.Reason == StopArrived; {
			stop = p.Origin(t.Context(), "")
		}
		p.expect(place, p.line(), want)
	}
	p := debugTour(t, ":46")
	p.press("c")
	if stop := p.Origin(t.Context(), "args"); stop.Reason != StopFailed || p.line() != "main:46 getstatic" {
		t.Errorf("an argument of main gives %+v at %s", stop, p.line())
	}
}

func TestAnExceptionBlamesTheWordThatRaisedIt(t *testing.T) {
	for code, want := range map[string]string{
		"aconst_null | iconst_1 | putfield Main/g I":               "main@0",
		"iconst_1 | iconst_0 | irem":                               "main@1",
		"iconst_1 | newarray long | iconst_1 | lconst_0 | lastore": "main@3",
		"nop | iconst_m1 | newarray int":                           "main@1",
	} {
		p := debugCode(t, code+" | return", "")
		p.press("c")
		p.expectPart(code, slotsText(p.Stack(wholeList)), "!stack")
		p.Origin(t.Context(), "")
		p.expect(code, p.where(), want)
	}
}

func TestAllocationSites(t *testing.T) {
	for name, want := range map[string]string{"cell": "main:40 new", "box": "main:35 invokestatic", "colour": "<clinit>:4 new"} {
		p := debugTour(t, ":44")
		p.press("c")
		v, _ := p.Print(name)
		p.Allocation(t.Context(), v.Object)
		p.expect(name, p.line(), want)
	}
}

func TestAllocationTellsApartObjectsThatHadOneAddress(t *testing.T) {
	p := debugProgram(t, compiledForDebugging("Churn"), DebugOptions{Stdin: strings.NewReader(""), Breakpoints: []string{":47"}})
	p.press("c")
	if p.session.Machine().Collections() == 0 {
		t.Fatal("the program no longer makes the collector run")
	}
	v, _ := p.Print("kept[3]")
	p.Allocation(t.Context(), v.Object)
	p.expect("site", p.line()+" "+p.value("i"), "main:37 newarray 119")
}

// spin passes several hundred thousand steps, so that a search has to leave its log.
const spin = "ldc 100000 | istore 5 | spin: | iinc 5 -1 | iload 5 | ifne spin"

const passOn = `.method static id(F)F | .limit locals 6 | ` + spin + ` | fload_0 | freturn | .end method
.method static deep(FI)F | .limit locals 2 | .limit stack 3 | fload_0 | iload_1 | ifeq done | iload_1 | iconst_1 | isub
invokestatic Main/deep(FI)F | done: | freturn | .end method`

func TestHaltsNameTheirCauses(t *testing.T) {
	for _, c := range []struct{ name, code, check, causes, message string }{
		{"operand", "iconst_1 | fconst_2 | iadd", "operand-type", "*fconst_2@1", "made by `fconst_2` at offset 1 (line 9), step 2"},
		{"shuffles", "fconst_1 | iconst_2 | swap | dup_x1 | pop | lconst_0 | dup2_x2 | pop2 | iadd", "operand-type", "*fconst_1@0", ""},
		{"local", "fconst_1 | fstore_1 | " + spin + " | iload_1", "local-type", "*fconst_1@0 fstore_1@1", "put in local 1 by `fstore_1`"},
		{"under a loop", "fconst_1 | " + spin + " | ineg", "operand-type", "*fconst_1@0", ""},
		{"static", "fconst_2 | putstatic Main/f F | " + spin + " | getstatic Main/f F | ineg", "operand-type", "*fconst_2@0", ""},
		{"static default", "getstatic Main/f F | ineg", "operand-type", "*getstatic@0", "first appeared"},
		{"field", "new Main | dup | invokespecial Main/<init>()V | dup | bipush 7 | putfield Main/g I | " + spin + " | getfield Main/g I | fneg",
			"operand-type", "*bipush@8", ""},
		{"element", "iconst_2 | newarray float | dup | iconst_1 | fconst_2 | fastore | dup | iconst_0 | fconst_2 | fastore | " + spin + " | iconst_1 | faload | ineg",
			"operand-type", "*fconst_2@5", ""},
		{"long call", "fconst_2 | invokestatic Main/id(F)F | " + spin + " | ineg", "operand-type", "*fconst_2@0", ""},
		{"deep call", "fconst_2 | sipush 9000 | invokestatic Main/deep(FI)F | ineg", "operand-type", "*fconst_2@0", ""},
		{"copied in a loop", "fconst_2 | fstore_1 | sipush 30000 | istore_2 | a: | fload_1 | fstore_1 | iinc 2 -1 | iload_2 | ifne a | fload_1 | ineg",
			"operand-type", "*fconst_2@0", ""},
		{"library", "iconst_1 | invokestatic java/lang/Integer/toString(I)Ljava/lang/String; | ineg", "operand-type", "*invokestatic@1", "returned by"},
		{"exception", ".catch all from a to b using b | a: | iconst_1 | iconst_0 | idiv | b: | ineg", "operand-type", "*idiv@2", ""},
		{"uninitialised", "new Main | astore_0 | aload_0 | getfield Main/g I", "uninitialised-use", "*new@0", "`new Main`"},
		{"underflow", "iconst_1 | istore_1 | ifeq a | a:", "stack-underflow", "istore_1@1", "consumed 1 word and pushed none"},
		{"no dup", "new Main | invokespecial Main/<init>()V | astore_0", "stack-underflow", "invokespecial@3", ""},
		{"emptied", ".catch all from a to b using b | iconst_5 | a: | aconst_null | athrow | b: | pop | ineg", "stack-underflow", "athrow@2 pop@3", "was emptied"},
		{"twice", newMain + "invokespecial Main/<init>()V", "already-initialised", "invokespecial@4 *new@0", "was initialised by"},
		{"never pushed", "pop", "stack-underflow", "", ""},
		{"leak", "a: | iconst_1 | iconst_2 | pop | goto a", "stack-overflow", "iconst_1@0", "still holds"},
		{"half", "lconst_1 | lstore_1 | iconst_3 | istore_2 | lload_1", "broken-pair", "istore_2@3 *iconst_3@2", "Local 2 was overwritten"},
		{"skipped", "iconst_0 | ifeq a | iconst_1 | istore_1 | a: | " + spin + " | iload_1", "unset-local", "ifeq@1", "`istore_1` at offset 5 was skipped"},
		{"fell past", "iconst_1 | ifeq a | goto b | a: | iconst_1 | istore_1 | b: | iload_1", "unset-local", "ifeq@1", "fell through"},
		{"jumped over", "goto a | iconst_1 | istore_1 | a: | iload_1", "unset-local", "goto@0", ""},
		{"thrown past", ".catch all from a to b using c | a: | iconst_1 | iconst_0 | idiv | istore_1 | b: | aconst_null | c: | pop | iload_1",
			"unset-local", "idiv@2", "an exception left"},
		{"never stored", "iconst_0 | ifeq a | a: | iload_1", "unset-local", "", ""},
	} {
		p := debugCode(t, c.code+" | return", passOn)
		p.press("c")
		atHalt := p.session.Machine().Dump()
		if err := p.Diagnose(t.Context()); err != nil {
			t.Fatal(err)
		}
		p.expect(c.name+": the state", p.session.Machine().Dump(), atHalt)
		halt, _ := p.Halt()
		var causes, messages []string
		for _, cause := range halt.Causes {
			name := fmt.Sprintf("%s@%d", cause.Opcode, cause.At.Offset)
			if cause.Produced {
				name = "*" + name
			}
			causes, messages = append(causes, name), append(messages, cause.Message)
			p.Goto(t.Context(), cause.Step-1)
			p.expect(c.name+": the cause's step", p.where(), fmt.Sprint("main@", cause.At.Offset))
		}
		p.expect(c.name, halt.Check+" "+strings.Join(causes, " "), c.check+" "+c.causes)
		p.expectPart(c.name, strings.Join(messages, " "), c.message)
	}
}
