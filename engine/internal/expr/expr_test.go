package expr

import (
	"errors"
	"fmt"
	"strings"
	"testing"
)

// toyScope has locals n = 3, s = "hi" at @7, a = int[2] at @8, none = null,
// and a static Bank.opened = 5.
type toyScope struct{}

func (toyScope) Named(name string) (Place, bool) {
	slot, ok := map[string]int{"n": 0, "s": 1, "a": 2, "none": 3, "odd name": 0}[name]
	return Place{Kind: Local, Index: slot}, ok
}

func (toyScope) Unknown(name string) error { return fmt.Errorf("unknown %s", name) }

func (toyScope) Static(class, _ string) (Place, bool, error) {
	return Place{Kind: Field, Object: 3, Index: 5}, class == "org.Bank", nil
}

func (toyScope) Field(_ uint32, owner, field string) (Place, error) {
	return Place{}, fmt.Errorf("no field %s::%s", owner, field)
}

func (toyScope) Array(object uint32) (int, string, bool) { return 2, "I", object == 8 }
func (toyScope) Exists(object uint32) bool               { return object < 9 }
func (toyScope) Text(object uint32) (string, bool)       { return "hi", object == 7 }

func (toyScope) Load(p Place) (Value, error) {
	locals := []Value{integer(Int, 3), FromBits(Ref, 7), FromBits(Ref, 8), FromBits(Ref, 0)}
	switch {
	case p.Kind != Local:
		return integer(Int, int64(p.Index)), nil
	case p.Index < 0 || p.Index >= len(locals):
		return Value{}, errors.New("no such local")
	}
	return locals[p.Index], nil
}

func evaluate(source string) string {
	e, err := Parse(source)
	if err != nil {
		return err.Error()
	}
	v, err := e.Eval(toyScope{})
	switch {
	case err != nil:
		return err.Error()
	case v.Kind == Float || v.Kind == Double:
		return fmt.Sprint(v.Kind, " ", v.Float())
	}
	return fmt.Sprint(v.Kind, " ", v.Int())
}

func TestExpressionsMeanWhatTheyMeanInJava(t *testing.T) {
	for source, want := range map[string]string{
		"1 + 2 * 3 - 4":          "int 3",
		"10 - 3 - 2":             "int 5",
		"2147483647 + 1":         "int -2147483648",
		"-2147483648 / -1":       "int -2147483648",
		"2147483647 + 1L":        "long 2147483648",
		"-7 % 2":                 "int -1",
		"-1 >>> 28":              "int 15",
		"1 << 33":                "int 2",
		"1L << 33":               "long 8589934592",
		"0xFFFFFFFF":             "int -1",
		"0b11 + 010 + 1_000":     "int 1011",
		"'a' + 1":                "int 98",
		`'\n'`:                   "char 10",
		"1 / 2f":                 "float 0.5",
		"1e3 / 0":                "double +Inf",
		"0.0 / 0 == 0.0 / 0":     "boolean 0",
		"~n":                     "int -4",
		"n == 3 && !(n > 3)":     "boolean 1",
		"n < 3 ? 1 : 2":          "int 2",
		"true ^ true":            "boolean 0",
		"none != null && none.x": "boolean 0",
		`s == "hi" && s != "ho"`: "boolean 1",
		`none == ""`:             "boolean 0",
		"a == @8":                "boolean 1",
		"a[a.length - 1]":        "int 1",
		"local[0] + stack[4]":    "int 7",
		"org.Bank.opened":        "int 5",
		"`odd name` + 1":         "int 4",
	} {
		if got := evaluate(source); got != want {
			t.Errorf("%s = %s, want %s", source, got, want)
		}
	}
}

func TestErrorsNameTheCause(t *testing.T) {
	for source, want := range map[string]string{
		"":                        "column 1: expected a value, found the end",
		"n = 3":                   "column 3: = assigns; compare with ==",
		"(n":                      `column 3: expected ")", found the end`,
		"n n":                     `column 3: expected an operator, found "n"`,
		"s.length()":              "column 9: an expression cannot call a method",
		`"open`:                   "column 1: this quote is never closed",
		"3000000000":              "column 1: 3000000000 does not fit an int; write 3000000000L for a long",
		"1 / 0":                   "division by zero",
		"s + 1":                   "+ does not apply to ref and int",
		"1.5 & 1":                 "& does not apply to double and int",
		"none.x":                  "none is null",
		"a[2]":                    "index 2 is outside @8, whose length is 2",
		"s[0]":                    "@7 is not an array",
		"@99":                     "there is no object at @99",
		"m":                       "unknown m",
		"s.Point::x":              "no field Point::x",
		strings.Repeat("(", 2000): "column 1001: the expression is too long",
	} {
		if got := evaluate(source); got != want {
			t.Errorf("%.20s: got %s, want %s", source, got, want)
		}
	}
}

func TestConversionNeverChangesAnInteger(t *testing.T) {
	for _, c := range []struct {
		from Value
		to   Kind
		fits bool
	}{
		{integer(Int, 127), Byte, true},
		{integer(Int, 128), Byte, false},
		{integer(Int, -1), Char, false},
		{integer(Int, -1), Long, true},
		{integer(Long, 1), Int, false},
		{integer(Int, 2), Boolean, false},
		{integer(Int, 2), Double, true},
		{floating(Double, 1), Float, false},
		{floating(Float, 1), Int, false},
		{integer(Int, 0), Ref, false},
	} {
		if _, fits := c.from.Convert(c.to); fits != c.fits {
			t.Errorf("%v to %s: fits = %t", c.from, c.to, fits)
		}
	}
}

func FuzzExpression(f *testing.F) {
	for _, seed := range []string{"a[n-2] >>> 1L", `s == "hi" ? 'x' : -1.5e3f`, "@7.Point::x", "org.Bank.opened % 0x10"} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, source string) {
		if evaluate(source) == "" {
			t.Error("neither a value nor a message")
		}
	})
}
