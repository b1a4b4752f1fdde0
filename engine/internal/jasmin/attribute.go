package jasmin

import (
	"bytes"
	"encoding/binary"
	"errors"
	"fmt"
	"io/fs"
	"math"
	"os"
	"path/filepath"

	"github.com/defensive-jvm/djvm/engine/internal/classfile"
)

// An attributeTable collects the attributes of one declaration.
type attributeTable struct {
	list    classfile.Attributes
	growing map[string]int // the positions of those that several directives add to
}

func (t *attributeTable) add(name string, data []byte) {
	t.list = append(t.list, classfile.Attribute{Name: name, Data: data})
}

// grow returns the data of an attribute that is built piece by piece, and starts as header zeros.
func (t *attributeTable) grow(name string, header int) *[]byte {
	if _, found := t.growing[name]; !found {
		if t.growing == nil {
			t.growing = map[string]int{}
		}
		t.growing[name] = len(t.list)
		t.add(name, make([]byte, header))
	}
	return &t.list[t.growing[name]].Data
}

func (t *attributeTable) extend(name string, more []byte) {
	data := t.grow(name, 0)
	*data = append(*data, more...)
}

// addEntry appends to an attribute that is a 16-bit count and that many entries.
func (a *assembler) addEntry(directive token, table *attributeTable, name string, entry []byte) {
	data := table.grow(name, 2)
	binary.BigEndian.PutUint16(*data, uint16(a.count(directive, int(binary.BigEndian.Uint16(*data))+1)))
	*data = append(*data, entry...)
}

func (a *assembler) counted(directive token, entries [][]byte) []byte {
	return append(classfile.U2s(a.count(directive, len(entries))), bytes.Join(entries, nil)...)
}

// count checks that a number of entries fits 16 bits.
func (a *assembler) count(directive token, n int) int {
	if n > math.MaxUint16 {
		a.file.Errorf(directive.at, "too many entries: a class file holds at most %d of a kind in one place", math.MaxUint16)
	}
	return n
}

func u4(n int) []byte { return binary.BigEndian.AppendUint32(nil, uint32(n)) }

// attribute reads one of the directives that suit any declaration.
func (a *assembler) attribute(directive token, table *attributeTable) {
	switch directive.raw {
	case ".signature":
		a.genericSignature(table)
	case ".deprecated":
		table.extend("Deprecated", nil)
	case ".annotation":
		a.annotation(directive, table)
	default:
		a.rawAttribute(directive, table)
	}
}

func (a *assembler) genericSignature(table *attributeTable) {
	table.add("Signature", classfile.U2s(a.pool.AddUtf8(a.boundedString())))
}

// rawAttribute takes an attribute's bytes from a file, or from the lines that follow.
func (a *assembler) rawAttribute(directive token, table *attributeTable) {
	name := a.text("the attribute's name")
	if t := a.ahead; a.more() {
		path := a.stringLiteral()
		if a.failed {
			return
		}
		data, err := readBeside(a.file.Path, path)
		if a.attached += len(data); err != nil {
			a.fail(t, "cannot read the attribute from %s: %v", path, err)
		} else if a.attached > mostAttached {
			a.fail(t, "the attributes that this source reads from files come to more than %d MB", mostAttached>>20)
			return
		}
		table.add(name, data)
		return
	}
	var data []byte
	a.block(directive, directive.raw[1:], func() {
		switch {
		case a.accept("u1"):
			for a.more() {
				data = append(data, byte(a.u1("a byte")))
			}
		case a.accept("u2"):
			for a.more() {
				data = append(data, classfile.U2s(a.u2("a 16-bit number"))...)
			}
		default:
			data = append(data, classfile.U2s(a.constant(byLooks))...)
		}
	})
	table.add(name, data)
}

// The limits on one file that .attribute reads, and on all those of a source.
const (
	largestAttributeFile = 1 << 20
	mostAttached         = 16 << 20
)

// readBeside reads a file below the source's folder or else below the working one.
// It goes nowhere else, since a source may come from anyone.
func readBeside(source, name string) ([]byte, error) {
	data, err := readBelow(filepath.Dir(source), name)
	if errors.Is(err, fs.ErrNotExist) {
		data, err = readBelow(".", name)
	}
	if pathErr, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathErr.Err
	}
	return data, err
}

func readBelow(folder, name string) ([]byte, error) {
	if !filepath.IsLocal(name) {
		return nil, errors.New("the file must be below the source's folder or the working folder")
	}
	root, err := os.OpenRoot(folder)
	if err != nil {
		return nil, err
	}
	defer func() { _ = root.Close() }()
	info, err := root.Stat(name)
	if err != nil {
		return nil, err
	}
	if !info.Mode().IsRegular() || info.Size() > largestAttributeFile {
		return nil, fmt.Errorf("it must be a plain file of at most %d MB", largestAttributeFile>>20)
	}
	return root.ReadFile(name)
}
