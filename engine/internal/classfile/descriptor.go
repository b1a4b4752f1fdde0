package classfile

import (
	"errors"
	"fmt"
	"strings"
)

// MaxDimensions is the most that an array type may have.
const MaxDimensions = 255

var primitiveNames = [...]string{
	'B': "byte", 'C': "char", 'D': "double", 'F': "float", 'I': "int", 'J': "long", 'S': "short", 'V': "void", 'Z': "boolean",
}

func primitiveName(letter byte) string {
	if int(letter) < len(primitiveNames) {
		return primitiveNames[letter]
	}
	return ""
}

// cutType splits the field type at the start of s from what follows it.
func cutType(s string) (fieldType, rest string, err error) {
	element := strings.TrimLeft(s, "[")
	end := len(s) - len(element)
	switch {
	case end > MaxDimensions:
		return "", "", fmt.Errorf("an array has %d dimensions, and the limit is %d", end, MaxDimensions)
	case element == "":
		return "", "", errors.New("a type is missing at the end")
	case element[0] == 'V':
		return "", "", errors.New("void (V) can only be the result of a method")
	case element[0] == 'L':
		length := strings.IndexByte(element, ';')
		if length < 0 {
			name, _, _ := strings.Cut(element, ")")
			return "", "", fmt.Errorf("the class type %s lacks its closing semicolon", name)
		}
		if length == 1 {
			return "", "", errors.New("there is no class name between L and the semicolon")
		}
		end += length
	case primitiveName(element[0]) == "":
		return "", "", fmt.Errorf("no type starts with %q: a type is one of B C D F I J S Z, Lname; or [type", element[:1])
	}
	return s[:end+1], s[end+1:], nil
}

// CheckFieldDescriptor says what, if anything, keeps s from being one field type.
// The class name within it is not examined.
func CheckFieldDescriptor(s string) error {
	fieldType, rest, err := cutType(s)
	if err == nil && rest != "" {
		return fmt.Errorf("%q follows the complete type %s", rest, fieldType)
	}
	return err
}

// ParseMethodDescriptor splits a method descriptor into field descriptors; result may be "V".
// Class names within it are not examined.
func ParseMethodDescriptor(descriptor string) (params []string, result string, err error) {
	result, err = scanMethodDescriptor(descriptor, func(param string) { params = append(params, param) })
	if err != nil {
		return nil, "", fmt.Errorf("illegal method descriptor %q: %w", descriptor, err)
	}
	return params, result, nil
}

func scanMethodDescriptor(descriptor string, visit func(param string)) (result string, err error) {
	rest, ok := strings.CutPrefix(descriptor, "(")
	if !ok {
		return "", errors.New("it does not start with (")
	}
	for !strings.HasPrefix(rest, ")") {
		if rest == "" {
			return "", errors.New("no ) closes the parameters")
		}
		var param string
		if param, rest, err = cutType(rest); err != nil {
			return "", err
		}
		visit(param)
	}
	if result = rest[1:]; result == "V" {
		return result, nil
	}
	return result, CheckFieldDescriptor(result)
}

// Words is the number of stack or local words that a value of a type takes: 0 for V, 2 for J and D.
func Words(descriptor string) int {
	switch descriptor {
	case "V", "":
		return 0
	case "J", "D":
		return 2
	default:
		return 1
	}
}

// ParameterWords is the number of words in a method's parameters, not counting a receiver.
// Of an illegal descriptor it counts the part that makes sense.
func ParameterWords(descriptor string) int {
	words := 0
	_, _ = scanMethodDescriptor(descriptor, func(param string) { words += Words(param) })
	return words
}

// Dimensions is the number of array dimensions in a descriptor or class name.
func Dimensions(descriptor string) int {
	return len(descriptor) - len(strings.TrimLeft(descriptor, "["))
}

// JavaName spells a field descriptor as Java source does: "[Ljava/lang/String;" is
// "java.lang.String[]". Anything else is taken for a class name.
func JavaName(descriptor string) string {
	dimensions := Dimensions(descriptor)
	name := descriptor[dimensions:]
	if len(name) == 1 && primitiveName(name[0]) != "" {
		name = primitiveName(name[0])
	} else if strings.HasPrefix(name, "L") && strings.HasSuffix(name, ";") {
		name = name[1 : len(name)-1]
	}
	return strings.ReplaceAll(name, "/", ".") + strings.Repeat("[]", dimensions)
}

// ClassDescriptor gives the field descriptor for the name in a Class constant.
func ClassDescriptor(name string) string {
	if strings.HasPrefix(name, "[") {
		return name
	}
	return "L" + name + ";"
}

// ClassName is the inverse of ClassDescriptor. It is empty for a primitive type.
func ClassName(descriptor string) string {
	switch {
	case strings.HasPrefix(descriptor, "["):
		return descriptor
	case strings.HasPrefix(descriptor, "L"):
		return strings.TrimSuffix(descriptor[1:], ";")
	default:
		return ""
	}
}
