// Package jasmin turns Jasmin 2.4 assembly text into classes, and classes back into text.
//
// It keeps those quirks of Jasmin that change what a program does, and warns
// where one bites. Like Jasmin it verifies nothing, so that a broken class can
// be built and then examined. docs/jasmin.md describes the language and the
// extensions that newer class files need.
package jasmin

import (
	"path/filepath"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

// Assemble assembles a file of one or more classes. There are none if the diagnostics hold an error.
func Assemble(path string, data []byte) ([]*classfile.Class, sourcetext.Diagnostics) {
	file := sourcetext.NewFile(path, data)
	if file.Errors() > 0 {
		return nil, file.Diagnostics()
	}
	var classes []*classfile.Class
	declared := map[string]token{}
	for rest := (scanner{file: file, lexer: lexer{text: file.Text}}); !file.Hopeless(); {
		a := assembleClass(rest)
		if first, twice := declared[a.class.Name]; twice && a.class.Name != "" {
			file.Errorf(a.declared.at, "the class %s is already declared on line %d", a.class.Name, file.Line(first.at))
		}
		classes, declared[a.class.Name] = append(classes, a.class), a.declared
		rest.lexer, rest.attached = a.lexer, a.attached
		if a.upcoming().kind == endOfLine {
			break
		}
	}
	if file.Errors() == 0 {
		return classes, file.Diagnostics()
	}
	if at, cause := otherLanguage(file.Text); cause != "" {
		file.Forget()
		file.Errorf(at, "%s", cause)
	}
	return nil, file.Diagnostics()
}

// An assembler builds one class.
type assembler struct {
	scanner
	class      *classfile.Class
	pool       *classfile.Pool
	attributes attributeTable
	declared   token // the .class directive
	hasSource  bool
	hasSuper   bool

	components    [][]byte // of a record; nil for any other class
	bootstraps    int
	bootstrapUses []bootstrapUse
	loadedByLdc   []int // pool indexes that ldc would like to fit in a byte
	widenedLdc    bool

	body *body // of the method being read, or nil
}

// assembleClass reads the class that starts at a place in the file.
func assembleClass(start scanner) *assembler {
	file := start.file
	pass := func(pool *classfile.Pool) *assembler {
		a := &assembler{
			scanner: start,
			class:   &classfile.Class{Major: classfile.Java1, Minor: 3, Pool: pool, Path: file.Path},
			pool:    pool,
		}
		for !a.atNextClass() && a.begin() {
			a.classStatement()
			a.end()
		}
		a.finishClass()
		return a
	}
	a := pass(classfile.NewPool())
	if file.Errors() == 0 && a.widenedLdc && a.pool.Len() <= largestPool {
		// With their constants first in the pool, as many ldc as possible keep their
		// two bytes, and a disassembled method keeps its offsets.
		start.muted = true
		a = pass(reordered(a.pool, a.loadedByLdc))
	}
	if file.Errors() == 0 {
		if _, err := a.class.Write(); err != nil {
			file.Errorf(a.declared.at, "the class %s does not fit a class file: %v", a.class.Name, err)
		}
	}
	return a
}

// atNextClass reports whether the coming statements open another class.
func (a *assembler) atNextClass() bool {
	if a.declared.kind == endOfLine {
		return false
	}
	ahead := a.lexer
	first := ahead.nextStatement()
	for range 2 {
		if first.is(".bytecode") || first.is(".source") {
			ahead.finishLine()
			first = ahead.nextStatement()
		}
	}
	return first.is(".class") || first.is(".interface")
}

func needsSuper(class *classfile.Class) bool {
	return class.Name != classfile.ObjectName && !class.Flags.Has(classfile.Module)
}

func (a *assembler) finishClass() {
	switch class := a.class; {
	case a.file.Hopeless():
		return
	case a.declared.kind == endOfLine:
		a.file.Errorf(0, "this file declares no class; start it with .class public Name and .super %s", classfile.ObjectName)
	case !a.hasSuper && needsSuper(class):
		a.file.Errorf(a.declared.at, "this class lacks its superclass; add .super %s", classfile.ObjectName)
	}
	a.checkBootstrapUses()
	if !a.hasSource {
		a.attributes.add("SourceFile", classfile.U2s(a.pool.AddUtf8(filepath.Base(a.file.Path))))
	}
	if a.components != nil {
		a.attributes.add("Record", a.counted(a.declared, a.components))
	}
	a.class.Attributes = a.attributes.list
}
