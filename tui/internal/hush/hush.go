// Package hush keeps Bubble Tea from questioning the terminal before main begins.
//
// Bubble Tea's init asks for the background colour and waits five seconds for a
// terminal that does not answer, unless TERM says that the terminal is dumb. This
// package imports only os, so Go initialises it before Bubble Tea, which needs much more.
package hush

import "os"

var term, wasSet = os.LookupEnv("TERM")

func init() {
	_ = os.Setenv("TERM", "dumb") // at worst the question is asked
}

// End puts TERM back. Call it from the init of a package that imports Bubble Tea.
func End() {
	if wasSet {
		_ = os.Setenv("TERM", term) // at worst there is no colour
	} else {
		_ = os.Unsetenv("TERM")
	}
}
