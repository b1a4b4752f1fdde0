package check

// Verify is the stage that looks at all paths through a method at once. Its checks
// concern what no single run can break: joins, subroutines and declared frames.
const Verify Stage = "verify"

// Checks of the verify stage.
const (
	StackHeight         ID = "stack-height"
	StackMerge          ID = "stack-merge"
	MissingFrame        ID = "missing-frame"
	FrameMismatch       ID = "frame-mismatch"
	ImpreciseFrame      ID = "imprecise-frame"
	MalformedFrame      ID = "malformed-frame"
	UninitialisedLoop   ID = "uninitialised-loop"
	RecursiveSubroutine ID = "recursive-subroutine"
	SubroutineReturn    ID = "subroutine-return"
)

var verifyChecks = []Check{
	{
		ID: StackHeight, Stage: Verify, Section: "4.10.2.2",
		Rule:  "All paths to an instruction bring the same number of words on the operand stack.",
		Cause: "One arm of a branch, or the body of a loop, leaves a value behind; or a handler lost the operands that were pending.",
		Fix:   "Pop unused results, and keep values that must survive a loop or a try block in locals.",
	},
	{
		ID: StackMerge, Stage: Verify, Section: "4.10.2.2",
		Rule:  "Where paths meet, each stack word has the same type on all of them, or is an initialised reference on all.",
		Cause: "The arms of a conditional expression give different types, and a conversion or boxing is missing.",
		Fix:   "Convert the value in one arm so that both leave the same type.",
	},
	{
		ID: MissingFrame, Stage: Verify, Section: "4.10.1.6",
		Rule:  "From class version 51, each branch target, handler, and instruction after an unconditional jump has a stack map frame.",
		Cause: "The generator writes no StackMapTable, or leaves dead code after a goto, return or athrow.",
		Fix:   "Compute the frames (in ASM, COMPUTE_FRAMES) and drop dead code, or declare class version 49.",
	},
	{
		ID: FrameMismatch, Stage: Verify, Section: "4.10.1.4",
		Rule:  "The types that reach a stack map frame are assignable to those that it declares.",
		Cause: "The code was changed and its frames were not, or a frame lists a local that only some paths assign.",
		Fix:   "Compute the frames again after the last change to the code.",
	},
	{
		ID: ImpreciseFrame, Stage: Verify, Section: "4.10.1.4",
		Rule:  "A stack map frame declares all that the code after it relies on: the verifier forgets the rest.",
		Cause: "The generator could not load two classes and merged them to Object, or left a live local out of the frame.",
		Fix:   "Declare the nearest common superclass (in ASM, override getCommonSuperClass), and every local that is read later.",
	},
	{
		ID: MalformedFrame, Stage: Verify, Section: "4.7.4",
		Rule:  "Each stack map frame is well encoded, stands at an instruction, and fits within max_locals and max_stack.",
		Cause: "Offsets or limits changed after the frames were written, or a frame was emitted for a label at the end of the code.",
		Fix:   "Compute the frames and the limits again after the last change to the code.",
	},
	{
		ID: UninitialisedLoop, Stage: Verify, Section: "4.10.2.4",
		Rule:  "No uninitialised object is on the stack or in a local at a backward branch.",
		Cause: "A loop computes a constructor's argument between new and invokespecial <init>.",
		Fix:   "Compute the arguments into locals first, then new, dup, load them and call <init>.",
	},
	{
		ID: RecursiveSubroutine, Stage: Verify, Section: "4.9.2",
		Rule:  "A subroutine is not called by jsr while it is running.",
		Cause: "A subroutine was left by goto or by an exception instead of ret, or a handler for a try block also covers its finally code.",
		Fix:   "Leave the subroutine by its ret, or copy its code to each place that calls it.",
	},
	{
		ID: SubroutineReturn, Stage: Verify, Section: "4.9.2",
		Rule:  "A subroutine has one ret, which is reached only from within that subroutine.",
		Cause: "Each branch of the subroutine has its own ret, or a return address is used again after the subroutine has returned.",
		Fix:   "Let all branches of the subroutine goto a single ret, and use each return address once.",
	},
}
