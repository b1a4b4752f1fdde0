package classfile

import "encoding/binary"

// Reader reads the big-endian items of a class file or attribute. Past the end it
// yields zeros and remembers it, so callers ask Short once instead of after every read.
type Reader struct {
	data  []byte
	at    int
	short bool
}

// NewReader returns a Reader at the start of data.
func NewReader(data []byte) *Reader { return &Reader{data: data} }

// Short reports whether a read has gone past the end.
func (r *Reader) Short() bool { return r.short }

// Left is the number of unread bytes.
func (r *Reader) Left() int { return len(r.data) - r.at }

// Bytes reads n bytes without copying them. It returns nil if there are fewer.
func (r *Reader) Bytes(n int) []byte {
	if n < 0 || n > r.Left() {
		r.at, r.short = len(r.data), true
		return nil
	}
	r.at += n
	return r.data[r.at-n : r.at : r.at]
}

// U1 reads one byte.
func (r *Reader) U1() int {
	if b := r.Bytes(1); b != nil {
		return int(b[0])
	}
	return 0
}

// U2 reads an unsigned 16-bit number.
func (r *Reader) U2() int {
	if b := r.Bytes(2); b != nil {
		return int(binary.BigEndian.Uint16(b))
	}
	return 0
}

// U4 reads an unsigned 32-bit number.
func (r *Reader) U4() uint32 {
	if b := r.Bytes(4); b != nil {
		return binary.BigEndian.Uint32(b)
	}
	return 0
}

// readTable reads a 16-bit count and that many items, stopping at the last whole one.
func readTable[T any](r *Reader, item func() T) []T {
	count := r.U2()
	if count == 0 {
		return nil
	}
	items := make([]T, 0, min(count, r.Left()/2))
	for range count {
		next := item()
		if r.short {
			break
		}
		items = append(items, next)
	}
	return items
}
