package zstream

import (
	"compress/flate"
	"encoding/binary"
	"errors"
	"io"
	"iter"
)

// The faults of a stream, in zlib's words where Go tells as much as zlib does.
var (
	errHeader   = errors.New("incorrect header check")
	errMethod   = errors.New("unknown compression method")
	errWindow   = errors.New("invalid window size")
	errChecksum = errors.New("incorrect data check")
	errData     = errors.New("invalid compressed data")
)

// inflater runs Go's decoder, which pulls its input, as a coroutine that pauses
// when it has output or lacks input.
type inflater struct {
	raw    bool
	resume func() (struct{}, bool)
	stop   func()
	pause  func(struct{}) bool

	input, pending []byte
	// heldBack is set while the last byte taken has been reported as unread.
	// Callers take a lack of input to mean that no output is waiting.
	heldBack bool

	dictionary      []byte
	needsDictionary bool
	checksum        uint32
	ended           bool
	err             error
}

// NewInflater returns a Stream that expands. A raw one expects no header and no checksum.
func NewInflater(raw bool) Stream { return &inflater{raw: raw, checksum: initialAdler} }

func (f *inflater) Restart() func() Stream {
	raw := f.raw
	return func() Stream { return NewInflater(raw) }
}

func (f *inflater) Checksum() uint32 { return f.checksum }

func (f *inflater) Close() {
	if f.stop != nil {
		f.stop()
	}
}

func (f *inflater) SetDictionary(dictionary []byte) bool {
	if f.raw && f.resume == nil || f.needsDictionary && UpdateAdler(initialAdler, dictionary) == f.checksum {
		f.dictionary, f.needsDictionary = dictionary, false
		return true
	}
	return false
}

func (f *inflater) Process(input, output []byte, _ Request) Result {
	f.input = input
	if f.heldBack && len(input) > 0 {
		f.input, f.heldBack = input[1:], false
	}
	written := 0
	for f.produce() && written < len(output) {
		n := copy(output[written:], f.pending)
		if !f.raw {
			f.checksum = UpdateAdler(f.checksum, f.pending[:n])
		}
		f.pending, written = f.pending[n:], written+n
	}
	result := Result{Read: len(input) - len(f.input), Written: written, NeedsDictionary: f.needsDictionary}
	if len(f.pending) == 0 {
		result.Finished, result.Err = f.ended && f.err == nil, f.err
	} else if len(f.input) == 0 && result.Read > 0 {
		result.Read, f.heldBack = result.Read-1, true
	}
	f.input = nil
	return result
}

// produce decodes until there is output, and reports whether there is.
func (f *inflater) produce() bool {
	if f.resume == nil && len(f.input) > 0 {
		f.resume, f.stop = iter.Pull(func(pause func(struct{}) bool) {
			f.pause = pause
			f.err, f.ended = f.decode(), true
		})
	}
	if len(f.pending) == 0 && f.resume != nil && !f.needsDictionary {
		f.resume()
	}
	return len(f.pending) > 0
}

func (f *inflater) decode() error {
	if !f.raw {
		if err := f.readHeader(); err != nil {
			return err
		}
	}
	decoder, buffer := flate.NewReaderDict(f, f.dictionary), make([]byte, windowSize)
	for {
		n, err := decoder.Read(buffer)
		if f.pending = buffer[:n]; n > 0 && !f.pause(struct{}{}) {
			return io.ErrClosedPipe
		}
		switch {
		case err == nil:
		case !errors.Is(err, io.EOF):
			return errData
		case !f.raw && f.readNumber(checksumLength) != f.checksum:
			return errChecksum
		default:
			return nil
		}
	}
}

func (f *inflater) readHeader() error {
	header := f.readNumber(2)
	switch {
	case header%headerModulus != 0:
		return errHeader
	case header>>8&0xf != methodDeflate:
		return errMethod
	case header>>12 > largestWindow:
		return errWindow
	case header&hasDictionary != 0:
		f.checksum, f.needsDictionary = f.readNumber(checksumLength), true
		if !f.pause(struct{}{}) {
			return io.ErrClosedPipe
		}
		f.checksum = initialAdler
	}
	return nil
}

func (f *inflater) readNumber(length int) uint32 {
	var number [checksumLength]byte
	_, _ = io.ReadFull(f, number[checksumLength-length:]) // fails only after Close, when nobody listens
	return binary.BigEndian.Uint32(number[:])
}

// awaitInput pauses until there is input, and reports false if the stream is closed instead.
func (f *inflater) awaitInput() bool {
	for len(f.input) == 0 {
		if !f.pause(struct{}{}) {
			return false
		}
	}
	return true
}

// ReadByte keeps the decoder from reading ahead.
func (f *inflater) ReadByte() (byte, error) {
	if !f.awaitInput() {
		return 0, io.ErrClosedPipe
	}
	b := f.input[0]
	f.input = f.input[1:]
	return b, nil
}

func (f *inflater) Read(buffer []byte) (int, error) {
	if !f.awaitInput() {
		return 0, io.ErrClosedPipe
	}
	n := copy(buffer, f.input)
	f.input = f.input[n:]
	return n, nil
}
