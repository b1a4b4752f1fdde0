; The resolve stage turns names into classes, fields and methods. It finds a
; method by its name and its whole descriptor, or not at all.

.class public MissingMethod
.super java/lang/Object

.method public static main([Ljava/lang/String;)V
    .limit stack 3
    .limit locals 1

    ; A verifier accepts this program: it trusts descriptors and looks nothing up.
    getstatic java/lang/System/out Ljava/io/PrintStream;
    bipush 21
    ; In Java an int would be widened to suit twice(long). That is the compiler's
    ; job. The JVM looks for (I)J, finds none, and throws NoSuchMethodError.
    invokestatic MissingMethod/twice(I)J
    invokevirtual java/io/PrintStream/println(J)V
    return
.end method

.method static twice(J)J
    .limit stack 4
    .limit locals 2
    lload_0
    lload_0
    ladd
    lreturn
.end method
