package verify

import (
	"cmp"
	"errors"
	"fmt"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/page"
)

// Unreadable turns the error of classfile.Parse into a problem. It reports false for any other error.
func Unreadable(name, path string, err error) (Problem, bool) {
	format, ok := errors.AsType[*classfile.FormatError](err)
	if !ok {
		return Problem{}, false
	}
	c := class{Class: &classfile.Class{Name: cmp.Or(format.Class, name), Path: path}}
	return c.formatProblem(format), true
}

func (c *class) formatProblem(err *classfile.FormatError) Problem {
	f := fail(err.Check, "%s", err.Cause).throwing(classFormatError)
	if err.Place != "" {
		f.message = err.Place + ": " + err.Cause
	}
	if err.Fix != "" {
		f.fix = strings.ToUpper(err.Fix[:1]) + err.Fix[1:] + "."
	}
	if err.Check == check.ClassVersion && strings.HasPrefix(err.Cause, "version ") {
		f.thrown = "UnsupportedClassVersionError"
	}
	if decl := c.Method(err.Method, err.Descriptor); err.Offset != nil && decl != nil && decl.Code != nil {
		// The descriptors cannot be trusted, so there is a listing but no pass.
		m := &method{class: c, decl: decl, code: decl.Code, list: c.Instructions(decl.Code)}
		a := account{graph: &graph{pass: &pass{method: m}}, failure: *f.in(classfile.InstructionIndex(m.list, *err.Offset))}
		return a.problem()
	}
	if err.Method == "" && err.Descriptor == "" {
		return c.declarationProblem(nil, f)
	}
	return c.declarationProblem(&classfile.Method{Name: err.Method, Descriptor: err.Descriptor}, f)
}

// declarationProblem reports a failure of the class or of a method's declaration, rather than of an instruction.
func (c *class) declarationProblem(decl *classfile.Method, f *failure) Problem {
	a := account{graph: &graph{pass: &pass{method: &method{class: c, decl: decl}}}, failure: *f}
	return a.problem()
}

func (a *account) problem() Problem {
	p := Problem{
		Check: string(a.check), Class: a.Name, Message: a.message, Paths: [][]int{}, Error: "java/lang/" + a.thrown,
		Expected: a.expected, Found: a.found, Fix: a.advice(),
	}
	if a.decl != nil {
		p.Method, p.Descriptor = a.decl.Name, a.decl.Descriptor
	}
	p.File, _ = a.source()
	if a.at != nowhere {
		p.Offset, p.Line = new(a.list[a.at].Offset), a.listing().Line(a.at)
	}
	for _, w := range a.allWays() {
		offsets := make([]int, len(w.route))
		for i, e := range w.route {
			offsets[i] = a.list[e.to].Offset
		}
		p.Paths = append(p.Paths, offsets)
	}
	var out page.Page
	a.render(&out, "error")
	p.Explanation = out.String()
	return p
}

// allWays are the routes to walk: where the frames only hide a mistake in the code, those to the mistake.
func (a *account) allWays() []way {
	if a.beyond != nil && len(a.beyond.ways) > len(a.ways) {
		return a.beyond.ways
	}
	return a.ways
}

func (a *account) advice() string {
	rule, _ := check.Lookup(a.check)
	if strings.HasSuffix(a.fix, ";.") { // the full stop would be taken for part of a descriptor
		return strings.TrimSuffix(a.fix, ".")
	}
	return cmp.Or(a.fix, rule.Fix)
}

func (a *account) render(out *page.Page, severity string) {
	out.Linef("%s[%s]: %s", severity, a.check, a.message)
	out.Linef("  --> %s", a.where())
	if a.at != nowhere {
		out.Listing(a.listing(), a.at, a.marks)
	}
	if a.check != check.StackHeight && a.check != check.StackMerge || len(a.ways) != 2 {
		out.Entry("expected", a.expected)
		out.Entry("found", a.found)
	}
	a.renderWays(out)
	if a.table != nil {
		out.Table("frame", a.table)
	}
	for _, note := range a.notes {
		out.Entry("note", note)
	}
	out.Entry("verdict", a.blame)
	if a.beyond != nil {
		a.beyond.render(out, "cause")
		return
	}
	out.Entry("fix", a.advice())
	rule, _ := check.Lookup(a.check)
	out.Entry("rule", fmt.Sprintf("%s (JVMS %s; java throws %s)", rule.Rule, rule.Section, a.thrown))
}

// source returns the class's source if there is one, and else the path of the class file.
func (c *class) source() (path string, lines []string) {
	if c.env.Source != nil {
		if path, lines = c.env.Source(c.Class); lines != nil {
			return path, lines
		}
	}
	return c.Path, nil
}

func (m *method) listing() page.Code {
	_, lines := m.source()
	return page.Code{Class: m.Class, Body: m.code, List: m.list, Source: lines}
}

func (a *account) where() string {
	file, lines := a.source()
	text := javaName(a.Name)
	if a.decl != nil {
		text += "." + a.decl.Name + a.decl.Descriptor
	}
	if a.at != nowhere {
		text += fmt.Sprintf(" @%d", a.list[a.at].Offset)
		if line := a.listing().Line(a.at); line > 0 && lines != nil {
			file += fmt.Sprintf(":%d", line)
		} else if line > 0 {
			text += fmt.Sprintf(" (%s:%d)", cmp.Or(a.SourceFile(), "source"), line)
		}
	}
	return strings.TrimLeft(file+"  "+text, " ")
}

func (a *account) renderWays(out *page.Page) {
	if len(a.ways) == 2 {
		out.Entry("paths", fmt.Sprintf("two paths meet at offset %d", a.list[a.meet].Offset))
		for i, w := range a.ways {
			out.Entry(fmt.Sprintf("path %d", i+1), a.spellRoute(w.route))
			out.Entry("", "brings "+w.brings)
		}
		return
	}
	if a.bad != nil && a.slot != thisSlot {
		out.Entry("from", a.describeSource(a.bad))
	}
	if len(a.ways) == 1 {
		if text := a.spellRoute(a.ways[0].route); strings.Contains(text, ",") {
			out.Entry("path", text)
		}
	}
}

var viaNames = [...]string{viaJump: "jump", viaException: "exception", viaJsr: "jsr", viaRet: "ret", viaSubroutine: "ret"}

// spellRoute gives a route as its straight stretches, as in "0-3, jump to 9-12".
func (m *method) spellRoute(r route) string {
	const most = 10
	var stretches []string
	for start := 0; start < len(r); {
		end := start
		for end+1 < len(r) && r[end+1].via == viaFall {
			end++
		}
		text := fmt.Sprint(m.list[r[start].to].Offset)
		if end > start {
			text += fmt.Sprintf("-%d", m.list[r[end].to].Offset)
		}
		if start > 0 {
			text = viaNames[r[start].via] + " to " + text
		}
		stretches, start = append(stretches, text), end+1
	}
	if len(stretches) > most {
		stretches = append([]string{stretches[0], "…"}, stretches[len(stretches)-most+2:]...)
	}
	return strings.Join(stretches, ", ")
}
