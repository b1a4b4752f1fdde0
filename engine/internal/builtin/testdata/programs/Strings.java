// releases: 17 25
public class Strings extends Probe {
    public static void main(String[] args) {
        String[] texts = {"", "a", "Hello, World", " \t pad\u2003\u00a0\u2003 ", "abcabc", "\u00df\u0130\u0131\ufb01\u0149\u01c5\u1f80",
            "\u039f\u0394\u039f\u03a3 \u03a3 \u0391\u03a3\u0391", "x\ud83d\ude00\ud801\udc00\ud83d", "l1\n  l2\r\n\n   l3  \n"};
        for (String s : texts) {
            row(s, s.length(), s.hashCode(), s.isEmpty(), s.isBlank(), s.trim(), s.strip(), s.stripLeading(), s.stripTrailing());
            row(s.toUpperCase(), s.toLowerCase(), s.getBytes(), new String(s.getBytes()), s.repeat(2), s.indent(2), s.indent(-1), s.stripIndent());
            row(s.replace('a', '\u4e16'), s.replace("", "-"), s.replace("bc", ""), s.codePointCount(0, s.length()), s.intern() == s);
            row(s.toUpperCase() == s, s.toLowerCase() == s, s.trim() == s, s.substring(0) == s, s.concat("") == s, s.replace('~', '!') == s, s.strip() == "", s.trim() == "");
            for (String t : new String[] {"", "a", "bc", "HELLO, world", "x\ud83d\ude00\ud801\udc28\ud83d"}) {
                row(s.compareTo(t), s.compareToIgnoreCase(t), s.equalsIgnoreCase(t), s.equals(t), s.contains(t), s.startsWith(t), s.endsWith(t),
                    s.indexOf(t), s.lastIndexOf(t), s.concat(t), s.contentEquals(new StringBuilder(t)), s.regionMatches(true, 1, t, 1, 2), CharSequence.compare(s, t));
            }
        }
        for (String s : new String[] {"abca", "\u4e16\ud83d\ude00a"}) {
            for (int i : new int[] {-1, 0, 2, 4, 5}) {
                show("at " + i, () -> s.charAt(i), () -> s.codePointAt(i), () -> s.codePointBefore(i), () -> s.substring(i), () -> s.substring(1, i));
                show("from " + i, () -> s.indexOf('a', i), () -> s.lastIndexOf('a', i), () -> s.indexOf(0x1f600, i), () -> s.lastIndexOf(0x1f600, i),
                    () -> s.indexOf("", i), () -> s.lastIndexOf("", i), () -> s.lastIndexOf("ca", i), () -> s.startsWith("", i), () -> s.indexOf(i));
                show("count " + i, () -> s.repeat(i), () -> s.codePointCount(1, i), () -> s.offsetByCodePoints(1, i), () -> new String(s.toCharArray(), 1, i),
                    () -> String.valueOf(s.toCharArray(), i, 1), () -> new String(new int[] {65, 0x1f600, -1}, 0, i), () -> new String(s.getBytes(), i, 2),
                    () -> { char[] into = "....".toCharArray(); s.getChars(0, i, into, 1); return into; });
            }
        }
        int[][] malformed = {{0x80}, {0xc0, 0x80}, {0xc3}, {0xc3, 65}, {0xe2, 0x82}, {0xe2, 0x82, 65}, {0xe0, 0x80, 0x80}, {0xed, 0xa0, 0x80, 65}, {0xed, 0xa0},
            {0xf0, 0x9f, 0x98}, {0xf0, 0x9f, 65}, {0xf0, 0x9f, 0x98, 65}, {0xf4, 0x90, 0x80, 0x80}, {0xf5, 0x80}, {0xff, 65}, {0xef, 0xbf, 0xbd}};
        for (int[] values : malformed) {
            byte[] bytes = new byte[values.length];
            for (int i = 0; i < bytes.length; i++) bytes[i] = (byte) values[i];
            row(bytes, new String(bytes));
        }
        String nothing = null;
        show("null", () -> "a".equals(null), () -> "a".equalsIgnoreCase(null), () -> "a".compareTo(null), () -> "a".concat(null), () -> "a".contains(null),
            () -> "a".indexOf(nothing), () -> "a".startsWith(null), () -> String.valueOf((Object) null), () -> String.valueOf((char[]) null),
            () -> new String(nothing), () -> String.join(null, "a"), () -> String.join("-", "a", null, new StringBuilder("b")), () -> "a".compareToIgnoreCase(null));
        show("escapes", () -> "a\\n\\t\\101\\7\\400\\s\\\\\\\nb".translateEscapes(), () -> "\\q".translateEscapes(), () -> "x".transform(String::length));
        row(String.valueOf('c'), String.valueOf(-1), String.valueOf(Long.MIN_VALUE), String.valueOf(1e10f), String.valueOf(2e23), String.valueOf(true) == "true");
        String empty = texts[0];
        row(empty + empty == "", empty + texts[1] == "a", new StringBuilder().toString() == "", new StringBuilder("a").substring(1) == "", "a".replace("a", "") == "", new String(new StringBuilder()) == "");
        String made = new String(new char[] {'n', 'e', 'w', '!', '?'});
        row(made.intern() == made, new String("lit").intern() == "lit", new String("lit") == "lit", "Aa".hashCode() == "BB".hashCode(), new String().isEmpty());
        row("a".repeat(3).equals("aaa"), "a".equals(new StringBuilder("a")));
    }
}
