// Mistakes with Unsafe, and what djvm leaves out: each must be an error that says so.
import java.lang.reflect.Field;
import sun.misc.Unsafe;

public class Limits {
    String text = "text";
    int number;

    static native void absent();

    static void attempt(String what, Runnable action) {
        try {
            action.run();
            System.out.println(what + ": allowed");
        } catch (Throwable t) {
            System.out.println(what + ": " + t.toString().replaceAll("0x\\w+", "ADDRESS"));
        }
    }

    public static void main(String[] args) throws Exception {
        Field field = Unsafe.class.getDeclaredField("theUnsafe");
        field.setAccessible(true);
        Unsafe unsafe = (Unsafe) field.get(null);
        Limits object = new Limits();
        long text = unsafe.objectFieldOffset(Limits.class.getDeclaredField("text")), number = unsafe.objectFieldOffset(Limits.class.getDeclaredField("number"));
        long block = unsafe.allocateMemory(8), elements = Unsafe.ARRAY_BYTE_BASE_OFFSET;
        attempt("within a block", () -> unsafe.putInt(block + 4, 1));
        attempt("past a block", () -> unsafe.putInt(block + 5, 1));
        attempt("address 0", () -> unsafe.getByte(0));
        attempt("free", () -> unsafe.freeMemory(block));
        attempt("after free", () -> unsafe.getByte(block));
        attempt("second free", () -> unsafe.freeMemory(block));
        attempt("past an array", () -> unsafe.getLong(new byte[7], elements));
        attempt("before an array", () -> unsafe.setMemory(new byte[7], 0, 1, (byte) 0));
        attempt("past an object", () -> unsafe.getInt(object, 4096L));
        attempt("number into reference", () -> unsafe.putInt(object, text, 1));
        attempt("reference from number", () -> unsafe.getObject(object, number));
        attempt("wrong class in field", () -> unsafe.putObject(object, text, 1));
        attempt("wrong class in array", () -> unsafe.compareAndSwapObject(new String[1], elements, null, 1));
        attempt("bytes of references", () -> unsafe.getInt(new String[1], elements));
        attempt("library", () -> System.loadLibrary("mine"));
        attempt("own native", Limits::absent);
        sun.misc.Signal alarm = new sun.misc.Signal("ALRM");
        attempt("native of the JDK", () -> { sun.misc.Signal.handle(alarm, signal -> {}); sun.misc.Signal.raise(alarm); });
        try { System.setSecurityManager(new SecurityManager()); } catch (UnsupportedOperationException e) { System.out.println("no security manager"); }
    }
}
