// Charsets, locales, time zones, digests and buffers: what needs the JDK's data files and other modules.
import java.math.*;
import java.nio.*;
import java.nio.charset.*;
import java.security.*;
import java.text.*;
import java.time.*;
import java.time.format.*;
import java.util.*;

public class Text {
    public static void main(String[] args) throws Exception {
        String text = "Grüße, 世界 😀";
        for (String name : List.of("UTF-8", "UTF-16", "ISO-8859-1", "windows-1252", "Shift_JIS", "IBM037"))
            System.out.println(name + " " + HexFormat.of().formatHex(text.getBytes(Charset.forName(name))));
        System.out.println(text.toUpperCase() + " " + Normalizer.normalize(text, Normalizer.Form.NFD).length() + " " + Character.getName(0x1F600));
        System.out.printf(Locale.GERMANY, "%,.2f %tB%n", 1234567.891, LocalDate.of(2020, 3, 1));
        System.out.println(NumberFormat.getCurrencyInstance(Locale.US).format(12.5) + " " + MessageFormat.format("{0} has {1,number,#.#}", "x", 1.25));
        ZonedDateTime paris = Instant.ofEpochSecond(1_600_000_000).atZone(ZoneId.of("Europe/Paris"));
        System.out.println(paris.plusMonths(2) + " " + paris.format(DateTimeFormatter.ofPattern("EEEE d MMMM", Locale.FRENCH)));
        System.out.println(LocalDate.now().getYear() > 2000);
        System.out.println(Base64.getEncoder().encodeToString(MessageDigest.getInstance("SHA-256").digest(text.getBytes(StandardCharsets.UTF_8))));
        System.out.println(UUID.randomUUID().version() + " " + new BigDecimal(2).sqrt(new MathContext(30)) + " " + BigInteger.TWO.pow(127).subtract(BigInteger.ONE).isProbablePrime(10));
        System.out.println(Math.sin(1) + " " + Math.pow(2, .5) + " " + StrictMath.log(10) + " " + Math.cbrt(27) + " " + new Random(1).nextGaussian());
        for (ByteBuffer buffer : List.of(ByteBuffer.allocate(32), ByteBuffer.allocateDirect(32))) {
            buffer.put((byte) 1).putLong(-2).putDouble(.5).order(ByteOrder.LITTLE_ENDIAN).putInt(7).flip().order(ByteOrder.BIG_ENDIAN);
            int[] ints = new int[5];
            buffer.asIntBuffer().get(ints);
            System.out.println(Arrays.toString(ints) + " " + buffer.getLong(1) + " " + buffer.getDouble(9));
        }
        System.out.println(Arrays.mismatch(new long[] {1, 2, 3}, new long[] {1, 2, 4}) + " " + java.sql.Date.valueOf("2020-02-03").toLocalDate());
    }
}
