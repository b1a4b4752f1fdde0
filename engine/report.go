package engine

import (
	"context"
	"slices"

	"github.com/defensive-jvm/djvm/engine/internal/vm"
)

// An Outcome says how a run ended.
type Outcome string

// The outcomes.
const (
	OutcomeReturned    Outcome = "returned"    // the entry method returned and all threads ended
	OutcomeExited      Outcome = "exited"      // the guest called System.exit
	OutcomeException   Outcome = "exception"   // an exception left the entry method
	OutcomeFault       Outcome = "fault"       // a check failed
	OutcomeStepLimit   Outcome = "step-limit"  // Options.MaxSteps ran out
	OutcomeDeadlock    Outcome = "deadlock"    // no thread can run
	OutcomeLoadError   Outcome = "load-error"  // the program, or a class that it needs, cannot be read
	OutcomeInterrupted Outcome = "interrupted" // something outside the guest stopped the run
)

// A Report says how a run ended. It marshals to the JSON of djvm's --report.
// Class names have slashes.
type Report struct {
	Outcome   Outcome `json:"outcome"`
	Steps     int64   `json:"steps"`               // completed instructions, not counting a JDK's start-up
	ExitCode  int     `json:"exit_code,omitempty"` // what the guest gave to System.exit
	Result    string  `json:"result,omitempty"`    // what a method that is not void returned
	Exception string  `json:"exception,omitempty"` // the class of the exception that nothing caught
	Fault     *Fault  `json:"fault,omitempty"`
	// Explanation is the account for a person, as lines of plain text that are safe
	// to print. It is empty where the guest ended by itself, or has said why.
	Explanation string `json:"explanation,omitempty"`
}

// A Fault is a failed check.
type Fault struct {
	Check string `json:"check"` // an id of the catalogue; see Explain
	Stage string `json:"stage"`

	// The instruction to mend. It is the one that was refused, except that a
	// return which would break its caller's frame names the caller's call.
	Class      string `json:"class"`
	Method     string `json:"method"`
	Descriptor string `json:"descriptor"`
	CIA        int    `json:"cia"`
	Opcode     string `json:"opcode"`

	Expected string `json:"expected"`
	Found    string `json:"found"`
	Message  string `json:"message"`
	// Origin is nil unless a word is to blame.
	Origin *Origin `json:"origin,omitempty"`
}

// An Origin is the instruction that first produced a value, before any load,
// store, dup, call, return or field carried it on.
type Origin struct {
	Step   int64  `json:"step"` // from 1, as in a trace
	Class  string `json:"class"`
	Method string `json:"method"`
	CIA    int    `json:"cia"`
	Opcode string `json:"opcode"`
}

// report tells how a machine has ended. It may leave the machine at an earlier step.
func (p *Program) report(ctx context.Context, m *vm.Machine, start *vm.Snapshot) Report {
	report := Report{Steps: m.Steps(), Exception: m.Uncaught()}
	switch m.Status() {
	case vm.Returned:
		report.Outcome, report.Result = OutcomeReturned, resultText(m, p.entry.Descriptor)
	case vm.Threw:
		report.Outcome = OutcomeException
	case vm.Exited:
		report.Outcome, report.ExitCode = OutcomeExited, m.ExitCode()
	case vm.OutOfSteps:
		report.Outcome, report.Explanation = OutcomeStepLimit, p.explainStop(m, "error: the step limit stopped the run")
	case vm.Deadlocked:
		report.Outcome, report.Explanation = OutcomeDeadlock, p.explainDeadlock(m)
	default:
		h := p.noteHalt(m)
		// Without its causes, which only a cancelled context loses, the halt is still worth telling.
		causes, _ := p.diagnose(ctx, m, start)
		report.Outcome, report.Fault, report.Explanation = OutcomeFault, h.summary(causes), h.explain(causes)
	}
	return report
}

func (h *haltedState) summary(causes []Cause) *Fault {
	f := h.fault
	fault := &Fault{
		Check: string(f.Check), Stage: string(f.Stage()),
		Class: f.Class, Method: f.Method, Descriptor: f.Descriptor, CIA: f.CIA, Opcode: f.Opcode,
		Expected: f.Expected, Found: f.Found, Message: f.Message,
	}
	if i := slices.IndexFunc(causes, func(c Cause) bool { return c.Produced }); i >= 0 {
		at := causes[i].At
		fault.Origin = &Origin{Step: causes[i].Step, Class: at.Method.Class.Name, Method: at.Method.Name, CIA: at.Offset, Opcode: causes[i].Opcode}
	}
	return fault
}
