package zstream

import (
	"bytes"
	"compress/flate"
	"encoding/binary"
)

// Settings are a deflater's level and strategy, by zlib's numbers.
type Settings struct{ Level, Strategy int }

const huffmanOnly = 2 // the highest strategy, and the only one that Go has beside the usual

// Valid reports whether zlib has such settings.
func (s Settings) Valid() bool {
	return s.Level >= flate.DefaultCompression && s.Level <= flate.BestCompression && s.Strategy >= 0 && s.Strategy <= huffmanOnly
}

// effort is how a header describes the settings.
func (s Settings) effort() uint16 {
	const fastest, fast, usual, best, usualLevel = 0, 1, 2, 3, 6
	switch {
	case s.Strategy == huffmanOnly || s.Level == flate.NoCompression || s.Level == flate.BestSpeed:
		return fastest
	case s.Level == flate.DefaultCompression || s.Level == usualLevel:
		return usual
	case s.Level < usualLevel:
		return fast
	}
	return best
}

// deflater ignores the errors of its encoder, which writes only to memory.
type deflater struct {
	settings Settings
	raw      bool
	encoder  *flate.Writer // nil where the data starts afresh
	pending  bytes.Buffer

	dictionary     []byte
	checksum       uint32
	started, ended bool
	flushed        Flush // the strongest since the last input
}

// NewDeflater returns a Stream that compresses. A raw one writes no header and no checksum.
func NewDeflater(settings Settings, raw bool) Stream {
	return &deflater{settings: settings, raw: raw, checksum: initialAdler}
}

func (d *deflater) Restart() func() Stream {
	settings, raw := d.settings, d.raw
	return func() Stream { return NewDeflater(settings, raw) }
}

func (d *deflater) Checksum() uint32 { return d.checksum }

func (d *deflater) Close() {}

func (d *deflater) SetDictionary(dictionary []byte) bool {
	if d.started {
		return false
	}
	d.dictionary = dictionary
	if !d.raw {
		d.checksum = UpdateAdler(initialAdler, dictionary)
	}
	return true
}

func (d *deflater) Process(input, output []byte, request Request) Result {
	if next := request.Settings; next != nil && next.Valid() && !d.ended {
		if d.encoder != nil {
			d.flush(FullFlush)
		}
		d.settings = *next
	}
	if !d.started {
		d.start()
	}
	read := 0
	for !d.ended && read < len(input) && d.pending.Len() < len(output) {
		piece := input[read:min(read+windowSize, len(input))]
		_, _ = d.activeEncoder().Write(piece)
		if !d.raw {
			d.checksum = UpdateAdler(d.checksum, piece)
		}
		read, d.flushed = read+len(piece), NoFlush
	}
	if read == len(input) && !d.ended {
		d.flush(request.Flush)
	}
	written := copy(output, d.pending.Next(len(output)))
	return Result{Read: read, Written: written, Finished: d.ended && d.pending.Len() == 0}
}

func (d *deflater) start() {
	d.started = true
	if len(d.dictionary) > 0 {
		// Compressing the dictionary and dropping the result leaves it in the encoder's window.
		// NewWriterDict would do, but can copy the dictionary into a block that is stored.
		_, _ = d.activeEncoder().Write(d.dictionary)
		_ = d.encoder.Flush()
		d.pending.Reset()
	}
	if d.raw {
		return
	}
	header := largestWindow<<12 | methodDeflate<<8 | d.settings.effort()<<6
	if len(d.dictionary) > 0 {
		header |= hasDictionary
	}
	d.pending.Write(binary.BigEndian.AppendUint16(nil, header+headerModulus-header%headerModulus))
	if len(d.dictionary) > 0 {
		d.writeChecksum()
	}
	d.checksum = initialAdler
}

func (d *deflater) writeChecksum() { d.pending.Write(binary.BigEndian.AppendUint32(nil, d.checksum)) }

func (d *deflater) activeEncoder() *flate.Writer {
	if d.encoder == nil {
		level := d.settings.Level
		if d.settings.Strategy == huffmanOnly && level != flate.NoCompression {
			level = flate.HuffmanOnly
		}
		d.encoder, _ = flate.NewWriter(&d.pending, level) // the settings are valid
	}
	return d.encoder
}

func (d *deflater) flush(kind Flush) {
	switch {
	case kind <= d.flushed:
		return
	case kind == Finish:
		_ = d.activeEncoder().Close()
		if d.ended = true; !d.raw {
			d.writeChecksum()
		}
	case d.flushed == NoFlush:
		_ = d.activeEncoder().Flush()
	}
	if d.flushed = kind; kind >= FullFlush {
		d.encoder = nil
	}
}
