// Package notation reads classes as the dJVM report writes them: Lisp forms of
// make-class-decl, make-field and make-java-method. The forms are data, and are never evaluated.
package notation

import (
	"path/filepath"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
	"github.com/defensive-jvm/djvm/engine/internal/spell"
)

// Read returns the classes that a file declares. There are none if the diagnostics hold an error.
func Read(path string, data []byte) ([]*classfile.Class, sourcetext.Diagnostics) {
	file := sourcetext.NewFile(path, data)
	forms := readForms(file)
	if file.Errors() > 0 {
		return nil, file.Diagnostics()
	}
	r := reader{file: file, definitions: map[string]form{}, declared: map[string]int{}, allowance: 4*len(file.Text) + 1<<16}
	for _, f := range forms {
		r.define(f)
	}
	r.findClasses(forms)
	if len(r.classes) == 0 && file.Errors() == 0 {
		hint := ""
		if strings.Contains(file.Text, ".class ") {
			hint = "; if it is Jasmin, give it the ending .j"
		}
		file.Errorf(0, "this file has no (make-class-decl ...) form%s", hint)
	}
	if file.Errors() > 0 {
		return nil, file.Diagnostics()
	}
	return r.classes, file.Diagnostics()
}

type reader struct {
	file        *sourcetext.File
	definitions map[string]form
	allowance   int // how many more bytes of definitions may be read in place of their names
	classes     []*classfile.Class
	declared    map[string]int // where each class is
}

// define remembers (defconst name value) and (defun name () value), as the report names its constants.
func (r *reader) define(f form) {
	isConstant := f.calls("defconst") && len(f.items) >= 3
	isFunction := f.calls("defun") && len(f.items) >= 4 && f.items[2].kind == list && len(f.items[2].items) == 0
	switch {
	case isConstant:
		r.definitions[f.items[1].word] = f.items[2]
	case isFunction:
		r.definitions[f.items[1].word] = f.items[len(f.items)-1]
	}
}

// value is f without (quote ...) around it, or the definition that f names.
func (r *reader) value(f form) form {
	for {
		name := f
		if len(f.items) == 1 {
			name = f.items[0]
		}
		definition, defined := r.definitions[name.word]
		switch {
		case f.calls("quote") && len(f.items) == 2:
			f = f.items[1]
		case !defined || name.kind != symbol:
			return f
		case r.allowance < definition.end-definition.at:
			r.file.Errorf(f.at, "the definition of %s refers to itself, or is used too often", name.word)
			return form{at: f.at, end: f.end}
		default:
			r.allowance -= definition.end - definition.at
			f = definition
		}
	}
}

// findClasses reads each declaration, whatever is wrapped around it.
func (r *reader) findClasses(forms []form) {
	for _, f := range forms {
		switch {
		case r.file.Hopeless():
		case f.calls("make-class-decl"):
			r.class(f)
		case len(f.items) > 0 && f.items[0].kind == symbol && spell.Nearest(f.items[0].word, []string{"make-class-decl"}) != "":
			r.expected("make-class-decl", f.items[0])
		default:
			r.findClasses(f.items)
		}
	}
}

// source is f as it was written, on one line and not too long for a message.
func (r *reader) source(f form) string {
	const longest = 60
	written := r.file.Text[f.at:f.end]
	if len(written) > longest {
		written = strings.ToValidUTF8(written[:longest], "") + "..."
	}
	return strings.Join(strings.FieldsFunc(written, sourcetext.IsSpace), " ")
}

func (r *reader) expected(what string, found form, candidates ...string) {
	hint := ""
	if meant := spell.Nearest(found.word, candidates); meant != "" {
		hint = "; did you mean " + meant + "?"
	}
	r.file.Errorf(found.at, "expected %s, found %s%s", what, r.source(found), hint)
}

// slots reads the ":key value" pairs of a constructor. Of keys, the first so many are required.
func (r *reader) slots(f form, constructor string, required int, keys ...string) (map[string]form, bool) {
	if !f.calls(constructor) {
		r.expected("("+constructor+" ...)", f)
		return nil, false
	}
	slots, errors := map[string]form{}, r.file.Errors()
	for pair := range slices.Chunk(f.items[1:], 2) {
		key := pair[0]
		_, twice := slots[key.word]
		switch {
		case key.kind != symbol || !strings.HasPrefix(key.word, ":"):
			r.expected("a key such as :name", key)
			return nil, false
		case !slices.Contains(keys, key.word):
			r.expected("a key of "+constructor, key, keys...)
		case len(pair) < 2:
			r.file.Errorf(key.at, "%s lacks its value", key.word)
		case twice:
			r.file.Errorf(key.at, "%s is given twice", key.word)
		default:
			slots[key.word] = r.value(pair[1])
		}
	}
	for _, key := range keys[:required] {
		if _, given := slots[key]; !given {
			if r.file.Errors() == errors {
				r.file.Errorf(f.at, "this %s lacks its %s", constructor, key)
			}
			return nil, false
		}
	}
	return slots, true
}

// elements reads (list a b), '(a b) or nil.
func (r *reader) elements(f form) []form {
	if f.kind != list {
		r.expected("a list", f)
	}
	if f.calls("list") {
		return f.items[1:]
	}
	return f.items
}

func (r *reader) text(f form) string {
	if f.kind != text {
		r.expected("a string in double quotes", f)
	}
	return f.word
}

// slashed gives a class name or a descriptor, which the report writes with dots.
func slashed(name string) string { return strings.ReplaceAll(name, ".", "/") }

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
