package vm_test

import "strings"

// value writes code that pushes one value of a type.
func (g *generator) value(t string, depth int) {
	if prefix(t) == "i" {
		t = "I"
	}
	switch choice := g.IntN(12); {
	case depth <= 0 || choice < 2:
		g.leaf(t)
	case choice == 2:
		otherwise, end := g.label(), g.label()
		g.condition(otherwise, depth-1)
		g.value(t, depth-1)
		g.emit("goto %s|%s:", end, otherwise)
		g.value(t, depth-1)
		g.emit("%s:", end)
	case choice == 3:
		g.value(t, depth-1)
		g.emit("%s", wide(t, "dup", "dup2"))
		g.store(t)
	case t == anyRef:
		g.value(pick(g, node, "[I", "["+node), depth)
	case t[0] == '[':
		g.leaf(t)
	case choice <= 5:
		g.stored(t, depth)
	case t == node:
		g.node(depth)
	case t == "I" && choice == 7:
		g.query(depth)
	default:
		g.computed(t, depth)
	}
}

func (g *generator) leaf(t string) {
	for range 4 {
		// Now and then an Object stands in for what it may or may not be.
		if slot := g.IntN(generatedLocals); g.locals[slot] == t || prefix(t) == "a" && g.locals[slot] == anyRef && g.IntN(12) == 0 {
			if g.emit("%sload %d", prefix(t), slot); t == "I" && g.IntN(6) == 0 {
				g.emit("iinc %d %d", slot, pick(g, 1, -1, 300))
			}
			return
		}
	}
	switch {
	case t == "I" && g.loops > 0 && g.IntN(2) == 0:
		g.emit("iload %d", generatedLocals+g.IntN(g.loops))
	case t == "I":
		g.emit("%s", pick(g, "iconst_0", "iconst_1", "iconst_m1", "iconst_3", "bipush 7", "sipush 1000", "ldc 2147483647", "ldc -2147483648"))
	case t == "J":
		g.emit("%s", pick(g, "lconst_0", "lconst_1", "ldc2_w -1", "ldc2_w 5000000011", "ldc2_w -9223372036854775808"))
	case t == "F":
		g.emit("%s", pick(g, "fconst_0", "fconst_2", "ldc -1.5", "ldc 3.0e30", "fconst_0|fconst_0|fdiv"))
	case t == "D":
		g.emit("%s", pick(g, "dconst_0", "dconst_1", "ldc2_w -2.25d", "ldc2_w 1.0e300d", "dconst_0|dconst_0|ddiv", "dconst_0|dconst_0|ddiv|dneg"))
	case g.IntN(15) == 0:
		g.emit("aconst_null")
	case t[0] == '[':
		g.newArray(t[1:])
	default:
		g.emit("%s", strings.TrimSuffix(construct(pick(g, "Node", "Leaf")), "|"))
	}
}

func (g *generator) newArray(element string) {
	name := map[string]string{"I": "int", "J": "long", "F": "float", "D": "double", "Z": "boolean", "B": "byte", "C": "char", "S": "short"}[element]
	switch g.emit("%s", pick(g, "iconst_3", "iconst_3", "iconst_4", "sipush 900", "getstatic Node/sB B")); {
	case name == "":
		g.emit("anewarray %s", pick(g, "Node", "Node", "Leaf"))
	case g.IntN(8) == 0:
		g.emit("iconst_3|multianewarray [[%s 2|iconst_1|aaload", element)
	default:
		g.emit("newarray %s", name)
	}
}

// stored reads a field or an element.
func (g *generator) stored(t string, depth int) {
	if t == "I" {
		t = pick(g, "I", "I", "Z", "B", "C", "S")
	}
	switch g.IntN(3) {
	case 0:
		g.emit("getstatic Node/s%s", fieldOf(t))
	case 1:
		g.value(node, depth-1)
		g.emit("getfield Node/f%s", fieldOf(t))
	default:
		g.element(t)
		g.emit("%saload", elementPrefix(t))
	}
}

func (g *generator) node(depth int) {
	if g.IntN(3) == 0 {
		g.value(anyRef, depth-1)
		g.emit("checkcast %s", pick(g, "Node", "Node", "Leaf"))
		return
	}
	g.emit("new Node|dup")
	g.value("I", depth-1)
	g.emit("invokespecial Node/<init>(I)V")
}

// query computes an int from something else, mostly by a call.
func (g *generator) query(depth int) {
	switch choice := g.IntN(7); {
	case choice < 3 && g.callee < generatedMethods:
		for _, t := range []string{"I", "J", node} {
			g.value(t, depth-1)
		}
		g.emit("invokestatic Main/m%d(IJ%s)I", g.callee+g.IntN(generatedMethods-g.callee), node)
	case choice == 3 && g.callee < generatedMethods:
		g.value(node, depth-1)
		g.value("D", depth-1)
		g.emit("%s", pick(g, "invokevirtual Node/size(D)I", "invokeinterface Sized/size(D)I 3"))
	case choice == 4:
		t := pick(g, "J", "F", "D")
		g.value(t, depth-1)
		g.value(t, depth-1)
		g.emit("%s", g.comparison(t))
	case choice == 5:
		g.value(pick(g, "[I", "[Z"), depth-1)
		g.emit("arraylength")
	default:
		g.value(node, depth-1)
		g.emit("%s", pick(g, "instanceof Leaf", "instanceof Sized", "invokevirtual Node/locked()B", "invokevirtual java/lang/Object/hashCode()I",
			"invokestatic java/lang/System/identityHashCode(Ljava/lang/Object;)I",
			"invokevirtual java/lang/Object/toString()Ljava/lang/String;|invokevirtual java/lang/String/length()I"))
	}
}

func (g *generator) computed(t string, depth int) {
	integral := t == "I" || t == "J"
	switch from, choice := pick(g, numberTypes...), g.IntN(10); {
	case choice < 2 && from != t:
		g.value(from, depth-1)
		g.emit("%s2%s", prefix(from), prefix(t))
	case choice < 3:
		g.value(t, depth-1)
		g.emit("%s", pick(g, map[string][]string{
			"I": {"ineg", "i2b", "i2c", "i2s"}, "F": {"fneg"},
			"J": {"lneg", "l2d|invokestatic java/lang/Double/doubleToRawLongBits(D)J"},
			"D": {"dneg", "invokestatic java/lang/Math/sqrt(D)D", "invokestatic java/lang/Math/exp(D)D",
				"ldc2_w 1.5d|invokestatic java/lang/Math/atan2(DD)D"},
		}[t]...))
	case choice < 6 && integral:
		operation := pick(g, "shl", "shr", "ushr", "and", "or", "xor")
		if g.value(t, depth-1); strings.Contains(operation, "sh") {
			g.value("I", 0)
		} else {
			g.value(t, depth-1)
		}
		g.emit("%s%s", prefix(t), operation)
	default:
		g.value(t, depth-1)
		for range 1 + g.IntN(3) {
			g.value(t, g.IntN(depth))
			g.emit("%s%s", prefix(t), pick(g, "add", "sub", "mul", "div", "rem"))
		}
	}
}
