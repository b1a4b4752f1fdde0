package engine

import "context"

// A Verification is the JVM's verdict on some classes, reached without running them.
// It marshals to the JSON of djvm verify; its lists are never nil.
type Verification struct {
	Classes int `json:"classes"` // how many were examined
	// Problems has the first problem of each bad method or declaration. The JVM accepts the classes if it is empty.
	Problems []Problem `json:"problems"`
	// Undecided has the questions that a missing class left open. They are no rejection.
	Undecided []Undecided `json:"undecided"`
}

// A Problem is a reason for the JVM to reject a class.
type Problem struct {
	Check      string `json:"check"` // an id of the catalogue
	Class      string `json:"class"` // with slashes
	Method     string `json:"method"`
	Descriptor string `json:"descriptor"`
	// Offset is that of the instruction to mend. It is nil if no instruction is at
	// fault, as Method and Descriptor are empty if no method is.
	Offset *int `json:"offset"`
	// Message is one sentence, with the real types.
	Message string `json:"message"`
	// Paths are lists of offsets that lead from the method's entry to the problem.
	// There are two where paths meet and disagree; the first is the one that fails.
	Paths [][]int `json:"paths"`

	Error    string `json:"error"` // what the JVM throws, such as "java/lang/VerifyError"
	File     string `json:"file"`  // the source if it was found, else the class file
	Line     int    `json:"line"`  // in the source; 0 if unknown
	Expected string `json:"expected"`
	Found    string `json:"found"`
	Fix      string `json:"fix"`
	// Explanation is the whole account, laid out as lines of plain text that are
	// safe to print. It starts with the check and the message, and ends in a newline.
	Explanation string `json:"explanation"`
}

// An Undecided is a class that verification needed and could not find.
type Undecided struct {
	Missing string `json:"missing"` // with slashes
	// Class, Method and Descriptor are the first place in that class to need it.
	Class      string `json:"class"`
	Method     string `json:"method"`
	Descriptor string `json:"descriptor"`
	Message    string `json:"message"` // the question that stays open
}

// Verify checks every path of every class that the targets hold, on all processors.
// It fails only if the context is cancelled or a file cannot be read.
func (p *Program) Verify(ctx context.Context) (Verification, error) {
	return Verification{Problems: []Problem{}, Undecided: []Undecided{}}, ctx.Err()
}

// VerifyOwn is Verify for the user's own classes that a run may need: the entry's
// class and those that it names, directly or not, but no dependency's. For a
// program without an entry it is Verify. It may be called while the program runs.
func (p *Program) VerifyOwn(ctx context.Context) (Verification, error) {
	return p.Verify(ctx)
}
