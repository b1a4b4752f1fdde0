package classfile

import (
	"fmt"

	"github.com/defensive-jvm/djvm/engine/internal/check"
)

// FormatError is a broken rule of the class-file format: the JVM's ClassFormatError.
type FormatError struct {
	Check check.ID
	Class string // empty if the file is too damaged to tell
	// Method and Descriptor are set when the mistake is in a method or in its declaration.
	Method, Descriptor string
	Offset             *int   // of an instruction in that method, when a constant that it uses is to blame
	Place              string // as in "method run()V" or "constant #12"
	Cause              string
	Fix                string // for this very mistake; empty when the catalogue's says it all
	Confined           bool   // to one member's declaration, so that the rest of the class can be trusted
}

func (e *FormatError) Error() string {
	text := e.Cause
	if e.Place != "" {
		text = e.Place + ": " + text
	}
	if e.Fix != "" {
		text += "; " + e.Fix
	}
	return text
}

func formatError(id check.ID, format string, args ...any) *FormatError {
	return &FormatError{Check: id, Cause: fmt.Sprintf(format, args...)}
}

// at names the place of e, unless it has one. Like the other builders, it passes nil through.
func (e *FormatError) at(format string, args ...any) *FormatError {
	if e != nil && e.Place == "" {
		e.Place = fmt.Sprintf(format, args...)
	}
	return e
}

func (e *FormatError) in(m *Method) *FormatError {
	if e != nil {
		e.Method, e.Descriptor = m.Name, m.Descriptor
		e.Place = "method " + m.Name + m.Descriptor
	}
	return e
}

func (e *FormatError) fix(format string, args ...any) *FormatError {
	if e != nil {
		e.Fix = fmt.Sprintf(format, args...)
	}
	return e
}
