// releases: 8 17 25, also without variable names
public class Nulls {
    static Nulls shared;
    static int[][][][][][] deep = new int[1][1][1][1][1][];
    Nulls next;
    long wide;
    int[] ints;

    static Nulls nothing(String text, int[] numbers, StringBuilder builder, java.io.PrintStream out) { return null; }
    static int one() { return 1; }
    void take(long a, double b, Object c) {}

    void own(int kind, long padding, String parameter, String assigned) {
        assigned = null;
        if (kind == 0) next.wide++;
        if (kind == 1) parameter.length();
        assigned.length();
    }

    static void fail(int kind) {
        Nulls chain = new Nulls(), local = null;
        chain.next = new Nulls();
        Nulls[][] grid = new Nulls[300][2];
        int index = 1;
        switch (kind) {
            case 0: local.take(1, 2, "");
            case 1: shared.wide = 5;
            case 2: chain.next.next.next = null;
            case 3: chain.ints[0]++;
            case 4: index = chain.next.ints.length;
            case 5: grid[index][0].hashCode();
            case 6: grid[200][one()].toString();
            case 7: grid[index + 1][(new int[1])[0]].toString();
            case 8: nothing("", null, null, null).next = null;
            case 9: deep[0][0][0][0][0][0] = 1;
            case 10: throw null;
            case 11: synchronized (local) { break; }
            case 12: ((Runnable) local).run();
            case 13: index = (Integer) (Object) local;
            case 14: (index > 0 ? local : shared).hashCode();
            case 15: ((boolean[]) null)[0] = true;
            case 16: ((double[]) null)[0] += 1;
            case 17: for (char c : (char[]) null) {}
            case 18: switch ((String) null) { default: }
            case 19: switch ((Thread.State) null) { default: }
            case 20: ((int[]) null).clone();
            case 21: new Nulls().next.wide--;
            case 22: for (Object each : (Iterable<?>) null) {}
            case 23: throw new NullPointerException();
            case 24: Runnable bound = local::hashCode;
            case 25: { java.util.function.Function<String, Integer> length = String::length; length.apply(null); }
            case 26: System.arraycopy(null, 0, grid, 0, 0);
            case 27: for (Nulls n = chain; ; n = n.next) n.wide = 1;
            case 28: try { throw new Error(); } catch (Error e) { e.getMessage().trim(); }
            default: chain.own(kind - 29, 0, null, "");
        }
    }

    public static void main(String[] args) {
        for (int kind = 0; kind < 32; kind++) {
            try {
                fail(kind);
            } catch (NullPointerException e) {
                System.out.println(kind + " " + e.getMessage());
            }
        }
    }
}
