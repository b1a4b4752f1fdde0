package classfile

import (
	"cmp"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// An attributeRule says how the JVM reads an attribute. It skips those that have no rule.
type attributeRule struct {
	name    string
	since   uint16 // the first version in which it is read
	repeats bool
	// read consumes the attribute and checks its contents; nil leaves both length and contents alone.
	read func(*Class, *Reader) *FormatError
}

var (
	markerRules = []attributeRule{
		{name: "Synthetic", repeats: true, read: readNothing},
		{name: "Deprecated", repeats: true, read: readNothing},
	}
	typeRules = []attributeRule{
		{name: "Signature", since: Java5, read: readIndex(TagUtf8, "the Signature attribute")},
		{name: "RuntimeVisibleAnnotations", since: Java5},
		{name: "RuntimeInvisibleAnnotations", since: Java5},
		{name: "RuntimeVisibleTypeAnnotations", since: Java5},
		{name: "RuntimeInvisibleTypeAnnotations", since: Java5},
	}
	fieldRules  = slices.Concat(markerRules, typeRules)
	methodRules = slices.Concat(fieldRules, []attributeRule{
		{name: "Exceptions", repeats: true, read: readClasses("a thrown exception")},
		{name: "MethodParameters", read: func(_ *Class, r *Reader) *FormatError { r.Bytes(4 * r.U1()); return nil }},
		{name: "RuntimeVisibleParameterAnnotations", since: Java5},
		{name: "RuntimeInvisibleParameterAnnotations", since: Java5},
		{name: "AnnotationDefault", since: Java5},
	})
	classRules = slices.Concat(fieldRules, []attributeRule{
		{name: "SourceFile", read: readIndex(TagUtf8, "the SourceFile attribute")},
		{name: "SourceDebugExtension"},
		{name: "InnerClasses", read: (*Class).checkInnerClasses},
		{name: "EnclosingMethod", since: Java5, read: (*Class).checkEnclosingMethod},
		{name: "BootstrapMethods", since: Java7, read: (*Class).checkBootstraps},
		{name: "NestHost", since: Java11, read: readIndex(TagClass, "the nest host")},
		{name: "NestMembers", since: Java11, read: readClasses("a nest member")},
		{name: "Record", since: Java16, read: (*Class).checkRecord},
		{name: "PermittedSubclasses", since: Java17, read: readClasses("a permitted subclass")},
	})
)

func (c *Class) checkAttributes(as Attributes, rules []attributeRule) *FormatError {
	var seen uint32 // a bit for each rule
	for _, a := range as {
		i := slices.IndexFunc(rules, func(rule attributeRule) bool { return rule.name == a.Name && c.Major >= rule.since })
		if i < 0 {
			continue
		}
		if seen&(1<<i) != 0 && !rules[i].repeats {
			return formatError(check.BadAttribute, "there are two %s attributes", a.Name).fix("keep one")
		}
		seen |= 1 << i
		if read := rules[i].read; read != nil {
			r := NewReader(a.Data)
			if err := read(c, r); err != nil && !r.short {
				return err
			}
			if err := r.finish(a.Name); err != nil {
				return err
			}
		}
	}
	return nil
}

func readNothing(*Class, *Reader) *FormatError { return nil }

func readIndex(tag Tag, role string) func(*Class, *Reader) *FormatError {
	return func(c *Class, r *Reader) *FormatError { return c.Pool.expect(r.U2(), tag, role) }
}

func readClasses(role string) func(*Class, *Reader) *FormatError {
	return func(c *Class, r *Reader) *FormatError {
		return checkEach(r, func() *FormatError { return c.Pool.expect(r.U2(), TagClass, role) })
	}
}

// checkEach reads a 16-bit count, then that many items or up to the first bad one.
func checkEach(r *Reader, item func() *FormatError) *FormatError {
	for n := r.U2(); n > 0 && !r.short; n-- {
		if err := item(); err != nil {
			return err
		}
	}
	return nil
}

// expectOptional is expect for an index that may be 0.
func (p *Pool) expectOptional(index int, tag Tag, role string) *FormatError {
	if index == 0 {
		return nil
	}
	return p.expect(index, tag, role)
}

func (c *Class) checkFieldAttributes(f *Field) *FormatError {
	err := c.checkAttributes(f.Attributes, fieldRules)
	if err != nil || !f.Flags.Has(Static) {
		return err
	}
	return c.checkAttributes(f.Attributes, []attributeRule{{name: "ConstantValue", read: func(c *Class, r *Reader) *FormatError {
		return c.checkConstantValue(f.Descriptor, r.U2())
	}}})
}

func (c *Class) checkConstantValue(descriptor string, index int) *FormatError {
	want := descriptor
	var example string
	switch descriptor {
	case "I", "S", "C", "B", "Z":
		want, example = "I", "an Integer, such as 1"
	case "J":
		example = "a Long"
	case "F":
		example = "a Float, such as 1.0"
	case "D":
		example = "a Double"
	case "Ljava/lang/String;":
		example = "a String, in quotes"
	default:
		return formatError(check.ConstantValue, "a field of type %s cannot have an initial constant", JavaName(descriptor)).
			fix("assign it in %s", ClassInitialiser)
	}
	if c.Pool.ConstantType(index) == want && c.Pool.At(index).Tag != TagDynamic {
		return nil
	}
	err := formatError(check.ConstantValue, "the field's type is %s, but its initial value is %s", JavaName(descriptor), c.Pool.Describe(index))
	if Words(descriptor) == 2 {
		return err.fix("the constant must be %s; Jasmin types it by the literal, so assign the field with ldc2_w and putstatic in %s", example, ClassInitialiser)
	}
	return err.fix("the constant must be %s", example)
}

func (c *Class) checkMethodAttributes(m *Method) *FormatError {
	return c.checkAttributes(m.Attributes, methodRules)
}

func (c *Class) checkClassAttributes() *FormatError {
	if err := c.checkAttributes(c.Attributes, classRules); err != nil {
		return err
	}
	has := func(name string) bool { return c.Attributes.Find(name) != nil }
	if c.Major >= Java11 && has("NestHost") && has("NestMembers") {
		return formatError(check.BadAttribute, "the class has both a NestHost and NestMembers").fix("list members only in the host")
	}
	if c.Major >= Java17 && has("PermittedSubclasses") && c.Flags.Has(Final) {
		return formatError(check.BadAttribute, "a final class cannot have PermittedSubclasses").fix("remove final or the attribute")
	}
	count := c.Attributes.reader("BootstrapMethods").U2()
	for i, k := range c.Pool.entries {
		if (k.Tag == TagDynamic || k.Tag == TagInvokeDynamic) && int(k.A) >= count {
			return c.placeConstant(formatError(check.BadAttribute, "it names bootstrap method %d, but the class lists %d", k.A, count), i)
		}
	}
	return nil
}

func (c *Class) checkInnerClasses(r *Reader) *FormatError {
	p := c.Pool
	seen := make(map[[4]int]bool)
	err := checkEach(r, func() *FormatError {
		inner, outer, name, flags := r.U2(), r.U2(), r.U2(), Flags(r.U2())
		const heeded = visibility | Static | Final | Super | Interface | Abstract | Synthetic | Annotation | Enum
		entry := [4]int{inner, outer, name, int(flags & heeded)}
		err := cmp.Or(
			p.expect(inner, TagClass, "an inner class"),
			p.expectOptional(outer, TagClass, "an outer class"),
			p.expectOptional(name, TagUtf8, "an inner class's name"),
			c.checkClassFlags(flags),
		)
		switch {
		case err != nil:
		case inner == outer || strings.HasPrefix(p.Text(outer), "["):
			err = formatError(check.BadAttribute, "its outer class cannot be %s", p.Text(outer))
		case seen[entry] && c.Major >= Java5:
			err = formatError(check.BadAttribute, "it is listed twice")
		default:
			seen[entry] = true
			return nil
		}
		return err.at("InnerClasses entry for %q", p.Text(inner))
	})
	if c.Major < Java5 {
		r.Bytes(r.Left()) // old compilers got the length wrong
	}
	return err
}

func (c *Class) checkEnclosingMethod(r *Reader) *FormatError {
	return cmp.Or(c.Pool.expect(r.U2(), TagClass, "the enclosing class"), c.Pool.expectOptional(r.U2(), TagNameAndType, "the enclosing method"))
}

func (c *Class) checkBootstraps(r *Reader) *FormatError {
	for _, b := range readBootstraps(r) {
		if err := c.Pool.expect(b.Handle, TagMethodHandle, "a bootstrap method"); err != nil {
			return err
		}
		for _, argument := range b.Arguments {
			if !c.Pool.At(argument).Tag.Loadable() {
				return formatError(check.PoolEntry, "a bootstrap argument must be a constant that ldc could push, but is %s", c.Pool.Describe(argument))
			}
		}
	}
	return nil
}

func (c *Class) checkRecord(r *Reader) *FormatError {
	return checkEach(r, func() *FormatError {
		p := parser{class: c}
		name, descriptor := p.text(r.U2(), TagUtf8, "a component's name"), p.text(r.U2(), TagUtf8, "a component's descriptor")
		attributes := p.attributes(r)
		return cmp.Or(p.err, c.checkName(name, fieldName), c.checkFieldType(descriptor), c.checkAttributes(attributes, typeRules)).
			at("record component %q", name)
	})
}
