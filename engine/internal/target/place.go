package target

import (
	"os"
	"path"
	"path/filepath"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
)

// jar is a jar as a place of classes.
type jar struct {
	*classpath.Jar
	set *Set
	own bool // it holds the program, not one of its dependencies
}

func (j *jar) find(name string) *Unit {
	entry := name + ".class"
	if !j.Has(entry) {
		return nil
	}
	unit := j.set.binaryUnit(name, j.Place(entry), func() ([]byte, error) { return j.Read(entry) })
	unit.jar = j
	return unit
}

// units returns all the classes in the jar.
func (j *jar) units() []*Unit {
	var units []*Unit
	for _, entry := range j.Names() {
		name, isClass := strings.CutSuffix(entry, ".class")
		if isClass && name != "module-info" && !strings.HasPrefix(name, "META-INF/") && !strings.HasPrefix(name, "__MACOSX/") {
			units = append(units, j.find(name))
		}
	}
	return units
}

// folder is the root of a tree of packages, whose classes are .class or .j files.
type folder struct {
	*shelves
	root    string
	endings []string // the better first
}

func (f folder) find(name string) *Unit {
	// The guest chooses the name, and must not reach outside the folder with it.
	if strings.ContainsAny(name, `.\`) || !filepath.IsLocal(name) {
		return nil
	}
	return f.shelf(filepath.Join(f.root, path.Dir(name))).byFileName(name, f.endings)
}

// neighbours are the files beside a target. Assembler sources often lie in one
// folder whatever their package, and under other names than their classes'.
type neighbours struct {
	*shelves
	dir string
}

func (n neighbours) find(name string) *Unit {
	shelf := n.shelf(n.dir)
	if unit := shelf.byDeclaration(name); unit != nil {
		return unit
	}
	if unit := shelf.byFileName(name, []string{".class"}); unit != nil {
		if class, err := unit.Parse(); err == nil && class.Name == name {
			return unit
		}
	}
	return nil
}

// shelves keeps the listing of each folder that was looked into.
type shelves struct {
	set   *Set
	byDir map[string]*shelf
}

// shelf is the files of one folder. Looking names up in a listing, rather than
// asking the system for them, finds Main.J and treats case alike everywhere.
type shelf struct {
	set        *Set
	files      []string
	byKey      map[string]string // by name, with the ending in lower case
	assemblies map[string]*assembly
}

func (s *shelves) shelf(dir string) *shelf {
	if found := s.byDir[dir]; found != nil {
		return found
	}
	found := &shelf{set: s.set, byKey: map[string]string{}, assemblies: map[string]*assembly{}}
	entries, _ := os.ReadDir(dir) // a folder that cannot be listed holds no classes, as for java
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && !strings.HasPrefix(name, ".") {
			found.files = append(found.files, filepath.Join(dir, name))
			found.byKey[classpath.Stem(name)+classpath.Ending(name)] = filepath.Join(dir, name)
		}
	}
	s.byDir[dir] = found
	return found
}

// byFileName finds a class in the file that is named after it.
func (s *shelf) byFileName(name string, endings []string) *Unit {
	for _, ending := range endings {
		file := s.byKey[path.Base(name)+ending]
		if file == "" {
			continue
		}
		if ending == ".class" {
			return s.set.fileUnit(name, file)
		}
		if err := s.assembled(file).err; err != nil {
			return s.set.newUnit(name, file, func() (*classfile.Class, error) { return nil, err })
		}
		if unit := s.declaredIn(file, name); unit != nil {
			return unit
		}
	}
	return nil
}

// byDeclaration finds a class in whichever .j file declares it.
func (s *shelf) byDeclaration(name string) *Unit {
	if unit := s.byFileName(name, []string{".j"}); unit != nil {
		return unit
	}
	for _, file := range s.withEnding(".j") {
		if unit := s.declaredIn(file, name); unit != nil {
			return unit
		}
	}
	return nil
}

func (s *shelf) declaredIn(file, name string) *Unit {
	a := s.assembled(file)
	i := slices.IndexFunc(a.units, func(u *Unit) bool { return u.Name == name })
	if i < 0 {
		return nil
	}
	s.set.use(a)
	return a.units[i]
}

func (s *shelf) assembled(file string) *assembly {
	if s.assemblies[file] == nil {
		a := s.set.assembleFile(file)
		s.assemblies[file] = &a
	}
	return s.assemblies[file]
}

func (s *shelf) withEnding(ending string) []string {
	return slices.DeleteFunc(slices.Clone(s.files), func(file string) bool { return classpath.Ending(file) != ending })
}

// packageRoot returns the folder above those that spell a class's package, or
// the file's own folder if they do not spell it.
func packageRoot(file, className string) string {
	dir := filepath.Dir(file)
	packageName := path.Dir(className)
	absolute, err := filepath.Abs(dir)
	if err != nil || packageName == "." || !strings.HasSuffix(filepath.ToSlash(absolute), "/"+packageName) {
		return dir
	}
	return filepath.Join(dir, strings.Repeat("../", strings.Count(packageName, "/")+1))
}
