// Package expr reads and evaluates the debugger's expressions: Java's literals
// and operators over the places of a paused machine. It never runs guest code.
package expr

import "fmt"

// An Expr is a parsed expression.
type Expr struct {
	source string
	root   node
}

// String returns the text that the expression was parsed from.
func (e *Expr) String() string { return e.source }

// A node is one of the types below.
type node interface{ isNode() }

type (
	literal struct{ value Value }
	address struct{ object uint32 } // @5
	name    struct{ text string }
	// A selector is of.field, or of.owner::field to reach a hidden field.
	selector struct {
		of           node
		owner, field string
	}
	index struct{ of, at node }
	unary struct {
		op      operator
		operand node
	}
	binary struct {
		op          operator
		left, right node
	}
	conditional struct{ test, then, otherwise node }
)

func (*literal) isNode()     {}
func (*address) isNode()     {}
func (*name) isNode()        {}
func (*selector) isNode()    {}
func (*index) isNode()       {}
func (*unary) isNode()       {}
func (*binary) isNode()      {}
func (*conditional) isNode() {}

// An operator is spelt as in Java.
type operator string

// precedence is how tightly a binary operator binds, or 0 for anything else.
func (op operator) precedence() int {
	switch op {
	case "||":
		return 1
	case "&&":
		return 2
	case "|":
		return 3
	case "^":
		return 4
	case "&":
		return 5
	case "==", "!=":
		return 6
	case "<", "<=", ">", ">=":
		return 7
	case "<<", ">>", ">>>":
		return 8
	case "+", "-":
		return 9
	case "*", "/", "%":
		return 10
	}
	return 0
}

// A SyntaxError says where an expression stops making sense.
type SyntaxError struct {
	Column int // 1-based, in characters
	Cause  string
}

func (e *SyntaxError) Error() string { return fmt.Sprintf("column %d: %s", e.Column, e.Cause) }

// dottedName spells a chain of plain names, such as java.lang.Math, or
// returns "" for any other node.
func dottedName(n node) string {
	switch n := n.(type) {
	case *name:
		return n.text
	case *selector:
		if prefix := dottedName(n.of); prefix != "" && n.owner == "" {
			return prefix + "." + n.field
		}
	}
	return ""
}
