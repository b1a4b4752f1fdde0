// The corners where a JVM's natives decide: the messages of their errors, names of generated classes, loaders that misbehave.
import java.io.*;
import java.lang.invoke.*;
import java.lang.reflect.*;
import java.util.*;
import java.util.function.*;
import static java.lang.invoke.MethodType.methodType;

public class Edges {
    interface Step { Object run() throws Throwable; }
    interface Named { default String name() { return "default"; } private void secret() {} static void shared() {} }
    public static class Payload implements Named { public static int count = 3; public String toString() { return "payload"; } static long twice(long n) { return 2 * n; } }
    static class Failing { static { if (true) throw new IllegalStateException("clinit"); } static void touch() {} }
    static class Cause extends Exception { Throwable cause; int depth; String name; }
    static class Worker extends Thread { String name = "own"; boolean interrupted, daemon = true; }
    enum Colour { RED }
    record Point(int x) {}

    static class Definer extends ClassLoader {
        Definer() { super("definer", null); }
        Class<?> define(String name, byte[] bytes) { return defineClass(name, bytes, 0, bytes.length); }
        Class<?> known(String name) { return findLoadedClass(name); }
    }

    static byte[] bytesOf(String name) throws IOException { return Edges.class.getResourceAsStream(name + ".class").readAllBytes(); }

    static void show(Step step) {
        String text;
        try { text = Arrays.deepToString(new Object[] {step.run()}); } catch (Throwable t) { text = t + " <- " + t.getCause(); }
        System.out.println(text.replaceAll("0x\\p{XDigit}+|@\\p{XDigit}+|\\$\\d+", "#"));
    }

    static void showClass(Step step) { show(() -> { try { return step.run(); } catch (Throwable t) { return t.getClass(); } }); }

    public static void main(String[] args) throws Exception {
        for (String name : List.of("Absent", "a.b.Absent", "int", "[I", "[[Ljava.lang.String;", "[La.Absent;", "[V", "Ljava.lang.String;", "java/lang/String"))
            show(() -> Class.forName(name));
        show(() -> Class.forName("a.Absent", false, null));
        show(() -> Class.forName("java.sql.Date", false, null));
        show(() -> Class.forName("a.Absent", false, new Definer()));
        show(() -> Class.forName("[Ljava.util.List;", false, new Definer()));
        show(() -> ClassLoader.getPlatformClassLoader().loadClass("Edges"));
        show(() -> ClassLoader.getSystemClassLoader().loadClass("[I"));
        show(() -> ClassLoader.getSystemClassLoader().loadClass("java/lang/String"));
        show(() -> Class.forName("Edges$Failing"));
        show(() -> { try { return Class.forName("Edges$Failing"); } catch (NoClassDefFoundError e) { return e.getMessage(); } });

        byte[] named = bytesOf("Edges$Named"), payload = bytesOf("Edges$Payload");
        showClass(() -> new Definer().define("Other", named));
        show(() -> new Definer().define("Edges$Payload", payload));
        showClass(() -> new Definer().define(null, new byte[] {1, 2, 3, 4, 5, 6, 7, 8}));
        showClass(() -> { byte[] future = named.clone(); future[7] = 100; return new Definer().define(null, future); });
        showClass(() -> { Definer d = new Definer(); d.define(null, named); return d.define(null, named); });
        Definer definer = new Definer();
        definer.define(null, named);
        Class<?> twin = definer.define(null, payload);
        show(() -> List.of(twin == Payload.class, definer.known("Edges$Payload") == twin, twin.getModule().isNamed(), twin.arrayType().getClassLoader() == definer));
        showClass(() -> (Payload) twin.getConstructor().newInstance());
        show(() -> twin.getDeclaringClass());
        show(() -> twin.getNestHost());

        Supplier<Object> lambda = () -> null;
        show(() -> List.of(lambda.getClass().getName(), lambda.getClass().isSynthetic(), lambda.getClass().isHidden(), lambda.getClass().getNestHost(), lambda.getClass().getInterfaces()));
        show(() -> Proxy.newProxyInstance(Edges.class.getClassLoader(), new Class<?>[] {Runnable.class}, (p, m, a) -> null).getClass().getModule());
        show(() -> Proxy.newProxyInstance(null, new Class<?>[] {Comparable.class}, (p, m, a) -> { throw new IOException("checked"); }).toString());
        show(() -> List.of(void.class.getModifiers(), int[].class.descriptorString()));

        Method twice = Payload.class.getDeclaredMethod("twice", long.class);
        show(() -> twice.invoke(null));
        show(() -> twice.invoke(null, "text"));
        showClass(() -> twice.invoke(null, (Object) null));
        show(() -> Payload.class.getMethod("toString").invoke("text"));
        show(() -> Payload.class.getConstructor().newInstance(1));
        show(() -> Named.class.getMethod("name").invoke(new Payload()));
        show(() -> Failing.class.getDeclaredMethod("touch").getModifiers());
        show(() -> { Constructor<?> c = Colour.class.getDeclaredConstructors()[0]; c.setAccessible(true); return c.newInstance("X", 1); });
        show(() -> { Field f = Point.class.getDeclaredField("x"); f.setAccessible(true); f.set(new Point(1), 2); return null; });
        show(() -> { Payload.class.getField("count").setShort(null, (short) 9); return Payload.count; });
        show(() -> Class.class.getMethod("forName", String.class).invoke(null, "Edges"));
        show(() -> ((MethodHandles.Lookup) MethodHandles.class.getMethod("lookup").invoke(null)).lookupClass());
        showClass(() -> MethodHandle.class.getMethod("invokeExact", Object[].class).invoke(MethodHandles.zero(int.class), (Object) new Object[0]));
        show(() -> Array.newInstance(void.class, 1));
        show(() -> { Array.set(new int[1], 0, null); return null; });
        show(() -> { Array.set(new int[1], 0, "text"); return null; });
        show(() -> Array.getLength("text"));

        MethodHandles.Lookup lookup = MethodHandles.lookup();
        show(() -> lookup.findVirtual(Payload.class, "name", methodType(String.class)).invoke(new Payload()));
        show(() -> lookup.revealDirect(lookup.findVirtual(Named.class, "name", methodType(String.class))));
        show(() -> lookup.findVirtual(Named.class, "secret", methodType(void.class)).invoke(new Payload()));
        show(() -> lookup.findVirtual(int[].class, "clone", methodType(Object.class)).invoke(new int[] {1}));
        show(() -> lookup.findVirtual(Object.class, "hashCode", methodType(int.class)).invoke("a"));
        show(() -> lookup.findStatic(Payload.class, "absent", methodType(void.class)));
        showClass(() -> lookup.findGetter(Payload.class, "absent", int.class));
        showClass(() -> lookup.findGetter(Payload.class, "count", int.class));
        showClass(() -> lookup.findStatic(Payload.class, "shared", methodType(void.class)));
        showClass(() -> lookup.findConstructor(Number.class, methodType(void.class)).invoke());
        showClass(() -> lookup.findVirtual(Named.class, "name", methodType(String.class)).invoke("text"));
        show(() -> (int) lookup.findStatic(Payload.class, "twice", methodType(long.class, long.class)).invokeExact(1));
        show(() -> MethodHandles.catchException(MethodHandles.throwException(String.class, Exception.class), Exception.class,
            lookup.findVirtual(Exception.class, "getMessage", methodType(String.class))).invoke(new Exception("caught")));
        show(() -> lookup.defineHiddenClassWithClassData(payload, "data", true).lookupClass().getName());

        show(() -> { Cause cause = new Cause(); cause.initCause(new Error()); return List.of(cause.getCause(), cause.getStackTrace()[0].getMethodName().startsWith("lambda")); });
        show(() -> { Worker w = new Worker(); w.setName("set"); w.start(); w.interrupt(); w.join(); return List.of(w.name, w.interrupted, w.getName(), w.isDaemon()); });
        show(() -> { Thread.currentThread().interrupt(); try { Thread.sleep(1); } catch (InterruptedException e) { return e.getStackTrace(); } return null; });
        show(() -> { try { return new long[Integer.MAX_VALUE][1 << 20]; } catch (OutOfMemoryError e) { return "no room"; } });
        show(() -> { try { twice.invoke(null, 1L); Integer.class.getMethod("parseInt", String.class).invoke(null, "x"); } catch (InvocationTargetException e) { return e.getCause().getStackTrace()[2]; } return null; });
    }
}
