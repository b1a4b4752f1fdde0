package java.lang;

import java.io.InputStream;
import java.io.PrintStream;
import java.util.Objects;

public final class System {
    public static final InputStream in;
    public static final PrintStream out, err;

    static { // a native runs instead, and opens the streams
        in = null;
        out = err = null;
    }

    private System() {}

    public static native void setIn(InputStream stream);
    public static native void setOut(PrintStream stream);
    public static native void setErr(PrintStream stream);

    public static native void arraycopy(Object source, int from, Object destination, int at, int count);
    public static native int identityHashCode(Object object);
    public static native long currentTimeMillis();
    public static native long nanoTime();
    public static native void exit(int status);
    public static native void gc();
    public static String lineSeparator() { return "\n"; }

    public static String getProperty(String key) { return Property.named(key).value; }
    public static String clearProperty(String key) { return Property.named(key).replace(null); }
    public static String setProperty(String key, String value) { return Property.named(key).replace(Objects.requireNonNull(value)); }

    public static String getProperty(String key, String ifUnset) {
        String value = getProperty(key);
        return value != null ? value : ifUnset;
    }
}
