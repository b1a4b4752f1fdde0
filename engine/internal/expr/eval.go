package expr

import (
	"errors"
	"fmt"
	"strings"
)

// A PlaceKind says what sort of storage a Place is.
type PlaceKind uint8

// The kinds of place. A static is a Field of its class's surrogate.
const (
	Local PlaceKind = iota
	Stack
	Field
	Element
)

// A Place is somewhere that holds a value.
type Place struct {
	Kind   PlaceKind
	Object uint32 // of a Field or an Element
	Index  int
	// Descriptor is the declared type. A frame's word may have none.
	Descriptor string
}

// A Scope is the frame and heap that an expression is evaluated against.
type Scope interface {
	// Named finds what a bare name stands for.
	Named(name string) (Place, bool)
	// Unknown explains a name that neither Named nor Static knows.
	Unknown(name string) error
	// Static finds a static field; known is false if there is no such class.
	Static(class, field string) (place Place, known bool, err error)
	// Field finds a field of an object, as owner declares it unless that is empty.
	Field(object uint32, owner, field string) (Place, error)
	// Array gives an array's length and the descriptor of its elements.
	Array(object uint32) (length int, element string, ok bool)
	Exists(object uint32) bool
	// Text gives the contents of a string.
	Text(object uint32) (string, bool)
	Load(Place) (Value, error)
}

// Eval computes the expression's value.
func (e *Expr) Eval(scope Scope) (Value, error) { return evaluator{scope}.value(e.root) }

// Holds evaluates the expression as a condition.
func (e *Expr) Holds(scope Scope) (bool, error) { return evaluator{scope}.condition(e.root) }

// Place finds the place that the expression names.
func (e *Expr) Place(scope Scope) (Place, error) { return evaluator{scope}.place(e.root) }

// Member splits an expression of the form some.Class.field.
func (e *Expr) Member() (class, field string, ok bool) {
	if s, isSelector := e.root.(*selector); isSelector && s.owner == "" {
		class, field = dottedName(s.of), s.field
	}
	return class, field, class != ""
}

type evaluator struct{ scope Scope }

func (e evaluator) value(n node) (Value, error) {
	switch n := n.(type) {
	case *literal:
		return n.value, nil
	case *address:
		if n.object != 0 && !e.scope.Exists(n.object) {
			return Value{}, fmt.Errorf("there is no object at @%d", n.object)
		}
		return Value{Kind: Ref, Bits: uint64(n.object)}, nil
	case *unary:
		operand, err := e.value(n.operand)
		if err != nil {
			return operand, err
		}
		return applyUnary(n.op, operand)
	case *binary:
		return e.binary(n)
	case *conditional:
		holds, err := e.condition(n.test)
		if err != nil {
			return Value{}, err
		}
		if holds {
			return e.value(n.then)
		}
		return e.value(n.otherwise)
	case *selector:
		if length, ok := e.arrayLength(n); ok {
			return integer(Int, int64(length)), nil
		}
	}
	place, err := e.place(n)
	if err != nil {
		return Value{}, err
	}
	return e.scope.Load(place)
}

func (e evaluator) arrayLength(n *selector) (int, bool) {
	if n.field != "length" {
		return 0, false
	}
	object, err := e.object(n.of)
	if err != nil {
		return 0, false
	}
	length, _, ok := e.scope.Array(object)
	return length, ok
}

func (e evaluator) condition(n node) (bool, error) {
	v, err := e.value(n)
	if err != nil {
		return false, err
	}
	return truth(v)
}

func (e evaluator) binary(n *binary) (Value, error) {
	if n.op == "&&" || n.op == "||" {
		holds, err := e.condition(n.left)
		if err == nil && holds == (n.op == "&&") {
			holds, err = e.condition(n.right)
		}
		return boolean(holds), err
	}
	left, err := e.value(n.left)
	if err != nil {
		return left, err
	}
	right, err := e.value(n.right)
	if err != nil {
		return right, err
	}
	if (n.op == "==" || n.op == "!=") && isReference(left) && isReference(right) {
		return boolean(e.same(left, right) == (n.op == "==")), nil
	}
	return Apply(string(n.op), left, right)
}

func isReference(v Value) bool { return v.Kind == Ref || v.Kind == Text }

func (e evaluator) same(a, b Value) bool {
	if a == b {
		return true
	}
	textA, isA := e.text(a)
	textB, isB := e.text(b)
	return isA && isB && textA == textB
}

func (e evaluator) text(v Value) (string, bool) {
	if v.Kind == Text || v.Bits == 0 {
		return v.Text, v.Kind == Text
	}
	return e.scope.Text(uint32(v.Bits))
}

func (e evaluator) place(n node) (Place, error) {
	switch n := n.(type) {
	case *name:
		if place, ok := e.scope.Named(n.text); ok {
			return place, nil
		}
		return Place{}, e.scope.Unknown(n.text)
	case *selector:
		return e.field(n)
	case *index:
		return e.element(n)
	}
	return Place{}, errors.New("expected a local, a stack word, a field or an array element")
}

// isVariable reports whether a dotted name starts with a variable, which, as
// in Java, hides any class or package of the same name.
func (e evaluator) isVariable(dotted string) bool {
	first, _, _ := strings.Cut(dotted, ".")
	_, ok := e.scope.Named(first)
	return ok
}

func (e evaluator) field(n *selector) (Place, error) {
	if class := dottedName(n.of); class != "" && !e.isVariable(class) {
		if place, known, err := e.scope.Static(class, n.field); known {
			return place, err
		}
	}
	object, err := e.object(n.of)
	if err != nil {
		return Place{}, err
	}
	return e.scope.Field(object, n.owner, n.field)
}

func (e evaluator) object(n node) (uint32, error) {
	v, err := e.value(n)
	switch {
	case err != nil:
		return 0, err
	case v.Kind != Ref:
		return 0, fmt.Errorf("expected an object, found a value of type %s", v.Kind)
	case v.Bits != 0:
		return uint32(v.Bits), nil
	case dottedName(n) != "":
		return 0, fmt.Errorf("%s is null", dottedName(n))
	}
	return 0, errors.New("expected an object, found null")
}

func (e evaluator) element(n *index) (Place, error) {
	at, err := e.value(n.at)
	if err != nil {
		return Place{}, err
	}
	if at.Kind == Boolean || at.Kind > Int {
		return Place{}, fmt.Errorf("an index must be an int, not a %s", at.Kind)
	}
	i := int(at.Int())
	// A variable called stack or local is still reached as this.stack[i] or
	// by its slot; the frame's own words have no other name.
	switch dottedName(n.of) {
	case "local":
		return Place{Kind: Local, Index: i}, nil
	case "stack":
		return Place{Kind: Stack, Index: i}, nil
	}
	object, err := e.object(n.of)
	if err != nil {
		return Place{}, err
	}
	length, element, ok := e.scope.Array(object)
	if !ok {
		return Place{}, fmt.Errorf("@%d is not an array", object)
	}
	if i < 0 || i >= length {
		return Place{}, fmt.Errorf("index %d is outside @%d, whose length is %d", i, object, length)
	}
	return Place{Kind: Element, Object: object, Index: i, Descriptor: element}, nil
}
