; finally: the JVM has no such thing, so a compiler copies the block onto every
; way out. Here is try { return 12 / n; } finally { print("tidy"); }, called twice.

.class public Finally
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 2
    .limit locals 1
    .catch java/lang/ArithmeticException from Try to EndTry using Handler

    ; First the ordinary way out.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iconst_4
    invokestatic Finally/share(I)I
    invokevirtual java/io/PrintStream/println(I)V
Try:
    ; Now the other way: a division by zero.
    iconst_0
    invokestatic Finally/share(I)I
    pop
EndTry:
    return
Handler:
    ; The exception arrives after all. finally only delayed it.
    pop
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "caught"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    return
.end method

.method static share(I)I
    .limit stack 2
    .limit locals 2
    .catch all from Try to EndTry using Any

Try:
    ; The row that covers these instructions says "all": it takes any exception.
    bipush 12
    iload_0
    idiv
    istore_1
EndTry:
    ; The first copy of the block. The result is already worked out and waits in
    ; local 1, which is why finally cannot change it by assigning to n.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "tidy"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    iload_1
    ireturn
Any:
    ; The second copy. This time it is the exception that waits in local 1.
    astore_1
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "tidy"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    ; Then it is thrown again, from outside the row's range, and goes on its way.
    aload_1
    athrow
.end method
