package jasmin

import (
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// classLists are the directives that add a class to a list, with the list's attribute.
var classLists = map[string]string{".nestmember": "NestMembers", ".permits": "PermittedSubclasses", ".throws": "Exceptions"}

func (a *assembler) classStatement() {
	a.repairDirective()
	if !a.ahead.isDirective() {
		a.strayStatement()
		return
	}
	t, ok := a.directive(inClass)
	if !ok {
		return
	}
	switch t.raw {
	case ".bytecode":
		a.version(t)
	case ".source":
		a.source(t)
	case ".class", ".interface":
		a.declareClass(t)
	case ".super":
		if a.hasSuper {
			a.fail(t, "a class has only one superclass, and this one has %s", a.class.Super)
		}
		a.class.Super, a.hasSuper = a.className(), true
	case ".implements":
		a.class.Interfaces = append(a.class.Interfaces, a.className())
	case ".enclosing":
		a.enclosing()
	case ".debug":
		a.attributes.extend("SourceDebugExtension", []byte(a.stringLiteral()))
	case ".inner":
		a.inner(t)
	case ".nesthost":
		a.attributes.add("NestHost", classfile.U2s(a.pool.AddClass(a.className())))
	case ".nestmember", ".permits":
		a.listClass(t, &a.attributes)
	case ".record", ".component":
		a.record(t)
	case ".bootstrap":
		a.bootstrap(t)
	case ".field":
		a.field()
	case ".method":
		a.method(t)
	case ".end":
		if !a.accept("class") {
			a.fail(t, "this .end has nothing to close")
		}
	default:
		a.attribute(t, &a.attributes)
	}
}

func (a *assembler) strayStatement() {
	t := a.take()
	if _, _, isMnemonic := lookupMnemonic(t.raw); isMnemonic || a.ahead.is(":") {
		a.fail(t, "code belongs between .method and .end method")
		a.skipToClassLevel()
	} else {
		a.expected("a directive such as .class, .field or .method", t, directiveNames()...)
	}
}

// skipToClassLevel passes the rest of a body that has lost its .method, so that one slip is one error.
func (a *assembler) skipToClassLevel() {
	a.end()
	for directives[a.upcoming().raw].scope != inClass && a.begin() {
		a.lexer.finishLine()
	}
	a.stay()
}

func (a *assembler) listClass(directive token, table *attributeTable) {
	a.addEntry(directive, table, classLists[directive.raw], classfile.U2s(a.pool.AddClass(a.className())))
}

func (a *assembler) version(directive token) {
	t := a.take()
	majorDigits, minorDigits, hasMinor := strings.Cut(t.raw, ".")
	if !hasMinor {
		minorDigits = "0"
	}
	major, majorErr := strconv.ParseUint(majorDigits, 10, 16)
	minor, minorErr := strconv.ParseUint(minorDigits, 10, 16)
	if majorErr != nil || minorErr != nil {
		a.expected("a class-file version", t)
	} else if len(a.class.Methods) > 0 {
		a.fail(directive, ".bytecode must come before the methods")
	}
	a.class.Major, a.class.Minor = uint16(major), uint16(minor)
}

func (a *assembler) source(directive token) {
	if a.hasSource {
		a.fail(directive, "this class already has a .source")
	}
	a.hasSource = true
	if !a.more() {
		return
	}
	var name string
	if first := a.ahead; first.kind != word {
		name = a.text("a file name")
	} else {
		// Compilers put a path here as it is, with its spaces and its drive's colon.
		for a.more() {
			a.take()
		}
		name = plainName(a.file.Text[first.at:max(first.at, a.ahead.at)])
	}
	a.attributes.add("SourceFile", classfile.U2s(a.pool.AddUtf8(name)))
}

func (a *assembler) declareClass(directive token) {
	a.declared = directive
	flags, exact := a.flags()
	if directive.is(".interface") {
		flags |= classfile.Interface
	}
	if !exact {
		flags |= impliedFlag(flags)
	}
	a.refuseMisspeltFlag(0)
	a.class.Flags, a.class.Name = flags, a.className()
}

// impliedFlag is the flag that a class or an interface gets without asking.
func impliedFlag(flags classfile.Flags) classfile.Flags {
	if flags.Has(classfile.Interface) {
		return classfile.Abstract
	}
	return classfile.Super
}

func (a *assembler) enclosing() {
	var class, method int
	if a.keyword("method", "class") == 0 && strings.Contains(a.ahead.raw, "(") {
		reference := a.pool.At(a.methodReference(false))
		class, method = int(reference.A), int(reference.B)
	} else {
		class = a.pool.AddClass(a.className())
	}
	a.attributes.add("EnclosingMethod", classfile.U2s(class, method))
}

func (a *assembler) inner(directive token) {
	isInterface := a.keyword("class", "interface") == 1
	flags, _ := a.flags()
	if isInterface {
		flags |= classfile.Interface
	}
	var name, inner, outer int
	if a.more() && !a.ahead.is("inner") && !a.ahead.is("outer") {
		name = a.pool.AddUtf8(a.name("the class's simple name"))
	}
	if a.accept("inner") {
		inner = a.pool.AddClass(a.className())
	}
	if a.accept("outer") {
		outer = a.pool.AddClass(a.className())
	}
	a.addEntry(directive, &a.attributes, "InnerClasses", classfile.U2s(inner, outer, name, int(flags)))
}
