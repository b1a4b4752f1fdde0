// releases: 8 17 25
import java.io.Serializable;
import java.util.Comparator;
import java.util.Iterator;
import java.util.Objects;
import java.util.function.*;

public class Lambdas extends Probe {
    interface Marker {}
    interface Generic<T> { T get(T value); }
    interface Specific { String get(String value); }
    interface Both extends Generic<String>, Specific {}
    interface Varargs { String of(int a, long b, String c); }

    interface Greeter {
        String name();
        default Supplier<String> greeting() { return () -> "hello " + name(); }
        static Greeter of(String name) { return () -> name; }
    }

    static class Base {
        protected String who() { return "base"; }
    }

    static class Derived extends Base implements Cloneable {
        private int count;
        private Derived() {}
        protected String who() { return "derived"; }
        private String secret() { return "secret" + count++; }
        class Inner { public String toString() { return "inner of " + who(); } }

        void references() {
            Supplier<Object> inner = Inner::new;
            show("this", this::who, super::who, this::secret, () -> secret() + super.who(), inner::get, () -> ((Derived) clone()).count);
        }
    }

    static String all(Object... values) { return text(values); }
    static double half(double x) { return x / 2; }
    static <T extends Number & Comparable<T>> int sign(T a, T b) { BiFunction<T, T, Integer> f = T::compareTo; return f.apply(a, b); }
    static Runnable plain() { return () -> {}; }
    static Supplier<Object> capturing(Object o) { return () -> o; }
    static StringBuilder log = new StringBuilder();
    static Object noisy(String name) { return new Object() { public String toString() { log.append(name); return name.isEmpty() ? null : name; } }; }

    @SuppressWarnings("unchecked")
    public static void main(String[] args) {
        byte b = -1; short s = 2; char c = 'c'; int i = 4; long l = 1L << 40; float f = 0.1f; double d = 1e100; boolean z = true; String none = null;
        show("captures", () -> "" + b + s + c + i + l + f + d + z + none, () -> b + s + "" + (c + i), () -> "\u0001" + i + "\u0002" + c + "\0\ud800");
        row(noisy("a") + "-" + noisy("") + noisy("b"), log, none + none, ("" + "x".concat("y")) == "xy", (new char[0] + "").startsWith("[C@"));
        new Derived().references();
        Supplier<Derived> make = Derived::new;
        Function<Derived, String> secret = Derived::secret;
        Function<Integer, Double> widenAndBox = Lambdas::half;
        ToLongFunction<Character> fromChar = Character::charValue;
        IntFunction<int[][]> grid = int[][]::new;
        UnaryOperator<int[]> copy = int[]::clone;
        Varargs varargs = Lambdas::all;
        LongConsumer discard = Long::signum;
        DoubleConsumer discardWide = Math::sqrt;
        IntToDoubleFunction widen = Lambdas::half;
        discard.accept(1);
        discardWide.accept(1);
        row(secret.apply(make.get()), widenAndBox.apply(5), fromChar.applyAsLong('a'), grid.apply(3).length, copy.apply(new int[2]).length, varargs.of(1, 2, "3"), widen.applyAsDouble(3), sign(1, 2));
        Both both = value -> value + "!";
        Object marked = (Runnable & Marker & Serializable) () -> {};
        row(((Generic<String>) both).get("g"), ((Specific) both).get("s"), marked instanceof Marker, marked instanceof Serializable, plain() instanceof Serializable, Greeter.of("you").greeting().get());
        row(plain() == plain(), capturing(1) == capturing(1), capturing(1).getClass() == capturing(2).getClass(), plain().getClass().isSynthetic(), plain().getClass().getName().startsWith("Lambdas$$Lambda"));
        show("raw", () -> ((Function) widenAndBox).apply("text"), () -> widenAndBox.apply(null), () -> grid.apply(-1));

        Function<Integer, Integer> twice = x -> x * 2, next = x -> x + 1;
        Predicate<String> empty = String::isEmpty;
        IntUnaryOperator square = x -> x * x;
        Function<Integer, Function<Long, Supplier<String>>> curried = x -> y -> () -> x + ":" + y + ":" + d;
        row(twice.andThen(next).apply(5), twice.compose(next).apply(5), Function.identity().apply("id"), empty.negate().and(Predicate.isEqual("a")).or(empty).test("a"),
            square.andThen(square).applyAsInt(3), curried.apply(1).apply(2L).get(), BinaryOperator.<String>maxBy(Comparator.naturalOrder()).apply("a", "b"));
        Comparator<String> order = Comparator.nullsFirst(Comparator.comparingInt(String::length).thenComparing(Comparator.reverseOrder()));
        row(order.compare("a", "c"), order.compare(null, "c"), order.reversed().compare("aa", "c"), Comparator.comparing(String::trim).compare(" b", "a"));
        Iterable<Integer> three = () -> new Iterator<Integer>() {
            int at;
            public boolean hasNext() { return at < 3; }
            public Integer next() { return at++; }
        };
        three.forEach(((Consumer<Integer>) System.out::print).andThen(System.out::println));
        attempt("objects", () -> three.iterator().remove(), () -> Objects.requireNonNull(null, "named"), () -> Objects.requireNonNull(null, () -> "lazy"), () -> twice.andThen(null));
        row(Objects.hash(1, "a", null), Objects.equals(null, null), Objects.toString(null, "-"), Objects.deepEquals(new int[][] {{1}}, new int[][] {{1}}), Objects.deepEquals(new int[1], new long[1]),
            Objects.deepEquals(new double[] {Double.NaN}, new double[] {d * 0 / 0}), Objects.deepEquals(new float[] {0f}, new float[] {-0f}), Objects.compare("a", "b", order));
    }
}
