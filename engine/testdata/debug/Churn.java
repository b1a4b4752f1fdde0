import java.io.BufferedReader;
import java.io.InputStreamReader;

/** Collections, exceptions, class initialisation, input, threads and the clock in one run. */
public class Churn {
    static class Broken {
        static int value = 1 / shared;
    }

    static int shared;
    static final long[][] kept = new long[4][];

    static int fail(int depth) {
        if (depth == 0) {
            throw new IllegalStateException("bottom");
        }
        return fail(depth - 1) + 1;
    }

    static void race() {
        for (int i = 0; i < 400; i++) {
            shared++;
            synchronized (kept) {
                kept[0][0] += i;
            }
        }
    }

    public static void main(String[] args) throws Exception {
        try {
            System.out.println(Broken.value);
        } catch (ExceptionInInitializerError e) {
            System.err.println(e.getCause().getMessage());
        }
        BufferedReader in = new BufferedReader(new InputStreamReader(System.in));
        for (int i = 0; i < 120; i++) {
            kept[i % 4] = new long[20_000];
            kept[i % 4][i] = System.nanoTime() + new Object().hashCode();
            if (i % 40 == 0) {
                try {
                    fail(3);
                } catch (IllegalStateException e) {
                    System.out.println(in.readLine() + " " + i);
                }
            }
        }
        Thread other = new Thread(Churn::race, "other");
        other.start();
        race();
        Thread.sleep(5);
        other.join();
        System.out.println("shared " + shared);
    }
}
