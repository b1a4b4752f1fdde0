import java.util.function.IntBinaryOperator;

public class Tour {
    enum Colour { RED, GREEN }

    static class Cell {
        int value;
        Cell next;

        Cell(int value) { this.value = value; }
    }

    static class Late {
        static int base = 40;
    }

    static int calls;

    static int fib(int n) {
        calls++;
        return n < 2 ? n : fib(n - 1) + fib(n - 2);
    }

    static int divide(int a, int b) {
        return a / b;
    }

    static int same(int n) {
        return n;
    }

    public static void main(String[] args) {
        int result = fib(5);
        String name = "hi";
        Integer box = 1000;
        Colour colour = Colour.GREEN;
        int[] from = {7, 8, 9};
        int[] to = new int[3];
        System.arraycopy(from, 1, to, 0, 2);
        Cell cell = new Cell(to[1]);
        long wide = Late.base;
        int moved = same(cell.value);
        try {
            result = divide(result, 0);
        } catch (ArithmeticException e) {
            System.out.println("caught");
        }
        IntBinaryOperator add = (a, b) -> a + b;
        result = add.applyAsInt(result, moved);
        System.out.println(name + " " + result);
    }
}
