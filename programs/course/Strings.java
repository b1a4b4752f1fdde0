// Strings: what javac makes of literals, + and ==. Press s for one
// instruction, or l for a whole line of source.

public class Strings {
    public static void main(String[] args) {
        // ldc pushes a reference to a String made from the constant pool. Note its address.
        String first = "ab";
        // No + is left in this line: javac joined the two constants. Equal
        // literals share one object, so the same address comes again.
        String second = "a" + "b";
        String letter = "a";
        // This + has to wait for the run. javac leaves it to invokedynamic, with a
        // recipe: the argument, then "b". The result is a new object.
        String third = letter + "b";
        // == is if_acmpne, which compares addresses and never looks at the text.
        System.out.println(first == second);
        // The same text at another address. What will this print?
        System.out.println(first == third);
        // equals is an ordinary virtual call, and that one does read the text.
        System.out.println(first.equals(third));
    }
}
