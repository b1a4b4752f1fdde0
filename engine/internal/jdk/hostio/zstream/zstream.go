// Package zstream drives compress/flate in the manner of zlib, which
// java.util.zip expects: the caller brings some input and some room for output,
// and is told how much of each was used.
package zstream

// Stream is an inflater or a deflater. What it does follows from the calls made to it.
type Stream interface {
	// Process looks at no more input than the one byte after those that it reports as read.
	Process(input, output []byte, request Request) Result
	// SetDictionary reports false, and changes nothing, if the dictionary or the moment is wrong.
	SetDictionary(dictionary []byte) bool
	// Checksum is the Adler-32 of the plain data so far, or of the dictionary before there is any.
	Checksum() uint32
	// Restart returns a maker of fresh streams with this one's present settings.
	Restart() func() Stream
	Close()
}

// Request is what a deflater is asked for beside taking input.
type Request struct {
	Flush    Flush
	Settings *Settings // for this input and what follows; nil to keep them
}

// Flush says how much of its input a deflater must have put out.
type Flush int

// The kinds of flush, by zlib's numbers.
const (
	NoFlush   Flush = 0
	SyncFlush Flush = 2 // all
	FullFlush Flush = 3 // all, and nothing later refers back to it
	Finish    Flush = 4 // all, with the end of the stream
)

// Result says what a call of Process did.
type Result struct {
	Read, Written   int
	Finished        bool
	NeedsDictionary bool
	Err             error // only of an inflater
}

// The two bytes that open a stream, unless it is raw (RFC 1950).
const (
	methodDeflate  = 8
	largestWindow  = 7
	headerModulus  = 31
	hasDictionary  = 1 << 5
	initialAdler   = 1
	windowSize     = 32 << 10
	checksumLength = 4
)

// UpdateAdler goes on with an Adler-32 checksum, which hash/adler32 can only start afresh.
func UpdateAdler(sum uint32, data []byte) uint32 {
	const modulus, batch = 65521, 1 << 20 // a batch cannot overflow 64 bits
	low, high := uint64(sum&0xffff), uint64(sum>>16)
	for len(data) > 0 {
		n := min(len(data), batch)
		for _, b := range data[:n] {
			low += uint64(b)
			high += low
		}
		low, high, data = low%modulus, high%modulus, data[n:]
	}
	return uint32(high<<16 | low)
}
