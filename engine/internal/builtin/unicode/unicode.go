// Package unicode answers as JDK 17's java.lang.Character does, which follows
// Unicode 13. Go's own tables change with the toolchain and lack numeric values.
package unicode

import (
	_ "embed"
	"sort"
	"strconv"
	"strings"
	"sync"
)

// Traits is a set of answers to Character's questions.
type Traits uint16

// The traits, in the order of Properties.java.
const (
	Letter Traits = 1 << iota
	Digit
	UpperCase
	LowerCase
	TitleCase
	Whitespace
	SpaceChar
	ISOControl
	Defined
	IdentifierIgnorable
	JavaIdentifierStart
	JavaIdentifierPart
	Alphabetic
	Ideographic
	digitInSomeRadix
	numeric
)

//go:embed properties.txt
var properties string

// A run is the code points from first up to the next run.
type run struct {
	first, category     rune
	traits              Traits
	upper, lower, title rune   // as distances from the code point
	value               rune   // a distance too if numeric, and otherwise Java's -1 or -2
	longUpper           []rune // if the upper case is several chars
}

type table struct {
	runs  []run
	latin [256]*run
}

var loaded = sync.OnceValue(func() *table {
	t := &table{runs: make([]run, 0, strings.Count(properties, "\n"))}
	var n []rune
	for line := range strings.Lines(properties) {
		n = n[:0]
		for field := range strings.FieldsSeq(line) {
			number, _ := strconv.Atoi(field)
			n = append(n, rune(number))
		}
		t.runs = append(t.runs, run{n[0], n[2], Traits(n[1]), n[3], n[4], n[5], n[6], append([]rune(nil), n[7:]...)})
	}
	for c := range t.latin {
		t.latin[c] = t.search(rune(c))
	}
	return t
})

// search gives the last run, of unassigned code points, for what is no code point.
func (t *table) search(c rune) *run {
	return &t.runs[sort.Search(len(t.runs), func(i int) bool { return uint32(t.runs[i].first) > uint32(c) })-1]
}

func lookUp(c rune) *run {
	t := loaded()
	if uint32(c) < uint32(len(t.latin)) {
		return t.latin[c]
	}
	return t.search(c)
}

// Has reports whether c has any of the traits.
func Has(c rune, traits Traits) bool { return lookUp(c).traits&traits != 0 }

// Category is Character.getType.
func Category(c rune) int32 { return lookUp(c).category }

// ToUpper is Character.toUpperCase.
func ToUpper(c rune) rune { return c + lookUp(c).upper }

// ToLower is Character.toLowerCase.
func ToLower(c rune) rune { return c + lookUp(c).lower }

// ToTitle is Character.toTitleCase.
func ToTitle(c rune) rune { return c + lookUp(c).title }

// NumericValue is Character.getNumericValue.
func NumericValue(c rune) int32 {
	r := lookUp(c)
	if r.traits&numeric == 0 {
		return r.value
	}
	return c + r.value
}

// DigitValue is Character.digit.
func DigitValue(c rune, radix int32) int32 {
	value := c - '0'
	if value < 0 || value > 9 { // most programs never load the table
		if !Has(c, digitInSomeRadix) {
			return -1
		}
		value = NumericValue(c)
	}
	if radix < 2 || radix > 36 || value >= radix {
		return -1
	}
	return value
}

// Upper is String.toUpperCase.
func Upper(text []rune) []rune {
	result := make([]rune, 0, len(text))
	for _, c := range text {
		if long := lookUp(c).longUpper; long != nil {
			result = append(result, long...)
		} else {
			result = append(result, ToUpper(c))
		}
	}
	return result
}

// Lower is String.toLowerCase.
func Lower(text []rune) []rune {
	result := make([]rune, 0, len(text))
	for i, c := range text {
		switch {
		case c == 'İ':
			result = append(result, 'i', '\u0307')
		case c == 'Σ' && casedInWord(text, i, -1) && !casedInWord(text, i, 1):
			result = append(result, 'ς')
		default:
			result = append(result, ToLower(c))
		}
	}
	return result
}

// casedInWord looks for a letter that has a case, from at to one end of its word.
func casedInWord(text []rune, at, step int) bool {
	for i := at + step; 0 <= i && i < len(text); i += step {
		if Has(text[i], UpperCase|LowerCase|TitleCase) {
			return true
		}
		joins := strings.ContainsRune(`'".-`, text[i]) && Has(text[i-step], Letter)
		if !joins && !Has(text[i], JavaIdentifierPart) {
			break
		}
	}
	return false
}
