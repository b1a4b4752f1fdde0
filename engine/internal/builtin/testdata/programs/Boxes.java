// releases: 17 25
public class Boxes extends Probe {
    public static void main(String[] args) {
        for (String s : new String[] {null, "", "-", "+5", "-0", "007", "127", "128", "-32769", "2147483648", "-2147483648", "4294967296", "9223372036854775808",
                "-9223372036854775808", "18446744073709551616", "99999999999999999999x", " 1", "1_0", "1.0", "fF", "0x1F", "-#80", "0x-1", "\u0664\uff12"}) {
            show(escaped("" + s), () -> Integer.parseInt(s), () -> Long.valueOf(s), () -> Byte.parseByte(s), () -> Short.valueOf(s), () -> Integer.parseInt(s, 16));
            show("  and", () -> Integer.parseUnsignedInt(s), () -> Long.parseUnsignedLong(s), () -> Integer.decode(s), () -> Long.decode(s), () -> Byte.decode(s));
        }
        show("radix", () -> Integer.parseInt("1", 1), () -> Long.parseLong("1", 37), () -> Long.parseLong("zz", 36), () -> Integer.toString(-255, 99), () -> Long.toString(Long.MIN_VALUE, 2));
        for (String s : new String[] {null, "", " 1.5f ", "1e", ".", "1..", "-.5D", "0x1.8p1", "0x1", "NaN", "-Infinity", "infinity", "1e400", "1e-46", "1,5", "1.00000017881393421514957253748434595763683319091796875001"}) {
            show("" + s, () -> Double.parseDouble(s), () -> Float.valueOf(s), () -> Boolean.parseBoolean(s));
        }
        for (long l : new long[] {0, 1, -1, 0x12345678, Integer.MIN_VALUE, Long.MAX_VALUE, 0xfedcba9876543210L}) {
            int i = (int) l;
            row(Integer.toHexString(i), Integer.toOctalString(i), Integer.toBinaryString(i), Integer.toUnsignedString(i), Integer.toString(i, 36), Integer.bitCount(i),
                Integer.numberOfLeadingZeros(i), Integer.numberOfTrailingZeros(i), Integer.highestOneBit(i), Integer.lowestOneBit(i), Integer.reverse(i), Integer.reverseBytes(i),
                Integer.rotateLeft(i, 37), Integer.rotateRight(i, -3), Integer.signum(i), Integer.divideUnsigned(i, 7), Integer.remainderUnsigned(i, -7), Integer.compareUnsigned(i, 5));
            row(Long.toHexString(l), Long.toOctalString(l), Long.toUnsignedString(l), Long.toUnsignedString(l, 36), Long.bitCount(l), Long.hashCode(l),
                Long.numberOfLeadingZeros(l), Long.numberOfTrailingZeros(l), Long.highestOneBit(l), Long.lowestOneBit(l), Long.reverse(l), Long.reverseBytes(l),
                Long.rotateLeft(l, 69), Long.rotateRight(l, 0), Long.signum(l), Long.divideUnsigned(l, 7), Long.remainderUnsigned(l, -7), Long.compareUnsigned(l, 5));
            row(Byte.toUnsignedInt((byte) l), Short.toUnsignedLong((short) l), Short.reverseBytes((short) l), Byte.compare((byte) l, (byte) 5), Short.hashCode((short) l), (int) Character.reverseBytes((char) l));
        }
        show("zero", () -> Integer.divideUnsigned(1, 0), () -> Long.divideUnsigned(1, 0), () -> Long.remainderUnsigned(1, 0));
        for (double d : new double[] {0, -0.0, 1, 0.1, 1e7, 9.999e-4, 123456789, 2e23, Double.MIN_VALUE, Double.MAX_VALUE, Float.MIN_NORMAL, Double.NaN, Double.NEGATIVE_INFINITY}) {
            Double box = d;
            Float single = (float) d;
            row(box, single, Double.toHexString(d), Float.toHexString(single), box.hashCode(), single.hashCode(), box.compareTo(0.0), single.compareTo(Float.NaN), box.equals(d), box.equals(0.0),
                box.byteValue(), box.shortValue(), box.intValue(), single.longValue(), box.isNaN(), single.isInfinite(), Double.isFinite(d), Double.doubleToLongBits(d), Float.floatToIntBits(single));
        }
        for (int i : new int[] {-129, -128, 0, 127, 128}) {
            row(Integer.valueOf(i) == Integer.valueOf(i), Long.valueOf(i) == Long.valueOf(i), Short.valueOf((short) i) == Short.valueOf((short) i),
                Byte.valueOf((byte) i) == Byte.valueOf((byte) i), Character.valueOf((char) i) == Character.valueOf((char) i), Double.valueOf(i) == Double.valueOf(i), Integer.valueOf("" + i) == Integer.valueOf(i));
        }
        row(Integer.valueOf(1).equals(1L), Boolean.valueOf("TRUE") == Boolean.TRUE, Boolean.TRUE.hashCode(), Boolean.compare(true, false), Integer.TYPE, Void.TYPE, int.class == Integer.TYPE,
            Float.floatToRawIntBits(Float.intBitsToFloat(0x7fc00001)), Double.doubleToRawLongBits(Double.longBitsToDouble(-5)), Character.valueOf('a').compareTo('d'));
    }
}
