// Annotations, generics, records, nesting, arrays, access checks and serialisation.
import java.io.*;
import java.lang.annotation.*;
import java.lang.reflect.*;
import java.util.*;

public class Reflect {
    @Retention(RetentionPolicy.RUNTIME) @Inherited
    @interface Tag { String value() default "none"; int[] sizes() default {1, 2}; long big() default 1L << 40; double d() default .5; Class<?> type() default void.class; Thread.State state() default Thread.State.NEW; }
    @Retention(RetentionPolicy.RUNTIME) @Target(ElementType.TYPE_USE) @interface Sure {}
    @Tag("base") static class Base { int inherited = 7; }
    static class Box<T extends Comparable<T>> extends Base implements Serializable {
        @Tag(sizes = 3) List<@Sure T> items = new ArrayList<>();
        transient int cache = 5;
        private static final byte LIMIT = 3;
        private <E extends Exception> long add(@Tag("p") T item, long extra) throws E, IOException { items.add(item); return extra + items.size(); }
        static void fail() { throw new IllegalStateException("inside"); }
    }
    sealed interface Shape permits Dot, Line {}
    record Dot(@Tag("x") int x, List<String> names) implements Shape, Serializable {}
    enum Line implements Shape { THIN { }, THICK }
    interface Greeter { String name(); default String greet() { return "hi " + name(); } }
    interface Step { void run() throws Throwable; }

    static void show(Object... values) { System.out.println(Arrays.deepToString(values)); }
    static void fails(Step step) {
        try { step.run(); show("no failure"); } catch (Throwable t) { show(t.getClass(), t.getCause() instanceof IllegalStateException); }
    }

    public static void main(String[] args) throws Exception {
        Tag tag = Box.class.getAnnotation(Tag.class);
        show(tag.value(), tag.sizes(), tag.big(), tag.d(), tag.type(), tag.state());
        Field items = Box.class.getDeclaredField("items");
        show(items.toGenericString(), items.getAnnotation(Tag.class).sizes(), items.getAnnotatedType());
        Method add = Box.class.getDeclaredMethod("add", Comparable.class, long.class);
        show(add.toGenericString(), ((Tag) add.getParameterAnnotations()[0][0]).value(), add.getParameters(), add.getExceptionTypes());
        Box<String> box = new Box<>();
        for (int i = 0; i < 40; i++) add.invoke(box, "s" + i, (short) i);
        show(add.invoke(box, "last", 'a'), Box.class.getDeclaredField("LIMIT").getInt(null));
        fails(() -> add.invoke(box, "s", 1.5));
        fails(() -> add.invoke(box, new Object(), 1));
        fails(() -> add.invoke("other", "s", 1));
        fails(() -> add.invoke(null, "s", 1));
        fails(() -> add.invoke(box));
        fails(() -> Box.class.getDeclaredMethod("fail").invoke(null));
        fails(() -> items.set(box, "text"));
        fails(() -> String.class.getDeclaredField("value").setAccessible(true));
        fails(() -> Number.class.getConstructor().newInstance());
        fails(() -> Class.forName("java/lang/String"));
        fails(() -> Class.forName("[LMissing;"));
        show(Shape.class.getPermittedSubclasses(), Dot.class.getRecordComponents(), Dot.class.getRecordComponents()[1].getGenericType(), Dot.class.getDeclaredConstructors()[0].getParameters());
        show(Line.THIN.getClass().isAnonymousClass(), Line.class.getEnumConstants(), Modifier.toString(Dot.class.getModifiers()), Dot.class.getNestHost(), Reflect.class.getNestMembers().length, Reflect.class.getDeclaredClasses().length);
        class Local {}
        show(Local.class.getEnclosingMethod(), Local.class.getSimpleName(), Local.class.getCanonicalName(), Map.Entry.class.getDeclaringClass());
        show(int[][].class.getName(), Class.forName("[[I").getComponentType(), int.class.getModifiers(), Dot[].class.getModifiers(), int[].class.getInterfaces(), int[].class.getSuperclass(), List.class.getSuperclass(), int.class.isAssignableFrom(int.class), Object.class.isAssignableFrom(int.class));
        Object grid = Array.newInstance(long.class, 2, 3);
        Array.set(Array.get(grid, 1), 2, 9);
        Array.setByte(Array.get(grid, 0), 0, (byte) -1);
        show(grid, Array.getDouble(Array.get(grid, 1), 2), Array.getLength(grid));
        fails(() -> Array.getInt(new long[1], 0));
        fails(() -> Array.set(new String[1], 0, 1));
        fails(() -> Array.get(grid, 2));
        fails(() -> Array.newInstance(int.class, -1));
        Greeter proxy = (Greeter) Proxy.newProxyInstance(Reflect.class.getClassLoader(), new Class<?>[] {Greeter.class},
            (self, method, values) -> method.isDefault() ? InvocationHandler.invokeDefault(self, method, values) : "proxy");
        show(proxy.greet());
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new Object[] {box, new Dot(1, List.of("a")), Line.THIN, new TreeMap<>(Map.of(1, 2.5)), (Serializable & Greeter) () -> "lambda"});
        }
        Object[] back = (Object[]) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
        Box<?> copy = (Box<?>) back[0];
        show(copy.items.size(), copy.cache, copy.inherited, back[1], back[2], back[3], ((Greeter) back[4]).greet(), ObjectStreamClass.lookup(Box.class).getSerialVersionUID());
    }
}
