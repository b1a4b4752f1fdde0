import java.io.*;
import java.nio.file.*;
import java.util.*;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.*;

/**
 * Links each class on standard input without initialising it, and prints a line for each: "ok", or
 * the error, its offset and its message. A class comes as its name, its length and its bytes, and gets
 * a loader of its own, which also defines what it needs from the folder or jar in the argument.
 */
public class Oracle extends ClassLoader {
    private static final Pattern LOCATION = Pattern.compile("Location:\\s+([^.]+)\\S+ @(\\d+)");
    private static final Map<String, byte[]> files = new ConcurrentHashMap<>();
    private static Path library;

    Oracle() { super(ClassLoader.getPlatformClassLoader()); }

    private String name;
    private byte[] bytes;

    @Override
    protected Class<?> findClass(String wanted) throws ClassNotFoundException {
        byte[] found = wanted.equals(name) ? bytes : files.computeIfAbsent(wanted, Oracle::read);
        if (found == null) throw new ClassNotFoundException(wanted);
        return defineClass(wanted, found, 0, found.length);
    }

    private static byte[] read(String name) {
        try {
            return Files.readAllBytes(library.resolve(name.replace('.', '/') + ".class"));
        } catch (IOException | InvalidPathException absent) {
            return null;
        }
    }

    private String verdict() {
        try {
            Class<?> loaded = loadClass(name);
            // Either question links the class.
            if (loaded.isInterface()) loaded.getFields(); else loaded.getConstructors();
            return "ok";
        } catch (LinkageError | ClassNotFoundException | SecurityException e) {
            String message = String.valueOf(e.getMessage());
            Matcher location = LOCATION.matcher(message);
            boolean here = location.find() && location.group(1).replace('/', '.').equals(name);
            return e.getClass().getSimpleName() + "\t" + (here ? location.group(2) : "") + "\t" + message.lines().findFirst().orElse("");
        }
    }

    public static void main(String[] args) throws IOException {
        library = Path.of(args[0]);
        if (Files.isRegularFile(library)) library = FileSystems.newFileSystem(library).getPath("/");
        DataInputStream in = new DataInputStream(new BufferedInputStream(System.in));
        try (PrintStream out = new PrintStream(new BufferedOutputStream(System.out))) {
            for (int count = in.readInt(); count > 0; count--) {
                Oracle oracle = new Oracle();
                oracle.name = in.readUTF().replace('/', '.');
                oracle.bytes = in.readNBytes(in.readInt());
                out.println(oracle.verdict());
            }
        }
    }
}
