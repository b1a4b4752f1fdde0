package target

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/spell"
)

const (
	mainWithArguments = "([Ljava/lang/String;)V"
	mainWithout       = "()V"
)

// Entry is where a run starts.
type Entry struct {
	Class      string // the class to initialise; it may inherit the method
	Name       string
	Descriptor string
	Instance   bool       // the method is called on a new instance of Class, as Java 25 allows for main
	Arguments  []Argument // one for each parameter
}

// offer is one target's say in the choice of the entry point.
type offer struct {
	from      string // the target; empty for the pooled classes of folders and jars
	mainClass string // a manifest's
	units     []*Unit
}

// Main chooses the main method: that of the class named, else the manifest's,
// else that of the first named file that has one, else the only one there is.
func (s *Set) Main(className string, args []string) (Entry, error) {
	if className == "" {
		unit, err := s.chooseMain()
		if err != nil {
			return Entry{}, err
		}
		className = unit.Name
	}
	class, err := s.startClass(className)
	if err != nil {
		return Entry{}, err
	}
	method := s.mainOf(class)
	if method == nil {
		return Entry{}, s.noMain([]*Unit{s.Lookup(class.Name)})
	}
	entry := Entry{Class: class.Name, Name: method.Name, Descriptor: method.Descriptor, Instance: !method.Flags.Has(classfile.Static)}
	if method.Descriptor == mainWithArguments {
		entry.Arguments = []Argument{{Descriptor: stringArray, Strings: args}}
	}
	if entry.Instance && !constructible(class) {
		return Entry{}, fmt.Errorf("%s: main is not static, and %s has no constructor without parameters to make an instance with; make main static",
			class.Path, javaName(class.Name))
	}
	return entry, nil
}

func (s *Set) chooseMain() (*Unit, error) {
	for _, o := range s.offers {
		if o.mainClass != "" {
			if unit := s.Lookup(internalName(o.mainClass)); unit != nil {
				return unit, nil
			}
			return nil, fmt.Errorf("%s: its manifest names the Main-Class %s, which is not in it or on the class path", o.from, o.mainClass)
		}
		switch found := s.candidates(o); len(found) {
		case 0:
		case 1:
			s.warnOfSkipped(found[0])
			return found[0], nil
		default:
			return nil, fmt.Errorf("%d classes have a main method; choose one with --main:%s", len(found), listed(names(found)))
		}
	}
	return nil, s.noMain(s.named)
}

// candidates returns the classes of an offer that have the best claim to be run.
func (s *Set) candidates(o offer) []*Unit {
	var found []*Unit
	best := 0
	parseAll(o.units)
	for _, unit := range o.units {
		class, err := unit.Parse()
		if err != nil || s.Lookup(unit.Name) != unit {
			continue
		}
		method := s.mainOf(class)
		var claim int
		switch {
		case method == nil:
			continue
		case o.from != "" && path.Base(unit.Name) == classpath.Stem(unit.Path):
			claim = 4 // the class that its file is named after
		case !slices.Contains(class.Methods, method):
			claim = 1
		case !method.Flags.Has(classfile.Static):
			claim = 2
		default:
			claim = 3
		}
		if claim > best {
			best, found = claim, nil
		}
		if claim == best {
			found = append(found, unit)
		}
	}
	return found
}

// warnOfSkipped tells of a file that was named before the chosen one, and might have been meant.
func (s *Set) warnOfSkipped(chosen *Unit) {
	for _, o := range s.offers {
		if o.from == "" || slices.Contains(o.units, chosen) {
			return
		}
		for _, unit := range o.units {
			if _, err := unit.Parse(); err != nil {
				s.Warnf("starting at %s, because of %v", javaName(chosen.Name), err)
			}
		}
	}
}

// mainOf finds a class's main method as Java 25's launcher does: declared or
// inherited, and with a String[] rather than without.
func (s *Set) mainOf(class *classfile.Class) *classfile.Method {
	lineage := lineageOf(class, s.parsed)
	for _, descriptor := range []string{mainWithArguments, mainWithout} {
		for _, owner := range lineage {
			method := owner.Method("main", descriptor)
			if method == nil {
				continue
			}
			static, private := method.Flags.Has(classfile.Static), method.Flags.Has(classfile.Private)
			if owner == class && (static || !private) || !private && (!static || !owner.Flags.Has(classfile.Interface)) {
				return method
			}
		}
	}
	return nil
}

// parsed returns a class of the program, or nil if it is absent or unreadable.
func (s *Set) parsed(name string) *classfile.Class {
	if unit := s.Lookup(name); unit != nil {
		if class, err := unit.Parse(); err == nil {
			return class
		}
	}
	return nil
}

func constructible(class *classfile.Class) bool {
	constructor := class.Method(classfile.Constructor, "()V")
	return constructor != nil && !constructor.Flags.Has(classfile.Private) && !class.Flags.Has(classfile.Abstract|classfile.Interface)
}

// startClass loads the class that a run was told to start in.
func (s *Set) startClass(name string) (*classfile.Class, error) {
	unit := s.Lookup(internalName(name))
	if unit == nil {
		return nil, fmt.Errorf("no class %s is among the targets or on the class path%s", javaName(name), s.suggestClass(name))
	}
	class, err := unit.Load()
	if err == nil && class.Name != unit.Name {
		return nil, fmt.Errorf("%s: holds the class %s, not %s; name the file itself, or put the root of its package on the class path",
			unit.Path, javaName(class.Name), javaName(unit.Name))
	}
	return class, err
}

func (s *Set) suggestClass(name string) string {
	known := names(s.named)
	near := spell.Nearest(javaName(name), known)
	if i := slices.IndexFunc(known, func(k string) bool { return strings.HasSuffix(k, "."+name) || strings.HasPrefix(name, k+".") }); i >= 0 {
		near = known[i]
	}
	if near == "" {
		return ""
	}
	return "; did you mean " + near + "?"
}

// noMain explains why none of the units can be run.
func (s *Set) noMain(units []*Unit) error {
	var misses, statics []string
	for _, unit := range units {
		class, err := unit.Parse()
		if err != nil {
			return err // the main method may well be in this one
		}
		for _, method := range class.Methods {
			signature := javaName(class.Name) + "." + method.Name + method.Descriptor
			if strings.EqualFold(method.Name, "main") {
				misses = append(misses, signature)
			}
			if method.Flags.Has(classfile.Static) && !method.Flags.Has(classfile.Synthetic) && method.Name != "<clinit>" {
				statics = append(statics, signature)
			}
		}
	}
	if len(units) == 0 {
		return errors.New("the targets hold no class")
	}
	problem := "no class has a main method"
	if len(units) == 1 {
		if _, err := units[0].Load(); err != nil {
			return err
		}
		problem = fmt.Sprintf("%s: class %s has no main method", units[0].Path, javaName(units[0].Name))
	}
	switch {
	case len(misses) > 0:
		problem += fmt.Sprintf("; %s is not one: it must be main%s or main%s, and static or not private", misses[0], mainWithArguments, mainWithout)
	case len(statics) > 0:
		problem += "; --method starts at any static method:" + listed(statics)
	}
	return errors.New(problem)
}

func names(units []*Unit) []string {
	var all []string
	for _, unit := range units {
		all = append(all, javaName(unit.Name))
	}
	return all
}

// listed puts each choice on a line of its own, as far as a screen holds them.
func listed(choices []string) string {
	const most = 20
	text := "\n  " + strings.Join(choices[:min(len(choices), most)], "\n  ")
	if len(choices) > most {
		text += fmt.Sprintf("\n  and %d more", len(choices)-most)
	}
	return text
}
