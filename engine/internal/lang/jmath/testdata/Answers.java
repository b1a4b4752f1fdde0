import java.io.*;
import java.lang.reflect.Method;

/** Prints its release, then reads lines of "Class.function xBits yBits" and prints the bits of each result. */
public class Answers {
    public static void main(String[] args) throws Exception {
        var in = new BufferedReader(new InputStreamReader(System.in));
        var out = new PrintWriter(System.out);
        out.println(Runtime.version().feature());
        var methods = new java.util.HashMap<String, Method>();
        for (Class<?> owner : new Class<?>[] {Math.class, StrictMath.class}) {
            for (Method method : owner.getMethods()) methods.put(owner.getSimpleName() + "." + method.getName(), method);
        }
        for (String line; (line = in.readLine()) != null; ) {
            String[] words = line.split(" ");
            Method method = methods.get(words[0]);
            Object[] values = new Object[method.getParameterCount()];
            for (int i = 0; i < values.length; i++) values[i] = Double.longBitsToDouble(Long.parseUnsignedLong(words[1 + i], 16));
            out.println(Long.toHexString(Double.doubleToLongBits((Double) method.invoke(null, values))));
        }
        out.flush();
    }
}
