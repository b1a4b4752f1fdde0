package verify_test

import (
	"context"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"sync"
	"testing"

	"github.com/defensive-jvm/djvm/engine/internal/builtin"
	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/classpath"
	"github.com/defensive-jvm/djvm/engine/internal/jimage"
	"github.com/defensive-jvm/djvm/engine/internal/testkit/testjdk"
	"github.com/defensive-jvm/djvm/engine/internal/verify"
)

// A library is some class files, by class name, over a platform.
type library struct {
	files    map[string][]byte
	platform *jimage.Image // nil for the built-in library
	parsed   sync.Map
}

// readLibrary reads folders and jars. It skips the test if a jar is not installed.
func readLibrary(t testing.TB, platform *jimage.Image, paths ...string) *library {
	t.Helper()
	l := &library{files: map[string][]byte{}, platform: platform}
	for _, path := range paths {
		var names []string
		read := func(name string) ([]byte, error) { return os.ReadFile(filepath.Join(path, name)) }
		if classpath.IsFolder(path) {
			for _, file := range must(classpath.Walk(path))(t) {
				names = append(names, filepath.ToSlash(must(filepath.Rel(path, file))(t)))
			}
		} else if classpath.IsFile(path) {
			jar := must(classpath.OpenJar(path, func() int { return classpath.OldestRelease }))(t)
			names, read = jar.Names(), jar.Read
		} else {
			t.Skipf("%s is not installed", path)
		}
		for _, name := range names {
			if class, ok := strings.CutSuffix(name, ".class"); ok && !strings.Contains(class, "-") {
				l.files[class] = must(read(name))(t)
			}
		}
	}
	return l
}

func must[T any](value T, err error) func(testing.TB) T {
	return func(t testing.TB) T {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
		return value
	}
}

func (l *library) names() []string { return slices.Sorted(maps.Keys(l.files)) }

func (l *library) find(name string) (*classfile.Class, error) {
	if class, known := l.parsed.Load(name); known {
		return class.(*classfile.Class), nil
	}
	data := l.files[name]
	switch {
	case data != nil:
	case l.platform == nil:
		return builtin.Class(name)
	default:
		if data, _ = l.platform.Class(name); data == nil {
			return nil, nil
		}
	}
	class, err := classfile.Parse(data)
	if err == nil {
		l.parsed.Store(name, class)
	}
	return class, err
}

func (l *library) verify(data []byte) verify.Result {
	class, err := classfile.Parse(data)
	if problem, malformed := verify.Unreadable("", "", err); malformed {
		return verify.Result{Problems: []verify.Problem{problem}}
	}
	env := verify.Environment{Find: func(name string) (*classfile.Class, error) {
		if name == class.Name {
			return class, nil
		}
		return l.find(name)
	}}
	result := verify.Class(context.Background(), class, env)
	for _, parent := range result.Supertypes {
		if len(result.Problems) == 0 && parent != class && l.files[parent.Name] != nil {
			result.Problems = verify.Class(context.Background(), parent, env).Problems
		}
	}
	return result
}

// A jdk is an installed JDK.
type jdk struct {
	classpath.JDK
	image *jimage.Image
}

func installedJDKs(t testing.TB) (found []jdk) {
	t.Helper()
	for _, j := range testjdk.All(t) {
		found = append(found, jdk{j, must(jimage.Open(j.Home))(t)})
	}
	return found
}

func javaBase(t testing.TB, j jdk) *library {
	l := readLibrary(t, j.image)
	for _, name := range j.image.Resources("java.base") {
		if class, ok := strings.CutSuffix(name, ".class"); ok && class != "module-info" {
			l.files[class] = must(j.image.Read("java.base", name))(t)
		}
	}
	return l
}
