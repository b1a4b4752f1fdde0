package base;

public class Counter {
    protected int count;

    protected Counter(int count) { this.count = count; }

    protected void bump() { count++; }

    public final int value() { return count; }
}
