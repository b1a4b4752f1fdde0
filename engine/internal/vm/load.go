package vm

import (
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// classKey is a name as one loader sees it.
type classKey struct {
	loader Loader
	name   string
}

// unloaded asks for a guest loader to be called before an instruction or native is tried again.
type unloaded struct{ classKey }

func (u *unloaded) Error() string { return "a class loader must be asked for " + u.name }

// loadFirstClasses gives Object and Class the addresses 1 and 2, whatever else Class needs.
func (m *Machine) loadFirstClasses() error {
	object, err := m.Load(BootLoader, classfile.ObjectName)
	if err != nil {
		return err
	}
	m.objectClass = object
	if m.classClass, err = m.Load(BootLoader, "java/lang/Class"); err != nil {
		return err
	}
	for _, c := range slices.Concat([]*Class{object, m.classClass}, m.Classes()) {
		if c.Surrogate == Null {
			m.makeSurrogate(c)
		}
	}
	for _, c := range m.Classes() {
		m.mirror(c)
	}
	m.initialiseAtOnce(m.current, m.classClass)
	return nil
}

// Loaded returns the class that a loader has defined or been asked for under a name, or nil.
func (m *Machine) Loaded(loader Loader, name string) *Class { return m.table[classKey{loader, name}] }

// Load returns a class or array class, loading it and its supertypes if need
// be. It initialises nothing. Give any error to Call.Fail.
func (m *Machine) Load(loader Loader, name string) (*Class, error) {
	c, err := m.Find(loader, name)
	if c == nil && err == nil {
		return nil, m.missingClass(name)
	}
	return c, err
}

// Find is Load, except that it returns nil and no error if the machine's own loaders have no such class.
func (m *Machine) Find(loader Loader, name string) (*Class, error) {
	key := classKey{loader, name}
	if c := m.table[key]; c != nil {
		return c, nil
	}
	if strings.HasPrefix(name, "[") {
		return m.findArray(loader, name)
	}
	origin, read := FromLibrary, m.library.Class
	switch loader {
	case BootLoader:
	case AppLoader:
		if c, err := m.Find(BootLoader, name); c != nil || err != nil {
			return c, err
		}
		origin, read = FromProgram, m.options.Class
	default:
		return nil, &unloaded{key}
	}
	file, err := read(name)
	switch {
	case err != nil:
		return nil, malformed(err)
	case file == nil:
		return nil, nil
	case file.Name != name:
		return nil, linkError(check.MissingClass, noClassDefFoundError, fmt.Sprintf("%s (wrong name: %s)", name, file.Name)).
			compares("class "+dotted(name), "class "+dotted(file.Name)).
			says("the file for %s declares %s instead", dotted(name), dotted(file.Name))
	}
	return m.define(&Class{File: file, Loader: loader, Origin: origin})
}

func malformed(cause error) *LinkError {
	e := linkError(check.MalformedClass, classFormatError, cause.Error()).compares("a well-formed class file", cause.Error()).says("%v", cause)
	e.cause = cause
	return e
}

// Malformed is the error for bytes that the guest wants defined, but that are no class file.
func Malformed(cause error) error {
	e := malformed(cause)
	e.fromGuest = true
	return e
}

func (m *Machine) findArray(loader Loader, name string) (*Class, error) {
	if classfile.CheckFieldDescriptor(name) != nil {
		return nil, nil
	}
	inner := classfile.ClassName(name[1:])
	if inner == "" {
		return m.ArrayOf(m.Primitive(Kind(name[1]))), nil
	}
	element, err := m.Find(loader, inner)
	if element == nil {
		return nil, err
	}
	return m.ArrayOf(element), nil
}

// primitiveKey has a name that no class can have.
func primitiveKey(kind Kind) classKey { return classKey{BootLoader, ";" + string(rune(kind))} }

// Primitive returns the class of a primitive type, or of void.
func (m *Machine) Primitive(kind Kind) *Class {
	key := primitiveKey(kind)
	if c := m.table[key]; c != nil {
		return c
	}
	c := &Class{
		Name: Type{Kind: kind}.String(), Kind: kind, Status: Initialised,
		Flags: classfile.Public | classfile.Final | classfile.Abstract,
	}
	m.register(c)
	Put(m, m.table, key, c)
	return c
}

// ArrayOf returns the class of arrays of a class.
func (m *Machine) ArrayOf(element *Class) *Class {
	if element.array != nil {
		return element.array
	}
	c := &Class{
		Name: "[" + element.Descriptor(), Kind: KindRef, Status: Initialised,
		Flags:  element.Flags&classfile.Public | classfile.Final | classfile.Abstract,
		Loader: element.Loader, Super: m.objectClass, Element: element,
	}
	c.shift = uint8(bits.TrailingZeros(uint(element.Kind.Size())))
	for _, name := range []string{"java/lang/Cloneable", "java/io/Serializable"} {
		if parent, _ := m.Find(BootLoader, name); parent != nil { // a library without it has no use for it
			c.Interfaces = append(c.Interfaces, parent)
		}
	}
	m.register(c)
	Set(m, &element.array, c)
	return c
}

// Definition says how the guest wants a class defined.
type Definition struct {
	Loader Loader
	Hidden bool   // no name leads to it, other than from within itself
	Nest   *Class // it joins this class's nest
	// Library marks a class that the platform makes for itself, such as a lambda form.
	Library bool
}

// Define adds a class whose format has been checked. Give any error to Call.Fail.
func (m *Machine) Define(file *classfile.Class, d Definition) (*Class, error) {
	c := &Class{File: file, Loader: d.Loader, Origin: FromGuest, Hidden: d.Hidden}
	if d.Library {
		c.Origin = FromLinker
	}
	if d.Nest != nil {
		c.nestHost = m.NestHost(d.Nest)
	}
	if !d.Hidden && m.Loaded(d.Loader, file.Name) != nil {
		name := dotted(file.Name)
		return nil, linkError(check.DuplicateClass, linkageError, "attempted duplicate class definition for "+name).
			compares("a name that the loader has not used", name).says("the loader has a class %s already", name)
	}
	if d.Loader > AppLoader {
		m.Pin(Ref(d.Loader))
		Set(m, &m.hasGuestLoaders, true)
	}
	return m.define(c)
}

// define completes and registers a class whose File, Loader and Origin are set.
func (m *Machine) define(c *Class) (*Class, error) {
	c.Name, c.Flags, c.Kind = c.File.Name, c.File.Flags, KindRef
	if err := m.loadSupertypes(c); err != nil {
		return nil, err
	}
	m.declareMembers(c)
	if c.Origin != FromLibrary {
		if err := m.checkHierarchy(c); err != nil {
			return nil, err
		}
	}
	m.layOutInstance(c)
	m.register(c)
	if !c.Hidden {
		Put(m, m.table, classKey{c.Loader, c.Name}, c)
	}
	return c, nil
}

func (m *Machine) loadSupertypes(c *Class) error {
	key := classKey{c.Loader, c.Name}
	if at := slices.Index(m.loading, key); at >= 0 && !c.Hidden {
		return circular(m.loading[at:])
	}
	m.loading = append(m.loading, key)
	defer func() { m.loading = m.loading[:len(m.loading)-1] }()

	for _, name := range c.File.Interfaces {
		parent, err := m.Load(c.Loader, name)
		if err != nil {
			return neededBy(c, err)
		}
		c.Interfaces = append(c.Interfaces, parent)
	}
	var err error
	if c.File.Super != "" {
		c.Super, err = m.Load(c.Loader, c.File.Super)
	}
	return neededBy(c, err)
}

func (m *Machine) declareMembers(c *Class) {
	fields, methods := make([]Field, len(c.File.Fields)), make([]Method, len(c.File.Methods))
	c.Fields, c.Methods = make([]*Field, len(fields)), make([]*Method, len(methods))
	for i, f := range c.File.Fields {
		fields[i] = Field{Class: c, Name: f.Name, Descriptor: f.Descriptor, Flags: f.Flags, File: f, Type: m.TypeOf(f.Descriptor)}
		c.Fields[i] = &fields[i]
	}
	for i, declared := range c.File.Methods {
		methods[i] = Method{Class: c, Name: declared.Name, Descriptor: declared.Descriptor, Flags: declared.Flags, File: declared}
		if declared.Name == classfile.ClassInitialiser {
			methods[i].Flags = classfile.Static
		}
		c.Methods[i] = &methods[i]
	}
}

// register enters a class in the class table and makes its surrogate.
func (m *Machine) register(c *Class) {
	c.m, c.id = m, uint32(len(m.classes))
	if c.Super != nil {
		c.chain, c.implemented = slices.Clip(c.Super.chain), slices.Clip(c.Super.implemented)
	}
	c.chain = append(c.chain, c)
	for _, direct := range c.Interfaces {
		for _, parent := range append([]*Class{direct}, direct.implemented...) {
			if !slices.Contains(c.implemented, parent) {
				c.implemented = append(c.implemented, parent)
			}
		}
	}
	Append(m, &m.classes, c)
	if c.Kind == KindRef {
		c.named = m.namedType(c.Name)
		Append(m, &c.named.classes, c)
		// Compiled code may have taken the name to mean another class, or none.
		if c.named.trusted && len(c.named.classes) > 1 || c.named.lenient && len(c.named.classes) == 1 && !c.IsInterface() {
			c.named.trusted = false
			m.forgetCompiled()
		}
	}
	if m.classClass != nil {
		m.makeSurrogate(c)
		m.mirror(c)
	}
}

func (m *Machine) mirror(c *Class) {
	if m.library.Mirror != nil {
		m.library.Mirror(m, c)
	}
}

// askLoader has a guest loader load a class, and notes its answer.
func (c *Call) askLoader(need *unloaded) Action {
	ask := func(c *Call) Action { return c.library.LoadClass(c, need.loader, need.name) }
	return Done().Then(ask).Catch(func(c *Call) Action {
		if !c.ClassOf(c.Result.Ref()).Extends(classNotFoundException) {
			return c.ThrowObject(c.Result.Ref())
		}
		missing := c.missingClass(need.name)
		missing.guestCause = c.Result.Ref()
		return failure(missing)
	}).Then(func(c *Call) Action {
		class := c.Mirrored(c.Result.Ref())
		if class == nil || class.Name != need.name || class.Kind != KindRef {
			return failure(c.missingClass(need.name))
		}
		if c.table[need.classKey] == nil {
			c.Pin(Ref(need.loader))
			Put(c.Machine, c.table, need.classKey, class)
		}
		return Done()
	}).Keep(Ref(need.loader))
}
