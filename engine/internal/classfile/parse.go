package classfile

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

const magic = 0xcafebabe

// Parse reads the structure of a class file; see Check for the other format rules.
// The Class shares data. An error is a *FormatError.
func Parse(data []byte) (*Class, error) {
	p := parser{Reader: Reader{data: data}, class: &Class{Pool: NewPool()}}
	if err := p.parse(); err != nil {
		err.Class = p.class.Name
		return nil, err
	}
	return p.class, nil
}

// A parser keeps its first error and reads on, harmlessly, to the end of the section.
type parser struct {
	Reader
	class *Class
	err   *FormatError
}

func (p *parser) parse() *FormatError {
	if start := p.U4(); start != magic && !p.short {
		return formatError(check.NotAClassFile, "not a class file: it starts with %08X instead of CAFEBABE", start)
	}
	c := p.class
	for _, section := range []struct {
		name string
		read func()
	}{
		{"header", func() { c.Minor, c.Major = uint16(p.U2()), uint16(p.U2()) }},
		{"constant pool", p.pool},
		{"class declaration", p.declaration},
		{"fields", func() { c.Fields = readTable(&p.Reader, p.field) }},
		{"methods", func() { c.Methods = readTable(&p.Reader, p.method) }},
		{"class attributes", func() { c.Attributes = p.attributes(&p.Reader) }},
	} {
		section.read()
		if p.err != nil {
			return p.err.at("%s", section.name)
		}
		if p.short {
			return formatError(check.ClassLength, "the file is truncated: it ends after %d bytes, in the %s", len(p.data), section.name)
		}
	}
	if p.Left() > 0 {
		return formatError(check.ClassLength, "the class ends after %d bytes, but the file has %d more", p.at, p.Left())
	}
	return nil
}

// fail records err, unless it only follows from an earlier one or from reading past the end.
func (p *parser) fail(err *FormatError) {
	if p.err == nil && !p.short {
		p.err = err
	}
}

func (p *parser) pool() {
	count := p.U2()
	if count == 0 {
		p.fail(formatError(check.PoolEntry, "the count is 0, but it must be one more than the number of entries"))
	}
	entries := make([]Constant, 1, 1+min(count, p.Left()/3))
	for len(entries) < count && !p.short && p.err == nil {
		index := len(entries)
		c := p.constant()
		entries = append(entries, c)
		if c.Tag == TagLong || c.Tag == TagDouble {
			entries = append(entries, Constant{})
		}
		if len(entries) > count {
			p.fail(formatError(check.PoolEntry, "a %s takes two entries, but this is the last", c.Tag))
		}
		if p.err != nil {
			p.err.Place = fmt.Sprintf("constant #%d", index)
		}
	}
	p.class.Pool.entries = entries
}

func (p *parser) constant() Constant {
	c := Constant{Tag: Tag(p.U1())}
	switch c.Tag {
	case TagUtf8:
		raw := p.Bytes(p.U2())
		var bad int
		if c.Text, bad = decodeText(string(raw), p.class.Major < Java5-1); bad >= 0 {
			p.fail(formatError(check.TextEncoding, "the text %.40q is not modified UTF-8 at its byte %d (0x%02x)", raw, bad, raw[bad]))
		}
	case TagInteger, TagFloat:
		c.Bits = uint64(p.U4())
	case TagLong, TagDouble:
		c.Bits = uint64(p.U4())<<32 | uint64(p.U4())
	case TagClass, TagString, TagMethodType, TagModule, TagPackage:
		c.A = uint16(p.U2())
	case TagFieldref, TagMethodref, TagInterfaceMethodref, TagNameAndType, TagDynamic, TagInvokeDynamic:
		c.A, c.B = uint16(p.U2()), uint16(p.U2())
	case TagMethodHandle:
		c.A, c.B = uint16(p.U1()), uint16(p.U2())
	default:
		p.fail(formatError(check.PoolEntry, "byte %d of the file has the unknown %s", p.at-1, c.Tag))
	}
	return c
}

// text resolves an index that must lead to a Utf8 or a Class.
func (p *parser) text(index int, tag Tag, role string) string {
	pool := p.class.Pool
	err := pool.expect(index, tag, role)
	if err == nil && tag == TagClass {
		err = pool.expect(int(pool.At(index).A), TagUtf8, "the name of "+role)
	}
	p.fail(err)
	return pool.Text(index)
}

// expect demands a constant of one kind at index.
func (p *Pool) expect(index int, tag Tag, role string) *FormatError {
	if p.At(index).Tag == tag {
		return nil
	}
	return formatError(check.PoolEntry, "%s must be a constant of kind %s, but is %s", role, tag, p.Describe(index))
}

func (p *parser) optionalClass(index int, role string) string {
	if index == 0 {
		return ""
	}
	return p.text(index, TagClass, role)
}

func (p *parser) declaration() {
	c := p.class
	c.Flags = Flags(p.U2())
	c.Name = p.text(p.U2(), TagClass, "this class")
	c.Super = p.optionalClass(p.U2(), "the superclass")
	c.Interfaces = readTable(&p.Reader, func() string { return p.text(p.U2(), TagClass, "an interface") })
}

func (p *parser) field() *Field {
	return &Field{
		Flags:      Flags(p.U2()),
		Name:       p.text(p.U2(), TagUtf8, "a member's name"),
		Descriptor: p.text(p.U2(), TagUtf8, "a member's descriptor"),
		Attributes: p.attributes(&p.Reader),
	}
}

func (p *parser) method() *Method {
	declared := p.field() // the two are laid out alike
	m := &Method{Flags: declared.Flags, Name: declared.Name, Descriptor: declared.Descriptor}
	for _, a := range declared.Attributes {
		switch {
		case a.Name != "Code":
			m.Attributes = append(m.Attributes, a)
		case m.Code != nil:
			p.fail(formatError(check.BadAttribute, "it has two Code attributes").in(m))
		case p.err == nil:
			m.Code = p.code(a.Data)
			p.err = p.err.in(m)
		}
	}
	return m
}

func (p *parser) code(data []byte) *Code {
	r := &Reader{data: data}
	code := &Code{MaxStack: r.U2(), MaxLocals: r.U2(), Bytes: r.Bytes(int(r.U4()))}
	code.Handlers = readTable(r, func() Handler {
		return Handler{Start: r.U2(), End: r.U2(), Target: r.U2(), Catch: p.optionalClass(r.U2(), "a handler's catch type")}
	})
	code.Attributes = p.attributes(r)
	p.fail(r.finish("Code"))
	return code
}

func (p *parser) attributes(r *Reader) Attributes {
	return readTable(r, func() Attribute {
		name, data := r.U2(), r.Bytes(int(r.U4()))
		if r.short {
			return Attribute{}
		}
		return Attribute{p.text(name, TagUtf8, "an attribute's name"), data}
	})
}

// finish demands that r has read exactly the whole of an attribute.
func (r *Reader) finish(attribute string) *FormatError {
	switch {
	case r.short:
		return formatError(check.BadAttribute, "the %s attribute is %d bytes long, too short for its contents", attribute, len(r.data))
	case r.Left() > 0:
		return formatError(check.BadAttribute, "the %s attribute is %d bytes long, but its contents take %d", attribute, len(r.data), r.at)
	default:
		return nil
	}
}
