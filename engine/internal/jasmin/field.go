package jasmin

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

func (a *assembler) field() {
	field := &classfile.Field{}
	field.Flags, _ = a.flags()
	a.refuseMisspeltFlag(1)
	field.Name, field.Descriptor = a.name("the field's name"), a.fieldDescriptor()
	var table attributeTable
	if a.accept("signature") {
		a.genericSignature(&table)
	}
	if a.accept("=") {
		table.add("ConstantValue", classfile.U2s(a.fieldValue(field)))
	}
	a.attributeLines("field", &table)
	field.Attributes = table.list
	a.class.Fields = append(a.class.Fields, field)
}

// valueKinds gives, for each type of field that may have a constant, the word for that constant's kind.
var valueKinds = map[string]string{
	"I": "int", "S": "int", "B": "int", "C": "int", "Z": "int", "J": "long", "F": "float", "D": "double",
}

func (a *assembler) fieldValue(field *classfile.Field) int {
	t := a.ahead
	if t.isName() && !t.isNumber() && a.second().kind == endOfLine {
		a.expected("a number or a string", a.take())
	}
	index := a.constant(byLooks)
	kind, isNumeric := valueKinds[field.Descriptor]
	switch found := a.pool.ConstantType(index); {
	case !field.Flags.Has(classfile.Static | classfile.Final):
		a.warn(t, "the JVM ignores the value of a field that is not static; set it in a constructor")
	case !field.Flags.Has(classfile.Static), found == field.Descriptor, constantKinds[kind] == a.pool.At(index).Tag:
	case isNumeric && t.isNumber():
		a.warn(t, "Jasmin types a value by its looks, so %s is of type %s in this %s field and %s; write = %s %s",
			t.raw, classfile.JavaName(found), classfile.JavaName(field.Descriptor), unloadable, kind, strings.TrimSuffix(t.raw, "L"))
	default:
		a.warn(t, "a value of type %s does not suit a field of type %s, so %s", classfile.JavaName(found), classfile.JavaName(field.Descriptor), unloadable)
	}
	return index
}

// record reads .record, which only marks the class, or a .component.
func (a *assembler) record(directive token) {
	if a.components == nil {
		a.components = [][]byte{}
	}
	if directive.is(".record") {
		return
	}
	data := classfile.U2s(a.pool.AddUtf8(a.name("the component's name")), a.pool.AddUtf8(a.fieldDescriptor()))
	var table attributeTable
	if a.accept("signature") {
		a.genericSignature(&table)
	}
	a.attributeLines("component", &table)
	var encoded [][]byte
	for _, attribute := range table.list {
		header := append(classfile.U2s(a.pool.AddUtf8(attribute.Name)), u4(len(attribute.Data))...)
		encoded = append(encoded, append(header, attribute.Data...))
	}
	a.components = append(a.components, append(data, a.counted(directive, encoded)...))
}

// attributeLines reads the attributes that may follow a field or component, and the .end that closes them.
func (a *assembler) attributeLines(name string, table *attributeTable) {
	for opened := (token{}); ; {
		a.end()
		ahead := a.lexer
		switch first := ahead.nextStatement(); {
		case first.is(".end") && ahead.next().is(name) && a.begin():
			a.take()
			a.take()
			return
		case first.isDirective() && directives[first.raw].scope == anywhere && !first.is(".end") && a.begin():
			opened, _ = a.directive(inClass)
			a.attribute(opened, table)
		default:
			if opened.kind != endOfLine {
				a.file.Errorf(opened.at, "after a %s, %s belongs to that %[1]s; close it with .end %[1]s", name, opened.raw)
			}
			a.stay()
			return
		}
	}
}
