package target

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/spell"
	"github.com/defensive-jvm/djvm/programs"
)

// Request is what the user named.
type Request struct {
	Targets   []string
	ClassPath []string   // as java takes it; if empty, and no target is a file, CLASSPATH or the working folder
	Start     string     // the class to start at, if one was named apart from the targets
	JDK       string     // the folder of the JDK whose javac compiles; empty to look for one
	Release   func() int // the release of Java whose view of a multi-release jar is wanted
	Platform  Platform   // the last place to look for a target that is a class name
}

// argument is one target and the classes found in it.
type argument struct {
	text  string
	units []*Unit
	java  []string // sources that wait for javac
	jar   *jar     // if it is a jar
	loose bool     // it is a folder or a jar, so none of its classes is singled out
}

type loader struct {
	*Set
	shelves    *shelves
	jars       map[string]*jar // by identity
	folders    map[string]bool // by identity
	neighbours []place         // searched last: they are a guess
	errs       []error
}

// Load reads the targets. It reports the errors of all of them together. A
// malformed class file is no error until something needs the class.
func Load(ctx context.Context, request Request) (*Set, error) {
	set := &Set{byName: map[string]*Unit{}, sources: map[*Unit]*Source{}, release: sync.OnceValue(request.Release)}
	l := &loader{Set: set, shelves: &shelves{set, map[string]*shelf{}}, jars: map[string]*jar{}, folders: map[string]bool{}}

	var arguments, names []*argument
	for _, text := range request.Targets {
		a := &argument{text: text}
		arguments = append(arguments, a)
		if !l.readPath(a) {
			names = append(names, a)
		}
	}
	l.addClassPath(request.ClassPath, len(names) == len(arguments))
	if err := errors.Join(l.errs...); err != nil {
		return nil, err
	}
	if err := l.compile(ctx, request.JDK, arguments); err != nil {
		return nil, err
	}
	l.places = append(l.places, l.neighbours...)
	for _, a := range arguments {
		l.enrol(a)
	}
	for _, a := range names {
		l.readName(a, request.Platform, a != arguments[0])
	}
	if err := errors.Join(l.errs...); err != nil {
		return nil, err
	}
	if request.Start != "" {
		l.claim(l.Lookup(internalName(request.Start)))
	}
	l.collect(arguments)
	return set, nil
}

func (l *loader) fail(err error) {
	if err != nil {
		l.errs = append(l.errs, err)
	}
}

// readPath reads a target if it is a file or a folder, and reports whether it is.
func (l *loader) readPath(a *argument) bool {
	info, err := os.Stat(a.text)
	switch {
	case errors.Is(err, os.ErrPermission):
		l.fail(classpath.Plain(err))
	case err != nil:
		return false
	case info.IsDir():
		l.readFolder(a)
	case isTargetFile(a.text):
		l.readFile(a, a.text)
	default:
		return false // `Main` may be both a class and the script that starts it
	}
	return true
}

func isTargetFile(path string) bool {
	return slices.Contains([]string{".j", ".lisp", ".class", ".java", ".jar"}, classpath.Ending(path))
}

func (l *loader) readFile(a *argument, path string) {
	var units []*Unit
	switch classpath.Ending(path) {
	case ".java":
		a.java = append(a.java, path)
	case ".jar":
		if opened := l.addJar(path, 0); opened != nil {
			opened.own = true
			a.units = append(a.units, opened.units()...)
			if !a.loose {
				a.jar, a.loose = opened, true
			}
		}
	case ".class":
		units = []*Unit{l.readClass(a, path)}
	default:
		result := l.assembleFile(path)
		l.fail(result.err)
		l.use(&result)
		units = result.units
	}
	a.units = append(a.units, units...)
	if len(units) > 0 {
		l.addSiblings(path, units[0].Name, !a.loose)
	}
}

// readClass names a class file by what it holds or, failing that, by where it lies.
func (l *loader) readClass(a *argument, path string) *Unit {
	unit := l.fileUnit(classpath.Stem(path), path)
	class, err := unit.Parse()
	if err == nil {
		unit.Name = class.Name
	} else if !errors.As(err, new(*MalformedError)) {
		l.fail(err)
	} else if below, err := filepath.Rel(a.text, filepath.Dir(path)); a.loose && err == nil {
		unit.Name = filepath.ToSlash(filepath.Join(below, unit.Name))
	}
	return unit
}

// addSiblings makes the classes around a file findable.
func (l *loader) addSiblings(file, className string, guess bool) {
	endings := []string{".class", ".j"}
	if classpath.Ending(file) != ".class" {
		slices.Reverse(endings) // whoever runs source wants the other sources, not what was once made of them
	}
	l.addFolder(packageRoot(file, className), endings)
	if near := (neighbours{l.shelves, filepath.Dir(file)}); guess && !slices.Contains(l.neighbours, place(near)) {
		l.neighbours = append(l.neighbours, near)
	}
}

func (l *loader) addFolder(root string, endings []string) {
	if !l.folders[root] {
		l.folders[root] = true
		l.places = append(l.places, folder{l.shelves, root, endings})
		l.onDisk = append(l.onDisk, root)
	}
}

// addJar puts a jar on the class path, and behind it those that its manifest names.
func (l *loader) addJar(path string, nesting int) *jar {
	identity := classpath.Identity(path)
	if known, seen := l.jars[identity]; seen {
		return known
	}
	if nesting > classpath.MaxNesting {
		l.fail(fmt.Errorf("%s: manifests lead from jar to jar more than %d times, which is the limit", path, classpath.MaxNesting))
		return nil
	}
	l.jars[identity] = nil
	l.watch.Add(path)
	opened, err := classpath.OpenJar(path, l.release)
	if err != nil {
		l.fail(err)
		return nil
	}
	added := &jar{Jar: opened, set: l.Set}
	l.jars[identity] = added
	l.places = append(l.places, added)
	l.onDisk = append(l.onDisk, path)
	for _, entry := range opened.ClassPath {
		l.addEntry(entry, nesting+1) // manifests commonly name jars that are optional
	}
	return added
}

// addEntry adds an entry of a class path, and reports whether it exists.
func (l *loader) addEntry(entry string, nesting int) bool {
	switch {
	case classpath.IsFolder(entry):
		l.addFolder(entry, []string{".class", ".j"})
	case classpath.IsFile(entry) && isTargetFile(entry) && classpath.Ending(entry) != ".jar":
		l.Warnf("the class path names %s, but only folders and jars count there; name its folder, or make it a target", entry)
	case classpath.IsFile(entry):
		l.addJar(entry, nesting)
	default:
		return false
	}
	return true
}

func (l *loader) addClassPath(paths []string, needed bool) {
	for _, entry := range classpath.Expand(paths) {
		if !l.addEntry(entry, 0) {
			l.Warnf("the class path names %s, which does not exist", entry)
		}
	}
	if len(paths) == 0 && needed {
		for _, entry := range classpath.Expand([]string{cmp.Or(os.Getenv("CLASSPATH"), ".")}) {
			l.addEntry(entry, 0)
		}
	}
}

// enrol makes a target's classes findable by name. As on a class path, the first of a name wins.
func (l *loader) enrol(a *argument) {
	a.units = slices.DeleteFunc(a.units, func(unit *Unit) bool {
		first := l.byName[unit.Name]
		switch {
		case first == nil:
			l.byName[unit.Name] = unit
		case first.Path == unit.Path, a.loose && unit.jar != nil:
			return true
		case a.loose && filepath.Dir(first.Path) == filepath.Dir(unit.Path) && classpath.Ending(first.Path) != classpath.Ending(unit.Path):
			return true // a source and what was made of it
		case unit.jar == nil:
			l.Warnf("class %s is in both %s and %s; a run uses the first", javaName(unit.Name), first.Path, unit.Path)
		}
		return false
	})
}

// readName reads a target that is no file: a class on the class path, a bundled program, or a class of the platform.
func (l *loader) readName(a *argument, platform Platform, later bool) {
	lesson, bundled := programs.Find(a.text)
	unit := l.Lookup(internalName(a.text))
	switch {
	case unit != nil:
		l.claim(unit)
		a.units = []*Unit{unit}
	case bundled:
		a.units = l.readLesson(lesson)
		l.enrol(a)
	case platform(internalName(a.text)) != nil:
		class := platform(internalName(a.text))
		a.units = []*Unit{l.newUnit(class.Name, a.text, func() (*classfile.Class, error) { return class, nil })}
		l.byName[class.Name] = a.units[0]
	case later && !isTargetFile(a.text):
		l.fail(fmt.Errorf("%w; if it is an argument for the program, put -- before it", l.unknown(a.text)))
	default:
		l.fail(l.unknown(a.text))
	}
}

// claim marks the jar that a class was picked from as the user's own.
func (l *loader) claim(unit *Unit) {
	if unit != nil && unit.jar != nil {
		unit.jar.own = true
	}
}

func (l *loader) readLesson(lesson programs.Program) []*Unit {
	text := []byte(lesson.Source())
	if classpath.Ending(lesson.File) != ".java" {
		result := l.assemble(lesson.File, text)
		l.fail(result.err)
		l.use(&result)
		return result.units
	}
	var units []*Unit
	source, files := newSource(lesson.File, text), lesson.Classes()
	for _, file := range slices.Sorted(maps.Keys(files)) {
		units = append(units, l.compiledUnit(strings.TrimSuffix(file, ".class"), files[file], source))
	}
	return units
}

// unknown explains a target that is nothing djvm can read.
func (l *loader) unknown(text string) error {
	if _, err := os.Stat(text); err == nil {
		data, err := classpath.ReadFile(text)
		if err != nil {
			return err
		}
		if kind, advice := classpath.Identify(data); kind != classpath.Unknown {
			return fmt.Errorf("%s: is %s; %s", text, kind, advice)
		}
		return fmt.Errorf("%s: is not a .j, .class, .java, .jar or .lisp file", text)
	}

	problem := "no such file"
	candidates := slices.DeleteFunc(slices.Clone(l.shelves.shelf(filepath.Dir(text)).files), func(file string) bool { return !isTargetFile(file) })
	if !isTargetFile(text) {
		problem = "no such file, folder or bundled program, and no such class on the class path"
		if i := slices.IndexFunc(candidates, func(file string) bool { return classpath.Stem(file) == filepath.Base(text) }); i >= 0 {
			return fmt.Errorf("%s: %s; did you mean %s?", text, problem, candidates[i])
		}
		for _, lesson := range programs.All() {
			candidates = append(candidates, lesson.Name)
		}
	}
	if near := spell.Nearest(text, candidates); near != "" {
		return fmt.Errorf("%s: %s; did you mean %s?", text, problem, near)
	}
	return fmt.Errorf("%s: %s", text, problem)
}

// collect lists the named classes, and the places to look for an entry point.
func (l *loader) collect(arguments []*argument) {
	var manifests, files []offer
	var loose offer
	for _, a := range arguments {
		l.named = append(l.named, a.units...)
		switch {
		case a.jar != nil && a.jar.MainClass != "":
			manifests = append(manifests, offer{from: a.text, mainClass: a.jar.MainClass})
		case a.loose:
			loose.units = append(loose.units, a.units...)
		default:
			files = append(files, offer{from: a.text, units: a.units})
		}
	}
	l.offers = slices.Concat(manifests, files, []offer{loose})
}

func internalName(name string) string { return strings.ReplaceAll(name, ".", "/") }
func javaName(name string) string     { return strings.ReplaceAll(name, "/", ".") }
