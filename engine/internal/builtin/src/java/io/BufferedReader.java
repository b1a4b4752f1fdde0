package java.io;

import java.util.Objects;

public class BufferedReader extends Reader {
    private final int size;
    private Reader in; // null once closed
    private char[] buffer;
    private int position, limit;
    private boolean afterReturn; // the last line ended in \r, so a \n that follows belongs to it

    public BufferedReader(Reader in) { this(in, 8192); }

    public BufferedReader(Reader in, int size) {
        this.in = Objects.requireNonNull(in);
        if (size <= 0) throw new IllegalArgumentException("Buffer size <= 0");
        this.size = size;
    }

    private boolean fill() throws IOException {
        if (in == null) throw new IOException("Stream closed");
        if (buffer == null) buffer = new char[size];
        while (position == limit || afterReturn) {
            if (position < limit) {
                afterReturn = false;
                if (buffer[position] == '\n') position++;
                continue;
            }
            int count = in.read(buffer, 0, size);
            if (count < 0) return false;
            position = 0;
            limit = count;
        }
        return true;
    }

    public synchronized int read() throws IOException { return fill() ? buffer[position++] : -1; }

    public synchronized int read(char[] chars, int offset, int length) throws IOException {
        Objects.checkFromIndexSize(offset, length, chars.length);
        if (length == 0 && in != null) return 0;
        if (!fill()) return -1;
        int count = Math.min(length, limit - position);
        System.arraycopy(buffer, position, chars, offset, count);
        position += count;
        return count;
    }

    public synchronized String readLine() throws IOException {
        if (!fill()) return null;
        StringBuilder line = new StringBuilder();
        do {
            int start = position;
            while (position < limit && buffer[position] != '\n' && buffer[position] != '\r') position++;
            line.append(buffer, start, position - start);
        } while (position == limit && fill());
        if (position < limit) afterReturn = buffer[position++] == '\r';
        return line.toString();
    }

    public synchronized void close() throws IOException {
        Reader open = in;
        in = null;
        if (open != null) open.close();
    }
}
