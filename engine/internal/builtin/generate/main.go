// Generate rebuilds the built-in library's classes and its table of
// characters. It is run by go generate, in the library's folder.
package main

import (
	"log"
	"os"

	"github.com/defensive-jvm/djvm/engine/internal/builtin/javac"
)

func main() {
	log.SetFlags(0)
	if err := generate(); err != nil {
		log.Fatal(err)
	}
}

// generate leaves the old classes alone unless the new ones compile.
func generate() error {
	compiler, err := javac.Find(javac.Release)
	if err != nil {
		return err
	}
	properties, err := javac.Properties(compiler)
	if err != nil {
		return err
	}
	if err := os.WriteFile("unicode/properties.txt", properties, 0o644); err != nil {
		return err
	}
	const fresh = "classes.new"
	if err := os.RemoveAll(fresh); err != nil {
		return err
	}
	if err := javac.Compile(compiler, "src", fresh); err != nil {
		return err
	}
	if err := os.RemoveAll("classes"); err != nil {
		return err
	}
	return os.Rename(fresh, "classes")
}
