package verify

import (
	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// access applies an instruction that reads or writes a field.
func (s *step) access() {
	field, op := s.Pool.Member(s.in.Index), s.in.Op
	// A constructor may assign the fields of its own class before it calls super.
	thisWillDo := func() bool {
		return op == opcode.Putfield && s.stack != nil && s.stack.kind == freshThis && field.Class == s.Name && s.Field(field.Name, field.Descriptor) != nil
	}
	if op == opcode.Putfield || op == opcode.Putstatic {
		want := typeOf(field.Descriptor)
		if s.old && thisWillDo() && s.fits(objectOf(s.Name), want) {
			want = vtype{kind: anyFresh} // the old verifier extends that leave to the value
		}
		s.pop(want, role{part: partFieldValue})
	}
	switch {
	case thisWillDo():
		s.pop(vtype{kind: anyFresh}, role{part: partHolder})
	case op == opcode.Putfield, op == opcode.Getfield:
		s.checkProtected(field, s.pop(objectOf(field.Class), role{part: partHolder}))
	}
	if op == opcode.Getfield || op == opcode.Getstatic {
		s.push(typeOf(field.Descriptor))
	}
}

func (s *step) invoke() {
	callee, op := s.Pool.Member(s.in.Index), s.in.Op
	called := s.signatureOf(callee.Descriptor)
	for i := len(called.parameters) - 1; i >= 0; i-- {
		s.pop(called.parameters[i], role{part: partArgument, number: i + 1, of: len(called.parameters)})
	}
	switch {
	case callee.Name == classfile.Constructor:
		s.initialise(callee)
	case op == opcode.Invokespecial:
		s.pop(objectOf(s.Name), role{part: partReceiver})
	case op == opcode.Invokeinterface:
		s.pop(objectOf(callee.Class), role{part: partReceiver})
	case op == opcode.Invokevirtual:
		receiver := s.pop(objectOf(callee.Class), role{part: partReceiver})
		// An array's clone is public, although Object's is not.
		if !receiver.isArray() || callee.Class != classfile.ObjectName || callee.Name != "clone" {
			s.checkProtected(callee, receiver)
		}
	}
	if called.result.kind != unset {
		s.push(called.result)
	}
}

func (s *step) initialise(callee classfile.Member) {
	target := s.pop(vtype{kind: anyFresh}, role{part: partReceiver})
	if s.failed != nil {
		return
	}
	named, made := objectOf(callee.Class), objectOf(target.name)
	switch {
	case target.kind == freshThis && callee.Class != s.Name && callee.Class != s.Super:
		s.refuse(fail(check.WrongConstructor, "a constructor of %s is called on this, but the direct superclass is %s", named, javaName(s.Super)).
			comparing("a constructor of "+javaName(s.Super)+" or "+made.String(), "one of "+named.String()).
			fixedBy("Call %s/<init>, or make %s the superclass.", s.Super, callee.Class))
	case target.kind == freshThis:
		s.needsInit = false
	case callee.Class != target.name:
		s.refuse(fail(check.WrongConstructor, "a constructor of %s is called on a new %s", named, made).
			comparing("a constructor of "+made.String(), "one of "+named.String()).
			blaming(slot{Index: s.kept}, named, target).
			fixedBy("Call %s/<init>, declaring that constructor if it is missing; or create %s instead.", target.name, named.phrase()))
	case s.protectedOwner(callee, false) != nil:
		s.refuse(fail(check.ProtectedReceiver, "the constructor of %s is protected and in another package, so it can only be called as super", named).
			fixedBy("Create %s instead, or make that constructor public.", objectOf(s.Name).phrase()))
	}
	s.replace(target, made)
}

// checkProtected applies JVMS 4.10.1.8 to the object that has just been popped.
func (s *step) checkProtected(member classfile.Member, target vtype) {
	self := objectOf(s.Name)
	if s.failed != nil || target == self {
		return
	}
	owner := s.protectedOwner(member, !s.in.Op.IsInvoke())
	// The newer verifier does not let a plain Object pass for an interface here.
	if owner == nil || s.fits(target, self) && (s.old || target.name != classfile.ObjectName) {
		return
	}
	s.refuse(fail(check.ProtectedReceiver, "%s.%s is protected and in another package, so %s may use it only on its own instances, not on %s",
		javaName(owner.Name), member.Name, self, target.phrase()).
		blaming(slot{Index: s.kept}, self, target).
		fixedBy("Use it on this or another %s (checkcast %s if the object is one), or make %s public.", self, s.Name, member.Name))
}
