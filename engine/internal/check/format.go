package check

// Format is the stage that reads a class file, before any of its code is looked at.
// The JVM reports its checks as a ClassFormatError.
const Format Stage = "format"

// Checks of the format stage.
const (
	NotAClassFile     ID = "not-a-class-file"
	ClassLength       ID = "class-length"
	ClassVersion      ID = "class-version"
	PoolEntry         ID = "pool-entry"
	TextEncoding      ID = "text-encoding"
	IllegalName       ID = "illegal-name"
	IllegalDescriptor ID = "illegal-descriptor"
	IllegalFlags      ID = "illegal-flags"
	IllegalSuperclass ID = "illegal-superclass"
	DuplicateMember   ID = "duplicate-member"
	MethodBody        ID = "method-body"
	ParameterLocals   ID = "parameter-locals"
	HandlerRange      ID = "handler-range"
	ConstantValue     ID = "constant-value"
	DebugTable        ID = "debug-table"
	BadAttribute      ID = "bad-attribute"
)

var formatChecks = []Check{
	{
		ID: NotAClassFile, Stage: Format, Section: "4.1",
		Rule:  "A class file starts with the bytes CA FE BA BE.",
		Cause: "The file is something else under a .class name, or a tool treated it as text.",
		Fix:   "Build the class again, and copy it as binary data.",
	},
	{
		ID: ClassLength, Stage: Format, Section: "4.8",
		Rule:  "A class file ends exactly where its last attribute does.",
		Cause: "The output was not flushed, a whole buffer was written, or a count or length in the file is wrong.",
		Fix:   "Write the file completely, and compute each count and length from what follows it.",
	},
	{
		ID: ClassVersion, Stage: Format, Section: "4.1",
		Rule:  "The class version is 45 or later, and recent enough for every feature that the class uses.",
		Cause: "A generator declares an old version (Jasmin's default is 45.3) but emits newer constants or calls.",
		Fix:   "Raise the version with .bytecode; from 51 on, methods with branches also need a StackMapTable.",
	},
	{
		ID: PoolEntry, Stage: Format, Section: "4.4",
		Rule:  "Each constant has a known tag, and each pool index leads to a constant of the right kind.",
		Cause: "Indexes were counted from 0, or a long or double was not given two entries.",
		Fix:   "Number the pool from 1, and skip an index after each long and double.",
	},
	{
		ID: TextEncoding, Stage: Format, Section: "4.4.7",
		Rule:  "Text in the constant pool is in modified UTF-8, and at most 65535 bytes long.",
		Cause: "Standard UTF-8 or Latin-1 was written.",
		Fix:   "Encode U+0000 as C0 80, and a character above U+FFFF as two surrogates of three bytes each.",
	},
	{
		ID: IllegalName, Stage: Format, Section: "4.2",
		Rule:  "Names contain none of . ; [ and /, except slashes between packages; method names have no < or > either.",
		Cause: "A source name with dots, or a descriptor, was written where an internal name belongs.",
		Fix:   "Write a class as java/lang/String, and mangle member names that have forbidden characters.",
	},
	{
		ID: IllegalDescriptor, Stage: Format, Section: "4.3",
		Rule:  "A descriptor follows the grammar, with at most 255 array dimensions and 255 words of parameters.",
		Cause: "A class type lacks its L or its semicolon, or has dots.",
		Fix:   "Write a class type as Ljava/lang/String; and a method as (parameters)result.",
	},
	{
		ID: IllegalFlags, Stage: Format, Section: "4.1",
		Rule:  "The access flags of a class, field or method make sense together.",
		Cause: "Flags were copied from another declaration, or a member of an interface lacks those that Java implies.",
		Fix:   "Keep one of public, protected and private, and spell out the flags that an interface's members need.",
	},
	{
		ID: IllegalSuperclass, Stage: Format, Section: "4.1",
		Rule:  "Every class but Object names a superclass, no supertype is an array, and an interface's superclass is Object.",
		Cause: "An interface names its parent in .super, or .super is missing.",
		Fix:   "Write .super java/lang/Object, and name parent interfaces in .implements.",
	},
	{
		ID: DuplicateMember, Stage: Format, Section: "4.6",
		Rule:  "A class declares each interface, and each field or method of one name and descriptor, once.",
		Cause: "Two declarations erase to the same descriptor, or a transformer ran twice.",
		Fix:   "Remove or rename one of the two.",
	},
	{
		ID: MethodBody, Stage: Format, Section: "4.7.3",
		Rule:  "A method has from 1 to 65535 bytes of code, unless it is abstract or native and has none.",
		Cause: "An empty method lacks its return, a body was added without clearing abstract, or generated code grew too large.",
		Fix:   "Make the flags and the body agree, and split a method that is too large.",
	},
	{
		ID: ParameterLocals, Stage: Format, Section: "4.7.3",
		Rule:  "A method's parameters, and this, fit within max_locals.",
		Cause: "The limit is missing (Jasmin takes 1), or this or the second word of a long or double was not counted.",
		Fix:   "Raise .limit locals to at least the number of parameter words.",
	},
	{
		ID: HandlerRange, Stage: Format, Section: "4.7.3",
		Rule:  "An exception handler covers one or more whole instructions, and starts at an instruction.",
		Cause: "The try block is empty, its labels are swapped, or offsets were not updated after the code changed.",
		Fix:   "Drop handlers whose range is empty, and put each label before an instruction.",
	},
	{
		ID: ConstantValue, Stage: Format, Section: "4.7.2",
		Rule:  "The initial value of a static field is a constant of the field's own type.",
		Cause: "An int was given for a long, or a float for a double; or the field is neither primitive nor a String.",
		Fix:   "Write a constant of the field's type, or assign the field in <clinit>.",
	},
	{
		ID: DebugTable, Stage: Format, Section: "4.7.13",
		Rule:  "Line numbers and local variable entries lie within the code and max_locals, and no variable is listed twice.",
		Cause: "The code or its limits changed but the tables did not, or a long or double was counted as one slot.",
		Fix:   "Correct the .line or .var entry, raise .limit locals, or drop the table.",
	},
	{
		ID: BadAttribute, Stage: Format, Section: "4.7",
		Rule:  "An attribute that the JVM reads has the right length and contents, and appears at most once.",
		Cause: "A length was computed wrongly, or a transformer added an attribute that was already there.",
		Fix:   "Write the attribute once, with the length of what follows its six-byte header.",
	},
}
