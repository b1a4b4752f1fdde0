// releases: 17 25
public class Formats extends Probe {
    static void table(String formats, Object... values) {
        for (int from = 0, to; from < formats.length(); from = to + 1) {
            String format = formats.substring(from, to = (formats + "|").indexOf('|', from));
            StringBuilder line = new StringBuilder(format);
            for (Object value : values) line.append(" [").append(outcome(() -> String.format(format, value))).append(']');
            System.out.println(line);
        }
    }

    public static void main(String[] args) {
        table("%d|%7d|%-7d|%07d|%+d|% d|%,d|%(,015d|%x|%#010X|%#o|%+x|%c|%b|%h", 0, -1234567, 255, Long.MIN_VALUE, (byte) -1, (short) 65, null);
        table("%f|%.0f|%#.0f|%.2f|%10.3f|%-10.1f|%+010.1f|%(,.2f|%.20f|%e|%.0e|%#.0e|%012.2E|%g|%.0g|%.3G|%,.9g|%a|%.1a|%+A|%.15a|%012.2a",
            0.0, -0.0, 0.5, 1.005, -1234567.891, 0.1f, 9.9999999, 0.005, 0.0004, 0.000099999999, 1e21, 2e23, Double.MIN_VALUE, Double.NaN, Double.NEGATIVE_INFINITY, null);
        table("%s|%S|%6s|%-6s|%.2s|%6.1S|%b|%B|%.2b|%h|%c|%C|%3c|%d|%f", "text\u00df", 'c', true, false, 1.5, null);
        table("%|a%|%q|%D|%F|%.|%.f|%5|%-s|%0d|%05s|%#s|%#b|%#d|%,x|%,e|%#g|%(a|%.2d|%.2c|%--5s|%+ d|%-05d|%5n|%-n|%.1%|%+%|%-%|%5%|%-3%|%n|%%|%s %s|%2$s|%0$s|%<s|%1$s %<s %s"
            + "|%-2$5s|%2$-5s|%99999999999d|%.99999999999f|%99999999999$s|%t|%#5S|%1$-S|%\u00e9", 1);
        row("%2$s %s %s %1$s".formatted("a", "b"), String.format("%s %s", (Object[]) null), String.format("plain", 1), outcome(() -> String.format(null)));
        System.out.printf("%-5s|%5.1f%%%n", "ab", 99.95).format("%03d\n", 7);
        attempt("partial", () -> System.out.printf("written %d %d%n", 1, "x"), () -> System.out.printf("never written %q"));
    }
}
