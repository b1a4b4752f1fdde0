package indy

import (
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

const (
	objectType = "Ljava/lang/Object;"
	stringType = "Ljava/lang/String;"
	classType  = "Ljava/lang/Class;"
)

// A primitive relates a primitive type to its box.
type primitive struct {
	descriptor, name, box string
	widensTo              string // descriptors of the types it widens to, JLS 5.1.2
}

var primitives = [...]primitive{
	{"Z", "boolean", "java/lang/Boolean", ""},
	{"C", "char", "java/lang/Character", "IJFD"},
	{"B", "byte", "java/lang/Byte", "SIJFD"},
	{"S", "short", "java/lang/Short", "IJFD"},
	{"I", "int", "java/lang/Integer", "JFD"},
	{"J", "long", "java/lang/Long", "FD"},
	{"F", "float", "java/lang/Float", "D"},
	{"D", "double", "java/lang/Double", ""},
}

// primitiveOf finds the primitive type that a descriptor names or boxes.
func primitiveOf(descriptor string) (primitive, bool) {
	for _, p := range primitives {
		if descriptor == p.descriptor || classfile.ClassName(descriptor) == p.box {
			return p, true
		}
	}
	return primitive{}, false
}

func isReference(descriptor string) bool { return len(descriptor) > 1 }

// convert adapts the value on the stack by widening, boxing, unboxing or a
// cast. It reports false where no such conversion exists.
func (w *codeWriter) convert(from, to string) bool {
	source, hasSource := primitiveOf(from)
	goal, hasGoal := primitiveOf(to)
	switch {
	case from == to:
		return true
	case from == "V" || to == "V":
		return false
	case isReference(from) && isReference(to):
		w.cast(from, to)
		return true
	case isReference(to):
		w.box(source)
		w.cast(classfile.ClassDescriptor(source.box), to)
		return !hasGoal || goal == source
	case !isReference(from):
		return w.widen(source, goal)
	case hasSource:
		w.unbox(source.box, source)
		return w.widen(source, goal)
	}
	// An erased type variable: any Number will do for a number.
	box := "java/lang/Number"
	if to == "Z" || to == "C" {
		box = goal.box
	}
	w.cast(from, classfile.ClassDescriptor(box))
	w.unbox(box, goal)
	return true
}

func (w *codeWriter) cast(from, to string) {
	if from != to && to != objectType {
		w.classOp(opcode.Checkcast, classfile.ClassName(to))
	}
}

func (w *codeWriter) box(p primitive) {
	w.call(opcode.Invokestatic, p.box, "valueOf", "("+p.descriptor+")"+classfile.ClassDescriptor(p.box))
}

func (w *codeWriter) unbox(box string, p primitive) {
	w.call(opcode.Invokevirtual, box, p.name+"Value", "()"+p.descriptor)
}

func (w *codeWriter) widen(from, to primitive) bool {
	if from == to {
		return true
	}
	switch {
	case !strings.Contains(from.widensTo, to.descriptor):
		return false
	case from.descriptor == "F":
		w.emit(opcode.F2d)
	case from.descriptor == "J" && to.descriptor == "F":
		w.emit(opcode.L2f)
	case from.descriptor == "J":
		w.emit(opcode.L2d)
	case to.descriptor == "J":
		w.emit(opcode.I2l)
	case to.descriptor == "F":
		w.emit(opcode.I2f)
	case to.descriptor == "D":
		w.emit(opcode.I2d)
	}
	return true
}
