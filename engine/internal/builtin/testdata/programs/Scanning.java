// releases: 17
import java.util.Scanner;

public class Scanning extends Probe {
    public static void main(String[] args) {
        Scanner tokens = new Scanner("12 +7 -0 1,000 1,00 01,000 1,000.5 -1,234,567 300 99999999999 1.5 .5 5. . 1e3 1E+3 1e 1f 1d 0x1.8p1 0x1p1 0x10 NaN -NaN +Infinity -\u221e infinity TRUE fAlse yes ff \u0664\u0662 \u0664.\u0662 - 1_0 (5) 5-");
        while (tokens.hasNext()) {
            String token = tokens.next();
            Scanner s = new Scanner(token);
            row(token, s.hasNextByte(), s.hasNextInt(), s.hasNextLong(), s.hasNextInt(16), s.hasNextDouble(), s.hasNextBoolean());
            show("  as", () -> new Scanner(token).nextByte(), () -> new Scanner(token).nextInt(), () -> new Scanner(token).useRadix(16).nextLong(),
                () -> new Scanner(token).nextDouble(), () -> new Scanner(token).nextFloat(), () -> new Scanner(token).nextBoolean());
        }
        Scanner lines = new Scanner("a\r\nb\rc\u2028\n  word rest\n 99999999999 x\n  ");
        show("lines", lines::nextLine, lines::nextLine, lines::nextLine, lines::nextLine, lines::hasNextInt, lines::nextInt, lines::nextLine, lines::nextInt, lines::nextLine);
        show("end", lines::hasNext, lines::hasNextLine, lines::nextInt, lines::hasNextLine, lines::next, lines::nextLine, () -> lines.nextInt(99));
        lines.close();
        show("closed", lines::hasNext, lines::nextLine, lines::nextDouble);

        Scanner in = new Scanner(System.in);
        int count = in.nextInt();
        long sum = 0;
        while (count-- > 0) sum += in.nextLong();
        row(sum, in.nextLine(), in.nextLine(), in.nextDouble(), in.next(), in.nextLine());
        while (in.hasNextLine()) row(in.nextLine().length());
        in.close();
        attempt("System.in", () -> System.in.read());
    }
}
