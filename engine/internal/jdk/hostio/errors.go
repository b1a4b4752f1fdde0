package hostio

import (
	"errors"
	"strings"
	"syscall"

	"github.com/defensive-jvm/djvm/engine/internal/sandbox"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

const (
	ioException   = "java/io/IOException"
	unixException = "sun/nio/fs/UnixException"
)

// operation is a native that leaves the choice of exception to a wrapper such as throwing.
type operation func(c *vm.Call) (vm.Value, error)

// javaError is an error that is thrown as it is, whatever the wrapper.
type javaError struct{ class, message string }

func (e javaError) Error() string { return e.message }

var (
	errNull   = javaError{class: "java/lang/NullPointerException"}
	errBounds = javaError{class: "java/lang/IndexOutOfBoundsException"}
	errHeap   = javaError{"java/lang/OutOfMemoryError", "Java heap space"}
)

// failing makes a native of an operation, given what to do about an error of the host.
func failing(op operation, fail func(*vm.Call, error) vm.Action) vm.Native {
	if op == nil {
		return nil
	}
	return func(c *vm.Call) vm.Action {
		value, err := op(c)
		if err == nil {
			return vm.Return(value)
		}
		if thrown, ok := errors.AsType[javaError](err); ok {
			return c.Throw(thrown.class, thrown.message)
		}
		return fail(c, err)
	}
}

// throwing makes a native that throws a class of exception.
func throwing(class string, op operation) vm.Native {
	return failing(op, func(c *vm.Call, err error) vm.Action { return c.Throw(class, reason(err)) })
}

// reason words an error as the C library would.
func reason(err error) string {
	errno, ok := errors.AsType[syscall.Errno](err)
	if !ok {
		return err.Error()
	}
	text := errno.Error()
	return strings.ToUpper(text[:1]) + text[1:]
}

// Within java.nio a failure travels as a bare number, so the refusals have numbers of their own.
const (
	errnoRefusedRead = 10_001 + iota
	errnoRefusedWrite
)

func errnoOf(err error) int32 {
	switch errno, ok := errors.AsType[syscall.Errno](err); {
	case err == nil:
		return 0
	case ok:
		return int32(errno)
	case errors.Is(err, sandbox.ErrRead):
		return errnoRefusedRead
	case errors.Is(err, sandbox.ErrWrite):
		return errnoRefusedWrite
	}
	return int32(syscall.EIO)
}

func errorOf(errno int32) error {
	switch errno {
	case errnoRefusedRead:
		return sandbox.ErrRead
	case errnoRefusedWrite:
		return sandbox.ErrWrite
	}
	return syscall.Errno(errno)
}

func throwUnix(c *vm.Call, err error) vm.Action {
	return construct(c, unixException, "(I)V", vm.IntValue(errnoOf(err))).Then(func(c *vm.Call) vm.Action {
		return c.ThrowObject(c.Result.Ref())
	})
}

// translateRefusal stands in for UnixException.translateToIOException, to make a refusal an AccessDeniedException.
func translateRefusal(c *vm.Call) vm.Action {
	err := errorOf(c.Get(c.Ref(0), c.Method.Class.Field("errno")).Int())
	if !sandbox.Refused(err) {
		return c.Original()
	}
	return construct(c, "java/nio/file/AccessDeniedException", "(Ljava/lang/String;Ljava/lang/String;Ljava/lang/String;)V",
		c.Args[1], c.Args[2], vm.RefValue(c.Literal(err.Error())))
}
