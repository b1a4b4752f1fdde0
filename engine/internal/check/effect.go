package check

// Checks of the result, stack and pc stages: the state that an instruction would leave.
const (
	ReturnType    ID = "return-type"
	ReturnClass   ID = "return-class"
	StackOverflow ID = "stack-overflow"
	FallsOffEnd   ID = "falls-off-end"
	BranchTarget  ID = "branch-target"
)

var effectChecks = []Check{
	{
		ID: ReturnType, Stage: Result, Section: "4.9.2",
		Rule:  "The return instruction matches the result type in the method's descriptor.",
		Cause: "return ends a method that has a result, or the return is of the wrong family.",
		Fix:   "Use ireturn, lreturn, freturn, dreturn or areturn as the descriptor says, and return only for V.",
	},
	{
		ID: ReturnClass, Stage: Result, Section: "4.9.2",
		Rule:  "A returned reference is null or an instance of the class in the method's descriptor.",
		Cause: "The wrong reference is on top, or a checkcast is missing.",
		Fix:   "Return an object of the declared class, or widen the descriptor.",
	},
	{
		ID: StackOverflow, Stage: Stack, Section: "4.9.2",
		Rule:  "The operand stack holds at most max_stack words.",
		Cause: "The limit is missing or too small (Jasmin takes 1), a long or double was counted as one word, or unused results pile up.",
		Fix:   "Raise .limit stack, or pop the values that are not needed.",
	},
	{
		ID: FallsOffEnd, Stage: PC, Section: "4.9.2",
		Rule:  "Execution does not run past the last instruction of a method.",
		Cause: "The final return is missing; assemblers do not add one.",
		Fix:   "End every path with a return, athrow or goto.",
	},
	{
		ID: BranchTarget, Stage: PC, Section: "4.9.1",
		Rule:  "The target of a jump or handler is the start of an instruction in the same method.",
		Cause: "A label stands after the last instruction, or an offset was computed wrongly.",
		Fix:   "Put an instruction after the label, or correct the offset.",
	},
}
