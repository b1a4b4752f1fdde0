package jasmin

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// Operands spells an instruction's operands on one line, as Jasmin does, but with
// offsets for labels. No control character of the class survives in it.
func Operands(class *classfile.Class, in opcode.Instruction) string {
	if !spellable(class.Pool, &in) {
		return "(" + escapeWhere(in.Flaw.Found, false, func(rune) bool { return false }) + ")"
	}
	switch in.Op.Info().Operands {
	case opcode.FormatBranch, opcode.FormatWideBranch:
		return strconv.Itoa(in.Target)
	case opcode.FormatTableSwitch, opcode.FormatLookupSwitch:
		var arms strings.Builder
		for _, c := range in.Cases {
			fmt.Fprintf(&arms, "%d: %d, ", c.Key, c.Target)
		}
		return arms.String() + "default: " + strconv.Itoa(in.Target)
	default:
		return speller{class.Pool}.operands(&in)
	}
}

// spellable reports whether Jasmin can write an instruction, flaw and all.
func spellable(pool *classfile.Pool, in *opcode.Instruction) bool {
	if in.Flaw == nil {
		return true
	}
	switch format, tag := in.Op.Info().Operands, pool.At(in.Index).Tag; in.Flaw.Check {
	case check.SwitchKeyOrder, check.InterfaceArgumentCount, check.FallsOffEnd:
		return true
	case check.BadOperand:
		return (format == opcode.FormatClass || format == opcode.FormatDimensions) && tag == classfile.TagClass
	case check.WrongConstantKind:
		return in.Op.Info().Plain == opcode.Ldc && tag.Loadable() ||
			format == opcode.FormatMethod && tag == classfile.TagInterfaceMethodref
	default:
		return false
	}
}

// A speller writes constants.
type speller struct{ pool *classfile.Pool }

// operands spells the operands of an instruction that does not jump.
func (s speller) operands(in *opcode.Instruction) string {
	switch in.Op.Info().Operands {
	case opcode.FormatLocal:
		return strconv.Itoa(in.Index)
	case opcode.FormatIncrement:
		return fmt.Sprint(in.Index, in.Value)
	case opcode.FormatByte, opcode.FormatShort:
		return fmt.Sprint(in.Value)
	case opcode.FormatNarrowConstant, opcode.FormatConstant:
		return s.loaded(in)
	case opcode.FormatClass:
		return spellName(s.pool.Text(in.Index))
	case opcode.FormatDimensions:
		return fmt.Sprint(spellName(s.pool.Text(in.Index)), " ", in.Value)
	case opcode.FormatField, opcode.FormatMethod:
		return s.member(in.Index, false)
	case opcode.FormatInterfaceMethod:
		return fmt.Sprint(s.member(in.Index, true), " ", in.Value)
	case opcode.FormatCallSite:
		m := s.pool.Member(in.Index)
		return fmt.Sprint(spellSignature("", m.Name, m.Descriptor), " using ", s.pool.At(in.Index).A)
	case opcode.FormatArrayType:
		name, _ := opcode.ArrayType(in.Value)
		return name
	default:
		return ""
	}
}

// loaded spells the operand of an ldc, which says itself how wide a number is.
func (s speller) loaded(in *opcode.Instruction) string {
	c := s.pool.At(in.Index)
	isFitting := (in.Op == opcode.Ldc2W) == (classfile.Words(s.pool.ConstantType(in.Index)) == 2)
	switch {
	case !isFitting && c.Tag <= classfile.TagDouble:
		return typedLiteral(c)
	case !isFitting && c.Tag <= classfile.TagString:
		return strings.ToLower(c.Tag.String()) + " " + s.constant(in.Index)
	case c.Tag <= classfile.TagDouble && !strings.HasPrefix(literal(c), "0x"):
		return literal(c)
	default:
		return s.constant(in.Index)
	}
}

// constant spells a constant where a bare number is typed by its looks.
func (s speller) constant(index int) string {
	c, text := s.pool.At(index), s.pool.Text(index)
	switch c.Tag {
	case classfile.TagInteger, classfile.TagFloat, classfile.TagLong, classfile.TagDouble:
		if n, _ := parseNumber(token{raw: literal(c)}); n.tag == c.Tag {
			return n.raw
		}
		return typedLiteral(c)
	case classfile.TagString:
		return quote(text)
	case classfile.TagClass:
		return spellName(text)
	case classfile.TagUtf8:
		return "utf8 " + quote(text)
	case classfile.TagMethodType:
		return "methodtype " + spellClass(text)
	case classfile.TagModule, classfile.TagPackage:
		return strings.ToLower(c.Tag.String()) + " " + spellName(text)
	case classfile.TagMethodHandle:
		return "methodhandle " + s.handle(c)
	case classfile.TagDynamic:
		m := s.pool.Member(index)
		return fmt.Sprint("dynamic ", spellName(m.Name), " ", spellName(m.Descriptor), " using ", c.A)
	default:
		return ""
	}
}

func (s speller) handle(c classfile.Constant) string {
	kind := min(max(int(c.A), classfile.RefGetField), classfile.RefInvokeInterface)
	return handleKinds[kind-classfile.RefGetField] + " " + s.member(int(c.B), kind == classfile.RefInvokeInterface)
}

func (s speller) member(index int, impliesInterface bool) string {
	m, tag := s.pool.Member(index), s.pool.At(index).Tag
	owner := escapePart(m.Class, ".(") + "/"
	switch {
	case tag == classfile.TagFieldref:
		return asWord(owner+escapePart(m.Name, "./")) + " " + spellName(m.Descriptor)
	case tag == classfile.TagInterfaceMethodref && !impliesInterface:
		return "interface " + spellSignature(owner, m.Name, m.Descriptor)
	default:
		return spellSignature(owner, m.Name, m.Descriptor)
	}
}

// spellSignature writes a method, after an owner that is already escaped.
func spellSignature(owner, name, descriptor string) string {
	return asWord(owner + escapePart(name, "./(") + escapePart(descriptor, "."))
}

func typedLiteral(c classfile.Constant) string {
	kind := strings.ToLower(c.Tag.String())
	if c.Tag == classfile.TagInteger {
		kind = "int"
	}
	return kind + " " + literal(c)
}

// literal spells a number so that, read as the same kind, it has the same bits.
func literal(c classfile.Constant) string {
	switch c.Tag {
	case classfile.TagInteger:
		return strconv.Itoa(int(int32(c.Bits)))
	case classfile.TagLong:
		return strconv.FormatInt(int64(c.Bits), 10)
	default:
	}
	for name, named := range namedReals {
		if named == c {
			return name
		}
	}
	value := realValue(c)
	if math.IsNaN(value) {
		return fmt.Sprintf("%#x", c.Bits)
	}
	if c.Tag == classfile.TagDouble {
		return decimal(value, 64) + "d"
	}
	// A float is read by way of a double, which for a few of them changes what the shortest digits mean.
	if n, _ := parseNumber(token{raw: decimal(value, 32)}); n.as(c.Tag) == c {
		return n.raw
	}
	return decimal(value, 64)
}

// decimal writes the shortest digits of a real, with the dot that Jasmin demands.
func decimal(value float64, bits int) string {
	format := byte('e')
	if size := math.Abs(value); size == 0 || 1e-3 <= size && size < 1e7 {
		format = 'f'
	}
	digits, exponent, hasExponent := strings.Cut(strconv.FormatFloat(value, format, -1, bits), "e")
	if !strings.Contains(digits, ".") {
		digits += ".0"
	}
	if power, _ := strconv.Atoi(exponent); hasExponent {
		return digits + "e" + strconv.Itoa(power)
	}
	return digits
}
