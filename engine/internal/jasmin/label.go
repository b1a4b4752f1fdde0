package jasmin

import (
	"math"
	"strconv"
	"strings"
)

type label struct{ offset, at int }

// A place is an offset in the code: that of a label if one is named.
type place struct {
	token
	isLabel bool
	offset  int
}

func (a *assembler) offset() int { return len(a.body.code.Bytes) }

// later puts off work until the method's labels are known. That of a faulty statement is dropped.
func (a *assembler) later(fixup func()) {
	if !a.failed {
		a.body.fixups = append(a.body.fixups, fixup)
	}
}

// labelName makes 7, 07 and 0x7 the same label.
func labelName(t token) string {
	if t.isNumber() {
		if n, ok := parseInteger(t.raw); ok {
			return strconv.FormatInt(n, 10)
		}
	}
	return plainName(t.raw)
}

func (a *assembler) defineLabel() {
	b, t := a.body, a.take()
	a.take()
	name := labelName(t)
	if earlier, twice := b.labels[name]; twice {
		a.warn(t, "the label %s is also defined on line %d; every use of it means this later one", name, a.file.Line(earlier.at))
	}
	b.labels[name] = label{a.offset(), t.at}
	b.labelNames, b.hasCode = append(b.labelNames, name), true
	if name != strconv.Itoa(a.offset()) { // which would tell a reader nothing
		b.pendingLabels = append(b.pendingLabels, name)
	}
}

// branchTarget reads a label, which may be a number, or a distance such as $+4 from the instruction at base.
func (a *assembler) branchTarget(base int) place {
	t := a.nameToken("a label")
	if t.kind == word && (strings.HasPrefix(t.raw, "$+") || strings.HasPrefix(t.raw, "$-")) {
		if distance, ok := parseInteger(t.raw[1:]); ok && distance == int64(int32(distance)) {
			return place{token: t, offset: base + int(distance)}
		}
	}
	return place{token: t, isLabel: true}
}

// labelOrOffset reads a place where a number is no label, but an offset.
func (a *assembler) labelOrOffset() place {
	if t := a.ahead; t.isNumber() {
		return place{token: t, offset: a.u2("an offset")}
	}
	return place{token: a.nameToken("a label"), isLabel: true}
}

// switchTarget reads a place where a number is no label, but a distance from the switch at base.
func (a *assembler) switchTarget(base int) place {
	if t := a.ahead; t.isNumber() {
		return place{token: t, offset: base + int(a.integer("a distance", math.MinInt32, math.MaxInt32))}
	}
	return a.branchTarget(base)
}

func (a *assembler) resolve(p place) int {
	if !p.isLabel {
		if b := a.body; b.shortIinc.kind == word && p.kind == word && p.offset != 0 {
			a.warn(p.token, "if %s was counted for Jasmin 2.4, count again or use a label: the iinc on line %d takes 3 bytes here, and 6 there",
				p.raw, a.file.Line(b.shortIinc.at))
		}
		return p.offset
	}
	name := labelName(p.token)
	found, defined := a.body.labels[name]
	if !defined && !a.file.Hopeless() {
		const mostCandidates = 2000
		names := a.body.labelNames
		a.file.Errorf(p.at, "the method %s has no label %s%s", a.body.method.Name, name, suggestion(name, names[:min(len(names), mostCandidates)]))
	}
	a.failed = a.failed || !defined
	return found.offset
}
