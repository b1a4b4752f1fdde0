package vm

import (
	"fmt"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// checkHierarchy applies the rules of JVMS 5.3.5 to a class whose supertypes are loaded.
func (m *Machine) checkHierarchy(c *Class) error {
	for _, parent := range c.Interfaces {
		if !parent.IsInterface() {
			return linkError(check.SupertypeKind, incompatibleClassChangeError,
				fmt.Sprintf("class %s can not implement %s, because it is not an interface", c, parent)).
				compares("an interface", "class "+parent.String()).says("%s implements %s, which is a class", c, parent)
		}
		if err := m.checkSupertype(c, parent); err != nil {
			return err
		}
	}
	switch {
	case c.Super == nil:
		return nil
	case c.Super.IsInterface():
		return linkError(check.SupertypeKind, incompatibleClassChangeError, fmt.Sprintf("class %s has interface %s as super class", c, c.Super)).
			compares("a class", "interface "+c.Super.String()).says("%s extends %s, which is an interface", c, c.Super)
	case c.Super.Flags.Has(classfile.Final):
		return linkError(check.FinalSuperclass, incompatibleClassChangeError, fmt.Sprintf("class %s cannot inherit from final class %s", c, c.Super)).
			compares("a class that is not final", "final class "+c.Super.String()).says("%s extends %s, which is final", c, c.Super)
	}
	if err := m.checkSupertype(c, c.Super); err != nil {
		return err
	}
	return checkOverrides(c)
}

func (m *Machine) checkSupertype(c, parent *Class) error {
	if permitted := parent.File.PermittedSubclasses(); permitted != nil && !slices.Contains(permitted, c.Name) {
		return linkError(check.FinalSuperclass, incompatibleClassChangeError, fmt.Sprintf("class %s cannot inherit from sealed class %s", c, parent)).
			compares("one of "+dotted(strings.Join(permitted, ", ")), c.String()).says("%s is sealed, and does not permit %s", parent, c)
	}
	return checkClassAccess(c, parent)
}

func checkOverrides(c *Class) error {
	for _, ancestor := range c.Super.chain {
		for _, final := range ancestor.Methods {
			if !final.Flags.Has(classfile.Final) || final.IsStatic() {
				continue
			}
			if own := c.Method(final.Name, final.Descriptor); own != nil && own.canOverride(final) {
				return linkError(check.FinalOverride, incompatibleClassChangeError, fmt.Sprintf("class %s overrides final method %s", c, final)).
					compares("no method "+own.Name+own.Descriptor, own.String()).says("%s overrides %s, which is final", own, final)
			}
		}
	}
	return nil
}

func circular(cycle []classKey) *LinkError {
	names := make([]string, len(cycle)+1)
	for i := range names {
		names[i] = dotted(cycle[i%len(cycle)].name)
	}
	path := strings.Join(names, " → ")
	return linkError(check.CircularHierarchy, classCircularityError, cycle[0].name).
		compares("a chain of supertypes that ends at java.lang.Object", path).says("%s is its own supertype: %s", names[0], path)
}

// neededBy adds to the error for a missing supertype which class needed it.
func neededBy(c *Class, err error) error {
	if e, ok := err.(*LinkError); ok && e.absent != "" && !strings.Contains(e.message, "supertype") { //nolint:errorlint // never wrapped
		e.message += fmt.Sprintf(", and it is a supertype of %s", c)
	}
	return err
}
