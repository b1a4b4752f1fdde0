package main

import (
	"bytes"
	"encoding/json"
	"fmt"
	"io"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// writeJSON writes one indented value.
func writeJSON[Value any](w io.Writer, value Value) error {
	encoder := newJSONEncoder(w)
	encoder.SetIndent("", "  ")
	return encoder.Encode(value)
}

func newJSONEncoder(w io.Writer) *json.Encoder {
	encoder := json.NewEncoder(terminalSafeJSON{w})
	encoder.SetEscapeHTML(false) // <init> is common
	return encoder
}

// terminalSafeJSON escapes the control characters that JSON allows raw, such
// as U+009B and direction overrides. Each Write must be a whole value.
type terminalSafeJSON struct{ out io.Writer }

func (t terminalSafeJSON) Write(value []byte) (int, error) {
	unsafe := func(r rune) bool { return r >= utf8.RuneSelf-1 && !unicode.IsGraphic(r) }
	if !bytes.ContainsFunc(value, unsafe) {
		return t.out.Write(value)
	}
	var safe []byte
	for _, r := range string(value) {
		if !unsafe(r) {
			safe = utf8.AppendRune(safe, r)
			continue
		}
		for _, unit := range utf16.AppendRune(nil, r) {
			safe = fmt.Appendf(safe, `\u%04x`, unit)
		}
	}
	_, err := t.out.Write(safe)
	return len(value), err
}
