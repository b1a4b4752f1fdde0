package classfile

import (
	"cmp"
	"math"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// previewMinor marks a class that uses preview features.
const previewMinor = 0xffff

// maxParameterWords bounds a method's parameters, receiver included.
const maxParameterWords = 255

// Check applies the format rules of JVMS 4.8 that Parse leaves out, as strictly as
// HotSpot does, and returns the first *FormatError. A version after Latest is no error.
func (c *Class) Check() error {
	if errs := c.FormatErrors(); len(errs) > 0 {
		return errs[0]
	}
	return nil
}

// FormatErrors is Check for a report: it has the first error of the version and pool
// if there is one, and otherwise that of the declaration, of each member and of the attributes.
func (c *Class) FormatErrors() []*FormatError {
	var errs []*FormatError
	add := func(err *FormatError) {
		if err != nil {
			err.Class = c.Name
			errs = append(errs, err)
		}
	}
	if add(cmp.Or(c.checkVersion(), c.checkPool())); errs != nil {
		return errs
	}
	add(c.checkDeclaration())
	seen := make(map[Member]bool, len(c.Fields)+len(c.Methods))
	once := func(name, descriptor string) *FormatError {
		key := Member{Name: name, Descriptor: descriptor}
		if seen[key] {
			return formatError(check.DuplicateMember, "it is declared twice")
		}
		seen[key] = true
		return nil
	}
	general := len(errs)
	for _, f := range c.Fields {
		if err := cmp.Or(c.checkField(f), once(f.Name, f.Descriptor)); err != nil {
			add(err.at("field %s %s", f.Name, f.Descriptor))
		}
	}
	for _, m := range c.Methods {
		add(cmp.Or(c.checkMethod(m), once(m.Name, m.Descriptor)).in(m))
	}
	for _, err := range errs[general:] {
		err.Confined = true
	}
	add(c.checkClassAttributes())
	return errs
}

func (c *Class) checkVersion() *FormatError {
	switch {
	case c.Major < Java1:
		return formatError(check.ClassVersion, "version %d.%d is older than the first, %d.0", c.Major, c.Minor, Java1)
	case c.Major >= Java12 && c.Minor != 0 && c.Minor != previewMinor:
		return formatError(check.ClassVersion, "version %d.%d does not exist", c.Major, c.Minor).fix("use %d.0", c.Major)
	case c.IsModule():
		return formatError(check.IllegalFlags, "the module flag makes this a module descriptor, not a class")
	}
	return nil
}

// IsModule reports whether the file describes a module rather than a class.
func (c *Class) IsModule() bool { return c.Major >= Java9 && c.Flags.Has(Module) }

func (c *Class) checkDeclaration() *FormatError {
	if err := cmp.Or(c.checkClassName(c.Name), c.checkClassFlags(c.Flags)); err != nil {
		return err
	}
	switch {
	case strings.HasPrefix(c.Name, "["):
		return formatError(check.IllegalName, "a class file cannot declare the array type %s", c.Name)
	case c.Name == ObjectName && len(c.Interfaces) > 0:
		return formatError(check.IllegalSuperclass, "%s cannot implement an interface", ObjectName)
	case c.Super == "" && c.Name == ObjectName:
		return nil
	case c.Super == "":
		return formatError(check.IllegalSuperclass, "the class has no superclass").fix("write .super %s", ObjectName)
	case c.Flags.Has(Interface) && c.Super != ObjectName:
		return formatError(check.IllegalSuperclass, "the superclass of an interface must be %s, not %s", ObjectName, c.Super)
	}
	if err := c.checkSupertype(c.Super); err != nil {
		return err
	}
	seen := make(map[string]bool)
	for _, name := range c.Interfaces {
		if err := c.checkSupertype(name); err != nil {
			return err
		}
		if seen[name] {
			return formatError(check.DuplicateMember, "the interface %s is named twice", name)
		}
		seen[name] = true
	}
	return nil
}

func (c *Class) checkSupertype(name string) *FormatError {
	if strings.HasPrefix(name, "[") {
		return formatError(check.IllegalSuperclass, "the array type %s cannot be a supertype", name)
	}
	return c.checkClassName(name)
}

func (c *Class) checkField(f *Field) *FormatError {
	return cmp.Or(
		c.checkFieldFlags(f.Flags),
		c.checkName(f.Name, fieldName),
		c.checkFieldType(f.Descriptor),
		c.checkFieldAttributes(f),
	)
}

func (c *Class) checkMethod(m *Method) *FormatError {
	if err := cmp.Or(c.checkMethodNameAndType(m.Name, m.Descriptor), c.checkMethodFlags(m)); err != nil {
		return err
	}
	words, counted := ParameterWords(m.Descriptor), "the parameters"
	if !m.IsStatic() {
		words, counted = words+1, "this and the parameters"
	}
	bodiless := m.Flags.Has(Abstract|Native) && m.Name != ClassInitialiser
	switch {
	case words > maxParameterWords:
		return formatError(check.IllegalDescriptor, "%s take %d words, and the limit is %d", counted, words, maxParameterWords)
	case bodiless && m.Code != nil:
		return formatError(check.MethodBody, "it is %s, but has code", (m.Flags & (Abstract | Native)).spell(methodFlagNames)).
			fix("remove the flag or the code")
	case bodiless:
		return c.checkMethodAttributes(m)
	case m.Code == nil:
		return formatError(check.MethodBody, "it has no code, but is neither abstract nor native").fix("give it a body, if only a return")
	case words > m.Code.MaxLocals:
		return formatError(check.ParameterLocals, "%s need %d local slots, but max_locals is %d", counted, words, m.Code.MaxLocals).
			fix("declare at least .limit locals %d", words)
	}
	return cmp.Or(c.checkCode(m.Code), c.checkMethodAttributes(m))
}

func (c *Class) checkCode(code *Code) *FormatError {
	length := len(code.Bytes)
	if length == 0 {
		return formatError(check.MethodBody, "its code is empty").fix("give it at least a return")
	}
	if length > math.MaxUint16 {
		return formatError(check.MethodBody, "its code is %d bytes long, and the limit is %d", length, math.MaxUint16).fix("split the method")
	}
	for i, h := range code.Handlers {
		switch {
		case h.Start >= h.End:
			return formatError(check.HandlerRange, "handler %d covers nothing: its range is from offset %d to %d", i, h.Start, h.End).
				fix("drop the handler, or put its end after its start")
		case h.End > length:
			return formatError(check.HandlerRange, "the range of handler %d ends at offset %d, but the code ends at %d", i, h.End, length)
		case h.Target >= length:
			return formatError(check.HandlerRange, "handler %d starts at offset %d, but the code ends at %d", i, h.Target, length).
				fix("put an instruction after the handler's label")
		}
	}
	return c.checkCodeAttributes(code)
}
