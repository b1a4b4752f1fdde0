.class public Sum
.super java/lang/Object
.field static total I

.method public static main()V
    .limit stack 3
    .limit locals 1
    .var 0 is n I
    ; Add the squares of 3, 2 and 1.
    iconst_3
    istore_0
Loop:
    iload_0
    ifle Done
    getstatic Sum/total I
    iload_0
    invokestatic Sum/square(I)I
    iadd
    putstatic Sum/total I
    iinc 0 -1 ; count down
    goto Loop
Done:
    getstatic java/lang/System/out Ljava/io/PrintStream;
    getstatic Sum/total I
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method

.method static square(I)I
    .limit stack 2
    .limit locals 1
    iload_0
    dup
    imul
    ireturn
.end method
