; The limit, repaired: .limit stack 4.

.class public StackLimitFixed
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 4
    .limit locals 1

    ; To find a limit, walk the code, add what each instruction pushes, subtract
    ; what it pops, and keep the highest total.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iconst_1
    iconst_2
    iconst_3
    ; This is the peak, four words. Could 2 * 3 + 1 have made do with three?
    imul
    iadd
    invokevirtual java/io/PrintStream/println(I)V
    return
.end method
