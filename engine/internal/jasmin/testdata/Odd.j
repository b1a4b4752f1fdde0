; What javac never writes, but java runs.
.bytecode 55.0
.source
.class public 0x0000 Odd
.super java/lang/Object

.bootstrap 0 invokestatic java/lang/invoke/ConstantBootstraps/invoke(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;Ljava/lang/invoke/MethodHandle;[Ljava/lang/Object;)Ljava/lang/Object;
    methodhandle invokestatic java/lang/Math/max(JJ)J
    long 42
    dynamic MIN_VALUE J using 1
.end bootstrap
.bootstrap 1 invokestatic java/lang/invoke/ConstantBootstraps/getStaticFinal(Ljava/lang/invoke/MethodHandles$Lookup;Ljava/lang/String;Ljava/lang/Class;)Ljava/lang/Object;
.end bootstrap
.attribute Custom
    u1 1 2 3
.end attribute

.field static '1\u0020\u003a\u003d\u0027\u001b' F = float 0x7fc00123
.field static '"quoted' I = 7

.method static f\u0028x)\u005cu0041(Ljava/lang/Object;)V
    .limit stack 2
    getstatic java/lang/System/out Ljava/io/PrintStream;
    aload_0
    invokevirtual java/io/PrintStream/println(Ljava/lang/Object;)V
    return
.end method

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    ldc2_w dynamic larger J using 0
    invokestatic java/lang/Long/toString(J)Ljava/lang/String;
    invokestatic Odd/f\u0028x)\u005cu0041(Ljava/lang/Object;)V
    ldc methodtype (I)V
    invokestatic Odd/f\u0028x)\u005cu0041(Ljava/lang/Object;)V
    ldc methodhandle getstatic Odd/"quoted I
    invokestatic Odd/f\u0028x)\u005cu0041(Ljava/lang/Object;)V
    getstatic Odd/1\u0020\u003a\u003d\u0027\u001b F
    invokestatic java/lang/Float/floatToRawIntBits(F)I
    invokestatic java/lang/Integer/toHexString(I)Ljava/lang/String;
    invokestatic Odd/f\u0028x)\u005cu0041(Ljava/lang/Object;)V
    invokestatic interface java/util/List/of()Ljava/util/List;
    invokestatic Odd/f\u0028x)\u005cu0041(Ljava/lang/Object;)V
    return
.end method
