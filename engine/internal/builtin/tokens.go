package builtin

import (
	"regexp"
	"strings"
	"sync"

	"github.com/defensive-jvm/djvm/engine/internal/builtin/unicode"
)

// wholeToken takes the commas out of a token that Scanner counts as a whole
// number. It counts any decimal digit, whatever the radix.
func wholeToken(token string, radix int32) (string, bool) {
	body := token
	if strings.HasPrefix(token, "-") || strings.HasPrefix(token, "+") {
		body = token[1:]
	}
	for group := range strings.SplitSeq(body, ",") {
		if group == "" || strings.ContainsFunc(group, func(c rune) bool {
			return unicode.DigitValue(c, 10) < 0 && (c > 'z' || unicode.DigitValue(c, radix) < 0)
		}) {
			return "", false
		}
	}
	if strings.Contains(body, ",") && !inThousands(body) {
		return "", false
	}
	return strings.ReplaceAll(token, ",", ""), true
}

func inThousands(digits string) bool {
	for i, group := range strings.Split(digits, ",") {
		chars := []rune(group)
		if i == 0 && (len(chars) > 3 || unicode.DigitValue(chars[0], 10) < 0 || chars[0] == '0') || i > 0 && len(chars) != 3 {
			return false
		}
	}
	return true
}

var realSyntax = sync.OnceValue(func() *regexp.Regexp {
	const (
		whole   = `(\d+|[1-9]\d{0,2}(,\d{3})+)`
		decimal = `(` + whole + `(\.\d*)?|\.\d+)([eE][-+]?\d+)?`
		hex     = `0[xX][[:xdigit:]]*\.[[:xdigit:]]+([pP][-+]?\d+)?`
	)
	return regexp.MustCompile(`^[-+]?(` + decimal + `|` + hex + `|NaN|Infinity|∞)$`)
})

// realToken rewrites a token that Scanner counts as a double for parseDouble,
// which still refuses ∞ and a hexadecimal number with no exponent.
func realToken(token string) (string, bool) {
	token = strings.Map(func(c rune) rune {
		if c > 'z' && unicode.Has(c, unicode.Digit) {
			return '0' + unicode.DigitValue(c, 10)
		}
		return c
	}, token)
	return strings.ReplaceAll(token, ",", ""), realSyntax().MatchString(token)
}
