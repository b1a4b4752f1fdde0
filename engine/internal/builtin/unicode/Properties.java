/** Prints properties.txt: what this JDK's Character says of every code point, a line for each run that is alike. */
public class Properties {
    static String describe(int c) {
        boolean[] answers = {Character.isLetter(c), Character.isDigit(c), Character.isUpperCase(c), Character.isLowerCase(c),
            Character.isTitleCase(c), Character.isWhitespace(c), Character.isSpaceChar(c), Character.isISOControl(c), Character.isDefined(c),
            Character.isIdentifierIgnorable(c), Character.isJavaIdentifierStart(c), Character.isJavaIdentifierPart(c),
            Character.isAlphabetic(c), Character.isIdeographic(c), Character.digit(c, Character.MAX_RADIX) >= 0, Character.getNumericValue(c) >= 0};
        int traits = 0, numeric = Character.getNumericValue(c);
        for (int i = 0; i < answers.length; i++) traits |= answers[i] ? 1 << i : 0;
        String line = traits + " " + Character.getType(c) + " " + (Character.toUpperCase(c) - c) + " " + (Character.toLowerCase(c) - c)
            + " " + (Character.toTitleCase(c) - c) + " " + (numeric >= 0 ? numeric - c : numeric);
        String upper = Character.toString(c).toUpperCase(java.util.Locale.ROOT);
        if (upper.length() > Character.charCount(c)) {
            for (char part : upper.toCharArray()) line += " " + (int) part;
        }
        return line;
    }

    public static void main(String[] args) {
        String previous = "";
        for (int c = 0; c <= Character.MAX_CODE_POINT; c++) {
            String line = describe(c);
            if (!line.equals(previous)) System.out.print(c + " " + line + "\n");
            previous = line;
        }
    }
}
