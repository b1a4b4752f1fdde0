// java.util.concurrent, thread states, interrupts and timers.
import java.util.*;
import java.util.concurrent.*;
import java.util.concurrent.atomic.*;
import java.util.concurrent.locks.*;
import java.util.stream.*;

public class Concurrency {
    interface Blocking { void run() throws InterruptedException; }
    static void interruptIn(Thread.State state, Blocking body) throws Exception {
        Thread t = new Thread(() -> {
            try { body.run(); } catch (InterruptedException e) { System.out.println(state + " " + e + " " + Thread.interrupted()); }
        });
        t.start();
        while (t.getState() != state) Thread.yield();
        System.out.println(t.getStackTrace().length > 0);
        t.interrupt();
        t.join();
        System.out.println(t.getState() + " " + t.isAlive());
    }

    public static void main(String[] args) throws Exception {
        Object lock = new Object();
        interruptIn(Thread.State.TIMED_WAITING, () -> Thread.sleep(60_000));
        interruptIn(Thread.State.WAITING, () -> { synchronized (lock) { lock.wait(); } });
        interruptIn(Thread.State.WAITING, () -> new CountDownLatch(1).await());
        try { lock.notify(); } catch (IllegalMonitorStateException e) { System.out.println(e); }
        ExecutorService pool = Executors.newFixedThreadPool(3);
        BlockingQueue<Integer> queue = new ArrayBlockingQueue<>(2);
        LongAdder total = new LongAdder();
        ConcurrentMap<Integer, Integer> counts = new ConcurrentSkipListMap<>();
        CyclicBarrier barrier = new CyclicBarrier(3, () -> System.out.println("met"));
        List<Future<Integer>> workers = new ArrayList<>();
        for (int i = 0; i < 3; i++) workers.add(pool.submit(() -> {
            barrier.await();
            for (int n = 0; n < 100; n++) { int v = queue.take(); total.add(v); counts.merge(v % 4, 1, Integer::sum); }
            return 1;
        }));
        for (int i = 0; i < 300; i++) queue.put(i);
        for (Future<Integer> f : workers) f.get();
        pool.shutdown();
        System.out.println(total + " " + counts + " " + pool.awaitTermination(5, TimeUnit.SECONDS));
        System.out.println(CompletableFuture.supplyAsync(() -> 6).thenCombine(CompletableFuture.supplyAsync(() -> 7), (a, b) -> a * b).get());
        try { new CompletableFuture<>().orTimeout(20, TimeUnit.MILLISECONDS).join(); } catch (CompletionException e) { System.out.println(e.getCause()); }
        System.out.println(IntStream.range(0, 5000).parallel().boxed().collect(Collectors.groupingByConcurrent(n -> n % 3, Collectors.counting())));
        ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
        long start = System.nanoTime();
        System.out.println(timer.schedule(() -> System.nanoTime() - start >= 30_000_000, 30, TimeUnit.MILLISECONDS).get());
        timer.shutdownNow();
        StampedLock stamped = new StampedLock();
        stamped.writeLock();
        System.out.println(stamped.tryReadLock(5, TimeUnit.MILLISECONDS) + " " + new Semaphore(0).tryAcquire(5, TimeUnit.MILLISECONDS));
        LockSupport.parkUntil(System.currentTimeMillis() + 5);
        AtomicBoolean flag = new AtomicBoolean();
        AtomicReferenceArray<String> cells = new AtomicReferenceArray<>(2);
        System.out.println(flag.compareAndSet(false, true) + " " + cells.compareAndSet(1, null, "x") + " " + cells + " " + (ThreadLocalRandom.current().nextInt(5) < 5));
        InheritableThreadLocal<String> local = new InheritableThreadLocal<>();
        local.set("inherited");
        Thread daemon = new Thread(() -> { while (true) LockSupport.park(); });
        daemon.setDaemon(true);
        daemon.start();
        Thread main = Thread.currentThread();
        new Thread(() -> {
            try { main.join(); } catch (InterruptedException e) { throw new AssertionError(e); }
            System.out.println("after " + main.getName() + " " + local.get() + " " + Thread.currentThread().getThreadGroup().getName());
            System.exit(7);
        }).start();
    }
}
