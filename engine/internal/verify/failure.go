package verify

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

const (
	verifyError      = "VerifyError"
	classFormatError = "ClassFormatError"
)

// nowhere is the index of no instruction.
const nowhere = -1

// A failure is a broken rule as a pass meets it. To diagnose it is to find out how it came about.
type failure struct {
	check           check.ID
	at              int // the index of an instruction, or nowhere
	message         string
	expected, found string
	fix             string // if the rule alone suggests one
	thrown          string
	final           bool // version 50 gets no second chance

	// A word that is to blame: in the frame before the instruction, or in the one that edge carries.
	blamed    bool
	slot      slot
	want, got vtype
	role      role
	edge      *edge // the transfer of control that is refused, if it is one
}

func fail(id check.ID, format string, args ...any) *failure {
	return &failure{check: id, at: nowhere, message: fmt.Sprintf(format, args...), thrown: verifyError}
}

func (f *failure) in(at int) *failure {
	f.at = at
	return f
}

func (f *failure) along(e edge) *failure {
	f.edge = &e
	return f
}

func (f *failure) throwing(class string) *failure {
	f.thrown = class
	return f
}

func (f *failure) comparing(expected, found string) *failure {
	f.expected, f.found = expected, found
	return f
}

func (f *failure) fixedBy(format string, args ...any) *failure {
	f.fix = fmt.Sprintf(format, args...)
	return f
}

func (f *failure) blaming(s slot, want, got vtype) *failure {
	f.blamed, f.slot, f.want, f.got = true, s, want, got
	if f.expected == "" {
		f.expected, f.found = want.phrase(), got.phrase()
	}
	return f
}
