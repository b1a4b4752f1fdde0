package indy

import (
	"fmt"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// The marks in a concatenation recipe; everything else is literal text.
const (
	argumentMark = "\x01"
	constantMark = "\x02"
)

const (
	stringClass    = "java/lang/String"
	builderClass   = "java/lang/StringBuilder"
	builderStack   = 5 // the new string twice, the builder and one value
	maxConcatWords = 200
)

func linkPlainConcat(req *request, class *classWriter) (string, error) {
	return writeConcat(req, class, strings.Repeat(argumentMark, len(req.signature.params)), nil)
}

func linkConcat(req *request, class *classWriter) (string, error) {
	recipe, err := req.stringArgument(0)
	if err != nil {
		return "", err
	}
	return writeConcat(req, class, recipe, req.arguments[1:])
}

func writeConcat(req *request, class *classWriter, recipe string, constants []int) (string, error) {
	if err := checkRecipe(req.signature, recipe, len(constants)); err != nil {
		return "", err
	}
	w := class.target(req.signature, builderStack)
	w.newBuilder()
	var parts []string
	params, slot := req.signature.params, 0
	for recipe != "" {
		length := strings.IndexAny(recipe+argumentMark, argumentMark+constantMark)
		switch piece := recipe[:max(length, 1)]; piece {
		case argumentMark:
			slot = w.load(params[0], slot)
			w.appendValue(params[0])
			parts = append(parts, strings.TrimPrefix(classfile.JavaName(params[0]), "java.lang."))
			params = params[1:]
		case constantMark:
			descriptor, err := w.pushConstant(req.host.Pool, constants[0])
			if err != nil {
				return "", err
			}
			w.appendValue(descriptor)
			parts = append(parts, "constant")
			constants = constants[1:]
		default:
			w.appendText(piece)
			parts = append(parts, strconv.Quote(piece))
		}
		recipe = recipe[max(length, 1):]
	}
	w.finishBuilder()
	w.cast(stringType, req.signature.result)
	w.emit(opcode.Areturn)
	return "string concatenation " + strings.Join(parts, " + "), nil
}

func checkRecipe(sig signature, recipe string, constants int) error {
	if !isReference(sig.result) {
		return fmt.Errorf("the call site returns %s, not a String", classfile.JavaName(sig.result))
	}
	if sig.words() > maxConcatWords {
		return fmt.Errorf("the call site takes %d words of arguments, and the limit is %d", sig.words(), maxConcatWords)
	}
	if want := strings.Count(recipe, argumentMark); want != len(sig.params) {
		return fmt.Errorf("the recipe wants %d arguments, but the call site has %d", want, len(sig.params))
	}
	if want := strings.Count(recipe, constantMark); want != constants {
		return fmt.Errorf("the recipe wants %d constants, but there are %d", want, constants)
	}
	return nil
}

// newBuilder starts a string that finishBuilder constructs. The result of + is
// always a new object, where StringBuilder.toString may return the literal "".
func (w *codeWriter) newBuilder() {
	w.classOp(opcode.New, stringClass)
	w.emit(opcode.Dup)
	w.classOp(opcode.New, builderClass)
	w.emit(opcode.Dup)
	w.call(opcode.Invokespecial, builderClass, "<init>", "()V")
}

// appendValue appends the top of the stack to the builder beneath it, as
// Java's + would: a char array, for one, counts as a plain Object.
func (w *codeWriter) appendValue(descriptor string) {
	switch {
	case descriptor == "B" || descriptor == "S":
		descriptor = "I"
	case isReference(descriptor) && descriptor != stringType:
		descriptor = objectType
	}
	w.call(opcode.Invokevirtual, builderClass, "append", "("+descriptor+")"+classfile.ClassDescriptor(builderClass))
}

func (w *codeWriter) appendText(text string) {
	w.pushString(text)
	w.appendValue(stringType)
}

func (w *codeWriter) finishBuilder() {
	w.call(opcode.Invokespecial, stringClass, "<init>", "(L"+builderClass+";)V")
}
