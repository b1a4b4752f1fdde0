package hostio

import (
	"bytes"
	"errors"
	"hash/crc32"
	"slices"
	"strings"

	"github.com/defensive-jvm/djvm/engine/internal/jdk/hostio/zstream"
	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// The natives of java.util.zip. Go's compressors cannot be copied, so the state
// of an Inflater or Deflater is the list of what has been asked of it. A live
// engine is only a cache: one that is not at the end of that list, because the
// run has gone back, is made anew and led through the list again.

// compression is the latest request to an Inflater or Deflater.
type compression struct {
	earlier *compression
	start   func() zstream.Stream
	repeat  func(zstream.Stream) // nil before the first request
}

type engine struct {
	zstream.Stream
	at *compression
}

var errEnded = javaError{"java/lang/IllegalStateException", "the inflater or deflater has been ended"}

func (r *resources) stopEngine(key int64) {
	if e := r.engines[key]; e != nil {
		e.Close()
		delete(r.engines, key)
	}
}

func (h *Host) engine(key int64) (*engine, error) {
	latest := h.compressors[key]
	if latest == nil {
		return nil, errEnded
	}
	if e := h.engines[key]; e != nil && e.at == latest {
		return e, nil
	}
	h.stopEngine(key)
	var requests []*compression
	for request := latest; request.repeat != nil; request = request.earlier {
		requests = append(requests, request)
	}
	e := &engine{latest.start(), latest}
	for _, request := range slices.Backward(requests) {
		request.repeat(e.Stream)
	}
	h.engines[key] = e
	return e, nil
}

// remember notes a request that an engine has just served.
func (h *Host) remember(c *vm.Call, key int64, e *engine, repeat func(zstream.Stream)) {
	e.at = &compression{earlier: e.at, start: e.at.start, repeat: repeat}
	vm.Put(c.Machine, h.compressors, key, e.at)
}

func (h *Host) compressionNative(name string) vm.Native {
	const internalError = "java/lang/InternalError"
	switch name {
	case "init":
		return h.newCompressor
	case "end":
		return func(c *vm.Call) vm.Action {
			h.stopEngine(c.Long(0))
			vm.Delete(c.Machine, h.compressors, c.Long(0))
			return vm.Done()
		}
	case "reset":
		return throwing(internalError, h.resetCompressor)
	case "getAdler":
		return throwing(internalError, func(c *vm.Call) (vm.Value, error) {
			e, err := h.engine(c.Long(0))
			if err != nil {
				return 0, err
			}
			return vm.Value(e.Checksum()), nil
		})
	case "setDictionary", "setDictionaryBuffer":
		return throwing(internalError, h.setDictionary)
	}
	if strings.HasPrefix(name, "inflate") || strings.HasPrefix(name, "deflate") {
		return throwing(internalError, h.compress)
	}
	return nil
}

func (h *Host) newCompressor(c *vm.Call) vm.Action {
	raw := c.Bool(len(c.Args) - 1)
	start := func() zstream.Stream { return zstream.NewInflater(raw) }
	if c.Method.Class.Name == "java/util/zip/Deflater" {
		settings := zstream.Settings{Level: int(c.Int(0)), Strategy: int(c.Int(1))}
		if !settings.Valid() {
			return c.Throw("java/lang/IllegalArgumentException", "")
		}
		start = func() zstream.Stream { return zstream.NewDeflater(settings, raw) }
	}
	vm.Set(c.Machine, &h.issued, h.issued+1)
	vm.Put(c.Machine, h.compressors, h.issued, &compression{start: start})
	return vm.ReturnLong(h.issued)
}

func (h *Host) resetCompressor(c *vm.Call) (vm.Value, error) {
	e, err := h.engine(c.Long(0))
	if err != nil {
		return 0, err
	}
	start := e.Restart()
	h.stopEngine(c.Long(0))
	vm.Put(c.Machine, h.compressors, c.Long(0), &compression{start: start})
	return 0, nil
}

// buffer returns the bytes that some arguments give, as a range of an array or
// as an address and a length, and the index of the argument after them.
func (h *Host) buffer(c *vm.Call, first int, inMemory func(*vm.Call, int64, int64) ([]byte, error)) (data []byte, next int, err error) {
	params := c.Method.Params()
	if params[len(params)-len(c.Args)+first].Kind == vm.KindRef {
		data, err = arrayRange(c, first)
		return data, first + 3, err
	}
	data, err = inMemory(c, c.Long(first), int64(c.Int(first+1)))
	return data, first + 2, err
}

func (h *Host) setDictionary(c *vm.Call) (vm.Value, error) {
	e, engineErr := h.engine(c.Long(0))
	dictionary, _, err := h.buffer(c, 1, h.sourceRange)
	if err := errors.Join(engineErr, err); err != nil {
		return 0, err
	}
	dictionary = bytes.Clone(dictionary)
	if !e.SetDictionary(dictionary) {
		return 0, javaError{class: "java/lang/IllegalArgumentException"}
	}
	h.remember(c, c.Long(0), e, func(s zstream.Stream) { s.SetDictionary(dictionary) })
	return 0, nil
}

// compress serves all the forms of inflate and deflate.
func (h *Host) compress(c *vm.Call) (vm.Value, error) {
	e, engineErr := h.engine(c.Long(1))
	input, next, inputErr := h.buffer(c, 2, h.sourceRange)
	output, next, outputErr := h.buffer(c, next, h.memoryRange)
	if err := errors.Join(engineErr, inputErr, outputErr); err != nil {
		return 0, err
	}
	var request zstream.Request
	if next < len(c.Args) {
		request.Flush = zstream.Flush(c.Int(next))
		if packed := int(c.Int(next + 1)); packed&1 != 0 {
			request.Settings = &zstream.Settings{Level: packed >> 3, Strategy: packed >> 1 & 3}
		}
	}
	result := e.Process(input, output, request)
	seen, room := bytes.Clone(input[:min(len(input), result.Read+1)]), len(output)
	h.remember(c, c.Long(1), e, func(s zstream.Stream) { s.Process(seen, make([]byte, room), request) })
	if result.Err != nil {
		c.Store(c.Ref(0), c.Method.Class.Field("inputConsumed"), vm.Value(result.Read))
		c.Store(c.Ref(0), c.Method.Class.Field("outputConsumed"), vm.Value(result.Written))
		return 0, javaError{"java/util/zip/DataFormatException", result.Err.Error()}
	}
	return vm.Value(result.Read) | vm.Value(result.Written)<<31 | vm.BoolValue(result.Finished)<<62 | vm.BoolValue(result.NeedsDictionary)<<63, nil
}

func (h *Host) checksumNative(method *vm.Method, name string) vm.Native {
	update := zstream.UpdateAdler
	if method.Class.Name == "java/util/zip/CRC32" {
		update = func(sum uint32, data []byte) uint32 { return crc32.Update(sum, crc32.IEEETable, data) }
	}
	return throwing("java/lang/InternalError", func(c *vm.Call) (_ vm.Value, err error) {
		var data []byte
		switch name {
		case "updateBytes":
			data, err = arrayRange(c, 1)
		case "updateByteBuffer":
			data, err = h.sourceRange(c, c.Long(1)+int64(c.Int(2)), int64(c.Int(3)))
		default:
			data = []byte{byte(c.Int(1))}
		}
		return vm.Value(update(uint32(c.Int(0)), data)), err
	})
}
