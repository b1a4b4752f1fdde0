package java.lang;

import java.io.Serializable;

/** A StringBuilder behind a lock. */
public final class StringBuffer implements Appendable, Serializable, Comparable<StringBuffer>, CharSequence {
    private final StringBuilder builder;

    public StringBuffer() { builder = new StringBuilder(); }
    public StringBuffer(int capacity) { builder = new StringBuilder(capacity); }
    public StringBuffer(String text) { builder = new StringBuilder(text); }
    public StringBuffer(CharSequence text) { builder = new StringBuilder(text); }

    public synchronized StringBuffer append(String text) { builder.append(text); return this; }
    public synchronized StringBuffer append(boolean b) { builder.append(b); return this; }
    public synchronized StringBuffer append(char c) { builder.append(c); return this; }
    public synchronized StringBuffer append(int i) { builder.append(i); return this; }
    public synchronized StringBuffer append(long l) { builder.append(l); return this; }
    public synchronized StringBuffer append(float f) { builder.append(f); return this; }
    public synchronized StringBuffer append(double d) { builder.append(d); return this; }
    public synchronized StringBuffer append(Object object) { builder.append(object); return this; }
    public synchronized StringBuffer append(StringBuffer buffer) { builder.append(buffer); return this; }
    public synchronized StringBuffer append(CharSequence text) { builder.append(text); return this; }
    public synchronized StringBuffer append(CharSequence text, int from, int to) { builder.append(text, from, to); return this; }
    public synchronized StringBuffer append(char[] chars) { builder.append(chars); return this; }
    public synchronized StringBuffer append(char[] chars, int offset, int length) { builder.append(chars, offset, length); return this; }
    public synchronized StringBuffer appendCodePoint(int codePoint) { builder.appendCodePoint(codePoint); return this; }
    public synchronized StringBuffer repeat(int codePoint, int times) { builder.repeat(codePoint, times); return this; }
    public synchronized StringBuffer repeat(CharSequence text, int times) { builder.repeat(text, times); return this; }

    public synchronized StringBuffer insert(int at, String text) { builder.insert(at, text); return this; }
    public synchronized StringBuffer insert(int at, boolean b) { builder.insert(at, b); return this; }
    public synchronized StringBuffer insert(int at, char c) { builder.insert(at, c); return this; }
    public synchronized StringBuffer insert(int at, int i) { builder.insert(at, i); return this; }
    public synchronized StringBuffer insert(int at, long l) { builder.insert(at, l); return this; }
    public synchronized StringBuffer insert(int at, float f) { builder.insert(at, f); return this; }
    public synchronized StringBuffer insert(int at, double d) { builder.insert(at, d); return this; }
    public synchronized StringBuffer insert(int at, Object object) { builder.insert(at, object); return this; }
    public synchronized StringBuffer insert(int at, char[] chars) { builder.insert(at, chars); return this; }
    public synchronized StringBuffer insert(int at, char[] chars, int offset, int length) { builder.insert(at, chars, offset, length); return this; }
    public synchronized StringBuffer insert(int at, CharSequence text) { builder.insert(at, text); return this; }
    public synchronized StringBuffer insert(int at, CharSequence text, int from, int to) { builder.insert(at, text, from, to); return this; }
    public synchronized StringBuffer delete(int from, int to) { builder.delete(from, to); return this; }
    public synchronized StringBuffer deleteCharAt(int index) { builder.deleteCharAt(index); return this; }
    public synchronized StringBuffer replace(int from, int to, String text) { builder.replace(from, to, text); return this; }
    public synchronized StringBuffer reverse() { builder.reverse(); return this; }

    public synchronized int length() { return builder.length(); }
    public synchronized int capacity() { return builder.capacity(); }
    public synchronized void ensureCapacity(int minimum) { builder.ensureCapacity(minimum); }
    public synchronized void trimToSize() { builder.trimToSize(); }
    public synchronized void setLength(int length) { builder.setLength(length); }
    public synchronized char charAt(int index) { return builder.charAt(index); }
    public synchronized void setCharAt(int index, char c) { builder.setCharAt(index, c); }
    public synchronized void getChars(int from, int to, char[] destination, int at) { builder.getChars(from, to, destination, at); }
    public synchronized int codePointAt(int index) { return builder.codePointAt(index); }
    public synchronized int codePointBefore(int index) { return builder.codePointBefore(index); }
    public synchronized int codePointCount(int from, int to) { return builder.codePointCount(from, to); }
    public synchronized int offsetByCodePoints(int index, int offset) { return builder.offsetByCodePoints(index, offset); }
    public synchronized int indexOf(String text) { return builder.indexOf(text); }
    public synchronized int indexOf(String text, int from) { return builder.indexOf(text, from); }
    public synchronized int lastIndexOf(String text) { return builder.lastIndexOf(text); }
    public synchronized int lastIndexOf(String text, int from) { return builder.lastIndexOf(text, from); }
    public synchronized String substring(int from) { return builder.substring(from); }
    public synchronized String substring(int from, int to) { return builder.substring(from, to); }
    public synchronized CharSequence subSequence(int from, int to) { return builder.subSequence(from, to); }
    public synchronized String toString() { return builder.toString(); }
    public synchronized int compareTo(StringBuffer other) { return builder.compareTo(other.builder); }
}
