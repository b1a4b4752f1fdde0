package narrate

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// This file words the instructions that use the heap and the class table.

const throwsOnNull = ", which throws NullPointerException"

func (s *scene) pool() *classfile.Pool { return s.listing.Class.Pool }

func (s *scene) constant() string {
	op := s.row.Op
	if op == opcode.AconstNull {
		return " pushes null"
	}
	if op.Info().Plain != opcode.Ldc {
		if strings.ContainsAny(op.Info().Pushes, "FD") {
			return fmt.Sprintf(" pushes %d.0", s.row.Value)
		}
		return fmt.Sprintf(" pushes %d", s.row.Value)
	}
	switch entry := s.pool().At(s.row.Index); entry.Tag {
	case classfile.TagInteger, classfile.TagFloat, classfile.TagLong, classfile.TagDouble:
		return " pushes " + Primitive(KindOf(s.pool().ConstantType(s.row.Index)), vm.Value(entry.Bits))
	case classfile.TagString:
		return " pushes the string " + clipped(s.pool().Text(s.row.Index))
	case classfile.TagClass:
		return " pushes the Class object of " + Simple(s.pool().Text(s.row.Index))
	case classfile.TagDynamic:
		return " pushes the dynamic constant " + s.listing.Member(s.row).Name + s.link()
	default:
		return " pushes a " + entry.Tag.String() + " constant"
	}
}

func clipped(text string) string {
	if chars := []rune(text); len(chars) > fewChars {
		return strconv.Quote(string(chars[:fewChars])) + "…"
	}
	return strconv.Quote(text)
}

// link says what a call site or dynamic constant is linked to, or what will link it.
func (s *scene) link() string {
	if linked := s.frame.Method().Linked(s.row.Offset); linked != "" {
		return ", linked to " + linked
	}
	bootstraps, index := s.listing.Class.Bootstraps(), int(s.pool().At(s.row.Index).A)
	if index >= len(bootstraps) {
		return ""
	}
	bootstrap := s.pool().Member(int(s.pool().At(bootstraps[index].Handle).B))
	return fmt.Sprintf(", after linking it as %s.%s says", Simple(bootstrap.Class), bootstrap.Name)
}

func (s *scene) element() string {
	array, index := s.ref(0), int(s.int(1))
	if array == vm.Null {
		return fmt.Sprintf(" uses element %d of null%s", index, throwsOnNull)
	}
	name, element := fmt.Sprintf("@%d %s", array, s.Title(array)), s.M.ClassOf(array).Element
	switch {
	case element == nil || !strings.ContainsRune(elementKinds(s.row.Op), rune(element.Kind)):
		return fmt.Sprintf(" does not work on %s, so the next step halts", name)
	case index < 0 || index >= s.M.Length(array):
		return fmt.Sprintf(": %s has no element %d, which throws ArrayIndexOutOfBoundsException", name, index)
	case flow.LoadsElement(s.row.Op):
		return fmt.Sprintf(" pushes %s, element %d of %s", s.Value(element.Kind, s.M.Element(array, index)), index, name)
	case element.Kind == vm.KindRef && s.ref(2) != vm.Null && !s.M.ClassOf(s.ref(2)).Is(element):
		return fmt.Sprintf(": %s cannot hold %s, which throws ArrayStoreException", name, s.text(2))
	}
	return fmt.Sprintf(" stores %s in element %d of %s", s.Value(element.Kind, element.Kind.Narrow(s.operands[2].value)), index, name)
}

// elementKinds has a letter for each type of array that an instruction works on.
func elementKinds(op opcode.Op) string {
	if flow.StoresElement(op) {
		op -= opcode.Iastore - opcode.Iaload
	}
	return [...]string{"I", "J", "F", "D", "L", "BZ", "C", "S"}[op-opcode.Iaload]
}

// loaded finds a class as the frame's code would, but loads nothing.
func (s *scene) loaded(name string) *vm.Class {
	from := s.frame.Method().Class
	if from.Name == name {
		return from
	}
	return cmp.Or(s.M.Loaded(from.Loader, name), s.M.Loaded(vm.BootLoader, name))
}

// preparation says what must happen to a class before the instruction can use it, if anything.
func (s *scene) preparation(name string, class *vm.Class) string {
	switch {
	case class == nil:
		return " first loads and initialises " + Simple(name) + ", then"
	case class.Status == vm.Loaded && class.Method(classfile.ClassInitialiser, "()V") != nil:
		return " first runs " + Simple(class.Name) + ".<clinit>, then"
	case class.Status == vm.Loaded:
		return " first initialises " + Simple(class.Name) + ", then"
	}
	return ""
}

const failedBefore = " failed to initialise, which throws NoClassDefFoundError"

func (s *scene) field() string {
	member := s.listing.Member(s.row)
	name, class := Simple(member.Class)+"."+member.Name, s.loaded(member.Class)
	_, field, _ := s.frame.Method().Class.Resolved(s.row.Index)
	if field == nil {
		field = class.Field(member.Name)
	}
	if field != nil && (field.Descriptor != member.Descriptor || field.IsStatic() != (s.row.Op < opcode.Getfield)) {
		field = nil
	}
	if s.row.Op < opcode.Getfield {
		return s.static(name, class, field)
	}
	switch object := s.ref(0); {
	case object == vm.Null:
		return fmt.Sprintf(" uses %s of null%s", name, throwsOnNull)
	case s.row.Op == opcode.Putfield:
		return fmt.Sprintf(" stores %s in %s of %s", s.stored(1), name, s.text(0))
	case field != nil && s.M.ClassOf(object).Is(field.Class) && !slices.Contains(s.New, object):
		return fmt.Sprintf(" pops %s, pushes its %s, %s", s.text(0), member.Name, s.Value(field.Type.Kind, s.M.Get(object, field)))
	}
	return fmt.Sprintf(" pops %s to read %s", s.text(0), name)
}

// stored words an operand as the field will hold it.
func (s *scene) stored(i int) string {
	kind := KindOf(s.listing.Member(s.row).Descriptor)
	return s.Value(kind, kind.Narrow(s.operands[i].value))
}

func (s *scene) static(name string, class *vm.Class, field *vm.Field) string {
	if field != nil {
		class = field.Class
	}
	first := s.preparation(s.listing.Member(s.row).Class, class)
	switch {
	case class != nil && class.Status == vm.Erroneous:
		return ": " + Simple(class.Name) + failedBefore
	case s.row.Op == opcode.Putstatic:
		return fmt.Sprintf("%s pops %s into %s", first, s.stored(0), name)
	case field == nil || first != "":
		return first + " pushes " + name
	}
	return fmt.Sprintf(" pushes %s from %s", s.Value(field.Type.Kind, s.M.Get(vm.Null, field)), name)
}

func (s *scene) hasReceiver() bool {
	return s.row.Op != opcode.Invokestatic && s.row.Op != opcode.Invokedynamic
}

func (s *scene) argumentKinds() (kinds []vm.Kind) {
	if s.hasReceiver() {
		kinds = append(kinds, vm.KindRef)
	}
	params, _, _ := classfile.ParseMethodDescriptor(s.listing.Member(s.row).Descriptor)
	for _, param := range params {
		kinds = append(kinds, KindOf(param))
	}
	return kinds
}

func (s *scene) call() string {
	member := s.listing.Member(s.row)
	var texts []string
	for i, kind := range s.argumentKinds() {
		texts = append(texts, s.Value(kind, kind.Narrow(s.operands[i].value)))
	}
	if s.hasReceiver() {
		texts = texts[1:]
	}
	call := member.Name + "(" + strings.Join(texts, ", ") + ")"
	switch class := s.loaded(member.Class); {
	case s.row.Op == opcode.Invokedynamic:
		return " calls the site " + call + s.link()
	case s.row.Op == opcode.Invokestatic && class != nil && class.Status == vm.Erroneous:
		return ": " + Simple(class.Name) + failedBefore
	case s.row.Op == opcode.Invokestatic:
		return s.preparation(member.Class, class) + " calls " + Simple(member.Class) + "." + call
	case s.ref(0) == vm.Null:
		return fmt.Sprintf(" calls %s.%s on null%s", Simple(member.Class), call, throwsOnNull)
	case s.row.Op != opcode.Invokespecial:
		if owner := implementer(s.M.ClassOf(s.ref(0)), member); owner != nil && owner.Name != member.Class && owner.Origin != vm.FromLinker {
			return fmt.Sprintf(" calls %s on %s, whose class chooses %s.%s", call, s.text(0), Simple(owner.Name), member.Name)
		}
	}
	return fmt.Sprintf(" calls %s.%s on %s", Simple(member.Class), call, s.text(0))
}

// implementer finds the nearest class that declares a method, where that plainly is the one to be called.
func implementer(class *vm.Class, member classfile.Member) *vm.Class {
	var nearest *vm.Class
	for ; class != nil; class = class.Super {
		method := class.Method(member.Name, member.Descriptor)
		if method == nil {
			continue
		}
		nearest = cmp.Or(nearest, class)
		if method.Flags.Has(classfile.Private|classfile.Static) || !method.Flags.Has(classfile.Public|classfile.Protected) && !class.SamePackage(nearest) {
			return nil
		}
	}
	return nearest
}

// Name words a method without package or descriptor.
func Name(method *vm.Method) string { return Simple(method.Class.Name) + "." + method.Name }

func (s *scene) leave() string {
	method, what := s.frame.Method(), " leaves "
	if declared := method.Result().Kind; len(s.operands) > 0 && declared.Tag() == s.operands[0].kind.Tag() {
		what = " returns " + s.Value(declared, declared.Narrow(s.operands[0].value)) + " from "
	} else if len(s.operands) > 0 || declared != vm.KindVoid {
		return fmt.Sprintf(" does not match the result of %s%s, so the next step halts", Name(method), method.Descriptor)
	}
	switch depth := s.thread.Depth(); {
	case method.Name == classfile.ClassInitialiser:
		return what + Name(method) + ", and " + Simple(method.Class.Name) + " is then initialised"
	case depth == 1:
		return what + Name(method) + ", the thread's last frame"
	case len(s.operands) > 0:
		return what + Name(method) + " to " + Name(s.thread.Frame(depth-1).Method())
	default:
		return what + Name(method) + " for " + Name(s.thread.Frame(depth-1).Method())
	}
}

func (s *scene) object() string {
	switch s.row.Op {
	case opcode.New:
		name := s.pool().Text(s.row.Index)
		return s.preparation(name, s.loaded(name)) + " pushes a new " + Simple(name) + ", which stays in new-refs until a constructor has run on it"
	case opcode.Newarray, opcode.Anewarray, opcode.Multianewarray:
		return s.newArray()
	case opcode.Checkcast, opcode.Instanceof:
		return s.classTest()
	}
	object := s.ref(0)
	if object == vm.Null {
		return " is given null" + throwsOnNull
	}
	switch class, owner := s.M.ClassOf(object), s.M.Owner(object); {
	case s.row.Op == opcode.Arraylength && class.Element != nil:
		return fmt.Sprintf(" pushes %d, the length of @%d %s", s.M.Length(object), object, s.Title(object))
	case s.row.Op == opcode.Athrow && class.Extends("java/lang/Throwable"):
		return " throws " + s.text(0)
	case s.row.Op == opcode.Arraylength || s.row.Op == opcode.Athrow:
		return fmt.Sprintf(" does not work on %s, so the next step halts", s.text(0))
	case s.row.Op == opcode.Monitorexit && owner == s.thread:
		return " releases one hold on the lock of " + s.text(0)
	case s.row.Op == opcode.Monitorexit:
		return fmt.Sprintf(": this thread does not hold the lock of %s, which throws IllegalMonitorStateException", s.text(0))
	case owner != nil && owner != s.thread:
		return fmt.Sprintf(" waits for the lock of %s, which %s holds", s.text(0), s.M.ThreadName(owner))
	case owner != nil:
		return " takes the lock of " + s.text(0) + " once more"
	}
	return " takes the lock of " + s.text(0)
}

func (s *scene) newArray() string {
	name := Simple(s.pool().Text(s.row.Index))
	if s.row.Op == opcode.Newarray {
		name, _ = opcode.ArrayType(s.row.Value)
	}
	if s.row.Op != opcode.Multianewarray {
		name += "[]"
	}
	for i := range s.operands {
		if s.int(i) < 0 {
			return fmt.Sprintf(": the length is %d, which throws NegativeArraySizeException", s.int(i))
		}
		name = strings.Replace(name, "[]", fmt.Sprintf("[%d]", s.int(i)), 1)
	}
	return " pushes a new " + name
}

func (s *scene) classTest() string {
	name, object := s.pool().Text(s.row.Index), s.ref(0)
	passes, fails := "so it stays on the stack", "which throws ClassCastException"
	if s.row.Op == opcode.Instanceof {
		passes, fails = "pushes 1", "pushes 0"
	}
	switch class := s.loaded(name); {
	case object == vm.Null && s.row.Op == opcode.Checkcast:
		return ": null passes every cast, " + passes
	case object == vm.Null:
		return ": null is an instance of nothing, " + fails
	case class != nil && s.M.ClassOf(object).Is(class) || s.M.ClassOf(object).Name == name && class == nil:
		return fmt.Sprintf(": %s is an instance of %s, %s", s.text(0), Simple(name), passes)
	case class == nil:
		return fmt.Sprintf(" tests whether %s is an instance of %s", s.text(0), Simple(name))
	}
	return fmt.Sprintf(": %s is no instance of %s, %s", s.text(0), Simple(name), fails)
}
