package vm

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// LinkError is a failed check of the resolve stage. It is thrown as a
// LinkageError, and becomes a Fault if nothing catches that.
type LinkError struct {
	Check  check.ID
	Throws string // the class of the error
	Detail string // its message, as HotSpot words it

	expected, found, message string
	hints                    func() []string // costly, and seldom wanted
	cause                    error
	absent                   string // the class that was not found
	guestCause               Ref
	fromGuest                bool // it concerns a class that the guest defined
}

func linkError(id check.ID, throws, detail string) *LinkError {
	return &LinkError{Check: id, Throws: throws, Detail: detail}
}

func (e *LinkError) compares(expected, found string) *LinkError {
	e.expected, e.found = expected, found
	return e
}

func (e *LinkError) says(format string, args ...any) *LinkError {
	e.message = fmt.Sprintf(format, args...)
	return e
}

func (e *LinkError) suggests(hints func() []string) *LinkError {
	e.hints = hints
	return e
}

func (e *LinkError) Error() string { return e.message }

// Unwrap returns the reason why a class file could not be read, if that is what failed.
func (e *LinkError) Unwrap() error { return e.cause }

func (e *LinkError) fault(at Place, depth int) *check.Fault {
	f := newFault(e.Check, at, depth)
	f.Expected, f.Found = e.expected, e.found
	f.Message = fmt.Sprintf("%s (%s).", e.message, dotted(e.Throws))
	if e.hints != nil {
		f.Hints = e.hints()
	}
	return f.Fault
}
