package check

// Checks of the resolve stage: loading, linking and access. Each is first thrown
// as a LinkageError, and becomes a Fault when nothing catches that.
const (
	MissingClass            ID = "missing-class"
	MalformedClass          ID = "malformed-class"
	CircularHierarchy       ID = "circular-hierarchy"
	SupertypeKind           ID = "supertype-kind"
	FinalSuperclass         ID = "final-superclass"
	FinalOverride           ID = "final-override"
	DuplicateClass          ID = "duplicate-class"
	LoaderConstraint        ID = "loader-constraint"
	MissingField            ID = "missing-field"
	MissingMethod           ID = "missing-method"
	StaticMismatch          ID = "static-mismatch"
	InterfaceMismatch       ID = "interface-mismatch"
	ClassAccess             ID = "class-access"
	MemberAccess            ID = "member-access"
	FinalWrite              ID = "final-write"
	AbstractInstantiation   ID = "abstract-instantiation"
	InterfaceNotImplemented ID = "interface-not-implemented"
	AbstractCall            ID = "abstract-call"
	AmbiguousDefault        ID = "ambiguous-default"
	MissingNative           ID = "missing-native"
	BootstrapFailed         ID = "bootstrap-failed"
)

var resolveChecks = []Check{
	{
		ID: MissingClass, Stage: Resolve, Section: "5.3",
		Rule:  "A class that an instruction needs can be found under its name.",
		Cause: "The name is misspelt, has dots for slashes or lacks its package, or the class is not on the class path.",
		Fix:   "Correct the name, or add the class with -cp or as another target.",
	},
	{
		ID: MalformedClass, Stage: Resolve, Section: "5.3.5",
		Rule:  "A class that an instruction needs is a well-formed class file.",
		Cause: "The file is damaged, or a name, descriptor or attribute in it is illegal.",
		Fix:   "Mend the place that the message names; djvm verify reports it too.",
	},
	{
		ID: CircularHierarchy, Stage: Resolve, Section: "5.3.5",
		Rule:  "No class or interface is its own supertype.",
		Cause: "Two classes name each other in .super or .implements.",
		Fix:   "Break the cycle; a class with no other parent extends java/lang/Object.",
	},
	{
		ID: SupertypeKind, Stage: Resolve, Section: "5.3.5",
		Rule:  "A superclass is a class, and whatever is implemented is an interface.",
		Cause: ".super names an interface, or .implements a class.",
		Fix:   "Name interfaces in .implements and the one class in .super.",
	},
	{
		ID: FinalSuperclass, Stage: Resolve, Section: "5.3.5",
		Rule:  "A final class has no subclass, and a sealed one has only those that it permits.",
		Cause: "The parent became final or sealed after the subclass was compiled.",
		Fix:   "Remove final from the parent, list the subclass as permitted, or extend another class.",
	},
	{
		ID: FinalOverride, Stage: Resolve, Section: "5.3.5",
		Rule:  "A final method is not overridden.",
		Cause: "A generated subclass copies every method of its parent.",
		Fix:   "Rename or drop the method, or remove final from the parent.",
	},
	{
		ID: DuplicateClass, Stage: Resolve, Section: "5.3.5",
		Rule:  "A class loader defines each name once.",
		Cause: "A generator ran twice with the same class name and loader.",
		Fix:   "Reuse the first class, or take a new name or a new loader.",
	},
	{
		ID: LoaderConstraint, Stage: Resolve, Section: "5.3.4",
		Rule:  "Classes that pass an object between them mean the same class by its name.",
		Cause: "Two class loaders have each defined the class, where one should have asked the other.",
		Fix:   "Let a common parent loader define the shared class, and delegate to it.",
	},
	{
		ID: MissingField, Stage: Resolve, Section: "5.4.3.2",
		Rule:  "A field of this name and descriptor exists in the named class or a supertype.",
		Cause: "The name or the descriptor differs from the declaration.",
		Fix:   "Copy the name and descriptor from the declaration, or recompile against the current class.",
	},
	{
		ID: MissingMethod, Stage: Resolve, Section: "5.4.3.3",
		Rule:  "A method of this name and descriptor exists in the named class or a supertype.",
		Cause: "The descriptor differs from the declaration, if only in its result; or a constructor is missing, as Jasmin generates none.",
		Fix:   "Copy the whole descriptor from the declaration (javap -s prints it), or declare the method.",
	},
	{
		ID: StaticMismatch, Stage: Resolve, Section: "6.5",
		Rule:  "Static members are used by getstatic, putstatic and invokestatic, and instance members by the other instructions.",
		Cause: "The declaration lacks static, or has it by mistake.",
		Fix:   "Change the instruction or the declaration so that they agree.",
	},
	{
		ID: InterfaceMismatch, Stage: Resolve, Section: "5.4.3.3",
		Rule:  "A method of an interface is named by an interface method reference, and a method of a class by a plain one.",
		Cause: "invokevirtual names an interface, or invokeinterface a class.",
		Fix:   "Use invokeinterface exactly when the named type is an interface.",
	},
	{
		ID: ClassAccess, Stage: Resolve, Section: "5.4.4",
		Rule:  "A class is used from another package only if it is public.",
		Cause: "The class declaration lacks public.",
		Fix:   "Make the class public, or move the user into its package.",
	},
	{
		ID: MemberAccess, Stage: Resolve, Section: "5.4.4",
		Rule:  "A private member is used only within its nest, one with no modifier within its package, and a protected one there or from a subclass.",
		Cause: "The member is declared with less access than its user needs; in Jasmin no flag means package access.",
		Fix:   "Widen the member's access, or go through a method that is accessible.",
	},
	{
		ID: FinalWrite, Stage: Resolve, Section: "6.5",
		Rule:  "A final field is assigned only by its own class and, from class version 53, only in <init> or <clinit>.",
		Cause: "The assignment was moved to a helper method or another class.",
		Fix:   "Assign the field in the initialiser, or remove final.",
	},
	{
		ID: AbstractInstantiation, Stage: Resolve, Section: "6.5",
		Rule:  "new names a class that is neither abstract nor an interface.",
		Cause: "The declared type of a variable was used where the implementing class was meant.",
		Fix:   "Name a concrete class.",
	},
	{
		ID: InterfaceNotImplemented, Stage: Resolve, Section: "6.5",
		Rule:  "The receiver of invokeinterface implements the named interface.",
		Cause: "The class lacks .implements. Nothing checks an interface type until a method is called through it.",
		Fix:   "Add the interface to the receiver's class, or pass another object.",
	},
	{
		ID: AbstractCall, Stage: Resolve, Section: "5.4.6",
		Rule:  "The method that a call selects has a body.",
		Cause: "The class implements the method under another descriptor and lacks the bridge method, or does not implement it at all.",
		Fix:   "Declare the method with exactly the inherited descriptor.",
	},
	{
		ID: AmbiguousDefault, Stage: Resolve, Section: "5.4.6",
		Rule:  "A call selects at most one default method.",
		Cause: "Two unrelated interfaces give the same method a body.",
		Fix:   "Override the method in the class.",
	},
	{
		ID: MissingNative, Stage: Resolve, Section: "5.6",
		Rule:  "A native method that is called has an implementation.",
		Cause: "The program needs a native library or a part of the platform that djvm leaves out.",
		Fix:   "Give the method a body in bytecode, or keep the program away from that part of the platform.",
	},
	{
		ID: BootstrapFailed, Stage: Resolve, Section: "5.4.3.6",
		Rule:  "The bootstrap method of a dynamic call site or constant links it.",
		Cause: "The bootstrap's arguments do not fit it, or it needs a JDK's library.",
		Fix:   "Correct the arguments, or run with --library jdk.",
	},
}
