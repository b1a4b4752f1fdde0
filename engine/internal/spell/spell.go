// Package spell finds the name that a misspelt word most likely stands for.
package spell

import "strings"

// Nearest returns the candidate closest to word, or "" if none is near enough
// to suggest. Case counts for nothing, and the first of equals wins.
func Nearest(word string, candidates []string) string {
	typed := []rune(strings.ToLower(word))
	// One slip is forgiven for every three letters, up to three slips.
	best, allowed := "", min(3, (len(typed)+1)/3)
	for _, candidate := range candidates {
		if candidate == word {
			continue
		}
		meant := []rune(strings.ToLower(candidate))
		if max(len(typed)-len(meant), len(meant)-len(typed)) > allowed {
			continue
		}
		if d := distance(typed, meant); d <= allowed {
			best, allowed = candidate, d-1
		}
	}
	return best
}

// longest bounds the quadratic work of distance.
const longest = 256

// distance counts the insertions, deletions, replacements and swaps of
// neighbours that turn a into b.
func distance(a, b []rune) int {
	for len(a) > 0 && len(b) > 0 && a[0] == b[0] {
		a, b = a[1:], b[1:]
	}
	if len(a) > longest {
		return len(a)
	}
	older, above, row := make([]int, len(b)+1), make([]int, len(b)+1), make([]int, len(b)+1)
	for j := range row {
		row[j] = j
	}
	for i := range a {
		older, above, row = above, row, older
		row[0] = i + 1
		for j := range b {
			replace := above[j]
			if a[i] != b[j] {
				replace++
			}
			row[j+1] = min(replace, above[j+1]+1, row[j]+1)
			if i > 0 && j > 0 && a[i] == b[j-1] && a[i-1] == b[j] {
				row[j+1] = min(row[j+1], older[j-1]+1)
			}
		}
	}
	return row[len(b)]
}
