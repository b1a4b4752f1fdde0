package classfile

import (
	"cmp"
	"math/bits"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

const visibility = Public | Private | Protected

// flagNames spells flags, indexed by bit.
type flagNames [16]string

var (
	classFlagNames  = &flagNames{4: "final", 5: "super", 9: "interface", 10: "abstract", 13: "annotation", 14: "enum", 15: "module"}
	fieldFlagNames  = &flagNames{"public", "private", "protected", "static", "final", 6: "volatile", 7: "transient", 14: "enum"}
	methodFlagNames = &flagNames{"public", "private", "protected", "static", "final", "synchronized", "bridge", 8: "native", 10: "abstract", 11: "strictfp"}
)

func (f Flags) spell(names *flagNames) string {
	var set []string
	for bit, name := range names {
		if f.Has(1 << bit) {
			set = append(set, name)
		}
	}
	return strings.Join(set, " and ")
}

// flagRule states what a kind of declaration must and must not be.
type flagRule struct {
	subject        string
	needs, forbids Flags
}

func (r flagRule) check(f Flags, names *flagNames) *FormatError {
	if missing := r.needs &^ f; missing != 0 {
		return formatError(check.IllegalFlags, "%s must be %s", r.subject, r.needs.spell(names)).fix("add %s", missing.spell(names))
	}
	if extra := r.forbids & f; extra != 0 {
		return formatError(check.IllegalFlags, "%s cannot be %s", r.subject, extra.spell(names)).fix("remove %s", extra.spell(names))
	}
	return nil
}

func checkVisibility(f Flags) *FormatError {
	if bits.OnesCount16(uint16(f&visibility)) > 1 {
		return formatError(check.IllegalFlags, "it is at once %s", (f & visibility).spell(fieldFlagNames)).fix("keep one of them")
	}
	return nil
}

// from returns f if the class is of a version that heeds it.
func (c *Class) from(major uint16, f Flags) Flags {
	if c.Major < major {
		return 0
	}
	return f
}

func (c *Class) checkClassFlags(f Flags) *FormatError {
	rule := flagRule{"a class", 0, c.from(Java5, Annotation)}
	switch {
	case f.Has(Interface):
		rule = flagRule{"an interface", c.from(Java6, Abstract), Final | c.from(Java5, Super|Enum)}
	case f.Has(Abstract):
		rule = flagRule{"an abstract class", 0, rule.forbids | Final}
	}
	rule.forbids |= c.from(Java9, Module)
	return rule.check(f, classFlagNames)
}

func (c *Class) checkFieldFlags(f Flags) *FormatError {
	var rule flagRule
	switch {
	case c.Flags.Has(Interface):
		rule = flagRule{"a field of an interface", Public | Static | Final, Volatile | Transient | c.from(Java5, Enum)}
	case f.Has(Final):
		rule = flagRule{"a final field", 0, Volatile}
	}
	return cmp.Or(rule.check(f, fieldFlagNames), checkVisibility(f))
}

func (c *Class) checkMethodFlags(m *Method) *FormatError {
	var rule flagRule
	switch {
	case m.Name == ClassInitialiser:
		return flagRule{"from class version 51, <clinit>", c.from(Java7, Static), 0}.check(m.Flags, methodFlagNames)
	case c.Flags.Has(Interface):
		return c.checkInterfaceMethodFlags(m)
	case m.Name == Constructor:
		rule = flagRule{"a constructor", 0, Static | Final | Synchronized | Native | Abstract | c.from(Java5, Bridge)}
	case m.Flags.Has(Abstract):
		rule = c.abstractMethodRule()
	}
	return cmp.Or(checkVisibility(m.Flags), rule.check(m.Flags, methodFlagNames))
}

func (c *Class) abstractMethodRule() flagRule {
	forbids := Final | Native | Private | Static | c.from(Java5, Synchronized|Strict)
	return flagRule{"an abstract method", 0, forbids &^ c.from(Java17, Strict)}
}

func (c *Class) checkInterfaceMethodFlags(m *Method) *FormatError {
	f := m.Flags
	if m.Name == Constructor {
		return formatError(check.IllegalName, "an interface cannot have a constructor").fix("remove it")
	}
	if c.Major < Java8 {
		forbids := Static | Final | Native | c.from(Java5, Private|Protected|Synchronized|Strict)
		return flagRule{"before class version 52, a method of an interface", Public | Abstract, forbids}.check(f, methodFlagNames)
	}
	if !f.Has(Public | Private) {
		return formatError(check.IllegalFlags, "a method of an interface must be public or private").fix("make it public")
	}
	err := cmp.Or(checkVisibility(f), flagRule{"a method of an interface", 0, Native | Final | Synchronized}.check(f, methodFlagNames))
	if err == nil && f.Has(Abstract) {
		return c.abstractMethodRule().check(f, methodFlagNames)
	}
	return err
}
