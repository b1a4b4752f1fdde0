package jimage

import (
	"bytes"
	"compress/zlib"
	"encoding/binary"
	"errors"
	"io/fs"
	"slices"
	"strings"
	"testing"
)

type order interface {
	binary.ByteOrder
	binary.AppendByteOrder
}

// build writes an image with one module and one class, whose content is "class file".
func build(order order, compressor string) []byte {
	texts := []byte{0}
	text := func(s string) uint32 {
		if s == "" {
			return 0
		}
		texts = append(append(texts, s...), 0)
		return uint32(len(texts) - len(s) - 1)
	}
	class := []byte("class file")
	if compressor != "" {
		var packed bytes.Buffer
		w := zlib.NewWriter(&packed)
		_, _ = w.Write(class)
		_ = w.Close()
		header := order.AppendUint64(order.AppendUint64(order.AppendUint32(nil, packedMagic), uint64(packed.Len())), uint64(len(class)))
		class = slices.Concat(order.AppendUint32(header, text(compressor)), make([]byte, 5), packed.Bytes())
	}
	resources := []struct {
		full    string
		parts   [4]string
		size    byte
		content []byte
	}{
		{"/m/p/q/A.class", [4]string{"m", "p/q", "A", "class"}, fullSize, class},
		{"/m/module-info.class", [4]string{"m", "", "module-info", "class"}, fullSize, nil},
		{"/packages/p.q", [4]string{"packages", "", "p.q", ""}, fullSize, order.AppendUint32(make([]byte, 4), text("m"))},
	}
	if compressor != "" {
		resources[0].size = compressedSize
	}
	const slots = 11 // no two of the names collide
	redirects, offsets := make([]byte, 4*slots), make([]byte, 4*slots)
	locations, contents := []byte{0}, []byte(nil)
	attribute := func(kind byte, value uint32) {
		locations = binary.BigEndian.AppendUint32(append(locations, kind<<3|3), value)
	}
	for slot, r := range resources {
		order.PutUint32(redirects[4*(hash(r.full, hashPrime)%slots):], uint32(-1-slot))
		order.PutUint32(offsets[4*slot:], uint32(len(locations)))
		for i, part := range r.parts {
			attribute(byte(moduleName+i), text(part))
		}
		attribute(contentOffset, uint32(len(contents)))
		attribute(r.size, uint32(len(r.content)))
		locations, contents = append(locations, endOfLocation), append(contents, r.content...)
	}
	var header []byte
	for _, word := range []int64{magic, version, 0, 3, slots, int64(len(locations)), int64(len(texts))} {
		header = order.AppendUint32(header, uint32(word))
	}
	return slices.Concat(header, redirects, offsets, locations, texts, contents)
}

func open(data []byte) (*Image, error) {
	return newImage("modules", bytes.NewReader(data), int64(len(data)))
}

func TestReadsBothByteOrdersPlainAndZipped(t *testing.T) {
	for _, order := range []order{binary.LittleEndian, binary.BigEndian} {
		for _, compressor := range []string{"", "zip"} {
			im, err := open(build(order, compressor))
			if err != nil {
				t.Fatal(err)
			}
			if got, err := im.Class("p/q/A"); string(got) != "class file" {
				t.Errorf("%v %q: class is %q, %v", order, compressor, got, err)
			}
			for _, absent := range []string{"p/q/B", "p/A", "A", ""} {
				if _, err := im.Class(absent); !errors.Is(err, fs.ErrNotExist) {
					t.Errorf("class %q: %v", absent, err)
				}
			}
			if got := im.Resources("m"); !slices.Equal(got, []string{"module-info.class", "p/q/A.class"}) {
				t.Errorf("the resources are %q", got)
			}
		}
	}
}

func TestBadImagesAreRefusedWithTheCause(t *testing.T) {
	good := build(binary.LittleEndian, "")
	for want, data := range map[string][]byte{
		"it has 0 bytes":  nil,
		"it has 60 bytes": good[:60],
		"it starts with":  []byte("PK\x03\x04 a zip file, renamed to modules"),
		"version 2.0":     slices.Concat(good[:6], []byte{2}, good[7:]),
		`"compact-cp"`:    build(binary.LittleEndian, "compact-cp"),
	} {
		im, err := open(data)
		if err == nil {
			_, err = im.Class("p/q/A")
		}
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want it to say %s", err, want)
		}
	}
	if _, err := Open(t.TempDir()); err == nil || !strings.Contains(err.Error(), "is not a JDK") {
		t.Errorf("empty folder: %v", err)
	}
}

func FuzzImage(f *testing.F) {
	f.Add(build(binary.LittleEndian, ""))
	f.Add(build(binary.BigEndian, "zip"))
	f.Fuzz(func(t *testing.T, data []byte) {
		im, err := open(data)
		if err != nil {
			return
		}
		im.Resources("m")
		if _, err := im.Class("p/q/A"); err != nil && !errors.Is(err, fs.ErrNotExist) && !strings.Contains(err.Error(), im.path) {
			t.Errorf("the error does not name the image: %v", err)
		}
	})
}
