// Package nullmsg words the message of a NullPointerException as HotSpot does
// (JEP 358): what could not be done, and which expression was null.
package nullmsg

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// maxDetail is how many levels of an expression such as a.b[i].c are shown.
const maxDetail = 5

// Describe returns the message for a null dereference by the instruction at
// offset. It returns "" if that instruction dereferences nothing, as when a
// program constructs the exception itself. The code need not be verifiable.
func Describe(class *classfile.Class, method *classfile.Method, offset int) string {
	if method.Code == nil {
		return ""
	}
	a := analyse(class, method)
	instruction := a.At(offset)
	if instruction == nil || instruction.Flaw != nil {
		return ""
	}
	action, depth := a.failedAction(instruction)
	if action == "" {
		return ""
	}
	subject, ok := a.expression(offset, depth, maxDetail)
	if !ok {
		return action
	}
	if isCall(a.source(offset, depth).Op) {
		return action + ` because the return value of "` + subject + `" is null`
	}
	return action + ` because "` + subject + `" is null`
}

// elementNames follows the order of the array load and store opcodes.
var elementNames = [...]string{"int", "long", "float", "double", "object", "byte/boolean", "char", "short"}

// failedAction says what the instruction tried, and how many words lie above
// the reference that it needs.
func (a *analysis) failedAction(in *flow.Row) (action string, depth int) {
	member := a.Class.Pool.Member(in.Index)
	switch op := in.Op; {
	case opcode.Iaload <= op && op <= opcode.Saload:
		action = "Cannot load from " + elementNames[op-opcode.Iaload] + " array"
	case opcode.Iastore <= op && op <= opcode.Sastore:
		action = "Cannot store to " + elementNames[op-opcode.Iastore] + " array"
	case op == opcode.Arraylength:
		action = "Cannot read the array length"
	case op == opcode.Athrow:
		action = "Cannot throw exception"
	case op == opcode.Monitorenter:
		action = "Cannot enter synchronized block"
	case op == opcode.Monitorexit:
		action = "Cannot exit synchronized block"
	case op == opcode.Getfield:
		action = `Cannot read field "` + member.Name + `"`
	case op == opcode.Putfield:
		action = `Cannot assign field "` + member.Name + `"`
	case isCall(op) && op != opcode.Invokestatic && member.Name != "<init>":
		action = `Cannot invoke "` + methodName(member) + `"`
	}
	return action, in.Pops - 1
}

func isCall(op opcode.Op) bool { return opcode.Invokevirtual <= op && op <= opcode.Invokeinterface }

// expression spells in Java the value that lies depth words down the stack
// before the instruction at offset.
func (a *analysis) expression(offset, depth, detail int) (string, bool) {
	source := a.source(offset, depth)
	if source == nil || detail == 0 {
		return "", false
	}
	member := a.Class.Pool.Member(source.Index)
	switch op := source.Op.Info().Plain; {
	case op == opcode.Iload || op == opcode.Aload:
		return a.localName(source, a.before[offset]), true
	case op == opcode.AconstNull:
		return "null", true
	case op == opcode.Bipush:
		return strconv.Itoa(int(source.Value)), true
	case op == opcode.Iaload || op == opcode.Aaload:
		return a.expressionOr("<array>", source.Offset, 1, detail-1) + "[" + a.expressionOr("...", source.Offset, 0, detail) + "]", true
	case op == opcode.Getstatic:
		return className(member.Class) + "." + member.Name, true
	case op == opcode.Getfield:
		if owner, ok := a.expression(source.Offset, 0, detail-1); ok {
			return owner + "." + member.Name, true
		}
		return member.Name, true
	case isCall(op):
		return methodName(member), true
	}
	return "", false
}

func (a *analysis) expressionOr(otherwise string, offset, depth, detail int) string {
	if text, ok := a.expression(offset, depth, detail); ok {
		return text
	}
	return otherwise
}

// localName names the variable that load reads; use is the state where the
// value is consumed.
func (a *analysis) localName(load *flow.Row, use *state) string {
	for _, v := range a.Variables() {
		if v.Slot == load.Index && v.Start <= load.Offset && load.Offset <= v.End {
			return v.Name
		}
	}
	if use.mayBeAssigned(load.Index) {
		return fmt.Sprintf("<local%d>", load.Index)
	}
	slot := 0
	if !a.Method.Flags.Has(classfile.Static) {
		if load.Index == 0 {
			return "this"
		}
		slot++
	}
	params, _, _ := classfile.ParseMethodDescriptor(a.Method.Descriptor)
	for i, param := range params {
		if slot += classfile.Words(param); load.Index < slot {
			return fmt.Sprintf("<parameter%d>", i+1)
		}
	}
	return fmt.Sprintf("<local%d>", load.Index)
}

// abbreviated lists the classes that are named without their package.
var abbreviated = [...]string{"java.lang.Object", "java.lang.String"}

func className(name string) string {
	name = strings.ReplaceAll(name, "/", ".")
	if slices.Contains(abbreviated[:], name) {
		return strings.TrimPrefix(name, "java.lang.")
	}
	return name
}

func methodName(method classfile.Member) string {
	params, _, _ := classfile.ParseMethodDescriptor(method.Descriptor)
	names := make([]string, len(params))
	for i, param := range params {
		names[i] = classfile.JavaName(param)
		// Among parameters HotSpot matches by prefix, so StringBuilder is short too.
		if slices.ContainsFunc(abbreviated[:], func(prefix string) bool { return strings.HasPrefix(names[i], prefix) }) {
			names[i] = strings.TrimPrefix(names[i], "java.lang.")
		}
	}
	return className(method.Class) + "." + method.Name + "(" + strings.Join(names, ", ") + ")"
}
