package jasmin

import (
	"math"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// constantKinds are the words that state a constant's kind, as in "long 5".
var constantKinds = map[string]classfile.Tag{
	"int": classfile.TagInteger, "float": classfile.TagFloat, "long": classfile.TagLong, "double": classfile.TagDouble,
	"class": classfile.TagClass, "string": classfile.TagString, "methodtype": classfile.TagMethodType, "methodhandle": classfile.TagMethodHandle,
	"dynamic": classfile.TagDynamic, "utf8": classfile.TagUtf8, "module": classfile.TagModule, "package": classfile.TagPackage,
}

// constant reads a constant and returns its index. The kind of a bare number depends on
// where it stands, so convert decides it.
func (a *assembler) constant(convert func(number) classfile.Constant) int {
	if tag, ok := constantKinds[a.ahead.raw]; ok && a.ahead.kind == word && a.second().kind != endOfLine {
		a.take()
		return a.typedConstant(tag)
	}
	switch {
	case a.ahead.kind == stringLiteral:
		return a.pool.AddString(a.boundedString())
	case a.ahead.isNumber():
		return a.pool.Add(convert(a.number()))
	}
	t := a.nameToken("a number, a string or a class")
	if bare := strings.ToLower(t.raw); t.kind == word && (bare == "nan" || bare == "infinity" || bare == "true" || bare == "false" || bare == "null") {
		a.warn(t, "a bare word is a class constant, so this names a class %s", t.raw)
	}
	return a.pool.AddClass(a.verbatimClass(t))
}

func (a *assembler) typedConstant(tag classfile.Tag) int {
	switch tag {
	case classfile.TagString:
		return a.pool.AddString(a.boundedString())
	case classfile.TagUtf8:
		return a.pool.AddUtf8(a.boundedString())
	case classfile.TagClass, classfile.TagMethodType:
		return a.pool.Add(classfile.Constant{Tag: tag, A: uint16(a.pool.AddUtf8(a.className()))})
	case classfile.TagModule, classfile.TagPackage:
		return a.pool.Add(classfile.Constant{Tag: tag, A: uint16(a.pool.AddUtf8(a.name("a name")))})
	case classfile.TagMethodHandle:
		return a.methodHandle()
	case classfile.TagDynamic:
		return a.dynamic(tag, a.name("a name"), a.fieldDescriptor())
	default:
		return a.pool.Add(a.typedNumber(tag))
	}
}

func (a *assembler) boundedString() string {
	t := a.ahead
	text := a.stringLiteral()
	if len(text) > math.MaxUint16 {
		a.fail(t, "this string takes %d bytes, and a class file holds at most %d in one", len(text), math.MaxUint16)
	}
	return text
}

// oneWord converts the operand of ldc.
func (a *assembler) oneWord(n number) classfile.Constant {
	if !n.isWhole() {
		return n.as(classfile.TagFloat)
	}
	isBitPattern := strings.HasPrefix(n.raw, "0x") && n.whole <= math.MaxUint32
	if n.tag == classfile.TagLong && !isBitPattern {
		a.warn(n.token, "ldc pushes an int, so %s becomes %d; for a long, use ldc2_w", n.raw, int32(n.whole))
	}
	return n.as(classfile.TagInteger)
}

// twoWords converts the operand of ldc2_w.
func (a *assembler) twoWords(n number) classfile.Constant {
	if n.isWhole() {
		return n.as(classfile.TagLong)
	}
	if rounded := float64(float32(n.real)); n.tag == classfile.TagFloat && rounded != n.real && !math.IsNaN(rounded) {
		a.warn(n.token, "Jasmin rounds %s to a float, so this pushes %s; write %sd for the exact double",
			n.raw, strconv.FormatFloat(rounded, 'g', -1, 64), strings.TrimRight(n.raw, "fFD"))
		n.real = rounded
	}
	return n.as(classfile.TagDouble)
}

// byLooks converts a number as Jasmin does for a field: whatever the field's type.
func byLooks(n number) classfile.Constant { return n.as(n.tag) }

func (a *assembler) methodHandle() int {
	kind := classfile.RefGetField + a.keyword(handleKinds...)
	var member int
	if kind <= classfile.RefPutStatic {
		member = a.fieldReference()
	} else {
		member = a.methodReference(kind == classfile.RefInvokeInterface)
	}
	return a.pool.Add(classfile.Constant{Tag: classfile.TagMethodHandle, A: uint16(kind), B: uint16(member)})
}

// dynamic reads the "using 0" that ends a dynamic constant or call site.
func (a *assembler) dynamic(tag classfile.Tag, name, descriptor string) int {
	a.keyword("using")
	use := bootstrapUse{a.ahead, a.u2("the number of a .bootstrap")}
	if !a.failed {
		a.bootstrapUses = append(a.bootstrapUses, use)
	}
	return a.pool.Add(classfile.Constant{Tag: tag, A: uint16(use.index), B: uint16(a.pool.AddNameAndType(name, descriptor))})
}

type bootstrapUse struct {
	token
	index int
}

func (a *assembler) bootstrap(directive token) {
	t := a.ahead
	if a.u2("the bootstrap method's number") != a.bootstraps {
		a.fail(t, "bootstrap methods are numbered in order, so this one must be %d", a.bootstraps)
	}
	a.bootstraps++
	handle := a.methodHandle()
	var arguments []int
	a.block(directive, "bootstrap", func() { arguments = append(arguments, a.constant(byLooks)) })
	a.addEntry(directive, &a.attributes, "BootstrapMethods",
		append(classfile.U2s(handle, a.count(directive, len(arguments))), classfile.U2s(arguments...)...))
}

func (a *assembler) checkBootstrapUses() {
	for _, use := range a.bootstrapUses {
		if use.index >= a.bootstraps {
			a.file.Errorf(use.at, "this class has no .bootstrap %d", use.index)
		}
	}
}
