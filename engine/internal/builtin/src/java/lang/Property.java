package java.lang;

/** A system property. Only those that the program has named are in the heap. */
final class Property {
    private static Property newest;

    private final Property older = newest;
    private final String key;
    String value;

    private Property(String key) {
        this.key = key;
        value = initialValue(key);
    }

    private static native String initialValue(String key);

    static synchronized Property named(String key) {
        if (key == null) throw new NullPointerException("key can't be null");
        if (key.isEmpty()) throw new IllegalArgumentException("key can't be empty");
        for (Property property = newest; property != null; property = property.older) {
            if (property.key.equals(key)) return property;
        }
        return newest = new Property(key);
    }

    /** Returns "" for a key that is unset, or is no key at all. */
    static String textOf(String key) { return key == null || key.isEmpty() ? "" : System.getProperty(key, ""); }

    synchronized String replace(String value) {
        String old = this.value;
        this.value = value;
        return old;
    }
}
