package java.lang;

public final class Float extends Number implements Comparable<Float> {
    public static final float POSITIVE_INFINITY = 1 / 0f, NEGATIVE_INFINITY = -1 / 0f, NaN = 0 / 0f;
    public static final float MAX_VALUE = 0x1.fffffep127f, MIN_NORMAL = 0x1p-126f, MIN_VALUE = 0x1p-149f;
    public static final int SIZE = 32, BYTES = 4, PRECISION = 24, MAX_EXPONENT = 127, MIN_EXPONENT = -126;
    public static final Class<Float> TYPE = Class.primitive('F');

    private final float value;

    public Float(double value) { this.value = (float) value; }
    public Float(float value) { this.value = value; }
    public Float(String text) { value = parseFloat(text); }

    public static Float valueOf(float value) { return new Float(value); }
    public static Float valueOf(String text) { return new Float(text); }
    public static native float parseFloat(String text);

    public int intValue() { return (int) value; }
    public long longValue() { return (long) value; }
    public float floatValue() { return value; }
    public double doubleValue() { return value; }
    public boolean isNaN() { return isNaN(value); }
    public boolean isInfinite() { return isInfinite(value); }

    public boolean equals(Object other) { return other instanceof Float box && compareTo(box) == 0; }
    public int hashCode() { return hashCode(value); }
    public int compareTo(Float other) { return compare(value, other.value); }
    public String toString() { return String.valueOf(value); }
    public static String toString(float value) { return String.valueOf(value); }
    public static native String toHexString(float value);

    public static native int floatToRawIntBits(float value);
    public static native float intBitsToFloat(int bits);
    public static int floatToIntBits(float value) { return isNaN(value) ? 0x7fc00000 : floatToRawIntBits(value); }
    public static int hashCode(float value) { return Integer.hashCode(floatToIntBits(value)); }

    public static boolean isNaN(float value) { return value != value; }
    public static boolean isFinite(float value) { return value - value == 0; }
    public static boolean isInfinite(float value) { return Math.abs(value) > MAX_VALUE; }
    public static float sum(float a, float b) { return a + b; }
    public static float max(float a, float b) { return Math.max(a, b); }
    public static float min(float a, float b) { return Math.min(a, b); }

    /** Orders all values: the bits put -0.0 below 0.0, and NaN above infinity. */
    public static int compare(float a, float b) {
        return a > b ? 1 : a < b ? -1 : Integer.compare(floatToIntBits(a), floatToIntBits(b));
    }
}
