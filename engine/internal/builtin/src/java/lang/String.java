package java.lang;

import java.io.Serializable;
import java.util.Formatter;
import java.util.Objects;
import java.util.function.Function;

public final class String implements Serializable, Comparable<String>, CharSequence {
    final char[] value;
    private int hash;

    public String() { this(""); }
    public String(String original) { value = original.value; }
    public String(char[] chars) { value = chars.clone(); }
    public String(StringBuilder builder) { value = builder.copyChars(); }
    public String(StringBuffer buffer) { this(buffer.toString()); }
    public String(byte[] utf8) { this(utf8, 0, utf8.length); }

    public String(char[] chars, int offset, int count) {
        Bounds.checkCount(offset, count, chars.length);
        value = new char[count];
        System.arraycopy(chars, offset, value, 0, count);
    }

    public String(int[] codePoints, int offset, int count) {
        Bounds.checkCount(offset, count, codePoints.length);
        StringBuilder text = new StringBuilder(count);
        for (int i = offset; i < offset + count; i++) {
            if (!Character.isValidCodePoint(codePoints[i])) throw new IllegalArgumentException(valueOf(codePoints[i]));
            text.appendCodePoint(codePoints[i]);
        }
        value = text.copyChars();
    }

    public String(byte[] utf8, int offset, int count) {
        Bounds.checkCount(offset, count, utf8.length);
        value = decode(utf8, offset, offset + count).value;
    }

    private static native String decode(byte[] utf8, int from, int to);
    public native byte[] getBytes();

    public static String valueOf(Object object) { return object == null ? "null" : object.toString(); }
    public static String valueOf(boolean b) { return b ? "true" : "false"; }
    public static native String valueOf(char c);
    public static native String valueOf(int i);
    public static native String valueOf(long l);
    public static native String valueOf(float f);
    public static native String valueOf(double d);
    public static String valueOf(char[] chars) { return new String(chars); }
    public static String valueOf(char[] chars, int offset, int count) { return new String(chars, offset, count); }
    public static String copyValueOf(char[] chars) { return new String(chars); }
    public static String copyValueOf(char[] chars, int offset, int count) { return new String(chars, offset, count); }

    public int length() { return value.length; }
    public boolean isEmpty() { return value.length == 0; }
    public char[] toCharArray() { return value.clone(); }
    public String toString() { return this; }
    public native String intern();
    public <R> R transform(Function<? super String, ? extends R> function) { return function.apply(this); }

    public char charAt(int index) {
        if (index < 0 || index >= value.length) Bounds.refuseCharAt(value, index);
        return value[index];
    }

    public void getChars(int from, int to, char[] destination, int at) {
        Bounds.checkStringRange(from, to, value.length);
        Bounds.checkCount(at, to - from, destination.length);
        System.arraycopy(value, from, destination, at, to - from);
    }

    public int codePointAt(int index) {
        Bounds.checkIndex(index, value.length);
        return Character.codePointAt(this, index);
    }

    public int codePointBefore(int index) {
        Bounds.checkBefore(index, value.length);
        return Character.codePointBefore(this, index);
    }

    public int codePointCount(int from, int to) { return Character.codePointCount(this, from, to); }
    public int offsetByCodePoints(int index, int offset) { return Character.offsetByCodePoints(this, index, offset); }

    public native boolean equals(Object other);
    public native int hashCode();
    public int compareTo(String other) { return Chars.compare(value, value.length, other.value, other.value.length); }
    public boolean contentEquals(CharSequence other) { return equals(StringBuilder.textOf(other)); }
    public boolean contentEquals(StringBuffer other) { return equals(other.toString()); }
    public int compareToIgnoreCase(String other) { return compareFolded(0, value.length, other, 0, other.value.length); }

    public boolean equalsIgnoreCase(String other) {
        return other != null && other.value.length == value.length && compareToIgnoreCase(other) == 0;
    }

    private native int compareFolded(int from, int to, String other, int otherFrom, int otherTo);

    public boolean regionMatches(int from, String other, int otherFrom, int length) {
        return regionMatches(false, from, other, otherFrom, length);
    }

    public boolean regionMatches(boolean ignoreCase, int from, String other, int otherFrom, int length) {
        if (!ignoreCase && !Release.isRecent()) Objects.requireNonNull(other);
        if (from < 0 || otherFrom < 0 || (long) from + length > value.length || (long) otherFrom + length > other.value.length) {
            return false;
        }
        if (length <= 0) return true;
        if (ignoreCase) return compareFolded(from, from + length, other, otherFrom, otherFrom + length) == 0;
        return startsWith(other.substring(otherFrom, otherFrom + length), from);
    }

    public boolean startsWith(String prefix) { return startsWith(prefix, 0); }
    public boolean endsWith(String suffix) { return startsWith(suffix, value.length - suffix.value.length); }

    public boolean startsWith(String prefix, int at) {
        return at >= 0 && at <= value.length - prefix.value.length
            && Chars.indexOf(value, at, at + prefix.value.length, prefix.value) == at;
    }

    public boolean contains(CharSequence text) { return indexOf(text.toString()) >= 0; }
    public int indexOf(int c) { return Chars.indexOf(value, 0, value.length, c); }
    public int indexOf(int c, int from) { return Chars.indexOf(value, Math.clamp(from, 0, value.length), value.length, c); }
    public int indexOf(String text) { return Chars.indexOf(value, 0, value.length, text.value); }
    public int indexOf(String text, int from) { return Chars.find(value, value.length, text.value, from); }
    public int lastIndexOf(int c) { return Chars.lastIndexOf(value, 0, value.length, c); }
    public int lastIndexOf(String text) { return lastIndexOf(text, value.length); }
    public int lastIndexOf(String text, int from) { return Chars.findLast(value, value.length, text.value, from); }

    public int indexOf(int c, int from, int to) {
        Bounds.checkStringRange(from, to, value.length);
        return Chars.indexOf(value, from, to, c);
    }

    public int indexOf(String text, int from, int to) {
        char[] wanted = text.value;
        Bounds.checkStringRange(from, to, value.length);
        return Chars.indexOf(value, from, to, wanted);
    }

    public int lastIndexOf(int c, int from) {
        return Chars.lastIndexOf(value, 0, Math.clamp((long) from + Character.charCount(c), 0, value.length), c);
    }

    public String substring(int from) { return substring(from, value.length); }
    public CharSequence subSequence(int from, int to) { return substring(from, to); }

    public String substring(int from, int to) {
        Bounds.checkStringRange(from, to, value.length);
        return to - from == value.length ? this : Chars.string(value, from, to);
    }

    public native String concat(String other);
    public native String toLowerCase();
    public native String toUpperCase();
    public native String replace(char old, char replacement);

    public String replace(CharSequence old, CharSequence replacement) {
        String wanted = old.toString(), with = replacement.toString();
        int found = indexOf(wanted), copied = 0;
        if (found < 0) return this;
        StringBuilder result = new StringBuilder();
        while (found >= 0) {
            result.append(substring(copied, found)).append(with);
            copied = found + wanted.length();
            // The empty string occurs once before each char and once at the end.
            found = found == value.length ? -1 : indexOf(wanted, Math.max(copied, found + 1));
        }
        return result.append(substring(copied)).toString();
    }

    public String repeat(int count) {
        if (count < 0) throw new IllegalArgumentException("count is negative: " + count);
        if (count == 1) return this;
        if (count == 0 || isEmpty()) return "";
        if (value.length > Integer.MAX_VALUE / count) throw new OutOfMemoryError("Required length exceeds implementation limit");
        return repeated(count);
    }

    private native String repeated(int count);

    public String trim() {
        int from = 0, to = value.length;
        while (from < to && value[from] <= ' ') from++;
        while (from < to && value[to - 1] <= ' ') to--;
        return substring(from, to);
    }

    public boolean isBlank() { return indentation() == value.length; }
    public String strip() { return stripLeading().stripTrailing(); }
    public String stripLeading() { return substring(indentation()); }

    public String stripTrailing() {
        int to = value.length;
        while (to > 0 && Character.isWhitespace(value[to - 1])) to--;
        return substring(0, to);
    }

    /** Counts the white space at the start. */
    int indentation() {
        int count = 0;
        while (count < value.length && Character.isWhitespace(value[count])) count++;
        return count;
    }

    public String indent(int spaces) { return TextBlocks.indent(this, spaces); }
    public String stripIndent() { return TextBlocks.stripIndent(this); }
    public String translateEscapes() { return TextBlocks.translateEscapes(this); }

    public static String format(String format, Object... arguments) { return new Formatter().format(format, arguments).toString(); }
    public String formatted(Object... arguments) { return format(this, arguments); }

    public static String join(CharSequence delimiter, CharSequence... parts) {
        String between = delimiter.toString();
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < parts.length; i++) result.append(i == 0 ? "" : between).append((Object) parts[i]);
        return result.toString();
    }

    public static String join(CharSequence delimiter, Iterable<? extends CharSequence> parts) {
        String between = Objects.requireNonNull(delimiter).toString(), before = "";
        StringBuilder result = new StringBuilder();
        for (Object part : Objects.requireNonNull(parts)) {
            result.append(before).append(part);
            before = between;
        }
        return result.toString();
    }
}
