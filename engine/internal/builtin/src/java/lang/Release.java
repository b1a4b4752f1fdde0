package java.lang;

/** Which JDK the library imitates where they differ. */
final class Release {
    private Release() {}

    /** Tells whether the program was compiled for a Java that JDK 17 and 18 cannot run. */
    static native boolean isRecent();
}
