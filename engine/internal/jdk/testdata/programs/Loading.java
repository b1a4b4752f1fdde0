// Modules, loaders, resources, services and weak references.
import java.lang.invoke.*;
import java.lang.ref.*;
import java.net.*;
import java.util.*;
import java.util.concurrent.*;

public class Loading {
    public static class Plugin implements Callable<String> {
        public String call() { return (getClass().getClassLoader() == ClassLoader.getSystemClassLoader()) + " " + getClass().isHidden(); }
    }
    static Object make(Class<?> type) throws Exception { return ((Callable<?>) type.getConstructor().newInstance()).call(); }

    public static void main(String[] args) throws Exception {
        ClassLoader app = Loading.class.getClassLoader();
        System.out.println(app.getName() + " " + app.getParent().getName() + " " + (Thread.currentThread().getContextClassLoader() == app));
        System.out.println(String.class.getModule() + " " + int[].class.getModule() + " " + Loading.class.getModule().isNamed() + " " + String.class.getPackage());
        System.out.println(java.sql.Date.class.getModule() + " " + java.sql.Date.class.getClassLoader().getName() + " " + Loading[].class.getClassLoader().getName());
        System.out.println(Object.class.getResource("Object.class") + " " + Object.class.getResourceAsStream("Object.class").read() + " " + app.getResource("absent"));
        System.out.println(ServiceLoader.load(java.nio.file.spi.FileSystemProvider.class).stream().map(p -> p.type().getSimpleName()).sorted().toList());
        URL home = Loading.class.getProtectionDomain().getCodeSource().getLocation();
        try (URLClassLoader isolated = new URLClassLoader(new URL[] {home}, null)) {
            System.out.println(make(isolated.loadClass("Loading$Plugin")) + " " + make(Plugin.class));
        }
        byte[] plugin = app.getResourceAsStream("Loading$Plugin.class").readAllBytes();
        System.out.println(make(MethodHandles.lookup().defineHiddenClass(plugin, true).lookupClass()));
        try { Class.forName("Loading", false, null); } catch (ClassNotFoundException e) { System.out.println(e); }

        ReferenceQueue<Object> queue = new ReferenceQueue<>();
        Object kept = new Object();
        Reference<Object> strong = new WeakReference<>(kept, queue), weak = new WeakReference<>(new Object(), queue), soft = new SoftReference<>(new Object());
        CountDownLatch cleaned = new CountDownLatch(1);
        Cleaner.create().register(new Object(), cleaned::countDown);
        Map<Object, String> cache = new WeakHashMap<>();
        cache.put(kept, "kept");
        cache.put(new Object(), "dropped");
        System.gc();
        System.out.println((queue.remove(5000) == weak) + " " + weak.get() + " " + (strong.get() == kept) + " " + (soft.get() != null) + " " + cleaned.await(5, TimeUnit.SECONDS));
        while (cache.size() > 1) Thread.sleep(10);
        System.out.println(cache.values() + " " + strong.refersTo(kept));
    }
}
