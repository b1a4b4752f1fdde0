package java.util;

/** Turns an argument into text, as a format specifier asks. */
final class Conversions {
    private Conversions() {}

    static String convert(FormatSpecifier spec, Object argument) {
        String text = switch (spec.conversion) {
            case 'n' -> System.lineSeparator();
            case '%' -> "%";
            case 'b' -> cut(spec, argument == null || Boolean.FALSE.equals(argument) ? "false" : "true");
            case 's' -> {
                spec.refuse("#");
                yield cut(spec, String.valueOf(String.valueOf(argument)));
            }
            default -> argument == null ? cut(spec, "null") : ofPresent(spec, argument);
        };
        if (spec.has('^')) text = text.toUpperCase();
        if (spec.width <= text.length()) return text;
        String padding = " ".repeat(spec.width - text.length());
        return spec.has('-') ? text.concat(padding) : padding.concat(text);
    }

    private static String cut(FormatSpecifier spec, String text) {
        return spec.precision == FormatSpecifier.NONE || spec.precision >= text.length() ? text : text.substring(0, spec.precision);
    }

    private static String ofPresent(FormatSpecifier spec, Object argument) {
        int bits = argument instanceof Integer ? 32 : argument instanceof Long ? 64 : argument instanceof Short ? 16 : argument instanceof Byte ? 8 : 0;
        switch (spec.conversion) {
            case 'h' -> {
                return cut(spec, Integer.toHexString(argument.hashCode()));
            }
            case 'c' -> {
                if (argument instanceof Character) return argument.toString();
                if (bits != 0 && bits != 64) return ofCodePoint(((Number) argument).intValue());
            }
            case 'd', 'o', 'x' -> {
                if (bits != 0) return ofWhole(spec, ((Number) argument).longValue(), bits);
            }
            default -> {
                if (argument instanceof Double || argument instanceof Float) return ofReal(spec, ((Number) argument).doubleValue());
            }
        }
        throw new IllegalFormatConversionException(spec.conversion, argument.getClass());
    }

    private static String ofCodePoint(int codePoint) {
        if (!Character.isValidCodePoint(codePoint)) throw new IllegalFormatCodePointException(codePoint);
        return Character.toString(codePoint);
    }

    private static String ofWhole(FormatSpecifier spec, long value, int bits) {
        if (spec.conversion == 'd') return signed(spec, value < 0, "", grouped(spec, Long.toUnsignedString(Math.abs(value))), spec.width);
        spec.refuse("( +");
        boolean hex = spec.conversion == 'x';
        return signed(spec, false, !spec.has('#') ? "" : hex ? "0x" : "0", Long.toUnsignedString(value & -1L >>> -bits, hex ? 16 : 8), spec.width);
    }

    private static String ofReal(FormatSpecifier spec, double value) {
        if (Double.isNaN(value)) return "NaN";
        boolean negative = Double.compare(value, 0) < 0;
        if (Double.isInfinite(value)) return sign(spec, negative) + (negative && spec.has('(') ? "Infinity)" : "Infinity");
        String digits = digits(Math.abs(value), spec.conversion, spec.precision, spec.has('#'));
        if (spec.conversion != 'a') return signed(spec, negative, "", grouped(spec, digits), spec.width);
        // The JDK pads to the width first, and to the precision afterwards.
        int exponent = digits.indexOf('p'), end = exponent;
        while (digits.charAt(end - 1) == '0' && digits.charAt(end - 2) != '.') end--;
        return signed(spec, negative, "0x", digits, spec.width + exponent - end);
    }

    /** Writes a finite magnitude for %e, %f, %g or %a, the last without its 0x. */
    private static native String digits(double magnitude, char conversion, int precision, boolean alwaysPoint);

    private static String grouped(FormatSpecifier spec, String digits) {
        if (!spec.has(',')) return digits;
        int whole = 0;
        while (whole < digits.length() && Character.isDigit(digits.charAt(whole))) whole++;
        StringBuilder text = new StringBuilder(digits);
        for (int at = whole - 3; at > 0; at -= 3) text.insert(at, ',');
        return text.toString();
    }

    private static String sign(FormatSpecifier spec, boolean negative) {
        if (negative) return spec.has('(') ? "(" : "-";
        return spec.has('+') ? "+" : spec.has(' ') ? " " : "";
    }

    private static String signed(FormatSpecifier spec, boolean negative, String prefix, String digits, int width) {
        String before = sign(spec, negative).concat(prefix), after = negative && spec.has('(') ? digits.concat(")") : digits;
        if (spec.has('0')) before += "0".repeat(Math.max(width - before.length() - after.length(), 0));
        return before.concat(after);
    }
}
