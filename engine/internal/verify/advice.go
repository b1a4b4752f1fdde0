package verify

import (
	"fmt"
	"math"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// advise works out the fix for a failure whose rule does not suggest one, and adds notes.
func (a *account) advise() {
	switch {
	case a.check == check.StackOverflow:
		a.adviseLimit()
	case len(a.ways) == 0:
	case a.check == check.StackHeight:
		a.adviseHeights()
	case a.check == check.StackMerge:
		a.adviseMerge()
	case a.check == check.MissingSuperInit:
		a.adviseSuper()
	case a.check == check.StackUnderflow, a.check == check.MissingReceiver && !a.blamed:
		a.adviseUnderflow()
	case a.check == check.SplitValue:
		a.adviseSplit()
	case a.fix != "" || a.bad == nil || a.edge != nil:
	case a.slot.Local:
		a.adviseLocal()
	default:
		a.adviseOperand()
	}
}

func (a *account) adviseLimit() {
	roomy := a.newPass(a.old)
	roomy.maxStack = math.MaxUint16
	f := roomy.infer()
	needed, more := max(roomy.highest, a.highest, 1), ""
	if f != nil {
		more = " or more"
		a.notef("With room enough the method has another problem: %s.", a.locate(f))
	}
	if roomy.highest == needed && roomy.deepest != a.at {
		a.markf(roomy.deepest, "the stack is highest here: %s", count(needed, "word"))
	}
	if s := a.execute(a.at, a.frames[a.at]); a.frames[a.at].reached && slices.ContainsFunc(s.stack.list(), vtype.startsPair) {
		a.notef("A long or a double counts as two words.")
	}
	a.fixedBy("The method needs max_stack %d%s and declares %d: write .limit stack %[1]d.", needed, more, a.maxStack)
	if len(a.code.Listing) == 0 {
		a.fixedBy("The method needs max_stack %d%s and declares %d: raise it (in ASM, visitMaxs or ClassWriter.COMPUTE_MAXS).", needed, more, a.maxStack)
	} else if a.maxStack == 1 {
		a.notef("Jasmin takes the limit to be 1 when a method has no .limit stack.")
	}
}

func (m *method) locate(f *failure) string {
	if f.at == nowhere {
		return f.message
	}
	return fmt.Sprintf("at offset %d, %s", m.list[f.at].Offset, f.message)
}

// leftover finds the instruction that pushes the top word which a route brings.
func (a *account) leftover(r route) int {
	frames := a.walk(r)
	height := frames[len(r)-1].stack.height()
	for i := len(r) - 1; i > 0 && r[i].via != viaException; i-- {
		if frames[i-1].stack.height() < height {
			return r[i].from
		}
	}
	return nowhere
}

func (a *account) adviseHeights() {
	late, early := a.ways[0].route, a.ways[1].route
	frames := a.walk(late)
	surplus := frames[len(late)-1].stack.height() - a.frames[a.at].stack.height()
	higher, lower := late, early
	if surplus < 0 {
		higher, lower = early, late
	}
	loops := slices.ContainsFunc(late[:len(late)-1], func(e edge) bool { return e.to == a.at })
	if at := a.emptiedBy(lower); at != nowhere && !loops {
		a.markf(at, "this handler starts with an empty stack and the exception")
		a.notef("An exception empties the operand stack, so what was pushed before the try block is gone in the handler at offset %d.", a.list[at].Offset)
		a.fixedBy("Store the pending operands in locals before the try block, or push them only after the paths have met.")
		return
	}
	extra := a.leftover(higher)
	switch words := count(max(surplus, -surplus), "word"); {
	case loops && surplus > 0:
		a.markf(extra, "pushes a value that stays")
		a.notef("Each round of the loop leaves %s more on the stack. The verifier does not count rounds, so the height must not depend on them.", words)
		a.fixedBy("Pop or use the value within the loop, or collect the values in an array or in locals.")
	case loops:
		a.notef("Each round of the loop takes %s off the stack. The verifier does not count rounds, so the height must not depend on them.", words)
		a.fixedBy("Keep the values in an array or in locals, or dup the one that each round uses up.")
	case extra != nowhere:
		a.markf(extra, "pushes a value that the other path lacks")
		a.fixedBy("Pop the value that %s leaves, or push one on the other path too.", a.describeInstruction(extra))
	default:
		a.fixedBy("Make both paths leave the same values on the stack. A handler starts with the exception on it.")
	}
}

// emptiedBy finds the last handler on a route, if operands were pending when its range began.
func (a *account) emptiedBy(r route) int {
	for _, e := range slices.Backward(r) {
		if e.via != viaException {
			continue
		}
		for _, h := range a.handlers[a.list[e.to].Offset] {
			if start := a.indexAt(h.Start); start != nowhere && a.frames[start].stack != nil {
				return e.to
			}
		}
		break
	}
	return nowhere
}

func (a *account) adviseMerge() {
	a.fixedBy("Make both paths leave the same type in %s.", a.slot)
	if a.bad == nil || a.good == nil {
		return
	}
	switch x, y := a.bad.brings, a.good.brings; {
	case x.isFresh() || y.isFresh():
		a.fixedBy("Call the constructor on each path before they meet, or use a single new before they part.")
	case conversion(x, y) != "":
		a.fix += fmt.Sprintf(" On path 1, %s.", conversion(x, y))
	case conversion(y, x) != "":
		a.fix += fmt.Sprintf(" On path 2, %s.", conversion(y, x))
	}
}

func (a *account) adviseSuper() {
	a.fixedBy("Call a constructor on every path, usually first: aload_0, then invokespecial %s/<init>.", a.Super)
	for _, e := range a.ways[0].route {
		if e.via == viaException {
			a.markf(e.to, "this handler is entered with this uninitialised")
			a.notef("If the call of super throws, or something before it does, this stays uninitialised; a handler can then only throw.")
			a.fixedBy("End the handler at offset %d with athrow, or start its range after the constructor call.", a.list[e.to].Offset)
		}
	}
}

// adviseUnderflow looks back along the path for what took the missing value.
func (a *account) adviseUnderflow() {
	r := a.ways[0].route
	frames := a.walk(r)
	if stack := a.frames[a.at].stack; stack != nil {
		a.notef("Before this instruction the stack is %s.", listValues(stack))
	}
	a.fixedBy("Push the missing value first.")
	if a.role.part == partReceiver {
		callee := a.Pool.Member(a.list[a.at].Index)
		a.fixedBy("Push the object before the arguments (aload_0 for this).")
		if m := a.declarationOf(callee); m != nil && m.IsStatic() {
			a.fixedBy("%s is static: call it with invokestatic.", callee.Name)
			return
		}
	}
	if at := a.emptiedBy(r); at != nowhere {
		a.markf(at, "this handler starts with an empty stack and the exception")
		a.fixedBy("An exception empties the operand stack: store pending operands in locals before the try block.")
		return
	}
	for i := len(r) - 1; i > 0 && r[i].via != viaException; i-- {
		if before := frames[i-1].stack; before.height() > frames[i].stack.height() || a.isVoidCall(r[i].from) {
			a.adviseConsumer(r[i].from, before, frames[i].stack.height(), i == len(r)-1)
			return
		}
	}
}

func (a *account) isVoidCall(at int) bool {
	in := &a.list[at]
	return in.Op.IsInvoke() && a.signatureOf(a.Pool.Member(in.Index).Descriptor).result.kind == unset
}

func (m *method) isInitialiser(at int) bool {
	return at != nowhere && m.list[at].Op == opcode.Invokespecial && m.Pool.Member(m.list[at].Index).Name == classfile.Constructor
}

func (a *account) adviseConsumer(at int, before *cell, left int, adjacent bool) {
	in := &a.list[at]
	var lowest vtype
	if left < before.height() {
		lowest = before.list()[left]
	}
	switch {
	case a.isVoidCall(at) && lowest.kind == fresh && (a.fits(objectOf(lowest.name), a.want) || a.want.kind == anyFresh):
		a.markf(a.indexAt(int(lowest.site)), "makes one reference")
		a.markf(at, "uses it up, and returns nothing")
		a.fixedBy("Add dup after the new at offset %d: the constructor call uses up one reference, and the copy stays.", lowest.site)
	case a.isVoidCall(at) && adjacent:
		a.markf(at, "returns nothing")
		a.fixedBy("Push the missing value: the call at offset %d has the result V, so it leaves none.", in.Offset)
	case in.Op.IsStore() && a.fits(lowest, a.want):
		dup := "dup"
		if lowest.startsPair() {
			dup = "dup2"
		}
		a.markf(at, "takes %s off the stack", lowest.phrase())
		a.fixedBy("A store removes its value. If that is the one meant, add %s before %s, or load local %d again; otherwise push the missing value.",
			dup, a.describeInstruction(at), in.Index)
	}
}

func (a *account) adviseSplit() {
	onTop := a.slot.Index == a.frames[a.at].stack.height()-1
	a.notef("A long or a double is two words, which move together. The stack is %s.", listValues(a.frames[a.at].stack))
	switch op := a.list[a.at].Op; {
	case op == opcode.Swap && onTop:
		a.fixedBy("To swap %s with the one-word value under it, use dup2_x1 then pop2. Or push them in the other order.", a.got.phrase())
	case op == opcode.Swap:
		a.fixedBy("To swap a one-word value with %s under it, use dup_x2 then pop. Or push them in the other order.", a.got.phrase())
	default:
		for _, other := range splitCures[op] {
			if a.passesAs(other) {
				a.fixedBy("Use %s.", other)
				return
			}
		}
	}
}

var splitCures = [...][]opcode.Op{
	opcode.Pop: {opcode.Pop2}, opcode.Pop2: {opcode.Pop}, opcode.Dup: {opcode.Dup2}, opcode.Dup2: {opcode.Dup},
	opcode.DupX1:  {opcode.DupX2, opcode.Dup2X1, opcode.Dup2X2},
	opcode.DupX2:  {opcode.Dup2X1, opcode.Dup2X2, opcode.DupX1},
	opcode.Dup2X1: {opcode.Dup2X2, opcode.DupX2},
	opcode.Dup2X2: {opcode.Dup2X1, opcode.DupX2},
}

func (a *account) adviseLocal() {
	in, brought := &a.list[a.at], a.bad.brings
	if entered, caller := a.strayReturn(a.bad); entered != nil {
		a.describeMerged()
		a.notef("No run takes path 1: it enters the subroutine by the jsr at offset %d and comes back after the one at offset %d. "+
			"But the subroutine uses %s, so the verifier merges that local over all its callers.", a.list[entered.at].Offset, a.list[caller].Offset, a.slot)
		a.fixedBy("Give %s %s before %s too, or copy the subroutine's code to each caller.", a.slot, a.want.phrase(), a.describeInstruction(entered.at))
		return
	}
	switch store := a.lastStore(a.bad); {
	case a.check == check.BrokenPair:
		if store == nowhere {
			store = a.bad.producer()
		}
		a.notef("A long or a double takes two slots: the one in local %d also occupies local %d.", in.Index, in.Index+1)
		if store != nowhere {
			a.fixedBy("Give the variable that %s writes a slot other than %d and %d.", a.describeInstruction(store), in.Index, in.Index+1)
		}
	case a.good != nil:
		a.adviseMergedLocal()
	case brought.kind == unset && a.bad.producer() != nowhere:
		a.fix = a.fixForgotten()
	case brought.kind == unset:
		a.adviseUnassigned()
	case brought.kind == returnAddress:
		a.fixedBy("Only ret can read a return address: use ret %d, and keep other values in other locals.", in.Index)
	case brought.endsPair():
		a.fixedBy("Local %d belongs to the %s in local %d. Count two slots for it: the next variable is in local %d.",
			in.Index, valueName(brought), in.Index-1, in.Index+1)
	default:
		a.fixedBy("Read the local that holds %s, or store one in local %d first.", a.want.phrase(), in.Index)
		if op, ok := a.sibling(brought); ok {
			a.fixedBy("Use %s to read %s; if %s was meant, the slot number is wrong.", op, brought.phrase(), a.want.phrase())
			if how := conversion(brought, a.want); how != "" && !a.want.isReference() && a.want.kind != anyReference {
				a.fixedBy("Use %s to read %s. If %s is needed, then %s.", op, brought.phrase(), a.want.phrase(), how)
			}
		}
	}
}

// describeMerged rewords the failure of a local that is right on some paths.
func (a *account) describeMerged() {
	in := &a.list[a.at]
	switch {
	case a.good == nil:
	case a.bad.brings.kind == unset:
		a.message = fmt.Sprintf("%s reads local %d, which is not assigned on every path that leads here", in.Op, in.Index)
	case a.got.kind == unset:
		a.check = check.LocalType
		a.message = fmt.Sprintf("%s reads local %d, which holds %s on one path and %s on another", in.Op, in.Index, a.bad.brings.phrase(), a.good.brings.phrase())
	}
}

func (a *account) adviseMergedLocal() {
	a.describeMerged()
	if a.bad.brings.kind != unset {
		a.fixedBy("Store the same type on both paths, or give the two variables slots of their own.")
		return
	}
	if slices.ContainsFunc(a.ways[0].route, func(e edge) bool { return e.via == viaException }) {
		a.notef("Any instruction that a handler covers may throw, so the handler cannot count on a store within its range.")
	} else {
		a.notef("The verifier follows both ways out of every branch, whatever its condition. Path 1 counts even if no run can take it.")
	}
	a.fixedBy("Assign %s on path 1 too, or give it a first value before the paths part.", a.slot)
}

func (a *account) adviseUnassigned() {
	in, parameters := &a.list[a.at], len(a.entry.localList())
	a.fixedBy("Store %s in local %d before this instruction, or correct the index.", a.want.phrase(), in.Index)
	if a.bad.edge.via != viaEntry || parameters == 0 {
		return
	}
	a.notef("On entry the locals are %s.", listLocals(a.entry))
	readsFirst := slices.ContainsFunc(a.list, func(in opcode.Instruction) bool { return in.Op.IsLoad() && in.Index == 0 })
	if a.decl.IsStatic() && in.Index <= parameters && !readsFirst && a.fits(a.entry.locals.get(in.Index-1), a.want) {
		a.fixedBy("A static method has no this, so its parameters start at local 0, which this one never reads. "+
			"If the last parameter was meant, it is local %d: lower each index by one.", in.Index-1)
	}
}

// declarationOf finds the method that a reference names among the named class and its superclasses.
func (c *class) declarationOf(member classfile.Member) *classfile.Method {
	for _, owner := range c.lineage(member.Class).classes {
		if m := owner.Method(member.Name, member.Descriptor); m != nil {
			return m
		}
	}
	return nil
}
