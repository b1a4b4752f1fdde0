package classfile

import (
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// Instructions decodes code, and adds the flaws that only the constant pool reveals.
// Rules that depend on the class version are left to the verifier.
func (c *Class) Instructions(code *Code) []opcode.Instruction {
	if code == nil {
		return nil
	}
	return c.AppendInstructions(make([]opcode.Instruction, 0, len(code.Bytes)/2+1), code)
}

// AppendInstructions is Instructions for callers that reuse a slice, which must be empty.
func (c *Class) AppendInstructions(list []opcode.Instruction, code *Code) []opcode.Instruction {
	list = opcode.AppendDecoded(list, code.Bytes)
	for i := range list {
		if in := &list[i]; in.Flaw == nil {
			in.Flaw = c.Pool.flaw(in)
		}
	}
	if len(code.IllFormed) == 0 {
		return list
	}
	rest := slices.Clone(list)
	list = list[:0]
	for _, bad := range code.IllFormed {
		bad.Length = max(bad.Length, 1)
		list = append(append(list, rest[:InstructionIndex(rest, bad.Offset)]...), bad)
		rest = rest[InstructionIndex(rest, bad.Next()):]
	}
	return append(list, rest...)
}

// InstructionIndex is the position in list of the first instruction at or after offset.
func InstructionIndex(list []opcode.Instruction, offset int) int {
	i, _ := slices.BinarySearchFunc(list, offset, func(in opcode.Instruction, offset int) int { return in.Offset - offset })
	return i
}

func (p *Pool) flaw(in *opcode.Instruction) *opcode.Flaw {
	switch in.Op.Info().Operands {
	case opcode.FormatNarrowConstant, opcode.FormatConstant:
		return p.constantFlaw(in)
	case opcode.FormatClass, opcode.FormatDimensions:
		return p.classFlaw(in)
	case opcode.FormatField:
		return p.kindFlaw(in, "a Fieldref", TagFieldref)
	case opcode.FormatMethod:
		if in.Op == opcode.Invokevirtual {
			return p.kindFlaw(in, "a Methodref", TagMethodref)
		}
		return p.kindFlaw(in, "a Methodref or InterfaceMethodref", TagMethodref, TagInterfaceMethodref)
	case opcode.FormatInterfaceMethod:
		if flaw := p.kindFlaw(in, "an InterfaceMethodref", TagInterfaceMethodref); flaw != nil {
			return flaw
		}
		if words := 1 + ParameterWords(p.Member(in.Index).Descriptor); words != int(in.Value) {
			return &opcode.Flaw{Check: check.InterfaceArgumentCount, Expected: fmt.Sprintf("a count of %d", words), Found: fmt.Sprint(in.Value)}
		}
	case opcode.FormatCallSite:
		return p.kindFlaw(in, "an InvokeDynamic constant", TagInvokeDynamic)
	default:
	}
	return nil
}

func (p *Pool) kindFlaw(in *opcode.Instruction, expected string, allowed ...Tag) *opcode.Flaw {
	if slices.Contains(allowed, p.At(in.Index).Tag) {
		return nil
	}
	return &opcode.Flaw{Check: check.WrongConstantKind, Expected: expected, Found: p.Describe(in.Index)}
}

// ConstantType is the descriptor of the value that ldc pushes for index i, or empty if it pushes none.
func (p *Pool) ConstantType(i int) string {
	switch p.At(i).Tag {
	case TagInteger:
		return "I"
	case TagFloat:
		return "F"
	case TagLong:
		return "J"
	case TagDouble:
		return "D"
	case TagClass:
		return "Ljava/lang/Class;"
	case TagString:
		return "Ljava/lang/String;"
	case TagMethodHandle:
		return "Ljava/lang/invoke/MethodHandle;"
	case TagMethodType:
		return "Ljava/lang/invoke/MethodType;"
	case TagDynamic:
		return p.Member(i).Descriptor
	default:
		return ""
	}
}

func (p *Pool) constantFlaw(in *opcode.Instruction) *opcode.Flaw {
	words, expected := 1, "a one-word constant"
	if in.Op == opcode.Ldc2W {
		words, expected = 2, "a long or double constant"
	}
	if Words(p.ConstantType(in.Index)) == words {
		return nil
	}
	return p.kindFlaw(in, expected)
}

func (p *Pool) classFlaw(in *opcode.Instruction) *opcode.Flaw {
	if flaw := p.kindFlaw(in, "a Class constant", TagClass); flaw != nil {
		return flaw
	}
	name := p.Text(in.Index)
	var expected string
	switch dimensions := Dimensions(name); {
	case in.Op == opcode.New && dimensions > 0:
		expected = "a class that is not an array"
	case in.Op == opcode.Anewarray && dimensions >= MaxDimensions:
		expected = fmt.Sprintf("an element type of fewer than %d dimensions", MaxDimensions)
	case in.Op == opcode.Multianewarray && dimensions < int(in.Value):
		expected = fmt.Sprintf("an array type of %d or more dimensions", in.Value)
	default:
		return nil
	}
	return &opcode.Flaw{Check: check.BadOperand, Expected: expected, Found: name}
}
