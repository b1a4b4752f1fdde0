package notation

import (
	"encoding/binary"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

// code lays out a body, in which each instruction states its address.
func (r *reader) code(pool *classfile.Pool, forms []form) *classfile.Code {
	code := &classfile.Code{}
	addresses := r.addresses(forms)
	for i, address := range addresses {
		f := forms[i]
		in := r.instruction(pool, f, address)
		encoded := encode(in)
		in.Length = max(len(encoded), 1)
		if i+1 < len(addresses) {
			in.Length = addresses[i+1] - address
		}
		if in.Flaw == nil && encoded != nil && in.Length != len(encoded) && in.Op.FallsThrough() {
			in.Flaw = &opcode.Flaw{
				Check:    check.FallsOffEnd,
				Expected: fmt.Sprintf("the next instruction at %d", address+len(encoded)),
				Found:    fmt.Sprintf("it at %d", in.Next()),
			}
		}
		if in.Flaw != nil {
			r.file.Warnf(f.at, "the machine will halt if it reaches %s: expected %s, found %s", r.source(f), in.Flaw.Expected, in.Flaw.Found)
		}
		// What follows a switch or a jump may have any address in the model. Such
		// an instruction has no encoding either, though it is sound.
		if in.Flaw != nil || len(encoded) != in.Length {
			code.IllFormed, encoded = append(code.IllFormed, in), make([]byte, in.Length)
		}
		code.Bytes = append(code.Bytes, encoded...)
		code.Listing = append(code.Listing, r.note(forms, i, address))
	}
	return code
}

// addresses returns the address of each instruction, or nil if they cannot be laid out.
func (r *reader) addresses(forms []form) []int {
	var addresses []int
	errors := r.file.Errors()
	for i, f := range forms {
		if len(f.items) < 2 || f.items[1].kind != symbol {
			r.expected("(address opcode operands...)", f)
			continue
		}
		address := r.u2(f.items[0])
		if i == 0 && address != 0 {
			r.expected("0, the address of a method's first instruction", f.items[0])
		} else if r.file.Errors() == errors && i > 0 && address <= addresses[i-1] {
			r.expected(fmt.Sprintf("an address after %d", addresses[i-1]), f.items[0])
		}
		addresses = append(addresses, address)
	}
	if r.file.Errors() > errors {
		return nil
	}
	// Addresses far apart make much code of little text.
	if r.allowance -= addresses[len(addresses)-1] / 8; r.allowance < 0 {
		r.file.Errorf(forms[0].at, "the addresses in this file leave far more gaps than there are instructions")
		return nil
	}
	return addresses
}

// note finds the line of an instruction, the comment after it and those above it.
func (r *reader) note(forms []form, i, address int) classfile.SourceNote {
	f := forms[i]
	note := classfile.SourceNote{Offset: address, Line: r.file.Line(f.at)}
	tidy := func(comment string) string {
		return strings.TrimFunc(strings.TrimLeft(comment, ";"), sourcetext.IsSpace)
	}
	after := strings.TrimLeftFunc(r.file.Text[f.end:], func(c rune) bool { return c == ')' || c != '\n' && sourcetext.IsSpace(c) })
	if strings.HasPrefix(after, ";") {
		comment, _, _ := strings.Cut(after, "\n")
		note.Comment = tidy(comment)
	}
	if i > 0 {
		var above []string
		for _, line := range strings.Split(r.file.Text[forms[i-1].end:f.at], "\n")[1:] {
			if _, comment, found := strings.Cut(line, ";"); found {
				above = append(above, tidy(comment))
			}
		}
		note.Above = strings.Join(above, "\n")
	}
	return note
}

// encode gives the bytes of an instruction, or nil if it has none.
func encode(in opcode.Instruction) []byte {
	if in.Flaw != nil {
		return nil
	}
	op := []byte{byte(in.Op)}
	s4 := func(b []byte, values ...int) []byte {
		for _, v := range values {
			b = binary.BigEndian.AppendUint32(b, uint32(v))
		}
		return b
	}
	switch format := in.Op.Info().Operands; format {
	case opcode.FormatNone, opcode.FormatPrefix:
		return op
	case opcode.FormatLocal, opcode.FormatIncrement, opcode.FormatNarrowConstant:
		if in.Wide {
			return slices.Concat([]byte{byte(opcode.Wide)}, op, classfile.U2s(in.Index, int(in.Value)))[:2*format.Length()]
		}
		if in.Index > math.MaxUint8 {
			return nil
		}
		return append(op, byte(in.Index), byte(in.Value))[:format.Length()]
	case opcode.FormatByte, opcode.FormatArrayType:
		return append(op, byte(in.Value))
	case opcode.FormatShort:
		return append(op, classfile.U2s(int(in.Value))...)
	case opcode.FormatBranch:
		return append(op, classfile.U2s(in.Target-in.Offset)...)
	case opcode.FormatWideBranch:
		return s4(op, in.Target-in.Offset)
	case opcode.FormatTableSwitch:
		b := s4(append(op, make([]byte, opcode.Padding(in.Offset))...), in.Target-in.Offset, int(in.Cases[0].Key), int(in.Cases[len(in.Cases)-1].Key))
		for _, c := range in.Cases {
			b = s4(b, c.Target-in.Offset)
		}
		return b
	case opcode.FormatLookupSwitch:
		b := s4(append(op, make([]byte, opcode.Padding(in.Offset))...), in.Target-in.Offset, len(in.Cases))
		for _, c := range in.Cases {
			b = s4(b, int(c.Key), c.Target-in.Offset)
		}
		return b
	default:
		return slices.Concat(op, classfile.U2s(in.Index), []byte{byte(in.Value), 0})[:format.Length()]
	}
}
