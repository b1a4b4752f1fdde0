// Asks for a module first with the stack full, and again in each frame on the way out.
public class Deep {
    static Module descend() {
        try { return descend(); } catch (StackOverflowError e) { return String.class.getModule(); }
    }

    public static void main(String[] args) { System.out.println(descend()); }
}
