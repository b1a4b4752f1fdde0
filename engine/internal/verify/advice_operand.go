package verify

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
)

// adviseOperand finds the fix for a wrong word on the stack. Where it can, it tries a change out before it offers it.
func (a *account) adviseOperand() {
	for _, advice := range []func() string{
		a.fixInitialisation, a.fixDescriptor, a.fixOrder, a.fixInstruction, a.fixCast, a.fixOverload, a.fixConversion,
	} {
		if a.fix = advice(); a.fix != "" {
			return
		}
	}
}

func (a *account) fixInitialisation() string {
	switch wantsReference := a.want.kind == object || a.want.kind >= anyReference; {
	case a.check == check.AlreadyInitialised:
		if at := a.bad.producer(); a.isInitialiser(at) {
			return fmt.Sprintf("Remove one of the two calls: %s has initialised the object already. For a second object, use new again.", a.describeInstruction(at))
		}
		return "Call the constructor on the result of new (followed by dup), or on this in a constructor."
	case a.got.kind == unset && a.bad.producer() != nowhere:
		return a.fixForgotten()
	case a.got.kind == freshThis && wantsReference:
		a.notef("Until it has called super or this, a constructor may only assign the fields that its own class declares.")
		return fmt.Sprintf("Use this only after the call of %s/<init>. Compute that call's arguments from the parameters alone.", a.Super)
	case a.got.kind == fresh && wantsReference:
		return fmt.Sprintf("Initialise the object first: after the new at offset %d come dup, the arguments and invokespecial %s/<init>.", a.got.site, a.got.name)
	default:
		return ""
	}
}

// fixForgotten is for a word that an instruction has made unusable.
func (a *account) fixForgotten() string {
	a.notef("The verifier forgets an uninitialised object at a jsr, at a ret, and when its new runs again.")
	return fmt.Sprintf("Call the object's constructor before %s, or create it afterwards.", a.describeInstruction(a.bad.producer()))
}

// orExtend offers to make a class an exception, unless it is the platform's.
func orExtend(t vtype) string {
	if t.kind != object || t.isArray() || strings.HasPrefix(t.name, "java/") {
		return ""
	}
	return fmt.Sprintf(", or let %s extend java/lang/Exception", t)
}

// fixDescriptor notices that the word comes from a member which is declared with another type than the code says.
func (a *account) fixDescriptor() string {
	at := a.bad.producer()
	if at == nowhere {
		return ""
	}
	in := &a.list[at]
	if !in.Op.IsInvoke() && in.Op != opcode.Getfield && in.Op != opcode.Getstatic {
		return ""
	}
	named := a.Pool.Member(in.Index)
	descriptors := a.descriptorsOf(named, in.Op.IsInvoke())
	if slices.Contains(descriptors, named.Descriptor) {
		return ""
	}
	parameters := named.Descriptor[:strings.LastIndexByte(named.Descriptor, ')')+1]
	for _, descriptor := range descriptors {
		if result, alike := strings.CutPrefix(descriptor, parameters); alike && a.fits(typeOf(result), a.want) {
			a.notef("The verifier believes the descriptor at offset %d, and does not look the member up.", in.Offset)
			return fmt.Sprintf("Correct the descriptor at offset %d: %s declares %s as %s but the code says %s.",
				in.Offset, javaName(named.Class), named.Name, descriptor, named.Descriptor)
		}
	}
	return ""
}

// descriptorsOf lists the descriptors under which a class and its superclasses declare a member's name.
func (c *class) descriptorsOf(member classfile.Member, isMethod bool) []string {
	var descriptors []string
	for _, owner := range c.lineage(member.Class).classes {
		for _, m := range owner.Methods {
			if isMethod && m.Name == member.Name {
				descriptors = append(descriptors, m.Descriptor)
			}
		}
		for _, f := range owner.Fields {
			if !isMethod && f.Name == member.Name {
				descriptors = append(descriptors, f.Descriptor)
			}
		}
	}
	return descriptors
}

// passes reports whether an instruction could stand in the place of the failed one, given a frame.
func (a *account) passes(in opcode.Instruction, before frame) bool {
	s := step{pass: a.pass, frame: before, in: &in}
	s.apply()
	return s.failed == nil
}

func (a *account) passesAs(op opcode.Op) bool {
	in := a.list[a.at]
	in.Op = op
	return a.passes(in, a.frames[a.at])
}

// fixOrder tries to push the top value earlier.
func (a *account) fixOrder() string {
	in, before := a.list[a.at], a.frames[a.at]
	operands := len(in.Op.Info().Pops)
	if in.Op == opcode.Putfield {
		operands = 2
	} else if in.Op.IsInvoke() {
		operands = len(a.signatureOf(a.Pool.Member(in.Index).Descriptor).parameters)
		if in.Op != opcode.Invokestatic && in.Op != opcode.Invokedynamic {
			operands++
		}
	}
	values := slices.DeleteFunc(before.stack.list(), vtype.endsPair)
	last := len(values) - 1
	for place := last - 1; place >= max(len(values)-operands, 0); place-- {
		s := step{pass: a.pass}
		for _, t := range slices.Insert(slices.Clone(values[:last]), place, values[last]) {
			s.push(t)
		}
		if reordered := (frame{locals: before.locals, stack: s.stack}); a.passes(in, reordered) {
			a.notef("The stack is %s, and would be right as %s.", listValues(before.stack), listValues(s.stack))
			return fmt.Sprintf("The operands are in the wrong order: push the %s before the %s.", valueName(values[last]), valueName(values[place]))
		}
	}
	return ""
}

// sibling finds the instruction that does to t what the failed one does to another type.
func (a *account) sibling(t vtype) (opcode.Op, bool) {
	name, letter := a.list[a.at].Op.String(), t.family()
	if t.isArray() && a.role.part == partArray {
		letter = strings.NewReplacer("L", "a", "[", "a", "J", "l", "Z", "b").Replace(t.name[1:2])
	}
	candidates := []string{strings.ToLower(letter) + name[1:], strings.Replace(name, "_i", "_a", 1), strings.Replace(name, "_a", "_i", 1),
		map[string]string{"ifeq": "ifnull", "ifne": "ifnonnull", "ifnull": "ifeq", "ifnonnull": "ifne"}[name]}
	for _, candidate := range candidates {
		if op, ok := opcode.Lookup(candidate); ok && op.Info().Operands == a.list[a.at].Op.Info().Operands && a.passesAs(op) {
			return op, true
		}
	}
	return 0, false
}

func (a *account) fixInstruction() string {
	if op, ok := a.sibling(a.got); ok {
		return fmt.Sprintf("Use %s, which is the instruction for %s.", op, a.got.phrase())
	}
	if a.role.part == partArray && a.got.isArray() {
		return fmt.Sprintf("Use the instruction for the elements of %s.", a.got.phrase())
	}
	return ""
}

func (a *account) fixCast() string {
	if a.got.kind != object {
		return ""
	}
	place := "where the value is on top of the stack"
	if a.slot.Index == a.frames[a.at].stack.height()-1 {
		place = "before this instruction"
	} else if l := a.onTop(); l != nil {
		place = fmt.Sprintf("before offset %d, where the value is on top of the stack", a.list[l.at].Offset)
	}
	switch {
	case a.want.kind != object:
		if a.role.part == partArray && a.got.name == classfile.ObjectName {
			return fmt.Sprintf("Add a checkcast to the array's type %s.", place)
		}
		return ""
	case a.good != nil:
		a.notef("Where the paths meet, the verifier keeps only what they have in common: %s.", a.got)
		return fmt.Sprintf("If it is always %s here, add checkcast %s %s; on path 1 the cast may throw. Otherwise use what %s itself declares.",
			a.want.phrase(), a.want.name, place, a.got)
	case a.assignable(a.want.name, a.got.name, false):
		if a.isInitialiser(a.bad.producer()) {
			return "" // the object was just made, so its class is known exactly
		}
		a.notef("The verifier knows only the declared type, whatever the object is when the code runs. A generic result is declared as its bound.")
		return fmt.Sprintf("Add checkcast %s %s.", a.want.name, place)
	default:
		return ""
	}
}

// onTop finds the last place at which the word to blame is on top of the stack.
func (a *account) onTop() (last *link) {
	for l := a.bad.link; l != nil; l = l.next {
		if !l.slot.Local && l.slot.Index == a.frames[l.at].stack.height()-1 {
			last = l
		}
	}
	return last
}

// fixOverload looks for a method of the same name that takes the argument as it is.
func (a *account) fixOverload() string {
	if a.role.part != partArgument {
		return ""
	}
	callee := a.Pool.Member(a.list[a.at].Index)
	wanted := slices.Clone(a.signatureOf(callee.Descriptor).parameters)
	for _, taken := range []vtype{a.got, objectOf(classfile.ObjectName)} {
		wanted[a.role.number-1] = taken
		var best string
		for _, descriptor := range a.descriptorsOf(callee, true) {
			// Boolean, byte, char and short look like int; I sorts among them, so prefer it outright.
			if a.fits(a.got, taken) && slices.Equal(a.signatureOf(descriptor).parameters, wanted) && (best == "" || strings.Count(descriptor, "I") > strings.Count(best, "I")) {
				best = descriptor
			}
		}
		if best != "" {
			return fmt.Sprintf("Call %s%s, which takes %s, or pass %s.", callee.Name, best, a.got.phrase(), a.want.phrase())
		}
	}
	return ""
}

func (a *account) fixConversion() string {
	wanted := demand(a.want, a.got)
	fix := fmt.Sprintf("Push %s instead", wanted)
	if how := conversion(a.got, a.want); how != "" {
		fix += ", or " + how
	}
	switch a.role.part {
	case partResult:
		fix += fmt.Sprintf(". If %s is the right result, change the descriptor %s and the return to match", a.got.phrase(), a.decl.Descriptor)
	case partFieldValue:
		fix += fmt.Sprintf(". If %s is the right value, change the field's descriptor", a.got.phrase())
	case partThrown:
		fix += orExtend(a.got)
	case partReceiver, partHolder:
		fix += ". The object goes on the stack first, under any arguments or value"
	default:
	}
	if a.got.kind == object && a.want.kind == object {
		a.notef("%s is not a subclass of %s.", a.got, a.want)
	}
	return fix + "."
}

var boxes = [...]struct{ class, descriptor string }{
	integer: {"java/lang/Integer", "I"}, float: {"java/lang/Float", "F"}, long: {"java/lang/Long", "J"}, double: {"java/lang/Double", "D"},
}

// conversion says how to make one type of another, or is empty if there is no usual way.
func conversion(from, to vtype) string {
	isNumber := func(t vtype) bool { return t.kind == integer || t.kind == float || t.startsPair() }
	switch {
	case isNumber(from) && isNumber(to):
		return fmt.Sprintf("convert the %s with %s2%s", valueName(from), from.family(), to.family())
	case isNumber(from) && to == objectOf("java/lang/String"):
		return fmt.Sprintf("convert the %s with invokestatic java/lang/String/valueOf(%s)Ljava/lang/String;", valueName(from), boxes[from.kind].descriptor)
	case isNumber(from) && (to.kind == anyReference || slices.Contains([]string{classfile.ObjectName, "java/lang/Number", boxes[from.kind].class}, to.name)):
		box := boxes[from.kind]
		return fmt.Sprintf("box the %s with invokestatic %s/valueOf(%s)L%[2]s;", valueName(from), box.class, box.descriptor)
	case isNumber(to) && (from.name == boxes[to.kind].class || from.name == classfile.ObjectName):
		box, cast := boxes[to.kind], ""
		if from.name != box.class {
			cast = "checkcast " + box.class + " and "
		}
		return fmt.Sprintf("unbox it with %sinvokevirtual %s/%sValue()%s", cast, box.class, valueName(to), box.descriptor)
	default:
		return ""
	}
}
