package classfile

import (
	"cmp"
	"fmt"
	"strings"
	"unicode"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// A nameKind is a use of a name, with the characters that it may not contain.
type nameKind struct{ noun, forbidden string }

var (
	className    = nameKind{"class", ".;["}
	fieldName    = nameKind{"field", ".;[/"}
	variableName = nameKind{"variable", ".;[/"}
	methodName   = nameKind{"method", ".;[/<>"}
)

// nameFlaw says what is wrong with a name, or returns "".
func (c *Class) nameFlaw(name string, kind nameKind) string {
	if name == "" {
		return "is empty"
	}
	if i := strings.IndexAny(name, kind.forbidden); i >= 0 {
		return fmt.Sprintf("contains %q", name[i])
	}
	if strings.Contains(name, "//") || c.Major >= Java5 && (name[0] == '/' || name[len(name)-1] == '/') {
		return "has a slash with no name beside it"
	}
	if c.Major >= Java5 {
		return ""
	}
	for i, r := range name {
		if r != '/' && !isIdentifierStart(r) && (i == 0 || !isIdentifierPart(r)) {
			return fmt.Sprintf("has %q where a Java identifier cannot, which needs class version %d or later, not %d", r, Java5, c.Major)
		}
	}
	return ""
}

func isIdentifierStart(r rune) bool {
	return unicode.In(r, unicode.L, unicode.Nl, unicode.Sc, unicode.Pc)
}

func isIdentifierPart(r rune) bool {
	ignorable := r == 0 || 0x80 <= r && r <= 0x9f
	return ignorable || unicode.In(r, unicode.Nd, unicode.Mc, unicode.Mn, unicode.Cf)
}

func (c *Class) checkName(name string, kind nameKind) *FormatError {
	flaw := c.nameFlaw(name, kind)
	if flaw == "" {
		return nil
	}
	err := formatError(check.IllegalName, "the %s name %q %s", kind.noun, name, flaw)
	if strings.ContainsAny(name, kind.forbidden) {
		return err.fix("rename it, everywhere it is used, to a name with none of %s", strings.Join(strings.Split(kind.forbidden, ""), " "))
	}
	return err
}

// checkClassName checks the name in a Class constant, which for an array is a descriptor.
func (c *Class) checkClassName(name string) *FormatError {
	if strings.HasPrefix(name, "[") {
		return c.checkFieldType(name)
	}
	err := c.checkName(name, className)
	switch {
	case err == nil:
	case strings.HasPrefix(name, "L") && strings.HasSuffix(name, ";"):
		return err.fix("that is a descriptor; where a class is named, write %s without the L and the semicolon", withSlashes(ClassName(name)))
	case strings.Contains(name, "."):
		return err.fix("separate packages with slashes: %s", withSlashes(name))
	}
	return err
}

func withSlashes(name string) string { return strings.ReplaceAll(name, ".", "/") }

// checkNameWithin checks the class name, if any, in one well-formed type of a descriptor.
func (c *Class) checkNameWithin(descriptor, fieldType string) *FormatError {
	element := fieldType[Dimensions(fieldType):]
	if element[0] != 'L' {
		return nil
	}
	name := ClassName(element)
	flaw := c.nameFlaw(name, className)
	if flaw == "" {
		return nil
	}
	err := formatError(check.IllegalDescriptor, "in the descriptor %q, the class name %q %s", descriptor, name, flaw)
	if strings.Contains(name, ".") {
		return err.fix("separate packages with slashes: %s", withSlashes(descriptor))
	}
	return err
}

func (c *Class) checkFieldType(descriptor string) *FormatError {
	cause := CheckFieldDescriptor(descriptor)
	if cause == nil {
		return c.checkNameWithin(descriptor, descriptor)
	}
	err := formatError(check.IllegalDescriptor, "the descriptor %q is illegal: %v", descriptor, cause)
	if meant := intendedType(descriptor); CheckFieldDescriptor(meant) == nil {
		return err.fix("write %s", meant)
	}
	return err
}

// intendedType guesses the field descriptor that an illegal one stands for.
func intendedType(descriptor string) string {
	dimensions := Dimensions(descriptor)
	prefix, element := descriptor[:dimensions], withSlashes(strings.TrimSuffix(descriptor[dimensions:], ";"))
	for letter, name := range primitiveNames {
		if name != "" && (element == name || element == string(rune(letter))) {
			return prefix + string(rune(letter))
		}
	}
	if strings.Contains(element, "(") {
		return ""
	}
	return prefix + "L" + strings.TrimPrefix(element, "L") + ";"
}

func (c *Class) checkMethodType(descriptor string) *FormatError {
	var err *FormatError
	visit := func(fieldType string) { err = cmp.Or(err, c.checkNameWithin(descriptor, fieldType)) }
	result, cause := scanMethodDescriptor(descriptor, visit)
	if cause != nil {
		return formatError(check.IllegalDescriptor, "the descriptor %q is illegal: %v", descriptor, cause)
	}
	visit(result)
	return err
}

func (c *Class) checkMethodNameAndType(name, descriptor string) *FormatError {
	switch {
	case name != Constructor && name != ClassInitialiser:
		return cmp.Or(c.checkName(name, methodName), c.checkMethodType(descriptor))
	case !strings.HasSuffix(descriptor, "V"):
		return formatError(check.IllegalDescriptor, "%s must return V, but its descriptor is %q", name, descriptor)
	case name == ClassInitialiser && c.Major >= Java7 && descriptor != "()V":
		return formatError(check.IllegalDescriptor, "%s must have the descriptor ()V, not %q", name, descriptor)
	default:
		return c.checkMethodType(descriptor)
	}
}
