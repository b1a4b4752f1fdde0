package indy

import (
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

const constantBootstraps = "java/lang/invoke/ConstantBootstraps"

func linkConstant(req *request, class *classWriter) (string, error) {
	// Two words for new and dup, and two for each value.
	w := class.target(req.signature, 2+2*len(req.arguments))
	summary, err := pushDynamic(req, w)
	w.returns(req.signature.result)
	return summary, err
}

func pushDynamic(req *request, w *codeWriter) (summary string, err error) {
	switch req.bootstrap.Name {
	case "nullConstant":
		if !isReference(req.signature.result) {
			return "", fmt.Errorf("%s cannot be null", classfile.JavaName(req.signature.result))
		}
		w.emit(opcode.AconstNull)
		return "null", nil
	case "primitiveClass":
		return pushPrimitiveClass(req, w)
	case "enumConstant", "getStaticFinal":
		return pushStaticField(req, w)
	case "invoke":
		return pushCallResult(req, w)
	}
	return "", errNotDirect
}

func pushPrimitiveClass(req *request, w *codeWriter) (string, error) {
	p := primitive{descriptor: "V", name: "void", box: "java/lang/Void"}
	for _, candidate := range primitives {
		if candidate.descriptor == req.name {
			p = candidate
		}
	}
	if p.descriptor != req.name || req.signature.result != classType {
		return "", fmt.Errorf("%s %s is not the Class of a primitive type", classfile.JavaName(req.signature.result), req.name)
	}
	w.fieldOp(opcode.Getstatic, classfile.Member{Class: p.box, Name: "TYPE", Descriptor: classType})
	return p.name + ".class", nil
}

// pushStaticField reads the field that has the constant's name and type. It
// is declared by that type, or its box, unless an argument names the class.
func pushStaticField(req *request, w *codeWriter) (summary string, err error) {
	field := classfile.Member{Class: classfile.ClassName(req.signature.result), Name: req.name, Descriptor: req.signature.result}
	if p, ok := primitiveOf(field.Descriptor); ok {
		field.Class = p.box
	}
	if len(req.arguments) > 0 {
		if field.Class, err = req.classArgument(0); err != nil {
			return "", err
		}
	}
	w.fieldOp(opcode.Getstatic, field)
	return shortName(field.Class) + "." + field.Name, nil
}

func pushCallResult(req *request, w *codeWriter) (string, error) {
	callee, err := req.handleArgument(0)
	if err != nil {
		return "", err
	}
	params := callee.signature.params
	mayBeVariadic := len(params) > 0 && strings.HasPrefix(params[len(params)-1], "[")
	if !callee.isMethod() || callee.kind == classfile.RefInvokeSpecial || mayBeVariadic || len(params) != len(req.arguments)-1 {
		return "", errNotDirect
	}
	w.prepare(callee)
	for i, param := range params {
		found, err := w.pushConstant(req.host.Pool, req.arguments[1+i])
		if err != nil || !w.convert(found, param) {
			return "", errNotDirect
		}
	}
	w.invoke(callee)
	if !w.convert(callee.signature.result, req.signature.result) {
		return "", errNotDirect
	}
	return "the result of " + shortName(callee.Class) + "." + callee.Name, nil
}
