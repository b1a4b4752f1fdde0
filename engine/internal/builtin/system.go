package builtin

import (
	"cmp"
	"os"
	"runtime"
	"strconv"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

func systemNatives() natives {
	return natives{
		classfile.ClassInitialiser: openStreams,
		"setIn":                    setStream("in"), "setOut": setStream("out"), "setErr": setStream("err"),
		"exit": func(c *vm.Call) vm.Action { return c.Exit(int(c.Int(0))) },
		"gc": func(c *vm.Call) vm.Action {
			c.Collect()
			return vm.Done()
		},
	}
}

func setStream(name string) vm.Native {
	return func(c *vm.Call) vm.Action {
		c.Store(vm.Null, c.Method.Class.Field(name), c.Args[0])
		return vm.Done()
	}
}

func openStreams(c *vm.Call) vm.Action {
	system, printStream := c.Method.Class, own(c.Machine, "java/io/PrintStream")
	open := func(name string, stream vm.Stream) {
		r := c.NewObject(printStream)
		c.Store(r, printStream.Field("descriptor"), vm.IntValue(int32(stream)))
		c.Store(vm.Null, system.Field(name), vm.RefValue(r))
	}
	open("out", vm.Stdout)
	open("err", vm.Stderr)
	c.Store(vm.Null, system.Field("in"), vm.RefValue(c.NewObject(own(c.Machine, "java/io/StandardInput"))))
	return vm.Done()
}

func (l *library) property(c *vm.Call) vm.Action {
	key := c.Text(c.Ref(0))
	value, ok := l.Properties[key]
	if !ok {
		if value = l.standardProperty(c.Machine, key); value == "" {
			return vm.ReturnRef(vm.Null)
		}
	}
	return returnText(c, value)
}

func (l *library) standardProperty(m *vm.Machine, key string) string {
	outside := func(ask func() (string, error)) string {
		return vm.Record(m, func() string {
			answer, _ := ask() // a failure leaves the property unset
			return answer
		})
	}
	switch key {
	case "java.version", "java.specification.version", "java.runtime.version":
		return strconv.Itoa(l.imitated())
	case "java.vendor", "java.vm.name", "java.vm.vendor":
		return "djvm"
	case "file.encoding", "native.encoding", "stdout.encoding", "stderr.encoding":
		return "UTF-8"
	case "line.separator":
		return "\n"
	case "file.separator":
		return string(os.PathSeparator)
	case "path.separator":
		return string(os.PathListSeparator)
	case "os.name":
		return cmp.Or(map[string]string{"linux": "Linux", "darwin": "Mac OS X", "windows": "Windows"}[runtime.GOOS], runtime.GOOS)
	case "os.arch":
		return strings.Replace(runtime.GOARCH, "arm64", "aarch64", 1)
	case "user.language":
		return "en"
	case "user.dir":
		return outside(os.Getwd)
	case "user.home":
		return outside(os.UserHomeDir)
	case "user.name":
		return outside(func() (string, error) { return cmp.Or(os.Getenv("USER"), os.Getenv("USERNAME"), "?"), nil })
	case "java.io.tmpdir":
		return vm.Record(m, os.TempDir)
	}
	return ""
}
