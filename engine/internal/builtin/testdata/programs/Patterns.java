// releases: 21 25
public class Patterns extends Probe {
    sealed interface Tree permits Leaf, Node, Mark {}
    record Leaf(int value) implements Tree {}
    record Node(Tree left, Tree right) implements Tree {}
    enum Mark implements Tree { START, END {} }
    record Faulty(int value) {
        public int value() { throw new IllegalStateException("accessor"); }
    }

    static String ofTree(Tree tree) {
        return switch (tree) {
            case Node(Leaf(int a), Leaf(int b)) when a == b -> "twins " + a;
            case Node(Leaf left, var right) -> left + " and " + ofTree(right);
            case Node node -> "deep";
            case Leaf(int value) when value < 0 -> "negative";
            case Leaf(int value) when value > 9 -> "large";
            case Leaf(int value) -> "leaf";
            case Mark.START -> "start";
            case Mark.END -> "end";
        };
    }

    static String ofObject(Object object) {
        return switch (object) {
            case null -> "null";
            case Integer i when i > 9 -> "large";
            case Number n -> "number " + n;
            case int[] ints -> "ints " + ints.length;
            case CharSequence[] texts -> "texts";
            case Comparable<?> c -> "comparable";
            default -> "other";
        };
    }

    record Mixed(boolean z, char c, long l, float f, double d) {}

    static int ofMixed(Mixed mixed) {
        return switch (mixed) {
            case Mixed(boolean z, char c, long l, float f, double d) when z -> 1;
            case Mixed(boolean z, char c, long l, float f, double d) when l > d -> 2;
            case Mixed(var z, var c, var l, var f, var d) -> 3;
        };
    }

    public static void main(String[] args) {
        for (Tree tree : new Tree[] {new Node(new Leaf(1), new Leaf(1)), new Node(new Leaf(1), new Leaf(-2)), new Node(null, null), new Leaf(0), Mark.START, Mark.END, null}) show("tree", () -> ofTree(tree));
        for (Object object : new Object[] {null, 10, 9, 2.5, new int[2], new String[0], "s", new Object()}) row(ofObject(object));
        for (String s : new String[] {"a", "b", "long", "?", null}) row(switch (s) { case "a", "b" -> 1; case String t when t.length() > 1 -> 2; case null, default -> 3; });
        for (Character c : new Character[] {'a', '7', '?'}) row(switch (c) { case 'a' -> 1; case Character d when Character.isDigit(d) -> 2; default -> 3; });
        for (Integer i : new Integer[] {-1, 100000, 5, null}) row(switch (i) { case -1, 100000 -> 1; case null -> 2; case Integer j -> j; });
        for (Byte b : new Byte[] {1, 2}) row(switch (b) { case 1 -> "one"; case Byte other -> "other"; });
        for (Mark m : new Mark[] {Mark.START, Mark.END, null}) row(switch (m) { case END -> 1; case Mark n when n.ordinal() > 5 -> 2; case Mark n -> 3; case null -> 4; });
        row(ofMixed(new Mixed(true, 'a', 0, 0, 0)), ofMixed(new Mixed(false, 'a', 1, 0, 0)), ofMixed(new Mixed(false, 'a', 1, 0, Double.NaN)));
        try {
            row((Object) new Faulty(1) instanceof Faulty(int value));
        } catch (MatchException e) {
            row(e, e.getCause());
        }
        row(Math.clamp(99L, 0, 5), Math.clamp(-0.0, 0.0, 1), Math.ceilDiv(-7, 2), Math.ceilMod(7, 2), Math.unsignedMultiplyHigh(-1, -1), Long.compress(0xcafe, 0xf0f0), Integer.expand(0xab, 0xf0f0),
            new StringBuilder().repeat("ab", 2).repeat('c', 2), "abcabc".indexOf('a', 1, 4), outcome(() -> Math.clamp(1, 2, 0)), outcome(() -> Math.divideExact(Integer.MIN_VALUE, -1)));
    }
}
