// Package check is the catalogue of rules that code must keep, and the Fault
// that reports a broken one. The machine and the verifier share it, so the same
// mistake has the same id in both.
//
// An id names the mistake in a few lower-case words. Scripts rely on ids: one is
// never renamed or given another meaning. Two mistakes share an id only when
// they have the same fix.
package check

import "slices"

// ID is the stable name of a check.
type ID string

// Stage names the part of a step, or of verification, that makes a check.
type Stage string

// The stages of a step.
const (
	Form    Stage = "form"    // is the instruction well encoded?
	Types   Stage = "types"   // does the frame have the right shape?
	Resolve Stage = "resolve" // can what it names be loaded, linked and accessed?
	Values  Stage = "values"  // do locals, heap and class table agree?
	Result  Stage = "result"  // is the result the one promised?
	Stack   Stage = "stack"   // does the operand stack stay within max_stack?
	PC      Stage = "pc"      // is the next pc the start of an instruction?
)

// Stages lists the stages of a step in the order in which they run.
func Stages() []Stage { return []Stage{Form, Types, Resolve, Values, Result, Stack, PC} }

// Check describes one rule.
type Check struct {
	ID      ID
	Stage   Stage
	Section string // of the JVM specification, Java SE 25
	Rule    string
	Cause   string // the usual one
	Fix     string
}

// Machine lists the checks that a step can fail, in stage order.
func Machine() []Check {
	return slices.Concat(formChecks, typeChecks, resolveChecks, valueChecks, effectChecks)
}

// All lists the whole catalogue.
func All() []Check {
	return slices.Concat(Machine(), formatChecks, verifyChecks)
}

// Lookup finds a check by its id.
func Lookup(id ID) (Check, bool) {
	for _, c := range All() {
		if c.ID == id {
			return c, true
		}
	}
	return Check{}, false
}
