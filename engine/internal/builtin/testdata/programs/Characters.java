// releases: 17
public class Characters extends Probe {
    static int flags(boolean... answers) {
        int bits = 0;
        for (boolean answer : answers) bits = bits << 1 | (answer ? 1 : 0);
        return bits;
    }

    static String describe(int c) {
        int flags = flags(Character.isLetter(c), Character.isDigit(c), Character.isLetterOrDigit(c), Character.isUpperCase(c), Character.isLowerCase(c), Character.isTitleCase(c),
            Character.isWhitespace(c), Character.isSpaceChar(c), Character.isISOControl(c), Character.isDefined(c), Character.isIdentifierIgnorable(c),
            Character.isJavaIdentifierStart(c), Character.isJavaIdentifierPart(c), Character.isAlphabetic(c), Character.isIdeographic(c));
        String text = Character.isValidCodePoint(c) ? Character.toString(c) : "";
        return flags + " " + Character.getType(c) + " " + Character.toUpperCase(c) + " " + Character.toLowerCase(c) + " " + Character.toTitleCase(c)
            + " " + Character.digit(c, 36) + " " + Character.getNumericValue(c) + " " + escaped(text.toUpperCase() + text.toLowerCase());
    }

    /** With arguments, describes every code point between them. */
    public static void main(String[] args) {
        if (args.length == 2) {
            for (int c = Integer.decode(args[0]); c < Integer.decode(args[1]); c++) System.out.println(Integer.toHexString(c) + " " + describe(c));
            return;
        }
        for (int block : new int[] {0, 0x100, 0x300, 0x400, 0x900, 0x1f00, 0x2100, 0x2400, 0x3000, 0x4e00, 0xfb00, 0xff00, 0x10400, 0x1d700}) {
            int hash = 0;
            for (int c = block; c < block + 0x100; c++) hash = hash * 31 + describe(c).hashCode();
            row(Integer.toHexString(block), hash);
        }
        for (int c : new int[] {-1, 0x2007, 0x2028, 0x200b, 0x20ac, 0xd800, 0xe000, 0xffff, 0x1f600, 0x110000}) {
            row(describe(c), Character.charCount(c), Character.isSurrogate((char) c), Character.toUpperCase((char) c), Character.isLetter((char) c), outcome(() -> Character.toChars(c)));
        }
        row(Character.forDigit(11, 16), Character.forDigit(11, 10), Character.digit('8', 8), Character.digit('1', 99), Character.toCodePoint('\ud83d', '\ude00'),
            Character.highSurrogate(0x1f600), Character.lowSurrogate(0x1f600), Character.codePointAt("\ud83d\ude00".toCharArray(), 0), Character.UPPERCASE_LETTER);
    }
}
