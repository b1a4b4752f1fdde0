package java.lang;

import java.io.Serializable;
import java.util.Objects;

public final class StackTraceElement implements Serializable {
    private static final int NATIVE_LINE = -2;

    private final String declaringClass, methodName, fileName;
    private final int lineNumber;
    private String moduleName, classLoaderName; // set in the machine's own traces

    public StackTraceElement(String declaringClass, String methodName, String fileName, int lineNumber) {
        this.declaringClass = Objects.requireNonNull(declaringClass, "Declaring class is null");
        this.methodName = Objects.requireNonNull(methodName, "Method name is null");
        this.fileName = fileName;
        this.lineNumber = lineNumber;
    }

    public String getClassName() { return declaringClass; }
    public String getMethodName() { return methodName; }
    public String getFileName() { return fileName; }
    public int getLineNumber() { return lineNumber; }
    public String getModuleName() { return moduleName; }
    public String getClassLoaderName() { return classLoaderName; }
    public boolean isNativeMethod() { return lineNumber == NATIVE_LINE; }

    public String toString() { return (moduleName == null ? "" : moduleName + "/") + declaringClass + "." + methodName + "(" + place() + ")"; }

    private String place() {
        if (isNativeMethod()) return "Native Method";
        if (fileName == null) return "Unknown Source";
        return lineNumber < 0 ? fileName : fileName + ":" + lineNumber;
    }

    public boolean equals(Object object) {
        return object instanceof StackTraceElement other && lineNumber == other.lineNumber
            && methodName.equals(other.methodName) && declaringClass.equals(other.declaringClass)
            && Objects.equals(fileName, other.fileName) && Objects.equals(moduleName, other.moduleName)
            && Objects.equals(classLoaderName, other.classLoaderName);
    }

    public int hashCode() {
        int hash = 0;
        for (String part : new String[] {declaringClass, methodName, classLoaderName, moduleName, null, fileName}) { // null is the module's version
            hash = 31 * (hash + Objects.hashCode(part));
        }
        return hash + lineNumber;
    }
}
