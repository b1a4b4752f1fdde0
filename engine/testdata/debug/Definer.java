import java.nio.file.Files;
import java.nio.file.Path;

/** Defines the class in the file that it is given, and calls its run method. */
public class Definer extends ClassLoader {
    public static void main(String[] args) throws Exception {
        byte[] bytes = Files.readAllBytes(Path.of(args[0]));
        new Definer().defineClass(null, bytes, 0, bytes.length).getMethod("run").invoke(null);
    }
}
