package java.io;

import java.util.Objects;

public abstract class InputStream implements Closeable {
    private static final int CHUNK = 8192;

    public InputStream() {}

    public abstract int read() throws IOException;
    public int read(byte[] bytes) throws IOException { return read(bytes, 0, bytes.length); }
    public void close() throws IOException {}

    public int read(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        int count = 0;
        try {
            for (int b; count < length && (b = read()) != -1; count++) bytes[offset + count] = (byte) b;
        } catch (IOException e) {
            if (count == 0) throw e; // after the first byte, a failure counts as the end
        }
        return count == 0 && length > 0 ? -1 : count;
    }

    public int readNBytes(byte[] bytes, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        int count = 0;
        for (int more; count < length && (more = read(bytes, offset + count, length - count)) >= 0; ) count += more;
        return count;
    }

    public byte[] readAllBytes() throws IOException { return readNBytes(Integer.MAX_VALUE); }

    public byte[] readNBytes(int limit) throws IOException {
        if (limit < 0) throw new IllegalArgumentException("len < 0");
        byte[] bytes = {};
        int count = 0;
        while (count == bytes.length && count < limit) {
            bytes = resized(bytes, (int) Math.min(2L * count + CHUNK, limit));
            count += readNBytes(bytes, count, bytes.length - count);
        }
        return resized(bytes, count);
    }

    private static byte[] resized(byte[] bytes, int length) {
        byte[] copy = new byte[length];
        System.arraycopy(bytes, 0, copy, 0, Math.min(length, bytes.length));
        return copy;
    }

    public long transferTo(OutputStream out) throws IOException {
        Objects.requireNonNull(out, "out");
        byte[] chunk = new byte[CHUNK];
        long total = 0;
        for (int count; (count = read(chunk, 0, CHUNK)) >= 0; total += count) out.write(chunk, 0, count);
        return total;
    }
}
