package builtin_test

import (
	"bytes"
	"io/fs"
	"maps"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/builtin/javac"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/verify"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// contents reads every file below a folder.
func contents(t *testing.T, folder string) map[string][]byte {
	files := map[string][]byte{}
	err := fs.WalkDir(os.DirFS(folder), ".", func(path string, entry fs.DirEntry, err error) error {
		if err == nil && !entry.IsDir() {
			files[path] = read(t, folder+"/"+path)
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	return files
}

func TestGeneratedFilesAreCurrent(t *testing.T) {
	compiler, err := javac.Find(javac.Release)
	if err != nil {
		t.Skip(err)
	}
	folder := t.TempDir()
	if err := javac.Compile(compiler, "src", folder); err != nil {
		t.Fatal(err)
	}
	fresh, committed := contents(t, folder), contents(t, "classes")
	if fresh["unicode"], err = javac.Properties(compiler); err != nil {
		t.Fatal(err)
	}
	committed["unicode"] = read(t, "unicode/properties.txt")
	for _, name := range slices.Concat(slices.Collect(maps.Keys(fresh)), slices.Collect(maps.Keys(committed))) {
		if !bytes.Equal(fresh[name], committed[name]) {
			t.Fatalf("%s is stale; run go generate ./engine/internal/builtin", name)
		}
	}
}

// loadAll returns a machine that has loaded the whole library.
func loadAll(t *testing.T) (*vm.Machine, []*vm.Class) {
	m := newMachine(t, vm.Options{Library: builtin.New(builtin.Options{})})
	var classes []*vm.Class
	for path := range contents(t, "classes") {
		class, err := m.Load(vm.BootLoader, strings.TrimSuffix(path, ".class"))
		if err != nil {
			t.Fatal(err)
		}
		classes = append(classes, class)
	}
	return m, classes
}

// javac reads whatever the source lacks from the JDK, so only this shows that the library is closed.
func TestLibraryNamesNothingOutsideItself(t *testing.T) {
	m, classes := loadAll(t)
	for _, class := range classes {
		pool := class.File.Pool
		for i := range pool.Len() {
			member := pool.Member(i)
			if pool.At(i).Tag == classfile.TagClass {
				member.Class = pool.Text(i)
			}
			if member.Class == "" || strings.HasPrefix(member.Class, "java/lang/invoke/") { // bootstrap methods never run
				continue
			}
			owner, err := m.Load(vm.BootLoader, member.Class)
			if err == nil && strings.HasPrefix(member.Descriptor, "(") {
				_, err = m.ResolveMethod(owner, member.Name, member.Descriptor)
			}
			if err != nil || pool.At(i).Tag == classfile.TagFieldref && owner.Field(member.Name) == nil {
				t.Errorf("%s names %v, which the library lacks", class, member)
			}
		}
	}
}

func TestEveryNativeMethodHasCode(t *testing.T) {
	_, classes := loadAll(t)
	for _, class := range classes {
		for _, method := range class.Methods {
			if method.Flags.Has(classfile.Native) && !method.IsNative() {
				t.Errorf("%s has no code", method)
			}
		}
	}
}

func TestEveryClassHasItsSource(t *testing.T) {
	_, classes := loadAll(t)
	for _, class := range classes {
		if !bytes.HasPrefix(builtin.Source(class.File), []byte("package java.")) {
			t.Errorf("%s has no source", class)
		}
	}
}

func TestClassesMadeForCallSitesVerify(t *testing.T) {
	verified := 0
	for _, p := range programs(t) {
		if !slices.Contains([]string{"Lambdas", "Records", "Patterns", "Primitives"}, p.name) {
			continue
		}
		options := p.machineOptions(t)
		m := newMachine(t, options)
		m.Run(vm.Until{})
		environment := verify.Environment{Find: func(name string) (*classfile.Class, error) {
			if class, _ := options.Class(name); class != nil {
				return class, nil
			}
			return builtin.Class(name)
		}}
		for _, class := range m.Classes() {
			if class.Origin != vm.FromLinker {
				continue
			}
			verified++
			for _, problem := range verify.Class(t.Context(), class.File, environment).Problems {
				t.Errorf("%s: %s.%s: %s", p, class, problem.Method, problem.Message)
			}
		}
	}
	if verified == 0 {
		t.Error("no call site was linked")
	}
}
