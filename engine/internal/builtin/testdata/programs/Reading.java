// releases: 17
import java.io.*;

public class Reading extends Probe {
    /** Gives its bytes one at a time, so that sequences and line ends are split between reads. */
    static InputStream trickle(String text) {
        byte[] bytes = text.getBytes();
        return new InputStream() {
            int at;
            public int read() { return at < bytes.length ? bytes[at++] & 0xff : -1; }
            public int read(byte[] into, int offset, int length) throws IOException { return super.read(into, offset, Math.min(length, 1)); }
        };
    }

    public static void main(String[] args) throws IOException {
        byte[] two = new byte[2];
        row(System.in.read(), System.in.read(two), two, System.in.readNBytes(2));
        try (BufferedReader in = new BufferedReader(new InputStreamReader(System.in))) {
            row(in.readLine(), in.read(), in.readLine());
            for (String line; (line = in.readLine()) != null; ) row(line.length() > 99 ? line.hashCode() : line);
            row(in.readLine(), in.read());
            in.close();
            attempt("closed", in::readLine, () -> new BufferedReader(in, 0));
        }
        BufferedReader slow = new BufferedReader(new InputStreamReader(trickle("a\u20ac\r\n\ud83d\ude00\r\r\nend")), 2);
        show("slow", slow::readLine, slow::read, slow::readLine, slow::readLine, slow::readLine, slow::readLine);
        System.setIn(trickle("41 1"));
        java.util.Scanner numbers = new java.util.Scanner(System.in);
        row(numbers.nextInt() + numbers.nextInt(), trickle("all").readAllBytes(), trickle("copied\n").transferTo(System.out));
    }
}
