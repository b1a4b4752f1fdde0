package expr

import (
	"cmp"
	"errors"
	"fmt"
	"math"
)

// truth reads a value as a condition. An int counts, because a frame holds
// booleans as ints.
func truth(v Value) (bool, error) {
	if v.Kind != Boolean && v.Kind != Int {
		return false, fmt.Errorf("expected a boolean, found a value of type %s", v.Kind)
	}
	return v.Bits != 0, nil
}

func applyUnary(op operator, v Value) (Value, error) {
	switch {
	case op == "!":
		holds, err := truth(v)
		return boolean(!holds), err
	case op == "~" && v.Kind <= Long:
		return integer(max(v.Kind, Int), ^v.Int()), nil
	case op == "-" && v.Kind <= Long:
		return integer(max(v.Kind, Int), -v.Int()), nil
	case op == "-" && v.Kind <= Double:
		return floating(v.Kind, -v.Float()), nil
	}
	return Value{}, fmt.Errorf("%s does not apply to %s", op, v.Kind)
}

// Apply combines two primitive values with a binary operator, as Java does.
func Apply(symbol string, a, b Value) (Value, error) {
	op := operator(symbol)
	switch kind := max(a.Kind, b.Kind, Int); {
	case kind <= Long:
		return applyInteger(op, kind, a, b)
	case kind <= Double:
		x, y := floating(kind, a.Float()).Float(), floating(kind, b.Float()).Float()
		if v, ok := applyFloating(op, kind, x, y); ok {
			return v, nil
		}
	}
	return Value{}, mismatch(op, a, b)
}

func mismatch(op operator, a, b Value) error {
	return fmt.Errorf("%s does not apply to %s and %s", op, a.Kind, b.Kind)
}

func applyInteger(op operator, kind Kind, a, b Value) (Value, error) {
	x, y := a.Int(), b.Int()
	if v, ok := applyOrdered(op, x, y); ok {
		return v, nil
	}
	bitwise := kind
	if a.Kind == Boolean && b.Kind == Boolean {
		bitwise = Boolean
	}
	switch op {
	case "+":
		return integer(kind, x+y), nil
	case "-":
		return integer(kind, x-y), nil
	case "*":
		return integer(kind, x*y), nil
	case "&":
		return integer(bitwise, x&y), nil
	case "|":
		return integer(bitwise, x|y), nil
	case "^":
		return integer(bitwise, x^y), nil
	case "<<", ">>", ">>>":
		return shift(op, max(a.Kind, Int), x, y), nil
	}
	switch {
	case y == 0:
		return Value{}, errors.New("division by zero")
	case op == "/":
		return integer(kind, x/y), nil
	}
	return integer(kind, x%y), nil
}

func shift(op operator, kind Kind, x, distance int64) Value {
	unsigned := uint64(x)
	distance &= 63
	if kind == Int {
		unsigned, distance = uint64(uint32(x)), distance&31
	}
	switch op {
	case "<<":
		return integer(kind, x<<distance)
	case ">>":
		return integer(kind, x>>distance)
	}
	return integer(kind, int64(unsigned>>distance))
}

func applyFloating(op operator, kind Kind, x, y float64) (Value, bool) {
	switch op {
	case "+":
		return floating(kind, x+y), true
	case "-":
		return floating(kind, x-y), true
	case "*":
		return floating(kind, x*y), true
	case "/":
		return floating(kind, x/y), true
	case "%":
		return floating(kind, math.Mod(x, y)), true
	}
	return applyOrdered(op, x, y)
}

func applyOrdered[T cmp.Ordered](op operator, x, y T) (Value, bool) {
	switch op {
	case "==":
		return boolean(x == y), true
	case "!=":
		return boolean(x != y), true
	case "<":
		return boolean(x < y), true
	case "<=":
		return boolean(x <= y), true
	case ">":
		return boolean(x > y), true
	case ">=":
		return boolean(x >= y), true
	}
	return Value{}, false
}
