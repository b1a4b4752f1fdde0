package jasmin

import (
	"encoding/binary"
	"math"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// primitiveTypes are the operands of newarray.
var primitiveTypes = strings.Fields("boolean char float double byte short int long")

func (a *assembler) emit(bytes ...byte) { a.body.code.Bytes = append(a.body.code.Bytes, bytes...) }

// emitWith writes an opcode and 16-bit operands.
func (a *assembler) emitWith(op opcode.Op, operands ...int) {
	a.emit(byte(op))
	for _, operand := range operands {
		a.emit(byte(operand>>8), byte(operand))
	}
}

func (a *assembler) instruction() {
	t := a.take()
	op, wide, known := lookupMnemonic(t.raw)
	if t.kind != word || !known {
		a.unknownInstruction(t)
		return
	}
	a.note(t)
	format := op.Info().Operands
	a.usage = strings.TrimSpace(t.raw + " " + format.String())
	switch format {
	case opcode.FormatNone:
		a.emit(byte(op))
	case opcode.FormatLocal, opcode.FormatIncrement:
		a.localInstruction(t, op, wide)
	case opcode.FormatByte:
		a.emit(byte(op), byte(a.integer("the value of bipush", math.MinInt8, math.MaxInt8)))
	case opcode.FormatShort:
		a.emitWith(op, int(a.integer("the value of sipush", math.MinInt16, math.MaxInt16)))
	case opcode.FormatNarrowConstant, opcode.FormatConstant:
		a.loadConstant(op)
	case opcode.FormatClass:
		a.emitWith(op, a.classOperand())
	case opcode.FormatDimensions:
		a.emitWith(op, a.classOperand())
		a.emit(byte(a.u1("the number of dimensions")))
	case opcode.FormatField:
		a.emitWith(op, a.fieldReference())
	case opcode.FormatMethod:
		a.emitWith(op, a.methodReference(false))
	case opcode.FormatInterfaceMethod:
		a.invokeInterface()
	case opcode.FormatCallSite:
		a.usage = "invokedynamic name(arguments)result using bootstrap-number"
		name, descriptor := a.signature()
		a.emitWith(op, a.dynamic(classfile.TagInvokeDynamic, plainName(name.raw), descriptor), 0)
	case opcode.FormatArrayType:
		code, _ := opcode.ArrayTypeCode(primitiveTypes[a.keyword(primitiveTypes...)])
		a.emit(byte(op), byte(code))
	case opcode.FormatBranch, opcode.FormatWideBranch:
		base := a.offset()
		a.emit(byte(op))
		a.emitDistance(base, a.branchTarget(base), format.Length()-1)
	case opcode.FormatTableSwitch, opcode.FormatLookupSwitch:
		a.switchInstruction(t, op)
	case opcode.FormatPrefix:
		a.fail(t, "wide is added where it is needed; to force it, write iload_w, iinc_w and so on")
	}
}

func (a *assembler) unknownInstruction(t token) {
	if t.kind != word {
		a.expected("an instruction", t)
		return
	}
	var hint string
	stem, number, _ := strings.Cut(t.raw, "_")
	_, isNumbered := parseInteger(number)
	op, _ := opcode.Lookup(stem)
	_, isDirective := directives["."+t.raw]
	switch {
	case isNumbered && op.Info().Operands == opcode.FormatLocal:
		hint = "; the short forms stop at 3, so write " + stem + " " + number
	case isNumbered && stem == "iconst":
		hint = "; there are only iconst_m1 and iconst_0 to iconst_5, so use bipush, sipush or ldc"
	case isDirective:
		hint = "; did you mean ." + t.raw + "?"
	default:
		hint = hintFor(t, mnemonics())
	}
	if hint == "" && !a.more() {
		hint = "; if it is a label, put a colon after it"
	}
	a.fail(t, "unknown instruction %s%s", t, hint)
}

func (a *assembler) localInstruction(mnemonic token, op opcode.Op, wide bool) {
	operands := []int{a.u2("a local's number")}
	if op == opcode.Iinc {
		step := int(a.integer("the step of iinc", math.MinInt16, math.MaxInt16))
		operands, wide = append(operands, step), wide || step != int(int8(step))
	}
	if wide || operands[0] > math.MaxUint8 {
		a.emit(byte(opcode.Wide))
		a.emitWith(op, operands...)
		return
	}
	if op == opcode.Iinc && operands[1] != math.MaxInt8 {
		a.body.shortIinc = mnemonic
	}
	a.emit(byte(op))
	for _, operand := range operands {
		a.emit(byte(operand))
	}
}

func (a *assembler) loadConstant(op opcode.Op) {
	if op == opcode.Ldc2W {
		if t := a.ahead; a.more() && !t.isNumber() && a.second().kind == endOfLine {
			a.expected("a long or a double", a.take())
		}
		a.emitWith(op, a.constant(a.twoWords))
		return
	}
	t := a.ahead
	index := a.constant(a.oneWord)
	if a.pool.At(index).Tag == classfile.TagClass && a.class.Major < classfile.Java5 {
		a.warn(t, "this is a class constant, which needs .bytecode 49.0 or later; a string would be in double quotes")
	}
	if op == opcode.Ldc {
		a.loadedByLdc = append(a.loadedByLdc, index)
		if index <= math.MaxUint8 {
			a.emit(byte(op), byte(index))
			return
		}
		a.widenedLdc = true
	}
	a.emitWith(opcode.LdcW, index)
}

func (a *assembler) classOperand() int {
	return a.pool.AddClass(a.verbatimClass(a.nameToken("a class name")))
}

func (a *assembler) invokeInterface() {
	index := a.methodReference(true)
	words := 1 + classfile.ParameterWords(a.pool.Member(index).Descriptor)
	if t := a.ahead; a.more() {
		given := a.u1("the number of argument words")
		if given != words {
			a.warn(t, "the receiver and the arguments take %d words, not %d", words, given)
		}
		words = given
	}
	a.emitWith(opcode.Invokeinterface, index)
	a.emit(byte(words), 0)
}

// emitDistance writes, in 2 or 4 bytes, how far target is from the instruction at base.
func (a *assembler) emitDistance(base int, target place, size int) {
	at := a.offset()
	a.emit(make([]byte, size)...)
	a.later(func() {
		distance, field := a.resolve(target)-base, a.body.code.Bytes[at:]
		switch {
		case size == 4:
			binary.BigEndian.PutUint32(field, uint32(distance))
		case distance == int(int16(distance)):
			binary.BigEndian.PutUint16(field, uint16(distance))
		default:
			a.fail(target.token, "%s is %d bytes away, and this branch reaches only %d; jump there with goto_w", target.raw, max(distance, -distance), math.MaxInt16)
		}
	})
}
