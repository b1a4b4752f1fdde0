package java.lang;

public interface CharSequence {
    int length();
    char charAt(int index);
    CharSequence subSequence(int from, int to);
    String toString();

    default boolean isEmpty() { return length() == 0; }

    static int compare(CharSequence a, CharSequence b) { return StringBuilder.textOf(a).compareTo(StringBuilder.textOf(b)); }
}
