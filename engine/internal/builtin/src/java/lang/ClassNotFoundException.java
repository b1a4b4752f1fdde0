package java.lang;

public class ClassNotFoundException extends ReflectiveOperationException {
    public ClassNotFoundException(String message, Throwable cause) { super(message, cause); }
    public ClassNotFoundException(String message) { super(message, null); }
    public ClassNotFoundException() { super(null, null); }

    public Throwable getException() { return super.getCause(); }
}
