package classfile

import (
	"fmt"
	"math"
	"slices"
)

// Tag is the kind of a constant. It is 0 for index 0 and for the entry after a long or double.
type Tag uint8

// The kinds of constant.
const (
	TagUtf8               Tag = 1
	TagInteger            Tag = 3
	TagFloat              Tag = 4
	TagLong               Tag = 5
	TagDouble             Tag = 6
	TagClass              Tag = 7
	TagString             Tag = 8
	TagFieldref           Tag = 9
	TagMethodref          Tag = 10
	TagInterfaceMethodref Tag = 11
	TagNameAndType        Tag = 12
	TagMethodHandle       Tag = 15
	TagMethodType         Tag = 16
	TagDynamic            Tag = 17
	TagInvokeDynamic      Tag = 18
	TagModule             Tag = 19
	TagPackage            Tag = 20
)

var tagNames = [...]string{
	0: "unusable", TagUtf8: "Utf8", TagInteger: "Integer", TagFloat: "Float", TagLong: "Long", TagDouble: "Double",
	TagClass: "Class", TagString: "String", TagFieldref: "Fieldref", TagMethodref: "Methodref",
	TagInterfaceMethodref: "InterfaceMethodref", TagNameAndType: "NameAndType", TagMethodHandle: "MethodHandle",
	TagMethodType: "MethodType", TagDynamic: "Dynamic", TagInvokeDynamic: "InvokeDynamic",
	TagModule: "Module", TagPackage: "Package",
}

func (t Tag) String() string {
	if int(t) < len(tagNames) && tagNames[t] != "" {
		return tagNames[t]
	}
	return fmt.Sprintf("tag %d", uint8(t))
}

// Loadable reports whether constants of this kind can be pushed, or passed to a bootstrap method.
func (t Tag) Loadable() bool {
	return TagInteger <= t && t <= TagString || TagMethodHandle <= t && t <= TagDynamic
}

// The kinds of method handle (JVMS 5.4.3.5).
const (
	RefGetField = iota + 1
	RefGetStatic
	RefPutField
	RefPutStatic
	RefInvokeVirtual
	RefInvokeStatic
	RefInvokeSpecial
	RefNewInvokeSpecial
	RefInvokeInterface
)

// Constant is an entry of the pool.
type Constant struct {
	Tag Tag
	// A and B are the entry's two fields in file order. They are pool indexes, except that
	// A is a MethodHandle's kind, and the bootstrap method of a Dynamic or InvokeDynamic.
	A, B uint16
	Text string // of a Utf8
	Bits uint64 // of a number; an Integer or Float is in the low half, and the high half is zero
}

// Member is a symbolic reference to a field or method.
type Member struct{ Class, Name, Descriptor string }

// Pool is a constant pool. Any number of goroutines may read it while none adds to it.
type Pool struct {
	entries []Constant
	indexes map[Constant]int // built by the first Add
}

// NewPool returns a pool with no constants.
func NewPool() *Pool { return &Pool{entries: make([]Constant, 1)} }

// Clone returns a pool that can be added to without changing p.
func (p *Pool) Clone() *Pool { return &Pool{entries: slices.Clone(p.entries)} }

// Len is one more than the highest index, like the file's constant_pool_count.
func (p *Pool) Len() int { return len(p.entries) }

// At returns a constant, or the zero Constant if i is out of range.
func (p *Pool) At(i int) Constant {
	if i < 0 || i >= len(p.entries) {
		return Constant{}
	}
	return p.entries[i]
}

// Text returns the text of a Utf8, or that behind a Class, String, MethodType, Module or Package.
func (p *Pool) Text(i int) string {
	switch c := p.At(i); c.Tag {
	case TagClass, TagString, TagMethodType, TagModule, TagPackage:
		return p.At(int(c.A)).Text
	default:
		return c.Text
	}
}

// Member returns what a field or method reference names. For a Dynamic,
// InvokeDynamic or NameAndType, Class is empty.
func (p *Pool) Member(i int) Member {
	var m Member
	c := p.At(i)
	switch c.Tag {
	case TagFieldref, TagMethodref, TagInterfaceMethodref:
		m.Class = p.Text(int(c.A))
		c = p.At(int(c.B))
	case TagDynamic, TagInvokeDynamic:
		c = p.At(int(c.B))
	default:
	}
	if c.Tag == TagNameAndType {
		m.Name, m.Descriptor = p.At(int(c.A)).Text, p.At(int(c.B)).Text
	}
	return m
}

// Describe says for a message what index i leads to, as in "the Long at #7".
func (p *Pool) Describe(i int) string {
	switch tag := p.At(i).Tag; {
	case i <= 0 || i >= p.Len():
		return fmt.Sprintf("#%d, outside the pool (#1 to #%d)", i, p.Len()-1)
	case tag == 0:
		return fmt.Sprintf("#%d, the second half of a long or double", i)
	default:
		return fmt.Sprintf("the %s at #%d", tag, i)
	}
}

// Add returns the index of c, appending it if the pool lacks it.
// A pool may grow past what a file can hold; Write reports that.
func (p *Pool) Add(c Constant) int {
	if p.indexes == nil {
		p.indexes = make(map[Constant]int, len(p.entries))
		for i, entry := range slices.Backward(p.entries) {
			p.indexes[entry] = i
		}
	}
	if i, ok := p.indexes[c]; ok {
		return i
	}
	i := len(p.entries)
	p.indexes[c] = i
	p.entries = append(p.entries, c)
	if c.Tag == TagLong || c.Tag == TagDouble {
		p.entries = append(p.entries, Constant{})
	}
	return i
}

// AddUtf8 adds a piece of text.
func (p *Pool) AddUtf8(text string) int { return p.Add(Constant{Tag: TagUtf8, Text: text}) }

// AddClass adds a class, or an array type given by its descriptor.
func (p *Pool) AddClass(name string) int { return p.addNamed(TagClass, name) }

// AddString adds a string literal.
func (p *Pool) AddString(text string) int { return p.addNamed(TagString, text) }

// AddMethodType adds a method type.
func (p *Pool) AddMethodType(descriptor string) int { return p.addNamed(TagMethodType, descriptor) }

func (p *Pool) addNamed(tag Tag, text string) int {
	return p.Add(Constant{Tag: tag, A: uint16(p.AddUtf8(text))})
}

// AddInteger adds an int.
func (p *Pool) AddInteger(v int32) int {
	return p.Add(Constant{Tag: TagInteger, Bits: uint64(uint32(v))})
}

// AddLong adds a long.
func (p *Pool) AddLong(v int64) int { return p.Add(Constant{Tag: TagLong, Bits: uint64(v)}) }

// AddFloat adds a float.
func (p *Pool) AddFloat(v float32) int {
	return p.Add(Constant{Tag: TagFloat, Bits: uint64(math.Float32bits(v))})
}

// AddDouble adds a double.
func (p *Pool) AddDouble(v float64) int {
	return p.Add(Constant{Tag: TagDouble, Bits: math.Float64bits(v)})
}

// AddNameAndType adds a name and descriptor.
func (p *Pool) AddNameAndType(name, descriptor string) int {
	return p.Add(Constant{Tag: TagNameAndType, A: uint16(p.AddUtf8(name)), B: uint16(p.AddUtf8(descriptor))})
}

// AddMember adds a Fieldref, Methodref or InterfaceMethodref.
func (p *Pool) AddMember(tag Tag, m Member) int {
	return p.Add(Constant{Tag: tag, A: uint16(p.AddClass(m.Class)), B: uint16(p.AddNameAndType(m.Name, m.Descriptor))})
}
