package java.util;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;

/** Reads tokens between white space, and lines. Numbers are written as in English. */
public final class Scanner implements Iterator<String>, Closeable {
    private static final String LINE_ENDS = "\n\r\u0085\u2028\u2029";

    private final Reader source; // null for a string
    private IOException failure;
    private char[] buffer;
    private int position, limit, radix = 10;
    private boolean exhausted, closed;

    public Scanner(InputStream source) {
        this.source = new InputStreamReader(Objects.requireNonNull(source, "source"));
        buffer = new char[1024];
    }

    public Scanner(String text) {
        source = null;
        buffer = text.toCharArray();
        limit = buffer.length;
        exhausted = true;
    }

    /** Tells whether there is a char this far past the position, and reads until it knows. */
    private boolean has(int ahead) {
        if (closed) throw new IllegalStateException("Scanner closed");
        while (position + ahead >= limit && !exhausted) {
            if (limit == buffer.length) makeRoom();
            try {
                int count = source.read(buffer, limit, buffer.length - limit);
                exhausted = count < 0;
                limit += Math.max(count, 0);
            } catch (IOException e) {
                failure = e;
                exhausted = true;
            }
        }
        return position + ahead < limit;
    }

    private void makeRoom() {
        char[] next = position > 0 ? buffer : new char[2 * buffer.length];
        limit -= position;
        System.arraycopy(buffer, position, next, 0, limit);
        buffer = next;
        position = 0;
    }

    /** Returns how far past the position a run of white space, or of anything else, ends. */
    private int runEnd(int ahead, boolean white) {
        while (has(ahead)) {
            ahead = endOfRun(buffer, position + ahead, limit, white) - position;
            if (position + ahead < limit) break;
        }
        return ahead;
    }

    private static native int endOfRun(char[] text, int from, int to, boolean white);

    /** Returns the next token without moving, or "" at the end. */
    private String peek() {
        int start = runEnd(0, true), end = runEnd(start, false);
        return new String(buffer, position + start, end - start);
    }

    /** Moves up to the next token and returns it. A token of the wrong kind stays there for another try. */
    private String approach() {
        int blanks = runEnd(0, true);
        position += blanks;
        String token = peek();
        if (token.isEmpty()) throw new NoSuchElementException();
        return token;
    }

    public boolean hasNext() { return has(runEnd(0, true)); }
    public boolean hasNextLine() { return has(0); }
    public void remove() { throw new UnsupportedOperationException(); }

    public String next() {
        String token = approach();
        position += token.length();
        return token;
    }

    public String nextLine() {
        if (!has(0)) throw new NoSuchElementException("No line found");
        int length = 0;
        while (has(length) && LINE_ENDS.indexOf(buffer[position + length]) < 0) length++;
        int ending = !has(length) ? 0 : buffer[position + length] == '\r' && has(length + 1) && buffer[position + length + 1] == '\n' ? 2 : 1;
        String line = new String(buffer, position, length);
        position += length + ending;
        return line;
    }

    public boolean hasNextBoolean() { return isBoolean(peek()); }
    private static boolean isBoolean(String token) { return token.equalsIgnoreCase("true") || token.equalsIgnoreCase("false"); }

    public boolean nextBoolean() {
        if (!isBoolean(approach())) throw new InputMismatchException();
        return Boolean.parseBoolean(next());
    }

    /** Returns the token as Long.parseLong or Double.parseDouble wants it, or null if it is no such number. */
    private static native String wholeNumber(String token, int radix);
    private static native String realNumber(String token);

    public boolean hasNextByte() { return hasNextByte(radix); }
    public boolean hasNextByte(int radix) { return hasWhole(radix, Byte.SIZE); }
    public byte nextByte() { return nextByte(radix); }
    public byte nextByte(int radix) { return (byte) nextWhole(radix, Byte.SIZE); }

    public boolean hasNextShort() { return hasNextShort(radix); }
    public boolean hasNextShort(int radix) { return hasWhole(radix, Short.SIZE); }
    public short nextShort() { return nextShort(radix); }
    public short nextShort(int radix) { return (short) nextWhole(radix, Short.SIZE); }

    public boolean hasNextInt() { return hasNextInt(radix); }
    public boolean hasNextInt(int radix) { return hasWhole(radix, Integer.SIZE); }
    public int nextInt() { return nextInt(radix); }
    public int nextInt(int radix) { return (int) nextWhole(radix, Integer.SIZE); }

    public boolean hasNextLong() { return hasNextLong(radix); }
    public boolean hasNextLong(int radix) { return hasWhole(radix, Long.SIZE); }
    public long nextLong() { return nextLong(radix); }
    public long nextLong(int radix) { return nextWhole(radix, Long.SIZE); }

    private boolean hasWhole(int radix, int bits) {
        String digits = wholeNumber(peek(), checkRadix(radix));
        if (digits == null) return false;
        try {
            parse(digits, radix, bits);
            return true;
        } catch (NumberFormatException outOfRange) {
            return false;
        }
    }

    private long nextWhole(int radix, int bits) {
        checkRadix(radix);
        String token = approach(), digits = wholeNumber(token, radix);
        if (digits == null) throw new InputMismatchException();
        try {
            long value = parse(digits, radix, bits);
            position += token.length();
            return value;
        } catch (NumberFormatException outOfRange) {
            throw new InputMismatchException(outOfRange.getMessage());
        }
    }

    private static long parse(String digits, int radix, int bits) {
        return switch (bits) {
            case Byte.SIZE -> Byte.parseByte(digits, radix);
            case Short.SIZE -> Short.parseShort(digits, radix);
            case Integer.SIZE -> Integer.parseInt(digits, radix);
            default -> Long.parseLong(digits, radix);
        };
    }

    public boolean hasNextFloat() { return hasNextDouble(); }
    public float nextFloat() { return (float) nextReal(Float.SIZE); }
    public double nextDouble() { return nextReal(Double.SIZE); }

    public boolean hasNextDouble() {
        String number = realNumber(peek());
        try {
            if (number != null) Double.parseDouble(number);
            return number != null;
        } catch (NumberFormatException e) {
            return false;
        }
    }

    private double nextReal(int bits) {
        String token = approach(), number = realNumber(token);
        if (number == null) throw new InputMismatchException();
        try {
            double value = bits == Float.SIZE ? Float.parseFloat(number) : Double.parseDouble(number);
            position += token.length();
            return value;
        } catch (NumberFormatException e) {
            throw new InputMismatchException(e.getMessage());
        }
    }

    public int radix() { return radix; }
    public Scanner reset() { return useRadix(10); }

    public Scanner useRadix(int radix) {
        this.radix = checkRadix(radix);
        return this;
    }

    private static int checkRadix(int radix) {
        if (radix < Character.MIN_RADIX || radix > Character.MAX_RADIX) throw new IllegalArgumentException("radix:" + radix);
        return radix;
    }

    public IOException ioException() { return failure; }

    public void close() {
        closed = true;
        try {
            if (source != null) source.close();
        } catch (IOException e) {
            failure = e;
        }
    }
}
