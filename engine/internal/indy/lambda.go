package indy

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// The flags of altMetafactory.
const (
	flagSerializable = 1 << iota
	flagMarkers
	flagBridges
)

// A lambda is what a LambdaMetafactory call site asks for.
type lambda struct {
	*request
	method       signature // of the interface's method, erased
	body         handle
	instantiated signature // of the interface's method, with type arguments filled in
	markers      []string
	bridges      []signature
	serializable bool
	captured     []classfile.Member // the fields that keep the site's arguments
}

func linkLambda(req *request, class *classWriter) (string, error) {
	l, err := readLambda(req)
	if err != nil {
		return "", err
	}
	if err := l.check(); err != nil {
		return "", err
	}
	functional := classfile.ClassName(req.signature.result)
	for _, name := range append([]string{functional}, l.markers...) {
		if !slices.Contains(class.Interfaces, name) {
			class.Interfaces = append(class.Interfaces, name)
		}
	}
	l.writeConstructor(class)
	l.writeFactory(class)
	written := map[string]bool{}
	for _, sig := range append([]signature{l.method}, l.bridges...) {
		if !written[sig.String()] {
			written[sig.String()] = true
			if err := l.writeForwarder(class, sig); err != nil {
				return "", err
			}
		}
	}
	if l.serializable {
		l.writeReplacement(class)
	}
	kind := "method reference"
	if strings.HasPrefix(l.body.Name, "lambda$") {
		kind = "lambda"
	}
	return fmt.Sprintf("%s: %s.%s calls %s.%s", kind, shortName(functional), req.name, shortName(l.body.Class), l.body.Name), nil
}

func readLambda(req *request) (*lambda, error) {
	l := &lambda{request: req}
	var err error
	if l.method, err = req.signatureArgument(0); err != nil {
		return nil, err
	}
	if l.body, err = req.handleArgument(1); err != nil {
		return nil, err
	}
	if l.instantiated, err = req.signatureArgument(2); err != nil {
		return nil, err
	}
	if req.bootstrap.Name == "altMetafactory" {
		return l, l.readOptions()
	}
	if len(req.arguments) != 3 {
		return nil, fmt.Errorf("want 3 static arguments, found %d", len(req.arguments))
	}
	return l, nil
}

// readOptions reads the arguments that altMetafactory adds.
func (l *lambda) readOptions() error {
	flags, err := l.intArgument(3)
	if err != nil {
		return err
	}
	next := 4
	if flags&flagMarkers != 0 {
		if l.markers, err = countedArguments(l.request, next, l.classArgument); err != nil {
			return err
		}
		next += 1 + len(l.markers)
	}
	if flags&flagBridges != 0 {
		if l.bridges, err = countedArguments(l.request, next, l.signatureArgument); err != nil {
			return err
		}
	}
	if l.serializable = flags&flagSerializable != 0; l.serializable {
		l.markers = append(l.markers, "java/io/Serializable")
	}
	return nil
}

// countedArguments reads a count at static argument i, then that many items.
func countedArguments[T any](req *request, i int, read func(int) (T, error)) ([]T, error) {
	count, err := req.intArgument(i)
	if err != nil {
		return nil, err
	}
	var items []T
	for n := range int(count) {
		item, err := read(i + 1 + n)
		if err != nil {
			return nil, err
		}
		items = append(items, item)
	}
	return items, nil
}

func (l *lambda) check() error {
	if l.signature.result[0] != 'L' {
		return fmt.Errorf("the call site returns %s, which is not an interface", classfile.JavaName(l.signature.result))
	}
	if !l.body.isMethod() {
		return errors.New("the implementation is a field, not a method")
	}
	if l.body.kind == classfile.RefInvokeSpecial && !l.bodyIsPrivate() {
		// Only the host itself may bypass overriding.
		return errNotDirect
	}
	captured := len(l.signature.params)
	for _, sig := range append([]signature{l.method, l.instantiated}, l.bridges...) {
		if want := len(l.body.signature.params); captured+len(sig.params) != want {
			return fmt.Errorf("%s takes %d arguments, but %d are captured and %s%s supplies %d",
				l.body.Name, want, captured, l.name, sig, len(sig.params))
		}
	}
	return nil
}

func (l *lambda) bodyIsPrivate() bool {
	return l.body.Class == l.host.Name && slices.ContainsFunc(l.host.Methods, func(m *classfile.Method) bool {
		return m.Name == l.body.Name && m.Descriptor == l.body.Descriptor && m.Flags.Has(classfile.Private)
	})
}

func (l *lambda) constructor() signature { return signature{l.signature.params, "V"} }

func (l *lambda) writeConstructor(class *classWriter) {
	w := class.method(classfile.Private, "<init>", l.constructor(), 3)
	w.emit(opcode.Aload0)
	w.call(opcode.Invokespecial, class.Super, "<init>", "()V")
	slot := 1
	for i, param := range l.signature.params {
		field := class.field(classfile.Private|classfile.Final, "arg$"+strconv.Itoa(i+1), param)
		l.captured = append(l.captured, field)
		w.emit(opcode.Aload0)
		slot = w.load(param, slot)
		w.fieldOp(opcode.Putfield, field)
	}
	w.emit(opcode.Return)
}

// writeFactory writes the site's entry point. A lambda that captures nothing
// has one instance. A class initialiser would make it more simply, but would
// fail for good if it once overflowed the stack.
func (l *lambda) writeFactory(class *classWriter) {
	w := class.target(l.signature, 2+l.signature.words())
	if len(l.captured) > 0 {
		l.instantiate(w)
		w.emit(opcode.Areturn)
		return
	}
	instance := class.field(classfile.Private|classfile.Static, "instance", l.signature.result)
	w.fieldOp(opcode.Getstatic, instance)
	made := w.branchWithFrame(opcode.Ifnonnull)
	l.instantiate(w)
	w.fieldOp(opcode.Putstatic, instance)
	w.land(made)
	sameFrame := byte(len(w.code.Bytes))
	w.code.Attributes = classfile.Attributes{{Name: "StackMapTable", Data: append(classfile.U2s(1), sameFrame)}}
	w.fieldOp(opcode.Getstatic, instance)
	w.emit(opcode.Areturn)
}

func (l *lambda) instantiate(w *codeWriter) {
	w.classOp(opcode.New, w.class.Name)
	w.emit(opcode.Dup)
	slot := 0
	for _, param := range l.signature.params {
		slot = w.load(param, slot)
	}
	w.call(opcode.Invokespecial, w.class.Name, "<init>", l.constructor().String())
}

// writeForwarder implements the interface's method, or a bridge, by calling
// the body with the captured values and then the method's own arguments.
func (l *lambda) writeForwarder(class *classWriter, sig signature) error {
	// Two words for new and dup, and two for a value on its way to a box.
	w := class.method(classfile.Public, l.name, sig, l.body.signature.words()+4)
	w.prepare(l.body)
	wanted := l.body.signature.params
	for i, field := range l.captured {
		if field.Descriptor != wanted[i] && (!isReference(field.Descriptor) || !isReference(wanted[i])) {
			return mismatch("captured argument "+strconv.Itoa(i), field.Descriptor, wanted[i])
		}
		w.emit(opcode.Aload0)
		w.fieldOp(opcode.Getfield, field)
	}
	wanted = wanted[len(l.captured):]
	slot := 1
	for i, param := range sig.params {
		slot = w.load(param, slot)
		if exact := l.instantiated.params[i]; !w.convert(param, exact) || !w.convert(exact, wanted[i]) {
			return mismatch("argument "+strconv.Itoa(i), exact, wanted[i])
		}
	}
	w.invoke(l.body)
	// A result that nobody wants may stay on the stack at the return.
	if sig.result != "V" && !w.convert(l.body.signature.result, sig.result) {
		return mismatch("the result", l.body.signature.result, sig.result)
	}
	w.returns(sig.result)
	return nil
}

func mismatch(what, from, to string) error {
	return fmt.Errorf("%s: %s cannot be converted to %s", what, classfile.JavaName(from), classfile.JavaName(to))
}

// writeReplacement writes the method by which serialisation takes a lambda
// apart. Only a JDK's ObjectOutputStream ever calls it.
func (l *lambda) writeReplacement(class *classWriter) {
	const form = "java/lang/invoke/SerializedLambda"
	const stack = 16 // the new object twice, ten arguments, and an array element on its way
	w := class.method(classfile.Private|classfile.Final, "writeReplace", signature{result: objectType}, stack)
	w.classOp(opcode.New, form)
	w.emit(opcode.Dup)
	w.classOp(opcode.LdcW, l.host.Name)
	for _, text := range []string{classfile.ClassName(l.signature.result), l.name, l.method.String()} {
		w.pushString(text)
	}
	w.pushInt(int32(l.body.kind))
	for _, text := range []string{l.body.Class, l.body.Name, l.body.Descriptor, l.instantiated.String()} {
		w.pushString(text)
	}
	w.pushInt(int32(len(l.captured)))
	w.classOp(opcode.Anewarray, classfile.ClassName(objectType))
	for i, field := range l.captured {
		w.emit(opcode.Dup)
		w.pushInt(int32(i))
		w.emit(opcode.Aload0)
		w.fieldOp(opcode.Getfield, field)
		w.convert(field.Descriptor, objectType)
		w.emit(opcode.Aastore)
	}
	w.call(opcode.Invokespecial, form, "<init>",
		"("+classType+strings.Repeat(stringType, 3)+"I"+strings.Repeat(stringType, 4)+"["+objectType+")V")
	w.emit(opcode.Areturn)
}
