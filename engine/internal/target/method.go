package target

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"
	"unicode/utf16"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

const (
	stringType  = "Ljava/lang/String;"
	stringArray = "[" + stringType
)

// Argument is a value that the entry method is called with.
type Argument struct {
	Descriptor string
	Bits       uint64   // of a primitive
	Strings    []string // the one text of a String, or the elements of a String[]
}

// SplitMethod takes apart a method as users write it: Class.name or Class/name,
// then as much of the descriptor as they care to give. The class may be left out.
func SplitMethod(spec string) (class, name, descriptor string) {
	if open := strings.IndexByte(spec, '('); open >= 0 {
		spec, descriptor = spec[:open], internalName(spec[open:])
	}
	last := strings.LastIndexAny(spec, "./")
	return internalName(spec[:max(last, 0)]), spec[last+1:], descriptor
}

// Method makes an entry point of any static method, and its arguments of args.
func (s *Set) Method(spec string, args []string) (Entry, error) {
	className, name, descriptor := SplitMethod(spec)
	if className == "" {
		return Entry{}, fmt.Errorf("--method %s: name the class as well, as in 'Main.%[1]s'", spec)
	}
	class, err := s.startClass(className)
	if err != nil {
		return Entry{}, err
	}
	method, err := pickMethod(class, name, descriptor)
	if err != nil {
		return Entry{}, fmt.Errorf("--method %s: %w", spec, err)
	}
	arguments, err := parseArguments(method.Descriptor, args)
	if err != nil {
		return Entry{}, fmt.Errorf("%s.%s%s: %w", javaName(class.Name), name, method.Descriptor, err)
	}
	return Entry{Class: class.Name, Name: name, Descriptor: method.Descriptor, Arguments: arguments}, nil
}

func pickMethod(class *classfile.Class, name, descriptor string) (*classfile.Method, error) {
	var matches, statics []*classfile.Method
	instance := false
	for _, method := range class.Methods {
		match := method.Name == name && strings.HasPrefix(method.Descriptor, descriptor)
		switch {
		case !method.Flags.Has(classfile.Static):
			instance = instance || match
		case method.Name == "<clinit>":
		case match:
			matches = append(matches, method)
		default:
			statics = append(statics, method)
		}
	}
	signatures := func(methods []*classfile.Method) string {
		var all []string
		for _, method := range methods {
			all = append(all, javaName(class.Name)+"."+method.Name+method.Descriptor)
		}
		return listed(all)
	}
	switch {
	case len(matches) == 1:
		return matches[0], nil
	case len(matches) > 1:
		return nil, errors.New("several methods have that name; give one in full:" + signatures(matches))
	case instance:
		return nil, errors.New("the method is not static, and a run can start only at a static one")
	case len(statics) == 0:
		return nil, errors.New("the class has no static methods")
	}
	return nil, errors.New("no such method; the class has these static ones:" + signatures(statics))
}

// parseArguments reads one text for each parameter. A last String[] takes all that remain.
func parseArguments(descriptor string, texts []string) ([]Argument, error) {
	params, _, err := classfile.ParseMethodDescriptor(descriptor)
	if err != nil {
		return nil, err
	}
	var rest []Argument
	if last := len(params) - 1; last >= 0 && params[last] == stringArray && len(texts) >= last {
		rest = []Argument{{Descriptor: stringArray, Strings: texts[last:]}}
		params, texts = params[:last], texts[:last]
	}
	if i := slices.IndexFunc(params, func(p string) bool { return len(p) > 1 && p != stringType }); i >= 0 {
		return nil, fmt.Errorf("parameter %d is %s; only primitives, String and a last String[] can be given on the command line",
			i+1, classfile.JavaName(params[i]))
	}
	if len(texts) != len(params) {
		return nil, fmt.Errorf("takes %d argument(s), and %d came after --", len(params), len(texts))
	}
	var arguments []Argument
	for i, param := range params {
		argument, ok := parseArgument(param, texts[i])
		if !ok {
			return nil, fmt.Errorf("argument %d is %q, which is not a value of type %s", i+1, texts[i], classfile.JavaName(param))
		}
		arguments = append(arguments, argument)
	}
	return append(arguments, rest...), nil
}

func parseArgument(descriptor, text string) (Argument, bool) {
	argument := Argument{Descriptor: descriptor}
	switch descriptor {
	case stringType:
		argument.Strings = []string{text}
		return argument, true
	case "Z":
		if strings.EqualFold(text, "true") {
			argument.Bits = 1
		}
		return argument, argument.Bits == 1 || strings.EqualFold(text, "false")
	case "C":
		units := utf16.Encode([]rune(text))
		if len(units) == 1 {
			argument.Bits = uint64(units[0])
		}
		return argument, len(units) == 1
	case "F":
		value, ok := parseFloat(text, 32)
		argument.Bits = uint64(math.Float32bits(float32(value)))
		return argument, ok
	case "D":
		value, ok := parseFloat(text, 64)
		argument.Bits = math.Float64bits(value)
		return argument, ok
	}
	base, size := 10, map[string]int{"B": 8, "S": 16, "I": 32, "J": 64}[descriptor]
	if strings.Contains(strings.ToLower(text), "0x") {
		base = 0
	}
	if descriptor == "J" {
		text = strings.TrimSuffix(strings.ToUpper(text), "L")
	}
	value, err := strconv.ParseInt(text, base, size)
	argument.Bits = uint64(value)
	return argument, err == nil
}

// parseFloat also takes the suffix of a Java literal.
func parseFloat(text string, size int) (float64, bool) {
	value, err := strconv.ParseFloat(text, size)
	if err != nil && len(text) > 1 && strings.ContainsAny(text[len(text)-1:], "fFdD") {
		value, err = strconv.ParseFloat(text[:len(text)-1], size)
	}
	return value, err == nil
}
