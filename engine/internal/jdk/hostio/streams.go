package hostio

import (
	"errors"
	"fmt"
	"math"
	"os"
	"syscall"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The natives of FileInputStream, FileOutputStream, RandomAccessFile and FileDescriptor.

const newFilePermissions = 0o666

var errStreamClosed = javaError{ioException, "Stream Closed"}

// numberIn returns the number in a FileDescriptor.
func numberIn(c *vm.Call, object vm.Ref) int32 {
	if object == vm.Null {
		return closed
	}
	return c.Get(object, c.ClassOf(object).Field("fd")).Int()
}

func setNumber(c *vm.Call, object vm.Ref, fd int32) error {
	return fill(c, object, map[string]vm.Value{"fd": vm.IntValue(fd)})
}

func receiverDescriptor(c *vm.Call) vm.Ref { return c.Get(c.Ref(0), c.Method.Class.Field("fd")).Ref() }

func receiverNumber(c *vm.Call) int32 { return numberIn(c, receiverDescriptor(c)) }

// onStream makes a native of what is done to the receiver's descriptor.
func onStream(do func(c *vm.Call, fd int32) (vm.Value, error)) vm.Native {
	return throwing(ioException, func(c *vm.Call) (vm.Value, error) {
		fd := receiverNumber(c)
		if fd == closed {
			return 0, errStreamClosed
		}
		return do(c, fd)
	})
}

func (h *Host) streamNative(name string) vm.Native {
	switch name {
	case "open":
		return throwing(ioException, h.openStream)
	case "read":
		return h.awaiting(receiverNumber, onStream(h.readByte))
	case "readBytes":
		return unlessEmpty(h.awaiting(receiverNumber, onStream(h.readBytes)))
	case "write":
		return onStream(func(c *vm.Call, fd int32) (vm.Value, error) {
			return 0, h.write(c, fd, atPosition, []byte{byte(c.Int(1))})
		})
	case "writeBytes":
		return unlessEmpty(onStream(func(c *vm.Call, fd int32) (vm.Value, error) {
			data, _ := arrayRange(c, 1)
			return 0, h.write(c, fd, atPosition, data)
		}))
	case "available":
		return onStream(h.available)
	case "skip":
		return h.skipNative()
	case "length":
		return onStream(h.size)
	case "position", "getFilePointer":
		return onStream(h.position)
	case "seek":
		return onStream(func(c *vm.Call, fd int32) (vm.Value, error) { return 0, h.seek(c, fd, c.Long(1)) })
	case "setLength":
		return onStream(h.setLength)
	case "isRegularFile":
		return func(c *vm.Call) vm.Action {
			info, _ := h.stat(c, receiverNumber(c)) // what is closed is not regular
			return vm.ReturnBool(info.IsRegular())
		}
	}
	return nil
}

// unlessEmpty checks a native's range of bytes. An empty one needs no open stream, and no waiting.
func unlessEmpty(transfer vm.Native) vm.Native {
	return func(c *vm.Call) vm.Action {
		data, err := arrayRange(c, 1)
		if thrown, ok := errors.AsType[javaError](err); ok {
			return c.Throw(thrown.class, thrown.message)
		}
		if len(data) == 0 {
			return vm.ReturnInt(0)
		}
		return transfer(c)
	}
}

func streamFlags(c *vm.Call) int {
	const readWrite, syncAll, syncData = 2, 4, 8 // the modes of RandomAccessFile
	switch class := c.Method.Class.Name; {
	case class == "java/io/FileOutputStream" && c.Bool(2):
		return os.O_WRONLY | os.O_CREATE | os.O_APPEND
	case class == "java/io/FileOutputStream":
		return os.O_WRONLY | os.O_CREATE | os.O_TRUNC
	case class == "java/io/FileInputStream" || c.Int(2)&readWrite == 0:
		return os.O_RDONLY
	case c.Int(2)&(syncAll|syncData) != 0:
		return os.O_RDWR | os.O_CREATE | os.O_SYNC
	}
	return os.O_RDWR | os.O_CREATE
}

func (h *Host) openStream(c *vm.Call) (vm.Value, error) {
	name, flags := c.Text(c.Ref(1)), streamFlags(c)
	fd, err := h.open(c, name, flags, newFilePermissions)
	if err == nil && h.descriptors[fd].folder {
		err = errors.Join(syscall.EISDIR, h.close(c, fd))
	}
	if err != nil {
		return 0, javaError{"java/io/FileNotFoundException", fmt.Sprintf("%s (%s)", name, reason(err))}
	}
	return 0, fill(c, receiverDescriptor(c), map[string]vm.Value{"fd": vm.IntValue(fd), "append": vm.BoolValue(flags&os.O_APPEND != 0)})
}

// counted is the result of a read, which is -1 at the end of the file.
func counted(n int, err error) (vm.Value, error) {
	if n == 0 {
		n = -1
	}
	return vm.IntValue(int32(n)), err
}

func (h *Host) readByte(c *vm.Call, fd int32) (vm.Value, error) {
	var one [1]byte
	if n, err := h.read(c, fd, atPosition, one[:]); n == 0 {
		return counted(n, err)
	}
	return vm.IntValue(int32(one[0])), nil
}

func (h *Host) readBytes(c *vm.Call, fd int32) (vm.Value, error) {
	buffer, _ := arrayRange(c, 1) // unlessEmpty has checked it
	return counted(h.read(c, fd, atPosition, buffer))
}

func (h *Host) available(c *vm.Call, fd int32) (vm.Value, error) {
	info, err := h.stat(c, fd)
	return vm.IntValue(int32(min(max(info.Size-h.descriptors[fd].position, 0), math.MaxInt32))), err
}

// skipNative moves a file's position. Standard input has none, and is read instead.
func (h *Host) skipNative() vm.Native {
	return h.awaiting(receiverNumber, onStream(func(c *vm.Call, fd int32) (vm.Value, error) {
		count := c.Long(1)
		if h.isInput(fd) {
			return vm.LongValue(int64(len(c.ReadInput(int(min(max(count, 0), math.MaxInt32)))))), nil
		}
		return vm.LongValue(count), h.seek(c, fd, h.descriptors[fd].position+count)
	}))
}

func (h *Host) size(c *vm.Call, fd int32) (vm.Value, error) {
	info, err := h.stat(c, fd)
	return vm.LongValue(info.Size), err
}

func (h *Host) position(_ *vm.Call, fd int32) (vm.Value, error) {
	d, ok := h.descriptors[fd]
	if !ok {
		return 0, syscall.EBADF
	}
	return vm.LongValue(d.position), nil
}

func (h *Host) setLength(c *vm.Call, fd int32) (vm.Value, error) {
	if err := h.truncate(c, fd, c.Long(1)); err != nil {
		return 0, err
	}
	return 0, h.seek(c, fd, min(h.descriptors[fd].position, c.Long(1)))
}

func (h *Host) descriptorNative(name string) vm.Native {
	switch name {
	case "getHandle":
		return constant(vm.LongValue(closed)) // only Windows has handles
	case "getAppend":
		return constant(vm.BoolValue(false)) // asked only of the standard streams
	case "close":
		return throwing(ioException, h.closeDescriptor)
	case "cleanupClose":
		return throwing(ioException, h.closeNumber)
	case "sync":
		return func(c *vm.Call) vm.Action {
			if h.sync(c, numberIn(c, c.Ref(0))) != nil {
				return c.Throw("java/io/SyncFailedException", "sync failed")
			}
			return vm.Done()
		}
	}
	return nil
}

func (h *Host) closeDescriptor(c *vm.Call) (vm.Value, error) {
	fd := numberIn(c, c.Ref(0))
	if fd == closed {
		return 0, nil
	}
	return 0, errors.Join(setNumber(c, c.Ref(0), closed), h.close(c, fd))
}

func (h *Host) closeNumber(c *vm.Call) (vm.Value, error) {
	if c.Int(0) == closed {
		return 0, nil
	}
	return 0, h.close(c, c.Int(0))
}

// consoleNative says that no stream is a terminal, so that System.console() is null.
func consoleNative(name string) vm.Native {
	switch name {
	case "istty", "ttyStatus":
		return constant(vm.IntValue(0))
	case "encoding":
		return constant(vm.RefValue(vm.Null))
	}
	return nil
}
