package engine

import (
	"errors"
	"fmt"
	"io/fs"
	"sync"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/jimage"
	"github.com/defensive-jvm/djvm/engine/internal/target"
)

// A classCache parses each class of a library once.
type classCache struct {
	parse func(name string) (*classfile.Class, error)

	mu     sync.Mutex
	parsed map[string]*classfile.Class
}

func newClassCache(parse func(name string) (*classfile.Class, error)) *classCache {
	return &classCache{parse: parse, parsed: map[string]*classfile.Class{}}
}

// class returns nil for a class that the library does not have.
func (c *classCache) class(name string) (*classfile.Class, error) {
	c.mu.Lock()
	defer c.mu.Unlock()
	if class, known := c.parsed[name]; known {
		return class, nil
	}
	class, err := c.parse(name)
	if err == nil {
		c.parsed[name] = class
	}
	return class, err
}

// installedJDK gives the classes of a JDK without running them.
type installedJDK struct {
	classpath.JDK
	*classCache
}

func openJDK(home string) (*installedJDK, error) {
	found, err := classpath.FindJDK(home)
	if err != nil {
		return nil, err
	}
	if found.Release < classpath.OldestRelease {
		return nil, fmt.Errorf("%s is JDK %d, and djvm runs the library of JDK %d to %d; name one of those with --jdk",
			found.Home, found.Release, classpath.OldestRelease, classpath.NewestRelease)
	}
	image, err := jimage.Open(found.Home)
	if err != nil {
		return nil, classpath.Plain(err)
	}
	return &installedJDK{found, newClassCache(func(name string) (class *classfile.Class, err error) {
		data, err := image.Class(name)
		if errors.Is(err, fs.ErrNotExist) {
			return nil, nil
		}
		if err == nil {
			class, err = classfile.Parse(data)
		}
		if err != nil {
			return nil, fmt.Errorf("%s in the JDK at %s: %w", name, found.Home, err)
		}
		return class, nil
	})}, nil
}

// LibraryName names the class library that the program runs on: "built-in", or as in "JDK 17".
func (p *Program) LibraryName() string {
	if jdk := p.chosenJDK(); jdk != nil {
		return fmt.Sprintf("JDK %d", jdk.Release)
	}
	return "built-in"
}

func (p *Program) chooseLibrary() *installedJDK {
	if p.options.Library == LibraryBuiltin || p.options.Library != LibraryJDK && p.builtinSuffices() {
		return nil
	}
	jdk, err := p.installed()
	if err != nil {
		return nil
	}
	if jdk.Release > classpath.NewestRelease {
		p.classes.Warnf("%s is JDK %d; djvm knows the library up to JDK %d, and will try it", jdk.Home, jdk.Release, classpath.NewestRelease)
	}
	if class, _ := p.classes.Find(p.entry.Class); class != nil { // without an entry there is no run to warn of
		if wanted := target.ReleaseOf(class); wanted > jdk.Release && wanted <= classpath.NewestRelease {
			p.classes.Warnf("%s was compiled for Java %d and runs on the library of JDK %d; --jdk names a newer one", class.Path, wanted, jdk.Release)
		}
	}
	return jdk
}

// builtinSuffices looks for a JDK only once the built-in library lacks something.
func (p *Program) builtinSuffices() bool {
	roots := []string{p.entry.Class}
	if p.noEntry != nil {
		for _, unit := range p.classes.Named() {
			roots = append(roots, unit.Name)
		}
	}
	inJDK := func(name string) (*classfile.Class, error) {
		jdk, err := p.installed()
		if err != nil {
			return nil, err
		}
		return jdk.class(name)
	}
	return p.classes.Lacks(roots, orAbsent(p.builtin.class), orAbsent(inJDK)) == ""
}

// orAbsent counts a class that cannot be read as absent. A run that needs it will say why.
func orAbsent(find func(name string) (*classfile.Class, error)) target.Platform {
	return func(name string) *classfile.Class {
		class, _ := find(name)
		return class
	}
}

// release is the version of Java whose view of a multi-release jar the program gets.
func (p *Program) release() int {
	if p.options.Library != LibraryBuiltin {
		if jdk, err := p.installed(); err == nil {
			return jdk.Release
		}
	}
	return classpath.NewestRelease
}

// platformClass returns a class of the library that runs use, or nil if it has none of that name.
func (p *Program) platformClass(name string) (*classfile.Class, error) {
	if jdk := p.chosenJDK(); jdk != nil {
		return jdk.class(name)
	}
	return p.builtin.class(name)
}

// referenceClass is platformClass for verdicts that must be a real JVM's: it
// prefers an installed JDK even where a run would not need one.
func (p *Program) referenceClass(name string) (*classfile.Class, error) {
	if p.options.Library != LibraryBuiltin {
		if jdk, err := p.installed(); err == nil {
			return jdk.class(name)
		}
	}
	return p.builtin.class(name)
}
