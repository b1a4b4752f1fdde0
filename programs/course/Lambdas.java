// Lambdas: the JVM has no function values. A lambda is a hidden method, and a
// small object that knows how to call it.

public class Lambdas {
    interface Step {
        int apply(int n);
    }

    static Step adding(int amount) {
        // invokedynamic pops amount and pushes an object that holds a copy of it.
        // The first time it runs, it also has that object's class made.
        return n -> {
            // javac moved this body into a static method. The captured amount has
            // become its first parameter, in front of n.
            return n + amount;
        };
    }

    public static void main(String[] args) {
        // Step into adding to see a lambda being made.
        Step addTwo = adding(2);
        // The frame that held amount is gone, but the 2 lives on in the heap. That
        // it is a copy is why a lambda may capture only what never changes.
        Step addTen = adding(10);
        // Two objects of one class. Calling one is a plain invokeinterface.
        int result = addTen.apply(addTwo.apply(30));
        System.out.println(result);
    }
}
