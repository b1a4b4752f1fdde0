package jimage

import "bytes"

// A location describes one resource: its name in four parts, as offsets into
// the string table, and where its content is.
type location [attributeCount]uint64

const (
	endOfLocation = iota
	moduleName
	parentName
	baseName
	extension
	contentOffset
	compressedSize // 0 when stored as it is
	fullSize
	attributeCount
)

const hashPrime = 0x01000193

func hash(name string, seed uint32) uint32 {
	for i := range len(name) {
		seed = seed*hashPrime ^ uint32(name[i])
	}
	return seed & 0x7FFFFFFF
}

// find looks up a full name, "/module/folder/file.extension".
func (im *Image) find(name string) (location, bool) {
	slots := uint32(len(im.offsets) / 4)
	if slots == 0 {
		return location{}, false
	}
	// A redirect is either the slot itself, negated, or the seed that separates the names that collide here.
	var slot uint32
	switch redirect := int32(im.order.Uint32(im.redirects[4*(hash(name, hashPrime)%slots):])); {
	case redirect < 0:
		slot = uint32(-1 - redirect)
	case redirect > 0:
		slot = hash(name, uint32(redirect)) % slots
	default:
		return location{}, false
	}
	if slot >= slots {
		return location{}, false
	}
	// The hash is perfect only for names that are present.
	at := im.location(int(slot))
	return at, im.name(at) == name
}

// all yields every location.
func (im *Image) all(yield func(location) bool) {
	for slot := range len(im.offsets) / 4 {
		if !yield(im.location(slot)) {
			return
		}
	}
}

// location decodes a run of attributes, each a byte of kind and length and then a big-endian value.
func (im *Image) location(slot int) (at location) {
	data := from(im.locations, uint64(im.order.Uint32(im.offsets[4*slot:])))
	for len(data) > 0 {
		kind, length := data[0]>>3, int(data[0]&7)+1
		if kind == endOfLocation || kind >= attributeCount || length >= len(data) {
			break
		}
		for _, b := range data[1 : 1+length] {
			at[kind] = at[kind]<<8 | uint64(b)
		}
		data = data[1+length:]
	}
	return at
}

func (im *Image) name(at location) string {
	name := make([]byte, 0, 128)
	add := func(before string, part int, after string) {
		if text := im.textBytes(at[part]); len(text) > 0 {
			name = append(append(append(name, before...), text...), after...)
		}
	}
	add("/", moduleName, "/")
	add("", parentName, "/")
	add("", baseName, "")
	add(".", extension, "")
	return string(name)
}

func (im *Image) text(offset uint64) string { return string(im.textBytes(offset)) }

func (im *Image) textBytes(offset uint64) []byte {
	text, _, _ := bytes.Cut(from(im.strings, offset), []byte{0})
	return text
}

// from returns the table from an offset on; nothing if the offset lies outside it.
func from(table []byte, offset uint64) []byte {
	return table[min(offset, uint64(len(table))):]
}
