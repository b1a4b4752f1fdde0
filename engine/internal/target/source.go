package target

import (
	"path"
	"path/filepath"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/sourcetext"
)

// Source is the text that a class was made from.
type Source struct {
	Path  string
	Lines []string
}

func newSource(path string, data []byte) *Source {
	return &Source{Path: path, Lines: strings.Split(strings.TrimSuffix(sourcetext.Decode(data), "\n"), "\n")}
}

// Source finds the source of a class: the file that it was assembled or compiled
// from, or else the one that it names, where build tools usually keep it.
func (s *Set) Source(class *classfile.Class) (Source, bool) {
	unit := s.Lookup(class.Name)
	if unit == nil {
		return Source{}, false
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	source, searched := s.sources[unit]
	if !searched {
		if source = unit.source; source == nil {
			source = s.findSource(unit, class.SourceFile())
		}
		s.sources[unit] = source
	}
	if source == nil {
		return Source{}, false
	}
	return *source, true
}

func (s *Set) findSource(unit *Unit, file string) *Source {
	// A class file may name anything, so only a plain name below a known root is followed.
	file = file[strings.LastIndexAny(file, `/\`)+1:]
	relative := path.Join(path.Dir(unit.Name), file)
	if path.Ext(file) == "" || strings.HasPrefix(file, ".") || !filepath.IsLocal(relative) {
		return nil
	}
	root := packageRoot(unit.Path, unit.Name)
	if unit.jar != nil {
		if source := unit.jar.findSource(relative); source != nil {
			return source
		}
		root = filepath.Dir(unit.jar.Path)
	}
	for _, candidate := range sourceCandidates(root, relative) {
		if data, err := classpath.ReadFile(candidate); err == nil {
			s.watch.Add(candidate)
			return newSource(candidate, data)
		}
	}
	return nil
}

// sourceCandidates lists where a source may be for classes below root, nearest first.
func sourceCandidates(root, relative string) []string {
	const deepestOutput = 4 // Gradle's build/classes/java/main
	var projects, candidates []string
	for up := range deepestOutput + 1 {
		projects = append(projects, filepath.Join(root, strings.Repeat("../", up)))
	}
	for i, project := range append(projects, ".") {
		if i <= 1 || project == "." {
			candidates = append(candidates, filepath.Join(project, relative), filepath.Join(project, path.Base(relative)))
		}
		for _, tree := range []string{"src", "src/main/java", "src/test/java", "src/main/kotlin", "src/main/scala"} {
			candidates = append(candidates, filepath.Join(project, tree, relative))
		}
	}
	return candidates
}

// findSource looks in the jar itself, and in the jar of sources that Maven puts beside it.
func (j *jar) findSource(relative string) *Source {
	holder := j.Jar
	if !holder.Has(relative) {
		var err error
		if holder, err = classpath.OpenJar(strings.TrimSuffix(j.Path, filepath.Ext(j.Path))+"-sources.jar", j.set.release); err != nil {
			return nil
		}
	}
	data, err := holder.Read(relative)
	if err != nil {
		return nil
	}
	return newSource(holder.Place(relative), data)
}
