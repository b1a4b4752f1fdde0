package java.util;

import java.util.function.Supplier;

public final class Objects {
    private Objects() {}

    public static boolean equals(Object a, Object b) { return a == b || a != null && a.equals(b); }
    public static int hashCode(Object object) { return object == null ? 0 : object.hashCode(); }
    public static boolean isNull(Object object) { return object == null; }
    public static boolean nonNull(Object object) { return object != null; }
    public static String toString(Object object) { return String.valueOf(object); }
    public static String toString(Object object, String ifNull) { return object == null ? ifNull : object.toString(); }
    public static <T> int compare(T a, T b, Comparator<? super T> order) { return a == b ? 0 : order.compare(a, b); }

    public static String toIdentityString(Object object) {
        return requireNonNull(object).getClass().getName() + "@" + Integer.toHexString(System.identityHashCode(object));
    }

    public static int hash(Object... values) {
        if (values == null) return 0;
        int hash = 1;
        for (Object value : values) hash = hash * 31 + hashCode(value);
        return hash;
    }

    public static boolean deepEquals(Object a, Object b) {
        if (a == b || a == null || b == null) return a == b;
        if (!a.getClass().isArray()) return a.equals(b);
        if (!(a instanceof Object[] left && b instanceof Object[] right)) return samePrimitives(a, b);
        if (left.length != right.length) return false;
        for (int i = 0; i < left.length; i++) {
            if (!deepEquals(left[i], right[i])) return false;
        }
        return true;
    }

    /** Tells whether the array a holds primitives, and b is an array of the same ones. */
    private static native boolean samePrimitives(Object a, Object b);

    public static <T> T requireNonNull(T object) {
        if (object == null) throw new NullPointerException();
        return object;
    }

    public static <T> T requireNonNull(T object, String message) {
        if (object == null) throw new NullPointerException(message);
        return object;
    }

    public static <T> T requireNonNull(T object, Supplier<String> message) {
        if (object == null) throw new NullPointerException(message == null ? null : message.get());
        return object;
    }

    public static <T> T requireNonNullElse(T object, T other) { return object != null ? object : requireNonNull(other, "defaultObj"); }

    public static <T> T requireNonNullElseGet(T object, Supplier<? extends T> other) {
        return object != null ? object : requireNonNull(requireNonNull(other, "supplier").get(), "supplier.get()");
    }

    public static int checkIndex(int index, int length) { return (int) checkIndex((long) index, length); }
    public static int checkFromToIndex(int from, int to, int length) { return (int) checkFromToIndex((long) from, to, length); }
    public static int checkFromIndexSize(int from, int size, int length) { return (int) checkFromIndexSize((long) from, size, length); }

    public static long checkIndex(long index, long length) {
        if (index < 0 || index >= length) throw outOfBounds("Index " + index, length);
        return index;
    }

    public static long checkFromToIndex(long from, long to, long length) {
        if (from < 0 || from > to || to > length) throw outOfBounds("Range [" + from + ", " + to + ")", length);
        return from;
    }

    public static long checkFromIndexSize(long from, long size, long length) {
        if (from < 0 || size < 0 || length < 0 || size > length - from) {
            throw outOfBounds("Range [" + from + ", " + from + " + " + size + ")", length);
        }
        return from;
    }

    private static IndexOutOfBoundsException outOfBounds(String what, long length) {
        return new IndexOutOfBoundsException(what + " out of bounds for length " + length);
    }
}
