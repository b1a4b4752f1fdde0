package java.lang;

/** The String methods that came with text blocks, kept apart because few programs load them. */
final class TextBlocks {
    private TextBlocks() {}

    /** Splits at every line terminator, so a text that ends in one has an empty last line. */
    private static String[] lines(String text) {
        text = text.replace("\r\n", "\n").replace('\r', '\n');
        String[] lines = new String[text.length() - text.replace("\n", "").length() + 1];
        for (int i = 0, from = 0; i < lines.length; from += lines[i++].length() + 1) {
            lines[i] = text.substring(from, i == lines.length - 1 ? text.length() : text.indexOf('\n', from));
        }
        return lines;
    }

    static String indent(String text, int spaces) {
        String[] lines = lines(text);
        int count = lines[lines.length - 1].isEmpty() ? lines.length - 1 : lines.length;
        StringBuilder result = new StringBuilder();
        for (int i = 0; i < count; i++) {
            if (spaces >= 0) result.repeat(' ', spaces).append(lines[i]);
            else result.append(lines[i].substring((int) Math.min(-(long) spaces, lines[i].indentation())));
            result.append('\n');
        }
        return result.toString();
    }

    static String stripIndent(String text) {
        String[] lines = lines(text);
        // The last line counts even when it is blank: it holds the closing delimiter.
        int margin = lines[lines.length - 1].indentation();
        for (String line : lines) {
            if (!line.isBlank()) margin = Math.min(margin, line.indentation());
        }
        for (int i = 0; i < lines.length; i++) {
            lines[i] = lines[i].isBlank() ? "" : lines[i].substring(margin).stripTrailing();
        }
        return String.join("\n", lines);
    }

    static String translateEscapes(String text) {
        StringBuilder result = new StringBuilder();
        int at = 0;
        for (int slash; (slash = text.indexOf('\\', at)) >= 0; at = translateEscape(text, slash + 1, result)) {
            result.append(text.substring(at, slash));
        }
        return result.append(text.substring(at)).toString();
    }

    /** Appends the meaning of the escape whose backslash is just before at, and returns where it ends. */
    private static int translateEscape(String text, int at, StringBuilder result) {
        char c = at < text.length() ? text.charAt(at) : 0;
        int simple = "bfnrst'\"\\".indexOf(c);
        if (simple >= 0) {
            result.append("\b\f\n\r \t'\"\\".charAt(simple));
            return at + 1;
        }
        if (c == '\n' || c == '\r') return at + (text.startsWith("\r\n", at) ? 2 : 1);
        if (!isOctal(c)) {
            String code = Integer.toHexString(0x10000 | c).substring(1).toUpperCase();
            throw new IllegalArgumentException("Invalid escape sequence: \\" + c + " \\\\u" + code);
        }
        int end = at, limit = Math.min(text.length(), at + (c <= '3' ? 3 : 2));
        while (end < limit && isOctal(text.charAt(end))) end++;
        result.append((char) Integer.parseInt(text.substring(at, end), 8));
        return end;
    }

    private static boolean isOctal(char c) { return '0' <= c && c <= '7'; }
}
