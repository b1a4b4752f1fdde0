package tui

import (
	"fmt"
	"regexp"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

func (s *session) showValue(expression string) error {
	value, err := s.debugger.Print(expression)
	if err == nil {
		s.message = draw.Text(draw.Plain, expression).Add(draw.Faint, " = ").Join(typedLine(value))
	}
	return err
}

// objectNamed evaluates an expression that has to give an object.
func (s *session) objectNamed(expression string) (engine.Address, error) {
	value, err := s.debugger.Print(expression)
	if err == nil && value.Object == 0 {
		err = fmt.Errorf("%s is %s, not an object", expression, typedLine(value))
	}
	return value.Object, err
}

func (s *session) inspect(expression string) error {
	object, err := s.objectNamed(expression)
	if err == nil {
		s.openObject(object)
	}
	return err
}

func (s *session) askSet() {
	place := s.cursorRow().place
	s.askCommand("set " + pick(place == "", "", place+" = "))
}

// set takes an assignment, with or without gdb's word "var" before it.
func (s *session) set(assignment string) error {
	parts := regexp.MustCompile(`^(?:var(?:iable)? +)?([^= ][^=]*)=(.+)$`).FindStringSubmatch(assignment)
	if parts == nil {
		return errUsage
	}
	if !s.canMove() {
		return nil
	}
	place := strings.TrimSpace(parts[1])
	if err := s.debugger.Set(place, strings.TrimSpace(parts[2])); err != nil {
		return err
	}
	s.event, s.trace = "", trace{}
	s.refresh()
	err := s.showValue(place)
	s.message = s.message.Add(draw.Faint, "   a new future starts here")
	return err
}

func (s *session) watchesSheet(size) sheet {
	sh := sheet{empty: "None. p pins the value under the cursor, and :display any expression."}
	for _, d := range s.debugger.Displays() {
		start := changeMark(d.Changed).Add(draw.Faint, fmt.Sprintf("%d ", d.ID)).Add(draw.Plain, d.Expression+"  ")
		r := slotRow(start, engine.Slot{Value: d.Value, Expr: d.Expression, Changed: d.Changed})
		if d.Problem != "" {
			r = row{line: start.Add(draw.Faint, d.Problem)}
		}
		r.remove = func() { s.complain(s.debugger.Unpin(d.ID)) }
		sh.addRows(r)
	}
	return sh
}

func (s *session) pin(expression string) error {
	_, err := s.debugger.Pin(expression)
	if err == nil {
		s.raise(watchesPane)
	}
	return err
}

func (s *session) unpin(numbers string) error {
	var all []int
	for _, d := range s.debugger.Displays() {
		all = append(all, d.ID)
	}
	_, err := forNumbers(numbers, all, s.debugger.Unpin)
	return err
}
