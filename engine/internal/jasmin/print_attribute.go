package jasmin

import (
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode/utf8"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// layouts describes attributes that are printed item by item, so that their constants survive.
// In a layout, c is a constant's index, 1 and 2 are numbers of so many bytes, and [ ] is a counted table.
var layouts = map[string]string{
	"Module":          "c2c[c2c][c2[c]][c2[c]][c][c[c]]",
	"ModulePackages":  "[c]",
	"ModuleMainClass": "c",
	"ModuleTarget":    "c",
	"ModuleHashes":    "c[c[1]]",
	"SourceID":        "c",
	"CompilationID":   "c",
}

func (p *printer) attributes(list classfile.Attributes, on declarationKind) {
	for _, a := range list {
		p.attribute(a, on)
	}
}

// attribute prints a in its own form if it has one and is sound, and otherwise as bytes.
func (p *printer) attribute(a classfile.Attribute, on declarationKind) {
	directive := "attribute"
	if on == onCode {
		directive = "codeattribute"
	}
	if p.attempt(a, func(r *classfile.Reader) { p.knownAttribute(a.Name, on, r) }) {
		return
	}
	p.line("."+directive, spellName(a.Name))
	p.block(directive, func() {
		if layout, known := layouts[a.Name]; known && p.attempt(a, func(r *classfile.Reader) { p.items(layout, r) }) {
			return
		}
		if len(a.Data) > 0 {
			p.line("; copied as bytes: an index into the constant pool will be stale")
		}
		p.bytes("u1", a.Data)
	})
}

// attempt keeps what printAll prints only if that is something, and accounts for all of a.
func (p *printer) attempt(a classfile.Attribute, printAll func(*classfile.Reader)) bool {
	start, bootstraps, outer, r := len(p.out), p.bootstraps, p.unfit, classfile.NewReader(a.Data)
	p.unfit = false
	printAll(r)
	fits := !p.unfit && !r.Short() && r.Left() == 0 && len(p.out) > start
	if p.unfit = outer; !fits {
		p.out, p.bootstraps = p.out[:start], bootstraps
	}
	return fits
}

func (p *printer) bytes(keyword string, data []byte) {
	for row := range slices.Chunk(data, 16) {
		p.line(keyword, fmt.Sprintf("% #x", row))
	}
}

// times calls item count times, or until the attribute proves unfit.
func (p *printer) times(r *classfile.Reader, count int, item func()) {
	for ; count > 0 && !r.Short() && !p.unfit; count-- {
		item()
	}
}

// index reads the index of a constant that must be of one kind.
func (p *printer) index(r *classfile.Reader, tag classfile.Tag) int {
	index := r.U2()
	p.unfit = p.unfit || p.pool.At(index).Tag != tag
	return index
}

func (p *printer) text(r *classfile.Reader) string { return p.pool.Text(p.index(r, classfile.TagUtf8)) }

func (p *printer) className(r *classfile.Reader) string {
	return spellClass(p.pool.Text(p.index(r, classfile.TagClass)))
}

// optional reads the index of a class or name that may be 0, and spells it after a keyword.
func (p *printer) optional(r *classfile.Reader, keyword string, tag classfile.Tag) string {
	index := r.U2()
	if index == 0 {
		return ""
	}
	p.unfit = p.unfit || p.pool.At(index).Tag != tag
	return keyword + spellClass(p.pool.Text(index))
}

func (p *printer) knownAttribute(name string, on declarationKind, r *classfile.Reader) {
	if kind := slices.Index(annotationAttributes, name); kind >= 0 {
		p.annotations(annotationKinds[kind], on, r)
		return
	}
	switch {
	case on == onCode:
	case name == "Signature":
		p.line(".signature", quote(p.text(r)))
	case name == "Deprecated":
		p.line(".deprecated")
	case on == onMethod && name == "Exceptions":
		p.times(r, r.U2(), func() { p.line(".throws", p.className(r)) })
	case on == onMethod && name == "MethodParameters":
		p.times(r, r.U1(), func() {
			parameter := p.optional(r, "", classfile.TagUtf8)
			p.line(".parameter", spellFlags(classfile.Flags(r.U2()), onParameter), parameter)
		})
	case on == onClass:
		p.classAttribute(name, r)
	}
}

func (p *printer) classAttribute(name string, r *classfile.Reader) {
	switch name {
	case "NestHost":
		p.line(".nesthost", p.className(r))
	case "NestMembers":
		p.times(r, r.U2(), func() { p.line(".nestmember", p.className(r)) })
	case "PermittedSubclasses":
		p.times(r, r.U2(), func() { p.line(".permits", p.className(r)) })
	case "InnerClasses":
		p.times(r, r.U2(), func() { p.innerClass(r) })
	case "EnclosingMethod":
		class, method := p.pool.Text(p.index(r, classfile.TagClass)), r.U2()
		if m := p.pool.Member(method); method == 0 {
			p.line(".enclosing class", spellClass(class))
		} else {
			p.line(".enclosing method", spellSignature(escapePart(class, ".(")+"/", m.Name, m.Descriptor))
			p.unfit = p.unfit || !strings.HasPrefix(m.Descriptor, "(")
		}
	case "SourceDebugExtension":
		if data := r.Bytes(r.Left()); utf8.Valid(data) {
			p.line(".debug", quote(string(data)))
		}
	case "BootstrapMethods":
		p.times(r, r.U2(), func() { p.bootstrap(r) })
	case "Record":
		p.line(".record")
		p.times(r, r.U2(), func() { p.component(r) })
	}
}

func (p *printer) innerClass(r *classfile.Reader) {
	inner, outer := p.optional(r, "inner ", classfile.TagClass), p.optional(r, "outer ", classfile.TagClass)
	name, flags, kind := p.optional(r, "", classfile.TagUtf8), classfile.Flags(r.U2()), "class"
	if flags.Has(classfile.Interface) {
		kind = "interface"
	}
	p.line(".inner", kind, spellFlags(flags&^classfile.Interface, onInner), name, inner, outer)
}

func (p *printer) bootstrap(r *classfile.Reader) {
	p.line(".bootstrap", strconv.Itoa(p.bootstraps), p.handle(p.pool.At(p.index(r, classfile.TagMethodHandle))))
	p.bootstraps++
	p.block("bootstrap", func() { p.times(r, r.U2(), func() { p.constantLine(r.U2()) }) })
}

func (p *printer) constantLine(index int) {
	text := p.constant(index)
	if p.pool.At(index).Tag == classfile.TagClass {
		text = "class " + spellClass(p.pool.Text(index))
	}
	p.unfit = p.unfit || text == ""
	p.line(text)
}

func (p *printer) component(r *classfile.Reader) {
	f := &classfile.Field{Name: p.text(r), Descriptor: p.text(r)}
	p.times(r, r.U2(), func() {
		f.Attributes = append(f.Attributes, classfile.Attribute{Name: p.text(r), Data: r.Bytes(int(r.U4()))})
	})
	p.variable(".component", "", f)
}

// items prints what a layout describes.
func (p *printer) items(layout string, r *classfile.Reader) {
	for i := 0; i < len(layout); i++ {
		if layout[i] == '1' {
			p.line("u1", strconv.Itoa(r.U1()))
			continue
		}
		n := r.U2()
		if layout[i] == 'c' && n != 0 {
			p.constantLine(n)
			continue
		}
		p.line("u2", strconv.Itoa(n))
		if layout[i] == '[' {
			end := i + 1
			for strings.Count(layout[i:end], "[") > strings.Count(layout[i:end], "]") {
				end++
			}
			entry := layout[i+1 : end-1]
			p.times(r, n, func() { p.items(entry, r) })
			i = end - 1
		}
	}
}
