// A race: two threads each add 1 to the same field, and it goes up by only 1.
// Every check passes. Type safety does not make a program right.

public class Race extends Thread {
    static int count;

    final boolean careful;

    Race(boolean careful) {
        this.careful = careful;
    }

    static void increment() throws InterruptedException {
        // Even count++ is a read, an add and a write. getstatic copies the value
        // into this thread's own frame, where it can go stale.
        int seen = count;
        // Another thread may run between any two instructions. This pause only
        // makes sure that one does.
        Thread.sleep(100);
        // Compare seen with count on the heap. If they differ, this write wipes
        // out the other thread's work.
        count = seen + 1;
    }

    @Override
    public void run() {
        try {
            if (careful) {
                // monitorenter takes the lock. The second thread to come here must
                // wait until the first has both read and written.
                synchronized (Race.class) {
                    increment();
                }
            } else {
                // Each thread has its own frames. Only the heap is shared.
                increment();
            }
        } catch (InterruptedException e) {
            return;
        }
    }

    static int countWithTwo(boolean careful) throws InterruptedException {
        count = 0;
        Thread first = new Race(careful);
        Thread second = new Race(careful);
        // start makes a new call stack, with run at the bottom, and returns at once.
        first.start();
        second.start();
        // join waits until a thread has ended.
        first.join();
        second.join();
        return count;
    }

    public static void main(String[] args) throws InterruptedException {
        // First with no lock.
        System.out.println(countWithTwo(false));
        // One update was lost. Now the same again, with a lock.
        System.out.println(countWithTwo(true));
    }
}
