package jdk

// Options say which JDK to run and what its program may see.
type Options struct {
	Home       string            // the JDK's folder
	Properties map[string]string // system properties, as from -Dkey=value
	ClassPath  []string          // folders and jars: java.class.path, where resources are found
	AllowRead  []string          // folders readable beside the working folder, the class path and the JDK
	AllowWrite []string          // the only folders that may be written
	Assertions bool              // as -ea: assertions are on outside the JDK's own classes
}
