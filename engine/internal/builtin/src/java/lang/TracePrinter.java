package java.lang;

import java.io.PrintStream;

/** Prints one exception with all that it suppressed and all its causes. */
final class TracePrinter {
    private final PrintStream out;
    private Throwable[] printed = {};

    TracePrinter(PrintStream out) { this.out = out; }

    /** Leaves out the outermost frames that are also in the enclosing trace. */
    void print(Throwable thrown, String indent, String role, StackTraceElement[] enclosing) {
        for (Throwable earlier : printed) {
            if (earlier == thrown) {
                out.println(indent + role + "[CIRCULAR REFERENCE: " + thrown + "]");
                return;
            }
        }
        printed = Throwable.appended(printed, thrown);
        out.println(indent + role + thrown);
        StackTraceElement[] frames = Throwable.frames(thrown);
        int shared = sharedFrames(frames, enclosing);
        for (int i = 0; i < frames.length - shared; i++) out.println(indent + "\tat " + frames[i]);
        if (shared > 0) out.println(indent + "\t... " + shared + " more");
        for (Throwable suppressed : thrown.getSuppressed()) print(suppressed, indent + "\t", "Suppressed: ", frames);
        Throwable cause = thrown.getCause();
        if (cause != null) print(cause, indent, "Caused by: ", frames);
    }

    private static int sharedFrames(StackTraceElement[] a, StackTraceElement[] b) {
        int count = 0;
        while (count < a.length && count < b.length && a[a.length - 1 - count].equals(b[b.length - 1 - count])) count++;
        return count;
    }
}
