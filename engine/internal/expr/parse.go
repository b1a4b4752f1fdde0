package expr

import (
	"fmt"
	"strconv"
)

// maxTokens bounds an expression, and with it the depth of every recursion.
const maxTokens = 1000

// Parse reads an expression. Its error is a *SyntaxError.
func Parse(source string) (*Expr, error) {
	tokens, err := scan(source)
	if err != nil {
		return nil, err
	}
	if len(tokens) > maxTokens {
		return nil, errorAt(source, tokens[maxTokens].at, "the expression is too long")
	}
	p := parser{source: source, tokens: tokens}
	root := p.expression()
	if p.peek().kind != endToken {
		p.expected("an operator")
	}
	if p.err != nil {
		return nil, p.err
	}
	return &Expr{source: source, root: root}, nil
}

// A parser keeps its first error and from then on sees only the end.
type parser struct {
	source string
	tokens []token
	err    error
}

func (p *parser) peek() token { return p.tokens[0] }

func (p *parser) take() token {
	t := p.tokens[0]
	if t.kind != endToken {
		p.tokens = p.tokens[1:]
	}
	return t
}

func (p *parser) accept(symbol string) bool {
	if t := p.peek(); t.kind != symbolToken || t.text != symbol {
		return false
	}
	p.take()
	return true
}

func (p *parser) require(symbol string) {
	if !p.accept(symbol) {
		p.expected(strconv.Quote(symbol))
	}
}

func (p *parser) expected(what string) {
	p.fail(p.peek(), fmt.Sprintf("expected %s, found %s", what, p.peek()))
}

func (p *parser) fail(at token, cause string) {
	if p.err == nil {
		p.err = errorAt(p.source, at.at, cause)
	}
	p.tokens = p.tokens[len(p.tokens)-1:]
}

func (p *parser) expression() node {
	test := p.binary(1)
	if !p.accept("?") {
		return test
	}
	then := p.expression()
	p.require(":")
	return &conditional{test, then, p.expression()}
}

func (p *parser) binary(least int) node {
	left := p.unary()
	for {
		op := operator(p.peek().text)
		if p.peek().kind != symbolToken || op.precedence() < least {
			return left
		}
		p.take()
		left = &binary{op, left, p.binary(op.precedence() + 1)}
	}
}

func (p *parser) unary() node {
	for _, op := range []operator{"-", "!", "~"} {
		if !p.accept(string(op)) {
			continue
		}
		if op == "-" && p.peek().kind == numberToken {
			return p.number("-")
		}
		return &unary{op, p.unary()}
	}
	return p.suffixes(p.operand())
}

func (p *parser) suffixes(n node) node {
	for {
		switch t := p.peek(); {
		case p.accept("."):
			selected := &selector{of: n, field: p.name()}
			if p.accept("::") {
				selected.owner, selected.field = selected.field, p.name()
			}
			n = selected
		case p.accept("["):
			n = &index{n, p.expression()}
			p.require("]")
		case p.accept("("):
			p.fail(t, "an expression cannot call a method")
		default:
			return n
		}
	}
}

func (p *parser) name() string {
	if p.peek().kind != nameToken {
		p.expected("a name")
	}
	return p.take().text
}

func (p *parser) operand() node {
	switch t := p.peek(); t.kind {
	case nameToken:
		return &name{p.take().text}
	case literalToken:
		return &literal{p.take().value}
	case numberToken:
		return p.number("")
	case addressToken:
		object, err := strconv.ParseUint(p.take().text[1:], 10, 32)
		if err != nil {
			p.fail(t, t.text+" is too large for an address")
		}
		return &address{uint32(object)}
	}
	if !p.accept("(") {
		p.expected("a value")
		return nil
	}
	inner := p.expression()
	p.require(")")
	return inner
}

func (p *parser) number(sign string) node {
	t := p.take()
	value, err := parseNumber(sign, t.text)
	if err != nil {
		p.fail(t, err.Error())
	}
	return &literal{value}
}
