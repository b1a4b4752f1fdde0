package vm_test

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
)

// generator writes random programs. The first locals keep one type. The others
// take any, and where paths meet it now and then goes on believing in what only
// one of them stored, so many programs would not verify. Mutation then breaks some of them outright.
type generator struct {
	*rand.Rand
	lines  []string
	locals [generatedLocals]string // descriptors; "" for unusable
	labels int
	loops  int
	callee int // methods from this number on may be called
}

const (
	fixedLocals      = 9
	generatedLocals  = 15 // loop counters and return addresses follow
	generatedMethods = 3
	node             = "LNode;"
	anyRef           = "Ljava/lang/Object;"
)

var (
	numberTypes = []string{"I", "I", "J", "F", "D"}
	fieldTypes  = []string{"I", "J", "F", "D", "Z", "B", "C", "S", node}
	valueTypes  = []string{"I", "I", "J", "F", "D", node, anyRef, "[I", "[Z", "[J"}
)

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) emit(format string, args ...any) {
	text := fmt.Sprintf(format, args...)
	if strings.HasSuffix(text, ":") && g.IntN(40) > 0 {
		clear(g.locals[fixedLocals:])
	}
	g.lines = append(g.lines, strings.Split(text, "|")...)
}

func (g *generator) label() string {
	g.labels++
	return fmt.Sprint("L", g.labels)
}

// prefix is the letter of a type's instructions.
func prefix(t string) string {
	switch t[0] {
	case 'J':
		return "l"
	case 'F', 'D':
		return strings.ToLower(t)
	case 'L', '[':
		return "a"
	default:
		return "i"
	}
}

func isWide(t string) bool { return t == "J" || t == "D" }

func wide(t, narrow, wide string) string {
	if isWide(t) {
		return wide
	}
	return narrow
}

func fieldOf(t string) string { return t[:1] + " " + t }

func generateProgram(seed uint64) string {
	g := &generator{Rand: rand.New(rand.NewPCG(seed, 1))}
	var fields, members []string
	for _, t := range fieldTypes {
		fields = append(fields, ".field public f"+fieldOf(t), ".field public static s"+fieldOf(t))
	}
	for i := range generatedMethods {
		g.callee = i + 1
		members = append(members, method(fmt.Sprintf("static %s m%d(IJ%s)I", pick(g, "", "", "synchronized"), i, node), g.body("I", "J", "", node)))
	}
	g.callee = generatedMethods
	fields = append(fields, method("public size(D)I", g.body(node, "D", "")), method("public final synchronized locked()B", "sipush 200|ireturn"),
		method("public <init>(I)V", "aload_0|iload_1|putfield Node/fI I|aload_0|invokespecial Node/<init>()V|return"))
	leaf := class("Leaf", "Node", method("public size(D)I", "aload_0|dload_1|invokespecial Node/size(D)I|iconst_1|iadd|ireturn"),
		method("static <clinit>()V", "bipush 9|putstatic Node/sI I|return"))
	g.callee = 0
	return mainClass("I", g.body(), members...) + class("Node", object, append([]string{".implements Sized"}, fields...)...) + leaf +
		".interface public abstract Sized|.super java/lang/Object|.method public abstract size(D)I|.end method|"
}

// body writes a method that returns an int, given the types of its parameters' slots.
func (g *generator) body(parameters ...string) string {
	g.lines, g.locals = nil, [generatedLocals]string{}
	copy(g.locals[:], parameters)
	g.emit(".limit locals %d|.limit stack 40", generatedLocals+8)
	for slot := len(parameters); slot < fixedLocals-1; slot++ {
		t := pick(g, valueTypes...)
		g.leaf(t)
		if g.storeAt(slot, t); isWide(t) {
			slot++
		}
	}
	if g.callee == 0 {
		g.loop(3)
		g.loop(3)
	}
	g.tryCatch(2)
	g.value("I", 2)
	g.emit("ireturn")
	if g.IntN(6) == 0 {
		g.mutate()
	}
	return strings.Join(g.lines, "|")
}

func (g *generator) mutate() {
	at := 2 + g.IntN(len(g.lines)-2)
	switch line := g.lines[at]; {
	case g.IntN(6) == 0:
		g.lines[1] = fmt.Sprint(".limit stack ", 2+g.IntN(9))
	case strings.Contains(line, ":") || strings.Contains(line, "switch") || line[0] == 'L' || line[0] == '.':
	default:
		g.lines[at] = pick(g, "nop", "pop", "pop2", "dup", "swap", "dup2_x1", "iconst_1", "aconst_null", "new Node", "lload 1", "aload 0",
			"istore 1", "athrow", "arraylength", "baload", "return", "areturn", "monitorexit", "ret 2", "i2l", `ldc "text"`,
			"getfield Node/absent I", "new Absent", "invokespecial Node/<init>()V", "getfield Node/fJ J", line+"|"+line)
	}
}

func (g *generator) statements(depth int) {
	for range 1 + g.IntN(4) {
		g.statement(depth)
	}
}

func (g *generator) statement(depth int) {
	choice := g.IntN(15)
	if depth == 0 {
		choice = g.IntN(8)
	}
	switch t := pick(g, fieldTypes...); choice {
	case 0, 1, 2, 3:
		t = pick(g, valueTypes...)
		g.value(t, 3)
		g.store(t)
	case 4:
		g.value(t, 2)
		g.emit("putstatic Node/s%s", fieldOf(t))
	case 5:
		g.value(node, 1)
		g.value(t, 2)
		g.emit("putfield Node/f%s", fieldOf(t))
	case 6:
		g.element(t)
		g.value(t, 2)
		g.emit("%sastore", elementPrefix(t))
	case 7:
		g.shuffle()
	case 8:
		end := g.label()
		g.condition(end, 2)
		g.statements(depth - 1)
		g.emit("%s:", end)
	case 9, 10:
		g.loop(depth)
	case 11:
		g.tryCatch(depth)
	case 12:
		g.switchOn(depth)
	case 13:
		g.correlated()
	default:
		g.nested(depth)
	}
}

// correlated stores one of two types in each of some locals, and reads them back under the same conditions.
func (g *generator) correlated() {
	var types [3][2]string
	choice := generatedLocals + 7
	g.value("I", 0)
	g.emit("istore %d", choice)
	for pass := range 2 {
		for i := range types {
			otherwise, end := g.label(), g.label()
			g.emit("iload %d|bipush %d|iand|ifeq %s", choice, 1<<i, otherwise)
			for side, after := range []string{"goto " + end + "|" + otherwise + ":", end + ":"} {
				clear(g.locals[fixedLocals:])
				if t, slot := &types[i][side], fixedLocals+2*i; pass == 0 {
					*t = pick(g, "I", "J", "D", node)
					g.leaf(*t)
					g.emit("%sstore %d", prefix(*t), slot)
				} else {
					g.emit("%sload %d|putstatic Node/s%s", prefix(*t), slot, fieldOf(*t))
				}
				g.emit("%s", after)
			}
			// A block ends at a switch, so the paths do meet.
			next := g.label()
			g.emit("iconst_0|lookupswitch|default : %s|%s:", next, next)
		}
	}
}

func (g *generator) store(t string) {
	if slot := g.IntN(fixedLocals); g.locals[slot] == t {
		g.storeAt(slot, t)
	} else {
		g.storeAt(fixedLocals+g.IntN(generatedLocals-fixedLocals-1), t)
	}
}

func (g *generator) storeAt(slot int, t string) {
	g.emit("%sstore %d", prefix(t), slot)
	if slot > 0 && isWide(g.locals[slot-1]) {
		g.locals[slot-1] = ""
	}
	if g.locals[slot] = t; isWide(t) {
		g.locals[slot+1] = ""
	}
}

func (g *generator) loop(depth int) {
	counter, top, end, rounds := generatedLocals+g.loops, g.label(), g.label(), 2+g.IntN(6)
	g.loops++
	if g.IntN(5) == 0 {
		g.emit("bipush %d|istore %d|%s:", rounds, counter, top)
		g.tryCatch(depth)
		g.emit("iinc %d -1|iload %d|%s %s", counter, counter, pick(g, "ifgt", "ifge"), top)
		g.loops--
		return
	}
	g.emit("iconst_0|istore %d|%s:", counter, top)
	testFirst := g.IntN(3) > 0
	bound := pick(g, fmt.Sprint("bipush ", rounds), fmt.Sprint("bipush ", rounds, "|newarray int|arraylength"))
	if testFirst {
		g.emit("iload %d|%s|%s %s", counter, bound, pick(g, "if_icmpge", "if_icmpgt"), end)
	}
	g.tryCatch(depth)
	if testFirst {
		g.emit("iinc %d 1|goto %s|%s:", counter, top, end)
	} else {
		g.emit("%s|iinc %d 1|iload %d|%s %s", bound, counter, counter, pick(g, "if_icmpge", "if_icmpgt"), top)
	}
	g.loops--
}

func (g *generator) tryCatch(depth int) {
	from, handler, end := g.label(), g.label(), g.label()
	g.emit("%s:", from)
	g.statements(depth - 1)
	g.emit("goto %s|%s:|pop|%s:", end, handler, end)
	g.emit(".catch %s from %s to %s using %s", pick(g, "all", "java/lang/RuntimeException"), from, handler, handler)
}

func (g *generator) switchOn(depth int) {
	a, b, end := g.label(), g.label(), g.label()
	g.value("I", 1)
	if g.IntN(2) == 0 {
		g.emit("iconst_3|irem|tableswitch -1|%s|%s|%s|default : %s", a, b, a, end)
	} else {
		g.emit("lookupswitch|-1 : %s|0 : %s|3 : %s|100 : %s|default : %s", a, b, end, a, b)
	}
	for _, label := range []string{a, b} {
		g.emit("%s:", label)
		g.statement(depth - 1)
	}
	g.emit("%s:", end)
}

// nested runs statements in a subroutine or under a monitor.
func (g *generator) nested(depth int) {
	slot, routine, end := generatedLocals+4+depth, g.label(), g.label()
	if g.IntN(2) == 0 {
		g.emit("jsr %s|jsr %s|goto %s|%s:|astore %d", routine, routine, end, routine, slot)
		g.statements(depth - 1)
		g.emit("ret %d|%s:", slot, end)
		return
	}
	g.value(node, 1)
	g.emit("dup|astore %d|monitorenter", slot)
	if g.IntN(6) == 0 {
		g.statement(depth - 1) // an exception leaves the monitor locked
	} else {
		g.tryCatch(depth)
	}
	g.emit("aload %d|monitorexit", slot)
}

// shuffle pushes values, rearranges them, and stores them all.
func (g *generator) shuffle() {
	one := func() []string { return []string{pick(g, "I", "F", node)} }
	two := func() []string { return pick(g, append(one(), one()...), []string{"J"}, []string{"D"}) }
	none := func() []string { return nil }
	form := pick(g, []struct {
		name           string
		skipped, moved func() []string
	}{{"dup", none, one}, {"dup_x1", one, one}, {"dup_x2", two, one}, {"dup2", none, two}, {"dup2_x1", one, two}, {"dup2_x2", two, two}, {"swap", one, one}}...)
	skipped, moved := form.skipped(), form.moved()
	for _, t := range slices.Concat(skipped, moved) {
		g.value(t, 1)
	}
	g.emit("%s", form.name)
	after := slices.Concat(moved, skipped)
	if form.name != "swap" {
		after = append(after, moved...)
	}
	for i := len(after) - 1; i >= 0; i-- {
		if g.IntN(4) == 0 {
			g.emit("%s", wide(after[i], "pop", "pop2"))
		} else {
			g.store(after[i])
		}
	}
}

func (g *generator) condition(target string, depth int) {
	relation := pick(g, "eq", "ne", "lt", "ge", "gt", "le")
	t := pick(g, "I", "I", "J", "F", "D", node)
	g.value(t, depth)
	if alone := g.IntN(3) == 0; alone && t == "I" {
		g.emit("if%s %s", relation, target)
		return
	} else if alone && t == node {
		g.emit("%s %s", pick(g, "ifnull", "ifnonnull"), target)
		return
	}
	switch g.value(t, depth-1); t {
	case "I":
		g.emit("if_icmp%s %s", relation, target)
	case node:
		g.emit("if_acmp%s %s", pick(g, "eq", "ne"), target)
	default:
		g.emit("%s|if%s %s", g.comparison(t), relation, target)
	}
}

func (g *generator) comparison(t string) string {
	if t == "J" {
		return "lcmp"
	}
	return prefix(t) + pick(g, "cmpl", "cmpg")
}

func elementPrefix(t string) string {
	if letter, ok := map[string]string{"Z": "b", "B": "b", "C": "c", "S": "s"}[t]; ok {
		return letter
	}
	return prefix(t)
}

// element pushes an array of a type, and an index that is mostly within it.
func (g *generator) element(t string) {
	g.value("["+t, 1)
	if g.value("I", 1); g.IntN(8) > 0 {
		g.emit("iconst_1|iand|%s", pick(g, "nop", "iconst_1|iadd"))
	}
}
