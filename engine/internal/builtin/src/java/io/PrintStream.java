package java.io;

import java.util.Formatter;
import java.util.Objects;

/** Standard output or standard error. It writes UTF-8 and keeps no buffer. */
public class PrintStream extends OutputStream implements Appendable, Closeable {
    private int descriptor; // 1 or 2
    private char highSurrogate; // held back until the next char shows whether it has a partner
    private boolean closed, failed;

    private PrintStream() {}

    public synchronized native void print(String text);
    public synchronized native void print(boolean b);
    public synchronized native void print(char c);
    public synchronized native void print(int i);
    public synchronized native void print(long l);
    public synchronized native void print(float f);
    public synchronized native void print(double d);
    public void print(char[] chars) { print(new String(chars)); }
    public void print(Object object) { print(Objects.requireNonNull(String.valueOf(object))); }

    public synchronized native void println();
    public synchronized native void println(String text);
    public synchronized native void println(boolean b);
    public synchronized native void println(char c);
    public synchronized native void println(int i);
    public synchronized native void println(long l);
    public synchronized native void println(float f);
    public synchronized native void println(double d);
    public void println(char[] chars) { println(new String(chars)); }
    public void println(Object object) { println(String.valueOf(object)); }

    public PrintStream printf(String format, Object... arguments) { return format(format, arguments); }

    public synchronized PrintStream format(String format, Object... arguments) {
        new Formatter(this).format(format, arguments);
        return this;
    }

    public PrintStream append(char c) {
        print(c);
        return this;
    }

    public PrintStream append(CharSequence text) {
        print(String.valueOf(text));
        return this;
    }

    public PrintStream append(CharSequence text, int from, int to) { return append((text == null ? "null" : text).subSequence(from, to)); }

    public synchronized native void write(int b);
    public void write(byte[] bytes) throws IOException { writeBytes(bytes); }
    public void writeBytes(byte[] bytes) { write(bytes, 0, bytes.length); }

    public void write(byte[] bytes, int offset, int length) {
        Objects.checkFromIndexSize(offset, length, bytes.length);
        writeRange(bytes, offset, offset + length);
    }

    private synchronized native void writeRange(byte[] bytes, int from, int to);

    public void flush() { failed |= closed; }
    public void close() { closed = true; }
    public boolean checkError() { return failed; }
}
