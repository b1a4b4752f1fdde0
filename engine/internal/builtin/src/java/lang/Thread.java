package java.lang;

public class Thread implements Runnable {
    public static final int MIN_PRIORITY = 1, NORM_PRIORITY = 5, MAX_PRIORITY = 10;

    public enum State { NEW, RUNNABLE, BLOCKED, WAITING, TIMED_WAITING, TERMINATED }

    public interface UncaughtExceptionHandler {
        void uncaughtException(Thread thread, Throwable thrown);
    }

    private static int unnamed; // how many threads have been given a number for a name
    private static long created;
    private static UncaughtExceptionHandler defaultHandler;

    private final Runnable task;
    private final long id;
    private String name;
    private int priority;
    private boolean daemon, started, interrupted;
    private UncaughtExceptionHandler handler;

    public Thread() { this(null, nextName()); }
    public Thread(Runnable task) { this(task, nextName()); }
    public Thread(String name) { this(null, name); }

    public Thread(Runnable task, String name) {
        this.task = task;
        this.name = checkName(name);
        id = nextId();
        daemon = currentThread().daemon;
        priority = currentThread().priority;
    }

    private static synchronized String nextName() { return "Thread-" + unnamed++; }
    private static synchronized long nextId() { return 2 + created++; } // the main thread is 1

    private static String checkName(String name) {
        if (name == null) throw new NullPointerException("name cannot be null");
        return name;
    }

    public static native Thread currentThread();
    public static native int activeCount();
    public static native void yield();
    public static native void sleep(long millis) throws InterruptedException;
    public static native boolean holdsLock(Object object);
    public static void onSpinWait() {}
    public static void dumpStack() { new Exception("Stack trace").printStackTrace(); }

    public static boolean interrupted() {
        Thread current = currentThread();
        if (!current.interrupted) return false;
        current.interrupted = false;
        return true;
    }

    public static void sleep(long millis, int nanos) throws InterruptedException { sleep(roundUp(millis, nanos)); }

    static long roundUp(long millis, int nanos) {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        if (nanos < 0 || nanos > 999_999) throw new IllegalArgumentException("nanosecond timeout value out of range");
        return nanos > 0 && millis < Long.MAX_VALUE ? millis + 1 : millis;
    }

    public synchronized void start() {
        if (started) throw new IllegalThreadStateException();
        started = true;
        launch();
    }

    private native void launch();

    public void run() {
        if (task != null) task.run();
    }

    public native void interrupt();
    public boolean isInterrupted() { return interrupted; }
    public final native boolean isAlive();
    public State getState() { return State.values()[stateOrdinal()]; }
    private native int stateOrdinal();
    public native StackTraceElement[] getStackTrace();

    public final void join() throws InterruptedException { join(0); }
    public final void join(long millis, int nanos) throws InterruptedException { join(roundUp(millis, nanos)); }

    /** A thread that ends notifies all that wait on its object. */
    public final synchronized void join(long millis) throws InterruptedException {
        if (millis < 0) throw new IllegalArgumentException("timeout value is negative");
        while (millis == 0 && isAlive()) wait(0);
        for (long start = System.nanoTime(), left = millis; left > 0 && isAlive(); ) {
            wait(left);
            left = millis - (System.nanoTime() - start) / 1_000_000;
        }
    }

    public final String getName() { return name; }
    public final void setName(String name) { this.name = checkName(name); }
    public long getId() { return id; }
    public final long threadId() { return id; }
    public final boolean isVirtual() { return false; }
    public final boolean isDaemon() { return daemon; }
    public final int getPriority() { return priority; }

    public final void setDaemon(boolean daemon) {
        if (isAlive()) throw new IllegalThreadStateException();
        this.daemon = daemon;
    }

    /** The scheduler takes no notice of priorities. */
    public final void setPriority(int priority) {
        if (priority < MIN_PRIORITY || priority > MAX_PRIORITY) throw new IllegalArgumentException();
        if (!hasEnded()) this.priority = priority;
    }

    private boolean hasEnded() { return started && !isAlive(); }

    public String toString() {
        return "Thread[" + (Release.isRecent() ? "#" + id + "," : "") + name + "," + priority + "," + (hasEnded() ? "" : "main") + "]";
    }

    protected Object clone() throws CloneNotSupportedException { throw new CloneNotSupportedException(); }

    public void setUncaughtExceptionHandler(UncaughtExceptionHandler handler) { this.handler = handler; }
    public static void setDefaultUncaughtExceptionHandler(UncaughtExceptionHandler handler) { defaultHandler = handler; }
    public static UncaughtExceptionHandler getDefaultUncaughtExceptionHandler() { return defaultHandler; }

    /** The machine calls this in a thread whose last frame an exception has left. */
    private static void reportUncaught(Throwable thrown) {
        Thread thread = currentThread();
        UncaughtExceptionHandler handler = thread.handler != null ? thread.handler : defaultHandler;
        try {
            if (handler != null) {
                handler.uncaughtException(thread, thrown);
            } else {
                System.err.print("Exception in thread \"" + thread.name + "\" ");
                thrown.printStackTrace(System.err);
            }
        } catch (Throwable again) {
            System.err.println("\nException: " + again.getClass().getName()
                + " thrown from the UncaughtExceptionHandler in thread \"" + thread.name + "\"");
        }
    }
}
