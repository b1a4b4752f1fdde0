package jasmin

import (
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// Disassemble writes a class as Jasmin that assembles to an equivalent class: one
// with the same members, attributes and code offsets, but its own constant pool.
// No control character of the class survives in it.
func Disassemble(class *classfile.Class) string {
	p := printer{speller: speller{class.Pool}, class: class}
	p.header()
	// A record's components come last, as they would claim any attribute after them.
	var records classfile.Attributes
	for _, a := range class.Attributes {
		if a.Name == "Record" {
			records = append(records, a)
		} else if a.Name != "SourceFile" {
			p.attribute(a, onClass)
		}
	}
	p.attributes(records, onClass)
	if len(class.Fields) > 0 {
		p.line("")
	}
	for _, f := range class.Fields {
		p.variable(".field", spellFlags(f.Flags, onField), f)
	}
	for _, m := range class.Methods {
		p.line("")
		p.method(m)
	}
	return string(p.out)
}

type printer struct {
	speller
	class   *classfile.Class
	current *classfile.Method
	out     []byte
	depth   int
	// unfit is set when the attribute being printed turns out to have no form of its own.
	unfit      bool
	bootstraps int
}

// line prints those of the words that are not empty.
func (p *printer) line(words ...string) {
	gap := strings.Repeat("    ", p.depth)
	for _, w := range words {
		if w != "" {
			p.out, gap = append(append(p.out, gap...), w...), " "
		}
	}
	p.out = append(p.out, '\n')
}

// block prints the indented lines of something whose first line is out, and its .end.
func (p *printer) block(name string, contents func()) {
	p.depth++
	contents()
	p.depth--
	p.line(".end", name)
}

func spellFlags(flags classfile.Flags, on declarationKind) string {
	var words []string
	for _, f := range flagWords {
		if f.on&on != 0 && flags.Has(f.flag) {
			words, flags = append(words, f.word), flags&^f.flag
		}
	}
	if flags != 0 {
		words = append(words, fmt.Sprintf("0x%04x", uint16(flags)))
	}
	return strings.Join(words, " ")
}

func (p *printer) header() {
	c := p.class
	p.line(".bytecode", fmt.Sprint(c.Major, ".", c.Minor))
	switch source := c.SourceFile(); {
	case c.Attributes.Find("SourceFile") == nil:
		p.line(".source")
	case spellName(source) == source:
		p.line(".source", source)
	default:
		p.line(".source", quote(source))
	}
	directive, flags := ".class", c.Flags&^classfile.Interface
	if c.Flags.Has(classfile.Interface) {
		directive = ".interface"
	}
	implied := impliedFlag(c.Flags)
	words := spellFlags(flags&^(implied&classfile.Super), onClass)
	if !flags.Has(implied) || strings.Contains(words, "0x") {
		if words = spellFlags(flags, onClass); !strings.Contains(words, "0x") {
			words = strings.TrimSpace(words + " 0x0000")
		}
	}
	p.line(directive, words, spellClass(c.Name))
	if c.Super != "" || needsSuper(c) {
		p.line(".super", spellClass(c.Super))
	}
	for _, name := range c.Interfaces {
		p.line(".implements", spellClass(name))
	}
}

// variable prints a field or a record's component.
func (p *printer) variable(directive, flags string, f *classfile.Field) {
	var signature, value string
	var others classfile.Attributes
	for _, a := range f.Attributes {
		r := classfile.NewReader(a.Data)
		index := r.U2()
		switch tag := p.pool.At(index).Tag; {
		case len(a.Data) != 2:
			others = append(others, a)
		case a.Name == "ConstantValue" && directive == ".field" && value == "" && tag.Loadable() && tag != classfile.TagClass:
			value = "= " + p.constant(index)
		case a.Name == "Signature" && signature == "" && tag == classfile.TagUtf8:
			signature = "signature " + quote(p.pool.Text(index))
		default:
			others = append(others, a)
		}
	}
	p.line(directive, flags, spellName(f.Name), spellName(f.Descriptor), signature, value)
	if len(others) > 0 {
		p.block(directive[1:], func() { p.attributes(others, onField) })
	}
}

func (p *printer) method(m *classfile.Method) {
	p.current = m
	p.line(".method", spellFlags(m.Flags, onMethod), spellSignature("", m.Name, m.Descriptor))
	p.block("method", func() {
		p.attributes(m.Attributes, onMethod)
		if m.Code != nil {
			p.code(m.Code)
		}
	})
}
