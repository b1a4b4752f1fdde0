// What ordinary programs use: collections, streams, formatting, scanning, logging, timers and the runtime.
import java.io.*;
import java.math.*;
import java.text.*;
import java.time.*;
import java.util.*;
import java.util.function.*;
import java.util.logging.*;
import java.util.random.*;
import java.util.stream.*;

public class Everyday {
    enum Suit { CLUBS, HEARTS, SPADES }
    record Card(Suit suit, int rank) {}

    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }

    public static void main(String[] args) throws Exception {
        List<Card> deck = Arrays.stream(Suit.values()).flatMap(s -> IntStream.rangeClosed(1, 4).mapToObj(r -> new Card(s, r))).collect(Collectors.toList());
        Collections.shuffle(deck, new Random(7));
        show(deck.subList(0, 3), deck.stream().collect(Collectors.groupingBy(Card::suit, () -> new EnumMap<>(Suit.class), Collectors.summarizingInt(Card::rank))));
        show(EnumSet.complementOf(EnumSet.of(Suit.HEARTS)), BitSet.valueOf(new long[] {0b1011}), new StringJoiner("|", "<", ">").add("a").add("b"));
        show(Optional.of(3).map(((Function<Integer, Integer>) n -> n + 1).andThen(n -> n * n)), new SplittableRandom(1).ints(3, 0, 10).toArray());
        show(RandomGeneratorFactory.of("L64X128MixRandom").create(1L).nextInt(1000), RandomGenerator.getDefault().getClass().getSimpleName());
        System.out.printf("%-6s|%08.3f|%,d|%e|%x|%b|%c|%10.2s|%%%n", "ab", Math.PI, 1234567890123L, 1e-7, -1, null, 0x263A, "xyz");
        Scanner scanner = new Scanner("12 3.5 true rest of line\n1,000");
        show(scanner.nextInt(), scanner.nextDouble(), scanner.nextBoolean(), scanner.nextLine(), scanner.nextLong(), scanner.hasNext());
        show(new DecimalFormat("#,##0.00").format(-1234.567), NumberFormat.getPercentInstance().format(.256), NumberFormat.getCompactNumberInstance().format(12_000));
        SimpleDateFormat format = new SimpleDateFormat("EEE, d MMM yyyy HH:mm zzz");
        format.setTimeZone(TimeZone.getTimeZone("America/New_York"));
        show(format.format(new Date(1_000_000_000_000L)), new GregorianCalendar(2024, 1, 29).get(Calendar.DAY_OF_YEAR), Period.between(LocalDate.EPOCH, LocalDate.of(2000, 2, 3)));
        show(Currency.getInstance(Locale.JAPAN), Locale.FRANCE.getDisplayCountry(), Collator.getInstance().compare("a", "B"), ZoneId.systemDefault().equals(TimeZone.getDefault().toZoneId()), ZoneId.systemDefault());
        show(BigInteger.valueOf(3).pow(900).mod(BigInteger.TEN.pow(30)), BigInteger.TEN.pow(40).nextProbablePrime(), BigInteger.valueOf(7).modPow(BigInteger.TEN.pow(20), BigInteger.TWO.pow(89).subtract(BigInteger.ONE)));
        show("a\n  b\n".indent(1).stripIndent().lines().toList(), "ßİ".toUpperCase().toLowerCase(Locale.ROOT).codePoints().toArray(), "x1y22".replaceAll("(\\d+)", "<$1>"));
        show(Double.toHexString(.1), Float.parseFloat("1e-45"), Math.floorMod(-7, 3), Math.fma(.1, 10, -1), Long.toUnsignedString(-1, 36), Math.hypot(3, 4), Math.IEEEremainder(7, 4));

        Properties properties = new Properties();
        properties.load(new StringReader("key = v\\u00e9"));
        show(properties, System.getProperty("java.specification.version").equals("" + Runtime.version().feature()), System.lineSeparator(), Locale.getDefault().getLanguage());
        Runtime runtime = Runtime.getRuntime();
        show(runtime.availableProcessors() > 0, runtime.freeMemory() <= runtime.totalMemory(), runtime.totalMemory() <= runtime.maxMemory());
        Logger logger = Logger.getLogger("everyday");
        logger.setUseParentHandlers(false);
        logger.addHandler(new StreamHandler() {
            @Override public void publish(LogRecord r) { show(r.getLevel(), r.getSourceClassName(), r.getSourceMethodName(), r.getMessage()); }
        });
        logger.warning("logged");
        Timer timer = new Timer();
        timer.schedule(new TimerTask() { public void run() { show("timer"); timer.cancel(); } }, 20);
    }
}
