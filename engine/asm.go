package engine

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/target"
)

// An Assembly is what Assemble makes of one source file.
type Assembly struct {
	Classes  []ClassFile
	Warnings []string
}

// A ClassFile is a class as a JVM reads it.
type ClassFile struct {
	Name string // with slashes
	Data []byte
}

// Save writes the class into its package's folder below dir, and returns the
// file's path. A file that is there already is replaced whole or not at all.
func (c ClassFile) Save(dir string) (string, error) {
	if err := checkStorable(c.Name); err != nil {
		return "", err
	}
	path := filepath.Join(dir, filepath.FromSlash(c.Name)+".class")
	draft := filepath.Join(filepath.Dir(path), fmt.Sprintf(".djvm-%x", rand.Uint64()))
	defer os.Remove(draft)
	err := os.MkdirAll(filepath.Dir(path), 0o777)
	if err == nil {
		err = os.WriteFile(draft, c.Data, 0o666)
	}
	if err == nil {
		err = os.Rename(draft, path)
	}
	if err != nil {
		return "", fmt.Errorf("%s: cannot be written: %w", path, cmp.Or(errors.Unwrap(err), err))
	}
	return path, nil
}

func checkStorable(name string) error {
	if !filepath.IsLocal(name) || strings.ContainsAny(name, "\\\x00") || slices.Contains(strings.Split(name, "/"), "..") {
		return fmt.Errorf("the class name %q cannot be a path below the output folder", name)
	}
	return nil
}

// Assemble assembles a Jasmin file, or a .lisp file in the dJVM report's
// notation. The error holds all of the file's errors, each with its line. With
// sourceLines, stack traces will give the lines of that file in place of those
// that its .line directives give.
func Assemble(path string, sourceLines bool) (Assembly, error) {
	data, err := classpath.ReadFile(path)
	if err != nil {
		return Assembly{}, err
	}
	classes, diagnostics := target.Assemble(path, data)
	if err := diagnostics.Err(); err != nil {
		return Assembly{}, err
	}
	var assembly Assembly
	for _, warning := range diagnostics {
		assembly.Warnings = append(assembly.Warnings, warning.Error())
	}
	for _, class := range classes {
		// Writing such a class is allowed: it may be meant as an example.
		if err := class.Check(); err != nil {
			assembly.Warnings = append(assembly.Warnings, fmt.Sprintf("warning: %s: no JVM will load this class: %v", path, err))
		}
		if sourceLines {
			recordSourceLines(class, filepath.Base(path))
		}
		data, err := class.Write()
		if err := cmp.Or(err, checkStorable(class.Name)); err != nil {
			return Assembly{}, fmt.Errorf("%s: %w", path, err)
		}
		assembly.Classes = append(assembly.Classes, ClassFile{Name: class.Name, Data: data})
	}
	return assembly, nil
}

func recordSourceLines(class *classfile.Class, file string) {
	put := func(attributes *classfile.Attributes, name string, values ...int) {
		*attributes = slices.DeleteFunc(*attributes, func(a classfile.Attribute) bool { return a.Name == name })
		*attributes = append(*attributes, classfile.Attribute{Name: name, Data: classfile.U2s(values...)})
	}
	put(&class.Attributes, "SourceFile", class.Pool.AddUtf8(file))
	for _, method := range class.Methods {
		if method.Code == nil {
			continue
		}
		table := []int{0}
		for _, note := range method.Code.Listing {
			if note.Offset < len(method.Code.Bytes) {
				table[0]++
				table = append(table, note.Offset, min(note.Line, math.MaxUint16))
			}
		}
		put(&method.Code.Attributes, "LineNumberTable", table...)
	}
}
