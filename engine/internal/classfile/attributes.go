package classfile

import "slices"

// The readers in this file are tolerant: of a damaged attribute they return the part that makes sense.

// InnerClass is an entry of the InnerClasses attribute.
type InnerClass struct {
	Inner, Outer string // Outer is empty for a local or anonymous class
	Name         string // the simple name; empty if anonymous
	Flags        Flags
}

// Bootstrap is an entry of the BootstrapMethods attribute, as pool indexes.
type Bootstrap struct {
	Handle    int
	Arguments []int
}

// Line says that the code from Offset on came from a source line.
type Line struct{ Offset, Line int }

// Variable names the local in Slot from offset Start up to, but not including, End.
type Variable struct {
	Start, End, Slot int
	Name, Descriptor string
}

func (as Attributes) reader(name string) *Reader { return NewReader(as.Find(name)) }

func (c *Class) names(r *Reader) []string {
	return readTable(r, func() string { return c.Pool.Text(r.U2()) })
}

// SourceFile is the name of the file that the class was compiled from, if recorded.
func (c *Class) SourceFile() string { return c.Pool.Text(c.Attributes.reader("SourceFile").U2()) }

// since reads a class attribute that the JVM ignores before some version.
func (c *Class) since(major uint16, name string) *Reader {
	if c.Major < major {
		return NewReader(nil)
	}
	return c.Attributes.reader(name)
}

// NestHost is the host that the class claims, if any.
func (c *Class) NestHost() string { return c.Pool.Text(c.since(Java11, "NestHost").U2()) }

// NestMembers lists the classes that may claim c as their host.
func (c *Class) NestMembers() []string { return c.names(c.since(Java11, "NestMembers")) }

// PermittedSubclasses is nil unless the class is sealed.
func (c *Class) PermittedSubclasses() []string {
	return c.names(c.since(Java17, "PermittedSubclasses"))
}

// Exceptions lists the throws clause of m.
func (c *Class) Exceptions(m *Method) []string { return c.names(m.Attributes.reader("Exceptions")) }

// InnerClasses lists the nested classes that c is, declares or mentions.
func (c *Class) InnerClasses() []InnerClass {
	r := c.Attributes.reader("InnerClasses")
	return readTable(r, func() InnerClass {
		return InnerClass{c.Pool.Text(r.U2()), c.Pool.Text(r.U2()), c.Pool.Text(r.U2()), Flags(r.U2())}
	})
}

// Bootstraps lists the bootstrap methods that dynamic constants and call sites refer to.
func (c *Class) Bootstraps() []Bootstrap {
	return readBootstraps(c.Attributes.reader("BootstrapMethods"))
}

func readBootstraps(r *Reader) []Bootstrap {
	return readTable(r, func() Bootstrap { return Bootstrap{r.U2(), readTable(r, r.U2)} })
}

// ConstantValue is the pool index of a field's initial value, or 0.
// The JVM ignores it unless the field is static.
func (c *Class) ConstantValue(f *Field) int { return f.Attributes.reader("ConstantValue").U2() }

// Lines joins the line number tables of code, in file order.
func (c *Class) Lines(code *Code) []Line {
	return joinTables(code, "LineNumberTable", readLines)
}

func readLines(r *Reader) []Line {
	return readTable(r, func() Line { return Line{r.U2(), r.U2()} })
}

// LineAt is the source line of the instruction at offset, or 0 if none is recorded.
func (c *Class) LineAt(code *Code, offset int) int {
	var best Line
	for _, line := range c.Lines(code) {
		if line.Offset == offset {
			return line.Line
		}
		if best.Offset <= line.Offset && line.Offset < offset {
			best = line
		}
	}
	return best.Line
}

// Variables joins the local variable tables of code, in file order.
func (c *Class) Variables(code *Code) []Variable {
	return joinTables(code, "LocalVariableTable", func(r *Reader) []Variable {
		return readVariables(r, c.Pool.Text)
	})
}

func readVariables(r *Reader, text func(index int) string) []Variable {
	return readTable(r, func() Variable {
		start, length := r.U2(), r.U2()
		return Variable{Start: start, End: start + length, Name: text(r.U2()), Descriptor: text(r.U2()), Slot: r.U2()}
	})
}

// joinTables reads an attribute of code that may be split into several.
func joinTables[T any](code *Code, name string, read func(*Reader) []T) []T {
	if code == nil {
		return nil
	}
	var all []T
	for _, a := range code.Attributes {
		if a.Name == name {
			all = append(all, read(NewReader(a.Data))...)
		}
	}
	return all
}

// Mentions lists the supertypes and the classes that the pool names, with arrays taken for their elements.
func (c *Class) Mentions() []string {
	names := append([]string{c.Super}, c.Interfaces...)
	for i := range c.Pool.Len() {
		if c.Pool.At(i).Tag == TagClass {
			name := c.Pool.Text(i)
			if dimensions := Dimensions(name); dimensions > 0 {
				name = ClassName(name[dimensions:])
			}
			names = append(names, name)
		}
	}
	return slices.DeleteFunc(names, func(name string) bool { return name == "" })
}
