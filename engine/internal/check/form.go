package check

// Checks of the form stage: the instruction by itself.
const (
	UnknownOpcode          ID = "unknown-opcode"
	TruncatedInstruction   ID = "truncated-instruction"
	BadOperand             ID = "bad-operand"
	WrongConstantKind      ID = "wrong-constant-kind"
	SwitchRange            ID = "switch-range"
	SwitchKeyOrder         ID = "switch-key-order"
	InterfaceArgumentCount ID = "interface-argument-count"
)

var formChecks = []Check{
	{
		ID: UnknownOpcode, Stage: Form, Section: "4.9.1",
		Rule:  "Only the opcodes of the instruction set may appear in code.",
		Cause: "Data was written into the code array, or an earlier instruction has the wrong number of operand bytes.",
		Fix:   "Look at the bytes of the instruction before this one, and at the opcode that the generator emits.",
	},
	{
		ID: TruncatedInstruction, Stage: Form, Section: "4.9.1",
		Rule:  "An instruction ends within the code array.",
		Cause: "The code length was computed before the last operands were written.",
		Fix:   "Write all operand bytes, then the code length.",
	},
	{
		ID: BadOperand, Stage: Form, Section: "4.9.1",
		Rule:  "Each operand is of the kind, and in the range, that its instruction allows.",
		Cause: "A constant is too large for the instruction, or an array type or dimension count is wrong.",
		Fix:   "Use the wider instruction (sipush, ldc, a wide form), or correct the operand.",
	},
	{
		ID: WrongConstantKind, Stage: Form, Section: "4.9.1",
		Rule:  "A constant pool operand names an entry of the kind that the instruction uses.",
		Cause: "ldc was used for a long or double, ldc2_w for a one-word constant, or a pool index is stale.",
		Fix:   "Use ldc2_w for long and double and ldc for the rest; give field and call instructions a reference of their own kind.",
	},
	{
		ID: SwitchRange, Stage: Form, Section: "4.9.1",
		Rule:  "A tableswitch has low <= high and one target for each key; a lookupswitch has as many pairs as it states.",
		Cause: "The bounds are swapped, or the count does not match the targets.",
		Fix:   "Give the lowest key, then exactly one target for each key up to the highest.",
	},
	{
		ID: SwitchKeyOrder, Stage: Form, Section: "4.9.1",
		Rule:  "The keys of a lookupswitch are in strictly ascending order.",
		Cause: "Cases were emitted in source order; Jasmin does not sort them.",
		Fix:   "Sort the pairs by key and drop repeated keys.",
	},
	{
		ID: InterfaceArgumentCount, Stage: Form, Section: "4.9.1",
		Rule:  "The count operand of invokeinterface is the number of argument words, the receiver included.",
		Cause: "The receiver was left out, or a long or double was counted as one word.",
		Fix:   "Count 1 for the receiver, 2 for each long or double, and 1 for each other argument.",
	},
}
