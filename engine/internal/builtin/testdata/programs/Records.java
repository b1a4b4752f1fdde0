// releases: 17 25
import java.util.Objects;

public class Records extends Probe {
    record Empty() {}
    record Everything(boolean z, byte b, char c, short s, int i, long l, float f, double d, String text, Empty empty) {}
    record Pair<A, B>(A first, B second) {
        Pair {
            Objects.requireNonNull(first, "first");
        }
    }
    record Loud(Object a, Object b) {}
    sealed interface Shape permits Square, Named {}
    record Square(double side) implements Shape {}
    enum Named implements Shape { DOT, LINE { public String toString() { return "--"; } } }

    static Object loud(String name) {
        return new Object() {
            public boolean equals(Object other) { System.out.print(name + "= "); return true; }
            public int hashCode() { System.out.print(name + "# "); return 1; }
            public String toString() { System.out.print(name + "$ "); return name; }
        };
    }

    static Everything with(float f, double d) { return new Everything(true, (byte) -1, 'c', (short) 2, 3, -1L << 40, f, d, null, new Empty()); }

    public static void main(String[] args) {
        record Local(int[] values) {}
        row(new Empty(), new Empty().hashCode(), new Empty().equals(new Empty()), new Empty().equals(null), with(1, 2), with(1, 2).hashCode());
        row(with(Float.NaN, Double.NaN).equals(with(Float.NaN, Double.NaN)), with(0f, 0).equals(with(-0f, 0)), with(0, 0.0).equals(with(0, -0.0)), with(1, 2).equals(new Empty()));
        row(new Pair<>(new Pair<>(1, 'x'), null), new Pair<>("a", 1L).hashCode(), new Local(new int[0]).equals(new Local(new int[0])), new Local(null), Local.class.isRecord(), Shape.class.isSealed(), Local.class.isSealed());
        Loud loud = new Loud(loud("a"), loud("b"));
        row(loud.equals(new Loud(1, 2)), loud.equals(loud), loud.toString());
        attempt("compact", () -> new Pair<>(null, 1));
        for (Shape shape : new Shape[] {new Square(2), Named.LINE}) {
            row(shape instanceof Square square && square.side() > 1 ? "large" : shape instanceof Named named ? switch (named) { case DOT -> 0; case LINE -> { yield 1; } } : "?");
        }
        row(Named.values(), Named.valueOf("LINE").name(), Named.LINE.compareTo(Named.DOT), Named.LINE.getClass(), Named.LINE.getDeclaringClass(), Named.class.getEnumConstants(), Named.values() == Named.values());
        attempt("enum", () -> Named.valueOf("line"), () -> Named.valueOf(null), () -> Objects.checkIndex(3, 3), () -> Objects.checkFromToIndex(2, 1, 3), () -> Objects.requireNonNullElse(null, null));
        System.out.print("""
            A text "block"\tof\
             two lines
            """);
    }
}
