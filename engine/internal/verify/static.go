package verify

import (
	"fmt"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// This file has the static constraints (JVMS 4.9.1): those that hold of code that never runs, too.

// checkEncoding finds an instruction whose length is unknown, after which nothing can be trusted.
func (m *method) checkEncoding() *failure {
	for at := range m.list {
		if in := &m.list[at]; in.Flaw != nil {
			if id := in.Flaw.Check; id == check.UnknownOpcode || id == check.TruncatedInstruction || id == check.SwitchRange || in.Op == opcode.Wide {
				return m.flawed(at)
			}
		}
	}
	return nil
}

func (m *method) flawed(at int) *failure {
	in := &m.list[at]
	name := in.Op.String()
	if !in.Op.Valid() {
		name = "an instruction"
	}
	f := fail(in.Flaw.Check, "%s needs %s, but has %s", name, in.Flaw.Expected, in.Flaw.Found).comparing(in.Flaw.Expected, in.Flaw.Found)
	isLdc, words := in.Op.Info().Plain == opcode.Ldc, classfile.Words(m.Pool.ConstantType(in.Index))
	switch id := in.Flaw.Check; {
	case id == check.WrongConstantKind && isLdc && words == 1:
		f.fix = "Load this constant with ldc. If a long or double was meant, write it as one."
	case id == check.WrongConstantKind && isLdc && words == 2:
		f.fix = "Load this constant with ldc2_w."
	case id == check.WrongConstantKind && in.Op == opcode.Invokevirtual && m.Pool.At(in.Index).Tag == classfile.TagInterfaceMethodref:
		f.fix = "Call an interface's method with invokeinterface, or name a class's method by a Methodref."
	case id == check.InterfaceArgumentCount:
		f.fixedBy("Give it %s: 1 for the receiver, 2 for each long or double, and 1 for each other argument.", in.Flaw.Expected)
	case id == check.WrongConstantKind, id == check.BadOperand && in.Op != opcode.Bipush && in.Op != opcode.Sipush:
		f.fixedBy("Give %s %s.", in.Op, in.Flaw.Expected)
	}
	return f.in(at)
}

// checkOperands applies the rules that need no types to one instruction.
func (p *pass) checkOperands(at int) *failure {
	in := &p.list[at]
	if in.Flaw != nil {
		return p.flawed(at)
	}
	var f *failure
	switch op := in.Op.Info().Plain; {
	case !p.old && (op == opcode.Jsr || op == opcode.Ret):
		f = p.wrongVersion(in.Op.String(), "50 or older").
			fixedBy("Copy the subroutine's code to each jsr (in ASM, JSRInlinerAdapter), or declare class version 49.")
	case usesLocal(in):
		if needed := localsNeeded(in); needed > p.code.MaxLocals {
			f = p.beyondLocals(in, needed)
		}
	case op == opcode.Ldc && p.Major < classfile.Java5 && p.Pool.At(in.Index).Tag == classfile.TagClass:
		f = p.wrongVersion(in.Op.String()+" of a class", "49 or later").
			fixedBy("Declare class version 49 (in Jasmin, .bytecode 49.0), or call Class.forName instead.")
	case op == opcode.Tableswitch || op == opcode.Lookupswitch:
		f = p.checkPadding(in)
	case op.IsInvoke():
		f = p.checkCallee(in)
	case (op == opcode.Getfield || op == opcode.Putfield) && !p.old:
		if owner := p.Pool.Member(in.Index).Class; isArray(owner) {
			f = fail(check.BadOperand, "%s names a field of %s, but arrays have no fields", in.Op, javaName(owner)).
				fixedBy("Use arraylength for the length of an array.")
		}
	}
	if f == nil {
		f = p.checkTargets(in)
	}
	if f != nil {
		f.at = at
	}
	return f
}

func (m *method) wrongVersion(what, versions string) *failure {
	return fail(check.ClassVersion, "%s needs class version %s, but the class has version %d.%d", what, versions, m.Major, m.Minor).
		comparing("class version "+versions, fmt.Sprintf("version %d.%d", m.Major, m.Minor))
}

func usesLocal(in *opcode.Instruction) bool {
	return in.Op.IsLoad() || in.Op.IsStore() || in.Op == opcode.Iinc || in.Op == opcode.Ret
}

// localsNeeded is the least max_locals for an instruction that uses a local.
func localsNeeded(in *opcode.Instruction) int {
	info := in.Op.Info()
	return in.Index + max(1, classfile.Words(info.Pops), classfile.Words(info.Pushes))
}

func (m *method) localsNeeded() int {
	needed := m.code.MaxLocals
	for i := range m.list {
		if in := &m.list[i]; usesLocal(in) {
			needed = max(needed, localsNeeded(in))
		}
	}
	return needed
}

func (m *method) beyondLocals(in *opcode.Instruction, needed int) *failure {
	used := fmt.Sprintf("local %d", in.Index)
	if needed > in.Index+1 {
		used = fmt.Sprintf("locals %d and %d", in.Index, in.Index+1)
	}
	return fail(check.LocalIndex, "%s uses %s, but max_locals is %d", in.Op, used, m.code.MaxLocals).
		comparing(fmt.Sprintf("a local below %d", m.code.MaxLocals), used).
		fixedBy("The method needs max_locals %d and declares %d: write .limit locals %[1]d, or correct the index.", m.localsNeeded(), m.code.MaxLocals)
}

func (m *method) checkPadding(in *opcode.Instruction) *failure {
	padding := m.code.Bytes[in.Offset+1:][:opcode.Padding(in.Offset)]
	if m.Major >= classfile.Java7 || !slices.ContainsFunc(padding, func(b byte) bool { return b != 0 }) {
		return nil
	}
	return fail(check.BadOperand, "before class version 51 the padding after %s must be zeros, but it is % x", in.Op, padding).
		fixedBy("Pad the switch with zero bytes.")
}

func (m *method) checkTargets(in *opcode.Instruction) *failure {
	for target := range in.Targets() {
		if m.indexAt(target) != nowhere {
			continue
		}
		f := fail(check.BranchTarget, "%s jumps to offset %d, which is %s", in.Op, target, m.misplaced(target)).
			comparing("the start of an instruction", fmt.Sprintf("offset %d", target))
		if target == len(m.code.Bytes) {
			return f.fixedBy("Put an instruction, such as %s, after the label at the end of the method.", returnFor(m.result))
		}
		return f.fixedBy("Correct the distance: it counts bytes from the opcode of the jump itself, at offset %d.", in.Offset)
	}
	return nil
}

func (p *pass) checkCallee(in *opcode.Instruction) *failure {
	callee := p.Pool.Member(in.Index)
	ofInterface := p.Pool.At(in.Index).Tag == classfile.TagInterfaceMethodref
	switch {
	case ofInterface && in.Op != opcode.Invokeinterface && p.Major < classfile.Java8:
		return p.wrongVersion(in.Op.String()+" of an interface's method", "52 or later").
			fixedBy("Declare class version 52 (in Jasmin, .bytecode 52.0). If %s is a class, name the method by a Methodref.", javaName(callee.Class))
	case callee.Name == classfile.Constructor && in.Op == opcode.Invokespecial:
		return nil
	case callee.Name == classfile.Constructor:
		return fail(check.InitialiserCall, "%s calls a constructor, which only invokespecial may do", in.Op).
			comparing("invokespecial", in.Op.String()).fixedBy("Use invokespecial.")
	case callee.Name[0] == '<':
		return fail(check.InitialiserCall, "%s calls %s, which only the JVM may do", in.Op, callee.Name).
			fixedBy("Remove the call: a class is initialised when it is first used.")
	case in.Op == opcode.Invokespecial:
		return p.checkSpecialOwner(callee.Class, ofInterface)
	}
	return nil
}

func (p *pass) checkSpecialOwner(owner string, ofInterface bool) *failure {
	self, supers := javaName(p.Name), p.lineage(p.Name)
	switch {
	case owner == p.Name, owner == p.Super, !p.old && slices.Contains(p.Interfaces, owner):
		return nil
	case ofInterface:
		f := fail(check.SpecialReceiver, "invokespecial names the interface %s, which %s does not implement directly", javaName(owner), self).
			comparing("a direct superinterface of "+self, javaName(owner))
		for _, direct := range supertypes(p.Class) {
			if slices.ContainsFunc(p.withSupertypes(direct), func(c *classfile.Class) bool { return c.Name == owner }) {
				return f.fixedBy("Name %s, through which the method is inherited, or add %s to the interfaces of %s.", direct, owner, self)
			}
		}
		return f.fixedBy("Call the method with invokeinterface, or add %s to the interfaces of %s.", owner, self)
	case supers.includes(owner), !p.old && p.assignable(p.Name, owner, false), supers.missing != "" && p.assume(supers, p.Name, owner):
		return nil
	}
	return fail(check.SpecialReceiver, "invokespecial names a method of %s, which is neither %s nor a superclass of it", javaName(owner), self).
		comparing(self+" or a superclass", javaName(owner)).fixedBy("Call the method with invokevirtual, or invokeinterface if it is an interface's.")
}

func (p *pass) checkHandlers() *failure {
	for i, h := range p.code.Handlers {
		for _, bound := range []struct {
			name   string
			offset int
		}{{"range starts", h.Start}, {"range ends", h.End}, {"code starts", h.Target}} {
			if p.indexAt(bound.offset) == nowhere && bound.offset != len(p.code.Bytes) {
				return fail(check.HandlerRange, "handler %d's %s at offset %d, %s", i, bound.name, bound.offset, p.misplaced(bound.offset)).
					throwing(classFormatError).fixedBy("Compute the exception table's offsets after the last change to the code.")
			}
		}
		at := p.indexAt(h.Target)
		switch exception := caught(h); {
		case p.old && h.Target == 0:
			return fail(check.HandlerRange, "handler %d starts at offset 0, where the method's entry has no exception on the stack", i).
				in(at).throwing(classFormatError).fixedBy("Move the handler's code after the code that it covers.")
		case !p.fits(exception, objectOf(throwableName)):
			return fail(check.NotThrowable, "this handler catches %s, which is not a subclass of Throwable", exception).in(at).
				comparing("a subclass of java.lang.Throwable", exception.String()).
				fixedBy("Catch a subclass of Throwable%s.", orExtend(exception))
		case p.old && p.maxStack == 0:
			return fail(check.StackOverflow, "this handler needs a word of stack for the exception, but max_stack is 0").in(at)
		}
	}
	return nil
}

func (m *method) checkVariables() *failure {
	for _, v := range m.Variables(m.code) {
		for _, offset := range []int{v.Start, v.End} {
			if m.indexAt(offset) == nowhere && offset != len(m.code.Bytes) {
				return fail(check.DebugTable, "the scope of the variable %s starts or ends at offset %d, %s", v.Name, offset, m.misplaced(offset)).
					throwing(classFormatError).fixedBy("Update the LocalVariableTable when the code changes, or drop it.")
			}
		}
	}
	return nil
}
