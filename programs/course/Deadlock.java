// A deadlock: two threads take the same two locks in opposite orders. On java
// this program hangs. Here the machine sees that nobody can move, and says why.

public class Deadlock extends Thread {
    static class Fork {}

    static class Knife {}

    final Object first;
    final Object second;

    Deadlock(String name, Object first, Object second) {
        super(name);
        this.first = first;
        this.second = second;
    }

    @Override
    public void run() {
        // Any object can serve as a lock. This one is free, so monitorenter takes it.
        synchronized (first) {
            // A sleeping thread keeps its locks. Meanwhile the other takes its own first one.
            pause();
            // This lock is held by a thread that will not let go until it gets ours.
            // The cure is an agreed order: everybody takes the fork first.
            synchronized (second) {
                System.out.println("eating");
            }
        }
    }

    static void pause() {
        try {
            Thread.sleep(100);
        } catch (InterruptedException e) {
            return;
        }
    }

    public static void main(String[] args) {
        // One fork and one knife, for two diners who each need both.
        Object fork = new Fork();
        Object knife = new Knife();
        new Deadlock("left", fork, knife).start();
        // The whole mistake is the order of these two arguments.
        new Deadlock("right", knife, fork).start();
    }
}
