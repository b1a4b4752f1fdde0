// The library methods that run as natives, on seeded random input and at their edges.
import java.math.BigInteger;
import java.nio.charset.StandardCharsets;
import java.util.*;
import java.util.function.Supplier;

public class Intrinsics {
    static final Random random = new Random(5);
    static final Map<String, Long> digests = new TreeMap<>();

    static void note(String subject, Supplier<Object> body) {
        String result;
        try { result = Arrays.deepToString(new Object[] {body.get()}); } catch (RuntimeException e) { result = e.toString(); }
        long digest = digests.getOrDefault(subject, 0L);
        for (char c : result.toCharArray()) digest = digest * 1_000_003 + c;
        digests.put(subject, digest);
    }

    static String text() {
        String alphabet = random.nextInt(3) == 0 ? "ab\u00e9\u4e16\ud83d\ude00" : "ab\u00e9";
        char[] chars = new char[random.nextInt(random.nextBoolean() ? 3 : 12)];
        for (int i = 0; i < chars.length; i++) chars[i] = alphabet.charAt(random.nextInt(alphabet.length()));
        return new String(chars);
    }

    public static void main(String[] args) {
        long[] edges = {0, 1, -1, 127, 128, -128, -129, Integer.MIN_VALUE, Integer.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE};
        for (int round = 0; round < 400; round++) {
            String a = text(), b = text(), absent = round % 50 == 0 ? null : b;
            int at = random.nextInt(8) - 1;
            long n = round < edges.length ? edges[round] : random.nextLong() >> random.nextInt(64);
            int i = (int) n;
            note("compare", () -> List.of(a.equals(absent), a.equals(new String(a)), a.equals(at), a.compareTo(absent), a.hashCode(), a.hashCode()));
            note("search", () -> List.of(a.indexOf(absent), a.indexOf(b, at), a.indexOf('b', at), a.indexOf(0x4e16), a.indexOf(0x1F600), a.startsWith(b, at)));
            note("chars", () -> List.of(a.length(), a.isEmpty(), (int) a.charAt(at), a.substring(at).toCharArray().length));
            note("builder", () -> new StringBuilder(at + 1).append(a).append(absent).append(i).append(n).append('c').append((char) i).append(b).toString());
            note("bytes", () -> new Object[] {a.getBytes(StandardCharsets.UTF_8), new String(a.getBytes(StandardCharsets.ISO_8859_1), StandardCharsets.UTF_8)});
            note("numbers", () -> List.of(Integer.toString(i), Long.toString(n), Integer.bitCount(i), Long.bitCount(n), Integer.numberOfLeadingZeros(i), Long.numberOfLeadingZeros(n),
                Integer.numberOfTrailingZeros(i), Long.numberOfTrailingZeros(n), Math.multiplyHigh(n, ~n), Math.min(i, at), Math.max(i, at)));
            note("boxes", () -> List.of(Integer.valueOf(i) == Integer.valueOf(i), Integer.valueOf(i).equals(at), Integer.valueOf(i).equals(n), Integer.valueOf(i).compareTo(at)));
            byte[] left = a.getBytes(StandardCharsets.UTF_16), right = (a + b).getBytes(StandardCharsets.UTF_16);
            note("arrays", () -> List.of(Arrays.mismatch(left, right), Arrays.equals(left, right), Arrays.hashCode(right), Arrays.compare(a.toCharArray(), b.toCharArray()),
                Arrays.mismatch(a.chars().toArray(), (a + b).chars().toArray()), Arrays.hashCode(a.chars().toArray()), Objects.checkIndex(at, 5)));
            note("fill", () -> {
                byte[] bytes = new byte[at]; char[] chars = new char[at]; int[] ints = new int[at]; long[] longs = new long[at];
                double[] doubles = new double[at]; boolean[] flags = at == 6 ? null : new boolean[at];
                Arrays.fill(bytes, (byte) i); Arrays.fill(chars, (char) i); Arrays.fill(ints, i); Arrays.fill(longs, n); Arrays.fill(doubles, n / 3.0); Arrays.fill(flags, i > 0);
                return new Object[] {bytes, chars, ints, longs, doubles, flags, Arrays.hashCode(chars), Arrays.hashCode(ints), Arrays.hashCode((int[]) null)};
            });
            note("encode", () -> StandardCharsets.UTF_8.encode(java.nio.CharBuffer.wrap((a + b).toCharArray())).hashCode() + " " + a.getBytes(StandardCharsets.US_ASCII).length);
            if (round % 8 > 0) continue;
            BigInteger x = new BigInteger(1 + random.nextInt(900), random), y = new BigInteger(1 + random.nextInt(300), random).setBit(0);
            note("big", () -> List.of(x.multiply(y), x.pow(2), x.modPow(y, y.shiftLeft(3).setBit(0)), x.shiftRight(at + 40)));
        }
        digests.forEach((subject, digest) -> System.out.println(subject + " " + digest));
    }
}
