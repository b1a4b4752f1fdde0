// Needs JDK 25: virtual threads, scoped values, gatherers, the class-file API and memory segments.
import java.lang.classfile.*;
import java.lang.constant.*;
import java.lang.foreign.*;
import java.lang.invoke.MethodHandles;
import java.util.*;
import java.util.concurrent.*;
import java.util.stream.*;

public class Modern {
    static final ScopedValue<String> USER = ScopedValue.newInstance();
    sealed interface Tree {}
    record Leaf(int value) implements Tree {}
    record Fork(Tree left, Tree right) implements Tree {}

    static int sum(Tree tree) {
        return switch (tree) {
            case Leaf(int value) when value < 0 -> 0;
            case Leaf(int value) -> value;
            case Fork(Tree left, Tree right) -> sum(left) + sum(right);
        };
    }

    public static void main(String[] args) throws Exception {
        IO.println(sum(new Fork(new Leaf(-1), new Leaf(2))) + " " + Stream.of(1, 2, 3, 4).gather(Gatherers.windowSliding(3)).toList().reversed());
        try (ExecutorService pool = Executors.newVirtualThreadPerTaskExecutor()) {
            IO.println(pool.submit(() -> { Thread.sleep(5); return Thread.currentThread().isVirtual(); }).get());
        }
        ScopedValue.where(USER, "outer").run(() -> {
            ScopedValue.where(USER, "inner").run(() -> IO.println(USER.get()));
            IO.println(USER.get());
        });
        IO.println(USER.isBound() + " " + Thread.currentThread());
        byte[] bytes = ClassFile.of().build(ClassDesc.of("Made"), type -> type.withMethodBody("answer", MethodTypeDesc.of(ConstantDescs.CD_int),
            ClassFile.ACC_PUBLIC | ClassFile.ACC_STATIC, code -> code.bipush(42).ireturn()));
        IO.println(MethodHandles.lookup().defineClass(bytes).getMethod("answer").invoke(null));
        try (Arena arena = Arena.ofConfined()) {
            MemorySegment segment = arena.allocate(ValueLayout.JAVA_INT, 4);
            segment.setAtIndex(ValueLayout.JAVA_INT, 2, 7);
            IO.println(Arrays.toString(segment.toArray(ValueLayout.JAVA_INT)));
        }
    }
}
