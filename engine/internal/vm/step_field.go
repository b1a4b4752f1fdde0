package vm

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// checkFieldUse is the part of the resolve stage that depends on the instruction.
func checkFieldUse(user *Method, op opcode.Op, f *Field) error {
	const toInstanceForm = opcode.Getfield - opcode.Getstatic
	if static := op < opcode.Getfield; static != f.IsStatic() {
		fitting := op - toInstanceForm
		if static {
			fitting = op + toInstanceForm
		}
		return staticMismatch(f.member(), op.String(), fitting.String())
	}
	if !f.Flags.Has(classfile.Final) || op == opcode.Getstatic || op == opcode.Getfield {
		return nil
	}
	initialiser := classfile.Constructor
	if f.IsStatic() {
		initialiser = classfile.ClassInitialiser
	}
	if user.Class == f.Class && (user.Name == initialiser || user.Class.File.Major < classfile.Java9) {
		return nil
	}
	allowed := f.Class.String() + "." + initialiser
	return linkError(check.FinalWrite, illegalAccessError, fmt.Sprintf("Update to final field %s attempted from %s", f, user)).
		compares("a write from "+allowed, "a write from "+user.String()).says("%s is final, so %s may assign it but %s may not", f, allowed, user)
}

func (s *step) resolveField() (*link, error) {
	l, err := s.m.linkMember(s.class(), s.in.Index)
	if err != nil {
		return nil, err
	}
	return l, checkFieldUse(s.f.method, s.in.Op, l.field)
}

// topWidth is the types stage for the value that a field is given: it returns how many words that is.
func (s *step) topWidth(needs string) (int, error) {
	switch {
	case s.depth() == 0:
		return 0, s.underflow(needs)
	case s.word(1).Tag().IsTop():
		return 2, nil
	default:
		return 1, nil
	}
}

func (s *step) checkFieldValue(f *Field) error {
	w := s.word(1)
	if w.Tag() != f.Type.Kind.Tag() || w.Tag() == TagRef && !s.m.Fits(w.Ref(), f.Type) {
		return s.wrongFieldValue(f)
	}
	return nil
}

// checkReceiver is the values stage for the object, nth from the top, of a field access or call.
func (s *step) checkReceiver(n int, l *link) error {
	r := s.word(n).Ref()
	if r == Null {
		return s.nullPointer()
	}
	class := s.m.ClassOf(r)
	if !s.m.isReceiverOf(class, l.class) {
		return s.wrongReceiver(n, l)
	}
	if !isPermittedReceiver(class, s.class(), l) {
		return s.foreignReceiver(n, l)
	}
	return nil
}

// isPermittedReceiver applies the rule for protected members, from which an array's clone is exempt.
func isPermittedReceiver(class, from *Class, l *link) bool {
	return !l.ownReceiver || class.Is(from.actor()) || class.Element != nil && l.member.Name == "clone"
}

// isReceiverOf takes an array type by name, as the verifier does: its members are all Object's.
func (m *Machine) isReceiverOf(class, named *Class) bool {
	return class.Is(named) || named.Element != nil && m.assignable(class, named.named)
}

func (s *step) getStatic() error {
	l, err := s.resolveField()
	if err != nil {
		return err
	}
	kind := l.field.Type.Kind
	if err := s.checkEffect(0, kind.Words()); err != nil {
		return err
	}
	if err := s.needClass(l.field.Class); err != nil {
		return err
	}
	s.advance(0, kind, s.m.Get(Null, l.field))
	return nil
}

func (s *step) putStatic() error {
	width, err := s.topWidth("a value")
	if err != nil {
		return err
	}
	l, err := s.resolveField()
	if err != nil {
		return err
	}
	if err := s.checkInitialised(1, s.uninitialisedValue); err != nil {
		return err
	}
	if err := s.checkFieldValue(l.field); err != nil {
		return err
	}
	if err := s.checkEffect(width, 0); err != nil {
		return err
	}
	if err := s.needClass(l.field.Class); err != nil {
		return err
	}
	s.m.Store(Null, l.field, s.value(width))
	s.advance(width, KindVoid, 0)
	return nil
}

func (s *step) getField() error {
	if err := s.checkInitialised(1, s.uninitialisedUse); err != nil {
		return err
	}
	l, err := s.resolveField()
	if err != nil {
		return err
	}
	if err := s.checkReceiver(1, l); err != nil {
		return err
	}
	return s.replace(1, l.field.Type.Kind, s.m.Get(s.word(1).Ref(), l.field))
}

func (s *step) putField() error {
	width, err := s.checkPutFieldTypes()
	if err != nil {
		return err
	}
	l, err := s.resolveField()
	if err != nil {
		return err
	}
	if err := s.checkFieldValue(l.field); err != nil {
		return err
	}
	if err := s.checkReceiver(width+1, l); err != nil {
		return err
	}
	if err := s.checkEffect(width+1, 0); err != nil {
		return err
	}
	s.f.leaky = s.f.leaky || s.storesThisEarly()
	s.m.Store(s.word(width+1).Ref(), l.field, s.value(width))
	s.advance(width+1, KindVoid, 0)
	return nil
}

func (s *step) checkPutFieldTypes() (width int, err error) {
	const needs = "an object and then a value"
	if width, err = s.topWidth(needs); err != nil {
		return 0, err
	}
	if s.depth() == width {
		return 0, s.underflow(needs)
	}
	object := s.word(width + 1)
	if object.Tag() != TagRef {
		return 0, s.wrongOperand(width+1, KindRef, needs)
	}
	if s.f.isNew(object.Ref()) && (object.Ref() != s.f.this || !s.class().declaresField(s.in.Index)) {
		return 0, s.uninitialisedUse(width + 1)
	}
	if s.storesThisEarly() {
		return width, nil
	}
	return width, s.checkInitialised(1, s.uninitialisedUse)
}

// storesThisEarly reports whether a putfield gives the uninitialised this to a field of its own
// class. The JVM specification forbids that, but HotSpot's verifier for old classes lets it pass.
func (s *step) storesThisEarly() bool {
	return s.word(1) == refWord(s.f.this) && s.f.isNew(s.f.this) &&
		s.class().File.Major <= classfile.Java6 && s.class().declaresField(s.in.Index)
}

// declaresField reports whether a constant names one of c's own fields, which
// a constructor may set before it calls another.
func (c *Class) declaresField(index int) bool {
	named := c.link(index).member
	return named.Class == c.Name && c.File.Field(named.Name, named.Descriptor) != nil
}
