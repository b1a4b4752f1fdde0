// Var handles for fields and arrays, used rightly and in each way that must convert or throw.
import java.lang.invoke.*;
import java.util.*;
import java.util.concurrent.Callable;

public class Variables {
    int number; long big; boolean flag; CharSequence text = "a"; final int fixed = 1;

    static void show(Callable<Object> access) {
        try { System.out.println(access.call()); } catch (Exception e) { System.out.println(e.getClass()); }
    }

    public static void main(String[] args) throws Exception {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        VarHandle number = lookup.findVarHandle(Variables.class, "number", int.class), big = lookup.findVarHandle(Variables.class, "big", long.class),
            flag = lookup.findVarHandle(Variables.class, "flag", boolean.class), text = lookup.findVarHandle(Variables.class, "text", CharSequence.class),
            fixed = lookup.findVarHandle(Variables.class, "fixed", int.class),
            ints = MethodHandles.arrayElementVarHandle(int[].class), objects = MethodHandles.arrayElementVarHandle(Object[].class);
        Variables v = new Variables();
        show(() -> List.of((int) number.getAndAdd(v, -5), (int) number.getAndAddRelease(v, Integer.MIN_VALUE), (int) number.getAndSet(v, -1),
            number.compareAndSet(v, -1, 2), number.compareAndSet(v, -1, 3), (int) number.compareAndExchange(v, 2, 4), (int) number.getAcquire(v)));
        show(() -> List.of((long) big.getAndAdd(v, -1L), big.compareAndSet(v, -1L, 1L << 40), big.compareAndSet(v, 0, 1), (long) big.get(v), (double) big.get(v)));
        show(() -> List.of(flag.compareAndSet(v, false, true), (boolean) flag.getAndSet(v, false), v.flag));
        show(() -> (boolean) flag.getAndAdd(v, true));
        show(() -> List.of((String) text.getAndSet(v, "b"), (CharSequence) text.get(v), text.compareAndSet(v, "b", new StringBuilder("c")), v.text));
        show(() -> (String) text.get(v));
        show(() -> (Runnable) text.get(v));
        show(() -> text.compareAndSet(v, v.text, (Object) 1));
        show(() -> (int) number.get((Object) "other"));
        show(() -> (int) number.get((Variables) null));
        show(() -> (int) number.withInvokeExactBehavior().get((Object) v));
        show(() -> (short) number.get(v));
        show(() -> { fixed.set(v, 2); return v.fixed; });
        int[] row = {1, 2};
        show(() -> { ints.setRelease(row, 0, -7); return List.of((int) ints.getAndAdd(row, 1, 3), ints.compareAndSet(row, 0, -7, 8), Arrays.toString(row)); });
        show(() -> (int) ints.get(row, 2));
        show(() -> (int) ints.get(new float[1], 0));
        Object[] names = new String[1];
        show(() -> List.of(objects.compareAndSet(names, 0, null, "x"), objects.getVolatile(names, 0)));
        show(() -> objects.getAndSet(names, 0, (Object) 1));
        show(() -> objects.get(names, -1));
    }
}
