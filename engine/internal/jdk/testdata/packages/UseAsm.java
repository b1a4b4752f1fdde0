// Generates a class with ASM, with a bootstrap of its own and every kind of handle constant, and calls it.
import java.lang.invoke.*;
import java.util.Arrays;
import org.objectweb.asm.*;

public class UseAsm extends ClassLoader implements Opcodes {
    static final String LOOKUP = "Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;";

    public static CallSite link(MethodHandles.Lookup lookup, String name, MethodType type, Object... extras) {
        System.out.println(lookup.lookupClass().getName() + " " + name + type + Arrays.toString(extras));
        return new ConstantCallSite((MethodHandle) extras[0]);
    }

    public static long constant(MethodHandles.Lookup lookup, String name, Class<?> type, int n) { return name.length() * n; }

    public static void main(String[] args) throws Exception {
        ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_FRAMES);
        writer.visit(V17, ACC_PUBLIC, "Generated", null, "java/lang/Object", null);
        MethodVisitor code = writer.visitMethod(ACC_PUBLIC | ACC_STATIC, "atLeast", "(J)J", null, null);
        ConstantDynamic floor = new ConstantDynamic("six", "J", new Handle(H_INVOKESTATIC, "UseAsm", "constant", "(" + LOOKUP + "Ljava/lang/Class;I)J", false), 2);
        code.visitLdcInsn(Type.getMethodType("(I)V"));
        code.visitLdcInsn(new Handle(H_GETSTATIC, "java/lang/System", "out", "Ljava/io/PrintStream;", false));
        code.visitInsn(POP2);
        code.visitVarInsn(LLOAD, 0);
        code.visitLdcInsn(floor);
        code.visitInvokeDynamicInsn("larger", "(JJ)J",
            new Handle(H_INVOKESTATIC, "UseAsm", "link", "(" + LOOKUP + "Ljava/lang/invoke/MethodType;[Ljava/lang/Object;)Ljava/lang/invoke/CallSite;", false),
            new Handle(H_INVOKESTATIC, "java/lang/Math", "max", "(JJ)J", false), 1, 2L, 3f, 4d, "five", floor, Type.getType("[I"), Type.getMethodType("()V"));
        code.visitInsn(LRETURN);
        code.visitMaxs(0, 0);
        byte[] bytes = writer.toByteArray();
        var atLeast = new UseAsm().defineClass("Generated", bytes, 0, bytes.length).getMethod("atLeast", long.class);
        System.out.println(atLeast.invoke(null, 1) + " " + atLeast.invoke(null, 10));
    }
}
