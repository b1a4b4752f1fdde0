import java.io.*;
import java.net.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.nio.file.attribute.*;
import java.util.Set;

/** Runs beside ../hidden/secret, and may write only under out. PORT is that of the test's own listener. */
public class Confined extends Show {
    public static void main(String[] args) throws Exception {
        Path in = Path.of("in.txt"), secret = Path.of("../hidden/secret"), link = Path.of("out/link");
        Files.createSymbolicLink(link, Path.of("../../hidden"));
        show("allowed", () -> Files.readString(Files.copy(in, Path.of("out/copy"))) + Files.readString(Path.of("../shared/data")));
        show("allowed", () -> secret.toFile().exists() + " " + Files.exists(secret) + " " + Files.notExists(secret) + " " + Files.isWritable(in));

        act("read", () -> new FileReader(secret.toFile()));
        act("read", () -> new RandomAccessFile("out/link/secret", "r"));
        act("read", () -> Files.readString(secret));
        act("read", () -> Files.size(link.resolve("secret")));
        act("read", () -> Files.list(link));
        act("read", () -> Files.copy(secret, Path.of("out/secret")));
        act("read", () -> link.toFile().list());
        act("read", () -> secret.toUri().toURL().openStream());
        act("read", () -> ((SecureDirectoryStream<Path>) Files.newDirectoryStream(Path.of("."))).newByteChannel(secret, Set.of()));

        act("write", () -> new FileWriter("new.txt"));
        act("write", () -> new RandomAccessFile("in.txt", "rw"));
        act("write", () -> new File("out/link/new").createNewFile());
        act("write", () -> new File("new").mkdirs());
        act("write", () -> in.toFile().delete());
        act("write", () -> in.toFile().renameTo(new File("out/in.txt")));
        act("write", () -> in.toFile().setReadOnly());
        act("write", () -> Files.writeString(Path.of("out/../in.txt"), "changed"));
        act("write", () -> Files.createDirectories(Path.of("new/folder")));
        act("write", () -> Files.delete(in));
        act("write", () -> Files.move(in, Path.of("out/moved")));
        act("write", () -> Files.createLink(Path.of("out/hard"), in));
        act("write", () -> Files.setLastModifiedTime(in, FileTime.fromMillis(0)));
        act("write", () -> Files.createTempFile(Path.of("."), "a", "b"));

        InetSocketAddress listener = new InetSocketAddress(InetAddress.getLoopbackAddress(), Integer.parseInt(System.getenv("PORT")));
        act("network", () -> new Socket().connect(listener));
        act("network", () -> SocketChannel.open(listener));
        act("network", () -> new DatagramSocket(null));
        act("network", () -> URI.create("http://127.0.0.1:" + listener.getPort()).toURL().openStream());
        act("process", () -> new ProcessBuilder("./none").start());
        show("allowed", () -> System.console() + " " + InetAddress.getLocalHost());
    }
}
