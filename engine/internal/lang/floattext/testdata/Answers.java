import java.io.*;

/** Prints its release, then for each line of bits that double, and its low half as a float, in decimal and hex. */
public class Answers {
    public static void main(String[] args) throws IOException {
        var in = new BufferedReader(new InputStreamReader(System.in));
        var out = new PrintWriter(System.out);
        out.println(Runtime.version().feature());
        for (String line; (line = in.readLine()) != null; ) {
            long bits = Long.parseUnsignedLong(line, 16);
            double d = Double.longBitsToDouble(bits);
            float f = Float.intBitsToFloat((int) bits);
            out.println(d + " " + Double.toHexString(d) + " " + f + " " + Float.toHexString(f));
        }
        out.flush();
    }
}
