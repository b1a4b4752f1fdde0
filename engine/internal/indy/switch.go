package indy

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// linkSwitch writes the test of a pattern switch. It takes the selector and
// the number of the first label to try, and returns the number of the label
// that matches: -1 for null, and the count of labels for none.
func linkSwitch(req *request, class *classWriter) (string, error) {
	sig := req.signature
	if len(sig.params) != 2 || sig.params[1] != "I" || sig.result != "I" {
		return "", fmt.Errorf("the call site is %s: want a selector and an int, giving an int", sig)
	}
	if !isReference(sig.params[0]) {
		return "", errNotDirect // primitive patterns, a preview feature
	}
	w := class.target(sig, 2)
	w.emit(opcode.Aload0)
	present := w.branch(opcode.Ifnonnull)
	w.emit(opcode.IconstM1, opcode.Ireturn)
	w.land(present)
	labels := make([]string, len(req.arguments))
	for i := range labels {
		w.emit(opcode.Iload1)
		w.pushInt(int32(i))
		alreadyTried := w.branch(opcode.IfIcmpgt)
		label, misses, err := writeLabel(req, w, i)
		if err != nil {
			return "", err
		}
		labels[i] = label
		w.pushInt(int32(i))
		w.emit(opcode.Ireturn)
		w.land(append(misses, alreadyTried)...)
	}
	w.pushInt(int32(len(labels)))
	w.emit(opcode.Ireturn)
	return "pattern switch on " + strings.Join(labels, ", "), nil
}

// writeLabel tests the selector against label i. It falls through on a match.
func writeLabel(req *request, w *codeWriter, i int) (label string, misses []jump, err error) {
	pool, index := req.host.Pool, req.arguments[i]
	onEnum := req.bootstrap.Name == "enumSwitch"
	switch constant, text := pool.At(index), pool.Text(index); {
	case constant.Tag == classfile.TagClass:
		return shortName(text), []jump{w.unlessInstance(text)}, nil
	case constant.Tag == classfile.TagString && onEnum:
		return text, w.unlessEnumConstant(classfile.ClassName(req.signature.params[0]), text), nil
	case constant.Tag == classfile.TagString:
		w.emit(opcode.Aload0)
		return strconv.Quote(text), []jump{w.unlessText(text)}, nil
	case constant.Tag == classfile.TagInteger && !onEnum:
		value := int32(constant.Bits)
		return strconv.Itoa(int(value)), w.unlessInt(value), nil
	case constant.Tag == classfile.TagDynamic && !onEnum:
		if enum, name, ok := readEnumDesc(req.host, index); ok {
			return shortName(enum) + "." + name, w.unlessEnumConstant(enum, name), nil
		}
	}
	return "", nil, errNotDirect
}

func (w *codeWriter) unlessInstance(class string) jump {
	w.emit(opcode.Aload0)
	w.classOp(opcode.Instanceof, class)
	return w.branch(opcode.Ifeq)
}

// unlessText compares the top of the stack with a string.
func (w *codeWriter) unlessText(text string) jump {
	w.pushString(text)
	w.emit(opcode.Swap)
	w.call(opcode.Invokevirtual, classfile.ClassName(stringType), "equals", "("+objectType+")Z")
	return w.branch(opcode.Ifeq)
}

// unlessEnumConstant compares names, because the constant may have been
// removed from its enum since the switch was compiled.
func (w *codeWriter) unlessEnumConstant(enum, name string) []jump {
	const enumClass = "java/lang/Enum"
	otherClass := w.unlessInstance(enum)
	w.emit(opcode.Aload0)
	w.classOp(opcode.Checkcast, enumClass)
	w.call(opcode.Invokevirtual, enumClass, "name", "()"+stringType)
	return []jump{otherClass, w.unlessText(name)}
}

// unlessInt matches a Number or a Character with the given value.
func (w *codeWriter) unlessInt(value int32) []jump {
	notNumber := w.unlessInstance("java/lang/Number")
	w.emit(opcode.Aload0)
	w.convert(objectType, "I")
	compare := w.branch(opcode.Goto)
	w.land(notNumber)
	notCharacter := w.unlessInstance("java/lang/Character")
	w.emit(opcode.Aload0)
	w.convert(objectType, "C")
	w.land(compare)
	w.pushInt(value)
	return []jump{notCharacter, w.branch(opcode.IfIcmpne)}
}

// readEnumDesc recognises the dynamic constant that javac emits for a
// qualified enum label: EnumDesc.of(ClassDesc.of("p.Enum"), "NAME").
func readEnumDesc(host *classfile.Class, index int) (enum, name string, ok bool) {
	enumDesc, ok := readFactoryCall(host, index, "java/lang/Enum$EnumDesc", 2)
	if !ok {
		return "", "", false
	}
	classDesc, ok := readFactoryCall(host, enumDesc.arguments[1], "java/lang/constant/ClassDesc", 1)
	if !ok {
		return "", "", false
	}
	enum, enumErr := classDesc.stringArgument(1)
	name, nameErr := enumDesc.stringArgument(2)
	return strings.ReplaceAll(enum, ".", "/"), name, enumErr == nil && nameErr == nil
}

// readFactoryCall recognises a dynamic constant that calls class.of.
func readFactoryCall(host *classfile.Class, index int, class string, arity int) (*request, bool) {
	req, err := readRequest(host, index)
	if err != nil || req.bootstrap.Class != constantBootstraps || req.bootstrap.Name != "invoke" {
		return nil, false
	}
	factory, err := req.handleArgument(0)
	return req, err == nil && factory.Class == class && factory.Name == "of" && len(req.arguments) == 1+arity
}
