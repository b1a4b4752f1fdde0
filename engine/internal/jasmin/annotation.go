package jasmin

import (
	"math"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// deepestAnnotation bounds how annotations nest.
const deepestAnnotation = 100

// firstCodeTarget is the lowest target of a type annotation that is about code (JVMS 4.7.20).
const firstCodeTarget = 0x40

// annotationKinds are the words that may follow .annotation, and annotationAttributes the attribute of each.
var (
	annotationKinds      = []string{"visible", "invisible", "visibleparam", "invisibleparam", "visibletype", "invisibletype", "default"}
	annotationAttributes = []string{
		"RuntimeVisibleAnnotations", "RuntimeInvisibleAnnotations",
		"RuntimeVisibleParameterAnnotations", "RuntimeInvisibleParameterAnnotations",
		"RuntimeVisibleTypeAnnotations", "RuntimeInvisibleTypeAnnotations", "AnnotationDefault",
	}
)

// elementTags are the letters for the types of an annotation's elements.
var elementTags = strings.Fields("B C D F I J S Z s c e @")

// parameterAnnotations collects one visibility's annotations on a method's parameters.
type parameterAnnotations struct {
	directive   token // the last to add to them
	byParameter [][][]byte
	exact       bool // whether .paramcount has said how many parameters to list
}

func (p *parameterAnnotations) reach(count int) {
	for len(p.byParameter) < count {
		p.byParameter = append(p.byParameter, nil)
	}
}

func (a *assembler) annotation(directive token, table *attributeTable) {
	t := a.ahead
	which := a.keyword(annotationKinds...)
	kind, name := annotationKinds[which], annotationAttributes[which]
	if a.body == nil && (kind == "default" || strings.HasSuffix(kind, "param")) {
		a.fail(t, "an annotation of the kind %s belongs inside a method", kind)
		kind = "visible"
	}
	switch kind {
	case "default":
		var values [][]byte
		a.block(directive, "annotation", func() { values = append(values, a.elementValue(0)) })
		if len(values) != 1 {
			a.fail(directive, "a default annotation holds exactly one value")
			return
		}
		table.add(name, values[0])
	case "visibleparam", "invisibleparam":
		position := max(1, int(a.integer("the parameter's position", 1, math.MaxUint8)))
		p := &a.body.annotated[which%2]
		p.directive = directive
		p.reach(position)
		p.byParameter[position-1] = append(p.byParameter[position-1], a.annotationBody(directive, a.annotationType(), 0))
	case "visibletype", "invisibletype":
		target := []byte{byte(a.u1("the bytes of the target and path"))}
		for a.ahead.isNumber() {
			target = append(target, byte(a.u1("a byte")))
		}
		if a.body != nil && target[0] >= firstCodeTarget {
			table = &a.body.codeAttributes
		}
		a.addEntry(directive, table, name, append(target, a.annotationBody(directive, a.annotationType(), 0)...))
	default:
		a.addEntry(directive, table, name, a.annotationBody(directive, a.annotationType(), 0))
	}
}

func (a *assembler) annotationType() int {
	return a.pool.AddUtf8(slashedName(a.nameToken("a type descriptor such as Ljava/lang/Deprecated;").raw))
}

func (a *assembler) annotationBody(directive token, annotationType, depth int) []byte {
	var elements [][]byte
	a.block(directive, "annotation", func() {
		a.usage = "name tag = values"
		name := classfile.U2s(a.pool.AddUtf8(a.name("an element's name")))
		elements = append(elements, append(name, a.elementValue(depth)...))
	})
	return append(classfile.U2s(annotationType), a.counted(directive, elements)...)
}

// elementValue reads "tag = values", where a [ before the tag makes an array.
func (a *assembler) elementValue(depth int) []byte {
	start := a.ahead
	var isArray bool
	a.ahead.raw, isArray = strings.CutPrefix(a.ahead.raw, "[")
	tag := elementTags[a.keyword(elementTags...)][0]
	var valueType int
	if tag == 'e' || tag == '@' {
		valueType = a.annotationType()
	}
	a.keyword("=")
	var values [][]byte
	for a.more() {
		values = append(values, append([]byte{tag}, a.element(tag, valueType, depth)...))
		if tag == '@' && isArray && !a.failed {
			a.continueWithAnnotation()
		}
	}
	switch {
	case isArray:
		return append([]byte{'['}, a.counted(start, values)...)
	case len(values) != 1:
		a.fail(start, "this element needs exactly one value; for an array, put [ before its tag")
		return nil
	}
	return values[0]
}

// continueWithAnnotation moves on to the next statement if it is another annotation of an array.
func (a *assembler) continueWithAnnotation() {
	if a.end(); !a.upcoming().is(".annotation") || !a.begin() {
		a.stay()
	}
}

func (a *assembler) element(tag byte, valueType, depth int) []byte {
	switch tag {
	case 's', 'c':
		return classfile.U2s(a.pool.AddUtf8(a.text("a value")))
	case 'e':
		return classfile.U2s(valueType, a.pool.AddUtf8(a.text("the name of an enum's constant")))
	case '@':
		directive := a.ahead
		if a.keyword(".annotation"); depth >= deepestAnnotation {
			a.fail(directive, "annotations nest more than %d deep", deepestAnnotation)
		}
		if a.failed {
			return nil
		}
		return a.annotationBody(directive, valueType, depth+1)
	default:
		return classfile.U2s(a.pool.Add(a.typedNumber(constantKinds[valueKinds[string(tag)]])))
	}
}

func (a *assembler) parameterCount(directive token) {
	p := &a.body.annotated[a.keyword("visible", "invisible")]
	p.directive, p.exact = directive, true
	p.reach(a.u1("the number of parameters"))
}

func (a *assembler) finishParameterAnnotations() {
	for visibility, p := range a.body.annotated {
		if p.directive.kind == endOfLine {
			continue
		}
		if !p.exact {
			parameters, _, _ := classfile.ParseMethodDescriptor(a.body.method.Descriptor)
			p.reach(min(len(parameters), math.MaxUint8))
		}
		data := []byte{byte(len(p.byParameter))}
		for _, annotations := range p.byParameter {
			data = append(data, a.counted(p.directive, annotations)...)
		}
		a.body.attributes.add(annotationAttributes[2+visibility], data)
	}
}
