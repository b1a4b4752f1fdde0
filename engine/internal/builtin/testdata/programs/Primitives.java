// releases: 25, with --enable-preview
public class Primitives extends Probe {
    record Sample(int count, double weight, Object tag) {}

    static String ofLong(long value) {
        return switch (value) { case 7L -> "seven"; case byte b -> "byte"; case char c -> "char"; case short s -> "short"; case int i -> "int"; case float f -> "float"; case double d -> "double"; case long l -> "long"; };
    }

    static String ofDouble(Double value) {
        return switch (value) { case null -> "null"; case 0.5 -> "half"; case double d when d > 1e300 -> "huge"; case double d -> ofUnboxed(d); };
    }

    static String ofUnboxed(double value) {
        return switch (value) { case byte b -> "byte"; case char c -> "char"; case int i -> "int"; case long l -> "long"; case float f -> "float"; case Double d -> "double"; };
    }

    static String ofSample(Sample sample) {
        return switch (sample) {
            case Sample(byte count, int weight, _) -> "small";
            case Sample(int count, _, char tag) -> "tagged " + tag;
            case Sample(float count, _, boolean tag) -> "flagged " + tag;
            case Sample(int count, _, _) -> "other";
        };
    }

    public static void main(String[] args) {
        for (long l : new long[] {7, -128, 128, -129, 1 << 16, 1L << 40, (1L << 40) + 1, Long.MAX_VALUE, Long.MIN_VALUE}) row(l, ofLong(l));
        for (Double d : new Double[] {null, 0.5, 1e301, 0.0, -0.0, 200.0, -200.0, 3e9, 0x1p63, -0x1p63, 0.1, Double.NaN}) row(d, ofDouble(d));
        for (Object tag : new Object[] {'c', true, 99, null}) row(ofSample(new Sample(1, 2, tag)), ofSample(new Sample(1, 2.5, tag)), ofSample(new Sample(Integer.MAX_VALUE, 2, tag)));
        for (boolean b : new boolean[] {true, false}) row(switch (b) { case true -> 1; case false -> 0; });
        for (float f : new float[] {0f, -0f, Float.NaN}) row(switch (f) { case 0f -> "zero"; case Float.NaN -> "nan"; default -> "other"; });
        for (int i : new int[] {1, 2, 300}) row(switch (i) { case 1 -> "one"; case byte b -> "byte"; case Number n -> "number"; }, i instanceof byte, i instanceof float);
    }
}
