package java.util;

import java.io.IOException;

/** What String.format and printf run on. Numbers are written as in English. */
public final class Formatter {
    private final Appendable out;

    public Formatter() { this(new StringBuilder()); }
    public Formatter(Appendable out) { this.out = out != null ? out : new StringBuilder(); }

    public Appendable out() { return out; }
    public String toString() { return out.toString(); }

    /** Reads the whole format before it writes anything, so a malformed one leaves no output. */
    public Formatter format(String format, Object... arguments) {
        int copied = 0, ordinary = 0, index = -1;
        for (FormatSpecifier next = FormatSpecifier.parseAll(format); next != null; next = next.following) {
            write(format.substring(copied, next.start));
            copied = next.end;
            Object argument = null;
            if (next.takesArgument()) {
                if (!next.has('<')) index = next.position > 0 ? next.position - 1 : ordinary++;
                if (index < 0 || arguments != null && index >= arguments.length) throw new MissingFormatArgumentException(next.toString());
                if (arguments != null) argument = arguments[index];
            }
            write(Conversions.convert(next, argument));
        }
        write(format.substring(copied));
        return this;
    }

    private void write(String text) {
        try {
            if (!text.isEmpty()) out.append(text);
        } catch (IOException ignored) {
            // A Formatter never passes on a failure of its destination.
        }
    }
}
