package java.lang;

import java.io.Serializable;
import java.util.Objects;

public final class Character implements Serializable, Comparable<Character> {
    public static final char MIN_VALUE = 0, MAX_VALUE = 0xffff;
    public static final char MIN_HIGH_SURROGATE = 0xd800, MAX_HIGH_SURROGATE = 0xdbff;
    public static final char MIN_LOW_SURROGATE = 0xdc00, MAX_LOW_SURROGATE = 0xdfff;
    public static final char MIN_SURROGATE = MIN_HIGH_SURROGATE, MAX_SURROGATE = MAX_LOW_SURROGATE;
    public static final int MIN_CODE_POINT = 0, MIN_SUPPLEMENTARY_CODE_POINT = 0x10000, MAX_CODE_POINT = 0x10ffff;
    public static final int MIN_RADIX = 2, MAX_RADIX = 36, SIZE = 16, BYTES = 2;
    public static final Class<Character> TYPE = Class.primitive('C');

    private static Character[] cache; // of -128 to 127, filled on demand
    private final char value;

    public Character(char value) { this.value = value; }

    public static Character valueOf(char value) {
        if (value > 127) return new Character(value);
        Character shared = cache == null ? null : cache[value + 128];
        return shared != null ? shared : share(value);
    }

    private static native Character share(char value);

    public char charValue() { return value; }
    public boolean equals(Object other) { return other instanceof Character box && box.value == value; }
    public int hashCode() { return value; }
    public int compareTo(Character other) { return value - other.value; }
    public String toString() { return String.valueOf(value); }

    public static String toString(char c) { return String.valueOf(c); }
    public static String toString(int codePoint) { return new String(toChars(codePoint)); }
    public static int hashCode(char c) { return c; }
    public static int compare(char a, char b) { return a - b; }
    public static char reverseBytes(char c) { return (char) (c << 8 | c >> 8); }

    public static native boolean isLetter(char c);
    public static native boolean isLetter(int codePoint);
    public static native boolean isDigit(char c);
    public static native boolean isDigit(int codePoint);
    public static native boolean isLetterOrDigit(char c);
    public static native boolean isLetterOrDigit(int codePoint);
    public static native boolean isUpperCase(char c);
    public static native boolean isUpperCase(int codePoint);
    public static native boolean isLowerCase(char c);
    public static native boolean isLowerCase(int codePoint);
    public static native boolean isTitleCase(char c);
    public static native boolean isTitleCase(int codePoint);
    public static native boolean isWhitespace(char c);
    public static native boolean isWhitespace(int codePoint);
    public static native boolean isSpaceChar(char c);
    public static native boolean isSpaceChar(int codePoint);
    public static native boolean isISOControl(char c);
    public static native boolean isISOControl(int codePoint);
    public static native boolean isDefined(char c);
    public static native boolean isDefined(int codePoint);
    public static native boolean isIdentifierIgnorable(char c);
    public static native boolean isIdentifierIgnorable(int codePoint);
    public static native boolean isJavaIdentifierStart(char c);
    public static native boolean isJavaIdentifierStart(int codePoint);
    public static native boolean isJavaIdentifierPart(char c);
    public static native boolean isJavaIdentifierPart(int codePoint);
    public static native boolean isAlphabetic(int codePoint);
    public static native boolean isIdeographic(int codePoint);

    public static native char toUpperCase(char c);
    public static native int toUpperCase(int codePoint);
    public static native char toLowerCase(char c);
    public static native int toLowerCase(int codePoint);
    public static native char toTitleCase(char c);
    public static native int toTitleCase(int codePoint);
    public static native int getType(char c);
    public static native int getType(int codePoint);
    public static native int getNumericValue(char c);
    public static native int getNumericValue(int codePoint);
    public static native int digit(char c, int radix);
    public static native int digit(int codePoint, int radix);

    public static boolean isSpace(char c) { return " \t\n\f\r".indexOf(c) >= 0; }
    public static boolean isJavaLetter(char c) { return isJavaIdentifierStart(c); }
    public static boolean isJavaLetterOrDigit(char c) { return isJavaIdentifierPart(c); }

    public static char forDigit(int digit, int radix) {
        boolean valid = MIN_RADIX <= radix && radix <= MAX_RADIX && 0 <= digit && digit < radix;
        return valid ? (char) (digit < 10 ? '0' + digit : 'a' + digit - 10) : 0;
    }

    public static boolean isValidCodePoint(int codePoint) { return 0 <= codePoint && codePoint <= MAX_CODE_POINT; }
    public static boolean isBmpCodePoint(int codePoint) { return codePoint == (char) codePoint; }
    public static boolean isSupplementaryCodePoint(int codePoint) { return MAX_VALUE < codePoint && codePoint <= MAX_CODE_POINT; }
    public static boolean isSurrogate(char c) { return (c & 0xf800) == MIN_SURROGATE; }
    public static boolean isHighSurrogate(char c) { return (c & 0xfc00) == MIN_HIGH_SURROGATE; }
    public static boolean isLowSurrogate(char c) { return (c & 0xfc00) == MIN_LOW_SURROGATE; }
    public static boolean isSurrogatePair(char high, char low) { return isHighSurrogate(high) && isLowSurrogate(low); }
    public static int charCount(int codePoint) { return codePoint > MAX_VALUE ? 2 : 1; }
    public static char highSurrogate(int codePoint) { return (char) (MIN_HIGH_SURROGATE + (codePoint - MIN_SUPPLEMENTARY_CODE_POINT >> 10)); }
    public static char lowSurrogate(int codePoint) { return (char) (MIN_LOW_SURROGATE | codePoint & 0x3ff); }

    public static int toCodePoint(char high, char low) {
        return MIN_SUPPLEMENTARY_CODE_POINT + (high - MIN_HIGH_SURROGATE << 10) + low - MIN_LOW_SURROGATE;
    }

    public static char[] toChars(int codePoint) {
        if (!isValidCodePoint(codePoint)) {
            throw new IllegalArgumentException("Not a valid Unicode code point: 0x" + Integer.toHexString(codePoint).toUpperCase());
        }
        return codePoint > MAX_VALUE ? new char[] {highSurrogate(codePoint), lowSurrogate(codePoint)} : new char[] {(char) codePoint};
    }

    public static int toChars(int codePoint, char[] destination, int at) {
        char[] chars = toChars(codePoint);
        for (int i = chars.length - 1; i >= 0; i--) destination[at + i] = chars[i];
        return chars.length;
    }

    public static int codePointAt(CharSequence text, int index) {
        char c = text.charAt(index);
        return pairAt(text, index) ? toCodePoint(c, text.charAt(index + 1)) : c;
    }

    public static int codePointBefore(CharSequence text, int index) {
        char c = text.charAt(index - 1);
        return pairAt(text, index - 2) ? toCodePoint(text.charAt(index - 2), c) : c;
    }

    public static int codePointAt(char[] chars, int index) {
        char c = chars[index];
        return index + 1 < chars.length && isSurrogatePair(c, chars[index + 1]) ? toCodePoint(c, chars[index + 1]) : c;
    }

    public static int codePointBefore(char[] chars, int index) {
        char c = chars[index - 1];
        return index >= 2 && isSurrogatePair(chars[index - 2], c) ? toCodePoint(chars[index - 2], c) : c;
    }

    public static int codePointCount(CharSequence text, int from, int to) {
        Bounds.checkCodePointRange(from, to, text.length());
        int count = 0;
        for (int i = from; i < to; i += pairAt(text, i) ? 2 : 1) count++;
        return count;
    }

    public static int codePointCount(char[] chars, int offset, int count) {
        if (Release.isRecent()) Objects.checkFromIndexSize(offset, count, chars.length);
        Bounds.checkCodePointRange(offset, offset + count, chars.length);
        return codePointCount(new String(chars, offset, count), 0, count);
    }

    public static int offsetByCodePoints(CharSequence text, int index, int offset) {
        if (index > text.length() || index < 0) throw new IndexOutOfBoundsException();
        for (; offset > 0 && index < text.length(); offset--) index += pairAt(text, index) ? 2 : 1;
        for (; offset < 0 && index > 0; offset++) index -= pairAt(text, index - 2) ? 2 : 1;
        if (offset != 0) throw new IndexOutOfBoundsException();
        return index;
    }

    private static boolean pairAt(CharSequence text, int index) {
        return index >= 0 && index + 1 < text.length() && isHighSurrogate(text.charAt(index)) && isLowSurrogate(text.charAt(index + 1));
    }
}
