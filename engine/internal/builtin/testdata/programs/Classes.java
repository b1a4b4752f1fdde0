// releases: 8 17
public class Classes extends Probe {
    interface Nested extends Runnable, Cloneable {}
    private static final class Sheep implements Cloneable {
        int[] wool = {1};
        long age = 1L << 40;
        Sheep copy() throws CloneNotSupportedException { return (Sheep) clone(); }
    }
    enum Colour { RED {} }
    class Inner {}

    static void copy(Object from, int start, Object to, int at, int count) { attempt("arraycopy", () -> System.arraycopy(from, start, to, at, count)); }

    public static void main(String[] args) throws Exception {
        class Local { class Deeper {} }
        Class<?>[] classes = {Object.class, Classes.class, Nested.class, Sheep.class, Colour.class, Colour.RED.getClass(), Inner[].class, Local.class, Local.Deeper.class,
            new Object() {}.getClass(), int.class, void.class, long[][].class, Runnable.class, Thread.State.class};
        for (Class<?> c : classes) {
            row(c, c.getName(), c.getSimpleName(), c.getCanonicalName(), c.getTypeName(), c.getSuperclass(), c.getComponentType(), c.getInterfaces(), c.getDeclaringClass(), c.getEnclosingClass());
            row(c.isArray(), c.isPrimitive(), c.isInterface(), c.isEnum(), c.isAnonymousClass(), c.isLocalClass(), c.isMemberClass(), c.getModifiers(), c.getEnumConstants(),
                c.isInstance(Colour.RED), c.isInstance(null), c.isAssignableFrom(Nested.class), Object.class.isAssignableFrom(c), c.isAssignableFrom(c));
        }
        show("cast", () -> String.class.cast(1), () -> String.class.cast(null), () -> String.class.asSubclass(Number.class), () -> int.class.isAssignableFrom(null));
        Sheep sheep = new Sheep(), dolly = sheep.copy();
        row(dolly != sheep, dolly.wool == sheep.wool, dolly.age, classes.clone().length, new double[] {1.5}.clone()[0], outcome(() -> new Classes().clone()));
        Object plain = new Object();
        row(plain.hashCode() == System.identityHashCode(plain), System.identityHashCode(null), plain.toString().equals("java.lang.Object@" + Integer.toHexString(plain.hashCode())));

        char[] overlap = "abcdef".toCharArray();
        System.arraycopy(overlap, 0, overlap, 2, 4);
        System.arraycopy(overlap, 3, overlap, 0, 3);
        String[] partly = new String[3];
        copy(new Object[] {"a", 1, "c"}, 0, partly, 0, 3);
        row(overlap, partly);
        Object[] arrays = {new int[2], new long[2], new boolean[2], new byte[2], new String[] {"a", null}, new Integer[2], new int[2][], "text"};
        for (Object from : arrays) {
            for (Object to : new Object[] {arrays[0], arrays[3], arrays[5], arrays[7]}) copy(from, 0, to, 0, 2);
        }
        for (Object array : new Object[] {arrays[0], arrays[4]}) {
            for (int[] n : new int[][] {{-1, 0, 0}, {0, -1, 0}, {0, 0, -1}, {1, 0, 2}, {0, 1, 2}, {2, 2, 0}, {3, 0, 0}, {1, 1, Integer.MAX_VALUE}}) copy(array, n[0], array, n[1], n[2]);
        }
    }
}
