package classfile

import (
	"cmp"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// checkPool checks every constant, used or not: first that indexes lead to
// the right kinds, then the names and descriptors that they lead to.
func (c *Class) checkPool() *FormatError {
	for _, pass := range []func(int) *FormatError{c.checkLinks, c.checkConstant} {
		for i := range c.Pool.entries {
			if err := pass(i); err != nil {
				return c.placeConstant(err, i)
			}
		}
	}
	return nil
}

// placeConstant adds to err the first declaration or instruction that uses a
// constant, since its index means little to someone who did not build the pool.
func (c *Class) placeConstant(err *FormatError, index int) *FormatError {
	for _, m := range c.Methods {
		for _, in := range c.Instructions(m.Code) {
			if c.Pool.uses(&in, index) {
				err.Method, err.Descriptor, err.Offset = m.Name, m.Descriptor, &in.Offset
				return err.at("constant #%d, used by %s at offset %d of %s%s", index, in.Op, in.Offset, m.Name, m.Descriptor)
			}
		}
	}
	return err.at("constant #%d", index)
}

// uses reports whether an instruction names a constant, or a member that it is part of.
func (p *Pool) uses(in *opcode.Instruction, index int) bool {
	switch in.Op.Info().Operands {
	case opcode.FormatNarrowConstant, opcode.FormatConstant, opcode.FormatClass, opcode.FormatDimensions:
		return in.Index == index
	case opcode.FormatField, opcode.FormatMethod, opcode.FormatInterfaceMethod:
		return in.Index == index || int(p.At(in.Index).A) == index || int(p.At(in.Index).B) == index
	case opcode.FormatCallSite:
		return in.Index == index || int(p.At(in.Index).B) == index
	default:
		return false
	}
}

func (c *Class) needVersion(major uint16, tag Tag) *FormatError {
	if c.Major >= major {
		return nil
	}
	return formatError(check.ClassVersion, "a constant of kind %s needs class version %d, but this class has version %d", tag, major, c.Major).
		fix("declare .bytecode %d.0 or later", major)
}

func (c *Class) checkLinks(index int) *FormatError {
	p := c.Pool
	k := p.entries[index]
	a, b := int(k.A), int(k.B)
	switch k.Tag {
	case TagClass, TagString:
		return p.expect(a, TagUtf8, "its text")
	case TagFieldref, TagMethodref, TagInterfaceMethodref:
		return cmp.Or(p.expect(a, TagClass, "its class"), p.expect(b, TagNameAndType, "its name and type"))
	case TagNameAndType:
		return cmp.Or(p.expect(a, TagUtf8, "its name"), p.expect(b, TagUtf8, "its descriptor"))
	case TagMethodHandle:
		return cmp.Or(c.needVersion(Java7, k.Tag), c.checkHandleTarget(a, b))
	case TagMethodType:
		return cmp.Or(c.needVersion(Java7, k.Tag), p.expect(a, TagUtf8, "its descriptor"))
	case TagInvokeDynamic:
		return cmp.Or(c.needVersion(Java7, k.Tag), p.expect(b, TagNameAndType, "its name and type"))
	case TagDynamic:
		return cmp.Or(c.needVersion(Java11, k.Tag), p.expect(b, TagNameAndType, "its name and type"))
	case TagModule, TagPackage:
		return formatError(check.PoolEntry, "only a module descriptor may have a %s constant", k.Tag)
	default:
		return nil
	}
}

func (c *Class) checkHandleTarget(kind, target int) *FormatError {
	want := TagMethodref
	switch kind {
	case RefGetField, RefGetStatic, RefPutField, RefPutStatic:
		want = TagFieldref
	case RefInvokeVirtual, RefNewInvokeSpecial:
	case RefInvokeStatic, RefInvokeSpecial:
		if c.Major >= Java8 && c.Pool.At(target).Tag == TagInterfaceMethodref {
			return nil
		}
	case RefInvokeInterface:
		want = TagInterfaceMethodref
	default:
		return formatError(check.PoolEntry, "the kind of a method handle is from 1 to 9, not %d", kind)
	}
	return c.Pool.expect(target, want, "the method handle's target")
}

func (c *Class) checkConstant(index int) *FormatError {
	p := c.Pool
	switch k := p.entries[index]; k.Tag {
	case TagClass:
		return c.checkClassName(p.Text(index))
	case TagMethodType:
		return c.checkMethodType(p.Text(index))
	case TagNameAndType:
		m := p.Member(index)
		if isMethodType(m.Descriptor) {
			return c.checkMethodNameAndType(m.Name, m.Descriptor)
		}
		return cmp.Or(c.checkName(m.Name, fieldName), c.checkFieldType(m.Descriptor))
	case TagFieldref, TagDynamic:
		if m := p.Member(index); isMethodType(m.Descriptor) {
			return formatError(check.IllegalDescriptor, "the %s %s has the method descriptor %q", k.Tag, m.Name, m.Descriptor)
		}
	case TagMethodref, TagInterfaceMethodref, TagInvokeDynamic:
		m := p.Member(index)
		if !isMethodType(m.Descriptor) {
			return c.checkMethodType(m.Descriptor)
		}
		if k.Tag == TagMethodref && m.Name == ClassInitialiser {
			return formatError(check.IllegalName, "a method reference cannot name %s", m.Name).fix("leave it to the JVM to call")
		}
	case TagMethodHandle:
		name := p.Member(int(k.B)).Name
		if k.A >= RefInvokeVirtual && (k.A == RefNewInvokeSpecial) != (name == Constructor) {
			return formatError(check.IllegalName, "a method handle of kind %d names %s, but kind %d and %s go only with each other",
				k.A, name, RefNewInvokeSpecial, Constructor)
		}
	default:
	}
	return nil
}

func isMethodType(descriptor string) bool { return strings.HasPrefix(descriptor, "(") }
