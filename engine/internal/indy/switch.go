package indy

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

const switchStack = 4 // two longs or doubles

type switchWriter struct {
	*codeWriter
	req      *request
	selector string // its descriptor
}

// linkSwitch writes the test of a pattern switch. It takes the selector and
// the number of the first label to try, and returns the number of the label
// that matches: -1 for null, and the count of labels for none.
func linkSwitch(req *request, class *classWriter) (string, error) {
	sig := req.signature
	if len(sig.params) != 2 || sig.params[1] != "I" || sig.result != "I" {
		return "", fmt.Errorf("the call site is %s: want a selector and an int, giving an int", sig)
	}
	w := &switchWriter{class.target(sig, switchStack), req, sig.params[0]}
	if isReference(w.selector) {
		w.emit(opcode.Aload0)
		present := w.branch(opcode.Ifnonnull)
		w.emit(opcode.IconstM1, opcode.Ireturn)
		w.land(present)
	}
	labels := make([]string, len(req.arguments))
	for i := range labels {
		w.load("I", classfile.Words(w.selector))
		w.pushInt(int32(i))
		alreadyTried := w.branch(opcode.IfIcmpgt)
		label, misses, err := w.writeLabel(req.arguments[i])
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

// writeLabel tests the selector against a label. It falls through on a match.
func (w *switchWriter) writeLabel(index int) (label string, misses []jump, err error) {
	pool := w.req.host.Pool
	switch constant, text := pool.At(index), pool.Text(index); {
	case constant.Tag == classfile.TagClass:
		return shortName(classfile.JavaName(classfile.ClassDescriptor(text))), []jump{w.unlessInstance(text)}, nil
	case w.req.bootstrap.Name == "enumSwitch":
		if constant.Tag != classfile.TagString || !isReference(w.selector) {
			return "", nil, errNotDirect
		}
		return text, w.unlessEnumConstant(classfile.ClassName(w.selector), text), nil
	case constant.Tag == classfile.TagInteger:
		value := int32(constant.Bits)
		return strconv.Itoa(int(value)), w.unlessInt(value), nil
	case constant.Tag == classfile.TagDynamic:
		return w.writeDynamicLabel(index)
	}
	descriptor, err := w.pushConstant(pool, index)
	if err != nil {
		return "", nil, err
	}
	if label = "a " + classfile.JavaName(descriptor); descriptor == stringType {
		label = strconv.Quote(pool.Text(index))
	}
	return label, w.unlessEqual(descriptor), nil
}

// writeDynamicLabel serves an enum's constant, a primitive type, true and false.
func (w *switchWriter) writeDynamicLabel(index int) (label string, misses []jump, err error) {
	if enum, name, ok := readEnumDesc(w.req.host, index); ok {
		return shortName(enum) + "." + name, w.unlessEnumConstant(enum, name), nil
	}
	constant, err := readRequest(w.req.host, index)
	if err != nil || constant.bootstrap.Class != constantBootstraps {
		return "", nil, errNotDirect
	}
	if p, ok := primitiveOf(constant.name); ok && constant.bootstrap.Name == "primitiveClass" {
		return p.name, w.unlessPrimitive(p), nil
	}
	if constant.signature.result != "Ljava/lang/Boolean;" {
		return "", nil, errNotDirect
	}
	label, err = pushDynamic(constant, w.codeWriter)
	return label, w.unlessEqual(constant.signature.result), err
}

// pushSelector pushes the selector, converted to a type.
func (w *switchWriter) pushSelector(descriptor string) {
	w.load(w.selector, 0)
	w.convert(w.selector, objectType)
	w.convert(objectType, descriptor)
}

func (w *switchWriter) unlessInstance(class string) jump {
	w.pushSelector(objectType)
	w.classOp(opcode.Instanceof, class)
	return w.branch(opcode.Ifeq)
}

// unlessEqual compares the selector with the top of the stack, as objects.
func (w *switchWriter) unlessEqual(descriptor string) []jump {
	w.convert(descriptor, objectType)
	w.pushSelector(objectType)
	return []jump{w.branchIfDifferent(objectType)}
}

// unlessEnumConstant compares names, because the constant may have been
// removed from its enum since the switch was compiled.
func (w *switchWriter) unlessEnumConstant(enum, name string) []jump {
	const enumClass = "java/lang/Enum"
	otherClass := w.unlessInstance(enum)
	w.pushSelector(classfile.ClassDescriptor(enumClass))
	w.call(opcode.Invokevirtual, enumClass, "name", "()"+stringType)
	w.pushString(name)
	return []jump{otherClass, w.branchIfDifferent(stringType)}
}

// unlessInt matches a Number or a Character with the given value.
func (w *switchWriter) unlessInt(value int32) []jump {
	notNumber := w.unlessInstance("java/lang/Number")
	w.pushSelector("I")
	compare := w.branch(opcode.Goto)
	w.land(notNumber)
	notCharacter := w.unlessInstance("java/lang/Character")
	w.pushSelector("C")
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
