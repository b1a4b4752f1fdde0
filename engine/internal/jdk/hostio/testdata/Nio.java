import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardCopyOption.*;
import static java.nio.file.StandardOpenOption.*;

import java.io.*;
import java.nio.file.*;
import java.nio.file.attribute.*;
import java.time.Instant;
import java.util.*;

/** java.nio.file in an empty, writable folder. */
public class Nio extends Show {
    static final Path A = Path.of("d/e/a.txt"), LINK = Path.of("link"), NONE = Path.of("none");

    public static void main(String[] args) throws Exception {
        Files.createDirectories(A.getParent());
        Files.createDirectories(A.getParent().toAbsolutePath());
        Files.writeString(A, "one\n");
        Files.write(A, List.of("twö"), APPEND);
        show("lines", () -> Files.readAllLines(A));
        show("kinds", () -> List.of(Files.exists(A), Files.notExists(NONE), Files.isDirectory(A), Files.isRegularFile(A), Files.isWritable(A), Files.isExecutable(A)));
        act("exists", () -> Files.createFile(A));
        act("not empty", () -> Files.delete(A.getParent()));
        act("not a folder", () -> Files.list(A));
        act("under a file", () -> Files.createDirectories(A.resolve("x/y")));
        act("a folder", () -> Files.readString(A.getParent()));
        show("missing", () -> Files.size(NONE));
        show("delete if exists", () -> Files.deleteIfExists(NONE));
        links();
        attributes();
        copies();
        folders();
        show("temporary", () -> {
            Path folder = Files.createTempDirectory(Path.of("."), "t"), file = Files.createTempFile(folder, "f", null);
            String permissions = PosixFilePermissions.toString(Files.getPosixFilePermissions(file));
            Files.delete(file);
            Files.delete(folder);
            return permissions;
        });
    }

    static void links() throws IOException {
        Files.createSymbolicLink(LINK, A);
        Files.createSymbolicLink(Path.of("loop"), Path.of("loop"));
        Files.createLink(Path.of("hard"), A);
        show("link", () -> List.of(Files.readSymbolicLink(LINK), LINK.toRealPath(), LINK.toRealPath(NOFOLLOW_LINKS), Files.isSymbolicLink(LINK), Files.size(LINK)));
        show("same", () -> List.of(Files.isSameFile(LINK, Path.of("hard")), Files.getAttribute(A, "unix:nlink")));
        show("no link", () -> Files.readSymbolicLink(A));
        show("loop", () -> Files.readString(Path.of("loop")));
        act("not followed", () -> Files.newInputStream(LINK, NOFOLLOW_LINKS));
    }

    static void attributes() throws IOException {
        FileTime time = FileTime.from(Instant.parse("2001-02-03T04:05:06.123456Z"));
        Files.setLastModifiedTime(A, time);
        Files.getFileAttributeView(LINK, BasicFileAttributeView.class, NOFOLLOW_LINKS).setTimes(FileTime.fromMillis(5000), null, null);
        Files.setPosixFilePermissions(A, PosixFilePermissions.fromString("rw-r-----"));
        Files.setOwner(A, FileSystems.getDefault().getUserPrincipalLookupService().lookupPrincipalByName(Files.getOwner(A).getName()));
        show("attributes", () -> new TreeMap<>(Files.readAttributes(A, "posix:size,lastModifiedTime,owner,group,isOther")));
        show("link's time", () -> Files.getLastModifiedTime(LINK, NOFOLLOW_LINKS));
        show("store", () -> Files.getFileStore(A).getUsableSpace() > 0);
    }

    static void copies() {
        Path copy = Path.of("copy"), moved = Path.of("d/moved");
        show("copy", () -> List.of(Files.copy(A, copy, COPY_ATTRIBUTES), Files.mismatch(A, copy), Files.getLastModifiedTime(copy), new TreeSet<>(Files.getPosixFilePermissions(copy))));
        show("copy again", () -> Files.copy(A, copy));
        show("copy a link", () -> Files.readSymbolicLink(Files.copy(LINK, Path.of("link2"), NOFOLLOW_LINKS)));
        show("copy a folder", () -> Files.isDirectory(Files.copy(A.getParent(), Path.of("e2"), COPY_ATTRIBUTES)));
        show("from a stream", () -> Files.copy(new ByteArrayInputStream(new byte[3_000_000]), copy, REPLACE_EXISTING));
        show("large", () -> Files.size(Files.copy(copy, Path.of("large"))));
        show("to a stream", () -> Files.copy(A, System.out));
        show("move", () -> List.of(Files.move(copy, moved, ATOMIC_MOVE), Files.move(Path.of("large"), moved, REPLACE_EXISTING), Files.exists(copy)));
        show("move into itself", () -> Files.move(Path.of("d"), Path.of("d/e/d")));
    }

    static void folders() {
        show("walk", () -> { try (var all = Files.walk(Path.of("."))) { return all.sorted().toList(); } });
        show("glob", () -> {
            try (var stream = Files.newDirectoryStream(Path.of("."), "l*k*")) {
                var names = new TreeSet<Path>();
                stream.forEach(names::add);
                return names;
            }
        });
        show("relative to a folder", () -> {
            try (var d = (SecureDirectoryStream<Path>) Files.newDirectoryStream(Path.of("d")); var e = d.newDirectoryStream(Path.of("e"))) {
                e.newByteChannel(Path.of("made"), Set.of(CREATE, WRITE)).close();
                e.move(Path.of("made"), d, Path.of("kept"));
                d.deleteFile(Path.of("moved"));
                return d.getFileAttributeView(Path.of("kept"), BasicFileAttributeView.class).readAttributes().size();
            }
        });
    }
}
