import static java.nio.channels.FileChannel.MapMode.*;
import static java.nio.file.StandardOpenOption.*;

import java.io.*;
import java.nio.*;
import java.nio.channels.*;
import java.nio.file.*;
import java.util.*;

/** File channels in an empty, writable folder. */
public class Channels extends Show {
    static ByteBuffer bytes(String text) { return ByteBuffer.wrap(text.getBytes()); }

    public static void main(String[] args) throws Exception {
        Path path = Path.of("data"), other = Path.of("other");
        try (FileChannel file = FileChannel.open(path, CREATE_NEW, READ, WRITE); FileChannel target = FileChannel.open(other, CREATE, WRITE)) {
            show("write", () -> List.of(file.write(new ByteBuffer[] {bytes("hello "), bytes("channels")}), file.write(bytes("J"), 0), file.position(), file.size()));
            ByteBuffer first = ByteBuffer.allocate(4), second = ByteBuffer.allocateDirect(40);
            show("read", () -> List.of(file.position(1).read(new ByteBuffer[] {first, second}), new String(first.array()), second.get(1), file.read(second), file.read(second, 12)));
            show("transfer", () -> List.of(file.transferTo(6, 100, target), target.transferFrom(file.position(0), 8, 5), Files.readString(other)));
            show("truncate", () -> List.of(file.truncate(12).size(), file.position()));
            file.force(true);
            try (FileLock lock = file.lock()) { show("locked twice", file::tryLock); }
            show("locked in part", () -> file.tryLock(1, 2, true).isShared());
            show("write only", () -> target.read(ByteBuffer.allocate(1)));
            mappings(file, path);
        }
        try (FileChannel scratch = FileChannel.open(Path.of("scratch"), CREATE, READ, WRITE, DELETE_ON_CLOSE)) {
            show("deleted on close", () -> List.of(scratch.write(bytes("abc")), scratch.read(ByteBuffer.allocate(9), 1)));
        }
        try (InputStream in = new FileInputStream("data"); OutputStream out = new FileOutputStream("other", true)) { show("between streams", () -> in.transferTo(out)); }
        try (AsynchronousFileChannel file = AsynchronousFileChannel.open(path)) { show("asynchronous", () -> file.read(ByteBuffer.allocate(5), 2).get()); }
        new FileOutputStream(FileDescriptor.out).getChannel().write(bytes("through a channel\n"));
        show("input", () -> new FileInputStream(FileDescriptor.in).getChannel().read(ByteBuffer.allocate(3)));
        show("interrupted", () -> {
            FileChannel file = FileChannel.open(path);
            Thread.currentThread().interrupt();
            try { return file.size(); } finally { Thread.interrupted(); }
        });
        MappedByteBuffer late;
        try (FileChannel file = FileChannel.open(Path.of("late"), CREATE, READ, WRITE)) { late = file.map(READ_WRITE, 5000, 10_000); }
        late.putLong(9000, 42); // reaches the file although nothing forces it
    }

    static void mappings(FileChannel file, Path path) throws IOException {
        MappedByteBuffer shared = file.map(READ_WRITE, 2, 8), reader = file.map(READ_ONLY, 0, 12), own = file.map(PRIVATE, 0, 12);
        own.put(0, (byte) 'p');
        shared.put(0, (byte) 'M');
        show("mapped write", () -> Files.readString(path));
        file.write(bytes("W"), 4);
        shared.force().load();
        show("mapped read", () -> List.of((char) reader.get(0), (char) reader.get(2), (char) reader.get(4), (char) shared.get(2), (char) own.get(0)));
    }
}
