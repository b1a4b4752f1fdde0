// Call sites, handle combinators and var handles.
import java.lang.invoke.*;
import java.nio.ByteOrder;
import java.util.*;
import java.util.function.*;
import static java.lang.invoke.MethodType.methodType;

public class Handles {
    byte small = 1; boolean flag; char letter = 'a'; double real; static short shared;
    static int twice(int n) { return 2 * n; }
    static String add(String text, int i) { return text + i; }
    public String toString() { return "handles"; }

    public static void main(String[] args) throws Throwable {
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        MethodHandle twice = lookup.findStatic(Handles.class, "twice", methodType(int.class, int.class));
        MutableCallSite site = new MutableCallSite(twice);
        MethodHandle invoker = site.dynamicInvoker();
        int sum = 0;
        for (int i = 0; i < 300; i++) {
            if (i == 200) site.setTarget(MethodHandles.identity(int.class));
            sum += (int) invoker.invokeExact(i);
        }
        System.out.println(sum + " " + lookup.revealDirect(twice));
        MethodHandle add = lookup.unreflect(Handles.class.getDeclaredMethod("add", String.class, int.class));
        System.out.println(MethodHandles.countedLoop(MethodHandles.constant(int.class, 4), MethodHandles.constant(String.class, ">"), add).invoke());
        MethodHandle list = lookup.findStatic(Arrays.class, "asList", methodType(List.class, Object[].class));
        System.out.println(list.invoke(1, 2L, "three") + " " + add.asSpreader(Object[].class, 2).invoke(new Object[] {"s", 1}));
        System.out.println(lookup.findVirtual(List.class, "size", methodType(int.class)).invoke(List.of(1, 2)) + " " + lookup.findVirtual(Runnable.class, "toString", methodType(String.class)).type());
        System.out.println(((String) lookup.findSpecial(Object.class, "toString", methodType(String.class), Handles.class).invoke(new Handles())).startsWith("Handles@"));
        System.out.println(lookup.findStatic(Class.class, "forName", methodType(Class.class, String.class)).invoke("Handles"));
        System.out.println(lookup.findVirtual(MethodHandle.class, "invoke", methodType(int.class, int.class)).invoke(twice, 4));
        try { lookup.findGetter(String.class, "value", byte[].class); } catch (IllegalAccessException e) { System.out.println(e.getClass()); }
        try { lookup.findVirtual(Handles.class, "twice", twice.type()); } catch (IllegalAccessException e) { System.out.println(e.getClass()); }
        try { lookup.findVirtual(String.class, "length", methodType(int.class)).invoke((String) null); } catch (NullPointerException e) { System.out.println(e.getClass()); }
        IntUnaryOperator made = (IntUnaryOperator) LambdaMetafactory.metafactory(lookup, "applyAsInt", methodType(IntUnaryOperator.class), twice.type(), twice, twice.type()).getTarget().invoke();
        System.out.println(made.applyAsInt(21) + " " + MethodHandleProxies.asInterfaceInstance(IntUnaryOperator.class, twice).applyAsInt(5));

        Handles h = new Handles();
        System.out.println(lookup.findVarHandle(Handles.class, "small", byte.class).getAndAdd(h, (byte) -3) + " " + h.small
            + " " + lookup.findVarHandle(Handles.class, "flag", boolean.class).compareAndSet(h, false, true) + " " + h.flag
            + " " + lookup.findVarHandle(Handles.class, "letter", char.class).compareAndExchange(h, 'a', '\uffee') + " " + (int) h.letter
            + " " + lookup.findVarHandle(Handles.class, "real", double.class).getAndAdd(h, 1.5) + " " + h.real
            + " " + lookup.findStaticVarHandle(Handles.class, "shared", short.class).getAndSet((short) -9) + " " + shared);
        byte[] bytes = new byte[11];
        MethodHandles.byteArrayViewVarHandle(long[].class, ByteOrder.BIG_ENDIAN).set(bytes, 3, 0x0102030405060708L);
        MethodHandles.arrayElementVarHandle(byte[].class).compareAndSet(bytes, 10, (byte) 8, (byte) -1);
        System.out.println(Arrays.toString(bytes));
    }
}
