package notation

import (
	"fmt"
	"math"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/spell"
)

// noOpcode stands for a word that names no instruction. The JVM keeps this byte unused.
const noOpcode opcode.Op = 0xff

// operands reads what follows an opcode. The first mistake becomes the instruction's flaw.
type operands struct {
	*reader
	pool *classfile.Pool
	in   *opcode.Instruction
	rest []form
}

// instruction reads (address opcode operands...). It never fails: see Instruction.Flaw.
func (r *reader) instruction(pool *classfile.Pool, f form, address int) opcode.Instruction {
	name := f.items[1].word
	plain, wide := strings.CutSuffix(name, "_wide")
	op, known := opcode.Lookup(plain)
	format := op.Info().Operands
	if !known || format == opcode.FormatPrefix || wide && format != opcode.FormatLocal && format != opcode.FormatIncrement {
		return opcode.Instruction{Op: noOpcode, Offset: address, Flaw: unknownOpcode(name)}
	}
	in := opcode.Instruction{Op: op, Wide: wide, Offset: address}
	if format == opcode.FormatNone {
		in = opcode.Decode([]byte{byte(op)})[0] // with the operand that the opcode implies
		in.Offset = address
	}
	o := operands{r, pool, &in, f.items[2:]}
	o.read(format)
	if len(o.rest) > 0 {
		o.refuse("no further operand", o.rest[0])
	}
	return in
}

func unknownOpcode(name string) *opcode.Flaw {
	var names []string
	for _, op := range opcode.All() {
		names = append(names, op.String())
	}
	flaw := &opcode.Flaw{Check: check.UnknownOpcode, Expected: "the name of an instruction", Found: name}
	if meant := spell.Nearest(name, names); meant != "" {
		flaw.Expected += ", such as " + meant
	}
	return flaw
}

func (o *operands) read(format opcode.Format) {
	in := o.in
	switch format {
	case opcode.FormatLocal, opcode.FormatIncrement:
		bits := 8
		if in.Wide {
			bits = 16
		}
		in.Index = o.integer("a local's number", 0, 1<<bits-1)
		if format == opcode.FormatIncrement {
			in.Value = int32(o.signed("a step", bits))
		}
	case opcode.FormatByte, opcode.FormatShort:
		in.Value = int32(o.signed("a value", 8*(format.Length()-1)))
	case opcode.FormatBranch, opcode.FormatWideBranch:
		in.Target = in.Offset + o.signed("a distance", 8*(format.Length()-1))
	case opcode.FormatNarrowConstant, opcode.FormatConstant:
		in.Index = o.constant()
	case opcode.FormatClass, opcode.FormatDimensions:
		in.Index = o.pool.AddClass(slashed(o.take(text, "a class name in double quotes").word))
		if format == opcode.FormatDimensions {
			in.Value = int32(o.integer("a number of dimensions", 1, math.MaxUint8))
		}
	case opcode.FormatField:
		in.Index = o.member(classfile.TagFieldref)
	case opcode.FormatMethod:
		in.Index = o.member(classfile.TagMethodref)
	case opcode.FormatInterfaceMethod:
		in.Index = o.member(classfile.TagInterfaceMethodref)
		if in.Value = int32(1 + classfile.ParameterWords(o.pool.Member(in.Index).Descriptor)); len(o.rest) > 0 {
			in.Value = int32(o.integer("a count of words", 0, math.MaxUint8))
		}
	case opcode.FormatArrayType:
		const what = "a primitive type such as int"
		f := o.take(symbol, what)
		var ok bool
		if in.Value, ok = opcode.ArrayTypeCode(strings.TrimPrefix(f.word, ":")); !ok {
			o.refuse(what, f)
		}
	case opcode.FormatTableSwitch:
		o.tableSwitch()
	case opcode.FormatLookupSwitch:
		o.lookupSwitch()
	case opcode.FormatCallSite:
		o.flaw(check.BadOperand, "a call site", "none, as this notation has no way to write one")
	default:
	}
}

func (o *operands) flaw(id check.ID, expected, found string) {
	if o.in.Flaw == nil {
		o.in.Flaw = &opcode.Flaw{Check: id, Expected: expected, Found: found}
	}
}

func (o *operands) refuse(expected string, found form) {
	o.flaw(check.BadOperand, expected, o.source(found))
}

func (o *operands) take(k kind, what string) form {
	if len(o.rest) == 0 {
		o.flaw(check.BadOperand, what, "nothing")
		return form{}
	}
	f := o.rest[0]
	if o.rest = o.rest[1:]; f.kind != k {
		o.refuse(what, f)
	}
	return f
}

func (o *operands) integer(what string, low, high int64) int {
	if len(o.rest) == 0 || o.rest[0].kind != integer || o.rest[0].number < low || o.rest[0].number > high {
		what = fmt.Sprintf("%s from %d to %d", what, low, high)
		o.refuse(what, o.take(integer, what))
		return 0
	}
	return int(o.take(integer, what).number)
}

func (o *operands) signed(what string, bits int) int {
	return o.integer(what, -1<<(bits-1), 1<<(bits-1)-1)
}

func (o *operands) constant() int {
	switch {
	case o.in.Op == opcode.Ldc2W:
		return o.pool.AddLong(o.take(integer, "a long").number)
	case len(o.rest) > 0 && o.rest[0].kind == text:
		return o.pool.AddString(o.take(text, "a string").word)
	default:
		return o.pool.AddInteger(int32(o.signed("a string, or an int", 32)))
	}
}

func (o *operands) member(tag classfile.Tag) int {
	class, name := o.take(text, "a class name in double quotes"), o.take(text, "a member's name in double quotes")
	descriptor := o.take(text, "a descriptor in double quotes")
	if tag == classfile.TagFieldref && classfile.CheckFieldDescriptor(descriptor.word) != nil {
		o.refuse(`a field descriptor such as "I"`, descriptor)
	} else if _, _, err := classfile.ParseMethodDescriptor(descriptor.word); tag != classfile.TagFieldref && err != nil {
		o.refuse(`a method descriptor such as "(I)V"`, descriptor)
	}
	if o.in.Flaw != nil {
		return 0 // in the pool, a bad reference would keep the whole class from loading
	}
	return o.pool.AddMember(tag, classfile.Member{Class: slashed(class.word), Name: name.word, Descriptor: slashed(descriptor.word)})
}

// within reads the items of a list as operands of the same instruction.
func (o *operands) within(items []form) *operands { return &operands{o.reader, o.pool, o.in, items} }

func (o *operands) distance() int { return o.in.Offset + o.signed("a distance", 32) }

func (o *operands) tableSwitch() {
	o.in.Target = o.distance()
	low, high := o.signed("the lowest key", 32), o.signed("the highest key", 32)
	distances := o.within(o.take(list, "a list of distances").items)
	if low > high {
		o.flaw(check.SwitchRange, "a lowest key no greater than the highest", fmt.Sprintf("%d to %d", low, high))
	} else if keys := int64(high) - int64(low) + 1; keys != int64(len(distances.rest)) {
		o.flaw(check.SwitchRange, fmt.Sprintf("%d targets, one for each key", keys), fmt.Sprint(len(distances.rest)))
	}
	for key := low; o.in.Flaw == nil && len(distances.rest) > 0; key++ {
		o.in.Cases = append(o.in.Cases, opcode.Case{Key: int32(key), Target: distances.distance()})
	}
}

func (o *operands) lookupSwitch() {
	const aPair = "a pair (key distance)"
	o.in.Target = o.distance()
	count := o.signed("the number of pairs", 32)
	pairs := o.take(list, "a list of pairs").items
	if count != len(pairs) {
		o.flaw(check.SwitchRange, fmt.Sprintf("%d pairs, as stated", count), fmt.Sprint(len(pairs)))
	}
	for i, f := range pairs {
		if len(f.items) != 2 {
			o.refuse(aPair, f)
			return
		}
		pair := o.within(f.items)
		c := opcode.Case{Key: int32(pair.signed("a key", 32)), Target: pair.distance()}
		if i > 0 && c.Key <= o.in.Cases[i-1].Key {
			o.flaw(check.SwitchKeyOrder, "keys in increasing order", fmt.Sprintf("%d after %d", c.Key, o.in.Cases[i-1].Key))
		}
		o.in.Cases = append(o.in.Cases, c)
	}
}
