.class public Echo
.super java/lang/Object

.method public static main()V
    .limit stack 2
    .limit locals 1
Next:
    getstatic java/lang/System/in Ljava/io/InputStream;
    invokevirtual java/io/InputStream/read()I
    dup
    istore_0
    iflt Done
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iload_0
    invokevirtual java/io/PrintStream/println(I)V
    goto Next
Done:
    return
.end method
