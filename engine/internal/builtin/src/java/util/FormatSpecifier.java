package java.util;

/** One %[position$][flags][width][.precision]conversion of a format. A number that is not given is NONE. */
final class FormatSpecifier {
    static final int NONE = -1;
    private static final int TOO_LARGE = Integer.MIN_VALUE;
    private static final String FLAGS = "-^#+ 0,(<"; // ^ stands for an upper-case conversion

    final int start;
    int end, position = NONE, width, precision = NONE;
    char conversion; // in lower case
    FormatSpecifier following;

    private final String format;
    private int flags; // a bit for each of FLAGS

    /** Returns the first specifier, from which the others follow. */
    static FormatSpecifier parseAll(String format) {
        int at = format.indexOf('%');
        FormatSpecifier first = at < 0 ? null : new FormatSpecifier(format, at);
        for (FormatSpecifier last = first; last != null && (at = format.indexOf('%', last.end)) >= 0; last = last.following) {
            last.following = new FormatSpecifier(format, at);
        }
        return first;
    }

    private FormatSpecifier(String format, int start) {
        this.format = format;
        this.start = start;
        end = start + 1;
        int leading = readNumber();
        if (leading != NONE && skip('$')) position = leading;
        else end = start + 1;
        char repeated = 0;
        for (char flag; (flag = peek()) != '^' && FLAGS.indexOf(flag) >= 0; end++) {
            if (has(flag) && repeated == 0) repeated = flag;
            set(flag);
        }
        width = readNumber();
        boolean complete = !skip('.') || (precision = readNumber()) != NONE;
        char letter = peek();
        if (!complete || letter != '%' && !('a' <= (letter | ' ') && (letter | ' ') <= 'z')) {
            throw new UnknownFormatConversionException(start + 1 < format.length() ? format.substring(start + 1, start + 2) : "%");
        }
        end++;
        if (position == 0 || position == TOO_LARGE) throw new IllegalFormatArgumentIndexException(position);
        if (repeated != 0) throw new DuplicateFormatFlagsException(String.valueOf(repeated));
        if (width == TOO_LARGE) throw new IllegalFormatWidthException(width);
        if (precision == TOO_LARGE) throw new IllegalFormatPrecisionException(precision);
        conversion = Character.toLowerCase(letter);
        if (conversion != letter) set('^');
        if (conversion == 't' && Character.isLetter(peek())) {
            throw new UnsupportedOperationException("the built-in library formats no dates or times; run with --library jdk");
        }
        if ("bBhHsScCdoxXeEfgGaA%n".indexOf(letter) < 0) throw new UnknownFormatConversionException(String.valueOf(letter));
        check();
    }

    private char peek() { return end < format.length() ? format.charAt(end) : 0; }

    private boolean skip(char wanted) {
        if (peek() != wanted) return false;
        end++;
        return true;
    }

    private int readNumber() {
        long number = NONE;
        for (char c; '0' <= (c = peek()) && c <= '9'; end++) number = Math.min(Math.max(number, 0) * 10 + c - '0', 1L << 31);
        return (int) number;
    }

    boolean has(char flag) { return (flags >> FLAGS.indexOf(flag) & 1) != 0; }
    private void set(char flag) { flags |= 1 << FLAGS.indexOf(flag); }
    boolean takesArgument() { return conversion != '%' && conversion != 'n'; }

    private void check() {
        switch (conversion) {
            case 'b', 'h', 's' -> {
                if (conversion != 's') refuse("#");
                needWidth(has('-'));
                refuse("+ 0,(");
            }
            case 'c' -> {
                refusePrecision();
                refuse("#+ 0,(");
                needWidth(has('-'));
            }
            case '%', 'n' -> {
                refusePrecision();
                if (conversion == 'n' && width != NONE) throw new IllegalFormatWidthException(width);
                if (flags != 0 && !(conversion == '%' && flagText().equals("-"))) throw new IllegalFormatFlagsException(flagText());
                needWidth(has('-'));
            }
            default -> checkNumeric();
        }
    }

    private void checkNumeric() {
        if (flags != 0) {
            needWidth(has('-') || has('0'));
            if (has('+') && has(' ') || has('-') && has('0')) throw new IllegalFormatFlagsException(flagText());
        }
        if (conversion == 'd' || conversion == 'o' || conversion == 'x') refusePrecision();
        refuse(switch (conversion) {
            case 'd', 'g' -> "#";
            case 'a' -> "(,";
            case 'f' -> "";
            default -> ",";
        });
    }

    void refuse(String unwanted) {
        for (int i = 0; flags != 0 && i < unwanted.length(); i++) {
            if (has(unwanted.charAt(i))) throw new FormatFlagsConversionMismatchException(unwanted.substring(i, i + 1), conversion);
        }
    }

    private void refusePrecision() {
        if (precision != NONE) throw new IllegalFormatPrecisionException(precision);
    }

    private void needWidth(boolean needed) {
        if (needed && width == NONE) throw new MissingFormatWidthException(toString());
    }

    private String flagText() {
        StringBuilder text = new StringBuilder();
        for (char flag : FLAGS.toCharArray()) {
            if (has(flag)) text.append(flag);
        }
        return text.toString();
    }

    public String toString() {
        return "%" + flagText().replace("^", "") + (position > 0 && !has('<') ? position + "$" : "") + (width == NONE ? "" : width)
            + (precision == NONE ? "" : "." + precision) + (has('^') ? Character.toUpperCase(conversion) : conversion);
    }
}
