package engine

// Library chooses the class library that a program runs on.
type Library string

// The class libraries.
const (
	// LibraryAuto is LibraryBuiltin if that has all that the program names or
	// if no JDK is found, and LibraryJDK otherwise. The empty Library means this.
	LibraryAuto Library = "auto"
	// LibraryBuiltin is the small library that is part of djvm.
	LibraryBuiltin Library = "builtin"
	// LibraryJDK is the library of an installed JDK.
	LibraryJDK Library = "jdk"
)

// DefaultMaxHeap is the size, in bytes, that the guest's heap may grow to
// unless Options says otherwise.
const DefaultMaxHeap = 1 << 30

// Options says what program to open and how it is to run. Only Targets is needed.
type Options struct {
	// Targets are .j, .class, .java, .jar and .lisp files, folders of them,
	// names of classes on the class path, and names of bundled programs.
	Targets []string
	// ClassPath holds folders and jars. Each element may be a whole class path
	// as java takes it, dir/* included.
	ClassPath []string

	// Main is the class whose main method starts the run. If it is empty that
	// is the manifest's, else that of the first named file with a main method,
	// else the only such class.
	Main string
	// Method starts the run at a static method instead, as in "Maths.gcd(II)I".
	// The descriptor may be left out where the name is enough.
	Method string
	// Args are main's arguments, or one text for each parameter of Method.
	Args []string

	Library Library
	// JDK is the folder of the JDK to take the library and javac from. If it
	// is empty, that is JAVA_HOME, else the JDK of the java on PATH.
	JDK string

	Properties map[string]string // system properties
	Assertions bool              // whether assert statements are checked

	MaxSteps int64 // the run stops after so many instructions; 0 for no limit
	MaxHeap  int64 // in bytes; 0 for DefaultMaxHeap
	Seed     int64 // decides how threads take turns

	// The guest may read below the working folder, the class path, the JDK and
	// AllowRead, and write below AllowWrite alone.
	AllowRead, AllowWrite []string
}
