package offheap

import (
	"bytes"
	"testing"
)

func TestMappedFileReadsAcrossPagesAndNotPastItsEnd(t *testing.T) {
	data := make([]byte, 2*pageSize+5)
	for i := range data {
		data[i] = byte(i % 251)
	}
	size := int64(len(data))
	file := &mappedFile{bytes.NewReader(data), size, map[int64][]byte{}}
	for _, offset := range []int64{0, pageSize - 1, pageSize, size - 5, size - 1, size, size + 1} {
		for _, length := range []int64{-1, 1, 2, 5, pageSize, size} {
			got, ok := file.read(offset, length)
			if within := length > 0 && offset+length <= size; ok != within || ok && !bytes.Equal(got, data[offset:offset+length]) {
				t.Errorf("%d bytes at %d: got %d bytes, %v", length, offset, len(got), ok)
			}
		}
	}
}
