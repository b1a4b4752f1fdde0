// Stack traces, StackWalker, the machine's own exceptions, shutdown hooks and an uncaught exception.
import java.util.*;

public class Traces {
    static class Broken { static int value = Integer.parseInt("x"); }
    static class Custom extends RuntimeException { Custom(Throwable cause) { super("custom", cause); } }
    static int depth;
    static void recurse() { depth++; recurse(); }
    static Class<?> caller() { return StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE).getCallerClass(); }
    static void walk(int levels) {
        if (levels > 0) { walk(levels - 1); return; }
        List<String> frames = StackWalker.getInstance().walk(s -> s.map(f -> f + " " + f.getMethodName() + " " + f.getByteCodeIndex()).toList());
        System.out.println(frames.size() + " " + frames.get(0) + " " + frames.get(frames.size() - 1));
    }
    static void attempt(Runnable action) {
        try { action.run(); } catch (Throwable t) { t.printStackTrace(System.out); }
    }

    public static void main(String[] args) throws Exception {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> System.out.println("hook")));
        int[][] rows = new int[2][];
        Object text = "text";
        attempt(() -> rows[1][0]++);
        attempt(() -> rows[2] = null);
        attempt(() -> System.out.println(1 / rows.length / depth));
        attempt(() -> System.out.println((Integer) text));
        attempt(() -> System.out.println((Traces) text));
        attempt(() -> List.of(1).forEach(n -> new ArrayList<String>().get(n)));
        attempt(() -> { throw new NullPointerException(); });
        attempt(() -> System.out.println(Broken.value));
        try { System.out.println(Broken.value); } catch (NoClassDefFoundError e) { System.out.println(e); }
        try { recurse(); } catch (StackOverflowError e) { System.out.println(e.getStackTrace().length + " " + e.getStackTrace()[0].getMethodName()); }
        walk(100);
        System.out.println(caller() + " " + Thread.currentThread().getStackTrace()[1]);
        Thread worker = new Thread(() -> { throw new Custom(null); }, "worker");
        worker.start();
        worker.join();
        Thread handled = new Thread(() -> rows[0][0]++);
        handled.setUncaughtExceptionHandler((t, e) -> System.out.println(t.getName() + " " + e.getClass()));
        handled.start();
        handled.join();
        try (AutoCloseable resource = () -> { throw new Error("closing"); }) {
            throw new Custom(new ArithmeticException("cause"));
        }
    }
}
