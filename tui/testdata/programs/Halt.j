.class public Halt
.super java/lang/Object

.method public static main()V
    .limit stack 2
    .limit locals 1
    ldc "five"
    astore_0
    iconst_2
    aload_0
    iadd
    pop
    return
.end method
