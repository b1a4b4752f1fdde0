package java.lang;

public final class Integer extends Number implements Comparable<Integer> {
    public static final int MIN_VALUE = 0x80000000, MAX_VALUE = 0x7fffffff;
    public static final int SIZE = 32, BYTES = 4;
    public static final Class<Integer> TYPE = Class.primitive('I');

    private static Integer[] cache; // of -128 to 127, filled on demand
    private final int value;

    public Integer(int value) { this.value = value; }
    public Integer(String text) { value = parseInt(text); }

    public static Integer valueOf(int value) {
        if (value < -128 || value > 127) return new Integer(value);
        Integer shared = cache == null ? null : cache[value + 128];
        return shared != null ? shared : share(value);
    }

    private static native Integer share(int value);
    public static Integer valueOf(String text) { return parseInt(text); }
    public static Integer valueOf(String text, int radix) { return parseInt(text, radix); }
    public static int parseInt(String text) { return parseInt(text, 10); }
    public static int parseInt(String text, int radix) { return (int) Numerals.parse(text, radix, MAX_VALUE); }
    public static int parseUnsignedInt(String text) { return parseUnsignedInt(text, 10); }
    public static int parseUnsignedInt(String text, int radix) { return (int) Numerals.parseUnsigned(text, radix, SIZE); }
    public static Integer decode(String text) { return (int) Numerals.decode(text, MAX_VALUE); }

    public static Integer getInteger(String property) { return getInteger(property, null); }
    public static Integer getInteger(String property, int otherwise) { return getInteger(property, valueOf(otherwise)); }

    public static Integer getInteger(String property, Integer otherwise) {
        try {
            return decode(Property.textOf(property));
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }

    public boolean equals(Object other) { return other instanceof Integer box && box.value == value; }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Integer other) { return compare(value, other.value); }
    public String toString() { return String.valueOf(value); }
    public static String toString(int value) { return String.valueOf(value); }
    public static String toString(int value, int radix) { return Numerals.signed(value, radix); }
    public static String toUnsignedString(int value, int radix) { return Numerals.unsigned(toUnsignedLong(value), radix); }
    public static String toUnsignedString(int value) { return toUnsignedString(value, 10); }
    public static String toHexString(int value) { return toUnsignedString(value, 16); }
    public static String toOctalString(int value) { return toUnsignedString(value, 8); }
    public static String toBinaryString(int value) { return toUnsignedString(value, 2); }

    public static int compare(int a, int b) { return a > b ? 1 : a < b ? -1 : 0; }
    public static int compareUnsigned(int a, int b) { return compare(a ^ MIN_VALUE, b ^ MIN_VALUE); }
    public static int signum(int value) { return compare(value, 0); }
    public static int sum(int a, int b) { return a + b; }
    public static int max(int a, int b) { return a > b ? a : b; }
    public static int min(int a, int b) { return a < b ? a : b; }
    public static int remainderUnsigned(int a, int b) { return a - divideUnsigned(a, b) * b; }

    public static native int bitCount(int value);
    public static native int numberOfLeadingZeros(int value);
    public static native int numberOfTrailingZeros(int value);
    public static native int reverse(int value);
    public static native int reverseBytes(int value);
    public static int highestOneBit(int value) { return value == 0 ? 0 : MIN_VALUE >>> numberOfLeadingZeros(value); }
    public static int lowestOneBit(int value) { return value & -value; }
    public static int rotateLeft(int value, int distance) { return value << distance | value >>> SIZE - distance; }
    public static int rotateRight(int value, int distance) { return rotateLeft(value, -distance); }
    public static int compress(int value, int mask) { return (int) Long.compress(value, toUnsignedLong(mask)); }
    public static int expand(int value, int mask) { return (int) Long.expand(value, toUnsignedLong(mask)); }

    public static int hashCode(int value) { return value; }
    public static long toUnsignedLong(int value) { return value & 0xffffffffL; }
    public static int divideUnsigned(int a, int b) { return (int) (toUnsignedLong(a) / toUnsignedLong(b)); }
}
