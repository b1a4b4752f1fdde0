// Package hostio holds the natives through which a JDK's class library reaches
// the outside: the standard streams, files and compression, with the refusals
// of a network and of processes.
//
// The natives speak to a small system of descriptors (descriptor.go), whose
// state is journalled. All that it asks of the host goes through [ask], which
// records the answer, and then through package sandbox, which confines it.
package hostio

import (
	"os"
	"runtime"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/jdk/offheap"
	"github.com/defensive-jvm/djvm/engine/internal/sandbox"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Config says what a guest may reach beside the working folder.
type Config struct {
	Home                             string // the JDK's folder
	ClassPath, AllowRead, AllowWrite []string
	Memory                           *offheap.Memory
}

// Host is the outside of one machine.
type Host struct {
	memory *offheap.Memory
	*resources

	// Changed only through the journal.
	descriptors map[int32]descriptor
	mappings    []mapping
	compressors map[int64]*compression
	issued      int64 // the latest key of compressors
}

// resources is what has to be released. It is no part of the machine's state.
type resources struct {
	policy  sandbox.Policy
	box     *sandbox.Sandbox // made at its first use
	engines map[int64]*engine
}

// New returns a Host whose guest starts in the present working folder.
func New(config Config) *Host {
	dir, err := os.Getwd()
	if err != nil {
		dir = config.Home // there is no working folder left, and this one is readable anyway
	}
	h := &Host{
		memory: config.Memory,
		resources: &resources{
			policy:  sandbox.Policy{Dir: dir, Home: config.Home, Read: slices.Concat(config.ClassPath, config.AllowRead), Write: config.AllowWrite},
			engines: map[int64]*engine{},
		},
		descriptors: standardDescriptors(),
		compressors: map[int64]*compression{},
	}
	runtime.AddCleanup(h, (*resources).Close, h.resources)
	return h
}

// Close releases the files that the guest has left open. A Host that becomes garbage does so itself.
func (r *resources) Close() {
	if r.box != nil {
		r.box.Close()
	}
	for key := range r.engines {
		r.stopEngine(key)
	}
}

// ask puts a question to the host's file system, or makes a change there, once
// in a run. The question may read the guest's heap but must not change it.
func ask[T any](h *Host, c *vm.Call, question func(*sandbox.Sandbox) (T, error)) (T, error) {
	type answer struct {
		value T
		err   error
	}
	a := vm.Record(c.Machine, func() answer {
		if h.box == nil {
			h.box = sandbox.New(h.policy)
		}
		value, err := question(h.box)
		return answer{value, err}
	})
	return a.value, a.err
}

// tell is ask for what has no answer but success.
func tell(h *Host, c *vm.Call, change func(*sandbox.Sandbox) error) error {
	_, err := ask(h, c, func(box *sandbox.Sandbox) (struct{}, error) { return struct{}{}, change(box) })
	return err
}

// Native returns the Go code for a method, or nil if it is not this package's.
func (h *Host) Native(method *vm.Method) vm.Native {
	if !method.Flags.Has(classfile.Native) {
		return h.replacement(method)
	}
	// A native gains a final 0 when a release wraps it in a Java method.
	name := strings.TrimSuffix(method.Name, "0")
	switch method.Class.Name {
	case "java/io/FileInputStream", "java/io/FileOutputStream", "java/io/RandomAccessFile":
		return h.streamNative(name)
	case "java/io/FileDescriptor", "java/io/FileCleanable":
		return h.descriptorNative(name)
	case "java/io/Console":
		return consoleNative(name)
	case "java/io/UnixFileSystem":
		return h.fileNative(name)
	case "sun/nio/fs/UnixNativeDispatcher", "sun/nio/fs/LinuxNativeDispatcher", "sun/nio/fs/BsdNativeDispatcher",
		"sun/nio/fs/UnixCopyFile", "sun/nio/fs/UnixFileSystem":
		return h.posixNative(method, name)
	case "sun/nio/ch/FileDispatcherImpl", "sun/nio/ch/UnixFileDispatcherImpl", "sun/nio/ch/UnixDispatcher",
		"sun/nio/ch/FileChannelImpl", "sun/nio/ch/FileKey", "sun/nio/ch/IOUtil", "sun/nio/ch/NativeThread":
		return h.channelNative(method, name)
	case "java/nio/MappedMemoryUtils":
		return h.mappedMemoryNative(name)
	case "java/util/zip/Inflater", "java/util/zip/Deflater":
		return h.compressionNative(name)
	case "java/util/zip/CRC32", "java/util/zip/Adler32":
		return h.checksumNative(method, name)
	case "java/lang/ProcessEnvironment", "java/lang/ProcessImpl", "java/lang/ProcessHandleImpl":
		return processNative(name)
	}
	return networkNative(method.Class.Name, name)
}

// replacement returns the Go code for the few methods whose bytecode will not do.
func (h *Host) replacement(method *vm.Method) vm.Native {
	switch class := method.Class.Name; {
	case class == unixException && method.Name == "translateToIOException":
		return translateRefusal
	case class == shutdownClass && method.Name == "runHooks":
		return h.storeMappingsAfter
	case class == "sun/nio/fs/LinuxFileStore" && method.Name == "findMountEntry":
		return mountEntry
	}
	return nil
}

func nothing(*vm.Call) vm.Action { return vm.Done() }

func constant(value vm.Value) vm.Native {
	return func(*vm.Call) vm.Action { return vm.Return(value) }
}
