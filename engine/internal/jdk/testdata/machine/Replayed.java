// Touches each kind of state that the library keeps: threads, files, the clock, entropy, off-heap memory, loaders, handles.
import java.lang.invoke.*;
import java.lang.ref.*;
import java.lang.reflect.Proxy;
import java.nio.ByteBuffer;
import java.nio.file.*;
import java.security.SecureRandom;
import java.time.Instant;
import java.util.*;
import java.util.concurrent.*;

public class Replayed {
    static int racy;

    public static void main(String[] args) throws Throwable {
        Path file = Path.of(args[0], "note");
        ExecutorService pool = Executors.newFixedThreadPool(3);
        List<Future<Long>> times = new ArrayList<>();
        for (int i = 0; i < 6; i++) times.add(pool.submit(() -> {
            for (int n = 0; n < 3000; n++) racy++;
            Thread.sleep(1);
            return System.nanoTime();
        }));
        Files.writeString(file, Instant.now() + " " + new SecureRandom().nextLong() + " " + new Random().nextInt());
        for (Future<Long> time : times) System.out.println(time.get());
        pool.shutdown();
        ByteBuffer direct = ByteBuffer.allocateDirect(200).put(Files.readAllBytes(file));
        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Reference<Object> weak = new WeakReference<>(ByteBuffer.allocateDirect(10), queue);
        System.gc();
        System.out.println(racy + " " + direct.flip().hashCode() + " " + (queue.remove() == weak) + " " + ByteBuffer.allocateDirect(8).getLong());
        Runnable proxy = (Runnable) Proxy.newProxyInstance(new ClassLoader() {}, new Class<?>[] {Runnable.class}, (self, method, values) -> {
            System.out.println(StackWalker.getInstance().walk(frames -> frames.count()) + " " + Object.class.getResourceAsStream("Object.class").read());
            return null;
        });
        MethodHandles.lookup().findVirtual(Runnable.class, "run", MethodType.methodType(void.class)).bindTo(proxy).invoke();
        System.out.println("done");
    }
}
