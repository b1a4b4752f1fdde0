import java.io.*;
import java.util.*;

/** java.io in an empty, writable folder. */
public class Streams extends Show {
    public static void main(String[] args) throws Exception {
        File file = new File("a é.txt");
        try (PrintWriter out = new PrintWriter(file, "UTF-8")) { out.println("first line"); }
        try (FileOutputStream out = new FileOutputStream(file, true)) {
            out.write('x');
            out.write("-second-".getBytes(), 1, 6);
            out.getFD().sync();
            show("append position", () -> out.getChannel().position());
            act("bad range", () -> out.write(new byte[2], 1, 2));
            act("null", () -> out.write(null, 0, 0));
        }
        FileInputStream in = new FileInputStream(file);
        show("read", () -> List.of(in.read(), in.skip(5), in.available(), in.skip(-2), new String(in.readNBytes(4)), new String(in.readAllBytes()), in.read()));
        show("past the end", () -> List.of(in.skip(10), in.available(), in.read(new byte[3])));
        act("before the start", () -> in.skip(-100));
        in.close();
        show("closed", in::read);
        show("closed, nothing asked", () -> in.read(new byte[0]));
        show("valid", () -> in.getFD().valid());
        act("missing", () -> new FileInputStream("none/x"));
        act("folder", () -> new FileInputStream("."));
        act("folder, to write", () -> new FileOutputStream("."));
        act("under a file", () -> new FileOutputStream(new File(file, "x")));
        act("long name", () -> new FileOutputStream("x".repeat(300)));
        randomAccess();
        files(file);
        try (ObjectOutputStream out = new ObjectOutputStream(new FileOutputStream("object"))) { out.writeObject(new TreeMap<>(Map.of("k", 1))); }
        try (ObjectInputStream objects = new ObjectInputStream(new FileInputStream("object"))) { show("object", objects::readObject); }
        show("input", () -> List.of(System.in.read(), new BufferedReader(new InputStreamReader(System.in)).lines().toList(), System.in.read()));
        act("by name", () -> { try (var out = new FileOutputStream("/dev/stdout", true)) { out.write(new FileInputStream("/dev/stdin").read() + 'b'); } });
        show("own process", () -> ProcessHandle.current().pid() > 0 && ProcessHandle.current().isAlive());
        show("environment", () -> System.getenv("GREETING"));
        new FileOutputStream(FileDescriptor.out).write("unbuffered\n".getBytes());
        act("reading the output", () -> new FileInputStream(FileDescriptor.out).read());
        new FileOutputStream("left open").write(1);
        new File("object").deleteOnExit();
    }

    static void randomAccess() throws IOException {
        try (RandomAccessFile file = new RandomAccessFile("random", "rw"); RandomAccessFile reader = new RandomAccessFile("random", "r")) {
            file.writeLong(-2);
            file.seek(20);
            file.writeUTF("far");
            show("sparse", () -> List.of(reader.length(), reader.readLong(), reader.readInt(), reader.skipBytes(8), reader.readUTF()));
            file.setLength(10);
            show("shortened", () -> List.of(file.getFilePointer(), file.length(), reader.read()));
            act("read only", () -> reader.write(1));
            act("read only length", () -> reader.setLength(1));
            show("deleted", () -> List.of(new File("random").delete(), file.length()));
        }
    }

    static void files(File file) {
        File deep = new File("p/q/r"), moved = new File(deep, "moved");
        show("folders", () -> List.of(deep.mkdir(), deep.mkdirs(), deep.mkdirs(), deep.isDirectory(), deep.isFile(), new File("p").delete()));
        show("rename", () -> List.of(file.renameTo(moved), file.renameTo(moved), file.exists(), moved.length(), file.length(), file.lastModified()));
        show("time", () -> List.of(moved.setLastModified(1_234_567_890_123L), moved.lastModified(), file.setLastModified(1)));
        show("permissions", () -> List.of(moved.canRead(), moved.canExecute(), moved.setExecutable(true), moved.canExecute(), moved.setReadOnly(), moved.setWritable(true, false)));
        show("create", () -> List.of(file.createNewFile(), file.createNewFile(), new File(".h").isHidden()));
        show("create nowhere", () -> new File("none/x").createNewFile());
        show("list", () -> new TreeSet<>(List.of(new File(".").list())) + " " + file.list() + " " + new File("none").list());
        show("canonical", () -> new File("p/./q/../none/../x").getCanonicalPath());
        show("space", () -> List.of(file.getTotalSpace() > 0, new File("none").getUsableSpace()));
        show("temporary", () -> { File made = File.createTempFile("pre", ".tmp", deep); return made.getName().matches("pre\\d+\\.tmp") && made.delete(); });
    }
}
