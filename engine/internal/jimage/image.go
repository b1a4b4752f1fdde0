// Package jimage reads a JDK's lib/modules file: the classes and other
// resources of all its modules, behind a perfect hash table.
//
// The file is a header, four tables (redirects, offsets, locations, strings)
// and then the contents. Opening reads the tables, about 1.5 MB; contents are
// read when asked for. An Image is safe for concurrent use.
package jimage

import (
	"encoding/binary"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	magic      = 0xCAFEDADA
	version    = 1 << 16 // 1.0, unchanged since JDK 9
	headerSize = 7 * 4
)

// An Image is an open module image. Its file is closed when it is collected.
type Image struct {
	path  string
	file  io.ReaderAt
	size  int64
	order binary.ByteOrder // that of the platform the JDK was built for

	redirects, offsets, locations, strings []byte
	contentStart                           int64
}

// Open opens the module image of the JDK installed at home.
func Open(home string) (*Image, error) {
	path := filepath.Join(home, "lib", "modules")
	file, err := os.Open(path)
	if err != nil {
		return nil, fmt.Errorf("%s is not a JDK 9 or later: %w", home, err)
	}
	info, err := file.Stat()
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	image, err := newImage(path, file, info.Size())
	if err != nil {
		return nil, errors.Join(err, file.Close())
	}
	return image, nil
}

func newImage(path string, file io.ReaderAt, size int64) (*Image, error) {
	im := &Image{path: path, file: file, size: size, order: binary.LittleEndian}
	header, err := im.readAt(0, headerSize)
	if err != nil {
		return nil, err
	}
	if binary.BigEndian.Uint32(header) == magic {
		im.order = binary.BigEndian
	}
	word := func(i int) int64 { return int64(im.order.Uint32(header[4*i:])) }
	if word(0) != magic {
		return nil, im.damaged("it starts with %#08x, not %#08x", word(0), uint32(magic))
	}
	if word(1) != version {
		return nil, fmt.Errorf("%s: module image version %d.%d is not supported, only 1.0", path, word(1)>>16, word(1)&0xFFFF)
	}
	table, locations, texts := 4*word(4), word(5), word(6)
	index, err := im.readAt(headerSize, 2*table+locations+texts)
	if err != nil {
		return nil, err
	}
	im.redirects, im.offsets = index[:table], index[table:2*table]
	im.locations, im.strings = index[2*table:][:locations], index[2*table+locations:]
	im.contentStart = headerSize + int64(len(index))
	return im, nil
}

// Class returns the class file for a name such as "java/lang/String", from
// whichever module has its package. If there is none the error is [fs.ErrNotExist].
func (im *Image) Class(name string) ([]byte, error) {
	return im.Read(im.ModuleOfClass(name), name+".class")
}

// ModuleOfClass returns the module that has the class's package, or "".
func (im *Image) ModuleOfClass(name string) string {
	slash := strings.LastIndexByte(name, '/')
	if slash < 0 {
		return ""
	}
	// A package's entry lists each module with such a folder: whether the folder is empty, and the module's name.
	entries, err := im.Read("packages", strings.ReplaceAll(name[:slash], "/", "."))
	if err != nil {
		return ""
	}
	for ; len(entries) >= 8; entries = entries[8:] {
		if im.order.Uint32(entries) == 0 {
			return im.text(uint64(im.order.Uint32(entries[4:])))
		}
	}
	return ""
}

// Read returns a resource of a module, such as "java/lang/uniName.dat" of
// "java.base". If there is none the error is [fs.ErrNotExist].
func (im *Image) Read(module, name string) ([]byte, error) {
	at, ok := im.find("/" + module + "/" + name)
	if !ok {
		return nil, fs.ErrNotExist
	}
	start := im.contentStart + int64(at[contentOffset])
	if at[compressedSize] == 0 {
		return im.readAt(start, int64(at[fullSize]))
	}
	packed, err := im.readAt(start, int64(at[compressedSize]))
	if err != nil {
		return nil, err
	}
	return im.unpack(name, packed)
}

// Resources returns the names of all that a module holds, sorted.
func (im *Image) Resources(module string) []string {
	var names []string
	for at := range im.all {
		if im.text(at[moduleName]) == module {
			names = append(names, strings.TrimPrefix(im.name(at), "/"+module+"/"))
		}
	}
	slices.Sort(names)
	return names
}

func (im *Image) readAt(offset, length int64) ([]byte, error) {
	if offset < 0 || length < 0 || offset > im.size || length > im.size-offset {
		return nil, im.damaged("it has %d bytes, but needs %d at offset %d", im.size, length, offset)
	}
	data := make([]byte, length)
	if n, err := im.file.ReadAt(data, offset); n < len(data) {
		return nil, fmt.Errorf("%s: %w", im.path, err)
	}
	return data, nil
}

func (im *Image) damaged(format string, args ...any) error {
	return fmt.Errorf("%s is not a sound module image: %s", im.path, fmt.Sprintf(format, args...))
}

// File returns the image as it is on disk.
func (im *Image) File() *io.SectionReader { return io.NewSectionReader(im.file, 0, im.size) }
