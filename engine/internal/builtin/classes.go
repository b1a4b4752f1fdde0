package builtin

import (
	"embed"
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

//go:generate go run ./generate

//go:embed classes src
var files embed.FS

// Class parses a class of the library. It returns nil if there is none of that name.
func Class(name string) (*classfile.Class, error) {
	data, _ := files.ReadFile("classes/" + name + ".class")
	if data == nil {
		return nil, nil
	}
	class, err := classfile.Parse(data)
	if err != nil {
		return nil, fmt.Errorf("built-in class %s: %w", name, err)
	}
	return class, nil
}

// Source returns the text that a class of the library was compiled from, or nil for any other class.
func Source(class *classfile.Class) []byte {
	text, _ := files.ReadFile("src/" + classfile.Package(class.Name) + "/" + class.SourceFile())
	return text
}
