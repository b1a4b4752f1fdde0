// releases: 17
public class Arithmetic extends Probe {
    public static void main(String[] args) {
        double[] reals = {0, -0.0, 0.5, -0.5, 0.49999999999999994, 2.5, -3.5, 100, 4503599627370497.0, 3e9, Double.MIN_VALUE, -Double.MAX_VALUE, Double.POSITIVE_INFINITY, Double.NaN};
        for (double x : reals) {
            float f = (float) x;
            row(Math.abs(x), Math.abs(f), Math.signum(x), Math.floor(x), Math.ceil(x), Math.rint(x), Math.round(x), Math.round(f), Math.sqrt(x), Math.cbrt(x), Math.ulp(x), Math.ulp(f),
                Math.nextUp(x), Math.nextDown(f), Math.getExponent(x), Math.getExponent(f), Math.scalb(x, -1075), Math.scalb(f, 130), Math.toRadians(x), Math.toDegrees(x), Math.scalb(x, Integer.MAX_VALUE));
            row(StrictMath.sin(x), StrictMath.cos(x), StrictMath.tan(x), Math.asin(x), Math.acos(x), Math.atan(x), Math.sinh(x), Math.cosh(x), StrictMath.tanh(x),
                StrictMath.exp(x), Math.expm1(x), StrictMath.log(x), StrictMath.log10(x), Math.log1p(x), StrictMath.floor(x), StrictMath.toRadians(x), StrictMath.signum(x));
            for (double y : new double[] {0, -0.0, 2.5, Double.NEGATIVE_INFINITY, Double.NaN}) {
                row(Math.max(x, y), Math.min(x, y), Math.max(f, (float) y), Math.min(f, (float) y), StrictMath.pow(x, y), Math.atan2(x, y), Math.hypot(x, y), Math.IEEEremainder(x, y),
                    Math.nextAfter(x, y), Math.nextAfter(f, y), y == y ? Math.copySign(x, y) : 0, Math.fma(x, y, 0.1), Math.fma(f, (float) y, 0.1f));
            }
        }
        row(Math.sin(Math.PI), Math.cos(Math.PI / 3), Math.tan(1), Math.exp(1), Math.log(10), Math.log10(1000), Math.pow(2, 0.5), Math.pow(1.05, 10), Math.pow(-2, 63), Math.pow(10, -5));
        long[] wholes = {0, 7, -1, -2, Integer.MIN_VALUE, Long.MAX_VALUE, Long.MIN_VALUE};
        for (long a : wholes) {
            int i = (int) a;
            show("" + a, () -> Math.abs(a), () -> Math.absExact(i), () -> Math.absExact(a), () -> Math.negateExact(i), () -> Math.incrementExact(a), () -> Math.decrementExact(i), () -> Math.toIntExact(a));
            for (long b : wholes) {
                int j = (int) b;
                show(a + "," + b, () -> Math.addExact(a, b), () -> Math.subtractExact(a, b), () -> Math.multiplyExact(a, b), () -> Math.addExact(i, j), () -> Math.multiplyExact(i, j),
                    () -> Math.floorDiv(a, b), () -> Math.floorMod(a, b), () -> Math.floorDiv(i, j), () -> StrictMath.floorMod(i, j), () -> Math.multiplyHigh(a, b), () -> Math.max(a, b), () -> Math.min(i, j));
            }
            show("operators", () -> i / -1, () -> i % -1, () -> 7 / i, () -> 7 % a, () -> a >> 65, () -> i >>> -1, () -> (byte) a, () -> (int) (char) a, () -> (float) a, () -> (int) (a * 1e3), () -> a % 2.5);
        }
        double first = Math.random(), second = Math.random();
        row(0 <= first && first < 1, first != second);
    }
}
