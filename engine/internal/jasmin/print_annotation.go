package jasmin

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// annotations prints an attribute that ".annotation kind" makes.
func (p *printer) annotations(kind string, on declarationKind, r *classfile.Reader) {
	switch {
	case strings.HasSuffix(kind, "type"):
		p.times(r, r.U2(), func() { p.annotation(r, kind, p.typeTarget(on, r)) })
	case on == onCode:
	case kind == "visible" || kind == "invisible":
		p.times(r, r.U2(), func() { p.annotation(r, kind, "") })
	case on != onMethod:
	case kind == "default":
		p.line(".annotation default")
		p.block("annotation", func() { p.elementValue("", r) })
	default:
		count, position, start := r.U1(), 0, len(p.out)
		p.times(r, count, func() {
			position++
			p.times(r, r.U2(), func() { p.annotation(r, kind, strconv.Itoa(position)) })
		})
		if parameters, _, _ := classfile.ParseMethodDescriptor(p.current.Descriptor); count != len(parameters) || len(p.out) == start {
			p.line(".paramcount", strings.TrimSuffix(kind, "param"), strconv.Itoa(count))
		}
	}
}

func (p *printer) annotation(r *classfile.Reader, kind, target string) {
	p.line(".annotation", kind, target, spellClass(p.text(r)))
	p.elements(r)
}

func (p *printer) elements(r *classfile.Reader) {
	p.unfit = p.unfit || p.depth > deepestAnnotation
	p.block("annotation", func() {
		p.times(r, r.U2(), func() { p.elementValue(spellName(p.text(r)), r) })
	})
}

// targetSizes gives the bytes that follow each target of a type annotation (JVMS 4.7.20.1).
// The targets 0x40 and 0x41, for local variables, have a table instead.
var targetSizes = map[int]int{
	0x00: 1, 0x01: 1, 0x10: 2, 0x11: 2, 0x12: 2, 0x13: 0, 0x14: 0, 0x15: 0, 0x16: 1, 0x17: 2,
	0x42: 2, 0x43: 2, 0x44: 2, 0x45: 2, 0x46: 2, 0x47: 3, 0x48: 3, 0x49: 3, 0x4a: 3, 0x4b: 3,
}

// typeTarget spells the target and path of a type annotation as bytes. They hold no constants.
func (p *printer) typeTarget(on declarationKind, r *classfile.Reader) string {
	start := *r
	target := r.U1()
	size, known := targetSizes[target]
	if target == firstCodeTarget || target == firstCodeTarget+1 {
		size, known = 6*r.U2(), true
	}
	r.Bytes(size)
	r.Bytes(2 * r.U1())
	misplaced := on == onCode && target < firstCodeTarget || on == onMethod && target >= firstCodeTarget
	p.unfit = p.unfit || !known || misplaced
	return fmt.Sprintf("% #x", start.Bytes(start.Left()-r.Left()))
}

// elementValue prints a value, or an array of values of one type, which is all that Java has.
func (p *printer) elementValue(name string, r *classfile.Reader) {
	count, array := 1, ""
	if ahead := *r; ahead.U1() == '[' {
		r.U1()
		count, array = r.U2(), "["
	}
	words, first := []string{name, "[s", "="}, ""
	p.times(r, count, func() {
		tag := string(rune(r.U1()))
		valueType := tag
		if tag == "e" || tag == "@" {
			valueType += " " + spellClass(p.text(r))
		}
		if first == "" {
			first, words[1] = valueType, array+valueType
		}
		if p.unfit = p.unfit || valueType != first; tag != "@" {
			words = append(words, p.element(tag, r))
			return
		}
		p.line(append(words, ".annotation")...)
		p.elements(r)
		words = nil
	})
	if words != nil {
		p.line(words...)
	}
}

func (p *printer) element(tag string, r *classfile.Reader) string {
	switch tag {
	case "s":
		return quote(p.text(r))
	case "c", "e":
		return spellName(p.text(r))
	}
	kind, isNumeric := valueKinds[tag]
	if c := p.pool.At(p.index(r, constantKinds[kind])); isNumeric && !p.unfit {
		return literal(c)
	}
	p.unfit = true
	return ""
}
