/** Two threads that each hold the lock that the other wants. */
public class Stuck {
    static void lock(Object first, Object second) {
        synchronized (first) {
            try {
                Thread.sleep(10);
            } catch (InterruptedException e) {
                return;
            }
            synchronized (second) {
                System.out.println("both");
            }
        }
    }

    public static void main(String[] args) {
        Object a = new Object(), b = new Object();
        new Thread(() -> lock(b, a), "other").start();
        lock(a, b);
    }
}
