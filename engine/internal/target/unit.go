package target

import (
	"fmt"
	"runtime"
	"slices"
	"sync"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/jasmin"
	"github.com/defensive-jvm/djvm/engine/internal/notation"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

// Unit is one class of the program, which is read when it is first asked for.
type Unit struct {
	Name string // with slashes
	Path string // its file, or its place in a jar

	// Parse returns the class as it stands, with only its structure checked.
	Parse func() (*classfile.Class, error)
	// Load returns the class if its format is right as well.
	Load func() (*classfile.Class, error)

	source *Source // the text that it was made from, if that is at hand
	jar    *jar
}

// MalformedError says which file holds a class that no JVM would load.
type MalformedError struct {
	Path string
	Err  error
}

func (e *MalformedError) Error() string { return e.Path + ": " + e.Err.Error() }
func (e *MalformedError) Unwrap() error { return e.Err }

// ReleaseOf returns the release of Java that a class was compiled for.
func ReleaseOf(class *classfile.Class) int { return int(class.Major) - 44 }

func (s *Set) newUnit(name, path string, parse func() (*classfile.Class, error)) *Unit {
	u := &Unit{Name: name, Path: path}
	u.Parse = sync.OnceValues(func() (*classfile.Class, error) {
		class, err := parse()
		if err == nil && ReleaseOf(class) > classpath.NewestRelease {
			s.warnings.newer.Do(func() {
				s.Warnf("%s has class file version %d, of Java %d; djvm knows versions up to Java %d, and will try it",
					path, class.Major, ReleaseOf(class), classpath.NewestRelease)
			})
		}
		return class, err
	})
	u.Load = sync.OnceValues(func() (*classfile.Class, error) {
		class, err := u.Parse()
		if err != nil {
			return nil, err
		}
		if err := class.Check(); err != nil {
			return nil, &MalformedError{Path: path, Err: err}
		}
		return class, nil
	})
	return u
}

// parseAll reads many classes on all processors. Each unit keeps its result.
func parseAll(units []*Unit) {
	const worthAGoroutine = 64
	var group sync.WaitGroup
	for part := range slices.Chunk(units, max(worthAGoroutine, len(units)/runtime.GOMAXPROCS(0)+1)) {
		group.Go(func() {
			for _, unit := range part {
				_, _ = unit.Parse()
			}
		})
	}
	group.Wait()
}

// binaryUnit is a unit for the class file that read returns.
func (s *Set) binaryUnit(name, path string, read func() ([]byte, error)) *Unit {
	return s.newUnit(name, path, func() (*classfile.Class, error) {
		data, err := read()
		if err != nil {
			return nil, err
		}
		class, err := classfile.Parse(data)
		if err != nil {
			if kind, advice := classpath.Identify(data); kind != classpath.ClassFile && kind != classpath.Unknown {
				err = fmt.Errorf("is %s, not a class file; %s: %w", kind, advice, err)
			}
			return nil, &MalformedError{Path: path, Err: err}
		}
		class.Path = path
		return class, nil
	})
}

func (s *Set) fileUnit(name, path string) *Unit {
	return s.binaryUnit(name, path, func() ([]byte, error) { return s.read(path) })
}

// compiledUnit is a unit for a class that javac made from source.
func (s *Set) compiledUnit(name string, data []byte, source *Source) *Unit {
	unit := s.binaryUnit(name, source.Path, func() ([]byte, error) { return data, nil })
	unit.source = source
	return unit
}

func (s *Set) read(path string) ([]byte, error) {
	s.watch.Add(path)
	return classpath.ReadFile(path)
}

// assembly is what came of reading a .j or .lisp file.
type assembly struct {
	units    []*Unit
	warnings sourcetext.Diagnostics
	err      error
}

func (s *Set) assembleFile(path string) assembly {
	data, err := s.read(path)
	if err != nil {
		return assembly{err: err}
	}
	return s.assemble(path, data)
}

// Assemble reads source as the dJVM report's notation if its path ends in .lisp, and otherwise as Jasmin.
func Assemble(path string, data []byte) ([]*classfile.Class, sourcetext.Diagnostics) {
	if classpath.Ending(path) == ".lisp" {
		return notation.Read(path, data)
	}
	return jasmin.Assemble(path, data)
}

func (s *Set) assemble(path string, data []byte) assembly {
	classes, diagnostics := Assemble(path, data)
	if err := diagnostics.Err(); err != nil {
		return assembly{err: err}
	}
	result := assembly{warnings: diagnostics}
	source := newSource(path, data)
	for _, class := range classes {
		unit := s.newUnit(class.Name, path, func() (*classfile.Class, error) { return class, nil })
		unit.source = source
		result.units = append(result.units, unit)
	}
	return result
}

// use passes on the assembler's warnings, once, now that its classes are part of the program.
func (s *Set) use(a *assembly) {
	for _, warning := range a.warnings {
		s.warnings.add(warning.Error())
	}
	a.warnings = nil
}
