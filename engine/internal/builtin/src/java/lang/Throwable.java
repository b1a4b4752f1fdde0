package java.lang;

import java.io.PrintStream;
import java.io.Serializable;
import java.util.Objects;

/** The machine raises exceptions without calling a constructor, so every field's zero is its usual first value. */
public class Throwable implements Serializable {
    private String detailMessage;
    private Throwable cause;
    private Throwable[] suppressed;
    private int[] backtrace; // where it was made, in the machine's own terms
    private StackTraceElement[] stackTrace; // the same, once somebody has asked
    private boolean causeKnown, suppressionOff, traceOff;

    public Throwable() { fillInStackTrace(); }
    public Throwable(Throwable cause) { this(cause == null ? null : cause.toString(), cause); }
    public Throwable(String message, Throwable cause) { this(message, cause, true, true); }

    public Throwable(String message) {
        fillInStackTrace();
        detailMessage = message;
    }

    protected Throwable(String message, Throwable cause, boolean enableSuppression, boolean writableStackTrace) {
        if (writableStackTrace) fillInStackTrace();
        detailMessage = message;
        this.cause = cause;
        causeKnown = true;
        suppressionOff = !enableSuppression;
        traceOff = !writableStackTrace;
    }

    public String getMessage() { return detailMessage; }
    public String getLocalizedMessage() { return getMessage(); }
    public Throwable getCause() { return cause; }

    public String toString() {
        String message = getLocalizedMessage();
        return message == null ? getClass().getName() : getClass().getName() + ": " + message;
    }

    public Throwable initCause(Throwable cause) {
        if (causeKnown) throw new IllegalStateException("Can't overwrite cause with " + Objects.toString(cause, "a null"), this);
        if (cause == this) throw new IllegalArgumentException("Self-causation not permitted", this);
        this.cause = cause;
        causeKnown = true;
        return this;
    }

    public final Throwable[] getSuppressed() { return suppressed == null ? new Throwable[0] : suppressed.clone(); }

    public final void addSuppressed(Throwable exception) {
        if (exception == this) throw new IllegalArgumentException("Self-suppression not permitted", exception);
        Objects.requireNonNull(exception, "Cannot suppress a null exception.");
        if (!suppressionOff) suppressed = appended(getSuppressed(), exception);
    }

    static Throwable[] appended(Throwable[] list, Throwable last) {
        Throwable[] longer = new Throwable[list.length + 1];
        System.arraycopy(list, 0, longer, 0, list.length);
        longer[list.length] = last;
        return longer;
    }

    public native Throwable fillInStackTrace();
    public StackTraceElement[] getStackTrace() { return frames(this).clone(); }

    static StackTraceElement[] frames(Throwable thrown) {
        if (thrown.stackTrace == null) thrown.stackTrace = thrown.decodeBacktrace();
        return thrown.stackTrace;
    }

    private native StackTraceElement[] decodeBacktrace();

    public void setStackTrace(StackTraceElement[] frames) {
        frames = frames.clone();
        for (int i = 0; i < frames.length; i++) {
            if (frames[i] == null) throw new NullPointerException("stackTrace[" + i + "]");
        }
        if (!traceOff) stackTrace = frames;
    }

    public void printStackTrace() { printStackTrace(System.err); }

    public void printStackTrace(PrintStream out) {
        synchronized (out) {
            new TracePrinter(out).print(this, "", "", new StackTraceElement[0]);
        }
    }
}
