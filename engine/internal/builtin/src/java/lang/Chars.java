package java.lang;

/** Bulk work on the char arrays behind strings and builders. Callers check their ranges first. */
final class Chars {
    private Chars() {}

    static String string(char[] text, int from, int to) { return from == to ? "" : newString(text, from, to); }
    private static native String newString(char[] text, int from, int to);
    static native boolean isLatin1(char[] text);
    static native int compare(char[] a, int aLength, char[] b, int bLength);

    /** Finds the first or last occurrence that lies wholly in text[from:to], or returns -1. */
    static native int indexOf(char[] text, int from, int to, char[] wanted);
    static native int lastIndexOf(char[] text, int from, int to, char[] wanted);
    static native int indexOf(char[] text, int from, int to, int codePoint);
    static native int lastIndexOf(char[] text, int from, int to, int codePoint);

    /** Searches as indexOf(String, int) does, taking any starting point. */
    static int find(char[] text, int length, char[] wanted, int from) {
        return indexOf(text, Math.clamp(from, 0, length), length, wanted);
    }

    /** Searches as lastIndexOf(String, int) does, taking any starting point. */
    static int findLast(char[] text, int length, char[] wanted, int from) {
        return from < 0 ? -1 : lastIndexOf(text, 0, (int) Math.min((long) from + wanted.length, length), wanted);
    }
}
