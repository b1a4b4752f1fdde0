import java.util.concurrent.Callable;

/** Prints what a piece of code gives or throws. */
class Show {
    interface Act { void run() throws Exception; }

    static void show(String label, Callable<?> code) {
        Object outcome;
        try {
            outcome = code.call();
        } catch (Exception e) {
            outcome = e;
        }
        System.out.println(label + ": " + String.valueOf(outcome).replace(System.getProperty("user.dir"), "$PWD"));
    }

    static void act(String label, Act code) {
        show(label, () -> { code.run(); return "done"; });
    }
}
