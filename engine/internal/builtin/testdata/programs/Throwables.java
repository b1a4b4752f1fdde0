// releases: 8 17 25
public class Throwables extends Probe {
    static class Quiet extends Exception {
        Quiet(boolean on) { super("quiet", null, on, on); }
    }

    static class Traceless extends RuntimeException {
        public Throwable fillInStackTrace() { return this; }
        public String getLocalizedMessage() { return "localised"; }
    }

    static class Resource implements AutoCloseable {
        Resource(boolean fail) { if (fail) throw new Error(); }
        public void close() { throw new IllegalStateException("close", new Error("why")); }
    }

    static class Broken {
        static int value = 1 / Integer.parseInt("0");
    }

    static void nested(int depth) {
        if (depth > 0) nested(depth - 1);
        try (Resource a = new Resource(false); Resource b = new Resource(false)) {
            new Resource(true);
        } catch (Error e) {
            throw new RuntimeException(e);
        }
    }

    static void print(Statement statement) {
        try {
            statement.run();
        } catch (Throwable e) {
            e.printStackTrace(System.out);
        }
    }

    static int depth;
    static void dive() { depth++; dive(); }

    public static void main(String[] args) {
        print(() -> nested(2));
        print(() -> row(Broken.value));
        attempt("again", () -> { try { row(Broken.value); } catch (NoClassDefFoundError e) { row(e.getMessage()); } });
        print(() -> { throw new Traceless(); });
        print(() -> System.arraycopy(new int[1], 0, new int[1], 1, 1));
        Exception first = new Exception("first"), second = new Exception("second", first);
        first.initCause(second).addSuppressed(second);
        first.printStackTrace(System.out);
        for (boolean on : new boolean[] {false, true}) {
            Quiet quiet = new Quiet(on);
            quiet.addSuppressed(first);
            row(quiet.getSuppressed().length, quiet.getStackTrace().length, quiet.fillInStackTrace().getStackTrace().length);
        }
        attempt("misuse", () -> second.initCause(null), () -> first.addSuppressed(first), () -> first.addSuppressed(null), () -> { Error e = new Error(); e.initCause(e); },
            () -> first.setStackTrace(new StackTraceElement[1]), () -> new ExceptionInInitializerError().initCause(first), () -> new AssertionError(first).initCause(first));
        first.setStackTrace(new StackTraceElement[] {new StackTraceElement("p.C", "m", null, 3), new StackTraceElement("C", "n", "C.java", -1), new StackTraceElement("C", "o", "C.java", -2)});
        StackTraceElement here = new Throwable().getStackTrace()[0];
        row(first.getStackTrace(), here.getClassName(), here.getMethodName(), here.getFileName(), here.getLineNumber(), here.isNativeMethod(), first.getStackTrace()[0].hashCode());
        row(new Throwable((Throwable) null), new Error(first), new AssertionError(1.5), new AssertionError((Object) null), new ArrayIndexOutOfBoundsException(3),
            new StringIndexOutOfBoundsException(3), new NullPointerException(), new java.io.UncheckedIOException(new java.io.IOException("io")), new ExceptionInInitializerError(first).getException());
        try {
            dive();
        } catch (StackOverflowError e) {
            row(depth > 1000, e, e.getStackTrace().length, e.getStackTrace()[5]);
        }
        attempt("memory", () -> row(new long[Integer.MAX_VALUE].length), () -> row(new int[-1]), () -> row(new int[0][-2]));
        Object[] strings = new String[1];
        attempt("machine", () -> strings[0] = 1, () -> strings[1] = "", () -> row((Integer) (Object) "s"), () -> row((String) (Object) new Traceless()),
            () -> row((Quiet) (Object) new Traceless()), () -> row((int[]) (Object) strings), () -> strings.notify(), () -> strings.wait(), () -> strings.wait(-1));
        nested(0);
    }
}
