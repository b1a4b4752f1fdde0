// Package target turns what the user named on the command line into classes: it
// reads, assembles or compiles each kind of target, finds the classes around
// them, and chooses the method to start at.
package target

import (
	"fmt"
	"slices"
	"sync"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
)

// Set is the classes of one program: those that the targets hold, their
// siblings, and the class path. A lookup is answered the same way every time,
// whatever happens on disk, so that a run can be replayed. A Set is safe for
// concurrent use.
type Set struct {
	named   []*Unit
	offers  []offer // where to look for an entry point, best first
	places  []place // where to look for a class that is not named, in order
	onDisk  []string
	watch   classpath.Watch
	release func() int

	mu      sync.Mutex
	byName  map[string]*Unit // nil for a class known to be absent
	sources map[*Unit]*Source

	warnings warnings
}

// place is a folder or a jar in which classes are looked up by name.
type place interface {
	find(name string) *Unit
}

// Named returns every class that the targets hold, in the order of the targets.
func (s *Set) Named() []*Unit { return s.named }

// ClassPath returns the folders and jars that the classes come from.
func (s *Set) ClassPath() []string { return s.onDisk }

// Changed lists the files read so far that have since changed on disk.
func (s *Set) Changed() []string { return s.watch.Changed() }

// Warnings returns the warnings so far. Classes are read as they are needed, so
// the list may grow at its end.
func (s *Set) Warnings() []string { return s.warnings.all() }

// Warnf adds a warning that concerns the whole program.
func (s *Set) Warnf(format string, args ...any) {
	s.warnings.add("warning: " + fmt.Sprintf(format, args...))
}

// Lookup finds where a class is without reading it. It returns nil if it is nowhere.
func (s *Set) Lookup(name string) *Unit {
	s.mu.Lock()
	defer s.mu.Unlock()
	unit, known := s.byName[name]
	if !known {
		unit = s.search(name)
		s.byName[name] = unit
	}
	return unit
}

func (s *Set) search(name string) *Unit {
	for _, p := range s.places {
		if unit := p.find(name); unit != nil {
			return unit
		}
	}
	return nil
}

// Find returns a class whose format has been checked, or nil if there is none of that name.
func (s *Set) Find(name string) (*classfile.Class, error) {
	unit := s.Lookup(name)
	if unit == nil {
		return nil, nil
	}
	return unit.Load()
}

// Own reports whether a class is the user's own, rather than a dependency's or the platform's.
func (s *Set) Own(name string) bool {
	unit := s.Lookup(name)
	return unit != nil && (unit.jar == nil || unit.jar.own)
}

// warnings has a lock of its own because classes add to it while a lookup is under way.
type warnings struct {
	mu    sync.Mutex
	texts []string
	newer sync.Once // one warning serves for all classes of a newer version
}

func (w *warnings) add(text string) {
	w.mu.Lock()
	defer w.mu.Unlock()
	w.texts = append(w.texts, text)
}

func (w *warnings) all() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Clone(w.texts)
}
