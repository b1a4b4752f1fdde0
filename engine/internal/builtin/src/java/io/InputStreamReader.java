package java.io;

import java.util.Objects;

/** Decodes UTF-8. */
public class InputStreamReader extends Reader {
    private static final int CHUNK = 8192;

    private final InputStream in;
    private byte[] bytes;
    private int undecoded; // how many bytes at the start of bytes are an unfinished sequence
    private String text = "";
    private int position;
    private boolean closed;

    public InputStreamReader(InputStream in) { this.in = Objects.requireNonNull(in); }

    private boolean fill() throws IOException {
        if (closed) throw new IOException("Stream closed");
        if (bytes == null) bytes = new byte[CHUNK];
        while (position == text.length()) {
            int count = in.read(bytes, undecoded, CHUNK - undecoded), end = undecoded + Math.max(count, 0);
            if (count == 0) throw new IOException("Underlying input stream returned zero bytes");
            if (end == 0) return false;
            undecoded = count < 0 ? 0 : unfinished(end);
            text = new String(bytes, 0, end - undecoded);
            position = 0;
            System.arraycopy(bytes, end - undecoded, bytes, 0, undecoded);
        }
        return true;
    }

    /** Counts the bytes before end that begin a sequence which has more to come. */
    private int unfinished(int end) {
        for (int count = 1; count <= 3 && count <= end; count++) {
            int leadingOnes = Integer.numberOfLeadingZeros(~bytes[end - count] << 24);
            if (leadingOnes != 1) return leadingOnes > count && leadingOnes <= 4 ? count : 0;
        }
        return 0;
    }

    public synchronized int read() throws IOException { return fill() ? text.charAt(position++) : -1; }

    public synchronized int read(char[] chars, int offset, int length) throws IOException {
        if (offset < 0 || length < 0 || length > chars.length - offset) throw new IndexOutOfBoundsException();
        if (length == 0 && !closed) return 0;
        if (!fill()) return -1;
        int count = Math.min(length, text.length() - position);
        text.getChars(position, position += count, chars, offset);
        return count;
    }

    public void close() throws IOException {
        if (closed) return;
        closed = true;
        in.close();
    }
}
