package tui

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine"
	"github.com/defensive-jvm/djvm/tui/internal/draw"
)

// everything is the window for a list that is known to be short enough to read whole.
var everything = engine.Window{Count: math.MaxInt32}

func (s *session) classesSheet(room size) sheet {
	if s.class.Name != "" {
		return s.membersSheet()
	}
	sh := sheet{empty: "No classes."}
	addList(&sh, s.debugger.Classes, func(_ int, class engine.Class) row {
		r := classRow(class)
		if dot := strings.LastIndexByte(class.Name, '.'); dot > 0 && r.line.Width()+r.tag.Width() >= room.width && s.panes[classesPane].left == 0 {
			brief := class
			brief.Name = "…" + class.Name[dot+1:]
			r.whole, r.line = r.line, classRow(brief).line
		}
		r.open = func() { s.openClass(class) }
		return r
	})
	return sh
}

func classRow(class engine.Class) row {
	r := row{line: changeMark(class.Changed).Add(pick(class.Library, draw.Faint, draw.Plain), class.Name), object: class.Surrogate}
	if class.Surrogate != 0 {
		r.line = r.line.Add(draw.Ref, " "+address(class.Surrogate))
	}
	if class.Defined {
		r.line = r.line.Add(draw.Keyword, " generated")
	}
	r.tag = draw.Text(pick(class.Changed, draw.Changed, draw.Faint), class.Status)
	return r
}

func (s *session) membersSheet() sheet {
	class := s.class
	if now, ok := s.findClass(func(c engine.Class) bool { return c.ID == class.ID }); ok {
		class = now
	}
	var sh sheet
	title := classRow(class)
	title.line = title.line.With(draw.Bold)
	sh.addRows(title)
	if class.Defined {
		sh.addRows(row{line: draw.Text(draw.Faint, "   :save writes it as a class file"), open: func() { s.askCommand("save ") }})
	}
	for _, super := range class.Supers {
		sh.addRows(row{
			line: draw.Text(draw.Faint, "   extends ").Add(draw.Plain, super),
			open: func() { s.complain(s.openNamed(super)) },
		})
	}
	members := func(window engine.Window) engine.Page[engine.Member] { return s.debugger.Members(class.ID, window) }
	addList(&sh, members, func(_ int, m engine.Member) row {
		line := draw.Text(draw.Plain, "   "+m.Name).Add(draw.Faint, pick(m.Method, "", " ")+m.Descriptor)
		r := row{line: line.Add(draw.Keyword, "  "+m.Modifiers)}
		if m.HasCode {
			at := engine.Location{Method: engine.MethodID{Class: class.ID, Name: m.Name, Descriptor: m.Descriptor}}
			r.at, r.open = &at, func() { s.openCode(at) }
		} else if strings.Contains(m.Modifiers, "static") && !m.Method {
			r.object = class.Surrogate
		}
		return r
	})
	return sh
}

func (s *session) findClass(wanted func(engine.Class) bool) (engine.Class, bool) {
	const batch = 128
	for first := 0; ; first += batch {
		classes := s.debugger.Classes(engine.Window{First: first, Count: batch}).Rows
		if i := slices.IndexFunc(classes, wanted); i >= 0 {
			return classes[i], true
		}
		if len(classes) < batch {
			return engine.Class{}, false
		}
	}
}

// classNamed finds a class by its name, with dots or slashes, with or without its package.
func (s *session) classNamed(name string) (engine.Class, error) {
	name = strings.ReplaceAll(name, "/", ".")
	class, ok := s.findClass(func(c engine.Class) bool { return strings.ReplaceAll(c.Name, "/", ".") == name })
	if !ok {
		class, ok = s.findClass(func(c engine.Class) bool { return strings.HasSuffix(c.Name, "."+name) })
	}
	if !ok {
		return class, fmt.Errorf("the class table has no %s", name)
	}
	return class, nil
}

func (s *session) openClass(class engine.Class) {
	before := s.class
	s.visit(classesPane, func() { s.class = before })
	s.class = class
}

// openMember opens a method's code, or else the members of its class.
func (s *session) openMember(member engine.MethodID) {
	if s.debugger.Code(member, engine.Window{}).Total > 0 {
		s.openCode(engine.Location{Method: member})
		return
	}
	class, ok := s.findClass(func(c engine.Class) bool { return c.ID == member.Class })
	if !ok {
		s.sayf("%s is not in the class table yet", strings.ReplaceAll(member.Class.Name, "/", "."))
		return
	}
	s.openClass(class)
}

// openNamed opens a class, or a method written as Class.method with or without its descriptor.
func (s *session) openNamed(name string) error {
	class, err := s.classNamed(name)
	if err == nil {
		s.openClass(class)
		return nil
	}
	head, _, _ := strings.Cut(name, "(")
	dot := strings.LastIndexByte(head, '.')
	owner := s.listing.method.Class
	if dot >= 0 {
		if class, err = s.classNamed(head[:dot]); err != nil {
			return err
		}
		owner = class.ID
	}
	for _, m := range s.debugger.Members(owner, everything).Rows {
		if wanted := name[dot+1:]; m.HasCode && (wanted == m.Name || wanted == m.Name+m.Descriptor) {
			s.openCode(engine.Location{Method: engine.MethodID{Class: owner, Name: m.Name, Descriptor: m.Descriptor}})
			return nil
		}
	}
	return fmt.Errorf("there is no class, and no method with code, named %s", name)
}

// save writes a class under a folder. The class is the one named, or open in the classes pane, or shown in the code pane.
func (s *session) save(arguments string) error {
	name, dir, _ := strings.Cut(arguments, " ")
	id := pick(s.class.Name != "", s.class.ID, s.listing.method.Class)
	if name != "" {
		class, err := s.classNamed(name)
		if err != nil {
			return err
		}
		id = class.ID
	}
	file, err := s.debugger.SaveClass(id, cmp.Or(strings.TrimSpace(dir), "."))
	if err == nil {
		s.sayf("wrote %s", file)
	}
	return err
}
