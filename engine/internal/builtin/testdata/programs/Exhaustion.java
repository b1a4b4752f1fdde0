// releases: 8 17, with -Xmx64m
public class Exhaustion {
    static Object[] chain;

    /** Uses classes for the first time where there is no stack left, and tries again a frame further out. */
    static Object dive() {
        try {
            return dive();
        } catch (StackOverflowError e) {
            Object[] firsts = {System.out, Integer.valueOf(1), Boolean.TRUE, Double.valueOf(1)};
            return firsts.length;
        }
    }

    static class Endless {
        public String toString() { return "" + this; }
    }

    public static void main(String[] args) {
        System.out.println(dive());
        try {
            System.out.println(new Endless());
        } catch (StackOverflowError e) {
            System.out.println("through the library: " + e);
        }
        for (int round = 0; round < 2; round++) {
            try {
                while (true) chain = new Object[] {chain, new long[1 << 16]};
            } catch (OutOfMemoryError e) {
                chain = null;
                System.out.println(e);
            }
        }
    }
}
