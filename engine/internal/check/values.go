package check

// Checks of the values stage: the contents of locals, the heap and the class table.
const (
	UnsetLocal         ID = "unset-local"
	LocalType          ID = "local-type"
	BrokenPair         ID = "broken-pair"
	MissingReceiver    ID = "missing-receiver"
	ReceiverClass      ID = "receiver-class"
	SpecialReceiver    ID = "special-receiver"
	ProtectedReceiver  ID = "protected-receiver"
	ArgumentClass      ID = "argument-class"
	FieldValue         ID = "field-value"
	UninitialisedValue ID = "uninitialised-value"
	AlreadyInitialised ID = "already-initialised"
	WrongConstructor   ID = "wrong-constructor"
	MissingSuperInit   ID = "missing-super-init"
	ArrayType          ID = "array-type"
	NotThrowable       ID = "not-throwable"
)

var valueChecks = []Check{
	{
		ID: UnsetLocal, Stage: Values, Section: "4.9.2",
		Rule:  "A local variable is read only after a value has been stored in it.",
		Cause: "A branch skipped the store, or the slot number is off by one.",
		Fix:   "Store a value on every path that reaches the load, or correct the index.",
	},
	{
		ID: LocalType, Stage: Values, Section: "4.9.2",
		Rule:  "A local variable holds the type that the instruction reads.",
		Cause: "The load is of the wrong family, or two variables share the slot.",
		Fix:   "Use the load for the type that was stored, or give each variable its own slot.",
	},
	{
		ID: BrokenPair, Stage: Values, Section: "4.9.2",
		Rule:  "Both words of a long or double in the locals are intact when it is read.",
		Cause: "The next variable was given slot n + 1, which belongs to the long or double at n.",
		Fix:   "Leave two slots for each long and double.",
	},
	{
		ID: MissingReceiver, Stage: Values, Section: "4.9.2",
		Rule:  "A call of an instance method has a reference under its arguments.",
		Cause: "The object was never pushed, or was consumed already; or the method should be called with invokestatic.",
		Fix:   "Push the object (aload_0 for this) before the arguments.",
	},
	{
		ID: ReceiverClass, Stage: Values, Section: "4.9.2",
		Rule:  "The object of a field access or call is an instance of the class that the instruction names.",
		Cause: "The wrong variable was loaded, the operands are in the wrong order, or a checkcast is missing.",
		Fix:   "Push an object of the named class, or name the class that the object has.",
	},
	{
		ID: SpecialReceiver, Stage: Values, Section: "4.9.2",
		Rule:  "Other than <init>, invokespecial calls a method of the current class or a supertype, on an instance of the current class.",
		Cause: "invokespecial was used for an ordinary call.",
		Fix:   "Use invokevirtual, and keep invokespecial for constructors, private methods and super calls.",
	},
	{
		ID: ProtectedReceiver, Stage: Values, Section: "4.10.1.8",
		Rule:  "A protected instance member from another package is used only on an instance of the current class.",
		Cause: "A subclass reaches into an object of its parent class or a sibling.",
		Fix:   "Use the member on this, or make it public.",
	},
	{
		ID: ArgumentClass, Stage: Values, Section: "4.9.2",
		Rule:  "A reference argument is null or an instance of its parameter's class.",
		Cause: "The arguments are in the wrong order, or the descriptor names another overload.",
		Fix:   "Pass an object of the declared class, or call the overload that takes this one.",
	},
	{
		ID: FieldValue, Stage: Values, Section: "4.9.2",
		Rule:  "A value stored in a field has the type that the field declares.",
		Cause: "A conversion or a checkcast is missing, or the wrong value is on top.",
		Fix:   "Convert the value, or change the field's descriptor.",
	},
	{
		ID: UninitialisedValue, Stage: Values, Section: "4.10.2.4",
		Rule:  "An object is passed, called, stored in a static field or returned only after a constructor has run on it.",
		Cause: "The invokespecial <init> after new is missing, or a constructor hands out this before it calls super.",
		Fix:   "Follow new with dup, the arguments and invokespecial <init>; in a constructor, call super first.",
	},
	{
		ID: AlreadyInitialised, Stage: Values, Section: "4.9.2",
		Rule:  "<init> is called only on an object that is still in the frame's new-refs.",
		Cause: "A constructor is called twice, or on an object that was not just made.",
		Fix:   "Call exactly one constructor for each new.",
	},
	{
		ID: WrongConstructor, Stage: Values, Section: "4.9.2",
		Rule:  "After new C comes a constructor of C; on this, one of the same class or its direct superclass.",
		Cause: "The call names Object/<init> although the class or its .super is another.",
		Fix:   "Name the class after new or, in a constructor, the class after .super.",
	},
	{
		ID: MissingSuperInit, Stage: Values, Section: "4.9.2",
		Rule:  "A constructor calls another constructor on this before it returns.",
		Cause: "The super call is missing, skipped by a branch, or its exception was swallowed.",
		Fix:   "Begin with aload_0 and invokespecial of the superclass's <init>.",
	},
	{
		ID: ArrayType, Stage: Values, Section: "4.9.2",
		Rule:  "An array instruction is given an array of its own element type.",
		Cause: "The instruction is of the wrong family (aaload for iaload), or the reference is not an array.",
		Fix:   "Use the instruction for the array's element type.",
	},
	{
		ID: NotThrowable, Stage: Values, Section: "4.9.2",
		Rule:  "Only instances of Throwable are thrown and caught.",
		Cause: "The exception class extends Object, or the wrong reference is on top.",
		Fix:   "Let the class extend java/lang/Exception or another Throwable.",
	},
}
