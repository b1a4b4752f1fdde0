// releases: 8 17 25
public class Language extends Probe {
    static int note(String what) { System.out.print(what + " "); return 1; }

    interface Plain { int ID = note("Plain"); }
    interface WithDefault { int ID = note("WithDefault"); default String name() { return "default"; } }
    interface Refined extends WithDefault { default String name() { return "refined " + WithDefault.super.name(); } }

    static class Parent {
        static int inherited = note("Parent");
        int field = note("field");
        Parent() { note("sees " + describe()); }
        Object describe() { return "parent"; }
        private String hidden() { return "private"; }
    }

    static class Child extends Parent implements Plain, Refined {
        static final int CONSTANT = 3;
        static { note("Child"); }
        int field = 2;
        String describe() { return field + "/" + super.field; }
        String hidden() { return "child"; }
    }

    static class Egg { static int size = Hen.size + 1; }
    static class Hen { static int size = Egg.size + 10; }

    @SuppressWarnings("finally")
    static int unwinding(int how) {
        for (int i = 0; i < 2; i++) {
            try {
                try {
                    if (how == 0) return i;
                    if (how == 1) continue;
                    if (how == 2) break;
                    synchronized (Language.class) { throw new ArithmeticException(); }
                } finally {
                    note("inner" + i++);
                }
            } catch (ArithmeticException | ClassCastException e) {
                if (how == 4) throw e;
            } finally {
                if (how == 4) return -1;
            }
        }
        return 9;
    }

    static String kind(Object selector) {
        switch (selector.toString()) {
            case "Aa": return "first";
            case "BB": return "same hash";
        }
        switch (selector.hashCode()) {
            case Integer.MIN_VALUE: case 1000: return "sparse";
            case 1: note("falls");
            case 2: case 3: return "dense";
            default: return "neither";
        }
    }

    public static void main(String[] args) {
        row(Child.CONSTANT, new Child[1].length, Child.class.getSimpleName(), Child.inherited);
        Child child = new Child();
        row(child.describe(), ((Parent) child).field, ((Parent) child).hidden(), child.name(), Plain.ID, Egg.size, Hen.size);
        for (int how = 0; how < 5; how++) row(unwinding(how), Thread.holdsLock(Language.class));
        row(kind("Aa"), kind("BB"), kind(1000), kind(1), kind(Integer.MIN_VALUE), kind("C#"));

        byte[] bytes = {127}; char[] chars = {'a'}; short[] shorts = {-1}; long[] longs = {1}; double[][] grid = new double[2][3]; Integer[] boxes = {1};
        int i = 0;
        bytes[i]++; chars[i] *= 1.5; shorts[i] >>>= 1; grid[1][2] -= longs[i] <<= 65; boxes[i++] += i++ + ++i;
        row(bytes[0], (int) chars[0], shorts[0], longs[0]--, grid[1][2], boxes[0], i, true ? 1 : 'a', true ? (Integer) 1 : (Double) 2.0);
        double nan = grid[0][0] / 0;
        row(nan < 0, nan >= 0, !(nan > 0), nan != nan, (int) nan, (long) (1 / grid[0][0]), (byte) 1e10, (int) (char) -1f, -grid[0][0], 5.5f % -2, 0.1f + 0.2f, (float) 0.1 == 0.1);
        Object cube = new String[1][2][];
        row(cube instanceof Object[][], cube instanceof Comparable[][][], cube instanceof Cloneable[], cube instanceof String[], cube.getClass().getName(), (Object) bytes instanceof Object[]);

        Object[] kept = null;
        for (int round = 0; round < 3000; round++) {
            int[] garbage = new int[4000];
            if (round % 1000 == 0) kept = new Object[] {kept, "round " + round, (Runnable) () -> note("length " + garbage.length), new Error("kept")};
        }
        for (; kept != null; kept = (Object[]) kept[0]) {
            ((Runnable) kept[2]).run();
            row(kept[1], ((Error) kept[3]).getStackTrace()[0].getMethodName());
        }
    }
}
