package java.lang;

public final class Double extends Number implements Comparable<Double> {
    public static final double POSITIVE_INFINITY = 1 / 0d, NEGATIVE_INFINITY = -1 / 0d, NaN = 0 / 0d;
    public static final double MAX_VALUE = 0x1.fffffffffffffp1023, MIN_NORMAL = 0x1p-1022, MIN_VALUE = 0x1p-1074;
    public static final int SIZE = 64, BYTES = 8, PRECISION = 53, MAX_EXPONENT = 1023, MIN_EXPONENT = -1022;
    public static final Class<Double> TYPE = Class.primitive('D');

    private final double value;

    public Double(double value) { this.value = value; }
    public Double(String text) { value = parseDouble(text); }

    public static Double valueOf(double value) { return new Double(value); }
    public static Double valueOf(String text) { return new Double(text); }
    public static native double parseDouble(String text);

    public int intValue() { return (int) value; }
    public long longValue() { return (long) value; }
    public float floatValue() { return (float) value; }
    public double doubleValue() { return value; }
    public boolean isNaN() { return isNaN(value); }
    public boolean isInfinite() { return isInfinite(value); }

    public boolean equals(Object other) { return other instanceof Double box && compareTo(box) == 0; }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Double other) { return compare(value, other.value); }
    public String toString() { return String.valueOf(value); }
    public static String toString(double value) { return String.valueOf(value); }
    public static native String toHexString(double value);

    public static native long doubleToRawLongBits(double value);
    public static native double longBitsToDouble(long bits);
    public static long doubleToLongBits(double value) { return isNaN(value) ? 0x7ff8000000000000L : doubleToRawLongBits(value); }
    public static int hashCode(double value) { return Long.hashCode(doubleToLongBits(value)); }

    public static boolean isNaN(double value) { return value != value; }
    public static boolean isFinite(double value) { return value - value == 0; }
    public static boolean isInfinite(double value) { return Math.abs(value) > MAX_VALUE; }
    public static double sum(double a, double b) { return a + b; }
    public static double max(double a, double b) { return Math.max(a, b); }
    public static double min(double a, double b) { return Math.min(a, b); }

    /** Orders all values: the bits put -0.0 below 0.0, and NaN above infinity. */
    public static int compare(double a, double b) {
        return a > b ? 1 : a < b ? -1 : Long.compare(doubleToLongBits(a), doubleToLongBits(b));
    }
}
