package java.lang;

public final class Math {
    public static final double E = 2.718281828459045, PI = 3.141592653589793, TAU = 2 * PI;

    private static long randomState;

    private Math() {}

    public static native double sin(double x);
    public static native double cos(double x);
    public static native double tan(double x);
    public static native double asin(double x);
    public static native double acos(double x);
    public static native double atan(double x);
    public static native double sinh(double x);
    public static native double cosh(double x);
    public static native double tanh(double x);
    public static native double exp(double x);
    public static native double expm1(double x);
    public static native double log(double x);
    public static native double log10(double x);
    public static native double log1p(double x);
    public static native double sqrt(double x);
    public static native double cbrt(double x);
    public static native double floor(double x);
    public static native double ceil(double x);
    public static native double rint(double x);
    public static native double atan2(double y, double x);
    public static native double pow(double base, double exponent);
    public static native double hypot(double x, double y);
    public static native double IEEEremainder(double x, double y);
    public static native double fma(double a, double b, double c);
    public static native float fma(float a, float b, float c);
    public static native double random();
    public static double toRadians(double degrees) { return degrees * (PI / 180); }
    public static double toDegrees(double radians) { return radians * (180 / PI); }

    public static int round(float x) { return clamp(round((double) x), Integer.MIN_VALUE, Integer.MAX_VALUE); }

    public static long round(double x) {
        double below = floor(x);
        return (long) (x - below >= 0.5 ? below + 1 : below);
    }

    public static int abs(int x) { return x < 0 ? -x : x; }
    public static long abs(long x) { return x < 0 ? -x : x; }
    public static float abs(float x) { return x > 0 ? x : 0 - x; }
    public static double abs(double x) { return x > 0 ? x : 0 - x; }
    public static float signum(float x) { return x > 0 ? 1 : x < 0 ? -1 : x; }
    public static double signum(double x) { return x > 0 ? 1 : x < 0 ? -1 : x; }

    public static int max(int a, int b) { return a > b ? a : b; }
    public static long max(long a, long b) { return a > b ? a : b; }
    public static int min(int a, int b) { return a < b ? a : b; }
    public static long min(long a, long b) { return a < b ? a : b; }

    // Where neither is greater there is a NaN or a pair of zeros, and their sum is the maximum of either.
    public static double max(double a, double b) { return a > b ? a : b > a || a == b && a != 0 ? b : a + b; }
    public static double min(double a, double b) { return a < b ? a : b < a ? b : -max(-a, -b); }
    public static float max(float a, float b) { return (float) max((double) a, b); }
    public static float min(float a, float b) { return (float) min((double) a, b); }

    public static int clamp(long x, int low, int high) { return (int) clamp(x, (long) low, high); }

    public static long clamp(long x, long low, long high) {
        if (low > high) throw new IllegalArgumentException(low + " > " + high);
        return x < low ? low : x > high ? high : x;
    }

    public static float clamp(float x, float low, float high) {
        checkBounds(low, high);
        return max(low, min(x, high));
    }

    public static double clamp(double x, double low, double high) {
        checkBounds(low, high);
        return max(low, min(x, high));
    }

    private static void checkBounds(Number low, Number high) {
        if (Double.isNaN(low.doubleValue())) throw new IllegalArgumentException("min is NaN");
        if (Double.isNaN(high.doubleValue())) throw new IllegalArgumentException("max is NaN");
        if (Double.compare(low.doubleValue(), high.doubleValue()) > 0) throw new IllegalArgumentException(low + " > " + high);
    }

    // Division that rounds down or up. The int forms go through long, where they cannot overflow.
    public static long floorDiv(long a, long b) { return a / b - (a % b != 0 && a < 0 != b < 0 ? 1 : 0); }
    public static long ceilDiv(long a, long b) { return a / b + (a % b != 0 && a < 0 == b < 0 ? 1 : 0); }
    public static long floorMod(long a, long b) { return a - floorDiv(a, b) * b; }
    public static long ceilMod(long a, long b) { return a - ceilDiv(a, b) * b; }
    public static int floorDiv(int a, int b) { return (int) floorDiv((long) a, (long) b); }
    public static long floorDiv(long a, int b) { return floorDiv(a, (long) b); }
    public static int ceilDiv(int a, int b) { return (int) ceilDiv((long) a, (long) b); }
    public static long ceilDiv(long a, int b) { return ceilDiv(a, (long) b); }
    public static int floorMod(int a, int b) { return (int) floorMod((long) a, (long) b); }
    public static int floorMod(long a, int b) { return (int) floorMod(a, (long) b); }
    public static int ceilMod(int a, int b) { return (int) ceilMod((long) a, (long) b); }
    public static int ceilMod(long a, int b) { return (int) ceilMod(a, (long) b); }

    public static int toIntExact(long x) {
        if (x != (int) x) throw new ArithmeticException("integer overflow");
        return (int) x;
    }

    public static int addExact(int a, int b) { return toIntExact((long) a + b); }
    public static int subtractExact(int a, int b) { return toIntExact((long) a - b); }
    public static int multiplyExact(int a, int b) { return toIntExact((long) a * b); }
    public static int divideExact(int a, int b) { return toIntExact((long) a / b); }
    public static int floorDivExact(int a, int b) { return toIntExact(floorDiv((long) a, b)); }
    public static int ceilDivExact(int a, int b) { return toIntExact(ceilDiv((long) a, b)); }
    public static int incrementExact(int x) { return addExact(x, 1); }
    public static int decrementExact(int x) { return subtractExact(x, 1); }
    public static int negateExact(int x) { return subtractExact(0, x); }

    private static long unless(boolean overflowed, long result) {
        if (overflowed) throw new ArithmeticException("long overflow");
        return result;
    }

    public static long addExact(long a, long b) { return unless(a + b < a != b < 0, a + b); }
    public static long subtractExact(long a, long b) { return unless(a - b > a != b < 0, a - b); }
    public static long multiplyExact(long a, long b) { return unless(multiplyHigh(a, b) != a * b >> 63, a * b); }
    public static long multiplyExact(long a, int b) { return multiplyExact(a, (long) b); }
    public static long divideExact(long a, long b) { return unless(a == Long.MIN_VALUE && b == -1, a / b); }
    public static long floorDivExact(long a, long b) { return unless(a == Long.MIN_VALUE && b == -1, floorDiv(a, b)); }
    public static long ceilDivExact(long a, long b) { return unless(a == Long.MIN_VALUE && b == -1, ceilDiv(a, b)); }
    public static long incrementExact(long x) { return addExact(x, 1); }
    public static long decrementExact(long x) { return subtractExact(x, 1); }
    public static long negateExact(long x) { return subtractExact(0, x); }

    public static int absExact(int x) {
        if (x == Integer.MIN_VALUE) throw new ArithmeticException("Overflow to represent absolute value of Integer.MIN_VALUE");
        return abs(x);
    }

    public static long absExact(long x) {
        if (x == Long.MIN_VALUE) throw new ArithmeticException("Overflow to represent absolute value of Long.MIN_VALUE");
        return abs(x);
    }

    public static int powExact(int base, int exponent) {
        int power = 1;
        for (int bit = topBit(exponent); bit != 0; bit >>= 1) {
            power = multiplyExact(multiplyExact(power, power), (exponent & bit) != 0 ? base : 1);
        }
        return power;
    }

    public static long powExact(long base, int exponent) {
        long power = 1;
        for (int bit = topBit(exponent); bit != 0; bit >>= 1) {
            power = multiplyExact(multiplyExact(power, power), (exponent & bit) != 0 ? base : 1);
        }
        return power;
    }

    public static long unsignedMultiplyExact(long a, long b) { return unlessUnsigned(unsignedMultiplyHigh(a, b) != 0, "long", a * b); }
    public static long unsignedMultiplyExact(long a, int b) { return unsignedMultiplyExact(a, Integer.toUnsignedLong(b)); }

    public static int unsignedMultiplyExact(int a, int b) {
        long product = Integer.toUnsignedLong(a) * Integer.toUnsignedLong(b);
        return (int) unlessUnsigned(product >>> Integer.SIZE != 0, "integer", product);
    }

    private static long unlessUnsigned(boolean overflowed, String type, long result) {
        if (overflowed) throw new ArithmeticException("unsigned " + type + " overflow");
        return result;
    }

    public static int unsignedPowExact(int base, int exponent) {
        int power = 1;
        for (int bit = topBit(exponent); bit != 0; bit >>= 1) {
            power = unsignedMultiplyExact(unsignedMultiplyExact(power, power), (exponent & bit) != 0 ? base : 1);
        }
        return power;
    }

    public static long unsignedPowExact(long base, int exponent) {
        long power = 1;
        for (int bit = topBit(exponent); bit != 0; bit >>= 1) {
            power = unsignedMultiplyExact(unsignedMultiplyExact(power, power), (exponent & bit) != 0 ? base : 1);
        }
        return power;
    }

    private static int topBit(int exponent) {
        if (exponent < 0) throw new ArithmeticException("negative exponent");
        return Integer.highestOneBit(exponent);
    }

    public static long multiplyFull(int a, int b) { return (long) a * b; }
    public static native long unsignedMultiplyHigh(long a, long b);
    public static long multiplyHigh(long a, long b) { return unsignedMultiplyHigh(a, b) - (a < 0 ? b : 0) - (b < 0 ? a : 0); }

    public static native double scalb(double x, int exponent);
    public static float scalb(float x, int exponent) { return (float) scalb((double) x, exponent); }
    public static int getExponent(float x) { return (Float.floatToRawIntBits(x) << 1 >>> 24) - Float.MAX_EXPONENT; }
    public static int getExponent(double x) { return (int) (Double.doubleToRawLongBits(x) << 1 >>> 53) - Double.MAX_EXPONENT; }
    public static native double copySign(double magnitude, double sign);
    public static float copySign(float magnitude, float sign) { return Float.floatToRawIntBits(sign) < 0 ? -abs(magnitude) : abs(magnitude); }

    public static float ulp(float x) {
        return Float.isFinite(x) ? max(scalb(1f, getExponent(x) + 1 - Float.PRECISION), Float.MIN_VALUE) : abs(x);
    }

    public static double ulp(double x) {
        return Double.isFinite(x) ? max(scalb(1d, getExponent(x) + 1 - Double.PRECISION), Double.MIN_VALUE) : abs(x);
    }

    public static native double nextAfter(double x, double direction);
    public static native float nextAfter(float x, double direction);
    public static double nextUp(double x) { return nextAfter(x, Double.POSITIVE_INFINITY); }
    public static double nextDown(double x) { return nextAfter(x, Double.NEGATIVE_INFINITY); }
    public static float nextUp(float x) { return nextAfter(x, Double.POSITIVE_INFINITY); }
    public static float nextDown(float x) { return nextAfter(x, Double.NEGATIVE_INFINITY); }
}
