package vm

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/nullmsg"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// manyNewRefs is how long new-refs grows before the objects that the frame has lost are dropped from it.
const manyNewRefs = 64

func (c *Class) isInstantiable() bool { return !c.Flags.Has(classfile.Abstract | classfile.Interface) }

func (s *step) newObject() error {
	class, err := s.m.linkClass(s.class(), s.in.Index)
	if err != nil {
		return err
	}
	if !class.isInstantiable() {
		is := "an abstract class"
		if class.IsInterface() {
			is = "an interface"
		}
		return linkError(check.AbstractInstantiation, instantiationError, class.JavaName()).
			compares("a concrete class", class.String()+", "+is).says("new cannot make an instance of %s, which is %s", class, is)
	}
	if err := s.checkEffect(0, 1); err != nil {
		return err
	}
	if err := s.needClass(class); err != nil {
		return err
	}
	if !s.m.makeRoom(cellsFor(uint64(class.size))) {
		return outOfMemory()
	}
	if len(s.f.newRefs) >= manyNewRefs {
		s.t.dropAbandoned(s.f)
	}
	r := s.m.NewObject(class)
	s.f.leaky = s.f.leaky && len(s.f.newRefs) > 0
	s.f.newRefs = append(s.f.newRefs, r)
	s.advance(0, KindRef, RefValue(r))
	return nil
}

// testClass is checkcast and instanceof. Neither resolves its class for null.
func (s *step) testClass() error {
	if err := s.checkInitialised(1, s.uninitialisedUse); err != nil {
		return err
	}
	r, is := s.word(1).Ref(), false
	if r != Null {
		wanted, err := s.m.linkClass(s.class(), s.in.Index)
		if err != nil {
			return err
		}
		class := s.m.ClassOf(r)
		if is = class.Is(wanted); !is && s.in.Op == opcode.Checkcast {
			return exception(classCastException, castMessage(class, wanted))
		}
	}
	if s.in.Op == opcode.Instanceof {
		return s.replace(1, KindInt, BoolValue(is))
	}
	return s.replace(0, KindVoid, 0)
}

func castMessage(from, to *Class) string {
	home := func(c *Class) string {
		switch c.Loader {
		case BootLoader:
			return "module java.base of loader 'bootstrap'"
		case AppLoader:
			return "unnamed module of loader 'app'"
		default:
			return fmt.Sprintf("unnamed module of loader %s @%x", c.m.ClassOf(Ref(c.Loader)), IdentityHash(Ref(c.Loader)))
		}
	}
	a, b := from.JavaName(), to.JavaName()
	homes := fmt.Sprintf("%s is in %s; %s is in %s", a, home(from), b, home(to))
	if from.Loader == to.Loader {
		homes = fmt.Sprintf("%s and %s are in %s", a, b, home(from))
	}
	return fmt.Sprintf("class %s cannot be cast to class %s (%s)", a, b, homes)
}

func (s *step) enterMonitor() error {
	r := s.word(1).Ref()
	if r == Null {
		return s.nullPointer()
	}
	if err := s.checkEffect(1, 0); err != nil {
		return err
	}
	if !s.waitsFor(r) {
		s.m.lock(s.t, r)
		s.advance(1, KindVoid, 0)
	}
	return nil
}

// waitsFor blocks the thread if another holds a monitor. The instruction is then tried again later.
func (s *step) waitsFor(monitor Ref) bool {
	if !s.m.isLockedAgainst(s.t, monitor) {
		return false
	}
	s.f.retried = s.m.ticks
	s.m.blockThread(s.t, &blocking{state: Blocked, on: monitor})
	return true
}

func (s *step) exitMonitor() error {
	r := s.word(1).Ref()
	if r == Null {
		return s.nullPointer()
	}
	if !s.t.hasEntered(r) {
		return unbalanced()
	}
	if err := s.replace(1, KindVoid, 0); err != nil {
		return err
	}
	s.m.unlock(s.t, r)
	return nil
}

func (s *step) nullPointer() error {
	message, known := s.code.nullMessages[s.in.Offset]
	if !known && s.class().Origin != FromLinker { // as in java, generated code gives no message
		if s.code.nullMessages == nil {
			s.code.nullMessages = make(map[int]string)
		}
		message = nullmsg.Describe(s.class().File, s.f.method.File, s.in.Offset)
		s.code.nullMessages[s.in.Offset] = message
	}
	return exception(nullPointerException, message)
}
