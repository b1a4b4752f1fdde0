package java.lang;

public final class Short extends Number implements Comparable<Short> {
    public static final short MIN_VALUE = -32768, MAX_VALUE = 32767;
    public static final int SIZE = 16, BYTES = 2;
    public static final Class<Short> TYPE = Class.primitive('S');

    private static Short[] cache; // of -128 to 127, filled on demand
    private final short value;

    public Short(short value) { this.value = value; }
    public Short(String text) { value = parseShort(text); }

    public static Short valueOf(short value) {
        if (value < -128 || value > 127) return new Short(value);
        Short shared = cache == null ? null : cache[value + 128];
        return shared != null ? shared : share(value);
    }

    private static native Short share(short value);
    public static Short valueOf(String text) { return parseShort(text); }
    public static Short valueOf(String text, int radix) { return parseShort(text, radix); }
    public static short parseShort(String text) { return parseShort(text, 10); }
    public static short parseShort(String text, int radix) { return (short) Numerals.parseNarrow(text, radix, MAX_VALUE); }
    public static Short decode(String text) { return (short) Numerals.decodeNarrow(text, MAX_VALUE); }

    public short shortValue() { return value; }
    public int intValue() { return value; }
    public long longValue() { return value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }

    public boolean equals(Object other) { return other instanceof Short box && box.value == value; }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Short other) { return compare(value, other.value); }
    public String toString() { return String.valueOf(value); }
    public static String toString(short value) { return String.valueOf(value); }

    public static int hashCode(short value) { return value; }
    public static int compare(short a, short b) { return a - b; }
    public static int compareUnsigned(short a, short b) { return toUnsignedInt(a) - toUnsignedInt(b); }
    public static int toUnsignedInt(short value) { return value & 0xffff; }
    public static long toUnsignedLong(short value) { return toUnsignedInt(value); }
    public static short reverseBytes(short value) { return (short) (value << 8 | value >> 8 & 0xff); }
}
