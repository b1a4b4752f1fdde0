import java.io.File;
import java.net.*;
import java.util.jar.JarFile;

/** Loads and links every class of a jar on all processors, and prints how long that took. */
public class LinkAll {
    public static void main(String[] args) throws Exception {
        long start = System.nanoTime();
        var loader = new URLClassLoader(new URL[] {new File(args[0]).toURI().toURL()});
        try (var jar = new JarFile(args[0])) {
            jar.stream().map(e -> e.getName()).filter(n -> n.endsWith(".class") && !n.contains("-")).toList().parallelStream().forEach(n -> {
                try {
                    Class<?> loaded = Class.forName(n.substring(0, n.length() - 6).replace('/', '.'), false, loader);
                    // Either question links the class.
                    if (loaded.isInterface()) loaded.getFields(); else loaded.getConstructors();
                } catch (ClassNotFoundException e) {
                    throw new IllegalStateException(e);
                }
            });
        }
        System.out.println(System.nanoTime() - start + "ns");
    }
}
