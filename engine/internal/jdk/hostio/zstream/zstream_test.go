package zstream

import (
	"bytes"
	"compress/zlib"
	"errors"
	"hash/adler32"
	"io"
	"math/rand/v2"
	"runtime"
	"testing"
)

func sample(random *rand.Rand) []byte {
	data, alphabet := make([]byte, random.IntN(1<<random.IntN(18))), 1+random.IntN(256)
	for i := range data {
		data[i] = byte(random.IntN(alphabet))
	}
	return data
}

// drive feeds a stream in random pieces, as the streams of java.util.zip do:
// it brings more input only once all has been read. It returns what is left unread.
func drive(t *testing.T, random *rand.Rand, s Stream, data, dictionary []byte) (output, unread []byte) {
	t.Helper()
	defer s.Close()
	var input []byte
	for range 1 << 20 {
		if len(input) == 0 {
			n := min(len(data), 1+random.IntN(5000))
			input, data = data[:n], data[n:]
		}
		request := Request{Flush: []Flush{NoFlush, NoFlush, NoFlush, SyncFlush, FullFlush}[random.IntN(5)]}
		if random.IntN(20) == 0 {
			request.Settings = &Settings{Level: random.IntN(11) - 1, Strategy: random.IntN(3)}
		}
		if len(data) == 0 {
			request = Request{Flush: Finish}
		}
		room := make([]byte, random.IntN(3000))
		result := s.Process(input, room, request)
		input, output = input[result.Read:], append(output, room[:result.Written]...)
		switch {
		case result.Err != nil:
			t.Fatal(result.Err)
		case result.NeedsDictionary && (s.SetDictionary([]byte("wrong")) || !s.SetDictionary(dictionary)):
			t.Fatal("the wrong dictionary was taken, or the right one was not")
		case result.Finished:
			return output, append(bytes.Clone(input), data...)
		}
	}
	t.Fatal("the stream never finished")
	return nil, nil
}

func TestRoundTripsInPieces(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	for round := range 150 {
		plain, raw := sample(random), round%2 == 0
		deflater, inflater := NewDeflater(Settings{Level: random.IntN(11) - 1}, raw), NewInflater(raw)
		var dictionary []byte
		if round%3 == 0 {
			dictionary = append([]byte("a dictionary"), plain[:len(plain)/9]...)
			deflater.SetDictionary(dictionary)
			inflater.SetDictionary(dictionary) // only a raw one takes it now
		}
		packed, _ := drive(t, random, deflater, plain, nil)
		got, unread := drive(t, random, inflater, append(bytes.Clone(packed), "trailer"...), dictionary)
		if !bytes.Equal(got, plain) || string(unread) != "trailer" {
			t.Fatalf("round %d: %d bytes came back as %d, leaving %q", round, len(plain), len(got), unread)
		}
		if raw {
			continue
		}
		if want := adler32.Checksum(plain); deflater.Checksum() != want || inflater.Checksum() != want {
			t.Errorf("round %d: checksums %x and %x; want %x", round, deflater.Checksum(), inflater.Checksum(), want)
		}
		reader, err := zlib.NewReaderDict(bytes.NewReader(packed), dictionary)
		if err == nil {
			got, err = io.ReadAll(reader)
		}
		if err != nil || !bytes.Equal(got, plain) {
			t.Fatalf("round %d: compress/zlib reads %d bytes of %d: %v", round, len(got), len(plain), err)
		}
	}
}

func pack(plain []byte) []byte {
	output := make([]byte, len(plain)+100)
	return output[:NewDeflater(Settings{Level: -1}, false).Process(plain, output, Request{Flush: Finish}).Written]
}

func TestInputIsNotAllReadWhileOutputWaits(t *testing.T) {
	inflater, input, total := NewInflater(false), pack(make([]byte, 20_000)), 0
	input = input[:len(input)-checksumLength]
	defer inflater.Close()
	for len(input) > 0 {
		result := inflater.Process(input, make([]byte, 100), Request{})
		input, total = input[result.Read:], total+result.Written
	}
	if total != 20_000 {
		t.Errorf("the input ran out after %d bytes of output", total)
	}
}

func TestExactRoomFinishes(t *testing.T) {
	if result := NewInflater(false).Process(pack([]byte("four")), make([]byte, 4), Request{}); !result.Finished {
		t.Errorf("got %+v", result)
	}
}

func TestBadStreams(t *testing.T) {
	wrongSum := pack([]byte("text"))
	wrongSum[len(wrongSum)-1]++
	for want, input := range map[error]string{
		errHeader: "no", errMethod: "\x00\x00", errWindow: "\x88\x1c", errData: "\x78\x9c\x07", errChecksum: string(wrongSum),
	} {
		if result := NewInflater(false).Process([]byte(input), make([]byte, 10), Request{}); !errors.Is(result.Err, want) {
			t.Errorf("%q gives %+v; want %v", input, result, want)
		}
	}
}

func TestCloseEndsAnUnfinishedInflater(t *testing.T) {
	before, packed := runtime.NumGoroutine(), pack([]byte("some text"))
	for cut := range packed {
		inflater := NewInflater(false)
		inflater.Process(packed[:cut], make([]byte, 2), Request{})
		inflater.Close()
	}
	if after := runtime.NumGoroutine(); after > before {
		t.Errorf("%d coroutines are left", after-before)
	}
}
