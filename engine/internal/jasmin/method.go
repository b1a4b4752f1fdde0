package jasmin

import (
	"math"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// A body is a method while it is being read.
type body struct {
	method     *classfile.Method
	name       token
	attributes attributeTable
	annotated  [2]parameterAnnotations // visible, invisible

	code           classfile.Code
	codeAttributes attributeTable
	hasCode        bool
	hasLimit       [2]bool // stack, locals

	labels        map[string]label
	labelNames    []string // in the order of the text
	pendingLabels []string // those that wait for their instruction
	shortIinc     token    // an iinc that Jasmin 2.4 would have made wide
	frames        []frame
	frameItems    int
	// fixups finish what names a label, once all labels are known.
	fixups []func()
}

func (a *assembler) method(directive token) {
	a.comments = a.comments[len(a.comments)-a.adjacent:] // these become the first instruction's
	m := &classfile.Method{}
	m.Flags, _ = a.flags()
	if !strings.Contains(a.ahead.raw, "(") {
		a.refuseMisspeltFlag(0)
	}
	name, descriptor := a.signature()
	m.Name, m.Descriptor = plainName(name.raw), descriptor
	a.body = &body{method: m, name: name, code: classfile.Code{MaxStack: 1, MaxLocals: 1}, labels: map[string]label{}}
	errors := a.file.Errors()
	for a.end(); ; a.end() {
		if next := a.upcoming(); next.is(".method") || next.is(".class") || next.is(".interface") || !a.begin() {
			a.file.Errorf(directive.at, "the method %s lacks its .end method", m.Name)
			a.stay()
			break
		}
		if a.repairDirective(); a.ahead.is(".end") && !a.closesOtherBlock() {
			a.take()
			a.keyword("method")
			break
		}
		a.methodStatement()
	}
	a.finishMethod(errors)
	a.class.Methods = append(a.class.Methods, m)
	a.body, a.comments = nil, nil
}

func (a *assembler) closesOtherBlock() bool {
	what := a.second()
	_, isDirective := directives["."+what.raw]
	return isDirective && !what.is("method")
}

func (a *assembler) methodStatement() {
	for a.ahead.isName() && a.second().is(":") {
		a.defineLabel()
		if !a.more() {
			a.keepComment()
			return
		}
	}
	if !a.ahead.isDirective() {
		a.instruction()
		return
	}
	t, ok := a.directive(inMethod)
	if !ok {
		return
	}
	switch b := a.body; t.raw {
	case ".limit":
		a.limit()
	case ".throws":
		a.listClass(t, &b.attributes)
	case ".line":
		a.line(t)
	case ".var":
		a.variable(t)
	case ".catch":
		a.catch()
	case ".stack":
		a.frame(t)
	case ".set":
		a.name("a name")
		a.accept("=")
		a.take()
	case ".parameter":
		a.parameter(t)
	case ".paramcount":
		a.parameterCount(t)
	case ".codeattribute":
		a.rawAttribute(t, &b.codeAttributes)
	case ".bytes":
		a.note(t)
		for a.more() {
			a.emit(byte(a.u1("a byte")))
		}
	case ".end":
		a.fail(t, "this .end has nothing to close")
	default:
		a.attribute(t, &b.attributes)
	}
}

// comment is the comment at the end of the current statement.
func (a *assembler) comment() string {
	ahead := a.lexer
	comment, _ := ahead.finishLine()
	return comment
}

// keepComment saves the comment beside a label for the instruction that follows.
func (a *assembler) keepComment() {
	if comment := a.comment(); comment != "" {
		a.comments = append(a.comments, comment)
	}
}

// note records what the text says about the instruction that starts with t.
func (a *assembler) note(t token) {
	b := a.body
	b.code.Listing = append(b.code.Listing, classfile.SourceNote{
		Offset: a.offset(), Line: a.file.Line(t.at), Labels: b.pendingLabels,
		Comment: a.comment(), Above: strings.Trim(strings.Join(a.comments, "\n"), "\n"),
	})
	b.hasCode, b.pendingLabels, a.comments = true, nil, a.comments[:0]
}

func (a *assembler) line(directive token) {
	offset, line := a.offset(), a.u2("a line number")
	a.addEntry(directive, &a.body.codeAttributes, "LineNumberTable", classfile.U2s(offset, line))
	a.later(func() {
		if a.body.hasCode && offset == a.offset() {
			a.warn(directive, "no instruction follows this .line, so %s", unloadable)
		}
	})
}

func (a *assembler) variable(directive token) {
	slot := a.u2("a local's number")
	a.keyword("is")
	name, descriptor := a.pool.AddUtf8(a.name("the variable's name")), a.pool.AddUtf8(a.name("a type descriptor"))
	var signature int
	if a.accept("signature") {
		signature = a.pool.AddUtf8(a.boundedString())
	}
	var from, to place
	ranged := a.more()
	if ranged {
		from, to = a.codeRange()
	}
	a.later(func() {
		start, end := 0, a.offset()
		if ranged {
			start, end = a.resolve(from), a.resolve(to)
		}
		if end < start {
			a.fail(to.token, "the variable's range ends before it starts")
		}
		table := &a.body.codeAttributes
		a.addEntry(directive, table, "LocalVariableTable", classfile.U2s(start, end-start, name, descriptor, slot))
		if signature != 0 {
			a.addEntry(directive, table, "LocalVariableTypeTable", classfile.U2s(start, end-start, name, signature, slot))
		}
	})
}

func (a *assembler) codeRange() (from, to place) {
	a.keyword("from")
	from = a.labelOrOffset()
	a.keyword("to")
	return from, a.labelOrOffset()
}

func (a *assembler) catch() {
	var class string
	if !a.accept("all") {
		class = a.className()
	}
	from, to := a.codeRange()
	a.keyword("using")
	using := a.labelOrOffset()
	a.later(func() {
		code := &a.body.code
		code.Handlers = append(code.Handlers, classfile.Handler{Start: a.resolve(from), End: a.resolve(to), Target: a.resolve(using), Catch: class})
	})
}

func (a *assembler) parameter(directive token) {
	flags, _ := a.flags()
	var name int
	if a.more() {
		name = a.pool.AddUtf8(a.name("the parameter's name"))
	}
	data := a.body.attributes.grow("MethodParameters", 1)
	if (*data)[0] == math.MaxUint8 {
		a.fail(directive, "a method has at most %d parameters", math.MaxUint8)
		return
	}
	(*data)[0]++
	*data = append(*data, classfile.U2s(name, int(flags))...)
}

// finishMethod completes the method. Before it the file had the given number of errors.
func (a *assembler) finishMethod(errors int) {
	b := a.body
	failed, ahead := a.failed, a.ahead // of the .end method, which is still being read
	for _, fixup := range b.fixups {
		a.failed = false
		fixup()
	}
	a.failed = false
	a.finishFrames()
	a.finishParameterAnnotations()
	b.method.Attributes = b.attributes.list
	if b.hasCode {
		if last := len(b.pendingLabels) - 1; last >= 0 {
			b.code.Listing = append(b.code.Listing, classfile.SourceNote{
				Offset: a.offset(), Line: a.file.Line(b.labels[b.pendingLabels[last]].at), Labels: b.pendingLabels,
			})
		}
		code := b.code // a copy, which does not keep the rest of the body alive
		code.Attributes = b.codeAttributes.list
		b.method.Code = &code
		if a.file.Errors() == errors {
			a.warnOfDefaultLimits()
		}
	}
	a.failed, a.ahead = failed, ahead
}
