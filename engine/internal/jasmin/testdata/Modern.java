import java.lang.annotation.*;
import java.util.*;
import java.util.function.*;

/** Uses what javac can put in a class file, and prints what reflection sees of it. */
public class Modern {
    @Retention(RetentionPolicy.RUNTIME)
    @interface Inner { int value() default 1; }

    @Retention(RetentionPolicy.RUNTIME)
    @interface Rich {
        byte b() default -1;
        char c() default 'é';
        long[] longs() default {};
        float f() default Float.NaN;
        double d() default -0.0;
        String[] texts() default {"a\n\"b\"", "\0\ud800😀"};
        Class<?> type() default int[].class;
        Thread.State[] states() default {Thread.State.NEW, Thread.State.BLOCKED};
        Inner one() default @Inner;
        Inner[] many() default {@Inner(2), @Inner(3)};
    }

    @Retention(RetentionPolicy.RUNTIME)
    @Target(ElementType.TYPE_USE)
    @interface Typed {}

    sealed interface Shape permits Circle, Nothing {
        static String kind() { return "shape"; }
        default String name() { return kind(); }
    }
    record Circle<T>(@Inner(7) double radius, List<@Typed T> tags) implements Shape {}
    record Nothing() implements Shape {}
    enum Word { from, to, all, pop }

    class Member { Member(@Inner(4) int n) {} }

    static final long small = 5;
    static final float negative = -1.5f, zero = 0, twiceRounded = 7.038531e-26f;
    static final double tenth = 0.1, endless = Double.NEGATIVE_INFINITY;
    @Deprecated static int stack, größe;

    @Rich(many = {@Inner(5), @Inner(6)}, longs = Long.MIN_VALUE, one = @Inner(8))
    static <T extends @Typed Comparable<T>> T larger(T a, @Inner @Deprecated final T b) throws IllegalStateException {
        @Typed T best = a.compareTo(b) > 0 ? a : (@Typed T) b;
        return best;
    }

    static void show(Object o) {
        String.valueOf(o).chars().forEach(c -> System.out.print(c < 127 ? "" + (char) c : "<" + c + ">"));
        System.out.println();
    }

    public static void main(String[] args) throws Exception {
        show(new Circle<>(args.length > 0 ? 1 : 2.5, List.of("x")) + " " + new Nothing().name());
        IntFunction<int[]> make = int[]::new;
        Supplier<Object> fresh = () -> new Object() { public String toString() { return "" + getClass().getEnclosingMethod(); } };
        show(make.apply(3).clone().length + " " + fresh.get() + new long[2][3].length + larger("a", "b"));
        for (Word w : Word.values()) {
            switch (w) { case from, to -> stack += 1000; case all -> größe--; default -> show(w); }
            switch (w.name()) { case "to": show(stack); break; case "pop": show(größe); }
        }
        for (String name : "small negative zero twiceRounded tenth endless".split(" ")) {
            show(Modern.class.getDeclaredField(name).get(null));
        }
        var method = Modern.class.getDeclaredMethod("larger", Comparable.class, Comparable.class);
        show(method.toGenericString() + Arrays.toString(method.getParameters()) + Arrays.deepToString(method.getParameterAnnotations()));
        for (String element : "b c longs f d texts type states one many".split(" ")) {
            show(Arrays.deepToString(new Object[] {Rich.class.getMethod(element).invoke(method.getAnnotation(Rich.class))}));
        }
        show(Arrays.deepToString(Member.class.getDeclaredConstructors()[0].getParameterAnnotations()));
        for (var component : Circle.class.getRecordComponents()) {
            show(component.getAnnotatedType() + Arrays.toString(component.getAnnotations()));
        }
        show(Arrays.toString(Shape.class.getPermittedSubclasses()) + Nothing.class.isRecord() + Word.class.getNestHost());
        try {
            synchronized (args) {
                int[] absent = null;
                absent[0]++;
            }
        } catch (NullPointerException | ArithmeticException e) {
            show(e.getMessage() + " " + e.getStackTrace()[0]);
        } finally {
            show(Float.MIN_VALUE + " " + Double.MAX_VALUE);
        }
    }
}
