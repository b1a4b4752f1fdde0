package hostio

import (
	"encoding/binary"
	"errors"
	"math"

	"github.com/defensive-jvm/djvm/engine/internal/sandbox"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The natives behind FileChannel.

const (
	unsupported = -4   // of IOStatus: the caller then does the work by reading and writing
	mostVectors = 1024 // IOV_MAX
)

func firstNumber(c *vm.Call) int32 { return numberIn(c, c.Ref(0)) }

// onChannel makes a native of what is done to the descriptor that is its first argument.
func onChannel(do func(c *vm.Call, fd int32) (vm.Value, error)) vm.Native {
	return throwing(ioException, func(c *vm.Call) (vm.Value, error) { return do(c, firstNumber(c)) })
}

func (h *Host) channelNative(method *vm.Method, name string) vm.Native {
	switch name {
	case "init":
		if method.Class.Name == "sun/nio/ch/FileKey" {
			return throwing(ioException, h.fileKey)
		}
		return nothing
	case "initIDs", "allocationGranularity": // in JDK 17 FileChannelImpl.initIDs returns it
		return constant(vm.LongValue(pageSize))
	case "iovMax":
		return constant(vm.IntValue(mostVectors))
	case "writevMax", "maxDirectTransferSize", "fdLimit":
		return constant(math.MaxInt32)
	case "transferTo", "transferFrom":
		return constant(vm.LongValue(unsupported))
	case "canTransferToFromOverlappedMap", "supportPendingSignals":
		return constant(vm.BoolValue(true))
	case "current":
		return func(c *vm.Call) vm.Action { return vm.ReturnLong(int64(c.Thread.ID) + 1) }
	case "signal", "preClose": // they wake a thread that is blocked in the host, and none ever is
		return nothing
	case "fdVal":
		return func(c *vm.Call) vm.Action { return vm.ReturnInt(firstNumber(c)) }
	case "setfdVal":
		return throwing(ioException, func(c *vm.Call) (vm.Value, error) { return 0, setNumber(c, c.Ref(0), c.Int(1)) })
	case "close":
		return throwing(ioException, h.closeDescriptor)
	case "closeIntFD":
		return throwing(ioException, h.closeNumber)
	case "map":
		return throwing(ioException, h.mapFile)
	case "unmap":
		return throwing(ioException, h.unmap)
	case "read", "pread":
		return h.awaiting(firstNumber, onChannel(h.readMemory))
	case "readv":
		return h.awaiting(firstNumber, onChannel(h.readVectors))
	}
	if do := h.channelCall(name); do != nil {
		return onChannel(do)
	}
	return nil
}

func (h *Host) channelCall(name string) func(c *vm.Call, fd int32) (vm.Value, error) {
	switch name {
	case "write", "pwrite":
		return h.writeMemory
	case "writev":
		return h.writeVectors
	case "size":
		return h.size
	case "available":
		return h.available
	case "seek":
		return func(c *vm.Call, fd int32) (vm.Value, error) {
			if c.Long(1) < 0 {
				return h.position(c, fd)
			}
			return c.Args[1], h.seek(c, fd, c.Long(1))
		}
	case "truncate":
		return func(c *vm.Call, fd int32) (vm.Value, error) { return 0, h.truncate(c, fd, c.Long(1)) }
	case "force":
		return func(c *vm.Call, fd int32) (vm.Value, error) { return 0, h.sync(c, fd) }
	case "isOther":
		return func(c *vm.Call, fd int32) (vm.Value, error) {
			info, err := h.stat(c, fd)
			return vm.BoolValue(!info.IsRegular() && !info.IsDir()), err
		}
	case "lock":
		return h.lock
	case "release":
		return func(c *vm.Call, fd int32) (vm.Value, error) {
			return 0, h.setLock(c, fd, sandbox.Unlocked, c.Long(1), c.Long(2), false)
		}
	}
	return nil
}

// positionArg returns the position that pread and pwrite take after the arguments of read and write.
func positionArg(c *vm.Call) int64 {
	if len(c.Args) > 3 {
		return c.Long(3)
	}
	return atPosition
}

func (h *Host) readMemory(c *vm.Call, fd int32) (vm.Value, error) {
	buffer, err := h.memoryRange(c, c.Long(1), int64(c.Int(2)))
	if err != nil {
		return 0, err
	}
	return counted(h.read(c, fd, positionArg(c), buffer))
}

func (h *Host) writeMemory(c *vm.Call, fd int32) (vm.Value, error) {
	data, err := h.sourceRange(c, c.Long(1), int64(c.Int(2)))
	if err != nil {
		return 0, err
	}
	return c.Args[2], h.write(c, fd, positionArg(c), data)
}

// vectors returns, in place, the buffers that an array of address and length lists, and their total size.
func (h *Host) vectors(c *vm.Call) (buffers [][]byte, total int, err error) {
	const wordSize, entrySize = 8, 16
	table, err := h.memoryRange(c, c.Long(1), int64(c.Int(2))*entrySize)
	for ; err == nil && len(table) > 0; table = table[entrySize:] {
		var buffer []byte
		buffer, err = h.memoryRange(c, int64(binary.NativeEndian.Uint64(table)), int64(binary.NativeEndian.Uint64(table[wordSize:])))
		buffers, total = append(buffers, buffer), total+len(buffer)
	}
	return buffers, total, err
}

func (h *Host) readVectors(c *vm.Call, fd int32) (vm.Value, error) {
	buffers, total, err := h.vectors(c)
	if err != nil {
		return 0, err
	}
	data := make([]byte, min(total, longestTransfer))
	n, err := h.read(c, fd, atPosition, data)
	if n == 0 {
		return vm.LongValue(-1), err
	}
	data = data[:n]
	for _, buffer := range buffers {
		data = data[copy(buffer, data):]
	}
	return vm.LongValue(int64(n)), nil
}

func (h *Host) writeVectors(c *vm.Call, fd int32) (vm.Value, error) {
	buffers, total, err := h.vectors(c)
	for i := 0; err == nil && i < len(buffers); i++ {
		err = h.write(c, fd, atPosition, buffers[i])
	}
	return vm.LongValue(int64(total)), err
}

func (h *Host) lock(c *vm.Call, fd int32) (vm.Value, error) {
	const locked, noLock = 0, -1 // of FileDispatcher
	kind := sandbox.Exclusive
	if c.Bool(4) {
		kind = sandbox.Shared
	}
	err := h.setLock(c, fd, kind, c.Long(2), c.Long(3), c.Bool(1))
	if errors.Is(err, sandbox.ErrLocked) {
		return vm.IntValue(noLock), nil
	}
	return vm.IntValue(locked), err
}

func (h *Host) setLock(c *vm.Call, fd int32, kind sandbox.LockKind, start, length int64, wait bool) error {
	if length == math.MaxInt64 {
		length = 0
	}
	return h.tellFile(c, fd, func(file *sandbox.File) error { return file.Lock(kind, start, length, wait) })
}

// fileKey fills in the FileKey that is the receiver, or from JDK 24 an array of two.
func (h *Host) fileKey(c *vm.Call) (vm.Value, error) {
	if !c.Method.IsStatic() {
		d, err := h.file(numberIn(c, c.Ref(1)))
		return 0, errors.Join(err, fill(c, c.Ref(0), map[string]vm.Value{"st_dev": vm.Value(d.id.Device), "st_ino": vm.Value(d.id.Inode)}))
	}
	d, err := h.file(firstNumber(c))
	copy(vm.Elements[vm.Value](c.Machine, c.Ref(1)), []vm.Value{vm.Value(d.id.Device), vm.Value(d.id.Inode)})
	return 0, err
}
