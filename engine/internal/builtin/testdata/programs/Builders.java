// releases: 17 25
public class Builders extends Probe {
    static StringBuilder b() { return new StringBuilder("abcd"); }

    static class Letters implements CharSequence {
        public int length() { return 3; }
        public char charAt(int index) { return (char) ('x' + index); }
        public CharSequence subSequence(int from, int to) { throw new UnsupportedOperationException(); }
        public String toString() { return "not the letters"; }
    }

    public static void main(String[] args) {
        char[] chars = {'p', 'q', 'r'};
        row(b().append(true).append('c').append(-7).append(1L << 40).append(1.5f).append(1e-5).append(chars).append((Object) null)
            .append((String) null).append((CharSequence) null).append((StringBuffer) null).append(new Letters()).append((Object) new Letters()).appendCodePoint(0x1f600));
        row(b().insert(1, true).insert(0, 'c').insert(2, 7).insert(3, 8L).insert(4, 1f).insert(5, 2d).insert(0, chars).insert(1, (Object) null).insert(1, new Letters()));
        row(new StringBuilder("a\ud83d\ude00\ude00\ud83db").reverse(), new StringBuilder().reverse(), new StringBuilder(new Letters()), b().compareTo(b().append(1)));
        StringBuilder self = b();
        row(self.append(self).insert(0, self.toString()), b().equals(b()), b().isEmpty(), b().toString() == b().toString());
        for (int i : new int[] {-1, 0, 2, 4, 5}) {
            show("at " + i, () -> b().charAt(i), () -> b().deleteCharAt(i), () -> b().codePointAt(i), () -> b().codePointBefore(i), () -> b().substring(i));
            show("range " + i, () -> b().delete(1, i), () -> b().delete(i, 9), () -> b().replace(i, 3, "xyz"), () -> b().substring(1, i), () -> b().codePointCount(1, i));
            show("insert " + i, () -> b().insert(i, "x"), () -> b().insert(i, 'x'), () -> b().insert(i, chars, 1, i), () -> b().insert(i, "xyz", 1, i));
            show("append " + i, () -> b().append(chars, 1, i), () -> b().append("xyz", 1, i), () -> b().append((CharSequence) null, 0, i), () -> b().appendCodePoint(i));
            show("change " + i, () -> { StringBuilder s = b(); s.setLength(i); return s; }, () -> { StringBuilder s = b(); s.setCharAt(i, '!'); return s; },
                () -> { char[] into = new char[3]; b().getChars(0, i, into, 0); return into; }, () -> new StringBuilder(i).capacity(), () -> b().indexOf("c", i), () -> b().lastIndexOf("c", i));
        }
        StringBuilder growing = new StringBuilder(), capacities = new StringBuilder();
        for (int i = 0; i < 12; i++) capacities.append(growing.append("x".repeat(i * i)).capacity()).append(' ');
        growing.setLength(2);
        growing.trimToSize();
        growing.setLength(3);
        growing.ensureCapacity(-1);
        row(capacities, growing, growing.capacity(), b().capacity());
        show("null", () -> new StringBuilder((String) null), () -> b().append((char[]) null), () -> b().replace(0, 1, null), () -> b().indexOf(null), () -> b().insert(0, (String) null));

        StringBuffer buffer = new StringBuffer("ab");
        buffer.append(1).append('c').append(2.5).append(buffer).insert(0, 9L).deleteCharAt(1).replace(0, 1, "<").reverse().setCharAt(0, '>');
        row(buffer, buffer.length(), buffer.indexOf("c"), buffer.substring(2, 4), new String(buffer), "x" + buffer, buffer.compareTo(new StringBuffer()));
        show("buffer", () -> buffer.charAt(99), () -> buffer.insert(99, "x"), () -> buffer.delete(3, 1));
    }
}
