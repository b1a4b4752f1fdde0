package indy

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// A record is what an ObjectMethods call site knows of its class.
type record struct {
	class  string
	names  []string
	fields []classfile.Member
}

func linkRecordMethod(req *request, class *classWriter) (string, error) {
	r, err := readRecord(req)
	if err != nil {
		return "", err
	}
	self := classfile.ClassDescriptor(r.class)
	switch req.name + req.signature.String() {
	case "toString(" + self + ")" + stringType:
		if len(r.names) != len(r.fields) {
			return "", fmt.Errorf("%d names for %d components", len(r.names), len(r.fields))
		}
		r.writeToString(class.target(req.signature, builderStack))
	case "hashCode(" + self + ")I":
		r.writeHashCode(class.target(req.signature, 3))
	case "equals(" + self + objectType + ")Z":
		r.writeEquals(class.target(req.signature, 4))
	default:
		return "", fmt.Errorf("%s%s is not the equals, hashCode or toString of %s", req.name, req.signature, r.class)
	}
	return fmt.Sprintf("%s of record %s(%s)", req.name, shortName(r.class), strings.Join(r.names, ", ")), nil
}

func readRecord(req *request) (*record, error) {
	class, err := req.classArgument(0)
	if err != nil {
		return nil, err
	}
	names, err := req.stringArgument(1)
	if err != nil {
		return nil, err
	}
	r := &record{class: class}
	if names != "" {
		r.names = strings.Split(names, ";")
	}
	for i := 2; i < len(req.arguments); i++ {
		getter, err := req.handleArgument(i)
		if err != nil {
			return nil, err
		}
		if getter.kind != classfile.RefGetField || getter.signature.result == "V" {
			return nil, errNotDirect
		}
		r.fields = append(r.fields, getter.Member)
	}
	return r, nil
}

func (r *record) writeToString(w *codeWriter) {
	w.newBuilder()
	w.classOp(opcode.LdcW, r.class)
	w.call(opcode.Invokevirtual, classfile.ClassName(classType), "getSimpleName", "()"+stringType)
	w.appendValue(stringType)
	w.appendText("[")
	separator := ""
	for i, field := range r.fields {
		w.appendText(separator + r.names[i] + "=")
		w.emit(opcode.Aload0)
		w.fieldOp(opcode.Getfield, field)
		w.appendValue(field.Descriptor)
		separator = ", "
	}
	w.appendText("]")
	w.finishBuilder()
	w.emit(opcode.Areturn)
}

func (r *record) writeHashCode(w *codeWriter) {
	w.pushInt(0)
	for _, field := range r.fields {
		w.pushInt(31)
		w.emit(opcode.Imul, opcode.Aload0)
		w.fieldOp(opcode.Getfield, field)
		if isReference(field.Descriptor) {
			w.call(opcode.Invokestatic, "java/util/Objects", "hashCode", "("+objectType+")I")
		} else {
			p, _ := primitiveOf(field.Descriptor)
			w.call(opcode.Invokestatic, p.box, "hashCode", "("+p.descriptor+")I")
		}
		w.emit(opcode.Iadd)
	}
	w.emit(opcode.Ireturn)
}

func (r *record) writeEquals(w *codeWriter) {
	w.emit(opcode.Aload0, opcode.Aload1)
	same := w.branch(opcode.IfAcmpeq)
	w.emit(opcode.Aload1)
	w.classOp(opcode.Instanceof, r.class)
	differences := []jump{w.branch(opcode.Ifeq)}
	w.emit(opcode.Aload1)
	w.classOp(opcode.Checkcast, r.class)
	w.emit(opcode.Astore1)
	// The JDK starts at the last component, which a component's equals can see.
	for _, field := range slices.Backward(r.fields) {
		for _, load := range []opcode.Op{opcode.Aload0, opcode.Aload1} {
			w.emit(load)
			w.fieldOp(opcode.Getfield, field)
		}
		differences = append(differences, w.branchIfDifferent(field.Descriptor))
	}
	w.land(same)
	w.emit(opcode.Iconst1, opcode.Ireturn)
	w.land(differences...)
	w.emit(opcode.Iconst0, opcode.Ireturn)
}

func (w *codeWriter) branchIfDifferent(descriptor string) jump {
	switch {
	case isReference(descriptor):
		w.call(opcode.Invokestatic, "java/util/Objects", "equals", "("+objectType+objectType+")Z")
		return w.branch(opcode.Ifeq)
	case descriptor == "F" || descriptor == "D":
		p, _ := primitiveOf(descriptor)
		w.call(opcode.Invokestatic, p.box, "compare", "("+descriptor+descriptor+")I")
		return w.branch(opcode.Ifne)
	case descriptor == "J":
		w.emit(opcode.Lcmp)
		return w.branch(opcode.Ifne)
	}
	return w.branch(opcode.IfIcmpne)
}
