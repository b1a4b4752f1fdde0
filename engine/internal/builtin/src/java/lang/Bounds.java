package java.lang;

/** The index checks of strings and builders. Each has two wordings: that of JDK 17, and that of later ones. */
final class Bounds {
    private Bounds() {}

    static void checkIndex(int index, int length) {
        if (index < 0 || index >= length) throw failure("index " + index, "Index " + index, length);
    }

    /** JDK 17 has a third wording, for the strings that it keeps a byte to a char. */
    static void refuseCharAt(char[] text, int index) {
        if (!Release.isRecent() && Chars.isLatin1(text)) throw new StringIndexOutOfBoundsException(index);
        checkIndex(index, text.length);
    }

    static void checkBefore(int index, int length) {
        if ((index < 1 || index > length) && !Release.isRecent()) throw new StringIndexOutOfBoundsException(index);
        checkIndex(index - 1, length);
    }

    static void checkOffset(int offset, int length) {
        if (offset < 0 || offset > length) throw failure("offset " + offset, range(offset, length), length);
    }

    static void checkCount(int offset, int count, int length) {
        if (offset < 0 || count < 0 || count > length - offset) {
            throw failure("offset " + offset + ", count " + count, range(offset, offset + " + " + count), length);
        }
    }

    static void checkStringRange(int from, int to, int length) {
        if (from < 0 || from > to || to > length) throw failure("begin " + from + ", end " + to, range(from, to), length);
    }

    static void checkBuilderRange(int from, int to, int length) {
        if (from < 0 || from > to || to > length) throw failure("start " + from + ", end " + to, range(from, to), length);
    }

    /** Checks a range of something that a builder copies from or to. */
    static void checkOtherRange(int from, int to, int length) {
        if (from < 0 || from > to || to > length) {
            throw new IndexOutOfBoundsException(message("start " + from + ", end " + to, range(from, to), length));
        }
    }

    static void checkCodePointRange(int from, int to, int length) {
        if (from < 0 || from > to || to > length) {
            throw new IndexOutOfBoundsException(Release.isRecent() ? message("", range(from, to), length) : null);
        }
    }

    private static String range(int from, Object to) { return "Range [" + from + ", " + to + ")"; }

    private static StringIndexOutOfBoundsException failure(String old, String later, int length) {
        return new StringIndexOutOfBoundsException(message(old, later, length));
    }

    private static String message(String old, String later, int length) {
        return Release.isRecent() ? later + " out of bounds for length " + length : old + ", length " + length;
    }
}
