package debug

import (
	"cmp"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Catalogue knows a program's classes, loaded or not, and their sources. It never loads a class into the machine.
type Catalogue struct {
	program  Program
	machine  *vm.Machine // nil if nothing runs
	listings flow.Listings
	own      map[string]bool
	sources  map[*classfile.Class]*Source
	names    map[string]string // class names as the user wrote them, and in full
	known    []string          // the user's classes, as far as they are known without loading them
	opened   map[*classfile.Class]bool
}

// newCatalogue returns the catalogue of a program that is not running.
func newCatalogue(program Program) *Catalogue {
	c := &Catalogue{
		program: program, listings: flow.Listings{}, opened: map[*classfile.Class]bool{},
		own: map[string]bool{}, sources: map[*classfile.Class]*Source{}, names: map[string]string{},
	}
	for _, unit := range program.Classes.Named() {
		c.known = append(c.known, unit.Name)
	}
	return c
}

// Own reports whether a class is the user's own code, or was defined by the guest.
func (c *Catalogue) Own(class *vm.Class) bool {
	if class.Origin != vm.FromProgram || class.File == nil {
		return class.Origin == vm.FromGuest && class.File != nil
	}
	own, known := c.own[class.Name]
	if !known {
		own = c.program.Classes.Own(class.Name)
		c.own[class.Name] = own
	}
	return own
}

// GuestLoader returns the guest's class loader of a class, or Null.
func GuestLoader(class *vm.Class) vm.Ref {
	if class.Loader <= vm.AppLoader {
		return vm.Null
	}
	return vm.Ref(class.Loader)
}

func (c *Catalogue) loadedClasses() []*vm.Class {
	if c.machine == nil {
		return nil
	}
	return c.machine.Classes()
}

// Loaded returns the class that a name means to a guest's loader, or to the program if that is Null; or nil.
func (c *Catalogue) Loaded(name string, loader vm.Ref) *vm.Class {
	if c.machine == nil {
		return nil
	}
	if loader == vm.Null {
		if class := cmp.Or(c.machine.Loaded(vm.AppLoader, name), c.machine.Loaded(vm.BootLoader, name)); class != nil {
			return class
		}
	} else if class := c.machine.Loaded(vm.Loader(loader), name); class != nil {
		return class
	}
	for _, class := range slices.Backward(c.loadedClasses()) { // no table has a hidden class
		if class.Name == name && GuestLoader(class) == loader {
			return class
		}
	}
	return nil
}

// File returns the class file that a name means to a loader, or nil.
func (c *Catalogue) File(name string, loader vm.Ref) *classfile.Class {
	if class := c.Loaded(name, loader); class != nil {
		return class.File
	}
	if name == "" || strings.HasPrefix(name, "[") {
		return nil
	}
	// A class that cannot be read counts as absent; a run says why when it needs the class.
	if file, _ := c.program.Platform(name); file != nil {
		return file
	}
	if unit := c.program.Classes.Lookup(name); unit != nil {
		file, _ := unit.Parse()
		return file
	}
	return nil
}

// Listing returns a method's code, which is empty if there is no such method.
func (c *Catalogue) Listing(class *classfile.Class, name, descriptor string) *flow.Listing {
	if class != nil {
		if method := class.Method(name, descriptor); method != nil {
			return c.listings.Of(class, method)
		}
	}
	return &flow.Listing{Method: &classfile.Method{}}
}

// An Entry is a class of the class table, or one of the user's that is not loaded yet.
type Entry struct {
	Name   string
	Loaded *vm.Class
}

// Table lists the user's classes, loaded and then not, those that the guest defined, and then the rest.
func (c *Catalogue) Table() []Entry {
	var own, defined, rest []Entry
	for _, class := range c.loadedClasses() {
		switch entry := (Entry{class.Name, class}); {
		case class.Origin == vm.FromGuest && class.File != nil:
			defined = append(defined, entry)
		case c.Own(class):
			own = append(own, entry)
		case class.Kind == vm.KindRef:
			rest = append(rest, entry)
		}
	}
	for _, entry := range own {
		c.noteNested(entry.Loaded.File)
	}
	for _, name := range c.known {
		if c.machine == nil || c.machine.Loaded(vm.AppLoader, name) == nil {
			own = append(own, Entry{Name: name})
		}
	}
	return slices.Concat(own, defined, rest)
}

// noteNested adds to the known classes those nested in one, which a target that names a single class leaves out.
func (c *Catalogue) noteNested(class *classfile.Class) {
	if c.opened[class] {
		return
	}
	c.opened[class] = true
	for _, inner := range class.InnerClasses() {
		if strings.HasPrefix(inner.Inner, class.Name) && !slices.Contains(c.known, inner.Inner) && c.program.Classes.Own(inner.Inner) {
			c.known = append(c.known, inner.Inner)
		}
	}
}

// Supers lists the names of a class's superclasses, nearest first, as far as they can be found.
func (c *Catalogue) Supers(entry Entry) (names []string) {
	if entry.Loaded != nil {
		for class := entry.Loaded.Super; class != nil; class = class.Super {
			names = append(names, class.Name)
		}
		return names
	}
	for file := c.File(entry.Name, vm.Null); file != nil && file.Super != "" && !slices.Contains(names, file.Super); file = c.File(file.Super, vm.Null) {
		names = append(names, file.Super)
	}
	return names
}

// ownFiles lists the user's classes that can be read, and those that the guest has defined.
func (c *Catalogue) ownFiles() (files []*classfile.Class) {
	for _, entry := range c.Table() {
		if entry.Loaded == nil {
			if file := c.File(entry.Name, vm.Null); file != nil {
				files = append(files, file)
			}
		} else if c.Own(entry.Loaded) {
			files = append(files, entry.Loaded.File)
		}
	}
	return files
}

// An unknownError is about a name that means nothing here and now.
type unknownError struct{ message string }

func (e *unknownError) Error() string { return e.message }

func unknownf(format string, args ...any) error { return &unknownError{fmt.Sprintf(format, args...)} }

// fullName finds the class that the user means by a name with slashes, which
// may lack its package and have a slash before a nested class. It returns "" if there is none.
func (c *Catalogue) fullName(written string) string {
	if name, known := c.names[written]; known {
		return name
	}
	table := c.Table()
	for name := written; ; {
		for _, whole := range []string{name, "java/lang/" + name} {
			i := slices.IndexFunc(table, func(e Entry) bool { return e.Name == whole })
			if i < 0 && whole == name && c.File(name, vm.Null) == nil {
				i = slices.IndexFunc(table, func(e Entry) bool { return strings.HasSuffix(e.Name, "/"+name) || strings.HasSuffix(e.Name, "$"+name) })
			}
			if i >= 0 {
				whole = table[i].Name
			}
			if i >= 0 || c.File(whole, vm.Null) != nil {
				c.names[written] = whole
				return whole
			}
		}
		slash := strings.LastIndexByte(name, '/')
		if slash < 0 {
			return ""
		}
		name = name[:slash] + "$" + name[slash+1:]
	}
}

// named returns a class by its full name, whichever loader has it.
func (c *Catalogue) named(name string) (*vm.Class, *classfile.Class) {
	if class := c.Loaded(name, vm.Null); class != nil {
		return class, class.File
	}
	for _, class := range slices.Backward(c.loadedClasses()) {
		if class.Name == name {
			return class, class.File
		}
	}
	return nil, c.File(name, vm.Null)
}

// classNames lists the classes of the table as the user would write them, with and without their packages.
func (c *Catalogue) classNames() (names []string) {
	for _, entry := range c.Table() {
		if entry.Loaded == nil || entry.Loaded.File != nil && entry.Loaded.Origin != vm.FromLinker {
			names = append(names, dotted(entry.Name), entry.Name[strings.LastIndexByte(entry.Name, '/')+1:])
		}
	}
	return names
}

// A Source is the file that a class was made from.
type Source struct {
	Name  string   // without its folder; empty if unknown
	Lines []string // empty if the file was not found
	path  string
	code  map[int]Site // the first instruction of each line, once asked for
}

// A Site is an instruction of a class that need not be loaded.
type Site struct {
	Listing *flow.Listing
	Row     *flow.Row
}

// Source finds the source of a class, which may be nil.
func (c *Catalogue) Source(class *classfile.Class) *Source {
	if class == nil {
		return &Source{}
	}
	if source := c.sources[class]; source != nil {
		return source
	}
	source := &Source{Name: class.SourceFile()}
	if found, ok := c.program.Classes.Source(class); ok {
		source.Name, source.Lines, source.path = filepath.Base(found.Path), found.Lines, found.Path
	} else if text := builtin.Source(class); text != nil && !c.program.CanDefine {
		source.Lines = strings.Split(strings.TrimSuffix(string(text), "\n"), "\n")
	}
	c.sources[class] = source
	return source
}

// FirstOfLine returns the first instruction of a line of a class's source file, in whichever class of that file it is.
func (c *Catalogue) FirstOfLine(class *classfile.Class, line int) (Site, bool) {
	source := c.Source(class)
	if source.code == nil {
		source.code = map[int]Site{}
		for _, file := range append([]*classfile.Class{class}, c.siblings(class)...) {
			c.indexLines(file, source.code)
		}
	}
	site, ok := source.code[line]
	return site, ok
}

// siblings lists the other classes that were made from the same file as a class.
func (c *Catalogue) siblings(class *classfile.Class) (files []*classfile.Class) {
	names := class.NestMembers()
	for _, inner := range class.InnerClasses() {
		names = append(names, inner.Inner, inner.Outer)
	}
	for _, entry := range c.Table() {
		if classfile.Package(entry.Name) == classfile.Package(class.Name) {
			names = append(names, entry.Name)
		}
	}
	slices.Sort(names)
	for _, name := range slices.Compact(names) {
		if file := c.File(name, vm.Null); file != nil && name != class.Name && file.SourceFile() == class.SourceFile() &&
			c.Source(file).path == c.Source(class).path {
			files = append(files, file)
		}
	}
	return files
}

func (c *Catalogue) indexLines(class *classfile.Class, code map[int]Site) {
	for _, method := range class.Methods {
		if method.Flags.Has(classfile.Bridge) {
			continue
		}
		listing := c.listings.Of(class, method)
		for i := range listing.Rows {
			row := &listing.Rows[i]
			if first, taken := code[row.Line]; row.Line > 0 && (!taken || isLambda(first.Listing.Method) && !isLambda(method)) {
				code[row.Line] = Site{listing, row}
			}
		}
	}
}

func isLambda(method *classfile.Method) bool { return strings.HasPrefix(method.Name, "lambda$") }
