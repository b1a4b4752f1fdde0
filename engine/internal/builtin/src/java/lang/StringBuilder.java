package java.lang;

import java.io.Serializable;

public final class StringBuilder implements Appendable, Serializable, Comparable<StringBuilder>, CharSequence {
    private static final int SPARE = 16;

    private char[] value;
    private int count;

    public StringBuilder() { value = new char[SPARE]; }
    public StringBuilder(int capacity) { value = new char[capacity]; }
    public StringBuilder(CharSequence text) { this(textOf(text)); }

    public StringBuilder(String text) {
        this(text.length() + SPARE);
        append(text);
    }

    /** Reads a sequence char by char, since a class of the program's may have no toString of its own. */
    static String textOf(CharSequence text) { return text instanceof String s ? s : textOf(text, 0, text.length()); }

    private static String textOf(CharSequence text, int from, int to) {
        Bounds.checkOtherRange(from, to, text.length());
        if (text instanceof String || text instanceof StringBuilder) return (String) text.subSequence(from, to);
        char[] chars = new char[to - from];
        for (int i = from; i < to; i++) chars[i - from] = text.charAt(i);
        return new String(chars);
    }

    public native StringBuilder append(String text);
    public native StringBuilder append(boolean b);
    public native StringBuilder append(char c);
    public native StringBuilder append(int i);
    public native StringBuilder append(long l);
    public native StringBuilder append(float f);
    public native StringBuilder append(double d);
    public StringBuilder append(Object object) { return append(String.valueOf(object)); }
    public StringBuilder append(StringBuffer buffer) { return append(String.valueOf(buffer)); }
    public StringBuilder append(CharSequence text) { return append(text == null ? "null" : textOf(text)); }
    public StringBuilder append(CharSequence text, int from, int to) { return append(textOf(text == null ? "null" : text, from, to)); }
    public StringBuilder append(char[] chars) { return append(Chars.string(chars, 0, chars.length)); }
    public StringBuilder appendCodePoint(int codePoint) { return append(Character.toChars(codePoint)); }

    public StringBuilder append(char[] chars, int offset, int length) {
        Bounds.checkOtherRange(offset, offset + length, chars.length);
        return append(Chars.string(chars, offset, offset + length));
    }

    public StringBuilder repeat(int codePoint, int times) { return repeat(times > 0 ? Character.toString(codePoint) : "", times); }
    public StringBuilder repeat(CharSequence text, int times) { return append((text == null ? "null" : textOf(text)).repeat(times)); }

    public StringBuilder insert(int at, String text) {
        Bounds.checkOffset(at, count);
        return replace(at, at, text == null ? "null" : text);
    }

    public StringBuilder insert(int at, boolean b) { return insert(at, String.valueOf(b)); }
    public StringBuilder insert(int at, char c) { return insert(at, String.valueOf(c)); }
    public StringBuilder insert(int at, int i) { return insert(at, String.valueOf(i)); }
    public StringBuilder insert(int at, long l) { return insert(at, String.valueOf(l)); }
    public StringBuilder insert(int at, float f) { return insert(at, String.valueOf(f)); }
    public StringBuilder insert(int at, double d) { return insert(at, String.valueOf(d)); }
    public StringBuilder insert(int at, Object object) { return insert(at, String.valueOf(object)); }
    public StringBuilder insert(int at, CharSequence text) { return insert(at, text == null ? "null" : textOf(text)); }

    public StringBuilder insert(int at, CharSequence text, int from, int to) {
        Bounds.checkOffset(at, count);
        return insert(at, textOf(text == null ? "null" : text, from, to));
    }

    public StringBuilder insert(int at, char[] chars) {
        Bounds.checkOffset(at, count);
        return insert(at, new String(chars));
    }

    public StringBuilder insert(int at, char[] chars, int offset, int length) {
        Bounds.checkOffset(at, count);
        Bounds.checkBuilderRange(offset, offset + length, chars.length);
        return insert(at, Chars.string(chars, offset, offset + length));
    }

    public StringBuilder delete(int from, int to) { return replace(from, to, ""); }

    public StringBuilder deleteCharAt(int index) {
        Bounds.checkIndex(index, count);
        return delete(index, index + 1);
    }

    public StringBuilder replace(int from, int to, String text) {
        if (to > count) to = count;
        Bounds.checkBuilderRange(from, to, count);
        int length = text.length(), growth = length - (to - from);
        ensureCapacity(count + growth);
        System.arraycopy(value, to, value, to + growth, count - to);
        System.arraycopy(text.value, 0, value, from, length);
        count += growth;
        return this;
    }

    /** Reverses the chars, but keeps the two halves of a surrogate pair in order. */
    public native StringBuilder reverse();

    public int length() { return count; }
    public int capacity() { return value.length; }
    public native void ensureCapacity(int minimum);
    public void trimToSize() { value = copyChars(); }

    public void setLength(int length) {
        if (length < 0) throw new StringIndexOutOfBoundsException(length);
        if (length > count) repeat(0, length - count);
        count = length;
    }

    public char charAt(int index) {
        if (index < 0 || index >= count) Bounds.checkIndex(index, count);
        return value[index];
    }

    public void setCharAt(int index, char c) {
        Bounds.checkIndex(index, count);
        value[index] = c;
    }

    public void getChars(int from, int to, char[] destination, int at) {
        Bounds.checkBuilderRange(from, to, count);
        Bounds.checkOtherRange(at, at + to - from, destination.length);
        System.arraycopy(value, from, destination, at, to - from);
    }

    public int codePointAt(int index) {
        Bounds.checkIndex(index, count);
        return Character.codePointAt(this, index);
    }

    public int codePointBefore(int index) {
        Bounds.checkBefore(index, count);
        return Character.codePointBefore(this, index);
    }

    public int codePointCount(int from, int to) { return Character.codePointCount(this, from, to); }
    public int offsetByCodePoints(int index, int offset) { return Character.offsetByCodePoints(this, index, offset); }

    public int indexOf(String text) { return indexOf(text, 0); }
    public int indexOf(String text, int from) { return Chars.find(value, count, text.value, from); }
    public int lastIndexOf(String text) { return lastIndexOf(text, count); }
    public int lastIndexOf(String text, int from) { return Chars.findLast(value, count, text.value, from); }
    public int compareTo(StringBuilder other) { return Chars.compare(value, count, other.value, other.count); }

    public String substring(int from) { return substring(from, count); }
    public CharSequence subSequence(int from, int to) { return substring(from, to); }

    public String substring(int from, int to) {
        Bounds.checkBuilderRange(from, to, count);
        return Chars.string(value, from, to);
    }

    public String toString() { return Chars.string(value, 0, count); }
    native char[] copyChars();
}
