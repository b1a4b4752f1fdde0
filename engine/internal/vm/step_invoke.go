package vm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

func (s *step) invoke() error {
	l := s.class().link(s.in.Index)
	if isForbiddenCall(s.in.Op, l.member.Name) {
		return s.initialiserCall(l)
	}
	if err := s.checkArgumentTags(l); err != nil {
		return err
	}
	resolved, err := s.resolveMethod()
	if err != nil {
		return err
	}
	n := l.sig.words + 1 // where the receiver is, from the top
	if !resolved.IsStatic() && (s.depth() < n || s.word(n).Tag() != TagRef) {
		return s.missingReceiver(n, l)
	}
	if err := s.checkArgumentValues(l); err != nil {
		return err
	}
	if resolved.IsStatic() {
		return s.call(resolved, Null)
	}
	callee, err := s.selectCallee(n, l)
	if err != nil {
		return err
	}
	return s.call(callee, s.word(n).Ref())
}

func isForbiddenCall(op opcode.Op, name string) bool {
	return strings.HasPrefix(name, "<") && (name != classfile.Constructor || op != opcode.Invokespecial)
}

func (s *step) checkArgumentTags(l *link) error {
	taken := 0
	for i, param := range slices.Backward(l.sig.params) {
		if taken == s.depth() {
			return s.underflow(s.describeArguments(l))
		}
		if s.word(taken+1).Tag() != param.Kind.Tag() {
			return s.wrongArgument(check.ArgumentType, taken+1, i, l)
		}
		taken += param.Kind.Words()
	}
	return nil
}

func (s *step) resolveMethod() (*Method, error) {
	if s.in.Op == opcode.Invokedynamic {
		return s.m.linkCallSite(s.f.method, s.in)
	}
	l, err := s.m.linkMember(s.class(), s.in.Index)
	if err != nil {
		return nil, err
	}
	if l.method.IsStatic() == (s.in.Op == opcode.Invokestatic) {
		return l.method, nil
	}
	fitting := opcode.Invokevirtual
	if l.method.IsStatic() {
		fitting = opcode.Invokestatic
	} else if l.class.IsInterface() {
		fitting = opcode.Invokeinterface
	}
	return nil, staticMismatch(l.method.member(), s.in.Op.String(), fitting.String())
}

func (s *step) checkArgumentValues(l *link) error {
	n := l.sig.words
	for i, param := range l.sig.params {
		if param.Kind == KindRef {
			if err := s.checkInitialised(n, s.uninitialisedValue); err != nil {
				return err
			}
			if !s.m.Fits(s.word(n).Ref(), param) {
				return s.wrongArgument(check.ArgumentClass, n, i, l)
			}
		}
		n -= param.Kind.Words()
	}
	return nil
}

// selectCallee checks the receiver, which is nth from the top, and finds the method to run on it.
func (s *step) selectCallee(n int, l *link) (*Method, error) {
	receiver := s.word(n).Ref()
	if l.method.isConstructor() {
		return l.method, s.checkConstruction(n, l)
	}
	if err := s.checkInitialised(n, s.uninitialisedValue); err != nil {
		return nil, err
	}
	if s.in.Op == opcode.Invokespecial && !s.class().actor().Is(l.class) && s.class() != l.class {
		return nil, s.notASupertype(l)
	}
	if receiver == Null {
		return nil, s.nullPointer()
	}
	class := s.m.ClassOf(receiver)
	switch s.in.Op {
	case opcode.Invokespecial:
		if current := s.class().actor(); !class.Is(current) && class != s.class() {
			if current.IsInterface() {
				return nil, notImplemented(illegalAccessError, class, current)
			}
			return nil, s.notOwnInstance(n, l)
		}
		return selectSpecial(s.class(), l)
	case opcode.Invokeinterface:
		if !class.Is(l.class) {
			return nil, notImplemented(incompatibleClassChangeError, class, l.class)
		}
	default:
		if err := s.checkReceiver(n, l); err != nil {
			return nil, err
		}
	}
	return class.Select(l.method)
}

func notImplemented(throws string, class, wanted *Class) error {
	return linkError(check.InterfaceNotImplemented, throws, fmt.Sprintf("Class %s does not implement the requested interface %s", class, wanted)).
		compares("an object that implements "+wanted.String(), article(class.String())).
		says("the receiver is %s, and that class does not implement %s", article(class.String()), wanted)
}

// checkConstruction is the values stage for the receiver of a constructor.
func (s *step) checkConstruction(n int, l *link) error {
	receiver := s.word(n).Ref()
	if !s.f.isNew(receiver) {
		return s.alreadyInitialised(n, l)
	}
	if receiver == s.f.this && s.f.method.isConstructor() {
		if l.class != s.class() && l.class != s.class().Super {
			return s.wrongConstructorOnThis(n, l)
		}
		return nil
	}
	if s.m.ClassOf(receiver) != l.class {
		return s.wrongConstructor(n, l)
	}
	if l.ownReceiver {
		return s.foreignReceiver(n, l)
	}
	return nil
}

// call runs a method whose arguments have passed their checks.
func (s *step) call(callee *Method, receiver Ref) error {
	words, native := callee.argumentWords(), callee.goCode()
	var err error
	if native != nil {
		// A call with a frame is asked about its result only when that returns.
		err = s.checkEffect(words, callee.Result().Kind.Words())
	} else {
		err = callee.checkHasCode()
	}
	if err == nil && callee.IsStatic() && callee.Site == nil {
		err = s.needClass(callee.Class)
	}
	if err != nil || s.waitsFor(callee.monitor(receiver)) {
		return err
	}
	if native != nil {
		return s.callNative(callee, native)
	}
	base := s.f.sp - words
	if !s.t.hasRoomFor(callee, base) {
		return exception(stackOverflowError, "")
	}
	s.advance(words, KindVoid, 0)
	s.m.enter(s.t, callee, base)
	return nil
}

func (s *step) callNative(callee *Method, native Native) error {
	if s.m.heap.top > s.m.heap.limit && !callee.isNumeric() && !s.m.makeRoom(0) {
		return outOfMemory()
	}
	c := s.m.beginCall(s.t, callee)
	for at := s.f.sp - callee.argumentWords(); at < s.f.sp; at++ {
		if !s.t.words[at].Tag().IsTop() {
			c.Args = append(c.Args, s.t.get(at))
		}
	}
	return s.finishNative(c, c.run(native))
}

// finishNative completes a native's call, unless that has thrown at once.
func (s *step) finishNative(c *Call, a Action) error {
	if r := a.more; r == nil || r.err == nil || len(r.after) > 0 {
		if c.Method.isConstructor() {
			s.f.markInitialised(c.Ref(0))
		}
		s.advance(c.Method.argumentWords(), KindVoid, 0)
	}
	return c.perform(a)
}
