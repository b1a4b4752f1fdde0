package java.lang;

public final class Long extends Number implements Comparable<Long> {
    public static final long MIN_VALUE = 0x8000000000000000L, MAX_VALUE = 0x7fffffffffffffffL;
    public static final int SIZE = 64, BYTES = 8;
    public static final Class<Long> TYPE = Class.primitive('J');

    private static Long[] cache; // of -128 to 127, filled on demand
    private final long value;

    public Long(long value) { this.value = value; }
    public Long(String text) { value = parseLong(text); }

    public static Long valueOf(long value) {
        if (value < -128 || value > 127) return new Long(value);
        Long shared = cache == null ? null : cache[(int) value + 128];
        return shared != null ? shared : share(value);
    }

    private static native Long share(long value);
    public static Long valueOf(String text) { return parseLong(text); }
    public static Long valueOf(String text, int radix) { return parseLong(text, radix); }
    public static long parseLong(String text) { return parseLong(text, 10); }
    public static long parseLong(String text, int radix) { return Numerals.parse(text, radix, MAX_VALUE); }
    public static long parseUnsignedLong(String text) { return parseUnsignedLong(text, 10); }
    public static long parseUnsignedLong(String text, int radix) { return Numerals.parseUnsigned(text, radix, SIZE); }
    public static Long decode(String text) { return Numerals.decode(text, MAX_VALUE); }

    public static Long getLong(String property) { return getLong(property, null); }
    public static Long getLong(String property, long otherwise) { return getLong(property, valueOf(otherwise)); }

    public static Long getLong(String property, Long otherwise) {
        try {
            return decode(Property.textOf(property));
        } catch (NumberFormatException e) {
            return otherwise;
        }
    }

    public int intValue() { return (int) value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }

    public boolean equals(Object other) { return other instanceof Long box && box.value == value; }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Long other) { return compare(value, other.value); }
    public String toString() { return String.valueOf(value); }
    public static String toString(long value) { return String.valueOf(value); }
    public static String toString(long value, int radix) { return Numerals.signed(value, radix); }
    public static String toUnsignedString(long value, int radix) { return Numerals.unsigned(value, radix); }
    public static String toUnsignedString(long value) { return toUnsignedString(value, 10); }
    public static String toHexString(long value) { return toUnsignedString(value, 16); }
    public static String toOctalString(long value) { return toUnsignedString(value, 8); }
    public static String toBinaryString(long value) { return toUnsignedString(value, 2); }

    public static int compare(long a, long b) { return a > b ? 1 : a < b ? -1 : 0; }
    public static int compareUnsigned(long a, long b) { return compare(a ^ MIN_VALUE, b ^ MIN_VALUE); }
    public static int signum(long value) { return compare(value, 0); }
    public static long sum(long a, long b) { return a + b; }
    public static long max(long a, long b) { return a > b ? a : b; }
    public static long min(long a, long b) { return a < b ? a : b; }
    public static long remainderUnsigned(long a, long b) { return a - divideUnsigned(a, b) * b; }

    public static native int bitCount(long value);
    public static native int numberOfLeadingZeros(long value);
    public static native int numberOfTrailingZeros(long value);
    public static native long reverse(long value);
    public static native long reverseBytes(long value);
    public static long highestOneBit(long value) { return value == 0 ? 0 : MIN_VALUE >>> numberOfLeadingZeros(value); }
    public static long lowestOneBit(long value) { return value & -value; }
    public static long rotateLeft(long value, int distance) { return value << distance | value >>> SIZE - distance; }
    public static long rotateRight(long value, int distance) { return rotateLeft(value, -distance); }

    public static long compress(long value, long mask) {
        long packed = 0;
        for (long bit = 1; mask != 0; bit <<= 1, mask &= mask - 1) {
            if ((value & lowestOneBit(mask)) != 0) packed |= bit;
        }
        return packed;
    }

    public static long expand(long value, long mask) {
        long spread = 0;
        for (; mask != 0; value >>>= 1, mask &= mask - 1) {
            if ((value & 1) != 0) spread |= lowestOneBit(mask);
        }
        return spread;
    }

    public static int hashCode(long value) { return (int) value ^ (int) (value >> 32); }
    public static native long divideUnsigned(long a, long b);
}
