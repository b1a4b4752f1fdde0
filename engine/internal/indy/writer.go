package indy

import (
	"encoding/binary"
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A classWriter builds the class of one site.
type classWriter struct{ *classfile.Class }

func newClassWriter(name string) *classWriter {
	return &classWriter{&classfile.Class{
		Major: classfile.Java11, // allows calls to private and static interface methods
		Pool:  classfile.NewPool(),
		Flags: classfile.Final | classfile.Super | classfile.Synthetic,
		Name:  name,
		Super: classfile.ObjectName,
	}}
}

func (c *classWriter) field(flags classfile.Flags, name, descriptor string) classfile.Member {
	c.Fields = append(c.Fields, &classfile.Field{Flags: flags, Name: name, Descriptor: descriptor})
	return classfile.Member{Class: c.Name, Name: name, Descriptor: descriptor}
}

// method adds a method whose code the result writes.
func (c *classWriter) method(flags classfile.Flags, name string, sig signature, maxStack int) *codeWriter {
	code := &classfile.Code{MaxStack: maxStack, MaxLocals: sig.words()}
	if !flags.Has(classfile.Static) {
		code.MaxLocals++
	}
	c.Methods = append(c.Methods, &classfile.Method{Flags: flags, Name: name, Descriptor: sig.String(), Code: code})
	return &codeWriter{class: c, code: code}
}

// target adds the site's entry point.
func (c *classWriter) target(sig signature, maxStack int) *codeWriter {
	return c.method(classfile.Public|classfile.Static, targetMethod, sig, maxStack)
}

// A codeWriter appends instructions to one method.
type codeWriter struct {
	class *classWriter
	code  *classfile.Code
}

func (w *codeWriter) emit(ops ...opcode.Op) {
	for _, op := range ops {
		w.code.Bytes = append(w.code.Bytes, byte(op))
	}
}

func (w *codeWriter) emitWithOperand(op opcode.Op, operand int) {
	w.emit(op)
	w.code.Bytes = binary.BigEndian.AppendUint16(w.code.Bytes, uint16(operand))
}

func (w *codeWriter) classOp(op opcode.Op, class string) {
	w.emitWithOperand(op, w.class.Pool.AddClass(class))
}

func (w *codeWriter) fieldOp(op opcode.Op, field classfile.Member) {
	w.emitWithOperand(op, w.class.Pool.AddMember(classfile.TagFieldref, field))
}

// call invokes a method of a class, as opposed to an interface.
func (w *codeWriter) call(op opcode.Op, class, name, descriptor string) {
	method := classfile.Member{Class: class, Name: name, Descriptor: descriptor}
	w.emitWithOperand(op, w.class.Pool.AddMember(classfile.TagMethodref, method))
}

// prepare emits what must precede the arguments of a call to h.
func (w *codeWriter) prepare(h handle) {
	if h.kind == classfile.RefNewInvokeSpecial {
		w.classOp(opcode.New, h.Class)
		w.emit(opcode.Dup)
	}
}

// invoke calls a handle to a method or constructor.
func (w *codeWriter) invoke(h handle) {
	index := w.class.Pool.AddMember(h.tag, h.Member)
	switch {
	case h.kind == classfile.RefInvokeStatic:
		w.emitWithOperand(opcode.Invokestatic, index)
	case h.kind == classfile.RefNewInvokeSpecial:
		w.emitWithOperand(opcode.Invokespecial, index)
	case h.tag == classfile.TagInterfaceMethodref:
		w.emitWithOperand(opcode.Invokeinterface, index)
		w.code.Bytes = append(w.code.Bytes, byte(h.signature.words()), 0)
	default:
		w.emitWithOperand(opcode.Invokevirtual, index)
	}
}

// typed picks from a family of opcodes, such as iload to aload, that the
// instruction set orders int, long, float, double, reference.
func typed(intOp opcode.Op, descriptor string) opcode.Op {
	switch descriptor[0] {
	case 'J':
		return intOp + 1
	case 'F':
		return intOp + 2
	case 'D':
		return intOp + 3
	case 'L', '[':
		return intOp + 4
	}
	return intOp
}

// load pushes a local and returns the slot after it.
func (w *codeWriter) load(descriptor string, slot int) int {
	op := typed(opcode.Iload, descriptor)
	if slot < 4 {
		w.emit(opcode.Iload0 + 4*(op-opcode.Iload) + opcode.Op(slot))
	} else {
		w.code.Bytes = append(w.code.Bytes, byte(op), byte(slot))
	}
	return slot + classfile.Words(descriptor)
}

func (w *codeWriter) returns(descriptor string) {
	if descriptor == "V" {
		w.emit(opcode.Return)
	} else {
		w.emit(typed(opcode.Ireturn, descriptor))
	}
}

func (w *codeWriter) pushInt(n int32) {
	switch {
	case -1 <= n && n <= 5:
		w.emit(opcode.IconstM1 + opcode.Op(n+1))
	case math.MinInt16 <= n && n <= math.MaxInt16:
		w.emitWithOperand(opcode.Sipush, int(n))
	default:
		w.emitWithOperand(opcode.LdcW, w.class.Pool.AddInteger(n))
	}
}

func (w *codeWriter) pushString(s string) {
	w.emitWithOperand(opcode.LdcW, w.class.Pool.AddString(s))
}

// pushConstant pushes a plain constant of another pool and returns its type.
func (w *codeWriter) pushConstant(pool *classfile.Pool, index int) (descriptor string, err error) {
	switch constant := pool.At(index); constant.Tag {
	case classfile.TagString:
		w.pushString(pool.Text(index))
		return stringType, nil
	case classfile.TagClass:
		w.classOp(opcode.LdcW, pool.Text(index))
		return classType, nil
	case classfile.TagInteger:
		w.pushInt(int32(constant.Bits))
		return "I", nil
	case classfile.TagFloat:
		w.emitWithOperand(opcode.LdcW, w.class.Pool.Add(constant))
		return "F", nil
	case classfile.TagLong:
		w.emitWithOperand(opcode.Ldc2W, w.class.Pool.Add(constant))
		return "J", nil
	case classfile.TagDouble:
		w.emitWithOperand(opcode.Ldc2W, w.class.Pool.Add(constant))
		return "D", nil
	}
	return "", errNotDirect
}

// A jump is the offset of a forward branch that has no target yet.
type jump int

func (w *codeWriter) branch(op opcode.Op) jump {
	w.class.Major = classfile.Java5 // the last that may branch without a StackMapTable
	return w.branchWithFrame(op)
}

// branchWithFrame leaves it to the caller to declare the frame at the target.
func (w *codeWriter) branchWithFrame(op opcode.Op) jump {
	at := jump(len(w.code.Bytes))
	w.emitWithOperand(op, 0)
	return at
}

// land makes the next instruction the target of the jumps.
func (w *codeWriter) land(jumps ...jump) {
	for _, at := range jumps {
		binary.BigEndian.PutUint16(w.code.Bytes[at+1:], uint16(len(w.code.Bytes)-int(at)))
	}
}
