; Exceptions: try is not an instruction. It is a row in a table, which the
; machine reads only when something is thrown.

.class public Exceptions
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 3
    .limit locals 1
    .catch java/lang/ArithmeticException from Try to EndTry using Handler

Try:
    ; The .catch row covers the code from Try up to EndTry. Entering it costs nothing.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    iconst_0
    invokestatic Exceptions/share(I)I
    invokevirtual java/io/PrintStream/println(I)V
EndTry:
    return
Handler:
    ; The row matched. The stack was emptied, System.out and all, and the
    ; exception is now its only word.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    ldc "caught"
    invokevirtual java/io/PrintStream/println(Ljava/lang/String;)V
    ; athrow throws it again. No row covers this place and main has no caller, so
    ; the program ends. That is no failed check: the code broke no rule.
    athrow
.end method

.method static share(I)I
    .limit stack 2
    .limit locals 1

    bipush 12
    iload_0
    ; Two ints, so every check passes, but the divisor is 0. The machine throws.
    ; This method has no handler, so its frame goes and the caller is searched.
    idiv
    ireturn
.end method
