package target

import (
	"context"
	"errors"
	"fmt"
	"maps"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

// javaFile is a source file on its way through javac.
type javaFile struct {
	classpath.JavaSource
	source   *Source
	argument *argument // nil for a sibling
}

// key is where a class's package and SourceFile attribute say that its source is.
func (f *javaFile) key() string { return f.Class + ".java" }

// compile runs javac once over the .java files of all the targets.
func (l *loader) compile(ctx context.Context, jdkHome string, arguments []*argument) error {
	files, err := l.readJavaTargets(arguments)
	if err != nil || len(files) == 0 {
		return err
	}
	javac, err := classpath.FindCompiler(jdkHome)
	if err != nil {
		return fmt.Errorf("%s: a .java file needs javac: %w", files[0].Path, err)
	}

	job := classpath.Compilation{Classes: l.assembledClasses(arguments, files)}
	for _, file := range files {
		l.addSiblings(file.Path, file.Class, !file.argument.loose)
		if root := packageRoot(file.Path, file.Class); !slices.Contains(job.SourcePath, root) {
			job.SourcePath = append(job.SourcePath, root)
		}
	}
	job.ClassPath = l.onDisk
	byKey := map[string]*javaFile{}
	for _, file := range append(files, l.irregularSiblings(files)...) {
		if byKey[file.key()] == nil || !file.OnDemand {
			byKey[file.key()] = file
			job.Sources = append(job.Sources, file.JavaSource)
		}
	}

	classes, err := classpath.Compile(ctx, javac, job)
	if err != nil {
		return explainCompileError(err)
	}
	l.distribute(classes, byKey, job.SourcePath, files[0].argument)
	return nil
}

func (l *loader) readJavaTargets(arguments []*argument) ([]*javaFile, error) {
	var files []*javaFile
	var errs []error
	for _, a := range arguments {
		for _, name := range a.java {
			l.watch.Add(name)
			file, err := readJava(name)
			if err != nil {
				errs = append(errs, err)
				continue
			}
			file.argument = a
			files = append(files, file)
		}
	}
	return files, errors.Join(errs...)
}

// readJava reads a source file, and makes a stand-in for it if javac would
// refuse its encoding, its spaces or its name.
func readJava(name string) (*javaFile, error) {
	data, err := classpath.ReadFile(name)
	if err != nil {
		return nil, err
	}
	if kind, advice := classpath.Identify(data); kind != classpath.Text && kind != classpath.Unknown {
		return nil, fmt.Errorf("%s: is %s, not Java source; %s", name, kind, advice)
	}
	text := sourcetext.DecodeJava(data)
	file := &javaFile{source: newSource(name, data)}
	file.Path, file.Class = name, path.Join(declaredPackage(text), leadingClass(text, classpath.Stem(name)))
	if text != string(data) || filepath.Base(name) != path.Base(file.key()) {
		file.Text = text + "\n"
	}
	return file, nil
}

func declaredPackage(text string) string {
	const gap = `(?:\s|//[^\n]*\n|(?s:/\*.*?\*/))`
	match := regexp.MustCompile(`^` + gap + `*package` + gap + `+([\pL\pN_$.\s]+)`).FindStringSubmatch(text)
	if match == nil {
		return ""
	}
	return internalName(strings.Join(strings.Fields(match[1]), ""))
}

// leadingClass returns the name that javac wants a source file to have: its own,
// unless its public class has another, as in a copy saved as "Main (1).java".
func leadingClass(text, stem string) string {
	declarations := regexp.MustCompile(`(?m)(^public\s+(?:[a-z-]+\s+)*?)?\b(?:class|interface|enum|record)\s+([\pL\pN_$]+)`).FindAllStringSubmatch(text, -1)
	public := slices.IndexFunc(declarations, func(d []string) bool { return d[1] != "" })
	if public < 0 || slices.ContainsFunc(declarations, func(d []string) bool { return d[2] == stem }) {
		return stem
	}
	return declarations[public][2]
}

// irregularSiblings finds the sources beside the named ones that need a stand-in too.
// It passes over those it cannot read: javac tells of one that it needs.
func (l *loader) irregularSiblings(files []*javaFile) []*javaFile {
	var siblings []*javaFile
	for _, dir := range foldersOf(files) {
		for _, name := range l.shelves.shelf(dir).withEnding(".java") {
			if file, err := readJava(name); err == nil && file.Text != "" && path.Base(file.Class) == classpath.Stem(name) {
				file.OnDemand = true
				siblings = append(siblings, file)
			}
		}
	}
	return siblings
}

func foldersOf(files []*javaFile) []string {
	dirs := map[string]bool{}
	for _, file := range files {
		dirs[filepath.Dir(file.Path)] = true
	}
	return slices.Sorted(maps.Keys(dirs))
}

// assembledClasses gives javac the classes that exist only as Jasmin or notation,
// among the targets or beside the sources, so that Java can call them.
func (l *loader) assembledClasses(arguments []*argument, files []*javaFile) map[string][]byte {
	var units []*Unit
	for _, dir := range foldersOf(files) {
		shelf := l.shelves.shelf(dir)
		for _, name := range shelf.withEnding(".j") {
			units = append(units, shelf.assembled(name).units...)
		}
	}
	for _, a := range arguments {
		units = append(units, a.units...)
	}
	classes := map[string][]byte{}
	for _, unit := range units {
		if unit.source == nil || !filepath.IsLocal(unit.Name) {
			continue
		}
		// One that cannot be written is left for javac to miss.
		if class, err := unit.Load(); err == nil {
			if data, err := class.Write(); err == nil {
				classes[unit.Name] = data
			}
		}
	}
	return classes
}

// distribute hands each compiled class to the target whose source it came from.
// The classes of siblings that javac found for itself are merely made findable.
func (l *loader) distribute(classes map[string][]byte, byKey map[string]*javaFile, roots []string, fallback *argument) {
	siblings := compiled{}
	fresh := map[*argument][]*Unit{}
	for _, name := range slices.Sorted(maps.Keys(classes)) {
		key := name + ".java"
		if class, err := classfile.Parse(classes[name]); err == nil {
			key = path.Join(path.Dir(name), class.SourceFile())
		}
		if byKey[key] == nil {
			byKey[key] = findSibling(key, roots, fallback)
		}
		file := byKey[key]
		l.watch.Add(file.Path)
		unit := l.compiledUnit(name, classes[name], file.source)
		if file.argument == nil {
			siblings[name] = unit
		} else {
			fresh[file.argument] = append(fresh[file.argument], unit)
		}
	}
	for a, units := range fresh {
		stale := func(old *Unit) bool { return old.source == nil && classes[old.Name] != nil }
		a.units = append(slices.DeleteFunc(a.units, stale), units...)
	}
	l.places = slices.Insert(l.places, 0, place(siblings))
}

func findSibling(key string, roots []string, fallback *argument) *javaFile {
	for _, root := range roots {
		if file, err := readJava(filepath.Join(root, key)); err == nil {
			return file
		}
	}
	return &javaFile{source: &Source{Path: key}, argument: fallback}
}

// compiled is the classes that javac made of sources that were not named.
type compiled map[string]*Unit

func (c compiled) find(name string) *Unit { return c[name] }

// explainCompileError adds the cause to javac's bare complaint about curly quotes.
func explainCompileError(err error) error {
	for _, quote := range []string{`\u201c`, `\u201d`, `\u2018`, `\u2019`} {
		if strings.Contains(err.Error(), "'"+quote+"'") {
			return fmt.Errorf("%w\nnote: %s is a curly quote, as word processors and slides have; Java needs straight ones", err, quote)
		}
	}
	return err
}
