package notation

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

var flagsByName = map[string]classfile.Flags{
	":default-protection": 0, ":public": classfile.Public, ":private": classfile.Private, ":protected": classfile.Protected,
	":static": classfile.Static, ":final": classfile.Final, ":synchronized": classfile.Synchronized, ":super": classfile.Super,
	":volatile": classfile.Volatile, ":transient": classfile.Transient, ":native": classfile.Native,
	":interface": classfile.Interface, ":abstract": classfile.Abstract,
}

// flags joins the :access-flags, which may be any of allowed, and the :protection.
func (r *reader) flags(slots map[string]form, allowed ...string) classfile.Flags {
	var flags classfile.Flags
	add := func(f form, choices ...string) {
		if f.kind != symbol || !slices.Contains(choices, f.word) {
			r.expected("one of "+strings.Join(choices, " "), f, choices...)
		}
		flags |= flagsByName[f.word]
	}
	for _, f := range r.elements(slots[":access-flags"]) {
		add(f, allowed...)
	}
	if protection, given := slots[":protection"]; given {
		add(protection, ":public", ":private", ":protected", ":default-protection")
	}
	return flags
}

func (r *reader) class(f form) {
	slots, ok := r.slots(f, "make-class-decl", 1,
		":name", ":access-flags", ":superclass", ":interfaces", ":fields", ":methods", ":surrogate", ":status", ":superclasses", ":attrs")
	if !ok {
		return
	}
	name := slots[":name"]
	c := &classfile.Class{
		Major: classfile.Java1, Minor: 3, Pool: classfile.NewPool(), Path: r.file.Path,
		Name: slashed(r.text(name)), Super: classfile.ObjectName,
		Flags: r.flags(slots, ":public", ":final", ":super", ":interface", ":abstract"),
	}
	if c.Name == classfile.ObjectName || c.Name == "java/lang/Class" {
		r.file.Warnf(name.at, "the machine has its own %s, so this one is left out", name.word)
		return
	}
	if first, twice := r.declared[c.Name]; twice {
		r.file.Errorf(name.at, "the class %s is already declared on line %d", name.word, r.file.Line(first))
	}
	r.declared[c.Name] = name.at
	if super, given := slots[":superclass"]; given {
		c.Super = slashed(r.text(super))
	}
	for _, item := range r.elements(slots[":interfaces"]) {
		c.Interfaces = append(c.Interfaces, slashed(r.text(r.value(item))))
	}
	for _, item := range r.elements(slots[":fields"]) {
		r.field(c, r.value(item))
	}
	for _, item := range r.elements(slots[":methods"]) {
		r.method(c, r.value(item))
	}
	c.Attributes = classfile.Attributes{{Name: "SourceFile", Data: classfile.U2s(c.Pool.AddUtf8(filepath.Base(r.file.Path)))}}
	if c.Pool.Len() > largestU2 {
		r.file.Errorf(name.at, "the class %s needs %d constants, and a class holds at most %d", name.word, c.Pool.Len(), largestU2)
	}
	r.classes = append(r.classes, c)
}

func (r *reader) field(c *classfile.Class, f form) {
	if slots, ok := r.slots(f, "make-field", 2, ":name", ":sig", ":protection", ":access-flags", ":attrs"); ok {
		c.Fields = append(c.Fields, &classfile.Field{
			Name: r.text(slots[":name"]), Descriptor: slashed(r.text(slots[":sig"])),
			Flags: r.flags(slots, ":static", ":final", ":volatile", ":transient"),
		})
	}
}

func (r *reader) method(c *classfile.Class, f form) {
	slots, ok := r.slots(f, "make-java-method", 2,
		":name", ":sig", ":class-name", ":protection", ":access-flags", ":max-stack", ":max-locals", ":body", ":exception-table", ":attrs")
	if !ok {
		return
	}
	m := &classfile.Method{
		Name: r.text(slots[":name"]), Descriptor: slashed(r.text(slots[":sig"])),
		Flags: r.flags(slots, ":static", ":final", ":synchronized", ":native", ":abstract"),
	}
	if owner, given := slots[":class-name"]; given && slashed(r.text(owner)) != c.Name {
		r.file.Warnf(owner.at, "this method is declared in %s, whatever its :class-name says", c.Name)
	}
	c.Methods = append(c.Methods, m)
	body := slots[":body"]
	if body.calls(":native-method") || body.calls("make-tv") {
		m.Flags |= classfile.Native
	} else if instructions := r.elements(body); len(instructions) > 0 {
		m.Code = r.code(c.Pool, instructions)
		m.Code.MaxStack, m.Code.MaxLocals = r.limit(f, slots, ":max-stack"), r.limit(f, slots, ":max-locals")
		for _, entry := range r.elements(slots[":exception-table"]) {
			m.Code.Handlers = append(m.Code.Handlers, r.handler(entry))
		}
	}
}

func (r *reader) limit(method form, slots map[string]form, key string) int {
	f, given := slots[key]
	if !given {
		r.file.Errorf(method.at, "this method has a body, so it needs its %s", key)
		return 0
	}
	return r.u2(f)
}

const largestU2 = 1<<16 - 1

func (r *reader) u2(f form) int {
	if f.kind != integer || f.number < 0 || f.number > largestU2 {
		r.expected("a number from 0 to 65535", f)
		return 0
	}
	return int(f.number)
}

func (r *reader) handler(f form) classfile.Handler {
	if len(f.items) != 4 {
		r.expected(`(start end handler "class"), with nil for any class`, f)
		return classfile.Handler{}
	}
	h := classfile.Handler{Start: r.u2(f.items[0]), End: r.u2(f.items[1]), Target: r.u2(f.items[2])}
	if class := f.items[3]; class.kind != list {
		h.Catch = slashed(r.text(class))
	}
	return h
}
