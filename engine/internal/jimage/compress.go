package jimage

import (
	"bytes"
	"compress/zlib"
	"fmt"
	"io"
)

// Each layer of compression that jlink applied starts with a header: magic (4 bytes),
// packed size (8), full size (8), the compressor's name (4), its settings (4) and a flag (1).
const (
	packedMagic      = 0xCAFEFAFA
	packedHeaderSize = 29

	// The largest resource of a JDK is under 2 MB, and jlink stacks at most two layers.
	maxResourceSize = 256 << 20
	maxLayers       = 4
)

func (im *Image) unpack(name string, data []byte) ([]byte, error) {
	for range maxLayers {
		if len(data) < packedHeaderSize || im.order.Uint32(data) != packedMagic {
			return data, nil
		}
		size, compressor := im.order.Uint64(data[12:]), im.text(uint64(im.order.Uint32(data[20:])))
		if compressor != "zip" {
			return nil, fmt.Errorf("%s: %s is compressed with %q, which djvm cannot read; use a full JDK, or jlink with zip compression or none", im.path, name, compressor)
		}
		if size > maxResourceSize {
			return nil, im.damaged("%s claims %d bytes", name, size)
		}
		reader, err := zlib.NewReader(bytes.NewReader(data[packedHeaderSize:]))
		if err == nil {
			data, err = io.ReadAll(io.LimitReader(reader, int64(size)+1))
		}
		if err != nil {
			return nil, im.damaged("%s: %v", name, err)
		}
		if uint64(len(data)) != size {
			return nil, im.damaged("%s does not unpack to its stated %d bytes", name, size)
		}
	}
	return nil, im.damaged("%s is compressed %d times or more", name, maxLayers)
}
