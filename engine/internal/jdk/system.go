package jdk

import (
	"cmp"
	"crypto/rand"
	"fmt"
	"os"
	"runtime"
	"time"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// processors is fixed, so that a seed gives the same schedule on every host.
const processors = 4

func (l *library) addSystem() {
	l.add(systemClass, natives{
		"setIn0": setStream("in"), "setOut0": setStream("out"), "setErr0": setStream("err"),
		"mapLibraryName": notNull(mapLibraryName, 0),
		"loadLibrary":    loadLibrary,
	})
	l.add("java/lang/Runtime", natives{
		"availableProcessors": returning(processors),
		"maxMemory":           heapFigure(func(_, most int64) int64 { return most }),
		"totalMemory":         heapFigure(func(_, most int64) int64 { return most }),
		"freeMemory":          heapFigure(func(used, most int64) int64 { return max(most-used, 0) }),
		"gc":                  collect,
		"loadLibrary0":        refuseLibrary, "load0": refuseLibrary,
	})
	l.add("java/lang/Shutdown", natives{
		"beforeHalt": nothing,
		"halt0":      func(c *vm.Call) vm.Action { return c.Exit(int(c.Int(0))) },
	})
	// No signal reaches the guest, so a handler for one is never called.
	l.add("java/lang/Terminator", natives{"setup": nothing})
	l.add("jdk/internal/misc/Signal", natives{"findSignal0": findSignal, "handle0": returning(0)})
	l.add(stringClass, natives{"intern": func(c *vm.Call) vm.Action { return vm.ReturnRef(c.Intern(c.Ref(0))) }})
	l.add("jdk/internal/util/SystemProps$Raw", natives{"vmProperties": l.vmProperties, "platformProperties": platformProperties})
	l.add(vmClass, natives{
		"initialize":            nothing,
		"getNanoTimeAdjustment": nanoTimeAdjustment,
		"getRuntimeArguments":   func(c *vm.Call) vm.Action { return vm.ReturnRef(newStringArray(c.Machine, nil)) },
		"getuid":                hostID(os.Getuid), "geteuid": hostID(os.Geteuid),
		"getgid": hostID(os.Getgid), "getegid": hostID(os.Getegid),
	})
	l.add("java/util/TimeZone", natives{
		"getSystemTimeZoneID":  hostText(systemTimeZone),
		"getSystemGMTOffsetID": hostText(systemTimeOffset),
	})
	// There is no class data archive.
	l.add("jdk/internal/misc/CDS", natives{
		"initializeFromArchive": nothing, "getRandomSeedForDumping": returning(0),
	})
	l.add("jdk/internal/loader/ArchivedClassLoaders", natives{"archive": nothing})
	// Nobody outside reads the performance counters, so any buffer will hold one.
	l.add("jdk/internal/perf/Perf", natives{"createLong": func(c *vm.Call) vm.Action {
		return invoke(c, "java/nio/ByteBuffer", "allocate", 8)
	}})
	// The guest may not read /dev/random, so entropy comes through the machine's door.
	l.add("sun/security/provider/NativePRNG", natives{"initIO": returnNull})
	l.add("sun/security/provider/SeedGenerator", natives{
		classfile.ClassInitialiser: nothing,
		"generateSeed":             notNull(generateSeed, 0),
		"getSystemEntropy": func(c *vm.Call) vm.Action {
			const digestSize = 20
			return vm.Return(bytesOrNull(c.Machine, entropy(c.Machine, digestSize)))
		},
	})
}

func setStream(name string) vm.Native {
	return func(c *vm.Call) vm.Action {
		setStatic(c.Machine, systemClass, name, c.Args[0])
		return vm.Done()
	}
}

// findSignal knows the signals that have the same number on every Unix.
func findSignal(c *vm.Call) vm.Action {
	numbers := map[string]int32{"HUP": 1, "INT": 2, "QUIT": 3, "ABRT": 6, "KILL": 9, "PIPE": 13, "ALRM": 14, "TERM": 15}
	return vm.ReturnInt(cmp.Or(numbers[c.Text(c.Ref(0))], -1))
}

func heapFigure(figure func(used, most int64) int64) vm.Native {
	return func(c *vm.Call) vm.Action { return vm.ReturnLong(figure(c.HeapUse())) }
}

func collect(c *vm.Call) vm.Action {
	c.Collect()
	return vm.Done()
}

func mapLibraryName(c *vm.Call) vm.Action {
	pattern := cmp.Or(map[string]string{"darwin": "lib%s.dylib", "windows": "%s.dll"}[runtime.GOOS], "lib%s.so")
	return vm.ReturnRef(c.NewString(fmt.Sprintf(pattern, c.Text(c.Ref(0)))))
}

// loadLibrary lets the JDK believe that it has its own libraries. A native of theirs that djvm lacks fails when called.
func loadLibrary(c *vm.Call) vm.Action {
	if depth := c.Thread.Depth(); depth > 0 && c.Thread.Frame(depth).Method().Class.Origin == vm.FromLibrary {
		return vm.Done()
	}
	return refuseLibrary(c)
}

func refuseLibrary(c *vm.Call) vm.Action {
	name := c.Text(c.Ref(len(c.Args) - 1))
	return c.Throw("java/lang/UnsatisfiedLinkError", "cannot load "+name+": djvm loads no native libraries")
}

// nanoTimeAdjustment is how far now is from some second, or -1 if that is too far.
func nanoTimeAdjustment(c *vm.Call) vm.Action {
	const farthest = 1 << 32
	now := c.Now()
	seconds := now.Unix() - c.Long(0)
	if seconds >= farthest || seconds <= -farthest {
		return vm.ReturnLong(-1)
	}
	return vm.ReturnLong(seconds*int64(time.Second) + int64(now.Nanosecond()))
}

func hostID(ask func() int) vm.Native {
	return func(c *vm.Call) vm.Action { return vm.ReturnLong(int64(vm.Record(c.Machine, ask))) }
}

func hostText(ask func() string) vm.Native {
	return func(c *vm.Call) vm.Action { return vm.Return(literalOrNull(c.Machine, vm.Record(c.Machine, ask))) }
}

func generateSeed(c *vm.Call) vm.Action {
	copy(vm.Elements[byte](c.Machine, c.Ref(0)), entropy(c.Machine, c.Length(c.Ref(0))))
	return vm.Done()
}

func entropy(m *vm.Machine, size int) []byte {
	return vm.Record(m, func() []byte {
		data := make([]byte, size)
		_, _ = rand.Read(data) // it never fails
		return data
	})
}
