package hostio

import (
	"os"
	"slices"
	"syscall"

	"github.com/defensive-jvm/djvm/engine/internal/sandbox"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// descriptor is what a guest's file descriptor stands for. Its number means nothing to the host.
type descriptor struct {
	file     *sandbox.File // nil for a standard stream
	stream   vm.Stream     // of standard output or error
	flags    int           // as given to open
	id       sandbox.ID
	folder   bool
	position int64
	unread   []string // the names that a folder has yet to give
}

const (
	firstDescriptor = 3
	closed          = -1

	// atPosition asks a read or write to use the descriptor's position, and to move it.
	atPosition = -1
	// longestTransfer bounds what is copied at once between two files.
	longestTransfer = 1 << 20
)

func standardDescriptors() map[int32]descriptor {
	return map[int32]descriptor{
		0: {flags: os.O_RDONLY},
		1: {flags: os.O_WRONLY, stream: vm.Stdout},
		2: {flags: os.O_WRONLY, stream: vm.Stderr},
	}
}

// streamNames are the names under which a guest may open its own standard streams again.
var streamNames = [...]string{"/dev/stdin", "/dev/stdout", "/dev/stderr"}

func (h *Host) isInput(fd int32) bool {
	d, ok := h.descriptors[fd]
	return ok && d.file == nil && d.readable()
}

func (d descriptor) readable() bool { return d.flags&os.O_WRONLY == 0 }
func (d descriptor) writable() bool { return d.flags&(os.O_WRONLY|os.O_RDWR) != 0 }

// file returns a descriptor that is no standard stream. Those behave as pipes.
func (h *Host) file(fd int32) (descriptor, error) {
	d, ok := h.descriptors[fd]
	if !ok {
		return d, syscall.EBADF
	}
	if d.file == nil {
		return d, syscall.ESPIPE
	}
	return d, nil
}

func (h *Host) open(c *vm.Call, name string, flags int, permissions uint32) (int32, error) {
	if stream := slices.Index(streamNames[:], name); stream >= 0 {
		return h.issue(c, standardDescriptors()[int32(stream)]), nil
	}
	h.storeMappings(c)
	d, err := ask(h, c, func(box *sandbox.Sandbox) (descriptor, error) {
		file, info, err := box.Open(name, flags, permissions)
		d := descriptor{file: file, flags: flags, id: info.ID, folder: info.IsDir()}
		if flags&os.O_APPEND != 0 {
			d.position = info.Size
		}
		return d, err
	})
	if err != nil {
		return closed, err
	}
	return h.issue(c, d), nil
}

// issue gives a descriptor the lowest number that is free.
func (h *Host) issue(c *vm.Call, d descriptor) int32 {
	for fd := int32(firstDescriptor); ; fd++ {
		if _, taken := h.descriptors[fd]; !taken {
			vm.Put(c.Machine, h.descriptors, fd, d)
			return fd
		}
	}
}

func (h *Host) close(c *vm.Call, fd int32) error {
	d, ok := h.descriptors[fd]
	if !ok {
		return syscall.EBADF
	}
	vm.Delete(c.Machine, h.descriptors, fd)
	if d.file == nil {
		return nil
	}
	h.storeMappings(c)
	return h.release(c, d.file)
}

// release closes a file unless a descriptor, or a mapping that may be stored, still needs it.
func (h *Host) release(c *vm.Call, file *sandbox.File) error {
	if slices.ContainsFunc(h.mappings, func(m mapping) bool { return m.file == file }) {
		return nil
	}
	return tell(h, c, func(*sandbox.Sandbox) error { return file.Close() })
}

// awaiting makes a native that reads wait first, if it is standard input that it reads.
func (h *Host) awaiting(fd func(*vm.Call) int32, read vm.Native) vm.Native {
	return func(c *vm.Call) vm.Action {
		if h.isInput(fd(c)) {
			return c.AwaitInput().Then(read)
		}
		return read(c)
	}
}

// read fills the start of a buffer, and nothing at the end of the file. Its native must be awaiting.
func (h *Host) read(c *vm.Call, fd int32, position int64, buffer []byte) (int, error) {
	d, ok := h.descriptors[fd]
	switch {
	case !ok || !d.readable():
		return 0, syscall.EBADF
	case d.file == nil && position != atPosition:
		return 0, syscall.ESPIPE
	case d.file == nil:
		return copy(buffer, c.ReadInput(len(buffer))), nil
	}
	h.storeMappings(c)
	data, err := ask(h, c, func(*sandbox.Sandbox) ([]byte, error) { return d.file.Read(d.start(position), len(buffer)) })
	if position == atPosition {
		h.move(c, fd, d.position+int64(len(data)))
	}
	return copy(buffer, data), err
}

func (h *Host) write(c *vm.Call, fd int32, position int64, data []byte) error {
	d, ok := h.descriptors[fd]
	switch {
	case !ok || !d.writable():
		return syscall.EBADF
	case d.file == nil && position != atPosition:
		return syscall.ESPIPE
	case d.file == nil:
		c.Write(d.stream, data)
		return nil
	}
	h.storeMappings(c)
	end, err := ask(h, c, func(*sandbox.Sandbox) (int64, error) { return d.file.Write(d.start(position), data) })
	if err != nil {
		return err
	}
	if position == atPosition {
		h.move(c, fd, end)
	}
	h.updateMappings(c, d.id, end-int64(len(data)), data)
	return nil
}

func (d descriptor) start(position int64) int64 {
	if position == atPosition {
		return d.position
	}
	return position
}

func (h *Host) move(c *vm.Call, fd int32, position int64) {
	if d := h.descriptors[fd]; d.position != position {
		d.position = position
		vm.Put(c.Machine, h.descriptors, fd, d)
	}
}

func (h *Host) seek(c *vm.Call, fd int32, position int64) error {
	if _, err := h.file(fd); err != nil {
		return err
	}
	if position < 0 {
		return syscall.EINVAL
	}
	h.move(c, fd, position)
	return nil
}

// askFile is ask about an open file.
func askFile[T any](h *Host, c *vm.Call, fd int32, question func(*sandbox.File) (T, error)) (answer T, err error) {
	d, err := h.file(fd)
	if err != nil {
		return answer, err
	}
	return ask(h, c, func(*sandbox.Sandbox) (T, error) { return question(d.file) })
}

// tellFile is tell for an open file.
func (h *Host) tellFile(c *vm.Call, fd int32, change func(*sandbox.File) error) error {
	_, err := askFile(h, c, fd, func(file *sandbox.File) (struct{}, error) { return struct{}{}, change(file) })
	return err
}

// stat describes an open file. A standard stream is empty, and neither a folder nor regular.
func (h *Host) stat(c *vm.Call, fd int32) (sandbox.Info, error) {
	if d, ok := h.descriptors[fd]; ok && d.file == nil {
		return sandbox.Info{}, nil
	}
	return askFile(h, c, fd, (*sandbox.File).Stat)
}

func (h *Host) truncate(c *vm.Call, fd int32, size int64) error {
	h.storeMappings(c)
	return h.tellFile(c, fd, func(file *sandbox.File) error { return file.Truncate(size) })
}

func (h *Host) sync(c *vm.Call, fd int32) error {
	h.storeMappings(c)
	return h.tellFile(c, fd, (*sandbox.File).Sync)
}

// names lists an open folder.
func (h *Host) names(c *vm.Call, fd int32) ([]string, error) {
	if d, err := h.file(fd); err == nil && !d.folder {
		return nil, syscall.ENOTDIR
	}
	return askFile(h, c, fd, (*sandbox.File).Names)
}

// copyFile copies all that is left of one file to another. Only the count is recorded, not the bytes.
func (h *Host) copyFile(c *vm.Call, to, from int32) error {
	target, err := h.file(to)
	if err != nil {
		return err
	}
	source := h.descriptors[from]
	copied, err := askFile(h, c, from, func(file *sandbox.File) (copied int64, err error) {
		for {
			data, err := file.Read(source.position+copied, longestTransfer)
			if len(data) == 0 {
				return copied, err
			}
			if _, err := target.file.Write(target.position+copied, data); err != nil {
				return copied, err
			}
			copied += int64(len(data))
		}
	})
	if err == nil {
		h.move(c, from, source.position+copied)
		h.move(c, to, target.position+copied)
	}
	return err
}
