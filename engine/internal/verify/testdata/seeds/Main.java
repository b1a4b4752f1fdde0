// The seed of the mutation tests: a little of everything, in Java 1.3, so that one source serves
// every class version. old/ was compiled by "ecj -1.3 -g", which emits jsr, and new/ by "javac --release 8 -g".
public class Main extends base.Counter implements Cloneable {
    interface Shape { double area(); }

    static abstract class Animal {
        int legs;
        Animal(int legs) { this.legs = legs; }
        abstract String sound();
    }

    static class Hen extends Animal implements Shape {
        long eggs;
        Hen(boolean laying) { super(laying ? 2 : 1); eggs = laying ? 12L : 0L; }
        String sound() { return "cluck"; }
        public double area() { return eggs * 0.5; }
    }

    static class Fox extends Animal {
        Fox() { this(4); }
        Fox(int legs) { super(legs); }
        String sound() { return "yip"; }
    }

    class Inner {
        int twice() { return total * 2; }
    }

    static long ticks;
    static Object last;
    int total;
    float[] weights = {1.5f, 2.5f};

    Main(int start) {
        super(start > 0 ? new Hen(start > 1).legs : 0);
        try {
            total = 10 / start;
        } catch (ArithmeticException e) {
            total = -1;
        }
    }

    static Animal pick(int n) {
        Animal a = n % 2 == 0 ? (Animal) new Hen(n > 2) : (Animal) new Fox();
        for (Animal b = null; b == null; n--) {
            if (n < 0) b = a;
        }
        return a;
    }

    static int cleanUp(int n) {
        int result;
        try {
            try {
                if (n == 0) return 1;
                if (n == 1) throw new IllegalStateException("one");
                result = n;
            } finally {
                long wide = ticks++;
                if (wide > 3) last = "late";
            }
        } catch (IllegalStateException e) {
            last = e;
            result = 0;
        } finally {
            try {
                n = 6 / (n - 2);
            } catch (RuntimeException e) {
                last = new Fox(n);
            } finally {
                ticks += 2;
            }
        }
        return result + n;
    }

    static int loopWithFinally(int rounds) {
        int sum = 0;
        for (int i = 0; i < rounds; i++) {
            try {
                if (i == 1) continue;
                if (i == 3) break;
                sum += i;
            } finally {
                if (sum > 1) continue;
                sum++;
            }
        }
        return sum;
    }

    static double arithmetic(int i, long j, float f, double d) {
        j = (j << i) ^ (j >>> 2) | i;
        f = -f * i + j % 7;
        d += d > f ? j / 3 : (byte) i + (short) f - (char) j;
        return j < i || f != d ? d : Math.abs(d);
    }

    static int arrays(int n) {
        byte[] bytes = new byte[2];
        boolean[] flags = {true, false};
        char[] chars = {'a', 'b'};
        short[] shorts = new short[2];
        long[] longs = new long[2];
        double[][] grid = new double[2][3];
        Animal[] zoo = n > 1 ? (Animal[]) new Hen[2] : (Animal[]) new Fox[2];
        Object either = n > 2 ? (Object) grid : (Object) zoo;
        Cloneable copyable = longs;
        bytes[0]++;
        shorts[1] = (short) (chars[n & 1] + bytes[0]);
        ticks = longs[1] += 3;
        grid[1][2] = longs[0]++;
        zoo[0] = null;
        last = flags[n & 1] ? copyable : (Object) longs.clone();
        return either instanceof Animal[] ? ((Animal[]) either).length : shorts[1];
    }

    static String choose(int n) {
        switch (n) {
            case 0: return "zero";
            case 1: case 2: n *= 1000; break;
            default:
        }
        switch (n) {
            case -5: return null;
            case 1000: return pick(n).sound();
            default: return new StringBuffer().append(n).append('!').toString();
        }
    }

    int members(Main other, Shape shape) {
        other.count++;
        other.bump();
        super.bump();
        weights[0] += (float) shape.area();
        Hen hen = (Hen) shape;
        ticks = hen.eggs++;
        synchronized (other) {
            return other.total = secret() + new Inner().twice();
        }
    }

    private int secret() { return count; }

    public static void main(String[] args) {
        for (int n = 0; n < 4; n++) {
            Main main = new Main(n);
            main.members(new Main(n + 1), new Hen(true));
            last = choose(n);
            ticks += cleanUp(n) + loopWithFinally(n + 2) + arrays(n) + pick(n).legs;
            ticks += (long) arithmetic(n, ticks, 0.5f, n);
        }
    }
}
