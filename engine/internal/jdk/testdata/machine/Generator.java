// Defines a class whose method returns null as an int, and calls it.
import java.nio.charset.StandardCharsets;

public class Generator extends ClassLoader {
    public static class Template { public static int answer() { return 5; } }

    public static void main(String[] args) throws Exception {
        String good = new String(Generator.class.getResourceAsStream("Generator$Template.class").readAllBytes(), StandardCharsets.ISO_8859_1);
        byte[] bad = good.replace("\u0008\u00ac", "\u0001\u00ac").getBytes(StandardCharsets.ISO_8859_1); // iconst_5 becomes aconst_null
        new Generator().defineClass(null, bad, 0, bad.length).getMethod("answer").invoke(null);
    }
}
