package floattext

import (
	"errors"
	"math"
	"strconv"
	"strings"
)

// Trim takes off the space that Parse ignores.
func Trim(text string) string { return strings.TrimFunc(text, func(c rune) bool { return c <= ' ' }) }

// A SyntaxError is the message of a NumberFormatException.
type SyntaxError string

func (e SyntaxError) Error() string { return string(e) }

// Parse is Double.parseDouble or Float.parseFloat. An error is a SyntaxError,
// which quotes the text without the space around it.
func Parse(text string, size int) (float64, error) {
	text = Trim(text)
	if text == "" {
		return 0, SyntaxError("empty String")
	}
	sign, body := 1, text
	switch text[0] {
	case '-':
		sign, body = -1, text[1:]
	case '+':
		body = text[1:]
	}
	switch body {
	case "NaN":
		return math.Float64frombits(0x7ff8 << 48), nil
	case "Infinity":
		return math.Inf(sign), nil
	}
	if leading := len(body) - len(strings.TrimLeft(body, ".0123456789")); strings.Count(body[:leading], ".") > 1 {
		return 0, SyntaxError("multiple points")
	} else if leading > 0 && !strings.Contains(body, "_") {
		if strings.ContainsAny(body[len(body)-1:], "fFdD") {
			body = body[:len(body)-1]
		}
		if x, err := strconv.ParseFloat(body, size); err == nil || errors.Is(err, strconv.ErrRange) {
			return math.Copysign(x, float64(sign)), nil
		}
	}
	return 0, SyntaxError(`For input string: "` + text + `"`)
}
