package builtin_test

import (
	"path/filepath"
	"slices"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/builtin/javac"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jimage"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const visible = classfile.Public | classfile.Protected

// findJDK skips the test if there is no JDK of a release.
func findJDK(t *testing.T, release int) (string, *jimage.Image) {
	compiler, err := javac.Find(release)
	if err != nil {
		t.Skip(err)
	}
	image, err := jimage.Open(filepath.Dir(filepath.Dir(compiler)))
	if err != nil {
		t.Fatal(err)
	}
	return compiler, image
}

// A program that links against the built-in library must link against a JDK's in the same way.
func TestEveryVisibleMemberIsTheJDKs(t *testing.T) {
	_, image := findJDK(t, 25)
	_, classes := loadAll(t)
	for _, class := range classes {
		if class.Flags.Has(visible) {
			compareSurface(t, class, lineage(t, image, class.Name))
		}
	}
}

// lineage lists a class of the JDK and then all its supertypes.
func lineage(t *testing.T, image *jimage.Image, name string) []*classfile.Class {
	if name == "" {
		return nil
	}
	data, err := image.Class(name)
	if err != nil {
		t.Fatal(err)
	}
	class, err := classfile.Parse(data)
	if err != nil {
		t.Fatal(err)
	}
	list := []*classfile.Class{class}
	for _, parent := range append([]string{class.Super}, class.Interfaces...) {
		list = append(list, lineage(t, image, parent)...)
	}
	return list
}

func compareSurface(t *testing.T, ours *vm.Class, theirs []*classfile.Class) {
	const linked = visible | classfile.Static | classfile.Final | classfile.Abstract | classfile.Interface
	if ours.Flags&linked != theirs[0].Flags&linked {
		t.Errorf("%s has the flags %#x, and the JDK's %#x", ours, ours.Flags, theirs[0].Flags)
	}
	for _, parent := range append(slices.Clone(ours.Interfaces), ours.Super) {
		if parent != nil && !slices.ContainsFunc(theirs, func(c *classfile.Class) bool { return c.Name == parent.Name }) {
			t.Errorf("the JDK's %s is no %s", ours, parent)
		}
	}
	for _, method := range ours.Methods {
		if method.Flags.Has(visible) && !slices.ContainsFunc(theirs, func(c *classfile.Class) bool {
			twin := c.Method(method.Name, method.Descriptor)
			return twin != nil && twin.Flags&linked == method.Flags&linked
		}) {
			t.Errorf("the JDK has no %s with the flags %#x", method, method.Flags)
		}
	}
	for _, field := range ours.Fields {
		if !field.Flags.Has(visible) {
			continue
		}
		twin := theirs[0].Field(field.Name, field.Descriptor)
		if twin == nil || constantOf(theirs[0], twin) != constantOf(ours.File, field.File) {
			t.Errorf("the JDK has no %s with that value", field)
		}
	}
}

func constantOf(class *classfile.Class, field *classfile.Field) uint64 {
	return class.Pool.At(class.ConstantValue(field)).Bits
}
