package debug

import (
	"errors"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/flow"
	"github.com/defensive-jvm/djvm/engine/internal/opcode"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// A Breakpoint is a breakpoint or a watchpoint. It goes by names, so its class need not be loaded.
type Breakpoint struct {
	ID int
	spec
	watch   *watch
	enabled bool
	problem error
	tally   tally
}

// Spec spells the breakpoint as Break accepts it.
func (b *Breakpoint) Spec() string { return b.String() }

// Enabled reports whether the breakpoint is on.
func (b *Breakpoint) Enabled() bool { return b.enabled }

// Describe says how often a breakpoint is known to have been hit up to the present step, and why it cannot be, if so.
func (s *Session) Describe(b *Breakpoint) (hits int64, problem error) {
	if isUnknown(b.problem) && s.fullName(b.class) != "" { // the guest has defined the class by now
		b.problem, s.traps = s.bind(b), trapSets{}
	}
	if s.m != nil {
		hits = b.tally.upTo(s.m.Ticks())
	}
	return hits, b.problem
}

// Break sets a breakpoint.
func (s *Session) Break(text string) (*Breakpoint, error) {
	spec, err := parseSpec(text)
	if err != nil {
		return nil, err
	}
	return s.add(spec)
}

func (s *Session) add(spec spec) (*Breakpoint, error) {
	b := &Breakpoint{spec: spec, enabled: true}
	var err error
	if b.kind == atChange {
		b.watch, err = s.newWatch(b.place)
	} else if err = s.bind(b); isUnknown(err) && s.program.CanDefine {
		b.problem, err = err, nil // the guest may yet define the class
	}
	if err != nil {
		return nil, err
	}
	s.lastBreak++
	b.ID, s.breakpoints, s.traps = s.lastBreak, append(s.breakpoints, b), trapSets{}
	return b, nil
}

// rebind says what keeps a breakpoint from being hit in a new run.
func (s *Session) rebind(b *Breakpoint) error {
	switch w := b.watch; {
	case w == nil:
		return s.bind(b)
	case w.field != "":
		return s.watchField(w, w.class, w.field)
	case w.isLocal() && s.File(w.method.Class, vm.Null) != nil:
		return s.checkMethod(&Breakpoint{spec: spec{class: w.method.Class, method: w.method.Method, descriptor: w.method.Descriptor}})
	}
	return nil
}

// bind fills in what a breakpoint's spec leaves out, and checks it against the classes.
func (s *Session) bind(b *Breakpoint) error {
	if b.kind == atOpcode && b.method != "" {
		if len(s.declaring(b.method)) == 0 {
			b.method = ""
			return nil
		}
		b.kind = atMethod
	}
	if b.class != "" {
		full := s.fullName(b.class)
		if advice := suggest(dotted(b.class), s.classNames()); full == "" && advice != "" {
			return errors.New("there is no class " + dotted(b.class) + advice)
		} else if full == "" {
			return unknownf("there is no class %s", dotted(b.class))
		}
		b.class = full
	}
	switch b.kind {
	case atMethod:
		return s.bindMethod(b)
	case atLine:
		return s.bindLine(b)
	default:
		return nil
	}
}

// declaring lists the user's classes that have a method of some name.
func (s *Session) declaring(name string) []*classfile.Class {
	return slices.DeleteFunc(s.ownFiles(), func(file *classfile.Class) bool {
		return !slices.ContainsFunc(file.Methods, func(m *classfile.Method) bool { return m.Name == name })
	})
}

func (s *Session) bindMethod(b *Breakpoint) error {
	if b.method == "" {
		frame, ok := s.Frame()
		if !ok {
			return errors.New("there is no frame, so name the method: Class.method@offset")
		}
		b.class, b.method, b.descriptor = frame.Method().Class.Name, frame.Method().Name, frame.Method().Descriptor
	}
	if b.class != "" {
		return s.checkMethod(b)
	}
	switch files := s.declaring(b.method); len(files) {
	case 0:
		var names []string
		for _, file := range s.ownFiles() {
			names = append(names, memberNames(file)...)
		}
		return errors.New("none of the program's classes has a method " + b.method + suggest(b.method, names))
	case 1:
		b.class = files[0].Name
		return s.checkMethod(b)
	}
	return nil
}

func (b *Breakpoint) isMethod(method *classfile.Method) bool {
	return method.Name == b.method && strings.HasPrefix(method.Descriptor, b.descriptor) &&
		(b.descriptor != "" || !method.Flags.Has(classfile.Bridge))
}

func (s *Session) checkMethod(b *Breakpoint) error {
	_, file := s.named(b.class)
	if file == nil {
		return fmt.Errorf("%s has no methods", dotted(b.class))
	}
	var overloads []string
	var problem error
	for _, method := range file.Methods {
		if method.Name == b.method {
			overloads = append(overloads, method.Name+method.Descriptor)
		}
		switch {
		case !b.isMethod(method):
		case method.Code == nil:
			problem = fmt.Errorf("%s.%s has no code: it is native or abstract", dotted(b.class), b.method)
		case s.listings.Of(file, method).At(b.offset) == nil:
			problem = fmt.Errorf("no instruction of %s.%s starts at offset %d", dotted(b.class), b.method, b.offset)
		default:
			return nil
		}
	}
	switch {
	case problem != nil:
		return problem
	case overloads != nil:
		return fmt.Errorf("%s has no %s%s, but it has %s", dotted(b.class), b.method, b.descriptor, strings.Join(overloads, " and "))
	}
	return fmt.Errorf("%s declares no method %s%s", dotted(b.class), b.method, suggest(b.method, memberNames(file)))
}

// bindLine moves a breakpoint on a line without code to the next that has some.
func (s *Session) bindLine(b *Breakpoint) error {
	files := s.ownFiles()
	frame, live := s.Frame()
	if live {
		files = slices.Insert(files, 0, frame.Listing.Class)
	}
	if b.file == "" && len(files) > 0 {
		b.file = s.Source(files[0]).Name
	}
	b.file = filepath.Base(b.file)
	if _, file := s.named(s.fullName(strings.TrimSuffix(b.file, filepath.Ext(b.file)))); file != nil {
		files = append(files, file)
	}
	var names []string
	for _, file := range files {
		name := s.Source(file).Name
		if names = append(names, name); name == "" || name != b.file && strings.TrimSuffix(name, filepath.Ext(name)) != b.file {
			continue
		}
		b.file = name
		const furthest = 1000
		for skipped := range furthest {
			if _, ok := s.FirstOfLine(file, b.line+skipped); ok {
				b.line += skipped
				return nil
			}
		}
		return fmt.Errorf("%s has no code at or after line %d", name, b.line)
	}
	return fmt.Errorf("no class of the program was made from %s%s", b.file, suggest(b.file, names))
}

// concerns reports whether the machine has to stop before an instruction for a breakpoint's sake.
func (s *Session) concerns(b *Breakpoint, method *vm.Method, in *opcode.Instruction) bool {
	switch b.kind {
	case atChange:
		return b.watch.writes(method, in)
	case atOpcode:
		return (in.Op == b.op || in.Op.Info().Plain == b.op && b.op != opcode.Bipush) && s.shown(method)
	case atMethod:
		return b.isEntry(method.Class.Name, method.File, in.Offset) && (b.class != "" || s.Own(method.Class))
	case atLine:
		return s.Source(method.Class.File).Name == b.file && b.isLine(method.File, s.timeline.Listing(method).At(in.Offset))
	default:
		return false
	}
}

func (b *Breakpoint) isEntry(class string, method *classfile.Method, offset int) bool {
	return offset == b.offset && b.isMethod(method) && (b.class == class || b.class == "")
}

func (b *Breakpoint) isLine(method *classfile.Method, row *flow.Row) bool {
	return row.Line == b.line && row.StartsLine && !method.Flags.Has(classfile.Bridge)
}

// BreakpointsAt lists the breakpoints that were set on an instruction, or on the line that it starts.
func (s *Session) BreakpointsAt(site Site) (found []*Breakpoint) {
	class, method := site.Listing.Class, site.Listing.Method
	for _, b := range s.breakpoints {
		if b.kind == atMethod && b.isEntry(class.Name, method, site.Row.Offset) ||
			b.kind == atLine && b.isLine(method, site.Row) && s.Source(class).Name == b.file {
			found = append(found, b)
		}
	}
	return found
}

// Toggle deletes the breakpoints at an instruction, or sets one if there is none, and reports whether there is one now.
func (s *Session) Toggle(site Site) (bool, error) {
	if present := s.BreakpointsAt(site); len(present) > 0 {
		s.breakpoints = slices.DeleteFunc(s.breakpoints, func(b *Breakpoint) bool { return slices.Contains(present, b) })
		s.traps = trapSets{}
		return false, nil
	}
	class, method := site.Listing.Class, site.Listing.Method
	at := spec{class: class.Name, method: method.Name, descriptor: method.Descriptor, offset: site.Row.Offset, hasOffset: site.Row.Offset != 0}
	_, err := s.add(at)
	return err == nil, err
}

// Breakpoints lists the breakpoints in the order they were set. The caller must not change the list.
func (s *Session) Breakpoints() []*Breakpoint { return s.breakpoints }

func (s *Session) indexOf(id int) (int, error) {
	i := slices.IndexFunc(s.breakpoints, func(b *Breakpoint) bool { return b.ID == id })
	if i < 0 {
		return 0, fmt.Errorf("there is no breakpoint %d", id)
	}
	return i, nil
}

// Enable turns a breakpoint on or off.
func (s *Session) Enable(id int, enabled bool) error {
	i, err := s.indexOf(id)
	if err == nil {
		s.breakpoints[i].enabled, s.traps = enabled, trapSets{}
	}
	return err
}

// Delete removes a breakpoint.
func (s *Session) Delete(id int) error {
	i, err := s.indexOf(id)
	if err == nil {
		s.breakpoints, s.traps = slices.Delete(s.breakpoints, i, i+1), trapSets{}
	}
	return err
}
