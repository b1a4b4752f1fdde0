// releases: 8 17 25
public class Threads extends Probe {
    static final Object lock = new Object();
    static int counter, slot;
    static volatile boolean go;

    static Thread started(Statement body) {
        Thread thread = new Thread(() -> attempt(Thread.currentThread().getName(), body));
        thread.start();
        return thread;
    }

    static void await(Thread thread, Thread.State state) {
        while (thread.getState() != state) Thread.yield();
    }

    static void countAndHandOver() throws InterruptedException {
        Thread[] counters = new Thread[4];
        for (int i = 0; i < counters.length; i++) {
            counters[i] = new Thread("counter") {
                public void run() { for (int n = 0; n < 2000; n++) synchronized (Threads.class) { counter++; } }
            };
            counters[i].start();
        }
        for (Thread thread : counters) thread.join();
        Thread consumer = started(() -> {
            for (int n = 0; n < 5; n++) synchronized (lock) {
                while (slot == 0) lock.wait();
                System.out.print(slot + " ");
                slot = 0;
                lock.notifyAll();
            }
        });
        for (int n = 1; n <= 5; n++) synchronized (lock) {
            synchronized (lock) { while (slot != 0) lock.wait(); }
            slot = n;
            lock.notify();
        }
        consumer.join();
        row(counter, consumer.isAlive(), consumer.getState());
    }

    /** Whoever holds the stream's lock has it to themselves. */
    static void printTogether() throws InterruptedException {
        Thread other = new Thread(() -> System.out.println("second"));
        synchronized (System.out) {
            System.out.print("fir");
            other.start();
            Thread.sleep(5);
            System.out.println("st");
        }
        other.join();
    }

    static void interrupts() throws InterruptedException {
        Thread main = Thread.currentThread();
        for (Statement pause : new Statement[] {() -> Thread.sleep(60_000), () -> { synchronized (lock) { lock.wait(60_000); } }, () -> main.join(60_000)}) {
            Thread thread = started(pause);
            await(thread, Thread.State.TIMED_WAITING);
            thread.interrupt();
            thread.join();
        }
        Thread spinner = started(() -> { while (!Thread.currentThread().isInterrupted()) {} });
        spinner.interrupt();
        spinner.join();
        main.interrupt();
        row(main.isInterrupted(), Thread.interrupted(), Thread.interrupted());
        main.interrupt();
        attempt("early", () -> Thread.sleep(0), () -> Thread.sleep(1));
    }

    static void states() throws InterruptedException {
        Thread thread;
        synchronized (lock) {
            thread = started(() -> { synchronized (lock) { while (!go) lock.wait(); } });
            await(thread, Thread.State.BLOCKED);
            row(Thread.holdsLock(lock), Thread.holdsLock(thread));
        }
        await(thread, Thread.State.WAITING);
        thread.join(5);
        attempt("alive", thread::start, () -> thread.setDaemon(true), () -> thread.setPriority(11), () -> thread.join(-1), () -> Thread.sleep(-1), () -> Thread.holdsLock(null));
        synchronized (lock) {
            go = true;
            lock.notifyAll();
        }
        thread.join();
    }

    public static void main(String[] args) throws InterruptedException {
        Thread main = Thread.currentThread(), fresh = new Thread();
        fresh.join();
        row(main.getName(), main.isDaemon(), main.getPriority(), main.getState(), main.isAlive(), fresh.getName(), fresh.getState(), main == Thread.currentThread(), main.getStackTrace()[1], Thread.activeCount());
        countAndHandOver();
        interrupts();
        states();
        printTogether();

        Thread failing = new Thread() { public void run() { throw new IllegalStateException("in a thread"); } };
        failing.start();
        failing.join();
        Thread handled = new Thread(() -> { throw new Error("handled"); }, "named");
        handled.setUncaughtExceptionHandler((thread, e) -> row(thread.getName(), e));
        handled.start();
        handled.join();

        Thread daemon = new Thread(() -> { while (true) Thread.yield(); });
        daemon.setDaemon(true);
        daemon.start();
        started(() -> { main.join(); row("after main", main.getState()); });
    }
}
