// Nested arrays: a matrix product, and the table of a longest common subsequence. Size: rounds.
public class Matrices {
    static double[][] multiply(double[][] a, double[][] b) {
        double[][] c = new double[a.length][b[0].length];
        for (int i = 0; i < a.length; i++)
            for (int j = 0; j < b[0].length; j++)
                for (int k = 0; k < b.length; k++) c[i][j] += a[i][k] * b[k][j];
        return c;
    }

    static int common(char[] s, char[] t) {
        int[][] best = new int[s.length + 1][t.length + 1];
        for (int i = 1; i <= s.length; i++)
            for (int j = 1; j <= t.length; j++)
                best[i][j] = s[i - 1] == t[j - 1] ? best[i - 1][j - 1] + 1 : best[i - 1][j] > best[i][j - 1] ? best[i - 1][j] : best[i][j - 1];
        return best[s.length][t.length];
    }

    public static void main(String[] args) {
        int size = args.length > 0 ? Integer.parseInt(args[0]) : 70;
        double[][] m = new double[64][64];
        char[] s = new char[400], t = new char[400];
        int seed = 7;
        long sum = 0;
        for (int round = 0; round < size; round++) {
            for (int i = 0; i < s.length; i++) {
                seed = seed * 1664525 + 1013904223;
                s[i] = (char) (seed >>> 29);
                t[i] = (char) (seed >>> 20 & 7);
                m[i & 63][seed >>> 26] = s[i] / 8.0;
            }
            sum = sum * 31 + common(s, t) + (long) multiply(m, m)[round & 63][5];
        }
        System.out.println(sum);
    }
}
