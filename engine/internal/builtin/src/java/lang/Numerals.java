package java.lang;

/** Reads and writes whole numbers for Byte, Short, Integer and Long. */
final class Numerals {
    private Numerals() {}

    static native String signed(long value, int radix);
    static native String unsigned(long value, int radix);

    /** Parses an optional sign and digits, as a number from ~max to max. */
    static native long parse(String text, int radix, long max);

    /** Parses an optional plus and digits, as a number of 32 or 64 bits. */
    static native long parseUnsigned(String text, int radix, int bits);

    /** Parses a byte or short. */
    static int parseNarrow(String text, int radix, int max) {
        int value = Integer.parseInt(text, radix);
        if (value < ~max || value > max) {
            throw new NumberFormatException("Value out of range. Value:\"" + text + "\" Radix:" + radix);
        }
        return value;
    }

    /** Parses a number whose prefix gives its radix: 0x, # or 0. */
    static long decode(String text, long max) {
        if (text.isEmpty()) throw new NumberFormatException("Zero length string");
        String sign = text.startsWith("-") ? "-" : "";
        String rest = text.substring(text.startsWith("+") ? 1 : sign.length());
        int prefix = rest.startsWith("0x") || rest.startsWith("0X") ? 2 : rest.startsWith("#") ? 1 : 0;
        int radix = prefix > 0 ? 16 : rest.length() > 1 && rest.startsWith("0") ? 8 : 10;
        String digits = rest.substring(radix == 8 ? 1 : prefix);
        if (digits.startsWith("-") || digits.startsWith("+")) throw new NumberFormatException("Sign character in wrong position");
        return parse(sign + digits, radix, max);
    }

    /** Decodes a byte or short. */
    static int decodeNarrow(String text, int max) {
        long value = decode(text, Integer.MAX_VALUE);
        if (value < ~max || value > max) throw new NumberFormatException("Value " + value + " out of range from input " + text);
        return (int) value;
    }
}
