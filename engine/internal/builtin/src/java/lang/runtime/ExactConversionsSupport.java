package java.lang.runtime;

/** What javac calls to test a value against a primitive type. */
public final class ExactConversionsSupport {
    private ExactConversionsSupport() {}

    public static boolean isIntToByteExact(int n) { return isLongToByteExact(n); }
    public static boolean isIntToShortExact(int n) { return isLongToShortExact(n); }
    public static boolean isIntToCharExact(int n) { return isLongToCharExact(n); }
    public static boolean isIntToFloatExact(int n) { return isLongToFloatExact(n); }

    public static boolean isLongToByteExact(long n) { return (byte) n == n; }
    public static boolean isLongToShortExact(long n) { return (short) n == n; }
    public static boolean isLongToCharExact(long n) { return (char) n == n; }
    public static boolean isLongToIntExact(long n) { return (int) n == n; }
    public static boolean isLongToFloatExact(long n) { return isLongToDoubleExact(n) && isDoubleToFloatExact(n); }
    public static boolean isLongToDoubleExact(long n) { return n != Long.MAX_VALUE && (long) (double) n == n; }

    public static boolean isFloatToByteExact(float x) { return isDoubleToByteExact(x); }
    public static boolean isFloatToShortExact(float x) { return isDoubleToShortExact(x); }
    public static boolean isFloatToCharExact(float x) { return isDoubleToCharExact(x); }
    public static boolean isFloatToIntExact(float x) { return isDoubleToIntExact(x); }
    public static boolean isFloatToLongExact(float x) { return isDoubleToLongExact(x); }

    public static boolean isDoubleToByteExact(double x) { return Double.compare((byte) x, x) == 0; }
    public static boolean isDoubleToShortExact(double x) { return Double.compare((short) x, x) == 0; }
    public static boolean isDoubleToCharExact(double x) { return Double.compare((char) x, x) == 0; }
    public static boolean isDoubleToIntExact(double x) { return Double.compare((int) x, x) == 0; }
    public static boolean isDoubleToFloatExact(double x) { return Double.compare((float) x, x) == 0; }
    public static boolean isDoubleToLongExact(double x) { return x < 0x1p63 && Double.compare((long) x, x) == 0; }
}
