package vm

import (
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// This file words the faults that concern objects, fields and calls. Each n counts words from the top of the stack.

func (s *step) hasReceiver() bool {
	return s.in.Op != opcode.Invokestatic && s.in.Op != opcode.Invokedynamic
}

func (s *step) uninitialisedUse(n int) error { return s.stillNew(check.UninitialisedUse, n) }

func (s *step) uninitialisedValue(n int) error { return s.stillNew(check.UninitialisedValue, n) }

func (s *step) stillNew(id check.ID, n int) error {
	r := s.word(n).Ref()
	class := s.m.ClassOf(r)
	d := s.operandFault(id, n, "an initialised "+class.String())
	if r == s.f.this && s.class().Super != nil {
		return d.hint(fmt.Sprintf("Call invokespecial %s/<init> on it first.", s.class().Super.Name)).
			says("%s needs an initialised object, but this (@%d) is still in new-refs: no other constructor has been called on it", s.in.Op, r)
	}
	return d.hint(fmt.Sprintf("Call invokespecial %s on it first.", constructorOf(class))).
		says("%s needs %s, but @%d is still in new-refs", s.in.Op, d.Expected, r)
}

// constructorOf spells a class's constructor for Jasmin, with its descriptor if there is just one.
func constructorOf(class *Class) string {
	var descriptors []string
	for _, method := range class.Methods {
		if method.isConstructor() {
			descriptors = append(descriptors, method.Descriptor)
		}
	}
	if len(descriptors) != 1 {
		descriptors = nil
	}
	return class.Name + "/<init>" + strings.Join(descriptors, "")
}

func (s *step) initialiserCall(l *link) error {
	rule := "only invokespecial may call a constructor"
	if l.member.Name != "<init>" {
		rule = "only the machine runs a class initialiser"
	}
	return s.fault(check.InitialiserCall, "an ordinary method", memberName(l)).says("%s names %s, but %s", s.in.Op, memberName(l), rule)
}

func (s *step) wrongArgument(id check.ID, n, index int, l *link) error {
	param := l.sig.params[index]
	d := s.operandFault(id, n, article(param.String())).hint(conversion(s.word(n).Tag(), param.Kind.Tag()))
	if n < s.depth() {
		d.hint("The stack holds " + s.describeStack() + "; the call takes " + s.describeArguments(l) + ".")
	}
	return d.says("argument %d of %s must be %s, but %s holds %s", index+1, memberName(l), d.Expected, s.slot(n), d.Found)
}

func (s *step) missingReceiver(n int, l *link) error {
	expected := article(l.class.String()) + " to call it on"
	if s.depth() >= n {
		d := s.operandFault(check.MissingReceiver, n, expected)
		return d.says("%s needs %s, but %s holds %s", memberName(l), expected, s.slot(n), d.Found)
	}
	found, why := "an empty stack", "the operand stack is empty"
	if s.depth() > 0 {
		found, why = "nothing under the arguments", "there is nothing on the stack under its arguments"
	}
	d := s.fault(check.MissingReceiver, expected, found)
	if l.method.isConstructor() {
		d.hint("The constructor uses up one reference, so new is usually followed by dup.")
	}
	return d.says("%s needs %s, but %s", memberName(l), expected, why)
}

func (s *step) wrongReceiver(n int, l *link) error {
	if s.m.ClassOf(s.word(n).Ref()).descendsFrom(l.class.named) {
		return linkError(check.LoaderConstraint, linkageError, "loader constraint violation: two classes are called "+l.class.JavaName()).
			compares(fmt.Sprintf("the %s that %s sees", l.class, s.class()), "a class of that name from another loader").
			says("%s %s is given %s, but that %s comes from another class loader", s.in.Op, memberName(l), s.describeOperand(n), l.class)
	}
	d := s.operandFault(check.ReceiverClass, n, article(l.class.String()))
	return d.says("%s %s needs %s, but %s holds %s", s.in.Op, memberName(l), d.Expected, s.slot(n), d.Found)
}

func (s *step) foreignReceiver(n int, l *link) error {
	d := s.operandFault(check.ProtectedReceiver, n, article(s.class().String()))
	return d.says("%s is protected and in another package, so %s may use it only on %s, but %s holds %s",
		memberName(l), s.class(), d.Expected, s.slot(n), d.Found)
}

func (s *step) notASupertype(l *link) error {
	return s.fault(check.SpecialReceiver, "a method of "+s.class().String()+" or a supertype", memberName(l)).
		says("invokespecial names %s, but %s is neither %s nor one of its supertypes", memberName(l), l.class, s.class())
}

func (s *step) notOwnInstance(n int, l *link) error {
	d := s.operandFault(check.SpecialReceiver, n, article(s.class().String()))
	return d.says("invokespecial %s needs %s, the class of the calling code, but %s holds %s", memberName(l), d.Expected, s.slot(n), d.Found)
}

func (s *step) alreadyInitialised(n int, l *link) error {
	d := s.operandFault(check.AlreadyInitialised, n, "an uninitialised "+l.class.String())
	return d.says("%s needs an object in new-refs, but %s holds %s, which is not there", memberName(l), s.slot(n), d.Found)
}

func (s *step) wrongConstructor(n int, l *link) error {
	r := s.word(n).Ref()
	class := s.m.ClassOf(r)
	return s.fault(check.WrongConstructor, "a constructor of "+class.String(), memberName(l)).blames(s.slot(n)).
		hint("Call "+constructorOf(class)+" instead.").
		says("@%d was made by new %s, so it needs a constructor of that class, not %s", r, class, memberName(l))
}

func (s *step) wrongConstructorOnThis(n int, l *link) error {
	expected := "a constructor of " + s.class().String()
	if super := s.class().Super; super != nil {
		expected += " or of its superclass " + super.String()
	}
	return s.fault(check.WrongConstructor, expected, memberName(l)).blames(s.slot(n)).says("this needs %s, not %s", expected, memberName(l))
}

func (s *step) missingSuperInit() error {
	return s.fault(check.MissingSuperInit, "this to be initialised", fmt.Sprintf("this (@%d) still in new-refs", s.f.this)).
		hint("Begin with aload_0 and invokespecial "+constructorOf(s.class().Super)+".").
		says("%s returns while this (@%d) is still in new-refs: no other constructor has completed on it", s.f.method, s.f.this)
}

func (s *step) wrongFieldValue(f *Field) error {
	d := s.operandFault(check.FieldValue, 1, article(f.Type.String())).hint(conversion(s.word(1).Tag(), f.Type.Kind.Tag()))
	return d.says("the field %s takes %s, but %s holds %s", f, d.Expected, s.slot(1), d.Found)
}

// wrongArray takes KindVoid for an array of any kind.
func (s *step) wrongArray(n int, kind Kind) error {
	if kind == KindVoid {
		return s.operandFault(check.ArrayType, n, "an array").needs()
	}
	expected := "an array of references"
	if kind != KindRef {
		expected = article(Type{Kind: kind}.String() + "[]")
	}
	d := s.operandFault(check.ArrayType, n, expected)
	class := s.m.ClassOf(s.word(n).Ref())
	for op := opcode.Iaload; op <= opcode.Saload; op++ {
		if holdsKind(class, elementKind(op)) {
			d.hint(fmt.Sprintf("For %s the instruction is %s.", article(class.String()), op.String()[:1]+s.in.Op.String()[1:]))
		}
	}
	return d.needs()
}

func (s *step) notThrowable() error {
	return s.operandFault(check.NotThrowable, 1, "a Throwable").needs()
}
