package builtin

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/builtin/unicode"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/lang"
	"github.com/defensive-jvm/djvm/engine/internal/lang/floattext"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const numberFormatException = "java/lang/NumberFormatException"

func initialiseBox(c *vm.Call) vm.Action {
	class := c.Method.Class
	c.Store(vm.Null, class.Field("TYPE"), vm.RefValue(c.Primitive(class.Field("value").Type.Kind).Surrogate))
	return vm.Done()
}

func initialiseBoolean(c *vm.Call) vm.Action {
	c.Store(vm.Null, c.Method.Class.Field("TRUE"), newBox(c, vm.BoolValue(true)))
	c.Store(vm.Null, c.Method.Class.Field("FALSE"), newBox(c, vm.BoolValue(false)))
	return initialiseBox(c)
}

func newBox(c *vm.Call, value vm.Value) vm.Value {
	box := c.NewObject(c.Method.Class)
	c.Store(box, c.Method.Class.Field("value"), value)
	return vm.RefValue(box)
}

// share makes one of the boxes from -128 to 127 that valueOf hands out again and again.
func share(c *vm.Call) vm.Action {
	const least, count = -128, 256
	class := c.Method.Class
	field := class.Field("cache")
	if c.Get(vm.Null, field).Ref() == vm.Null {
		c.Store(vm.Null, field, vm.RefValue(c.NewArray(c.ArrayOf(class), count)))
	}
	cache, index := c.Get(vm.Null, field).Ref(), int(c.Int(0)-least)
	if c.Element(cache, index).Ref() == vm.Null { // another thread may have been quicker
		c.SetElement(cache, index, newBox(c, c.Args[0]))
	}
	return vm.Return(c.Element(cache, index))
}

func divideUnsigned(c *vm.Call) vm.Action {
	if c.Long(1) == 0 {
		return lang.Throw(c, "java/lang/ArithmeticException", "/ by zero")
	}
	return vm.Return(c.Args[0] / c.Args[1])
}

func (l *library) numeralNatives() natives {
	radix := func(c *vm.Call) int {
		if r := int(c.Int(1)); 2 <= r && r <= 36 {
			return r
		}
		return 10
	}
	return natives{
		"signed":        func(c *vm.Call) vm.Action { return returnText(c, strconv.FormatInt(c.Long(0), radix(c))) },
		"unsigned":      func(c *vm.Call) vm.Action { return returnText(c, strconv.FormatUint(uint64(c.Long(0)), radix(c))) },
		"parse":         parsing(func(c *vm.Call, n numeral) (int64, string) { return n.signed(c.Long(2)) }),
		"parseUnsigned": parsing(func(c *vm.Call, n numeral) (int64, string) { return n.unsigned(c.Int(2), l.recent()) }),
	}
}

func parsing(parse func(*vm.Call, numeral) (int64, string)) vm.Native {
	return func(c *vm.Call) vm.Action {
		if c.Ref(0) == vm.Null {
			return lang.Throw(c, numberFormatException, "Cannot parse null string")
		}
		value, complaint := parse(c, numeral{c.Text(c.Ref(0)), c.Int(1)})
		if complaint != "" {
			return lang.Throw(c, numberFormatException, complaint)
		}
		return vm.ReturnLong(value)
	}
}

func (l *library) floatNatives(size int) natives {
	parse := func(c *vm.Call) vm.Action {
		if c.Ref(0) == vm.Null {
			return lang.ThrowNull(c)
		}
		text := c.Text(c.Ref(0))
		x, err := floattext.Parse(text, size)
		switch {
		case err != nil && l.recent(): // it quotes the text untrimmed
			return lang.Throw(c, numberFormatException, strings.Replace(err.Error(), `"`+floattext.Trim(text)+`"`, `"`+text+`"`, 1))
		case err != nil:
			return lang.Throw(c, numberFormatException, err.Error())
		case size == 32:
			return vm.ReturnFloat(float32(x))
		}
		return vm.ReturnDouble(x)
	}
	return natives{
		classfile.ClassInitialiser: initialiseBox, "parseFloat": parse, "parseDouble": parse,
		"toHexString(F)Ljava/lang/String;": func(c *vm.Call) vm.Action { return returnText(c, floattext.Hex(float64(c.Float(0)), 32)) },
		"toHexString(D)Ljava/lang/String;": func(c *vm.Call) vm.Action { return returnText(c, floattext.Hex(c.Double(0), 64)) },
	}
}

// printfDigits is (magnitude, conversion, precision, alwaysPoint).
func (l *library) printfDigits(c *vm.Call) vm.Action {
	precision := int(c.Int(2))
	if !c.Reserve(2 * int64(max(precision, 0))) {
		return c.OutOfMemory()
	}
	return returnText(c, floattext.Printf(c.Double(0), byte(c.Int(1)), precision, c.Bool(3), l.floatStyle()))
}

func characterNatives() natives {
	table := natives{
		classfile.ClassInitialiser: initialiseBox, "share": share,

		"digit": func(c *vm.Call) vm.Action { return vm.ReturnInt(unicode.DigitValue(c.Int(0), c.Int(1))) },
	}
	for name, traits := range map[string]unicode.Traits{
		"isLetter": unicode.Letter, "isDigit": unicode.Digit, "isLetterOrDigit": unicode.Letter | unicode.Digit,
		"isUpperCase": unicode.UpperCase, "isLowerCase": unicode.LowerCase, "isTitleCase": unicode.TitleCase,
		"isWhitespace": unicode.Whitespace, "isSpaceChar": unicode.SpaceChar, "isISOControl": unicode.ISOControl,
		"isDefined": unicode.Defined, "isIdentifierIgnorable": unicode.IdentifierIgnorable,
		"isJavaIdentifierStart": unicode.JavaIdentifierStart, "isJavaIdentifierPart": unicode.JavaIdentifierPart,
		"isAlphabetic": unicode.Alphabetic, "isIdeographic": unicode.Ideographic,
	} {
		table[name] = func(c *vm.Call) vm.Action { return vm.ReturnBool(unicode.Has(c.Int(0), traits)) }
	}
	for name, f := range map[string]func(rune) int32{
		"toUpperCase": unicode.ToUpper, "toLowerCase": unicode.ToLower, "toTitleCase": unicode.ToTitle,
		"getType": unicode.Category, "getNumericValue": unicode.NumericValue,
	} {
		table[name] = func(c *vm.Call) vm.Action { return vm.ReturnInt(f(c.Int(0))) }
	}
	return table
}

// samePrimitives compares as the boxes' equals do, by which all NaNs are alike and the zeros are not.
func samePrimitives(c *vm.Call) vm.Action {
	a, b := c.Ref(0), c.Ref(1)
	switch class := c.ClassOf(a); {
	case class != c.ClassOf(b):
		return vm.ReturnBool(false)
	case class.Element.Kind == vm.KindFloat:
		return vm.ReturnBool(sameReals[float32](c.Machine, a, b))
	case class.Element.Kind == vm.KindDouble:
		return vm.ReturnBool(sameReals[float64](c.Machine, a, b))
	}
	return vm.ReturnBool(slices.Equal(vm.Elements[byte](c.Machine, a), vm.Elements[byte](c.Machine, b)))
}

func sameReals[T float32 | float64](m *vm.Machine, a, b vm.Ref) bool {
	return slices.EqualFunc(vm.Elements[T](m, a), vm.Elements[T](m, b), func(x, y T) bool {
		return math.Float64bits(float64(x)) == math.Float64bits(float64(y)) || math.IsNaN(float64(x)) && math.IsNaN(float64(y))
	})
}
