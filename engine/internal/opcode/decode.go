package opcode

import (
	"encoding/binary"
	"fmt"
	"iter"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// Instruction is a decoded instruction.
type Instruction struct {
	Op             Op // Wide only for a flawed prefix: a sound one is folded into its instruction
	Wide           bool
	Offset, Length int
	Index          int   // a local, also when the opcode implies it, or a pool index
	Value          int32 // a pushed number, iinc's step, newarray's type, dimensions, or invokeinterface's count
	Target         int   // the offset of a branch's target or of a switch's default
	Cases          []Case
	Flaw           *Flaw // nil if the instruction is well formed
}

// Case is one arm of a switch.
type Case struct {
	Key    int32
	Target int
}

// Flaw says why an instruction fails the form stage.
type Flaw struct {
	Check           check.ID
	Expected, Found string
}

// Next is the offset just past the instruction.
func (in *Instruction) Next() int { return in.Offset + in.Length }

// Targets yields the offsets that the instruction names as places to jump to.
func (in *Instruction) Targets() iter.Seq[int] {
	return func(yield func(int) bool) {
		switch in.Op.Info().Operands {
		case FormatBranch, FormatWideBranch, FormatTableSwitch, FormatLookupSwitch:
			for _, c := range in.Cases {
				if !yield(c.Target) {
					return
				}
			}
			yield(in.Target)
		default:
		}
	}
}

// Decode sweeps a method's code from its first byte to its last. It never fails:
// bytes that make no sense become instructions with a Flaw.
func Decode(code []byte) []Instruction {
	return AppendDecoded(make([]Instruction, 0, len(code)/2+1), code)
}

// AppendDecoded is Decode for callers that reuse a slice.
func AppendDecoded(list []Instruction, code []byte) []Instruction {
	for offset := 0; offset < len(code); {
		list = append(list, Instruction{Op: Op(code[offset]), Offset: offset, Length: 1})
		in := &list[len(list)-1]
		in.decode(code[offset:])
		offset += in.Length
	}
	return list
}

// decode fills in the operands from b, which starts at the opcode.
func (in *Instruction) decode(b []byte) {
	if !in.Op.Valid() {
		in.Flaw = &Flaw{check.UnknownOpcode, "an opcode from 0x00 to 0xc9", "the byte " + in.Op.String()}
		return
	}
	format := in.Op.Info().Operands
	if !in.claim(b, int64(max(format.Length(), 1))) {
		return
	}
	switch format {
	case FormatNone:
		in.decodeImplied()
	case FormatLocal, FormatNarrowConstant:
		in.Index = int(b[1])
	case FormatIncrement:
		in.Index, in.Value = int(b[1]), int32(int8(b[2]))
	case FormatByte:
		in.Value = int32(int8(b[1]))
	case FormatShort:
		in.Value = int32(int16(u16(b[1:])))
	case FormatConstant, FormatClass, FormatField, FormatMethod:
		in.Index = u16(b[1:])
	case FormatInterfaceMethod:
		in.Index, in.Value = u16(b[1:]), int32(b[3])
		in.requireZero(int(b[4]), "0 in the last byte")
	case FormatCallSite:
		in.Index = u16(b[1:])
		in.requireZero(u16(b[3:]), "0 in the last two bytes")
	case FormatArrayType:
		in.Value = int32(b[1])
		if name, _ := ArrayType(in.Value); name == "" {
			in.Flaw = &Flaw{check.BadOperand, "an element type from 4 (boolean) to 11 (long)", fmt.Sprint(in.Value)}
		}
	case FormatDimensions:
		in.Index, in.Value = u16(b[1:]), int32(b[3])
		if in.Value == 0 {
			in.Flaw = &Flaw{check.BadOperand, "at least 1 dimension", "0"}
		}
	case FormatBranch:
		in.Target = in.Offset + int(int16(u16(b[1:])))
	case FormatWideBranch:
		in.Target = in.target(b[1:])
	case FormatTableSwitch:
		in.decodeTable(b)
	case FormatLookupSwitch:
		in.decodeLookup(b)
	case FormatPrefix:
		in.decodeWide(b)
	}
}

// claim sets the instruction's length and reports whether b is that long.
func (in *Instruction) claim(b []byte, length int64) bool {
	if length > int64(len(b)) {
		in.Length = len(b)
		in.Flaw = &Flaw{check.TruncatedInstruction, fmt.Sprintf("%d bytes", length), fmt.Sprintf("only %d before the end of the code", len(b))}
		return false
	}
	in.Length = int(length)
	return true
}

func (in *Instruction) requireZero(reserved int, expected string) {
	if reserved != 0 {
		in.Flaw = &Flaw{check.BadOperand, expected, fmt.Sprint(reserved)}
	}
}

// decodeImplied fills in an operand that is part of the opcode, as in iload_2.
func (in *Instruction) decodeImplied() {
	switch op := in.Op; {
	case IconstM1 <= op && op <= Iconst5:
		in.Value = int32(op) - int32(Iconst0)
	case Lconst0 <= op && op <= Lconst1:
		in.Value = int32(op - Lconst0)
	case Fconst0 <= op && op <= Fconst2:
		in.Value = int32(op - Fconst0)
	case Dconst0 <= op && op <= Dconst1:
		in.Value = int32(op - Dconst0)
	case op.IsLoad():
		in.Index = int(op-Iload0) % 4
	case op.IsStore():
		in.Index = int(op-Istore0) % 4
	}
}

func (in *Instruction) decodeWide(b []byte) {
	if !in.claim(b, 2) {
		return
	}
	op := Op(b[1])
	format := op.Info().Operands
	if format != FormatLocal && format != FormatIncrement {
		in.Flaw = &Flaw{check.BadOperand, "a load, a store, ret or iinc after wide", op.String()}
		return
	}
	in.Op, in.Wide = op, true
	if !in.claim(b, int64(2*format.Length())) {
		return
	}
	in.Index = u16(b[2:])
	if op == Iinc {
		in.Value = int32(int16(u16(b[4:])))
	}
}

// Padding is the number of bytes between a switch's opcode at offset and its default,
// which is aligned to four bytes.
func Padding(offset int) int { return 3 - offset%4 }

func (in *Instruction) decodeTable(b []byte) {
	head := 1 + Padding(in.Offset)
	if !in.claim(b, int64(head+12)) {
		return
	}
	in.Target = in.target(b[head:])
	low, high := s32(b[head+4:]), s32(b[head+8:])
	if low > high {
		in.Flaw = &Flaw{check.SwitchRange, "a lowest key no greater than the highest", fmt.Sprintf("%d to %d", low, high)}
		return
	}
	count := int64(high) - int64(low) + 1
	if !in.claim(b, int64(head)+12+4*count) {
		return
	}
	in.Cases = make([]Case, count)
	for i := range in.Cases {
		in.Cases[i] = Case{low + int32(i), in.target(b[head+12+4*i:])}
	}
}

func (in *Instruction) decodeLookup(b []byte) {
	head := 1 + Padding(in.Offset)
	if !in.claim(b, int64(head+8)) {
		return
	}
	in.Target = in.target(b[head:])
	count := int64(s32(b[head+4:]))
	if count < 0 {
		in.Flaw = &Flaw{check.SwitchRange, "a count of keys that is 0 or more", fmt.Sprint(count)}
		return
	}
	if !in.claim(b, int64(head)+8+8*count) {
		return
	}
	in.Cases = make([]Case, count)
	for i := range in.Cases {
		pair := b[head+8+8*i:]
		in.Cases[i] = Case{s32(pair), in.target(pair[4:])}
		if i > 0 && in.Flaw == nil && in.Cases[i].Key <= in.Cases[i-1].Key {
			in.Flaw = &Flaw{check.SwitchKeyOrder, "keys in increasing order", fmt.Sprintf("%d after %d", in.Cases[i].Key, in.Cases[i-1].Key)}
		}
	}
}

func (in *Instruction) target(b []byte) int { return in.Offset + int(s32(b)) }

func u16(b []byte) int   { return int(binary.BigEndian.Uint16(b)) }
func s32(b []byte) int32 { return int32(binary.BigEndian.Uint32(b)) }
