import java.io.*;
import java.nio.file.*;
import java.util.zip.*;

/** Reads in.gz and writes out.gz in small pieces, so that a snapshot finds all kinds of state in use. */
public class Rereads {
    public static void main(String[] args) throws IOException {
        try (var names = Files.newDirectoryStream(Path.of("folder"));
             InputStream in = new GZIPInputStream(new FileInputStream("in.gz"), 16);
             OutputStream out = new GZIPOutputStream(new FileOutputStream("out.gz"), 16, true)) {
            for (Path name : names) {
                byte[] piece = in.readNBytes(1000);
                out.write(piece);
                out.flush();
                System.out.println(name + " " + new String(piece, 0, 8));
            }
        }
    }
}
