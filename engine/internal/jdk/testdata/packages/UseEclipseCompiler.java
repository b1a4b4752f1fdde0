// Compiles a small file with ecj into the folder given, and prints a digest of the class file.
import java.io.PrintWriter;
import java.nio.file.*;
import java.util.Arrays;
import org.eclipse.jdt.core.compiler.batch.BatchCompiler;

public class UseEclipseCompiler {
    public static void main(String[] args) throws Exception {
        Path folder = Path.of(args[1]), source = folder.resolve("Small.java"), result = folder.resolve("Small.class");
        Files.writeString(source, "class Small { int size(java.util.List<String> list) { int unused; return list.size() + 1; } }");
        PrintWriter out = new PrintWriter(System.out, true);
        System.out.println(BatchCompiler.compile(new String[] {"-17", "-proc:none", source.toString()}, out, out, null));
        System.out.println(Files.size(result) + " " + Arrays.hashCode(Files.readAllBytes(result)));
        Files.delete(result);
    }
}
