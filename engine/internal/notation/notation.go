// Package notation reads classes as the dJVM report writes them: Lisp forms of
// make-class-decl, make-field and make-java-method. The forms are data, and are never evaluated.
package notation

import (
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
