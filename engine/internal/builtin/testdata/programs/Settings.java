// releases: 17, with -ea -Dgreeting=hello
public class Settings extends Probe {
    public static void main(String[] args) throws Exception {
        attempt("assert", () -> { assert args.length > 0; }, () -> { assert args.length > 0 : 42L; });
        row(Settings.class.desiredAssertionStatus(), String.class.desiredAssertionStatus(), System.getProperty("greeting"), System.getProperty("unset"), System.getProperty("unset", "default"));
        row(System.setProperty("greeting", "bye"), System.getProperty("greeting"), System.clearProperty("greeting"), System.getProperty("greeting"), System.getProperty("line.separator"));
        row(System.setProperty("n", "0x10"), Integer.getInteger("n"), Long.getLong("n", 1), Integer.getInteger("unset", 7), Boolean.getBoolean("n"), System.getProperty("java.version") != null);
        attempt("key", () -> System.getProperty(""), () -> System.getProperty(null));
        long millis = System.currentTimeMillis(), nanos = System.nanoTime();
        Thread.sleep(20);
        System.gc();
        row(millis > 1_000_000_000_000L, System.currentTimeMillis() - millis >= 19, System.nanoTime() - nanos >= 20_000_000);

        System.out.print(true); System.out.print('c'); System.out.print(1); System.out.print(2L); System.out.print(3f); System.out.print(4d);
        System.out.print(new char[] {'5'}); System.out.print((String) null); System.out.print((Object) null); System.out.println();
        System.out.println(false); System.out.println('\u00e9'); System.out.println(-1); System.out.println(Long.MIN_VALUE); System.out.println(1e10f); System.out.println(1e-10);
        System.out.println(new char[] {'\u4e16'}); System.out.println((String) null); System.out.println(new Object() { public String toString() { return null; } });
        System.out.print('\ud83d'); System.out.print('\ude00'); System.out.print("\ud83d"); System.out.println("x\ude00\ud83d");
        System.out.append('a').append(null).append("bcd", 1, 2).write(0x141);
        System.out.write(new byte[] {'x', 'y', '\n'});
        System.err.println("to standard error");
        java.io.PrintStream out = System.out;
        System.setOut(System.err);
        System.out.println("redirected");
        out.close();
        out.println("lost");
        System.err.println(out.checkError());
        try {
            System.exit(7);
        } finally {
            System.err.println("not reached");
        }
    }
}
