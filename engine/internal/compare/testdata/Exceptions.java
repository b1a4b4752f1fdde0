// Exceptions in a loop: thrown by hand through a few frames, and raised by the machine. Size: thousands of rounds.
public class Exceptions {
    static class Rejected extends Exception {
        final int code;
        Rejected(int code) { super("rejected"); this.code = code; }
    }

    static int cleanups;

    static int check(int n, int depth) throws Rejected {
        if (depth > 0) return check(n, depth - 1) + 1;
        try {
            if (n % 3 == 0) throw new Rejected(n);
            return n;
        } finally {
            cleanups++;
        }
    }

    public static void main(String[] args) {
        int size = args.length > 0 ? Integer.parseInt(args[0]) : 500;
        int[] table = new int[7];
        long sum = 0;
        for (int i = 0; i < size * 1000; i++) {
            try {
                sum += check(i, i & 3) + table[i & 7] + 100 / (i & 15);
            } catch (Rejected e) {
                sum += e.code;
            } catch (ArithmeticException | ArrayIndexOutOfBoundsException e) {
                sum ^= i;
            }
        }
        System.out.println(sum + cleanups);
    }
}
