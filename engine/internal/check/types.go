package check

// Checks of the types stage: the shape of the current frame.
const (
	StackUnderflow   ID = "stack-underflow"
	OperandType      ID = "operand-type"
	ArgumentType     ID = "argument-type"
	SplitValue       ID = "split-value"
	LocalIndex       ID = "local-index"
	UninitialisedUse ID = "uninitialised-use"
	InitialiserCall  ID = "initialiser-call"
)

var typeChecks = []Check{
	{
		ID: StackUnderflow, Stage: Types, Section: "4.9.2",
		Rule:  "An instruction pops only words that are on the operand stack.",
		Cause: "A value was never pushed, or an earlier instruction consumed it: a missing dup, a void call used as a value, a handler that emptied the stack.",
		Fix:   "Push the missing operand, or dup the value before the instruction that consumes it.",
	},
	{
		ID: OperandType, Stage: Types, Section: "4.9.2",
		Rule:  "Each operand has the type that the instruction works on.",
		Cause: "The instruction is of the wrong family (iadd for fadd, istore for astore), a conversion is missing, or operands were pushed in the wrong order.",
		Fix:   "Use the instruction for the type that is there, or convert the value first.",
	},
	{
		ID: ArgumentType, Stage: Types, Section: "4.9.2",
		Rule:  "The words on the stack match the parameters of the call's descriptor.",
		Cause: "The descriptor names another overload, an argument is missing or unconverted, or the receiver was pushed after the arguments.",
		Fix:   "Push the receiver first, then each argument in order, with the type that the descriptor gives.",
	},
	{
		ID: SplitValue, Stage: Types, Section: "4.9.2",
		Rule:  "The two words of a long or double are moved and dropped together.",
		Cause: "pop, dup or swap was used on a two-word value.",
		Fix:   "Use pop2, dup2, dup_x2, dup2_x1 or dup2_x2; swap a long over a one-word value with dup2_x1 then pop2.",
	},
	{
		ID: LocalIndex, Stage: Types, Section: "4.9.1",
		Rule:  "A local variable index, and the next for a long or double, is below max_locals.",
		Cause: "The limit is missing or too small (Jasmin takes 1), or slots were numbered from 1 in a static method.",
		Fix:   "Raise .limit locals, counting this, and two slots for each long and double; or correct the index.",
	},
	{
		ID: UninitialisedUse, Stage: Types, Section: "4.10.2.4",
		Rule:  "An object is used only after a constructor has run on it.",
		Cause: "The invokespecial <init> after new is missing, or a constructor uses this before it calls super.",
		Fix:   "Follow new with dup, the arguments and invokespecial <init>; in a constructor, call super first.",
	},
	{
		ID: InitialiserCall, Stage: Types, Section: "4.9.1",
		Rule:  "Only invokespecial calls <init>, and no instruction calls <clinit>.",
		Cause: "A constructor was called like an ordinary method.",
		Fix:   "Call <init> with invokespecial; leave <clinit> to the machine.",
	},
}
