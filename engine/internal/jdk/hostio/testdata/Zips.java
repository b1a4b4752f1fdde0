import java.io.*;
import java.net.*;
import java.nio.ByteBuffer;
import java.nio.file.*;
import java.util.*;
import java.util.jar.*;
import java.util.zip.*;

/** Compression. It prints no compressed size, as those differ from zlib's. */
public class Zips extends Show {
    static final byte[] TEXT = "the quick brown fox jumps over the lazy dog ".repeat(3000).getBytes();

    public static void main(String[] args) throws Exception {
        for (Checksum sum : List.of(new CRC32(), new Adler32(), new CRC32C())) {
            sum.update(200);
            sum.update(TEXT, 3, 9000);
            sum.update(ByteBuffer.allocateDirect(50).put(TEXT, 0, 50).position(7));
            show("checksum", sum::getValue);
        }
        ByteArrayOutputStream members = new ByteArrayOutputStream();
        for (int i = 0; i < 2; i++) {
            try (OutputStream out = new GZIPOutputStream(members, true)) { out.write(TEXT); out.flush(); out.write(i); }
        }
        byte[] gzip = members.toByteArray();
        show("gzip", () -> Arrays.hashCode(new GZIPInputStream(new ByteArrayInputStream(gzip)).readAllBytes()));
        show("cut short", () -> new GZIPInputStream(new ByteArrayInputStream(gzip, 0, 40)).readAllBytes());
        show("not compressed", () -> new InflaterInputStream(new ByteArrayInputStream(TEXT)).read());
        show("from zlib", () -> new String(new InflaterInputStream(new ByteArrayInputStream(HexFormat.of().parseHex("789ccb48cdc9c957c8402701680308b1"))).readAllBytes()));
        act("bad level", () -> new Deflater(12));
        dictionary();
        archives();
    }

    static void dictionary() throws DataFormatException {
        byte[] dictionary = Arrays.copyOf(TEXT, 44);
        Deflater deflater = new Deflater(Deflater.BEST_SPEED);
        Inflater inflater = new Inflater();
        for (int round = 0; round < 2; round++) {
            ByteBuffer packed = ByteBuffer.allocateDirect(1000), plain = ByteBuffer.allocateDirect(500);
            deflater.setLevel(9);
            deflater.setDictionary(dictionary);
            deflater.setInput(TEXT, round, 500);
            deflater.finish();
            while (!deflater.finished()) deflater.deflate(packed);
            inflater.setInput(packed.put((byte) 1).flip());
            show("dictionary needed", () -> List.of(inflater.inflate(plain), inflater.needsDictionary(), inflater.getAdler()));
            act("wrong dictionary", () -> inflater.setDictionary(new byte[1]));
            inflater.setDictionary(dictionary);
            show("inflated", () -> List.of(inflater.inflate(plain), inflater.finished(), inflater.getRemaining(), inflater.getAdler(), deflater.getAdler(), plain.flip().hashCode()));
            deflater.reset();
            inflater.reset();
        }
        deflater.end();
        inflater.end();
    }

    static void archives() throws IOException {
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        try (JarOutputStream out = new JarOutputStream(new FileOutputStream("a.jar"), manifest)) {
            for (int size : new int[] {0, 10, TEXT.length}) {
                out.putNextEntry(new JarEntry("in/" + size));
                out.write(TEXT, 0, size);
            }
        }
        try (ZipInputStream in = new ZipInputStream(new FileInputStream("a.jar"))) {
            for (ZipEntry entry; (entry = in.getNextEntry()) != null; ) show(entry.getName(), () -> in.readAllBytes().length);
        }
        try (JarFile jar = new JarFile("a.jar")) {
            show("manifest", () -> jar.getManifest().getMainAttributes().entrySet());
            for (JarEntry entry : Collections.list(jar.entries())) show(entry.getName(), () -> entry.getCrc() + " " + Arrays.hashCode(jar.getInputStream(entry).readAllBytes()));
        }
        try (URLClassLoader loader = new URLClassLoader(new URL[] {Path.of("a.jar").toUri().toURL()})) {
            show("resource", () -> new String(loader.getResourceAsStream("in/10").readAllBytes()));
        }
        Files.delete(Path.of("a.jar"));
    }
}
