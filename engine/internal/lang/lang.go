// Package lang holds the natives of java.lang that depend on no library's
// fields, so that the built-in library and a JDK's can share them.
package lang

import (
	"math"
	"math/bits"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// Native returns the code for a method of Object, System, Math, StrictMath or
// a box, or nil. Some of these methods have bytecode in a JDK; the results are the same.
func Native(method *vm.Method) vm.Native {
	return NativeAs(method, 17+int(method.Class.File.Major)-classfile.Java17)
}

// NativeAs is Native for a library that imitates a release other than that of its class files.
func NativeAs(method *vm.Method, release int) vm.Native {
	switch method.Class.Name {
	case "java/lang/Object":
		return objectNative(method.Name)
	case "java/lang/System":
		return systemNative(method.Name)
	case "java/lang/Math":
		return mathNative(method, release)
	case "java/lang/StrictMath":
		return mathNative(method, strictOnly)
	case "java/lang/Float", "java/lang/Double":
		return floatNative(method.Name)
	case "java/lang/Integer":
		return bitNative(method.Name, 32)
	case "java/lang/Long":
		return bitNative(method.Name, 64)
	}
	return nil
}

// Throw is Call.Throw with the native still in progress, so that the stack trace begins with it.
func Throw(c *vm.Call, class, message string) vm.Action { return inProgress(c.Throw(class, message)) }

func inProgress(throw vm.Action) vm.Action {
	return throw.Then(func(*vm.Call) vm.Action { return vm.Done() })
}

// ThrowNull throws a NullPointerException with no message.
func ThrowNull(c *vm.Call) vm.Action { return Throw(c, "java/lang/NullPointerException", "") }

func objectNative(name string) vm.Native {
	switch name {
	case "getClass":
		return func(c *vm.Call) vm.Action { return vm.ReturnRef(c.ClassOf(c.Ref(0)).Surrogate) }
	case "hashCode":
		return identityHash
	case "clone":
		return clone
	case "notify", "notifyAll":
		all := name == "notifyAll"
		return func(c *vm.Call) vm.Action {
			if c.Owner(c.Ref(0)) != c.Thread {
				return inProgress(c.Notify(c.Ref(0), all))
			}
			return c.Notify(c.Ref(0), all)
		}
	}
	return nil
}

func systemNative(name string) vm.Native {
	switch name {
	case "arraycopy":
		return arraycopy
	case "identityHashCode":
		return identityHash
	case "nanoTime":
		return func(c *vm.Call) vm.Action { return vm.ReturnLong(c.Nanos()) }
	case "currentTimeMillis":
		return func(c *vm.Call) vm.Action { return vm.ReturnLong(c.Now().UnixMilli()) }
	}
	return nil
}

func identityHash(c *vm.Call) vm.Action { return vm.ReturnInt(vm.IdentityHash(c.Ref(0))) }

func clone(c *vm.Call) vm.Action {
	original := c.Ref(0)
	if class := c.ClassOf(original); class.Element == nil {
		if cloneable := c.Loaded(vm.BootLoader, "java/lang/Cloneable"); cloneable == nil || !class.Is(cloneable) {
			return Throw(c, "java/lang/CloneNotSupportedException", class.JavaName())
		}
	} else if !c.Reserve(int64(c.Length(original)) * int64(class.Element.Kind.Size())) {
		return c.OutOfMemory()
	}
	return vm.ReturnRef(c.Clone(original))
}

func floatNative(name string) vm.Native {
	switch name {
	case "floatToRawIntBits", "intBitsToFloat", "doubleToRawLongBits", "longBitsToDouble":
		return func(c *vm.Call) vm.Action { return vm.Return(c.Args[0]) }
	}
	return nil
}

func bitNative(name string, size int) vm.Native {
	var f func(uint64) uint64
	switch name {
	case "bitCount":
		f = func(x uint64) uint64 { return uint64(bits.OnesCount64(x)) }
	case "numberOfLeadingZeros":
		f = func(x uint64) uint64 { return uint64(size - bits.Len64(x)) }
	case "numberOfTrailingZeros":
		f = func(x uint64) uint64 { return uint64(min(bits.TrailingZeros64(x), size)) }
	case "reverse":
		f = func(x uint64) uint64 { return bits.Reverse64(x) >> (64 - size) }
	case "reverseBytes":
		f = func(x uint64) uint64 { return bits.ReverseBytes64(x) >> (64 - size) }
	default:
		return nil
	}
	mask := uint64(math.MaxUint64) >> (64 - size)
	return func(c *vm.Call) vm.Action { return vm.Return(vm.Value(f(uint64(c.Args[0]) & mask))) }
}
