package vm

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/spell"
)

// This file words the errors for what resolution does not find, with the near misses that do exist.

func (m *Machine) missingClass(name string) *LinkError {
	element := name
	for strings.HasPrefix(element, "[") {
		element = classfile.ClassName(element[1:])
	}
	e := linkError(check.MissingClass, noClassDefFoundError, name).
		compares("class "+dotted(element), "no such class").says("there is no class %s", dotted(element)).
		suggests(func() []string { return m.classHints(element) })
	e.absent = element
	return e
}

func (m *Machine) classHints(name string) []string {
	var known []string
	if m.options.ClassNames != nil {
		known = m.options.ClassNames()
	}
	simple := name[strings.LastIndexByte(name, '/')+1:]
	for _, common := range []string{"java/lang/", "java/io/", "java/util/"} {
		if m.peek(common+simple) != nil {
			known = append(slices.Clip(known), common+simple)
		}
	}
	meant := spell.Nearest(name, known)
	if i := slices.IndexFunc(known, func(k string) bool { return k != name && strings.HasSuffix("/"+k, "/"+simple) }); i >= 0 {
		meant = known[i]
	}
	switch {
	case meant != "":
		return []string{"Did you mean " + meant + "?"}
	case m.library.Lacks != "" && (strings.HasPrefix(name, "java/") || strings.HasPrefix(name, "javax/")):
		return []string{m.library.Lacks}
	default:
		return nil
	}
}

// declaration is a member as a near miss shows it.
type declaration struct {
	class            *Class
	name, descriptor string
}

func (d declaration) String() string {
	if strings.HasPrefix(d.descriptor, "(") {
		return d.class.String() + "." + d.name + d.descriptor
	}
	return d.class.String() + "." + d.name + " " + d.descriptor
}

func (c *Class) supertypes() []*Class {
	all := slices.Clone(c.chain)
	slices.Reverse(all)
	return append(all, c.implemented...)
}

func fieldsOf(c *Class) (all []declaration) {
	for _, class := range c.supertypes() {
		for _, f := range class.Fields {
			all = append(all, declaration{class, f.Name, f.Descriptor})
		}
	}
	return all
}

func methodsOf(c *Class) (all []declaration) {
	for _, class := range c.supertypes() {
		for _, method := range class.Methods {
			if class == c || !method.isConstructor() {
				all = append(all, declaration{class, method.Name, method.Descriptor})
			}
		}
	}
	return all
}

// namesakes returns the declarations with the wanted name. Failing that it returns those
// that differ only by a slip in the name, or else all that have the nearest name.
func namesakes(wanted declaration, all []declaration) []declaration {
	where := func(keep func(declaration) bool) []declaration {
		return slices.DeleteFunc(slices.Clone(all), func(d declaration) bool { return !keep(d) })
	}
	if same := where(func(d declaration) bool { return d.name == wanted.name }); len(same) > 0 {
		return same
	}
	if slips := where(func(d declaration) bool {
		return d.descriptor == wanted.descriptor && spell.Nearest(wanted.name, []string{d.name}) != ""
	}); len(slips) > 0 {
		return slips
	}
	names := make([]string, len(all))
	for i, d := range all {
		names[i] = d.name
	}
	nearest := spell.Nearest(wanted.name, names)
	return where(func(d declaration) bool { return d.name == nearest })
}

func nearMisses(wanted declaration, all []declaration) []string {
	near := namesakes(wanted, all)
	slices.SortStableFunc(near, func(a, b declaration) int {
		return cmp.Compare(likeness(b.descriptor, wanted.descriptor), likeness(a.descriptor, wanted.descriptor))
	})
	const most = 6
	var shown []string
	for _, d := range near[:min(len(near), most)] {
		shown = append(shown, d.String())
	}
	switch {
	case len(near) == 0:
		return nil
	case len(near) == 1:
		return []string{"Did you mean " + shown[0] + "?"}
	case len(near) > most:
		shown = append(shown, fmt.Sprintf("and %d more", len(near)-most))
	}
	return []string{"These exist: " + strings.Join(shown, ", ") + "."}
}

// likeness counts the bytes that two descriptors share at their start and end.
func likeness(a, b string) (shared int) {
	for ; a != "" && b != "" && a[0] == b[0]; a, b = a[1:], b[1:] {
		shared++
	}
	for ; a != "" && b != "" && a[len(a)-1] == b[len(b)-1]; a, b = a[:len(a)-1], b[:len(b)-1] {
		shared++
	}
	return shared - len(a)
}

func (m *Machine) memberHints(wanted declaration, all []declaration) []string {
	hints := nearMisses(wanted, all)
	if wanted.class.Origin == FromLibrary && m.library.Lacks != "" {
		hints = append(hints, m.library.Lacks)
	}
	return hints
}

func (m *Machine) missingField(c *Class, name, descriptor string) *LinkError {
	wanted := declaration{c, name, descriptor}
	return linkError(check.MissingField, noSuchFieldError, name).
		compares("field "+wanted.String(), "no such field").says("%s has no field %s of type %s", c, name, classfile.JavaName(descriptor)).
		suggests(func() []string { return m.memberHints(wanted, fieldsOf(c)) })
}

func (m *Machine) missingMethod(c *Class, name, descriptor string) *LinkError {
	wanted := declaration{c, name, descriptor}
	return linkError(check.MissingMethod, noSuchMethodError, javaSignature(c, name, descriptor)).
		compares("method "+wanted.String(), "no such method").says("%s has no method %s%s", c, name, descriptor).
		suggests(func() []string {
			hints := m.memberHints(wanted, methodsOf(c))
			if name == classfile.Constructor && len(hints) == 0 {
				return []string{c.String() + " declares no constructor: none is inherited, and only javac adds one."}
			}
			return hints
		})
}

func abstractCall(receiver *Class, resolved *Method) *LinkError {
	owner := "abstract class"
	if resolved.Class.IsInterface() {
		owner = "interface"
	}
	signature := strings.Replace(javaSignature(nil, resolved.Name, resolved.Descriptor), "'", "'abstract ", 1)
	wanted := declaration{receiver, resolved.Name, resolved.Descriptor}
	return linkError(check.AbstractCall, abstractMethodError, fmt.Sprintf(
		"Receiver class %s does not define or inherit an implementation of the resolved method %s of %s %s.", receiver, signature, owner, resolved.Class)).
		compares("a body for "+wanted.String(), "only the abstract "+resolved.String()).
		says("%s has no body for the abstract method %s", receiver, resolved).
		suggests(func() []string {
			return nearMisses(wanted, slices.DeleteFunc(methodsOf(receiver), func(d declaration) bool {
				return d.name == wanted.name && d.descriptor == wanted.descriptor
			}))
		})
}

// javaSignature quotes a method as HotSpot's messages do: 'void Bank.pay(int)'.
func javaSignature(c *Class, name, descriptor string) string {
	params, result, _ := classfile.ParseMethodDescriptor(descriptor) // an illegal one shows as empty
	for i, param := range params {
		params[i] = classfile.JavaName(param)
	}
	if c != nil {
		name = c.JavaName() + "." + name
	}
	return fmt.Sprintf("'%s %s(%s)'", classfile.JavaName(result), name, strings.Join(params, ", "))
}

// staticMismatch is the error for an instruction that is used where another would fit.
func staticMismatch(found member, used, fitting string) *LinkError {
	is, needs := "not static", "static"
	if found.flags.Has(classfile.Static) {
		is, needs = "static", "non-static"
	}
	return linkError(check.StaticMismatch, incompatibleClassChangeError, fmt.Sprintf("Expected %s %s %s", needs, found.what, found.name)).
		compares("a "+needs+" "+found.what, fmt.Sprintf("%s, which is %s", found.name, is)).
		says("%s needs a %s %s, but %s is %s", used, needs, found.what, found.name, is).
		suggests(func() []string {
			return []string{fmt.Sprintf("The instruction for this %s is %s.", found.what, fitting)}
		})
}
