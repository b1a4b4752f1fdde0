package java.io;

/** The first value of System.in. */
final class StandardInput extends InputStream {
    private byte[] buffer;
    private int position;
    private boolean closed;

    private StandardInput() {}

    /** Waits for input, and returns what there is of it, or null at its end. */
    private static native byte[] receive();

    private boolean fill() throws IOException {
        if (closed) throw new IOException("Stream closed");
        if (buffer == null || position == buffer.length) {
            buffer = receive();
            position = 0;
        }
        return buffer != null;
    }

    public synchronized int read() throws IOException { return fill() ? buffer[position++] & 0xff : -1; }

    public synchronized int read(byte[] bytes, int offset, int length) throws IOException {
        if (offset < 0 || length < 0 || length > bytes.length - offset) throw new IndexOutOfBoundsException();
        if (length == 0) return 0;
        if (!fill()) return -1;
        int count = Math.min(length, buffer.length - position);
        System.arraycopy(buffer, position, bytes, offset, count);
        position += count;
        return count;
    }

    public void close() { closed = true; }
}
